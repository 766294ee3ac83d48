/** What a later deadline does for the answers that were late. */
import type { Assignment, Course } from "../course/course.js";
import { attemptsLeft, isOver, latePercent, usedAttempt } from "../course/scoring.js";
import { Assignments } from "./assignments.js";
import type { Database, Queries } from "./database.js";
import type { WorkKey } from "./schema.js";
import { effortFrom, inTurn, putAnswer, type Rows, rowsOf } from "./work.js";

export async function rejudgeLateness(
  database: Database,
  course: Course,
  number: number,
  userId?: string,
): Promise<string[]> {
  const within = { course_id: course.id, number, ...(userId !== undefined && { user_id: userId }) };
  const late = await database.run((db) => {
    const whose = (table: "answers" | "late_answers") =>
      db
        .selectFrom(table)
        .select("user_id")
        .where((eb) => eb.and(within));
    return whose("answers").where("late_percent", ">", 0).union(whose("late_answers")).orderBy("user_id").execute();
  });
  const changed: string[] = [];
  for (const { user_id: id } of late) {
    const [assignment] = await new Assignments(database).list(course, { number, userId: id });
    const visit = { course, assignment, member: { id, name: id, nameIsFallback: true }, requestId: "", at: 0 };
    const isChanged = await inTurn(database, visit, async (db, key, rows) =>
      [await lowerCosts(db, key, rows, assignment), await admitLate(db, key, rows, assignment)].includes(true),
    );
    if (isChanged) changed.push(id);
  }
  return changed;
}

async function lowerCosts(db: Queries, key: WorkKey, { answers }: Rows, assignment: Assignment): Promise<boolean> {
  const dearer = answers.filter(({ at, late_percent = 0 }) => latePercent(assignment, at) < late_percent);
  for (const { attempt, at } of dearer) {
    await db
      .updateTable("answers")
      .set({ late_percent: latePercent(assignment, at) })
      .where((eb) => eb.and({ ...key, attempt }))
      .execute();
  }
  return dearer.length > 0;
}

/** Counts the late answers that are now in time, in the order in which they came, as far as attempts are left. */
async function admitLate(db: Queries, key: WorkKey, rows: Rows, assignment: Assignment): Promise<boolean> {
  let effort = effortFrom(rows);
  const inTime = rows.late.filter(
    ({ attempt, at }) => !isOver(assignment, at) && effort.late.some((answer) => answer.attempt === attempt),
  );
  let admitted = false;
  for (const late of inTime) {
    if (!late.waiting && attemptsLeft(assignment, effort) === 0) break;
    // A student has one answer for a person to mark, and the latest takes its place.
    const attempt = late.waiting ? 1 : effort.answers.filter(usedAttempt).length + 1;
    const row = { ...late, attempt, late_percent: latePercent(assignment, late.at) };
    await db
      .deleteFrom("late_answers")
      .where((eb) => eb.and({ ...key, attempt: late.attempt }))
      .execute();
    await putAnswer(db, row);
    effort = effortFrom(await rowsOf(db, key));
    admitted = true;
  }
  return admitted;
}
