import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { labelledProof, labelledWithin } from "../../../prover/argument/translate.js";
import { checkDerivation } from "../../../prover/check/derivation.js";
import { decide } from "../../../prover/decide.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, type Logic } from "../../../prover/logics/logics.js";
import { RULE_NAMES } from "../../../prover/syntax/derivation.js";
import { proofsIn, stepsIn } from "../../../prover/syntax/labelled.js";
import { teach } from "../../../prover/teach.js";
import { goalOf, proof } from "../../render/support.js";
import { formulas, sequents } from "../../support/arbitrary.js";
import { derivationOf } from "../support.js";
import { byLabelledSearch, EVERY_RULE, pigeons } from "./support.js";

const conditionsIn = (text: string, logic: Logic) =>
  stepsIn(labelledProof(proof(text, logic)).proof).flatMap((step) => (step.rule === "frame" ? [step.condition] : []));

describe("a derivation as a labelled proof", () => {
  it("is accepted by the checker, whatever rules it has", () => {
    const derivations = EVERY_RULE.flatMap(([logic, text]) => [
      proof(text, logic),
      derivationOf(decide(goalOf(text), logic)),
    ]);
    derivations.push(byLabelledSearch("<>[]p -> p", "LIKB"), derivationOf(decide(goalOf(pigeons(4)), "IPL")));
    for (const derivation of derivations) expect(labelledProof(derivation).goal).toEqual(derivation.goal);
    const rules = new Set(derivations.flatMap((derivation) => [...derivation.rules]));
    expect(Object.keys(RULE_NAMES).filter((rule) => !rules.has(rule as "id"))).toEqual([]);
  });

  it("is accepted for random sequents in every logic", () => {
    const goals = fc.sample(sequents(2, formulas(2)), { seed: 14, numRuns: 8 * ALL_LOGICS.length });
    const proofs = goals.flatMap((goal, index) => {
      const logic = ALL_LOGICS[index % ALL_LOGICS.length];
      const verdict = outsideLanguage(goal, logic)
        ? undefined
        : (index % 2 ? decide : teach)(goal, logic, { work: 20_000 });
      return verdict?.verdict === "valid" ? [labelledProof(verdict.derivation)] : [];
    });
    expect(proofs.length).toBeGreaterThan(150);
  });

  it("keeps shared parts as lemmas, and so grows no faster than the derivation", () => {
    const derivation = derivationOf(decide(goalOf(pigeons(5)), "IPL"));
    const labelled = labelledProof(derivation);
    expect(proofsIn(labelled.proof).length).toBeGreaterThan(10);
    expect(labelled.steps).toBeLessThan(60 * derivation.steps);
    expect(labelledWithin(derivation, 100)).toBeUndefined();
  });

  it("proves a goal that has more than the derivation's conclusion, and drops what it does not use", () => {
    const result = checkDerivation(proof("[]p -> <>p", "LIKD").root, goalOf("q |- [r |- []p -> <>p], <|- s>"), "LIKD");
    expect(result.ok && labelledProof(result.value).proof.assumptions.length).toBe(1);
  });

  it("uses only the conditions that it needs", () => {
    expect(conditionsIn("[](p -> q) -> []p -> []q", "LIKT4")).toEqual([]);
    expect(conditionsIn("[](p | q) -> <>p | []q", "LIKT4")).toEqual(["DC"]);
    expect(conditionsIn("(<>p -> []q) -> [](p -> q)", "IS5")).toEqual(["BC"]);
  });

  it("derives a condition that the logic has only as a consequence", () => {
    expect(new Set(conditionsIn("<><>p -> <>p", "IS5"))).toEqual(new Set(["reflexive", "euclidean"]));
  });
});
