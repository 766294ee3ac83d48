import { describe, expect, test } from "vitest";
import { checkDerivation } from "../../prover/check/derivation.js";
import { parseFormula, parseSequent } from "../../prover/notation/parse.js";
import { showSequent } from "../../prover/notation/print.js";
import { type Derivation, stepsOf } from "../../prover/syntax/derivation.js";
import { and, atom, bot, type Formula, iff, imp, substitute } from "../../prover/syntax/formula.js";
import { block, placesIn, type Sequent, sequent } from "../../prover/syntax/sequent.js";
import { Abbreviations } from "../../render/annotate/abbreviations.js";
import { innermostBlock, newSince, principalMarks } from "../../render/annotate/highlights.js";
import type { Sketch } from "../../render/annotate/sketch.js";
import { drawDerivation } from "../../render/figures/derivation.js";
import { partialFigure } from "../../render/figures/partial.js";
import { sequentFigure } from "../../render/figures/sequent.js";
import { TreeDrawing } from "../../render/tree/drawing.js";
import { fit } from "../../render/tree/fit.js";
import { corpus } from "../support/corpus.js";
import { draws, expectBlankMargins, expectWellFormed, LONG, NEEDS_CONF, proof, RV, sizeOf } from "./support.js";

const [p, q] = [atom("p"), atom("q")];

const fitted = (text: string) => fit(proof(text), (root, shorthand) => new TreeDrawing(root, shorthand), 18);

function checked(root: Derivation) {
  const result = checkDerivation(root, root.conclusion, "LIK");
  if (!result.ok) throw new Error(result.fault.message);
  return result.value;
}

const axiom = (conclusion: Sequent, formula: Formula): Derivation => ({
  rule: "idAny",
  at: [],
  principal: [formula],
  conclusion,
  premises: [],
});

