/** An instructor's set of exercises from a YAML, CSV or Excel file: each is proved, and one fault refuses them all. */
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import type { Logic } from "../../prover/logics/logics.js";
import { counted } from "../../render/text/words.js";
import type { Exercise, Fields } from "../core/exercise.js";
import { FieldError, type Surroundings } from "../core/fields.js";
import { orRefusal } from "../core/refusals.js";
import { identityOf } from "../kinds/catalog.js";
import { makeExercise } from "../make/make.js";
import { findHeader, readCsv } from "./csv.js";
import { type Decoded, decode } from "./decode.js";
import type { Entry, Findings, Listing, Remark } from "./entries.js";
import { readYaml } from "./yaml.js";

export const IMPORT_LIMITS = { bytes: 1 << 20, exercises: 500, lines: 20_000, lineLength: 10_000 } as const;
const MOST_REMARKS = 10;
/** What Chinese, Japanese, Korean and accented UTF-8 turn into when they are read as Windows-1252. */
const NOT_WESTERN = /\ufffd|[^\p{ASCII}¬\u00a0]{4}|\p{L}Ã[\u00a1-\u00bf]/u;

export interface Imported {
  readonly exercises: Exercise[];
  /** What each was made from. */
  readonly written: Fields[];
  /** What was ignored, and how doubtful input was read. */
  readonly notes: string[];
}

/** The format is told from the content, since chat and mail programs rename files. Throws an InputError. */
export async function fileText(data: Uint8Array): Promise<Decoded> {
  if (data.length > IMPORT_LIMITS.bytes) throw tooMuch("1 MB");
  const isZip = Buffer.from(data.subarray(0, 4)).toString("hex") === "504b0304";
  const { text, note } = isZip ? await (await import("./xlsx.js")).workbookText(data) : decode(data);
  if (note && NOT_WESTERN.test(text)) {
    throw new InputError(
      "This file is in a code page that cannot be told from others, or mixes two encodings. Save it as UTF-8.",
    );
  }
  const lines = text.split("\n");
  if (lines.length > IMPORT_LIMITS.lines) throw tooMuch(counted(IMPORT_LIMITS.lines, "line"));
  const long = lines.findIndex(({ length }) => length > IMPORT_LIMITS.lineLength);
  if (long >= 0)
    throw new InputError(
      `Line ${long + 1} is longer than the limit of ${counted(IMPORT_LIMITS.lineLength, "character")}. Break it up.`,
    );
  return { text, note };
}

/** Throws an InputError. */
export function importExercises(
  { text, note }: Decoded,
  limits: Limits = {},
  logics?: readonly Logic[],
  surroundings?: Surroundings,
): Imported {
  const listing = readListing(unfenced(text));
  if (listing.entries.length > IMPORT_LIMITS.exercises) throw tooMuch(counted(IMPORT_LIMITS.exercises, "exercise"));
  const kept = new Map<string, Entry & { exercise: Exercise }>();
  for (const entry of listing.entries) {
    const exercise = proved(entry, listing, limits, logics, surroundings);
    const first = exercise && kept.get(identityOf(exercise));
    if (first) listing.notes.push(repeated(entry.line, first.line));
    else if (exercise) kept.set(identityOf(exercise), { ...entry, exercise });
  }
  const notes = concluded(listing, note);
  if (kept.size === 0)
    throw new InputError(
      "The file has no exercises. Give each a kind and a formula, in a YAML list or under a CSV header.",
    );
  const all = [...kept.values()];
  return { exercises: all.map(({ exercise }) => exercise), written: all.map(({ fields }) => fields), notes };
}

/** Without the Markdown fence that text from a chat comes in. */
export function unfenced(text: string): string {
  return text.replace(/^```\w*$/gm, "");
}

function readListing(text: string): Listing {
  const header = findHeader(text);
  const above = header ? text.split("\n", header.index + 1) : [];
  const isYaml = !header || above.some((line) => /^\s*(?:-\s*\{?\s*)?(?:kind|formula)\s*:/i.test(line));
  return isYaml ? readYaml(text) : readCsv(text, header);
}

/** The exercise, or undefined with a fault among the findings. */
export function proved(
  entry: Entry,
  findings: Findings,
  limits: Limits,
  logics?: readonly Logic[],
  surroundings?: Surroundings,
): Exercise | undefined {
  const { line, fields, lines = {} } = entry;
  if (findings.faults.some((fault) => Object.values(lines).includes(fault.line))) return undefined;
  const made = orFault(entry, findings, () => makeExercise(fields, limits, logics, surroundings));
  findings.notes.push(...(made?.notes ?? []).map((message) => ({ line, message })));
  return made?.exercise;
}

/** The action's result, or undefined with its refusal among the findings, at the line of the field that it names. */
export function orFault<T>(
  { line, lines }: Omit<Entry, "fields">,
  { faults }: Findings,
  action: () => T,
): T | undefined {
  const result = orRefusal(action);
  if (!(result instanceof InputError)) return result;
  const { message, excerpt } = result;
  faults.push({ line: (result instanceof FieldError && lines?.[result.field]) || line, message, excerpt });
  return undefined;
}

export function repeated(line: number, first: number): Remark {
  return { line, message: `This repeats the exercise of line ${first}, up to renaming and order, and was left out.` };
}

function tooMuch(limit: string): InputError {
  return new InputError(`The file is too large: the limit is ${limit}. Split it, and import the parts in turn.`);
}

/** The notes, after that on the encoding. Throws an InputError that lists the faults, if there are any. */
export function concluded({ faults, notes }: Findings, note?: string): string[] {
  const encoding = note ? [note] : [];
  if (faults.length === 0) return [...encoding, ...byLine(notes)];
  const lines = byLine(faults);
  const opening = `Nothing was imported. Mend ${faults.length > 1 ? `these ${faults.length} faults` : "this"} and import the file again.`;
  const shown = faults.find(({ excerpt }) => excerpt);
  throw new InputError([opening, ...lines, ...encoding].join("\n"), shown && `Line ${shown.line}:\n${shown.excerpt}`);
}

/** The first few, in order. */
function byLine(remarks: Remark[]): string[] {
  const lines = [
    ...new Set(remarks.sort((a, b) => a.line - b.line).map(({ line, message }) => `Line ${line}: ${message}`)),
  ];
  return lines.length > MOST_REMARKS
    ? [...lines.slice(0, MOST_REMARKS), `… and ${lines.length - MOST_REMARKS} more.`]
    : lines;
}
