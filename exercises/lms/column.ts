/** The column of a gradebook that is to be filled in, and how its marks are written. */
import { InputError } from "../../prover/base/errors.js";
import { clip } from "../../prover/notation/print.js";
import { counted, listed } from "../../render/text/words.js";
import { type Gradebook, squeezed } from "./gradebook.js";

/** What an LMS puts after an assignment's name: Canvas its id, Moodle the way it is shown, others its points. */
const SUFFIX = /\s?(?:[(（][^(（]*[)）]|\[Total Pts.*|\[[\d.,]+\]|Points Grade <.*)$/i;
const COMPUTED = {
  Canvas: /(current|final|override) (score|points|grade)/i,
  Moodle: /\((percentage|letter|feedback)\)$/i,
  worksheet: undefined,
  // Sakai marks a column of comments with a star, and one that it will not import with #.
  table: /^[*#] /,
};
/** A category's total in Moodle. An activity's heading has its kind and a colon in front, so it is none. */
const TOTAL = /^(?:[^:]*(?:\btotal|gesamt)|(?:totale?|totaal|summe|итог\p{L}*)\s[^:]*)\s?\([^()]*\)$/iu;

/** Several columns fit. Each choice's `column` names one of them alone. */
export class WhichColumn extends InputError {
  constructor(
    message: string,
    readonly choices: readonly { readonly label: string; readonly column: string }[],
  ) {
    super(message);
  }
}

const MOST_CHOICES = 10;

function quote(heading: string): string {
  return `“${clip(heading, 60)}”`;
}

/** The one column of marks whose heading is, or else starts with, what was asked for. `#9` is the ninth column. */
export function columnNamed(
  { system, header, kept, ids, possible, students, only }: Gradebook,
  wanted: string,
): number {
  const isTotal = (column: number): boolean => system === "Moodle" && TOTAL.test(header[column]);
  const isConverted = (column: number): boolean =>
    system === "Moodle" &&
    (/\((percentage|letter)\)$/i.test(header[column]) || students.some(({ cells }) => cells[column].includes("%")));
  const isWritable = (column: number): boolean =>
    (!only || column === only.marks) &&
    !isTotal(column) &&
    !isConverted(column) &&
    ![...ids, ...kept.map((one) => one.column)].includes(column) &&
    !COMPUTED[system]?.test(header[column]) &&
    (system !== "Moodle" || SUFFIX.test(header[column])) &&
    !/read\s+only/i.test(possible?.cells[column] ?? "");
  const all = [...header.keys()].filter((column) => header[column]);
  const writable = all.filter(isWritable);
  const key = squeezed(wanted) || wanted;
  // Moodle puts the kind of activity first, as in "Assignment: Essay".
  const spellings = (heading: string): string[] => [heading, heading.replace(/^[^:]+:/, "")].map(squeezed);
  const tests: ((heading: string, column: number) => boolean)[] = [
    (_, column) => wanted === `#${column + 1}`,
    (heading) => heading === wanted,
    (heading) => squeezed(heading) === key || spellings(heading.replace(SUFFIX, "")).includes(key),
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
  const asReal = "Moodle cannot import percentages or letters. Export the grades again with the display type Real.";
  if (writable.length === 0 && all.some(isConverted)) throw new InputError(asReal);
  for (const test of tests) {
    const found = all.filter((column) => test(header[column], column));
    const [column, ...others] = found.filter(isWritable);
    if (others.length > 0) {
      const choices = [column, ...others].slice(0, MOST_CHOICES).map((one) => {
        const marks = students.filter(({ cells }) => numberIn(cells[one]) !== undefined).length;
        return { label: `${quote(header[one])} (#${one + 1}, with ${counted(marks, "mark")})`, column: `#${one + 1}` };
      });
      const labels = listed(
        choices.map(({ label }) => label),
        "or",
      );
      throw new WhichColumn(
        `${quote(wanted)} could be ${labels}. Choose one, or give its place, as in column:#${column + 1}.`,
        choices,
      );
    }
    if (column !== undefined) return column;
    if (found.some(isTotal)) {
      throw new InputError(
        `The column ${quote(header[found[0]])} takes no marks: it is a total, which Moodle works out and does not import. ${choose}`,
      );
    }
    if (found.some(isConverted)) throw new InputError(asReal);
    if (found.length > 0) throw new InputError(`The column ${quote(header[found[0]])} takes no marks. ${choose}`);
  }
  throw new InputError(`No column's heading starts with ${quote(wanted)}. ${choose}`);
}

/** "Sheet 1" is not the start of "Sheet 10". */
function startsWith(spelling: string, key: string, heading: string, wanted: string): boolean {
  const number = /\d+$/.exec(wanted)?.[0];
  return spelling.startsWith(key) && (number === undefined || heading.split(/\D+/).includes(number));
}

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
/** "Total Pts: 20" and "out of 20"; "(20 pts)"; Sakai's "[20]". A bare "(20)" may be an id, and "Sheet 3 marks" gives none. */
const POINTS = [
  String.raw`(?:Total Pts:(?: up to)?|MaxPoints:|\bout of|\bmax\.?:?|(?<!\d)\s?\/)\s?${NUMBER}`,
  String.raw`(?:[(\[,:–]| -)\s?${NUMBER}\s?(?:pts?|points?|marks?|punkte|pkt|puntos|punti|punten)\b`,
  String.raw`\[${NUMBER}\]$`,
].map((pattern) => new RegExp(pattern, "i"));

/** The column's full marks, where the file gives them. */
export function pointsOf({ header, possible, students, only }: Gradebook, column: number): number | undefined {
  const inHeading = POINTS.map((pattern) => pattern.exec(header[column])?.[1]).find(Boolean);
  const stated = only ? students[0]?.cells[only.maximum] : possible?.cells[column];
  return numberIn(stated ?? inHeading ?? "") || undefined;
}

/** The last point or comma is the decimal one, as in Canvas. */
export function numberIn(cell: string): number | undefined {
  const [, whole, fraction = "0"] = /^(\d[\d.,'\s]{0,20}?)(?:[.,](\d+))?$/.exec(cell.normalize("NFKC")) ?? [];
  return whole === undefined ? undefined : Number(`${whole.replace(/\D/g, "")}.${fraction}`);
}

/** A file with no decimals yet has them if it has semicolons, which stand where the comma is taken. */
export function hasDecimalCommas({ students, possible, ids, format }: Gradebook): boolean {
  const cells = [...(possible ? [possible] : []), ...students].flatMap((row) =>
    row.cells.filter((_, column) => !ids.includes(column)),
  );
  const decimal = cells.find((cell) => /^\d[\d.,]*[.,]\d{1,2}$|^\d+,\d{4,5}$/.test(cell));
  return decimal ? /,\d+$/.test(decimal) : format.delimiter === ";";
}
