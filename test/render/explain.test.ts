import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCountermodel } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import type { Logic } from "../../prover/logics/logics.js";
import { parseModel } from "../../prover/notation/model.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { atom, box, type Formula, iff } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Verdict } from "../../prover/verdict.js";
import { explainDifferences } from "../../render/explain/differences.js";
import { explainCountermodel, explainForcing } from "../../render/explain/explain.js";
import { comparisonFigure } from "../../render/figures/compare.js";
import { ORDERED_LOGICS } from "../../render/text/words.js";
import { formulas } from "../support/arbitrary.js";
import { expectWellFormed, FISCHER_SERVI, goalOf, models, RV, verdictOf } from "./support.js";

function refutation(modelText: string, goal: string, logic: Logic) {
  const result = checkCountermodel({ model: parseModel(modelText).model, root: 0 }, goalOf(goal), logic);
  if (!result.ok) throw new Error(result.fault.message);
  return result.value;
}

/** Reads a line back as statements about the model, and checks each. Gives how many it found. */
function checkLine(line: string, model: Model) {
  const semantics = new Semantics(model);
  const numbers = (text: string) => [...text.matchAll(/w(\d)/g)].map((match) => Number(match[1]));
  const forces = (world: number, text: string) => semantics.forces(world, parseFormula(text));
  const above = (world: string) => [...semantics.upSet(Number(world))];
  const FORMULA = "([pq¬□◇⊤⊥()∧∨⊃↔ ]+)(?=[.,]| and| but| also)";
  const LIST = "(no world|only [w\\d, and]+?)(?=, and [wen]|\\.)";
  const same = (text: string, worlds: readonly number[]) =>
    expect(new Set(numbers(text)), line).toEqual(new Set(worlds));
  const checks: [string, (...parts: string[]) => void][] = [
    [`w(\\d) ([⊩⊮]) ${FORMULA}`, (x, sign, a) => expect(forces(Number(x), a), line).toBe(sign === "⊩")],
    ["w(\\d) ≤ w(\\d)", (x, y) => expect(above(x), line).toContain(Number(y))],
    ["w(\\d) R w(\\d)", (x, y) => expect(semantics.successors[Number(x)], line).toContain(Number(y))],
    [`w(\\d) sees ${LIST}`, (x, seen) => same(seen, semantics.successors[Number(x)])],
    [
      `worlds ≥ w(\\d) see ${LIST}`,
      (x, seen) =>
        same(
          seen,
          above(x).flatMap((y) => semantics.successors[y]),
        ),
    ],
    [`worlds ≥ w(\\d) are ${LIST}`, (x, higher) => same(higher, above(x))],
    ["no other world is above w(\\d)", (x) => expect(above(x), line).toHaveLength(1)],
    [
      `${LIST}, and (each|neither|none) forces ${FORMULA}`,
      (some, which, a) =>
        expect(
          numbers(some).filter((x) => forces(x, a) !== (which === "each")),
          line,
        ).toEqual([]),
    ],
    [
      `≥ w(\\d) that forces? ${FORMULA}, (.*), also forces? ${FORMULA}`,
      (x, a, some, b) => {
        same(
          some,
          above(x).filter((y) => forces(y, a)),
        );
        expect(
          numbers(some).filter((y) => !forces(y, b)),
          line,
        ).toEqual([]);
      },
    ],
  ];
  const found = checks.flatMap(([pattern, check]) =>
    [...line.matchAll(new RegExp(pattern, "g"))].map(([, ...parts]) => check(...parts)),
  );
  return found.length;
}

