/** `binest exercises`. */
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { type Exercise, KIND_NAMES } from "../../exercises/exercise.js";
import { IMPORT_LIMITS, importExercises } from "../../exercises/import/import.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { questionText } from "../../exercises/passage.js";
import { generatedExercise, nextExercise } from "../../exercises/sequence.js";
import { Version } from "../../exercises/version.js";
import { InputError } from "../../prover/errors.js";
import { Progress, printable, printLine } from "./terminal.js";

interface Options {
  readonly count: number;
  readonly seed: string;
  readonly syllabus?: boolean;
  readonly check?: string;
  readonly json?: boolean;
  readonly latex?: string;
}

export async function list(options: Options): Promise<void> {
  const all: Exercise[] = [];
  const source = options.check === undefined ? generated(options) : await imported(options.check);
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
  await writeFile(options.latex, await worksheet("Exercises", all)).catch(refuse("written"));
}

function* generated({ count, seed, syllabus }: Options): Generator<Exercise> {
  const keys: string[] = [];
  for (let position = 0; position < count; position++) {
    const exercise = (syllabus ? nextExercise : generatedExercise)(seed, position, keys);
    keys.push(exercise.key);
    yield exercise;
  }
}

async function imported(path: string): Promise<Exercise[]> {
  // One byte past the limit is enough for the refusal.
  const data = await buffer(createReadStream(path, { end: IMPORT_LIMITS.bytes })).catch(refuse("read"));
  const { exercises, notes } = importExercises(data);
  for (const note of notes) process.stderr.write(`${printable(note)}\n`);
  return exercises;
}

function refuse(done: string): (error: Error) => never {
  return ({ message }) => {
    throw new InputError(`The file could not be ${done} (${message}). Check the path.`);
  };
}

function promptOf(exercise: Exercise): string {
  return questionText(rulesOf(exercise.kind).question(new Version(exercise)));
}

function asJson(exercise: Exercise): string {
  const { kind, difficulty, formula, verdicts, answer, version: _, ...more } = exercise;
  return JSON.stringify({ kind, difficulty, prompt: promptOf(exercise), formula, verdicts, answer, ...more });
}

function asText(exercise: Exercise, number: number): string {
  const { kind, title, difficulty, topics, answer } = exercise;
  const heading = `${number}. ${KIND_NAMES[kind]}${title ? `: ${title}` : ""} (difficulty ${difficulty}; ${topics.join(", ")})`;
  return `${heading}\n${promptOf(exercise)}\nAnswer: ${answer}\n`;
}
