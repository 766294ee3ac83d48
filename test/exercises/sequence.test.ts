import { describe, expect, it } from "vitest";
import { isMinimal, withoutAPart } from "../../exercises/candidates/minimality.js";
import { LEMMAS } from "../../exercises/candidates/outlines.js";
import { fromPolish, toPolish } from "../../exercises/candidates/prefix-notation.js";
import { seemsValid } from "../../exercises/candidates/sample-models.js";
import type { Exercise } from "../../exercises/core/exercise.js";
import { symbolCount } from "../../exercises/core/formulas.js";
import { ideasOf, isNarrow } from "../../exercises/core/ideas.js";
import { facetsOf } from "../../exercises/core/key.js";
import { isValid } from "../../exercises/core/prove.js";
import { generateExercise, type Request } from "../../exercises/generate/sequence.js";
import { givesAway } from "../../exercises/guard/giveaway.js";
import { storedExercise } from "../../exercises/kinds/catalog.js";
import { readTemplate, smallestFilling } from "../../exercises/kinds/gap/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { shippedExercise, shippedFields } from "../../exercises/syllabus/syllabus.js";
import { LOGICS, type Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { corpus } from "../support/corpus.js";
import { make, outcome, USUAL_KINDS } from "./support.js";

const proved = (polish: string, logic: Logic) => isValid(fromPolish(polish), logic, {});
const isTelling = ({ verdicts }: Exercise) => new Set(Object.values(verdicts)).size > 1;

function run(count: number, request: Partial<Request>) {
  const before: Exercise[] = [];
  while (before.length < count) {
    before.push(generateExercise({ seed: "test", varied: false, ...request, position: before.length, before }));
  }
  return before;
}

const syllabus = shippedFields("syllabus").map((_, index) => shippedExercise("syllabus", index + 1));
const generated = run(60, {});

describe.each([
  ["the syllabus", syllabus],
  ["the generator", generated],
])("%s", (_, exercises) => {
  it("has every kind, and every question on frames", () => {
    expect(new Set(exercises.map(({ kind }) => kind))).toEqual(new Set(USUAL_KINDS));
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
    for (const exercise of exercises)
      expect(givesAway([exercise], exercise.formula, exercise.model), exercise.formula).toBe(true);
  });
});

it("climbs through a term, from no modalities to formulas that tell the logics apart", () => {
  const mean = (some: Exercise[]) => some.reduce((sum, { difficulty }) => sum + difficulty, 0) / some.length;
  expect(syllabus.length).toBeGreaterThanOrEqual(14 * 5);
  expect(syllabus.slice(0, 15).map(({ formula }) => parseFormula(formula).modalDepth)).toEqual(Array(15).fill(0));
  expect(syllabus.slice(30).filter(isTelling).length).toBeGreaterThan(30);
  expect(mean(syllabus.slice(0, 25)) + 1).toBeLessThan(mean(syllabus.slice(-25)));
});

it("generates by the seed alone, and mostly separations, in both directions", () => {
  expect(run(8, {})).toEqual(generated.slice(0, 8));
  expect(run(3, { seed: "other" })).not.toEqual(generated.slice(0, 3));
  const only = (logic: "IK" | "LIK") =>
    generated.filter(({ verdicts }) => verdicts[logic] === "valid" && verdicts.IK !== verdicts.LIK);
  expect(only("IK").length + only("LIK").length).toBeGreaterThan(generated.length / 2);
  expect(Math.min(only("IK").length, only("LIK").length)).toBeGreaterThan(generated.length / 4);
});

it("gives every exercise an idea, and keeps like ones apart", () => {
  const ideas = generated.map(({ idea }) => ideasOf(idea));
  expect(ideas.filter((each) => each.length === 0)).toEqual([]);
  const narrow = ideas.slice(0, 30).flat().filter(isNarrow);
  expect(narrow).toEqual([...new Set(narrow)]);
  for (const [index, each] of ideas.slice(0, 30).entries()) {
    expect(ideas.slice(Math.max(0, index - 3), index).flat()).not.toEqual(expect.arrayContaining(each));
  }
  for (const exercise of generated) if (exercise.kind === "refute") expect(exercise.fewest).toBeGreaterThan(1);
});

it("finds one idea in the variants of □p ⊃ ◇p ∨ □⊥, and another in (RV)", () => {
  const last = (kind: string, formula: string, logic?: string) => ideasOf(make({ kind, formula, logic }).idea).at(-1);
  const idea = last("classify", "[]p -> <>p | []false");
  expect(last("derive", "~[]false -> []p -> <>p")).toBe(idea);
  expect(last("refute", "[][]p -> <>[]false | []<>p", "IK")).toBe(idea);
  expect(last("classify", "[](p | q) -> <>p | []q")).toBe("proof by DC ∨L");
});

it("gives students versions that are as hard, and to which a friend's answer does not fit", () => {
  const varied = run(10, { varied: true }).filter(({ variants }) => variants);
  expect(varied.length).toBeGreaterThan(5);
  const students = Array.from({ length: 24 }, (_, n) => `student-${n}`);
  for (const posted of varied.map((each) => storedExercise(JSON.parse(JSON.stringify(each))))) {
    const versions = new Map(students.map((student) => [new Version(posted, student).exercise, student]));
    expect(versions.size).toBe(1 + (posted.variants?.length ?? 0));
    for (const [own, student] of versions) {
      expect([own.kind, own.difficulty]).toEqual([posted.kind, posted.difficulty]);
      expect(givesAway([posted], own.formula, own.model)).toBe(true);
      const version = new Version(posted, student);
      for (const other of versions.keys()) {
        expect(outcome(posted, version.reword(other.answer), student) === "right", other.answer).toBe(other === own);
      }
    }
  }
});

it.each([
  ["[](p | q) -> <>p | []q", true],
  ["[](p | q) & []r -> <>p | []q", false],
  ["[](p | q) -> <>p | []~~q", false],
  ["[](~p | q) -> <>~p | []q", false],
  ["<>[](p | q) -> <>(<>p | []q)", false],
])("finds that %s is minimal: %s", (text, minimal) => {
  expect(isMinimal(toPolish(parseFormula(text)), { validIn: ["LIK"], invalidIn: ["IK"] }, proved)).toBe(minimal);
});

it("builds on lemmas that hold, and screens out nothing that is valid", () => {
  for (const lemma of LEMMAS) expect(isValid(parseFormula(lemma), "FIK", {}), lemma).toBe(true);
  for (const { formula, cells } of corpus("named").filter((row) => !/\bt\b/.test(row.formula))) {
    for (const logic of LOGICS.filter(
      (each) => ["FIK", "IK", "LIK", "LIKD", "K"].includes(each) && cells[each] === "V",
    )) {
      expect(seemsValid(toPolish(parseFormula(formula)), logic), formula).toBe(true);
    }
  }
});
