import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { clockAt } from "../../bot/features/course/plan/clock.js";
import { facetsOf } from "../../exercises/core/key.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { exercisesIn } from "../../exercises/plan/exercises.js";
import { importPlan } from "../../exercises/plan/merge.js";
import { firstPlan, sizeOf } from "../../exercises/plan/plan.js";
import { SHIPPED, SHIPPED_NAMES } from "../../exercises/syllabus/shipped.js";
import { shippedExercise, shippedText } from "../../exercises/syllabus/syllabus.js";
import { Semantics } from "../../prover/check/semantics.js";
import { parseModel } from "../../prover/notation/model.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { showSequent } from "../../prover/notation/print.js";
import { RULE_NAMES } from "../../prover/syntax/derivation.js";
import { asSequent, nestedIn, type Sequent } from "../../prover/syntax/sequent.js";
import { PartialDerivation } from "../../prover/tutor/draft.js";
import { outcome } from "./support.js";

const clock = clockAt({ at: 0, zone: "UTC", time: "09:00" });
const load = (text: string) =>
  importPlan({ text }, { plan: firstPlan(), logics: ["FIK", "IK", "LIK"], seed: "seed", set: [] }, clock, {});
const syllabus = (number: number) => shippedExercise("syllabus", number);

describe.each(SHIPPED_NAMES)("the plan %s", (name) => {
  const text = shippedText(name);
  const numbers = Array.from({ length: SHIPPED[name].length }, (_, index) => index + 1);

  it("imports as a lecturer's copy with nothing to remark, numbered as its comments say, and repeats nothing", () => {
    const { plan, notes } = load(text);
    const exercises = exercisesIn(plan.waiting);
    expect(notes).toEqual([]);
    expect(exercises).toEqual(numbers.map((number) => shippedExercise(name, number)));
    expect([...text.matchAll(/^ {2}# (\d+)$/gm)].map(([, number]) => Number(number))).toEqual(numbers);
    const facets = exercises.flatMap(({ key }) => facetsOf(key));
    expect(facets).toEqual([...new Set(facets)]);
  });

  it("has a title, a remark and an answer that earns full marks for each exercise", () => {
    for (const exercise of numbers.map((number) => shippedExercise(name, number))) {
      expect(exercise.title && exercise.remark).toBeTruthy();
      expect(outcome(exercise, exercise.answer, "student-1"), exercise.title).toBe("right");
    }
  });
});

describe("the syllabus", () => {
  it.each([
    [/\bFC\b|FIK/, 4],
    [/\bDC\b|LIK/, 7],
    [/\bBC\b|\bIK\b/, 8],
    [/Hilbert/, 11],
  ])("first asks about %s in week %i", (subject, week) => {
    const asked = (number: number) => {
      const exercise = syllabus(number);
      const question = rulesOf(exercise.kind).question(new Version(exercise));
      return [
        exercise.title,
        exercise.hint,
        exercise.remark,
        ...question.filter((part) => typeof part === "string"),
      ].join();
    };
    let first = 1;
    while (!subject.test(asked(first))) first++;
    expect(Math.ceil(first / 5)).toBe(week);
  });

  it("teaches that □ looks upwards with a world whose own successors would do", () => {
    const exercise = syllabus(17);
    const { model } = parseModel("model" in exercise ? exercise.model : "");
    const forcing = (worlds: typeof model) => new Semantics(worlds).forces(0, parseFormula(exercise.formula));
    expect([forcing(model), forcing({ ...model, leq: [] })]).toEqual([false, true]);
  });

  it("teaches (inter→) with a formula that the other rules leave open", () => {
    /** Tries every order of the rules, with up to four blocks. */
    function closesWithout(formula: string, banned?: string) {
      const known = new Map<string, boolean>();
      function closes(goal: Sequent): boolean {
        const text = showSequent(goal);
        if (known.has(text) || nestedIn(goal).length > 5) return known.get(text) ?? false;
        known.set(text, false);
        const isClosed = new PartialDerivation(goal, "FIK").menu(0).some((application) => {
          const draft = new PartialDerivation(goal, "FIK");
          draft.play({ goal: 0, application });
          return RULE_NAMES[application.rule] !== banned && draft.open.every(({ conclusion }) => closes(conclusion));
        });
        known.set(text, isClosed);
        return isClosed;
      }
      return closes(asSequent(parseFormula(formula)));
    }
    const { formula } = syllabus(27);
    expect([closesWithout(formula), closesWithout(formula, "inter→")]).toEqual([true, false]);
    expect(closesWithout("◇p ⊃ □q ⊃ ◇(p ∧ q)", "inter→")).toBe(true);
  });
});

it("the plans in the documentation import with nothing to remark", () => {
  const read = (path: string) => readFileSync(new URL(`../../docs/${path}`, import.meta.url), "utf8");
  const fenced = ["instructors.md", "plans.md"].map((page) => /```yaml\n(.*?)```/s.exec(read(page))?.[1] ?? "");
  const imported = [...fenced, read("examples/plan.yaml")].map(load);
  expect(imported.map(({ plan, notes }) => [sizeOf(plan.waiting), notes])).toEqual([
    [3, []],
    [3, []],
    [5, []],
  ]);
});
