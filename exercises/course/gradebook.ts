import { stringify } from "csv-stringify/sync";
import type { Assignment, Course, Scored } from "./course.js";
import { FULL_POINTS, total } from "./scoring.js";
import { byName } from "./standings.js";

/** Excel takes a file for UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = "\uFEFF";

export interface Gradebook {
  readonly course: Course;
  readonly students: readonly Scored[];
  readonly counted: readonly Assignment[];
  readonly at: number;
}

/**
 * One header row, then a row for each student, in pieces to be joined. A missed exercise is 0, and one that is still
 * open and unanswered is empty.
 */
export function* gradebookCsv({ course, students, counted, at }: Gradebook, delimiter: "," | ";"): Generator<string> {
  const texts = (cells: readonly string[]): string =>
    stringify([cells], { delimiter, quoted_string: true, escape_formulas: true, eof: false });
  const titles = counted.map(({ number, day }) => `Exercise ${number} (${day})`);
  yield `${BYTE_ORDER_MARK}${texts(["Name", "Student ID", "Account", ...titles, "Total", "Possible"])}\r\n`;
  for (const { name, studentId, userId, scores } of students.toSorted(byName)) {
    // Excel would round a bare Discord id to 15 digits.
    const account = `${course.place.platform}:${userId}`;
    const points = counted.map(({ number, closesAt }) => scores[number] ?? (closesAt <= at ? 0 : ""));
    const sums = [total(scores, counted), FULL_POINTS * counted.length];
    yield `${[texts([name, studentId ?? "", account]), ...points, ...sums].join(delimiter)}\r\n`;
  }
}
