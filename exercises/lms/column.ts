/** The column of a gradebook that is to be filled in, and how its marks are written. */
import { InputError } from "../../prover/base/errors.js";
import { clip } from "../../prover/notation/print.js";
import { listed } from "../../render/text/words.js";
import { type Gradebook, squeezed } from "./gradebook.js";

/** What an LMS puts after an assignment's name: Canvas its id, Moodle the way it is shown, others its points. */
const SUFFIX = /\s?(?:[(（][^(（]*[)）]|\[Total Pts.*|Points Grade <.*)$/i;
const COMPUTED = {
  Canvas: /(current|final|override) (score|points|grade)/i,
  Moodle: /^course total\b|\((percentage|letter|feedback)\)$/i,
  table: undefined,
};

function quote(heading: string): string {
  return `“${clip(heading, 60)}”`;
}

/** The one column of marks whose heading is, or else starts with, what was asked for. */
export function columnNamed({ system, header, kept, ids, possible }: Gradebook, wanted: string): number {
  const isWritable = (column: number): boolean =>
    ![...ids, ...kept.map((one) => one.column)].includes(column) &&
    !COMPUTED[system]?.test(header[column]) &&
    (system !== "Moodle" || SUFFIX.test(header[column])) &&
    !/read\s+only/i.test(possible?.cells[column] ?? "");
  const all = [...header.keys()].filter((column) => header[column]);
  const writable = all.filter(isWritable);
  const key = squeezed(wanted) || wanted;
  // Moodle puts the kind of activity first, as in "Assignment: Essay".
  const spellings = (heading: string): string[] => [heading, heading.replace(/^[^:]+:/, "")].map(squeezed);
  const tests: ((heading: string) => boolean)[] = [
    (heading) => heading === wanted,
    (heading) => squeezed(heading) === key,
    (heading) => spellings(heading.replace(SUFFIX, "")).includes(key),
    (heading) => spellings(heading).some((spelling) => startsWith(spelling, key, heading, wanted)),
  ];
  const headings = (columns: readonly number[]): string =>
    listed(
      columns.map((one) => quote(header[one])),
      "or",
      12,
    );
  const choose =
    writable.length > 0
      ? `Choose ${headings(writable)}.`
      : "The file has no column of marks. Add one, and export it again.";
  for (const test of tests) {
    const found = all.filter((column) => test(header[column]));
    const [column, ...others] = found.filter(isWritable);
    if (others.length > 0) {
      throw new InputError(`${quote(wanted)} could be ${headings([column, ...others])}. Give more of the heading.`);
    }
    if (column !== undefined) return column;
    if (found.length > 0) throw new InputError(`The column ${quote(header[found[0]])} takes no marks. ${choose}`);
  }
  throw new InputError(`No column's heading starts with ${quote(wanted)}. ${choose}`);
}

/** "Sheet 1" is not the start of "Sheet 10". */
function startsWith(spelling: string, key: string, heading: string, wanted: string): boolean {
  const number = /\d+$/.exec(wanted)?.[0];
  return spelling.startsWith(key) && (number === undefined || heading.split(/\D+/).includes(number));
}

/** The column's full marks, where the file gives them. */
export function pointsOf({ header, possible }: Gradebook, column: number): number | undefined {
  const inHeading = /(?:Total Pts:(?: up to)?|MaxPoints:|\bout of|\bmax\.?:?|\(\/)\s?(\d+(?:[.,]\d+)?)/i.exec(
    header[column],
  );
  return numberIn(possible?.cells[column] ?? inHeading?.[1] ?? "") || undefined;
}

/** The last point or comma is the decimal one, as in Canvas. */
export function numberIn(cell: string): number | undefined {
  const [, whole, fraction = "0"] = /^(\d[\d.,'\s]{0,20}?)(?:[.,](\d+))?$/.exec(cell.normalize("NFKC")) ?? [];
  return whole === undefined ? undefined : Number(`${whole.replace(/\D/g, "")}.${fraction}`);
}

export function hasDecimalCommas({ students, possible, ids }: Gradebook): boolean {
  const cells = [...(possible ? [possible] : []), ...students].flatMap((row) =>
    row.cells.filter((_, column) => !ids.includes(column)),
  );
  return cells.find((cell) => /^\d[\d.,]*[.,]\d{1,2}$|^\d+,\d{4,5}$/.test(cell))?.match(/,\d+$/) != null;
}
