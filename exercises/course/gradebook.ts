import { stringify } from "csv-stringify/sync";
import type { Class, Marks } from "./class.js";
import type { Assignment, Extension } from "./course.js";
import { exerciseOf, showNumber } from "./numbers.js";
import { isOver, possible, total } from "./scoring.js";
import { sheetsOf } from "./sheets.js";
import { byName } from "./standings.js";

/** Excel takes a file for UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = "\uFEFF";

/** A column of marks: the sum of these exercises. */
export interface Column {
  readonly title: string;
  readonly assignments: readonly Assignment[];
}

export function exerciseColumns(counted: readonly Assignment[]): Column[] {
  return counted.map((one) => ({ title: `Exercise ${showNumber(one.number)} (${one.day})`, assignments: [one] }));
}

/**
 * One for each sheet, and one for each exercise that is on none.
 * @param posted With the void ones, which have a say in the sheets' numbers.
 */
export function sheetColumns(posted: readonly Assignment[], counted: readonly Assignment[]): Column[] {
  const sheets = sheetsOf(posted);
  const columns = new Map<string, Column>();
  for (const one of counted) {
    const sheet = sheets.find(({ assignments }) => assignments.some(({ number }) => number === one.number));
    const title = `${sheet ? `Sheet ${sheet.number}` : `Exercise ${exerciseOf(one.number)}`} (${one.day})`;
    columns.set(title, { title, assignments: [...(columns.get(title)?.assignments ?? []), one] });
  }
  return [...columns.values()];
}

/** One header row, then a row for each student, in pieces to be joined. An answer that waits is left out of both sums. */
export function* gradebookCsv(
  { course, students, at }: Class,
  columns: readonly Column[],
  running: readonly Extension[],
  delimiter: "," | ";",
): Generator<string> {
  const texts = (cells: readonly string[]): string =>
    stringify([cells], { delimiter, quoted_string: true, escape_formulas: true, eof: false });
  const titles = columns.map(({ title }) => title);
  const counted = columns.flatMap(({ assignments }) => assignments);
  const open = new Set(counted.filter((one) => !isOver(one, at)).map(({ number }) => number));
  yield `${BYTE_ORDER_MARK}${texts(["Name", "Student ID", "Account", ...titles, "Total", "Possible"])}\r\n`;
  for (const student of students.toSorted(byName)) {
    const { name, studentId, userId, waiting } = student;
    // Excel would round a bare Discord id to 15 digits.
    const account = `${course.place.platform}:${userId}`;
    const extended = running.filter((extension) => extension.userId === userId).map(({ number }) => number);
    const isOpen = (number: number): boolean => open.has(number) || extended.includes(number);
    const points = columns.map(({ assignments }) => cellOf(student, assignments, isOpen));
    const marked = counted.filter(({ number }) => !waiting.includes(number));
    const sums = [total(student, marked), possible(student, marked)];
    const numbers = [...points, ...sums].map((cell) => (delimiter === ";" ? `${cell}`.replace(".", ",") : cell));
    yield `${[texts([name, studentId ?? "", account]), ...numbers].join(delimiter)}\r\n`;
  }
}

/** Empty if each of the exercises is excused, or open and unanswered. A missed one is 0. */
function cellOf(
  marks: Marks,
  assignments: readonly Assignment[],
  isOpen: (number: number) => boolean,
): number | string {
  const { scores, excused, waiting } = marks;
  if (assignments.some(({ number }) => waiting.includes(number))) return "waiting";
  const isBlank = ({ number }: Assignment): boolean =>
    scores[number] === undefined && (isOpen(number) || excused.includes(number));
  return assignments.every(isBlank) ? "" : total(marks, assignments);
}
