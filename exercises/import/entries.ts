/** What the readers of CSV and YAML have in common. */
import { clip } from "../../prover/notation/print.js";
import type { Fields } from "../core/exercise.js";
import { type Field, squeezed } from "../core/fields.js";
import { FIELDS } from "../kinds/catalog.js";

export interface Entry {
  readonly line: number;
  readonly fields: Fields;
  /** For fields that are not on the entry's first line. */
  readonly lines?: Partial<Record<Field, number>>;
}

export interface Remark {
  readonly line: number;
  readonly message: string;
  readonly excerpt?: string;
}

export interface Findings {
  readonly faults: Remark[];
  readonly notes: Remark[];
}

export interface Listing extends Findings {
  readonly entries: Entry[];
}

export const FIELD_NAMES = Object.keys(FIELDS);

export function fieldNamed(name: string): Field | undefined {
  const wanted = squeezed(name);
  return FIELD_NAMES.find((field) => squeezed(field) === wanted || FIELDS[field].aliases?.includes(wanted));
}

/** A name that is no field is ignored with a note, unless it is a slip for one: ignoring that would change the exercise. */
export function reportUnknown(
  name: string,
  line: number,
  { faults, notes }: Findings,
  known: readonly string[] = FIELD_NAMES,
): void {
  const meant = !fieldNamed(name) && known.find((field) => isSlipFor(squeezed(name).slice(0, 20), squeezed(field)));
  const shown = `“${clip(name, 30)}”`;
  if (meant)
    faults.push({
      line,
      message: `${shown} is not a field. Write ${meant}, or another name if it is to be ignored.`,
    });
  else notes.push({ line, message: `${shown} is not a field, and was ignored.` });
}

/** One letter is added, dropped, changed or moved. */
function isSlipFor(word: string, wanted: string): boolean {
  const shortened = (text: string): string[] => [
    text,
    ...[...text].map((_, at) => text.slice(0, at) + text.slice(at + 1)),
  ];
  return shortened(word).some((each) => shortened(wanted).includes(each));
}
