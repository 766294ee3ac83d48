import { setImmediate as breathe } from "node:timers/promises";
import { sql } from "kysely";
import type { Grade } from "../core/exercise.js";
import { inForce, isAccepted } from "../course/changes.js";
import type { Answer, Change, Effort, Marks, Scored, Student } from "../course/class.js";
import type { Assignment, Course, Stakes } from "../course/course.js";
import {
  afterLateness,
  attemptsLeft,
  isOver,
  isPerfect,
  latePercent,
  markOf,
  pointsFor,
  usedAttempt,
} from "../course/scoring.js";
import { hintCount } from "../kinds/catalog.js";
import { Assignments } from "./assignments.js";
import { batches, type Database, type Queries } from "./database.js";
import type { Tables, WorkKey } from "./schema.js";
import {
  answerFrom,
  answerRows,
  effortFrom,
  inTurn,
  logOf,
  type Rows,
  rowsOf,
  type Visit,
  type Within,
} from "./work.js";

export interface Recorded extends Effort {
  /** `repeated`: they had given this answer before. `refused`: they had no attempt left. Neither is stored. */
  readonly outcome: "stored" | "repeated" | "refused";
}

type Row = Tables["answers"];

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
/** Of one student's late answers to one exercise, the first so many are kept. */
const LATE_ANSWERS_KEPT = 10;

export class Answers {
  constructor(private readonly database: Database) {}

  effort({ id }: Course, number: number, userId: string): Promise<Effort> {
    return this.database.run(async (db) => effortFrom(await rowsOf(db, { course_id: id, number, user_id: userId })));
  }

  /** One for each of these exercises, from one reading of the student's work. */
  async efforts({ id }: Course, numbers: readonly number[], userId: string): Promise<Effort[]> {
    const within = { course_id: id, user_id: userId, ...(numbers.length === 1 && { number: numbers[0] }) };
    const { answers, late, hints, log } = await this.database.run((db) => rowsOf(db, within));
    return numbers.map((number) => {
      const on = <T extends { number: number }>(rows: readonly T[]): T[] => rows.filter((row) => row.number === number);
      return effortFrom({ answers: on(answers), late: on(late), hints: on(hints), log: on(log) });
    });
  }

  /** The answers that count: everyone's to one exercise, or one student's to all. */
  list({ id }: Course, which: { number: number } | { user_id: string }): Promise<Answer[]> {
    const within = { course_id: id, ...which };
    return this.database.run(async (db) => [
      ...(await answerRows(db, "answers", within)).map((row) => answerFrom(row, false)),
      ...(await acceptedIn(db, within, inForce(await logOf(db, within)))),
    ]);
  }

  /** Every answer that is kept to one exercise, whether or not it counts. */
  kept({ id }: Course, number: number): Promise<Answer[]> {
    const within = { course_id: id, number };
    return this.database.run(async (db) => [
      ...(await answerRows(db, "answers", within)).map((row) => answerFrom(row, false)),
      ...(await answerRows(db, "late_answers", within)).map((row) => answerFrom(row, true)),
    ]);
  }

