/** What a plan's file says beyond single formulas: parts, lists, prose, late policies and Hilbert systems. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clockAt } from "../../bot/features/course/plan/clock.js";
import { orRefusal } from "../../exercises/core/refusals.js";
import { decode } from "../../exercises/import/decode.js";
import { planYaml } from "../../exercises/plan/export.js";
import { importPlan } from "../../exercises/plan/merge.js";
import { exercisesIn, firstPlan, type PlanVersion } from "../../exercises/plan/plan.js";

const clock = clockAt({ at: Date.parse("2026-09-01T10:00Z"), zone: "UTC", time: "09:00" });
const EMPTY: PlanVersion = { plan: { ...firstPlan(), waiting: [] }, logics: ["FIK", "IK", "LIK"] };
const load = (file: string, version = EMPTY) =>
  importPlan(decode(Buffer.from(file)), { ...version, seed: "seed", set: [] }, clock, {});
/** All but the author's spelling. */
const meaning = (file: string) => {
  const { plan, ...rest } = load(file);
  return { ...rest, defaults: plan.defaults, exercises: exercisesIn(plan.waiting) };
};

const CLEAN = String.raw`logics: [K, KT, S4, S5]
notation: textbook
grace: 10 minutes
late: { days: 3, per_day: 20% }
systems:
  Book:
    logic: S5
    axioms: { K: "[](A -> B) -> []A -> []B", T: "[]A -> A", 5: "<>A -> []<>A" }
    definitions: ["<>A := ~[]~A"]
    rules: [PL, MP, NEC, RK]
plan:
  - title: Sheet two
    exercises:
      - title: "2.9"
        prompt: Which of these are valid? Refute the others.
        kind: decide
        logic: S5
        parts:
          - formula: "p -> []<>p"
          - { formula: "<>p -> []p", points: 5 }
      - kind: model
        logic: S4
        holds: ["<>p", "[]q"]
        fails: ["[]<>p"]
      - { kind: choice, prompt: 'Which is $\Box p \to p$?', options: ["$[]q -> q$", "neither: none, really"], answer: [1] }
      - kind: written
        prompt: Show by induction that if $w \le v$ and $w \Vdash A$, then $v \Vdash A$.
        rubric: [{ points: 4, for: Atoms and ⊃ }, { points: 6, for: "[] and <>: both" }]
        solution: For ◇, use forward confluence.
      - { kind: hilbert, system: Book, formula: "[]p -> <>p" }
`;

