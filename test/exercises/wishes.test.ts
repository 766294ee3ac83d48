import { describe, expect, it } from "vitest";
import { type Exercise, HINTS } from "../../exercises/core/exercise.js";
import { facetsOf } from "../../exercises/core/key.js";
import { generateExercise } from "../../exercises/generate/sequence.js";
import { readWishes } from "../../exercises/generate/wishes.js";
import { givesAway } from "../../exercises/guard/giveaway.js";
import { GENERATED_KINDS } from "../../exercises/kinds/catalog.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { type PracticeWishes, practiceExercise, practiceTopics } from "../../exercises/practice.js";
import { shippedExercise } from "../../exercises/syllabus/syllabus.js";
import type { Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { outcome } from "./support.js";

const wished = (fields: object, logics?: Logic[]) =>
  generateExercise({ wishes: readWishes(fields, logics), logics, seed: "a", position: 0, before: [], varied: false });

describe("a generated exercise", () => {
  const cases = ["CK", "S4"].flatMap((logic) => GENERATED_KINDS.map((kind) => [kind, logic]));
  it.each([...cases, ["saturated", "IK"], ["gap", "LIKD"]])("can be %s in %s", (kind, logic) => {
    const exercise = wished({ kind, logic });
    const [version, rules] = [new Version(exercise, "student-1"), rulesOf(exercise.kind)];
    expect(exercise.kind).toBe(kind);
    expect(JSON.stringify({ ...exercise, verdicts: kind === "classify" && exercise.verdicts })).toContain(`"${logic}"`);
    expect(outcome(exercise, exercise.answer, "student-1")).toBe("right");
    expect(rules.hints(version, {}).filter((hint) => hint.length > 0)).toHaveLength(HINTS);
    expect(rules.solution(version, {}).length).toBeGreaterThan(0);
  });

  it("has the topic and the difficulty asked for", () => {
    expect(wished({ kind: "refute", logic: "LIK", topic: "negation" })).toMatchObject({
      logic: "LIK",
      topics: expect.arrayContaining(["negation"]),
    });
    expect(wished({ topic: "hilbert", difficulty: "3" })).toMatchObject({ kind: "hilbert", difficulty: 3 });
  });

  it("keeps to the course's logics", () => {
    const logics: Logic[] = ["K", "KT", "S4"];
    const before: Exercise[] = [];
    for (let position = 0; position < 8; position++) {
      before.push(generateExercise({ logics, seed: "a", position, before, varied: false }));
    }
    const named = before.flatMap((each) => JSON.stringify(each).match(/(?<="(?:logic|\w+In)":")\w+/g) ?? []);
    expect(logics).toEqual(expect.arrayContaining(named));
    expect(before.map(({ compared }) => compared)).toEqual(Array(8).fill(logics));
  });

  it.each([
    [
      { kind: "hilbert", logic: "LIK5" },
      /No hilbert exercise in LIK5 can be generated. The kinds that can are classify/,
    ],
    [{ kind: "derive", topic: "forcing" }, /The kinds that can are frames/],
    [{ topic: "topology" }, /“topology” will not do. Write intuitionistic/],
    [{ logic: "LKI" }, /Did you mean LIK/],
  ])("is refused on reading %j", (fields, message) => expect(() => readWishes(fields)).toThrow(message));

  it("is refused with the difficulties that there are", () => {
    expect(() => wished({ kind: "frames", topic: "forcing", difficulty: "5" })).toThrow(/Ask for difficulty 1/);
  });
});

describe("practice", () => {
  const practise = (wishes: Partial<PracticeWishes>, count = 12) =>
    Array.from({ length: count }, (_, n) => practiceExercise({ seed: `${n}`, ...wishes }));
  const firstOf = (count: number) =>
    Array.from({ length: count }, (_, index) => shippedExercise("syllabus", index + 1));

  it("leans to the topics that went wrong", () => {
    expect(practise({ missed: ["Hilbert proofs"] }).filter(({ kind }) => kind === "hilbert").length).toBeGreaterThan(6);
  });

  it("sets no template of the syllabus", () => {
    const formulas = new Set(firstOf(75).map(({ key }) => facetsOf(key)[0]));
    expect(practise({ kind: "gap" }).filter(({ key }) => formulas.has(facetsOf(key)[0]))).toEqual([]);
  });

  it("keeps to a kind, and off what is open", () => {
    const [first] = practise({ kind: "refute", missed: ["an instructor's topic"] }, 1);
    const [second] = practise({ kind: "refute", missed: ["an instructor's topic"], open: [first] }, 1);
    expect([first.kind, second.kind]).toEqual(["refute", "refute"]);
    expect(givesAway([first], second.formula)).toBe(false);
  });

  it("has no modality in week 2, whatever the kind, and neither IK nor LIK in week 5", () => {
    const posted = firstOf(8);
    const early = [...practise({ posted }), ...practise({ posted, kind: "derive" }, 2)];
    expect(early.map(({ formula }) => parseFormula(formula).modalDepth)).toEqual(Array(14).fill(0));
    expect(JSON.stringify([...early, ...practise({ posted: firstOf(23) })])).not.toMatch(/"L?IK/);
  });

  it("goes to a topic that the student names, even ahead of the course", () => {
    const posted = firstOf(8);
    expect(practise({ posted, topic: "lik" }, 3).map(({ topics }) => topics.includes("LIK"))).toEqual([
      true,
      true,
      true,
    ]);
    expect(practiceTopics({ posted })[0]).toBe("intuitionistic");
    expect(() => practise({ topic: "topology" })).toThrow(/will not do/);
  });
});
