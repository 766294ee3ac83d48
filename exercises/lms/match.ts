/** Pairs a gradebook's rows with the course's students, by the IDs that they gave. Nothing is paired on a guess. */
import type { Gradebook } from "./gradebook.js";
import type { Row } from "./table.js";

interface Claimant {
  readonly id: string | undefined;
}

export interface Matching<Student> {
  /** In the file's order. */
  readonly pairs: readonly { readonly row: Row; readonly student: Student }[];
  /** Those who gave no ID, or one that the file does not have. */
  readonly unknown: readonly Student[];
  /** Those whose ID is in more than one row. */
  readonly ambiguous: readonly Student[];
  /** Each group of students whose IDs lead to the same row. */
  readonly rivals: readonly (readonly Student[])[];
  /** The rows to which nobody's ID leads. */
  readonly unclaimed: readonly Row[];
}

/** Brightspace puts # before an ID, and a spreadsheet may put an apostrophe. */
export function idKey(id: string): string {
  return id.normalize("NFKC").replace(/^[#']/, "").toLowerCase();
}

export function match<Student extends Claimant>(
  { students: rows, ids }: Gradebook,
  students: readonly Student[],
): Matching<Student> {
  const rowsById = new Map<string, Set<Row>>();
  for (const row of rows) {
    for (const key of ids.map((column) => idKey(row.cells[column])).filter(Boolean)) {
      rowsById.set(key, (rowsById.get(key) ?? new Set<Row>()).add(row));
    }
  }
  const rowsOf = ({ id = "" }: Student): Row[] => [...(rowsById.get(idKey(id)) ?? [])];
  const claims = new Map(rows.map((row) => [row, [] as Student[]]));
  for (const student of students) for (const row of rowsOf(student)) claims.get(row)?.push(student);
  return {
    pairs: [...claims].flatMap(([row, [student, rival]]) =>
      student && !rival && rowsOf(student).length === 1 ? [{ row, student }] : [],
    ),
    unknown: students.filter((student) => rowsOf(student).length === 0),
    ambiguous: students.filter((student) => rowsOf(student).length > 1),
    rivals: [...claims.values()].filter((claimants) => claimants.length > 1),
    unclaimed: rows.filter((row) => claims.get(row)?.length === 0),
  };
}
