/**
 * Fills in one column of an LMS's gradebook. The importers write every cell that they are given, and take a blank for
 * "no mark", so the file that comes back holds no other column of marks, and no row but those that were filled in.
 */
import { InputError } from "../../prover/base/errors.js";
import { columnNamed, hasDecimalCommas, numberIn, pointsOf, WhichColumn } from "./column.js";
import { type Gradebook, readGradebook } from "./gradebook.js";
import { idKey, type Matching, match } from "./match.js";
import { type Format, isFormula, type Row, write } from "./table.js";

export interface Result {
  readonly name: string;
  readonly id: string | undefined;
  readonly total: number;
  /** 0 if they are excused from everything. */
  readonly possible: number;
  /** An answer of theirs has yet to be marked, so the total is not known. */
  readonly waiting?: boolean;
}

export interface Order {
  readonly data: Uint8Array;
  /** The column's heading, or the start of it. */
  readonly column: string;
  /** Its full marks, in place of what the file says. */
  readonly points?: number;
  /** The heading of the column of IDs, in place of those that are recognised. */
  readonly id?: string;
  readonly results: readonly Result[];
}

export interface Filled extends Pick<Matching<Result>, "unknown" | "ambiguous" | "rivals"> {
  /** Undefined if no mark could be filled in. */
  readonly data: Uint8Array | undefined;
  readonly system: Gradebook["system"];
  readonly delimiter: string;
  readonly heading: string;
  readonly points: number;
  /** Neither the file nor the order gave the points. */
  readonly assumed: boolean;
  /** The file came in a form that its importer does not take, and goes back in UTF-8 with commas. */
  readonly converted: boolean;
  /** Importing the file changes what the assignment is out of. */
  readonly rescaled: boolean;
  readonly filled: number;
  /** How many totals were over full marks, through bonuses. */
  readonly capped: number;
  /** The headings of the columns by which the importer can tell the students apart. */
  readonly keys: readonly string[];
  /** The names in the rows that nobody claims. */
  readonly unclaimed: readonly string[];
  /** Matched, but left out: for want of a mark, and for want of an ID by which the importer would know them. */
  readonly excused: readonly Result[];
  readonly keyless: readonly Result[];
  /** Matched, and left out: for an answer that waits, and because the file already excuses them from this column. */
  readonly waiting: readonly Result[];
  readonly exempt: readonly Result[];
}

/** Moodle's default, for a file that does not say. */
const USUAL_POINTS = 100;
const EXEMPT = /^(?:ex|excused|exempt(?:ed)?)$/i;

/** For a job, whose errors carry only their text. */
export function fillOrAsk(order: Order): Filled | Pick<WhichColumn, "message" | "choices"> {
  try {
    return fillGradebook(order);
  } catch (error) {
    if (error instanceof WhichColumn) return { message: error.message, choices: error.choices };
    throw error;
  }
}

