import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkDerivation } from "../../prover/check/derivation.js";
import { LOGICS, type Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { type Derivation, stepsOf } from "../../prover/syntax/derivation.js";
import { replaceAt, type Sequent, sequentAt } from "../../prover/syntax/sequent.js";
import { teach } from "../../prover/teach.js";
import { corpus } from "../support/corpus.js";
import { derivationOf } from "./support.js";

function faultOf(root: Derivation, logic: Logic = "LIK", goal = root.conclusion) {
  const result = checkDerivation(root, goal, logic);
  return result.ok ? undefined : result.fault.message;
}

describe("the derivation checker, on what the search finds", () => {
  it.each<[string, Logic, Logic, string]>([
    ["[](p|q) -> <>p | []q", "LIK", "FIK", "the local (□R) is not a rule of FIK"],
    ["[](p|q) -> <>p | []q", "LIK", "IK", "the local (□R) is not a rule of IK"],
    ["(<>p -> []q) -> [](p -> q)", "IK", "FIK", "(inter←) is not a rule of FIK"],
    ["<>true", "LIKD", "LIK", "(D) is not a rule of LIK"],
    ["[]p -> p", "LIKT", "LIKD", "(T□) is not a rule of LIKD"],
    ["[]p -> [][]p", "LIK4", "LIK", "(4□) is not a rule of LIK"],
    ["p -> []<>p", "IKB", "IKT", "(B◇) is not a rule of IKT"],
    ["<>p -> []<>p", "K5", "S4", "(5◇) is not a rule of S4"],
    ["~<>false", "WK", "CK", "(◇L) is not a rule of CK"],
    ["<>(p | q) -> <>p | <>q", "FIK", "WK", "the local (◇R) is not a rule of WK"],
    ["p | ~p", "K", "LIK", "the classical (⊃R) is not a rule of LIK"],
  ])("refuses the derivation of %s from %s in %s", (formula, home, other, message) => {
    expect(faultOf(derivationOf(teach(parseFormula(formula), home)).root, other)).toBe(message);
  });

  it("rejects a classroom derivation with any one step damaged", () => {
    const derivations = LOGICS.flatMap((logic) =>
      corpus("named").flatMap(({ formula, cells }) =>
        cells[logic] === "V" ? [derivationOf(teach(parseFormula(formula), logic))] : [],
      ),
    );
    const stranger = parseFormula("stranger");
    const damages: ((victim: Derivation) => Derivation)[] = [
      (victim) => ({ ...victim, premises: victim.premises.length > 0 ? victim.premises.slice(1) : [victim] }),
      (victim) => ({ ...victim, rule: victim.premises.length > 0 ? "id" : "andL" }),
      (victim) => ({ ...victim, at: [...victim.at, 99] }),
      (victim) => {
        const here = sequentAt(victim.conclusion, victim.at) as Sequent;
        return {
          ...victim,
          conclusion: replaceAt(victim.conclusion, victim.at, { ...here, left: [...here.left, stranger] }),
        };
      },
    ];
    fc.assert(
      fc.property(
        fc.constantFrom(...derivations),
        fc.nat(),
        fc.constantFrom(...damages),
        ({ root, goal, logic }, choice, damage) => {
          const steps = stepsOf(root);
          const rebuild = (node: Derivation): Derivation =>
            node === steps[choice % steps.length] ? damage(node) : { ...node, premises: node.premises.map(rebuild) };
          return !checkDerivation(rebuild(root), goal, logic).ok;
        },
      ),
      { seed: 32, numRuns: 1500 },
    );
  });
});
