/** One student's rows on one exercise, and the lock under which they change. */
import { inForce, isAccepted } from "../course/changes.js";
import type { Answer, Change, Effort } from "../course/class.js";
import type { Assignment, Course } from "../course/course.js";
import { afterLateness } from "../course/scoring.js";
import type { Database, Queries } from "./database.js";
import type { Tables, WorkKey } from "./schema.js";
import { enrol, type Member } from "./students.js";

/** One request about one student and one exercise. */
export interface Visit {
  readonly course: Course;
  readonly assignment: Assignment;
  readonly member: Member;
  readonly requestId: string;
  readonly at: number;
}

/** A course's rows, or those of one exercise or student in it. */
export type Within = Pick<WorkKey, "course_id"> & Partial<WorkKey>;

export interface Rows {
  readonly answers: readonly Tables["answers"][];
  readonly late: readonly Tables["answers"][];
  readonly hints: readonly Tables["hints"][];
  readonly log: readonly Change[];
}

/** Runs `work` on the student's rows while no other request, on any instance, can add to them. */
export function inTurn<T>(
  database: Database,
  { course, assignment, member }: Visit,
  work: (db: Queries, key: WorkKey, rows: Rows) => Promise<T>,
): Promise<T> {
  const key = { course_id: course.id, number: assignment.number, user_id: member.id };
  return database.transaction(async (db) => {
    await enrol(db, course, member);
    return work(db, key, await rowsOf(db, key));
  });
}

export async function rowsOf(db: Queries, key: Within): Promise<Rows> {
  const hints = db.selectFrom("hints").selectAll();
  return {
    answers: await answerRows(db, "answers", key),
    late: await answerRows(db, "late_answers", key),
    hints: await hints.where((eb) => eb.and(key)).execute(),
    log: await logOf(db, key),
  };
}

export function answerRows(
  db: Queries,
  table: "answers" | "late_answers",
  within: Within,
): Promise<Tables["answers"][]> {
  const rows = db.selectFrom(table).selectAll().orderBy("number").orderBy("attempt");
  return rows.where((eb) => eb.and(within)).execute();
}

/** For each student and exercise, in the order in which they were made. */
export async function logOf(db: Queries, within: Within & { request_id?: string }): Promise<Change[]> {
  const all = db.selectFrom("changes").selectAll().orderBy("step");
  const rows = await all.where((eb) => eb.and(within)).execute();
  return rows.map(({ request_id, number, user_id, step, kind, points, target, at, by_id, by_name, reason }) => ({
    ...{ id: request_id, number, userId: user_id, step, kind, at, by: { id: by_id, name: by_name }, reason },
    ...{ points: points ?? undefined, target: target ?? undefined },
  }));
}

export function effortFrom(rows: Rows): Effort {
  const changes = inForce(rows.log);
  const late = rows.late.map((row) => answerFrom(row, true));
  return {
    answers: [...rows.answers.map((row) => answerFrom(row, false)), ...late.filter((one) => isAccepted(one, changes))],
    late: late.filter((one) => !isAccepted(one, changes)),
    hints: rows.hints.length,
    changes,
  };
}

export function answerFrom(row: Tables["answers"], late: boolean): Answer {
  const { number, attempt, at, text, marks, hints, points: earned, late_percent: latePercent = 0 } = row;
  const grade = { normalForm: row.normal_form, marks, bonus: row.bonus === 1, mistake: row.mistake ?? undefined };
  const score = { waiting: row.waiting === 1, earned, latePercent, points: afterLateness(earned, latePercent) };
  return { number, userId: row.user_id, attempt, late, at, text, hints, ...grade, ...score };
}

/** Stores it in place of any with the same attempt. */
export async function putAnswer(db: Queries, row: Tables["answers"]): Promise<void> {
  await db
    .insertInto("answers")
    .values(row)
    .onConflict((conflict) => conflict.columns(["course_id", "number", "user_id", "attempt"]).doUpdateSet(row))
    .execute();
}

/** The late answers that these changes accept. */
export async function acceptedIn(db: Queries, within: Within, changes: readonly Change[]): Promise<Answer[]> {
  const accepted: Answer[] = [];
  for (const change of changes.filter(({ kind }) => kind === "accept")) {
    const rows = await answerRows(db, "late_answers", { ...within, number: change.number, user_id: change.userId });
    accepted.push(...rows.map((row) => answerFrom(row, true)).filter((answer) => isAccepted(answer, [change])));
  }
  return accepted;
}