describe("a finished derivation", () => {
  test("(RV) is one tree with nothing left out, as in the paper", () => {
    expect(fitted(RV)).toMatchObject({ unbroken: true, notes: [] });
    const drawn = drawDerivation(proof("[](p | q) |- <>p | []q"));
    expect(drawn).toMatchObject({ pages: 1, notes: [] });
    expect(drawn.page(1).text.split("\n").slice(2)).toEqual([
      "1. □(p ∨ q) ⇒ ◇p, [p ⇒ q, p]    (id)",
      "2. □(p ∨ q) ⇒ ◇p, [q ⇒ q, p]    (id)",
      "3. □(p ∨ q) ⇒ ◇p, [p ∨ q ⇒ q, p]    (∨L) from 1, 2",
      "4. □(p ∨ q) ⇒ ◇p, [⇒ q, p]    (□L) from 3",
      "5. □(p ∨ q) ⇒ ◇p, [⇒ q]    (◇R) from 4",
      "6. □(p ∨ q) ⇒ ◇p, □q    (□R) from 5",
      "7. □(p ∨ q) ⇒ ◇p ∨ □q    (∨R) from 6",
    ]);
  });

  test("says what (conf) is where it is used", () => {
    const drawn = drawDerivation(proof(NEEDS_CONF));
    expect(drawn.notes).toContainEqual(expect.stringMatching(/^\(conf\) is binest's rule, not the paper's/));
    expect(drawn.text()).toContain(drawn.notes[0]);
  });

  test("every theorem of the named corpus fits a phone", () => {
    for (const { formula, cells } of corpus("named")) {
      for (const logic of (["IK", "LIKT4"] as const).filter((some) => cells[some] === "V")) {
        const page = drawDerivation(proof(formula, logic)).page(1);
        expectWellFormed(page);
        expect(sizeOf(page).height, formula).toBeLessThan(1400);
      }
    }
  });

  test("a short axiom stays in its tree", () => {
    const { parts } = fitted("(a | b) & (c | d) -> a & c | a & d | b & c | b & d");
    expect(parts.filter(({ steps }) => steps.length === 1)).toEqual([]);
  });

  test("a long one is cut into parts that hold each step, and says that it is trimmed", () => {
    const { parts, numbers, complete, notes } = fitted(LONG);
    expect(parts.length).toBeGreaterThan(1);
    expect(complete).toBe(true);
    expect(notes).toContain("Each sequent shows only what is used above it.");
    const drawn = new Set(parts.flatMap((part) => part.steps));
    expect(drawn).toEqual(new Set(stepsOf(parts[0].steps[0] as Derivation)));
    expect(new Set([0, ...parts.flatMap((part) => part.cites)])).toEqual(new Set(numbers.values()));
  });

  test("a long one has pages, none cropped, and a whole that has them all", async () => {
    const drawn = drawDerivation(proof(LONG));
    expect(drawn.pages).toBeGreaterThan(1);
    for (let number = 1; number <= drawn.pages; number++) {
      const page = drawn.page(number);
      expectWellFormed(page);
      expect(page.alt).toContain(`page ${number} of ${drawn.pages}`);
      await expectBlankMargins(page);
    }
    expect(drawn.page(0)).toEqual(drawn.page(1));
    expect(drawn.page(99)).toEqual(drawn.page(drawn.pages));
    expect(sizeOf(drawn.whole()).height).toBeGreaterThan(sizeOf(drawn.page(1)).height);
    expect(drawn.whole().text).toBe(drawn.text());
  });

  test("a lemma is drawn once, though the tree that it unfolds to is exponential", () => {
    let step = axiom(sequent([p], [p]), p);
    for (let round = 0; round < 40; round++) {
      const both = and(step.conclusion.right[0], step.conclusion.right[0]);
      step = { rule: "andR", at: [], principal: [both], conclusion: sequent([p], [both]), premises: [step, step] };
    }
    const drawn = drawDerivation(checked(step));
    expect(drawn.text()).toMatch(/^41\. p ⇒ (\w+) ∧ \1 {4}\(∧R\) from 40, 40$|^41\. .* from 40, 40$/m);
    expect(drawn.text().length).toBeLessThan(20_000);
    expect(drawn.pages).toBeLessThan(12);
  });

  test("an enormous one is drawn near its goal, and says so", () => {
    let step = axiom(sequent([p], [p]), p);
    for (let round = 0; round < 10_000; round++) {
      const both = and(q, step.conclusion.left[0]);
      step = { rule: "andL", at: [], principal: [both], conclusion: sequent([both], [p]), premises: [step] };
    }
    const drawn = drawDerivation(checked(step));
    expect(drawn.notes).toContainEqual(expect.stringContaining("too large to draw in full"));
    expect(drawn.pages).toBeLessThan(30);
    expect(drawn.text()).toMatch(/Left out for length: the first [\d,]+ lines/);
    expect(drawn.text().length).toBeLessThan(1_100_000);
  });

  test("a very wide sequent keeps its principal formula", async () => {
    const many = Array.from({ length: 3000 }, (_, index) => atom(`p${index}`));
    const z = atom("ζ");
    const page = drawDerivation(checked(axiom(sequent([...many, z], [z]), z))).page(1);
    expect(draws(page, "ζ")).toBe(true);
    expect(sizeOf(page).height).toBeLessThan(1400);
    await expectBlankMargins(page);
  });
});

describe("abbreviations", () => {
  test("stand for exactly the formula, with names that are not its atoms", () => {
    let formula: Formula = imp(atom("A"), atom("B"));
    for (let round = 0; round < 200; round++) formula = iff(formula, atom(`A${round % 5}`));
    const abbreviations = new Abbreviations(sequent([], [formula]));
    const short = abbreviations.shorten(formula);
    const definitions = [...abbreviations.definitionsFor([short])];
    const meanings = new Map<Formula, Formula>();
    for (const { name, meaning } of definitions.toReversed()) {
      expect(meaning.size).toBeLessThan(110);
      meanings.set(name, substitute(meaning, meanings));
    }
    expect(substitute(short, meanings) === formula).toBe(true);
    for (const taken of ["A", "B", "A_1"]) expect(meanings.has(atom(taken))).toBe(false);
  });
});

