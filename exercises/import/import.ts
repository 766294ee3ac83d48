/** An instructor's set of exercises from a YAML or CSV file: each is proved, and one fault refuses them all. */
import type { Limits } from "../../prover/budget.js";
import { InputError } from "../../prover/errors.js";
import { counted } from "../../render/words.js";
import type { Exercise } from "../exercise.js";
import { FieldError } from "../fields.js";
import { makeExercise } from "../make.js";
import { orRefusal } from "../refusals.js";
import { findHeader, readCsv } from "./csv.js";
import { decode } from "./decode.js";
import type { Remark, Sheet } from "./entries.js";
import { readYaml } from "./yaml.js";

export const IMPORT_LIMITS = { bytes: 1 << 20, exercises: 500, lines: 20_000, lineLength: 10_000 } as const;
const MOST_REMARKS = 10;
const MARKDOWN_FENCE = /^```\w*$/gm;

export interface Imported {
  readonly exercises: Exercise[];
  /** What was ignored, and how doubtful input was read. */
  readonly notes: string[];
}

/** The format is told from the content, since chat and mail programs rename files. Throws an InputError. */
export function importExercises(data: Uint8Array, limits: Limits = {}): Imported {
  if (data.length > IMPORT_LIMITS.bytes) throw tooMuch("1 MB");
  const { text, note } = decode(data);
  const { entries, faults, notes } = readSheet(text.replace(MARKDOWN_FENCE, ""));
  if (entries.length > IMPORT_LIMITS.exercises) throw tooMuch(counted(IMPORT_LIMITS.exercises, "exercise"));
  const exercises: Exercise[] = [];
  const firstLines = new Map<string, number>();
  const faulty = new Set(faults.map(({ line }) => line));
  for (const { line, fields, lines = {} } of entries) {
    if (Object.values(lines).some((each) => faulty.has(each))) continue;
    const made = orRefusal(() => makeExercise(fields, limits));
    if (made instanceof InputError) {
      const { message, excerpt } = made;
      faults.push({ line: (made instanceof FieldError && lines[made.field]) || line, message, excerpt });
      continue;
    }
    const { exercise } = made;
    const first = firstLines.get(exercise.key);
    if (first)
      notes.push({
        line,
        message: `This repeats the exercise of line ${first}, up to renaming and order, and was left out.`,
      });
    else exercises.push(exercise);
    firstLines.set(exercise.key, first ?? line);
    notes.push(...made.notes.map((message) => ({ line, message })));
  }
  const encoding = note ? [note] : [];
  if (faults.length > 0) throw refusal(faults, encoding);
  if (exercises.length === 0)
    throw new InputError(
      "The file has no exercises. Give each a kind and a formula, in a YAML list or under a CSV header.",
    );
  return { exercises, notes: [...encoding, ...byLine(notes)] };
}

function readSheet(text: string): Sheet {
  const lines = text.split("\n");
  if (lines.length > IMPORT_LIMITS.lines) throw tooMuch(counted(IMPORT_LIMITS.lines, "line"));
  const long = lines.findIndex(({ length }) => length > IMPORT_LIMITS.lineLength);
  if (long >= 0)
    throw new InputError(
      `Line ${long + 1} is longer than the limit of ${counted(IMPORT_LIMITS.lineLength, "character")}. Break it up.`,
    );
  const header = findHeader(text);
  const isYaml =
    !header || lines.slice(0, header.index + 1).some((line) => /^\s*(?:-\s*\{?\s*)?(?:kind|formula)\s*:/i.test(line));
  return isYaml ? readYaml(text) : readCsv(text, header);
}

function tooMuch(limit: string): InputError {
  return new InputError(`The file is too large: the limit is ${limit}. Split it, and import the parts in turn.`);
}

function refusal(faults: Remark[], more: readonly string[]): InputError {
  const lines = byLine(faults);
  const opening = `Nothing was imported. Mend ${faults.length > 1 ? `these ${faults.length} faults` : "this"} and import the file again.`;
  const shown = faults.find(({ excerpt }) => excerpt);
  return new InputError([opening, ...lines, ...more].join("\n"), shown && `Line ${shown.line}:\n${shown.excerpt}`);
}

/** The first few, in order. */
function byLine(remarks: Remark[]): string[] {
  const lines = remarks.sort((a, b) => a.line - b.line).map(({ line, message }) => `Line ${line}: ${message}`);
  return lines.length > MOST_REMARKS
    ? [...lines.slice(0, MOST_REMARKS), `… and ${lines.length - MOST_REMARKS} more.`]
    : lines;
}
