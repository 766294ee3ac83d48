import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { plainText } from "../../../../bot/core/text.js";
import { jobs } from "../../../../bot/features/course/jobs.js";
import { HINTS } from "../../../../exercises/core/exercise.js";
import { importExercises } from "../../../../exercises/import/import.js";
import { rulesOf } from "../../../../exercises/kinds/index.js";
import { subsetsOf } from "../../../../exercises/kinds/shared/selection.js";
import { Version } from "../../../../exercises/kinds/version.js";
import { make, outcome } from "../../../exercises/support.js";
import { needs, program } from "../../../support/needs.js";

const SAMPLE = "docs/examples/exercises.yaml";
const MODEL = "w0 <= w1; w1 R w2; p: w2";
const exercises = [
  ...importExercises({ text: readFileSync(SAMPLE, "utf8") }).exercises,
  make({ kind: "frames", model: MODEL, formula: "~<>p | []p" }),
  make({ kind: "frames", model: MODEL, formula: "[]p -> <>p", question: "conditions" }),
];
const answer = { call: { command: "answer", args: {} }, option: "answer" };
const student = "student-1";

describe.each(exercises)("$kind $question", (exercise) => {
  it("is put to a student in their own atoms, with a way to answer", async () => {
    const { text, controls = [] } = await jobs.exercisePresent({ exercise, student, answer });
    const shown = plainText(text).replace(/Your version has.*|Write it like.*/g, "");
    // A proof to be checked keeps its letters.
    expect(/[□◇¬(][pq]\b/.test(shown)).toBe(exercise.kind === "flaw");
    const control = controls.at(-1);
    expect(control).toMatchObject({ call: answer.call, shared: false });
    if (control?.kind !== "menu") return expect(control?.kind).toBe("form");
    const values = control.choices.map(({ value }) => value);
    const answers = control.multiple ? subsetsOf(values).map((chosen) => chosen.join(",")) : values;
    expect(control.multiple === true).toBe(plainText(text).includes("“all” or “none”"));
    const outcomes = answers.map((each) => outcome(exercise, each, student));
    expect(outcomes).toEqual(expect.arrayContaining(["right", "wrong"]));
    if (control.multiple) expect(outcomes.filter((each) => each === "right")).toHaveLength(1);
  });

  it("has different hints, a solution, and feedback on a right answer", async () => {
    const hints = rulesOf(exercise.kind).hints(new Version(exercise, student), {});
    expect(hints).toHaveLength(HINTS);
    expect(hints[1]).not.toEqual(hints[2]);
    const last = await jobs.exerciseHint({ exercise, student, step: HINTS }, {});
    const solution = await jobs.exerciseSolution({ exercise, student }, {});
    const { feedback } = await jobs.exerciseGrade({ exercise, student, answer: exercise.answer }, {});
    expect(plainText(feedback.text)).toMatch(/^Right/);
    for (const { text, pictures = [] } of [last, solution, feedback]) {
      expect(plainText(text)).not.toMatch(/^$|undefined|\[object/);
      expect(new Set(pictures.map(({ name }) => name)).size).toBe(pictures.length);
    }
  });
});

it("draws the countermodel to a student's formula, and points at a typo", async () => {
  const exercise = exercises[2];
  const wrong = await jobs.exerciseGrade({ exercise, answer: "[]p | ~[]p" }, {});
  expect(plainText(wrong.feedback.text)).toMatch(/^Not right[\s\S]*not valid in LIK/);
  expect(wrong.feedback.pictures?.map(({ name }) => name)).toEqual(["countermodel.png"]);
  const typo = await jobs.exerciseGrade({ exercise, answer: "[]p | | q" }, {});
  expect(plainText(typo.feedback.text)).toMatch(/^Not marked[\s\S]*\^/);
});

it("draws the steps of an unfinished derivation, in feedback and in hints", async () => {
  const exercise = make({ kind: "derive", formula: "<>(p | q) -> <>p | <>q" });
  const { feedback } = await jobs.exerciseGrade({ exercise, answer: "->R; <>L; |L" }, {});
  expect(feedback.pictures?.[0].alt).toContain("with 2 open goals");
  const hint = await jobs.exerciseHint({ exercise, step: 2 }, {});
  expect(hint.pictures?.[0].alt).toMatch(/Goal 1 is .*⟨/);
});

it.runIf(needs("pdflatex", program("pdflatex")))("writes a worksheet that compiles", async () => {
  const folder = mkdtempSync(join(tmpdir(), "binest-worksheet-"));
  writeFileSync(
    join(folder, "sheet.tex"),
    await jobs.exerciseWorksheet(
      { title: "Week 1 & 100% \\bad", exercises: exercises.map((exercise) => ({ exercise })), solutions: true },
      {},
    ),
  );
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "sheet.tex"], { cwd: folder, encoding: "utf8" });
  rmSync(folder, { recursive: true });
  expect(status, stdout).toBe(0);
});

describe("binest exercises", () => {
  const command = (...args: string[]) => ["dist/bot/cli/main.js", "exercises", ...args];

  it("prints a line of JSON for each", () => {
    const lines = execFileSync(process.execPath, command("--count", "3", "--json"), { encoding: "utf8" })
      .trim()
      .split("\n");
    expect(lines.map((line) => Object.keys(JSON.parse(line)).slice(0, 6).join())).toEqual(
      Array(3).fill("kind,difficulty,prompt,formula,verdicts,answer"),
    );
  });

  it("refuses a bad file by its line, and prints nothing", () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, command("--check", "LICENSE"), { encoding: "utf8" });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/Line \d+/);
  });
});