  /** Uses an attempt, if one is left. The same request again stores nothing more, and gets the same outcome. */
  record(visit: Visit, text: string, grade: Grade): Promise<Recorded> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      const effort = effortFrom(rows);
      if (rows.answers.some(({ request_id }) => request_id === visit.requestId))
        return { ...effort, outcome: "stored" };
      if (attemptsLeft(visit.assignment, effort) === 0) return { ...effort, outcome: "refused" };
      const attempts = effort.answers.filter(usedAttempt);
      if (attempts.some((answer) => isSame(answer, grade))) return { ...effort, outcome: "repeated" };
      const row = { ...rowFor(visit, key, rows, text, grade), attempt: attempts.length + 1 };
      await db.insertInto("answers").values(row).execute();
      return { ...effortFrom({ ...rows, answers: [...rows.answers, row] }), outcome: "stored" };
    });
  }

  /** Counts work that the deadline found unfinished, in place of any such that earned less. It uses no attempt. */
  recordUnfinished(visit: Visit, text: string, grade: Grade): Promise<void> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      const row = { ...rowFor(visit, key, rows, text, grade), attempt: 0 };
      const { points } = answerFrom(row, false);
      if (effortFrom(rows).answers.some((answer) => answer.attempt === 0 && answer.points >= points)) return;
      await putAnswer(db, row);
    });
  }

  /** Keeps an answer that came too late to count, so that it can be accepted. Says whether it is kept. */
  keepLate(visit: Visit, text: string, grade: Grade): Promise<boolean> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      const { answers, late } = effortFrom(rows);
      if (isPerfect(visit.assignment.exercise, answers) || answers.some((one) => isSame(one, grade))) return false;
      if (late.some((answer) => isSame(answer, grade))) return true;
      if (rows.late.length >= LATE_ANSWERS_KEPT) return false;
      const attempt = (rows.late.at(-1)?.attempt ?? 0) + 1;
      const row = { ...rowFor(visit, key, rows, text, grade), attempt, late_percent: 0 };
      await db.insertInto("late_answers").values(row).execute();
      return true;
    });
  }

  /**
   * To be called once a deadline has been put back, for the class or for `userId`. Answers that were late are judged by
   * the new deadline, which never lowers a mark. Gives the students whose answers that changed.
   */
  async applyDeadline(course: Course, number: number, userId?: string): Promise<string[]> {
    const within = { course_id: course.id, number, ...(userId !== undefined && { user_id: userId }) };
    const late = await this.database.run((db) => {
      const whose = (table: "answers" | "late_answers") =>
        db
          .selectFrom(table)
          .select("user_id")
          .where((eb) => eb.and(within));
      return whose("answers").where("late_percent", ">", 0).union(whose("late_answers")).orderBy("user_id").execute();
    });
    const changed: string[] = [];
    for (const { user_id: id } of late) {
      const [assignment] = await new Assignments(this.database).list(course, { number, userId: id });
      const visit = { course, assignment, member: { id, name: id, nameIsFallback: true }, requestId: "", at: 0 };
      const isChanged = await inTurn(this.database, visit, async (db, key, rows) =>
        [await lowerCosts(db, key, rows, assignment), await admitLate(db, key, rows, assignment)].includes(true),
      );
      if (isChanged) changed.push(id);
    }
    return changed;
  }

  /**
   * Takes the next hint, but none past step `upTo`, and gives the step taken, if any. The same request again takes no
   * more.
   */
  takeHint(visit: Visit, upTo = Number.POSITIVE_INFINITY): Promise<number | undefined> {
    return inTurn(this.database, visit, async (db, key, { hints }) => {
      const earlier = hints.find(({ request_id }) => request_id === visit.requestId);
      if (earlier || hints.length >= Math.min(upTo, hintCount(visit.assignment.exercise))) return earlier?.step;
      const step = hints.length + 1;
      await db
        .insertInto("hints")
        .values({ ...key, step, request_id: visit.requestId, at: visit.at })
        .execute();
      return step;
    });
  }

  /** Replaces the grades of stored answers, all or none. */
  regrade({ id }: Course, changes: readonly { answer: Answer; grade: Grade }[]): Promise<void> {
    return this.database.transaction(async (db) => {
      for (const { answer, grade } of changes) {
        const { number, userId, attempt, hints, late } = answer;
        const stakes = await db
          .selectFrom("assignments")
          .select(["points", "attempts", "hint_cost as hintCost"])
          .where((eb) => eb.and({ course_id: id, number }))
          .executeTakeFirstOrThrow();
        await db
          .updateTable(late ? "late_answers" : "answers")
          .set(marking(stakes, grade, hints))
          .where((eb) => eb.and({ course_id: id, number, user_id: userId, attempt }))
          .execute();
      }
    });
  }

  /** The students with their marks on each exercise. */
  async scored({ id }: Course, students: readonly Student[]): Promise<Scored[]> {
    const within = { course_id: id, ...(students.length === 1 && { user_id: students[0].userId }) };
    const changes = inForce(await this.database.run((db) => logOf(db, within)));
    const accepted = await this.database.run((db) => acceptedIn(db, within, changes));
    const scored: Scored[] = [];
    for (const batch of batches(students, STUDENTS_A_QUERY)) {
      const ids = batch.map(({ userId }) => userId);
      const rows = await this.database.run((db) =>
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

async function putAnswer(db: Queries, row: Row): Promise<void> {
  await db
    .insertInto("answers")
    .values(row)
    .onConflict((conflict) => conflict.columns(["course_id", "number", "user_id", "attempt"]).doUpdateSet(row))
    .execute();
}

async function acceptedIn(db: Queries, within: Within, changes: readonly Change[]): Promise<Answer[]> {
  const accepted: Answer[] = [];
  for (const change of changes.filter(({ kind }) => kind === "accept")) {
    const rows = await answerRows(db, "late_answers", { ...within, number: change.number, user_id: change.userId });
    accepted.push(...rows.map((row) => answerFrom(row, true)).filter((answer) => isAccepted(answer, [change])));
  }
  return accepted;
}

function isSame({ normalForm, marks, bonus }: Answer, grade: Grade): boolean {
  return normalForm === grade.normalForm && marks === grade.marks && bonus === grade.bonus;
}

function rowFor(visit: Visit, key: WorkKey, rows: Rows, text: string, grade: Grade): Omit<Row, "attempt"> {
  const hints = rows.hints.filter(({ at }) => at <= visit.at).length;
  const { assignment, requestId, at } = visit;
  const when = { at, late_percent: latePercent(assignment, at) };
  return { ...key, request_id: requestId, ...when, text, hints, ...marking(assignment, grade, hints) };
}

function marking(
  stakes: Stakes,
  grade: Grade,
  hints: number,
): Pick<Row, "normal_form" | "marks" | "bonus" | "mistake" | "points"> {
  const { normalForm, marks, bonus, mistake = null } = grade;
  return { normal_form: normalForm, marks, bonus: Number(bonus), mistake, points: pointsFor(stakes, grade, hints) };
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
