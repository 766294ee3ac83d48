import { stringify } from "csv-stringify/sync";
import type { Class } from "./class.js";
import type { Extension } from "./course.js";
import { possible, total } from "./scoring.js";
import { byName } from "./standings.js";

/** Excel takes a file for UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = "\uFEFF";

/**
 * One header row, then a row for each student, in pieces to be joined. A missed exercise is 0, and one that is still
 * open and unanswered, or excused, is empty.
 */
export function* gradebookCsv(
  { course, students, counted, at }: Class,
  running: readonly Extension[],
  delimiter: "," | ";",
): Generator<string> {
  const texts = (cells: readonly string[]): string =>
    stringify([cells], { delimiter, quoted_string: true, escape_formulas: true, eof: false });
  const titles = counted.map(({ number, day }) => `Exercise ${number} (${day})`);
  yield `${BYTE_ORDER_MARK}${texts(["Name", "Student ID", "Account", ...titles, "Total", "Possible"])}\r\n`;
  for (const student of students.toSorted(byName)) {
    const { name, studentId, userId, scores, excused } = student;
    // Excel would round a bare Discord id to 15 digits.
    const account = `${course.place.platform}:${userId}`;
    const extended = running.filter((extension) => extension.userId === userId).map(({ number }) => number);
    const notMissed = [...extended, ...excused];
    const points = counted.map(
      ({ number, closesAt }) => scores[number] ?? (at < closesAt || notMissed.includes(number) ? "" : 0),
    );
    const sums = [total(student, counted), possible(student, counted)];
    const numbers = [...points, ...sums].map((cell) => (delimiter === ";" ? `${cell}`.replace(".", ",") : cell));
    yield `${[texts([name, studentId ?? "", account]), ...numbers].join(delimiter)}\r\n`;
  }
}
