/** A whole class's marks, read quickly. */
import { setImmediate as breathe } from "node:timers/promises";
import { sql } from "kysely";
import { inForce } from "../course/changes.js";
import type { Answer, Change, Marks, Scored, Student } from "../course/class.js";
import type { Course } from "../course/course.js";
import { afterLateness, markOf } from "../course/scoring.js";
import { batches, type Database } from "./database.js";
import { acceptedIn, logOf } from "./work.js";

/** Scores are read for this many students at a time, so that the event loop is never held for long. */
const STUDENTS_A_QUERY = 50;
const PACKING = 10_000;
/**
 * A student's answers in one text, since a row for each would cost several times as much to fetch. An answer is the
 * number `PACKING * exercise + points` if that says all, and otherwise a list.
 */
const PACKED = sql<string>`string_agg(
  case when waiting = 0 and late_percent = 0 and points = cast(points as integer)
    then cast(number * ${sql.lit(PACKING)} + cast(points as integer) as text)
    else '[' || number || ',' || points || ',' || late_percent || ',' || waiting || ']'
  end, ',')`;
type Packed = number | [exercise: number, earned: number, latePercent: number, waiting: number];

export async function readScores(database: Database, { id }: Course, students: readonly Student[]): Promise<Scored[]> {
  const within = { course_id: id, ...(students.length === 1 && { user_id: students[0].userId }) };
  const changes = inForce(await database.run((db) => logOf(db, within)));
  const accepted = await database.run((db) => acceptedIn(db, within, changes));
  const scored: Scored[] = [];
  for (const batch of batches(students, STUDENTS_A_QUERY)) {
    const ids = batch.map(({ userId }) => userId);
    const rows = await database.run((db) =>
      db
        .selectFrom("answers")
        .select(["user_id", PACKED.as("packed")])
        .where("course_id", "=", id)
        .where("user_id", "in", ids)
        .groupBy("user_id")
        .execute(),
    );
    const texts = new Map(rows.map((row) => [row.user_id, row.packed]));
    for (const student of batch) {
      const isTheirs = ({ userId }: { userId: string }): boolean => userId === student.userId;
      const marks = marksFrom(texts.get(student.userId) ?? "", accepted.filter(isTheirs), changes.filter(isTheirs));
      scored.push({ ...student, ...marks });
    }
    await breathe();
  }
  return scored;
}

/** @param packed A student's answers, as `PACKED` gives them. */
function marksFrom(packed: string, accepted: readonly Answer[], changes: readonly Change[]): Marks {
  // The keys of parts leave long gaps in this array, so it is never walked through.
  const answers: Pick<Answer, "points" | "waiting">[][] = [];
  const numbers: number[] = [];
  const on = (number: number): (typeof answers)[number] => {
    if (!answers[number]) numbers.push(number);
    answers[number] ??= [];
    return answers[number];
  };
  for (const one of JSON.parse(`[${packed}]`) as Packed[]) {
    if (typeof one === "number") on(Math.floor(one / PACKING)).push({ points: one % PACKING, waiting: false });
    else on(one[0]).push({ points: afterLateness(one[1], one[2]), waiting: one[3] === 1 });
  }
  for (const answer of accepted) on(answer.number).push(answer);
  for (const { number } of changes) on(number);
  const marks = { scores: [] as number[], excused: [] as number[], waiting: [] as number[] };
  for (const number of numbers) {
    const mark = markOf({ answers: answers[number], changes: changes.filter((change) => change.number === number) });
    if (typeof mark === "number") marks.scores[number] = mark;
    else if (mark) marks[mark].push(number);
  }
  return marks;
}