describe("why a formula fails", () => {
  test("Fischer Servi, world by world", () => {
    expect(explainCountermodel(refutation("a <= b; a R a; b R a; p: b", FISCHER_SERVI, "LIK"))).toEqual([
      "a ⊮ (◇p ⊃ □q) ⊃ □(p ⊃ q), because a ⊩ ◇p ⊃ □q but a ⊮ □(p ⊃ q).",
      "a ⊩ ◇p ⊃ □q, because the worlds ≥ a are only a and b, and neither forces ◇p.",
      "a ⊮ ◇p, because a sees only a, and a ⊮ p.",
      "b ⊮ ◇p, because b sees only a, and a ⊮ p.",
      "a ⊮ □(p ⊃ q), because a R a, and a ⊮ p ⊃ q.",
      "a ⊮ p ⊃ q, because a ≤ b, and b ⊩ p but b ⊮ q.",
    ]);
  });

  test("a chain of ∧ or of ∨ takes one line", () => {
    expect(explainCountermodel(refutation("p: a; q: a; r: a", "p & q & r -> s | t | u", "LIK")).slice(1)).toEqual([
      "a ⊩ p ∧ q ∧ r, because a ⊩ p, a ⊩ q and a ⊩ r.",
      "a ⊮ s ∨ t ∨ u, because a ⊮ s, a ⊮ t and a ⊮ u.",
    ]);
  });

  test("□ looks at the successors of greater worlds", () => {
    expect(explainCountermodel(refutation("a <= b; b R c", "[]p", "FIK"))).toEqual([
      "a ⊮ □p, because a ≤ b R c, and c ⊮ p.",
    ]);
  });

  test("each block of a sequent has its world", () => {
    expect(explainCountermodel(refutation("a <= b; a R c; b R c; p: b", "|- <p |- q>, [|- p]", "LIK"))).toEqual([
      "a ⊮ (⇒ ⟨p ⇒ q⟩, [⇒ p]), because a ≤ b and b ⊮ (p ⇒ q); a R c and c ⊮ (⇒ p).",
      "b ⊮ (p ⇒ q), because b ⊩ p; b ⊮ q.",
      "c ⊮ (⇒ p), because c ⊮ p.",
    ]);
  });

  test("every line is true, in any model at all", () => {
    const compound = formulas(3).filter((formula) => formula.size > 1);
    fc.assert(
      fc.property(models(4), compound, (model, formula) => {
        const lines = explainForcing(model, 0, formula).filter((line) => line.includes("because"));
        expect(lines.length).toBeGreaterThan(0);
        for (const line of lines) expect(checkLine(line, model), line).toBeGreaterThanOrEqual(2);
      }),
      { seed: 11, numRuns: 500 },
    );
  });

  test("stays a few lines for an enormous formula", () => {
    let formula: Formula = atom("p");
    for (let depth = 0; depth < 5000; depth++) formula = iff(box(formula), atom("q"));
    const lines = explainForcing(parseModel("a R a; q: a").model, 0, formula);
    expect(lines.join("\n").length).toBeLessThan(1100);
    expect(lines.at(-1)).toBe("The smaller parts follow in the same way.");
  });
});

describe("comparing the logics", () => {
  const everywhere = (text: string) =>
    Object.fromEntries(ORDERED_LOGICS.map((logic) => [logic, verdictOf(text, logic)])) as Record<Logic, Verdict>;

  test.each([
    [
      FISCHER_SERVI,
      /^Valid in IK but not in LIK\. .* satisfies FC and DC but not BC: .*no world above.* The IK proof in words uses BC in line 3: “By BC, since w′ R v ≤ v′, there is a world w″ with w′ ≤ w″ R v′\.”$/,
    ],
    [RV, /^Valid in LIK but not in IK\. .* satisfies FC and BC but not DC: .* uses DC in line 3: “By DC, /],
    ["[]p -> p", /^Valid in LIKT but not in LIKD\. .* but not reflexivity: .* uses reflexivity in line 2/],
    ["p | ~p", /^Valid in K but not in LIK\. .* uses discreteness in line 2/],
    [`(${RV}) | ((<>r -> []s) -> [](r -> s))`, /^Valid in IK but not in FIK\..* Valid in LIK but not in FIK\./],
    ["p -> p", /^$/],
    ["p", /^$/],
  ])("%s", (text, expected) => {
    expect(explainDifferences(everywhere(text)).join(" ")).toMatch(expected);
  });

  test("the picture has a verdict on each logic, FIK, IK and LIK first, and claims nothing of an unknown", () => {
    const verdicts = { ...everywhere(RV), LIK4: { verdict: "unknown", reason: "time" } as const };
    const figure = comparisonFigure(goalOf(RV), verdicts);
    expectWellFormed(figure);
    expect(figure.text.split("\n").slice(1, 4)).toEqual([
      "FIK: invalid (a countermodel has 2 worlds)",
      "IK: invalid (a countermodel has 2 worlds)",
      "LIK: valid",
    ]);
    expect(figure.text).toContain("LIK4: unknown");
    expect(figure.alt).toContain("FIK ⊂ IK");
    expect(figure.alt).not.toMatch(/ IK ⊂ LIK|FIK ⊂ K/);
  });
});
