/**
 * Written answers. Each is one row of `answers`, or of `late_answers` if it came when nothing counted any more, so the
 * rules for scores and lateness are the same as for any other answer.
 */
import { InputError } from "../../prover/base/errors.js";
import { inForce, isAccepted } from "../course/changes.js";
import type { Course } from "../course/course.js";
import { latePercent } from "../course/scoring.js";
import type { Marking, StoredFile, Written } from "../course/written.js";
import { LARGEST_ANSWER, LONGEST_TEXT, MOST_FILES_IN_ANSWER } from "../files/limits.js";
import type { Database, Queries } from "./database.js";
import { filesOf, LOOSE_MS } from "./files.js";
import type { Tables, WorkKey } from "./schema.js";
import { answerFrom, inTurn, type Rows, rowsOf, type Visit } from "./work.js";

interface HandIn extends Visit {
  /** The student's answers have stopped counting. */
  readonly over: boolean;
}

export interface Edit {
  /** What goes before anything is added. */
  readonly clear?: "text" | "all";
  /** The id of a file that goes. */
  readonly remove?: string;
  readonly text?: string;
  /** The ids of files that have been received, or are in the answer already. */
  readonly files?: readonly string[];
}

export interface Edited {
  readonly before: Written | undefined;
  /** Undefined if nothing is left of it. */
  readonly after: Written | undefined;
  /** How many of the files were in the answer already. */
  readonly repeated: number;
  /** How many of the files the answer had no room for. */
  readonly leftOut: number;
}

export class HandIns {
  constructor(private readonly database: Database) {}

  read({ id }: Course, number: number, userId: string): Promise<Written | undefined> {
    const key = { course_id: id, number, user_id: userId };
    return this.database.run(async (db) => writtenIn(db, key, await rowsOf(db, key)));
  }

  /**
   * Changes the answer, which then waits to be marked. If that would change anything, `allow` sees the answer first, and
   * may throw. The same request again changes nothing more. A file that is taken out is kept for a while, for Undo.
   */
  edit(visit: HandIn, edit: Edit, allow: (before: Written | undefined) => void = () => {}): Promise<Edited> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      const before = await writtenIn(db, key, rows);
      if (before?.version === visit.requestId) return { before, after: before, repeated: 0, leftOut: 0 };
      const text = textAfter(before?.text ?? "", edit);
      const had = before?.files ?? [];
      const kept = edit.clear === "all" ? [] : had.filter(({ id }) => id !== edit.remove);
      const { files, ...counts } = joined(kept, named(edit, [...had, ...(await filesOf(db, key, null))]));
      const digests = (list: readonly StoredFile[]): string => list.map(({ digest }) => digest).join();
      if (text === (before?.text ?? "") && digests(files) === digests(had)) return { before, after: before, ...counts };
      allow(before);
      await placeFiles(db, key, files, visit.at);
      await writeRow(db, key, visit, rows, text === "" && files.length === 0 ? undefined : text);
      return { before, after: await writtenIn(db, key, await rowsOf(db, key)), ...counts };
    });
  }
}

function textAfter(old: string, { clear, text = "" }: Edit): string {
  const added = text.replace(/\r\n?/g, "\n").trim();
  const pieces = clear ? [added] : `\n\n${old}`.endsWith(`\n\n${added}`) ? [old] : [old, added];
  const whole = pieces.filter((piece) => piece !== "").join("\n\n");
  if (whole.length <= LONGEST_TEXT) return whole;
  throw new InputError(
    `An answer may have ${LONGEST_TEXT.toLocaleString("en")} characters of text, so nothing was changed. Shorten it, or hand it in as a PDF.`,
  );
}

function named({ files = [] }: Edit, available: readonly StoredFile[]): StoredFile[] {
  return files.map((id) => {
    const file = available.find((one) => one.id === id);
    if (file) return file;
    throw new InputError("That file has expired, or is in another answer, so nothing was changed. Send it again.");
  });
}

function joined(
  kept: readonly StoredFile[],
  sent: readonly StoredFile[],
): Pick<Edited, "repeated" | "leftOut"> & { files: StoredFile[] } {
  const result = { files: [...kept], repeated: 0, leftOut: 0 };
  for (const file of sent) {
    const bytes = result.files.reduce((sum, one) => sum + one.bytes, file.bytes);
    if (result.files.some(({ digest }) => digest === file.digest)) result.repeated++;
    else if (result.files.length >= MOST_FILES_IN_ANSWER || bytes > LARGEST_ANSWER) result.leftOut++;
    else result.files.push(file);
  }
  return result;
}

async function placeFiles(db: Queries, key: WorkKey, files: readonly StoredFile[], at: number): Promise<void> {
  await db
    .updateTable("files")
    .set({ number: null, at, expires_at: at + LOOSE_MS })
    .where((eb) => eb.and({ ...key }))
    .execute();
  for (const [place, { id }] of files.entries()) {
    await db
      .updateTable("files")
      .set({ number: key.number, place, expires_at: null })
      .where((eb) => eb.and({ course_id: key.course_id, id }))
      .execute();
  }
}

/** @param text Undefined deletes the answer. */
async function writeRow(db: Queries, key: WorkKey, visit: HandIn, rows: Rows, text: string | undefined): Promise<void> {
  for (const table of ["answers", "late_answers"] as const) {
    await db
      .deleteFrom(table)
      .where((eb) => eb.and({ ...key }))
      .execute();
  }
  if (text === undefined) return;
  // Pages that were sent together may finish in any order.
  const at = Math.max(visit.at, ...rows.answers.map((row) => row.at));
  const counts = !visit.over;
  await db
    .insertInto(counts ? "answers" : "late_answers")
    .values({
      ...{ ...key, attempt: 1, request_id: visit.requestId, at, text, normal_form: "" },
      ...{ marks: 0, bonus: 0, points: 0, waiting: 1, hints: rows.hints.filter((hint) => hint.at <= at).length },
      late_percent: counts ? latePercent(visit.assignment, at) : 0,
    })
    .execute();
}

export async function writtenIn(db: Queries, key: WorkKey, rows: Rows): Promise<Written | undefined> {
  const [row] = [...rows.answers, ...rows.late];
  if (!row) return undefined;
  const marked = await db
    .selectFrom("markings")
    .selectAll()
    .where((eb) => eb.and({ ...key }))
    .executeTakeFirst();
  const marking = marked && markingFrom(marked);
  const isCurrent = marked?.version === row.request_id;
  return {
    ...{ text: row.text, at: row.at, version: row.request_id, hints: row.hints, latePercent: row.late_percent ?? 0 },
    files: await filesOf(db, key, key.number),
    counts: rows.answers.length > 0 || isAccepted(answerFrom(row, true), inForce(rows.log)),
    marking: isCurrent ? marking : undefined,
    outdated: isCurrent ? undefined : marking,
  };
}

export function markingFrom({ lines, extra, comment, by_id, by_name, at, released_at }: Tables["markings"]): Marking {
  return {
    lines: JSON.parse(lines),
    extra,
    comment,
    by: { id: by_id, name: by_name },
    at,
    released: released_at !== null,
  };
}
