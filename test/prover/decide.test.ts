import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../prover/base/budget.js";
import { checkDerivation } from "../../prover/check/derivation.js";
import { checkCountermodel } from "../../prover/check/model.js";
import { decide } from "../../prover/decide.js";
import { includedIn, LOGICS } from "../../prover/logics/logics.js";
import { parseFormula, parseSequent } from "../../prover/notation/parse.js";
import { regionSearch } from "../../prover/search/search.js";
import { atom, box, dia, type Formula, imp, not, or } from "../../prover/syntax/formula.js";
import { asSequent } from "../../prover/syntax/sequent.js";
import { formulas, sequents } from "../support/arbitrary.js";
import { corpus } from "../support/corpus.js";
import { allModels, countermodelOf, refutes } from "./support.js";

const WORK = { work: 20_000_000 };
const [p, q] = [atom("p"), atom("q")];
const nest = (wrap: (f: Formula) => Formula, times: number, core: Formula) =>
  Array.from({ length: times }).reduce<Formula>(wrap, core);

describe.each(LOGICS)("%s", (logic) => {
  const rows = [...corpus("named"), ...corpus("generated")];

  it("gives every reference verdict, and settles the open cells", () => {
    for (const { id, formula, cells } of rows) {
      const { verdict } = decide(parseFormula(formula), logic, WORK);
      if (cells[logic] === "?") expect(verdict, id).not.toBe("unknown");
      else expect(verdict, id).toBe(cells[logic] === "V" ? "valid" : "invalid");
    }
  });

  it("gets checked evidence for every reference formula from sheets or layers alone", () => {
    for (const { id, formula } of rows) {
      const goal = asSequent(parseFormula(formula));
      const found = regionSearch(goal, logic, { depthFirst: true })(new Budget(WORK));
      if (!found) throw new Error(`${id}: out of room`);
      const checked = "rule" in found ? checkDerivation(found, goal, logic) : checkCountermodel(found, goal, logic);
      expect(checked.ok, id).toBe(true);
    }
  });

  it("agrees with brute force over all models of up to two worlds", () => {
    const small = [allModels(logic, 1), allModels(logic, 2)];
    const goals = logic === "K" ? formulas(4).map(asSequent) : fc.oneof(formulas(4).map(asSequent), sequents());
    fc.assert(
      fc.property(goals, (goal) => {
        const size = 1 + small.findIndex((models) => models.some((m) => m.worlds.some((x) => refutes(m, x, goal))));
        const verdict = decide(goal, logic, { ...WORK, smallest: true });
        if (size > 0) expect(countermodelOf(verdict).model.worlds).toHaveLength(size);
        else if (verdict.verdict !== "valid") expect(countermodelOf(verdict).model.worlds.length).toBeGreaterThan(2);
      }),
      { seed: 11, numRuns: 150 },
    );
  });
});

describe("the logics", () => {
  it("include each other as the course says", () => {
    const above = (weaker: (typeof LOGICS)[number]) =>
      LOGICS.filter((other) => other !== weaker && includedIn(weaker, other));
    expect(above("FIK")).toHaveLength(8);
    expect(above("IK")).toEqual(["K"]);
    expect(above("LIK")).toEqual(["LIKD", "LIKT", "LIK4", "LIKD4", "LIKT4", "K"]);
    expect(above("LIKD")).toEqual(["LIKT", "LIKD4", "LIKT4"]);
    expect(above("K")).toEqual([]);
  });

  it("keep their theorems in every stronger logic", () => {
    const likelyValid = fc.tuple(formulas(3), formulas(3)).map(([a, b]) => not(not(imp(a, b))));
    fc.assert(
      fc.property(fc.oneof(formulas(5), likelyValid), (formula) => {
        const valid = LOGICS.filter((logic) => decide(formula, logic, WORK).verdict === "valid");
        expect(LOGICS.filter((logic) => valid.some((weaker) => includedIn(weaker, logic)))).toEqual(valid);
      }),
      { seed: 12, numRuns: 300 },
    );
  });
});

describe("limits", () => {
  const hard = imp(nest(box, 300, or(p, q)), or(nest(dia, 300, p), nest(box, 300, q)));

  it("says unknown, never invalid, when the work runs out", () => {
    expect(decide(hard, "LIK", { work: 200 })).toEqual({ verdict: "unknown", reason: "work" });
    expect(decide(hard, "LIK", WORK).verdict).toBe("valid");
  });

  it("stops when it is cancelled or out of time", () => {
    expect(decide(hard, "LIK", { cancelled: () => true })).toEqual({ verdict: "unknown", reason: "cancelled" });
    expect(decide(hard, "LIK", { timeoutMs: -1 })).toEqual({ verdict: "unknown", reason: "time" });
  });

  it("takes 10,000 levels of nesting without overflowing the stack", () => {
    const deepRv = imp(nest(box, 10_000, or(p, q)), or(nest(dia, 10_000, p), nest(box, 10_000, q)));
    expect(decide(deepRv, "LIK", WORK).verdict).toBe("valid");
    expect(decide(nest(not, 10_000, box(p)), "IK", WORK).verdict).toBe("invalid");
    expect(decide(nest(box, 10_000, p), "LIKT", WORK).verdict).toBe("invalid");
  });

  it("refuses ⟨⟩ blocks in K, whose calculus has none", () => {
    expect(() => decide(parseSequent("p ⇒ ⟨⇒ p⟩"), "K")).toThrow(/K has no ⟨⟩ blocks/);
  });
});
