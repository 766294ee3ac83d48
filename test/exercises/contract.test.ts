/**
 * What every kind in the list promises. A kind's `samples.yaml` has, for each sample, an author's `fields`, a `wrong`
 * answer (or, where a person marks, a `waiting` one), an `unreadable` one, perhaps another `right` one, and a question
 * that `reveals` the answer, unless there is none.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { exerciseJobs } from "../../bot/features/course/exercise/jobs.js";
import { HINTS } from "../../exercises/core/exercise.js";
import { fieldText } from "../../exercises/core/fields.js";
import { givesAway } from "../../exercises/guard/giveaway.js";
import { hintCount, isMarkedByPerson, KINDS, kindOf, storedExercise } from "../../exercises/kinds/catalog.js";
import { hintOf, logicsOf, rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { fieldsOf } from "../../exercises/make/make.js";
import { mark } from "../../exercises/mark.js";
import { worksheet } from "../../exercises/worksheet.js";
import { inDialect, isClassical } from "../../prover/notation/dialect.js";
import { make } from "./support.js";

const root = new URL("../../", import.meta.url);
const textOf = (path: string) => readFileSync(new URL(path, root), "utf8");

const samplesOf = (kind: string) => `exercises/kinds/${kind}/samples.yaml`;
const sampled = KINDS.filter((kind) => existsSync(new URL(samplesOf(kind), root)));

it("has samples of every kind", () => expect(sampled).toEqual(KINDS));

const samples = sampled.flatMap((kind) =>
  parse(textOf(samplesOf(kind))).map((sample, index) => {
    const fields = Object.entries({ kind, ...sample.fields }).map(([name, value]) => [name, fieldText(value)]);
    return { ...sample, name: `${kind} ${index + 1}`, fields: Object.fromEntries(fields) };
  }),
);

const INTUITIONISTIC =
  /≤|<=|\\leq|forc|confluen|\b[FDB]C\b|block|the paper|heredit|greater world|intuitionistic|bi-nested|⊃|\\supset|⊩/i;

describe.each(samples)("$name", ({ fields, right, wrong, waiting, unreadable, reveals }) => {
  const exercise = make(fields);
  const gradeOf = (answer: string) => mark(exercise, undefined, answer).grade;

  it("tells a right, a wrong and an unreadable answer apart", () => {
    if (isMarkedByPerson(exercise)) expect(gradeOf(waiting).state).toBe("waiting");
    else {
      for (const answer of [exercise.answer, right ?? []].flat()) {
        expect(gradeOf(answer), answer).toMatchObject({ state: "marked", marks: 1 });
      }
      expect(mark(exercise, "student-1", exercise.answer).grade.marks).toBe(1);
      expect(gradeOf(wrong)).toMatchObject({ state: "marked", mistake: expect.any(String) });
      expect(gradeOf(wrong).marks).toBeLessThan(1);
    }
    expect(gradeOf(unreadable).state).toBe("unreadable");
  });

  it("is stored and read back, and made again from its fields", () => {
    expect(storedExercise(JSON.parse(JSON.stringify(exercise)))).toEqual(exercise);
    expect(make(fieldsOf(exercise))).toEqual(exercise);
  });

  it("has the hints and the generator that its data promises", () => {
    const [version, rules, data] = [new Version(exercise, "student-1"), rulesOf(exercise.kind), kindOf(exercise)];
    expect(rules.hints?.(version, {}) ?? []).toHaveLength(data.hints);
    expect(hintCount(exercise)).toBeLessThanOrEqual(HINTS);
    for (let step = 1; step <= hintCount(exercise); step++) expect(hintOf(version, step, {})).not.toEqual([]);
    expect(rules.generator !== undefined).toBe(data.generated === true);
  });

  it("is printed with the author's prompt and solution, and keeps the author's letters then", async () => {
    const worded = make({ ...fields, prompt: "Think of 50% of $\\Box p$.", solution: "It is #1." });
    const latex = await worksheet({ title: "Sheet", exercises: [{ exercise: worded }], solutions: true });
    expect(latex).toMatch(/Think of 50\\% of.*\\Box[\s\S]*Solutions[\s\S]*It is \\#1\./);
    expect(new Version(worded, "student-1").renaming).toEqual([]);
  });

  it("is guarded against what would reveal its answer, and no more", () => {
    if (reveals) expect(givesAway([exercise], reveals.text, reveals.model)).toBe(true);
    expect(givesAway([exercise], "[][](x & y) | <><>~z -> <>[]<>(x | z)", "W = {a, b, c, d, e, f, g}")).toBe(false);
  });

  if (logicsOf(exercise).length > 0 && logicsOf(exercise).every(isClassical)) {
    it("speaks as a classical textbook does", async () => {
      const said = await inDialect({ notation: "textbook", logics: logicsOf(exercise) }, async () => [
        await exerciseJobs.exercisePresent({ exercise }),
        await exerciseJobs.exerciseSolution({ exercise }, {}),
        ...(await Promise.all([1, 2, 3].map((step) => exerciseJobs.exerciseHint({ exercise, step }, {})))),
        ...(await Promise.all(
          [exercise.answer, wrong ?? waiting, "?!"].flatMap((answer) =>
            [true, false].map(
              async (final) => (await exerciseJobs.exerciseGrade({ exercise, answer, final }, {})).feedback,
            ),
          ),
        )),
        {
          text: [
            (await worksheet({ title: "", exercises: [{ exercise }], solutions: true })).split("begin{document}")[1],
          ],
        },
      ]);
      for (const { text, pictures = [] } of said) {
        const words = JSON.stringify([text, pictures.map(({ alt, text }) => [alt, text])]);
        expect(words.match(new RegExp(`.{0,60}(?:${INTUITIONISTIC.source}).{0,40}`, "gi"))).toBeNull();
      }
    });
  }
});

describe("the rest of the program", () => {
  const sources = ["bot", "exercises", "render"]
    .flatMap((folder) => readdirSync(new URL(folder, root), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith(".ts") && !/^exercises\/(kinds\/\w+\/|store\/migrations\/)/.test(path));
  const names = KINDS.join("|");

  it("imports from no kind's folder, so that it knows none of their fields", () => {
    const naming = new RegExp(`from "[^"]*(?:kinds|^\\.)/(?:${names})/`);
    expect(sources.filter((path) => naming.test(textOf(path)))).toEqual([]);
  });

  it("neither asks for an exercise's kind by name nor tests for a field", () => {
    const asking = new RegExp(
      `(?:xercise\\.kind [!=]== "|\\b(?:kindOf|rulesOf)\\((?:\\{ kind: )?")(?:${names})"|" in (?:\\w+\\.)?exercise\\b`,
    );
    expect(sources.filter((path) => asking.test(textOf(path)))).toEqual([]);
  });

  it("can read the kinds' data without loading a search", () => {
    const hook = `export function load(url, context, next) {
      if (/prover\\/(search|sat|models)\\//.test(url)) throw new Error(url);
      return next(url, context);
    }`;
    const script = `(await import("node:module")).register("data:text/javascript," + ${JSON.stringify(encodeURIComponent(hook))});
      await import(process.argv[1]);`;
    const loads = (file: string) =>
      spawnSync(process.execPath, [
        "--input-type=module",
        "-e",
        script,
        new URL(`dist/exercises/kinds/${file}`, root).href,
      ]).status === 0;
    expect([loads("catalog.js"), loads("index.js")]).toEqual([true, false]);
  });
});
