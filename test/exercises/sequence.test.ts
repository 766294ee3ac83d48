import { describe, expect, it } from "vitest";
import { type Exercise, KINDS, storedExercise } from "../../exercises/exercise.js";
import { symbolCount } from "../../exercises/formulas.js";
import { LEMMAS } from "../../exercises/generate/families.js";
import { fromPolish, toPolish } from "../../exercises/generate/polish.js";
import { seemsValid } from "../../exercises/generate/sieve.js";
import { isTight, withoutAPart } from "../../exercises/generate/tight.js";
import { givesAway } from "../../exercises/giveaway.js";
import { readTemplate, smallestFilling } from "../../exercises/kinds/gap.js";
import { facetsOf } from "../../exercises/make.js";
import { generatedExercise, nextExercise, practiceExercise } from "../../exercises/sequence.js";
import { isValid } from "../../exercises/settle.js";
import { SYLLABUS } from "../../exercises/syllabus.js";
import { LOGICS, type Logic } from "../../prover/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { corpus } from "../support/corpus.js";
import { make, outcome } from "./support.js";

const proved = (polish: string, logic: Logic) => isValid(fromPolish(polish), logic, {});
const isTelling = ({ verdicts }: Exercise) => new Set(Object.values(verdicts)).size > 1;

function run(count: number, next: typeof nextExercise, seed: string) {
  const all: Exercise[] = [];
  while (all.length < count)
    all.push(
      next(
        seed,
        all.length,
        all.map(({ key }) => key),
      ),
    );
  return all;
}

const syllabus = SYLLABUS.map(make);
const generated = run(70, generatedExercise, "test");

describe.each([
  ["the syllabus", syllabus],
  ["the generator", generated],
])("%s", (_, exercises) => {
  it("has every kind, and every question on frames", () => {
    expect(new Set(exercises.map(({ kind }) => kind))).toEqual(new Set(KINDS));
    expect(new Set(exercises.flatMap((exercise) => ("question" in exercise ? exercise.question : []))).size).toBe(3);
  });

  it("repeats no formula, frame, template or constraint", () => {
    const facets = exercises.flatMap(({ key }) => facetsOf(key));
    expect(facets).toEqual([...new Set(facets)]);
  });

  it("gives sample answers that earn full marks after storage", () => {
    for (const exercise of exercises) {
      const stored = storedExercise(JSON.parse(JSON.stringify(exercise)));
      expect(stored).toEqual(exercise);
      expect(outcome(stored, stored.answer, "student-1"), stored.formula).toBe("right");
    }
  });

  it("has short formulas, in which validity needs every part", () => {
    for (const exercise of exercises) {
      const formula = parseFormula(exercise.formula);
      expect(symbolCount(formula)).toBeLessThanOrEqual(22);
      const polish = toPolish(formula);
      const logic = (["FIK", "IK", "LIK"] as const).find((each) => exercise.verdicts[each] === "valid");
      if (
        !logic ||
        (exercise.verdicts.IK === exercise.verdicts.LIK && logic !== "FIK") ||
        (exercise.kind === "frames" && exercise.title)
      )
        continue;
      expect(
        withoutAPart(polish).filter((other) => proved(other, logic)),
        exercise.formula,
      ).toEqual([]);
    }
  });

  it("has no gap that an atom or a constant fills", () => {
    for (const exercise of exercises) {
      if (exercise.kind === "gap")
        expect(smallestFilling(readTemplate(exercise.template), exercise, 1, {})).toBeUndefined();
    }
  });

  it("is guarded while open", () => {
    for (const exercise of exercises) expect(givesAway([exercise], exercise.formula), exercise.formula).toBe(true);
  });
});

it("climbs through a term, from no modalities to formulas that tell the logics apart", () => {
  const mean = (some: Exercise[]) => some.reduce((sum, { difficulty }) => sum + difficulty, 0) / some.length;
  expect(syllabus.length).toBeGreaterThanOrEqual(14 * 5);
  expect(syllabus.slice(0, 15).map(({ formula }) => parseFormula(formula).modalDepth)).toEqual(Array(15).fill(0));
  expect(syllabus.slice(30).filter(isTelling).length).toBeGreaterThan(30);
  expect(mean(syllabus.slice(0, 25)) + 1).toBeLessThan(mean(syllabus.slice(-25)));
});

it("follows the syllabus past what is used, and then generates", () => {
  expect(nextExercise("a", 3, [])).toEqual(syllabus[3]);
  expect(nextExercise("a", 3, [syllabus[3].key])).toEqual(syllabus[4]);
  expect(nextExercise("a", syllabus.length, []).title).toBeUndefined();
});

it("generates by the seed alone, and mostly separations, in both directions", () => {
  expect(run(8, generatedExercise, "test")).toEqual(generated.slice(0, 8));
  expect(run(3, generatedExercise, "other")).not.toEqual(generated.slice(0, 3));
  const only = (logic: "IK" | "LIK") =>
    generated.filter(({ verdicts }) => verdicts[logic] === "valid" && verdicts.IK !== verdicts.LIK);
  expect(Math.min(only("IK").length, only("LIK").length)).toBeGreaterThan(generated.length / 4);
});

it.each([
  ["[](p | q) -> <>p | []q", true],
  ["[](p | q) & []r -> <>p | []q", false],
  ["[](p | q) -> <>p | []~~q", false],
  ["[](~p | q) -> <>~p | []q", false],
  ["<>[](p | q) -> <>(<>p | []q)", false],
])("finds that %s is tight: %s", (text, tight) => {
  expect(isTight(toPolish(parseFormula(text)), { validIn: ["LIK"], invalidIn: ["IK"] }, proved)).toBe(tight);
});

it("builds on lemmas that hold, and sieves out nothing that is valid", () => {
  for (const lemma of LEMMAS) expect(isValid(parseFormula(lemma), "FIK", {}), lemma).toBe(true);
  for (const { formula, cells } of corpus("named").filter((row) => !/\bt\b/.test(row.formula))) {
    for (const logic of LOGICS.filter(
      (each) => ["FIK", "IK", "LIK", "LIKD", "K"].includes(each) && cells[each] === "V",
    )) {
      expect(seemsValid(toPolish(parseFormula(formula)), logic), formula).toBe(true);
    }
  }
});

describe("practice", () => {
  const practise = (wishes: object, count = 12) =>
    Array.from({ length: count }, (_, n) =>
      practiceExercise({ seed: `${n}`, topics: [], used: [], open: [], ...wishes }),
    );

  it("leans to the topics that went wrong", () => {
    expect(practise({ topics: ["Hilbert proofs"] }).filter(({ kind }) => kind === "hilbert").length).toBeGreaterThan(6);
  });

  it("sets no template of the syllabus", () => {
    const formulas = new Set(syllabus.map(({ key }) => facetsOf(key)[0]));
    expect(practise({ kind: "gap" }).filter(({ key }) => formulas.has(facetsOf(key)[0]))).toEqual([]);
  });

  it("keeps to a kind, and off the syllabus and what is open", () => {
    const [first] = practise({ kind: "refute", topics: ["an instructor's topic"] }, 1);
    const [second] = practise({ kind: "refute", topics: ["an instructor's topic"], open: [first] }, 1);
    expect([first.kind, second.kind]).toEqual(["refute", "refute"]);
    expect(givesAway([first], second.formula)).toBe(false);
    expect(syllabus.map(({ key }) => key)).not.toContain(first.key);
  });
});