export function fillGradebook(order: Order): Filled {
  const book = readGradebook(order.data, order.id);
  const { system, header, ids, names } = book;
  const column = columnNamed(book, order.column);
  const stated = order.points ?? pointsOf(book, column);
  const points = stated ?? usualPoints(book, column);
  const maximum = system === "worksheet" ? pointsOf(book, column) : undefined;
  if (maximum !== undefined && points !== maximum) {
    throw new InputError(
      `The worksheet is out of ${maximum}, and uploading it cannot change that. Leave points: out, or change the assignment's maximum grade and download the worksheet again.`,
    );
  }
  const { pairs, unclaimed, ...unpaired } = match(book, order.results);
  const known = pairs.filter(({ student }) => !student.waiting);
  const owing = known.filter(({ row, student }) => student.possible === 0 || !EXEMPT.test(row.cells[column]));
  const marked = owing.filter(({ student }) => student.possible > 0 || system === "Canvas");
  const keys = keysFor(
    book,
    marked.map(({ row }) => row),
  );
  const written = marked.filter(({ row }) => keys.usable(row));

  const kept = book.kept.filter((one) => !ids.includes(one.column) || keys.columns.includes(one.column));
  const place = system === "Canvas" ? kept.length : kept.filter((one) => one.column < column).length;
  const line = (cells: readonly string[], mark: string): string[] => cells.toSpliced(place, 0, mark);
  const keptOf = ({ cells }: Row): string[] => kept.map((one) => cells[one.column]);
  const decimal = hasDecimalCommas(book) ? "," : ".";
  const shown = (mark: number): string => mark.toFixed(2).replace(".", decimal);
  const markOf = ({ total, possible }: Result): string =>
    possible > 0 ? shown(Math.min(points, Math.round((100 * points * total) / possible + 1e-9) / 100)) : "EX";
  // Canvas sets the assignment's points from this row, so points that were asked for go into it.
  const rescaled = system === "Canvas" && points !== pointsOf(book, column);
  const possibleRow = kept.map((_, index) => (index === 0 ? "    Points Possible" : ""));
  const rows = [
    line(
      kept.map(({ heading }) => heading),
      header[column],
    ),
    ...(system === "Canvas"
      ? [line(possibleRow, rescaled ? shown(points) : (book.possible?.cells[column] ?? ""))]
      : []),
    ...written.map(({ row, student }) => line(keptOf(row), markOf(student))),
  ];
  const format = system === "Canvas" ? forCanvas(book) : system === "worksheet" ? forWorksheet(book) : book.format;
  const nameOf = ({ cells }: Row): string =>
    names
      .map((one) => cells[one])
      .join(" ")
      .trim() ||
    ids.map((one) => cells[one]).find(Boolean) ||
    "";
  const without = (all: typeof pairs, some: typeof pairs): Result[] => {
    const rest = new Set(some);
    return all.filter((pair) => !rest.has(pair)).map(({ student }) => student);
  };
  return {
    ...unpaired,
    data: written.length > 0 ? write(rows, format) : undefined,
    ...{
      system,
      delimiter: format.delimiter,
      heading: header[column],
      points,
      rescaled,
      assumed: stated === undefined,
    },
    converted: format.encoding !== book.format.encoding || format.delimiter !== book.format.delimiter,
    filled: written.length,
    capped: written.filter(({ student }) => student.total > student.possible).length,
    keys: keys.columns.map((one) => header[one]),
    unclaimed: unclaimed.map(nameOf),
    waiting: without(pairs, known),
    exempt: without(known, owing),
    excused: without(owing, marked),
    keyless: without(marked, written),
  };
}

function usualPoints({ system, students }: Gradebook, column: number): number {
  const fits = students.every(({ cells }) => (numberIn(cells[column]) ?? 0) <= USUAL_POINTS);
  if (fits && system !== "Canvas") return USUAL_POINTS;
  throw new InputError("The file does not say what this column is out of. Say so with points:, as in points:20.");
}

/**
 * The columns of IDs to give back, and the rows that they serve. Moodle matches on whichever the teacher picks, and gives
 * the mark of a row where it is blank, or 0, to the row before. So a column is kept only if it tells every row apart.
 */
function keysFor(
  { system, ids, students }: Gradebook,
  rows: readonly Row[],
): { columns: readonly number[]; usable(row: Row): boolean } {
  if (system === "Canvas" || system === "worksheet") return { columns: ids, usable: () => true };
  const ranked = ids.map((column) => {
    const uses = new Map<string, number>();
    for (const { cells } of students) uses.set(idKey(cells[column]), (uses.get(idKey(cells[column])) ?? 0) + 1);
    const usable = ({ cells: { [column]: id } }: Row): boolean =>
      !/^0?$/.test(id) && !isFormula(id) && uses.get(idKey(id)) === 1;
    return { column, usable, served: rows.filter(usable).length };
  });
  const [best] = ranked.toSorted((a, b) => b.served - a.served);
  const served = rows.filter(best.usable);
  return {
    columns: ranked.filter(({ usable }) => served.every(usable)).map(({ column }) => column),
    usable: best.usable,
  };
}

/** Older versions of Moodle read a worksheet only in UTF-8 with commas. */
function forWorksheet({ format }: Gradebook): Format {
  return { ...format, encoding: "utf-8", delimiter: "," };
}

/** Canvas reads UTF-8, with commas or semicolons, and does not know the heading LastName after a byte-order mark. */
function forCanvas({ format, names }: Gradebook): Format {
  const marked = format.marked && names.length === 1;
  return { ...format, encoding: "utf-8", marked, delimiter: format.delimiter === ";" ? ";" : "," };
}
