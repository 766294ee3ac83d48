import fc from "fast-check";
import { expect, it } from "vitest";
import { Simplifier, STAGES, withoutIdleAtoms } from "../../exercises/core/matching/laws.js";
import { type Term, TermTable } from "../../exercises/core/matching/terms.js";
import { isValid } from "../../exercises/core/prove.js";
import { Random } from "../../exercises/core/random.js";
import { givesAway } from "../../exercises/guard/giveaway.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { ascii } from "../../prover/notation/print.js";
import * as F from "../../prover/syntax/formula.js";
import { formulas } from "../support/arbitrary.js";
import { corpus } from "../support/corpus.js";
import { make } from "./support.js";

const classify = (formula: string) => make({ kind: "classify", formula });
const OPEN = [
  "~~[]p -> []~~p",
  "[](p | q) -> <>p | []q",
  "(<>p -> []q) -> [](p -> q)",
  "~<>p -> []~p",
  "[]p & <>q -> <>(p & q)",
  "[]p & []q -> [](p & q)",
  "((p -> q) -> p) -> p",
  "~(p | q) -> ~p & ~q",
  "p | ~p",
  "p -> ~~p",
].map(classify);

it.each([
  "~~[](a&b) -> []~~(a&b)",
  "~~[]a -> []~~a & []true",
  "~~~~[]a -> []~~~~a",
  "~([]a -> c & ~c) -> [](~a -> <>false)",
  "~~([]a & []b) -> []~~(a & b)",
  "~~[](a & z) -> []~~(a | y)",
  "[](~~[]<>a -> []~~<>a) & (z | ~z)",
])("declines %s while ¬¬□p ⊃ □¬¬p is open", (text) => expect(givesAway(OPEN.slice(0, 1), text)).toBe(true));

const fill = (template: string, parts: Record<string, F.Formula>) =>
  F.substitute(parseFormula(template), new Map(Object.entries(parts).map(([name, part]) => [F.atom(name), part])));
const TRUTHS = ["true", "[]true", "c -> c", "[](c -> c)", "c -> c | d", "~(c & ~c)", "~~(c | ~c)", "false -> c"];
const FALSITIES = ["false", "c & ~c", "~true", "<>false", "~(c -> c)", "d & false", "<>(c & ~c)"];
const PADDINGS = ["x & t", "t & x", "x | f", "f | x", "t -> x", "x & x", "x | x", "x & (x | d)", "x | (x & d)"];
const STAND_INS = ["x", "x & y", "x | y", "x -> y", "x & (y | z)"];
const WRAPPINGS = ["x", "[]x", "e -> x", "x | e", "x & (e | ~e)", "[](e -> x)"];

/** Each part is by chance padded, reordered, curried or has its negation rewritten. */
function rewritten(formula: F.Formula, random: Random): F.Formula {
  const [a, b] = F.partsOf(formula).map((part) => rewritten(part, random));
  const [t, f] = [TRUTHS, FALSITIES].map((some) => parseFormula(random.pick(some)));
  let x = "left" in formula ? F.binary(formula.kind, a, b) : "body" in formula ? F.modal(formula.kind, a) : formula;
  if (random.chance(40)) {
    if (formula.kind === "and" || formula.kind === "or") x = F.binary(formula.kind, b, a);
    else if (formula.kind === "imp" && formula.right === F.bot) x = random.chance(50) ? F.imp(a, f) : F.not(F.not(x));
    else if (formula.kind === "imp" && a.kind === "and") x = F.imp(a.right, F.imp(a.left, b));
  }
  return random.chance(12) ? fill(random.pick(PADDINGS), { x, t, f }) : x;
}

function disguised(formula: F.Formula, random: Random) {
  const standIns = F.atomsOf([formula]).map((name, index) => {
    const [x, y, z] = [..."abg"].map((letter) => F.atom(`${letter}${index}`));
    return [F.atom(name), fill(random.pick(STAND_INS), { x, y, z })] as const;
  });
  return fill(random.pick(WRAPPINGS), { x: rewritten(F.substitute(formula, new Map(standIns)), random) });
}

it("sees through any of its disguises together", () => {
  const missed = OPEN.flatMap((exercise) =>
    Array.from({ length: 60 }, (_, n) => ascii(disguised(parseFormula(exercise.formula), new Random(exercise.key, n))))
      .filter((text) => !givesAway([exercise], text))
      .map((text) => `${exercise.formula}: ${text}`),
  );
  expect(missed).toEqual([]);
});

function formulaOf({ kind, name = "", members, body }: Term): F.Formula {
  const inner = members.map(formulaOf);
  if (kind === "and" || kind === "or") return inner.reduce((a, b) => F.binary(kind, a, b));
  if (!body) return kind === "atom" ? F.atom(name) : kind === "top" ? F.top : F.bot;
  return kind === "imp" ? F.imp(inner.reduce(F.and), formulaOf(body)) : F.modal(kind as "box", formulaOf(body));
}

it("simplifies only to equivalents, and drops idle atoms without changing a verdict", () => {
  fc.assert(
    fc.property(formulas(4), fc.constantFrom(...STAGES), (formula, stage) => {
      const simplifier = new Simplifier(new TermTable(), stage, formula);
      for (const term of [simplifier.asPart(formula), simplifier.asQuestion(formula)]) {
        expect(isValid(F.iff(formula, formulaOf(term)), "FIK", {}), ascii(formula)).toBe(true);
      }
      expect(isValid(withoutIdleAtoms(formula), "LIK", {})).toBe(isValid(formula, "LIK", {}));
    }),
    { seed: 1, numRuns: 200 },
  );
});

it("shows no verdict: trivialities are answered, and so is a question that is the exercise only if that is valid", () => {
  const more = ["~~~p -> ~p", "p & ~p -> q", "[]true", "<>p | <>q -> <>(p | q)"].map(classify);
  for (const exercise of [...OPEN, ...more]) {
    const asked = ["false", "a", "a -> a", "~a -> ~a", "<>(a | b) -> <>(a | b)", "[](a & b) -> [](a & b)"];
    const formula = parseFormula(exercise.formula);
    if (formula.kind === "imp" && formula.modalDepth > 0) asked.push(ascii(F.imp(formula.right, formula.right)));
    expect(asked.filter((text) => givesAway([exercise], text))).toEqual([]);
  }
});

it("answers nearly all of the corpus while any one of these is open", () => {
  const asked = corpus("generated").slice(0, 150);
  const declined = asked.flatMap(({ formula }) => OPEN.filter((exercise) => givesAway([exercise], formula)));
  expect(declined.length).toBeLessThan(0.03 * asked.length * OPEN.length);
});

it("declines a question's model only with a formula, if the question is about where formulas hold", () => {
  const model = "a R b; b R c; p: c";
  const open = [make({ kind: "formula", logic: "K", model, true_at: "a" })];
  expect(["", "<><>p"].map((formula) => givesAway(open, formula, model))).toEqual([false, true]);
});

it("declines the frame of a question with no formula, and beside other worlds", () => {
  const open = [make({ kind: "frames", question: "conditions", model: "w0 <= w1; w1 R w2" })];
  const models = ["w0 <= w1; w1 R w2", "W = {z, a, b, c}; a <= b; b R c; z R z", "w0 <= w1; w0 R w2"];
  expect(models.map((model) => givesAway(open, "", model))).toEqual([true, true, false]);
});