describe("marks", () => {
  test("the principal formula is marked on its own side and in its own block", () => {
    const formula = parseFormula("p -> q");
    const marks = principalMarks({ rule: "impR", at: [1], principal: [formula] });
    expect(marks.formula([1], "right", formula)).toBe(true);
    expect(marks.formula([1], "left", formula)).toBe(false);
    expect(marks.formula([0], "right", formula)).toBe(false);
    expect(principalMarks({ rule: "botL", at: [], principal: [] }).formula([], "left", bot)).toBe(true);
    expect(principalMarks({ rule: "interDown", at: [2], principal: [], from: [0, 1] }).block([2, 0, 1])).toBe(true);
  });

  test("a new block is marked as a whole, and a new formula in an old block by itself", () => {
    const marks = newSince(parseSequent("p |- [|- q]"));
    expect([[0], [1], [1, 0]].map(marks.block)).toEqual([false, true, false]);
    expect([marks.formula([0], "left", p), marks.formula([0], "right", q), marks.formula([1], "left", p)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("outer blocks are left out only if they are empty and the rule does not act on them", () => {
    const step = (text: string, at: number[]) => ({ ...axiom(parseSequent(text), p), at });
    expect(innermostBlock(step("|- <|- [|- <p |- p>]>", [0, 0, 0]))).toEqual([0, 0, 0]);
    expect(innermostBlock(step("|- <|- [|- <p |- p>]>", [0, 0]))).toEqual([0, 0]);
    expect(innermostBlock(step("|- <q |- [|- <p |- p>]>", [0, 0, 0]))).toBeUndefined();
  });
});

describe("an unfinished derivation", () => {
  const cutAt = (step: Derivation, height: number): Sketch =>
    height === 0
      ? { conclusion: step.conclusion }
      : { ...step, premises: step.premises.map((above) => cutAt(above, height - 1)) };

  test("numbers its open goals from the left, and names the selected one", () => {
    const figure = partialFigure(cutAt(proof(RV).root, 6), "LIK", 2);
    expectWellFormed(figure);
    expect(figure.alt).toMatch(/with 2 open goals\. Goal 2 is .*\[q ⇒ q, p\]/);
    expect(figure.text).toMatch(/\[p ⇒ q, p\].* open goal 1$/m);
    expect(figure.text).toMatch(/\[q ⇒ q, p\].* open goal 2, selected$/m);
  });

  test("stays one picture with the selected goal in it, however it grows", () => {
    const { root } = proof(LONG);
    for (let height = 0; height < 30; height += 5) {
      const figure = partialFigure(cutAt(root, height), "LIK", 1, [{ path: [], name: "§" }]);
      expectWellFormed(figure);
      expect(sizeOf(figure).height).toBeLessThan(1400);
      expect(draws(figure, "§")).toBe(figure.alt.includes("Goal 1 is"));
    }
  });
});

describe("a sequent by itself", () => {
  test("is broken into lines, with its blocks named", async () => {
    const whole = parseSequent(
      "□(p∨q) ⇒ ◇p, [q ⇒ p, t, t⊃r, ⟨q, t ⇒ r⟩], ⟨□(p∨q), □(t∧q ⊃ r) ⇒ [p, t∧q ⊃ r ⇒ t, t⊃r, ⟨p, t, t∧q ⊃ r ⇒ r, q⟩]⟩",
    );
    const names = placesIn(whole).map(({ path }, index) => ({ path, name: `S${index}` }));
    const figure = sequentFigure(whole, { names, before: sequent(whole.left, whole.right) });
    expectWellFormed(figure);
    expect(figure.text).toBe(showSequent(whole));
    expect([..."012345"].every((digit) => draws(figure, digit))).toBe(true);
    await expectBlankMargins(figure);
  });

  test("may be nested 10,000 deep", async () => {
    let deep = sequent([p], [p]);
    for (let depth = 0; depth < 10_000; depth++) deep = sequent([], [], [block(depth % 2 ? "imp" : "modal", deep)]);
    const figure = sequentFigure(deep);
    expectWellFormed(figure);
    expect(draws(figure, "…")).toBe(true);
    await expectBlankMargins(figure);
  });
});