describe("a sheet's file", () => {
  it.each([
    ["bare items in a list", '["<>p", "[]q"]', "[<>p, []q]"],
    ["items in lines", '["<>p", "[]q"]', "\n          - <>p\n          - []q  # the second"],
    ["dashes right under their key", '["<>p", "[]q"]', "\n        - '<>p'\n        - []q"],
    ["a list of one written as the formula", '["[]<>p"]', "[]<>p"],
    [
      "a rubric in lines",
      /\[\{ points: 4.*/,
      "\n          - points: 4\n            for: Atoms and ⊃\n          - points: 6\n            for: [] and <>: both",
    ],
    ["a rubric over several lines", ", { points: 6", ",\n          { points: 6"],
    ["backslashes in double quotes", /'(Which is .*?)'/, '"$1"'],
    ["braces over several lines", ", options:", ",\n          options:"],
    [
      "bare axioms in lines",
      /\{ K: .*/,
      "\n      K: [](A -> B) -> []A -> []B\n      T: []A -> A\n      5: <>A -> []<>A",
    ],
    ["a bare definition", '["<>A := ~[]~A"]', "\n      - <>A := ~[]~A"],
    ["a late policy in lines", "{ days: 3, per_day: 20% }", "\n  days: 3 days\n  Per day: 20 %"],
    ["a late policy in words", "{ days: 3, per_day: 20% }", "20% a day, for up to 3 days"],
    ["a short grace and a capital", "textbook\ngrace: 10 minutes", "Textbook\nGrace:10min"],
  ])("means the same with %s", (_, clean, other) => {
    expect(CLEAN.replace(clean, other)).not.toBe(CLEAN);
    expect(meaning(CLEAN.replace(clean, other))).toEqual(meaning(CLEAN));
  });

  it.each([
    ["textbook", "book", /Line 2: notation: .*paper or textbook/],
    ["10 minutes", "10", /Line 3: grace: .*like 10 minutes/],
    ["20%", "0.2", /Line 4: late: .*per_day: 20%/],
    ["20%", "120%", /Line 4: late: /],
    ["days: 3", "weeks: 3", /Line 4: late takes days and per_day/],
    ["logic: S5\n    axioms", "logic: KT\n    axioms", /Line 8: .*5/],
    ["NEC", "NECC", /Line 10: .*NEC/],
    ['"<>p -> []p"', '"<>p -> "', /^[^\n]*\nLine 20: formula: [^\n]*$/],
    ["logic: S5\n        parts", "logic: S55\n        parts", /Mend this and.*\nLine 17: logic: [^\n]*$/],
    ["points: 5", "late: none", /Line 20: This belongs to an entry/],
    ['formula: "p -> []<>p"', "syllabus: 3", /Line 19: A part is an exercise of your own/],
    ['- formula: "p -> []<>p"', "- p -> q", /Line 19: List the parts/],
    ['- formula: "p -> []<>p"', "- formula: p\n          ".repeat(12), /at most 12 parts/],
    ["Atoms and ⊃", "Atoms, and ⊃", /Line 28: A comma ends the value before “and ⊃”/],
    [/'Which is .*?'/, "Which, if any, is T?", /Line 25: A comma ends the value before “if any”/],
    ["notation: textbook", "define: { S4: KT }", /Line 2: Give the logic a name that no other has/],
    ["notation: textbook", "define: { Mine: KK }", /Line 2: There is no logic “KK”/],
    ["system: Book", "system: Boook", /Line 30: system: .*Book/],
  ])("is refused with %j as %j", (clean, faulty, message) => {
    expect(() => load(CLEAN.replace(clean, faulty))).toThrow(message);
  });

  it("comes back from its export in another course", () => {
    const first = load(CLEAN);
    expect(first.notes).toEqual([]);
    expect(load(planYaml(first))).toEqual(first);
  });

  it.each(['{ Th1: "[](A & B) -> []A" }', "\n      Th1: [](A & B) -> []A"])(
    "takes the map %j for a field",
    (lemmas) => {
      const first = load(`plan:\n  - kind: hilbert\n    formula: "[](p & q) -> []p | q"\n    lemmas: ${lemmas}`);
      expect(exercisesIn(first.plan.waiting)).toMatchObject([{ lemmas: [{ name: "Th1" }] }]);
      expect(load(planYaml(first))).toEqual(first);
    },
  );

  it("may name its logics, and its export keeps the names", () => {
    const file = `define:\n  Knowledge: S5\n${CLEAN.replaceAll("S5", "knowledge")}`;
    expect(meaning(file)).toEqual(meaning(CLEAN));
    expect(load(planYaml(load(file)))).toEqual(load(file));
  });

  it("keeps the notation and the systems of the course if it leaves them out", () => {
    const later = load('plan:\n  - { kind: hilbert, system: Book, formula: "p -> <>p" }', load(CLEAN));
    expect(later).toMatchObject({ notation: "textbook", systems: [{ name: "Book" }] });
  });

  it("keeps the paragraphs of a prompt, whatever they hold, through an export", () => {
    const text = fc.array(fc.constantFrom(..."ab1 \n\n'\"#:-[]{}|>\\□", "kind: ", "points:3", "- "), { maxLength: 10 });
    fc.assert(
      fc.property(text, text, (prompt, option) => {
        const exercise = {
          kind: "choice",
          prompt: `Q${prompt.join("")}`,
          options: [`A${option.join("")}`, "z"],
          answer: 1,
        };
        const first = orRefusal(() => load(JSON.stringify({ plan: [{ exercises: [exercise] }] })));
        if (!(first instanceof Error)) expect(load(planYaml(first)).plan).toEqual(first.plan);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("is imported or refused by line, however it is damaged", () => {
    const known = load(CLEAN);
    const edit = fc.tuple(fc.nat(CLEAN.length), fc.nat(9), fc.constantFrom(..."\n\"',:-?#[]{}&*!|> \t"));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
        const file = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), CLEAN);
        const result = orRefusal(() => load(file, known));
        return result instanceof Error ? /Line \d+: /.test(result.message) : result.plan.waiting.length > 0;
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
