/** `binest exercises`. */

import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { COMPARED, type Exercise } from "../../exercises/core/exercise.js";
import { questionText } from "../../exercises/core/passage.js";
import { isValid } from "../../exercises/core/prove.js";
import { topicsShown } from "../../exercises/core/topics.js";
import { SETTINGS } from "../../exercises/course/course.js";
import { generateExercise } from "../../exercises/generate/sequence.js";
import type { Decoded } from "../../exercises/import/decode.js";
import { fileText, IMPORT_LIMITS, type Imported, importExercises } from "../../exercises/import/import.js";
import { isPlan } from "../../exercises/import/plan-yaml.js";
import { kindOf } from "../../exercises/kinds/catalog.js";
import { questionOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { exercisesIn } from "../../exercises/plan/exercises.js";
import { importPlan } from "../../exercises/plan/merge.js";
import { firstPlan } from "../../exercises/plan/plan.js";
import { SHIPPED } from "../../exercises/syllabus/shipped.js";
import { shippedExercise } from "../../exercises/syllabus/syllabus.js";
import { InputError } from "../../prover/base/errors.js";
import type { Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { clockAt } from "../features/course/plan/clock.js";
import { Progress, printable, printLine } from "./terminal.js";

interface Options {
  readonly count: number;
  readonly seed: string;
  readonly syllabus?: boolean;
  readonly check?: string;
  readonly json?: boolean;
  readonly latex?: string;
  readonly solutions: boolean;
}

export async function list(options: Options): Promise<void> {
  const all: Exercise[] = [];
  const source = options.check === undefined ? generated(options) : await imported(options.check, options.seed);
  const progress = new Progress(() => `${all.length} exercises`);
  for (const exercise of source) {
    all.push(exercise);
    progress.clear();
    await printLine(options.json ? asJson(exercise) : printable(asText(exercise, all.length)));
    // Formulas that nobody uses can be collected only between turns of the event loop.
    await setImmediate();
  }
  progress.stop();
  if (options.latex === undefined) return;
  const { worksheet } = await import("../../exercises/worksheet.js");
  const printing = {
    title: "Exercises",
    exercises: all.map((exercise) => ({ exercise })),
    solutions: options.solutions,
  };
  await writeFile(options.latex, await worksheet(printing)).catch(refuse("written"));
}

function* generated({ count, seed, syllabus }: Options): Generator<Exercise> {
  const before: Exercise[] = [];
  for (let position = 0; position < count; position++) {
    const isWritten = syllabus && position < SHIPPED.syllabus.length;
    before.push(
      isWritten
        ? shippedExercise("syllabus", position + 1)
        : generateExercise({ seed, position, before, varied: false }),
    );
    yield before[position];
  }
}

async function imported(path: string, seed: string): Promise<Exercise[]> {
  // One byte past the limit is enough for the refusal.
  const file = await fileText(await buffer(createReadStream(path, { end: IMPORT_LIMITS.bytes })).catch(refuse("read")));
  const { exercises, notes } = isPlan(file.text) ? planned(file, seed) : importExercises(file);
  for (const note of notes) process.stderr.write(`${printable(note)}\n`);
  return exercises;
}

/** The plan as a course would take it that has posted nothing. */
function planned(file: Decoded, seed: string): Pick<Imported, "exercises" | "notes"> {
  const settings = SETTINGS.parse({});
  const situation = { plan: { ...firstPlan(), waiting: [] }, logics: settings.logics, seed, set: [] };
  const { plan, notes } = importPlan(file, situation, clockAt({ ...settings, at: Date.now() }), {});
  return { exercises: exercisesIn(plan.waiting), notes };
}

function refuse(done: string): (error: Error) => never {
  return ({ message }) => {
    throw new InputError(`The file could not be ${done} (${message}). Check the path.`);
  };
}

function promptOf(exercise: Exercise): string {
  return questionText(questionOf(new Version(exercise)));
}

function asJson(exercise: Exercise): string {
  const { kind, difficulty, formula, answer, version: _, verdicts: own, prompt: _words, ...more } = exercise;
  // The verdicts in the usual logics are there whatever the exercise compares.
  const verdict = (text: string, logic: Logic): string =>
    own?.[logic] ?? (isValid(parseFormula(text), logic, {}) ? "valid" : "invalid");
  const verdicts = formula && {
    ...Object.fromEntries(COMPARED.map((logic) => [logic, verdict(formula, logic)])),
    ...own,
  };
  return JSON.stringify({ kind, difficulty, prompt: promptOf(exercise), formula, verdicts, answer, ...more });
}

function asText(exercise: Exercise, number: number): string {
  const { title, difficulty, answer } = exercise;
  const heading = `${number}. ${kindOf(exercise).title}${title ? `: ${title}` : ""} (difficulty ${difficulty}; ${topicsShown(exercise).join(", ")})`;
  return `${heading}\n${promptOf(exercise)}\nAnswer: ${answer}\n`;
}
