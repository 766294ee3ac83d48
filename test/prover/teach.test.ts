import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../prover/base/budget.js";
import { checkDerivation } from "../../prover/check/derivation.js";
import { premisesOf } from "../../prover/check/rules.js";
import { searchNested } from "../../prover/classroom/nested.js";
import { trim } from "../../prover/classroom/trim.js";
import { LOGICS, type Logic } from "../../prover/logics/logics.js";
import { parseFormula, parseSequent } from "../../prover/notation/parse.js";
import { showSequent } from "../../prover/notation/print.js";
import { type Derivation, RULE_NAMES, stepsOf } from "../../prover/syntax/derivation.js";
import { embeds, formulasIn } from "../../prover/syntax/sequent.js";
import { teach } from "../../prover/teach.js";
import { sequents } from "../support/arbitrary.js";
import { corpus } from "../support/corpus.js";
import { countermodelOf, derivationOf } from "./support.js";

const shown = (text: string, logic: Logic = "LIK") => derivationOf(teach(parseFormula(text), logic));
const lines = (root: Derivation) =>
  stepsOf(root).map((step) => `${showSequent(step.conclusion)}  (${RULE_NAMES[step.rule]})`);

describe("the derivation that is shown", () => {
  it("is the paper's for (RV)", () => {
    expect(lines(derivationOf(teach(parseSequent("□(p∨q) ⇒ ◇p∨□q"), "LIK")).root)).toEqual([
      "□(p ∨ q) ⇒ ◇p, [p ⇒ q, p]  (id)",
      "□(p ∨ q) ⇒ ◇p, [q ⇒ q, p]  (id)",
      "□(p ∨ q) ⇒ ◇p, [p ∨ q ⇒ q, p]  (∨L)",
      "□(p ∨ q) ⇒ ◇p, [⇒ q, p]  (□L)",
      "□(p ∨ q) ⇒ ◇p, [⇒ q]  (◇R)",
      "□(p ∨ q) ⇒ ◇p, □q  (□R)",
      "□(p ∨ q) ⇒ ◇p ∨ □q  (∨R)",
    ]);
    const rules = stepsOf(shown("[](p|q) -> <>p | []q").root).map((step) => step.rule);
    expect(rules).toEqual(["id", "id", "orL", "boxL", "diaR", "boxR", "orR", "impR"]);
  });

  it("uses (inter↓) for the first gap and (conf) for the second", () => {
    const first = shown("<>true | ~<>true").rules;
    expect([first.has("interDown"), first.has("conf")]).toEqual([true, false]);
    const second = stepsOf(shown("[](p | q) -> <>p | ([](t & q -> r) -> [](t -> r))").root);
    // It acts on the innermost sequent that will do, not on the whole goal.
    expect(second.filter((step) => step.rule === "conf").map((step) => step.at)).toEqual([[0]]);
  });

  it("uses a logic's further rules only when the weaker calculus fails", () => {
    expect(shown("[](p -> q) -> <>p -> <>q", "IK").rules).not.toContain("interBack");
    expect(shown("(<>p -> []q) -> [](p -> q)", "IK").rules).toContain("interBack");
    expect(shown("[](p & q) -> []p", "LIK4").rules).not.toContain("fourBox");
    expect(shown("[]p -> [][]p", "LIK4").rules).toContain("fourBox");
  });

  it("leaves out what plays no part", () => {
    expect(stepsOf(shown("(a | b) & (c | d) & p -> p").root).map((step) => step.rule)).toEqual(["id", "andL", "impR"]);
  });

  describe.each(LOGICS)("in %s", (logic) => {
    const theorems = [...corpus("named"), ...corpus("generated").slice(0, 150)].filter(
      ({ cells }) => cells[logic] === "V",
    );

    it("has classroom rules, their very premises, no unused step, and (conf) only where the paper's rules fail", () => {
      for (const { id, formula } of theorems) {
        const derivation = shown(formula, logic);
        const { root, goal } = derivation;
        expect(root.conclusion, id).toEqual(goal);
        expect(checkDerivation(root, goal, logic, { classroom: true }).ok, id).toBe(true);
        for (const step of stepsOf(root)) {
          const forms = [false, true].map((cumulative) => premisesOf(step.conclusion, step, logic, cumulative));
          for (const [index, { conclusion }] of step.premises.entries()) {
            const same = forms.some((form) => form.ok && embeds(form.value[index], conclusion));
            expect(same, id).toBe(true);
          }
          if (step.rule === "conf") expect(searchNested(step.conclusion, logic, {}, new Budget()), id).toBeUndefined();
        }
        expect(trim(derivation).steps, id).toBe(derivation.steps);
      }
    });

    if (logic === "K") return;
    it("is a classroom derivation for any valid bi-nested sequent", () => {
      fc.assert(
        fc.property(sequents(), (goal) => {
          const verdict = teach(goal, logic);
          if (verdict.verdict !== "valid") return verdict.verdict === "invalid";
          return checkDerivation(verdict.derivation.root, goal, logic, { classroom: true }).ok;
        }),
        { seed: 21, numRuns: 60 },
      );
    });
  });
});

describe("trim", () => {
  it("keeps the goal, and above it only what is still to be used", () => {
    const whole = shown("r -> [](p|q) -> <>p | []q");
    const trimmed = trim(whole);
    expect(trimmed.root.conclusion).toEqual(whole.goal);
    const leaf = stepsOf(trimmed.root)[0].conclusion;
    expect(showSequent(leaf)).toBe("⇒ ⟨⇒ ⟨⇒ [p ⇒ p]⟩⟩");
    expect(formulasIn(stepsOf(whole.root)[0].conclusion).length).toBeGreaterThan(2);
  });
});

describe("the countermodel that is shown", () => {
  it("has two worlds for the Fischer Servi axiom, where the paper's has three", () => {
    const verdict = teach(parseFormula("(<>p -> []q) -> [](p -> q)"), "LIK");
    expect(countermodelOf(verdict).model.worlds).toHaveLength(2);
    expect(verdict).toMatchObject({ smallest: true });
  });
});
