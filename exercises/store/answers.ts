import { setImmediate as breathe } from "node:timers/promises";
import { sql } from "kysely";
import { type Grade, HINTS } from "../core/exercise.js";
import { inForce, isAccepted, overrules } from "../course/changes.js";
import type { Answer, Change, Effort, Marks, Scored, Student } from "../course/class.js";
import type { Course, Stakes } from "../course/course.js";
import { attemptsLeft, isPerfect, pointsFor, usedAttempt } from "../course/scoring.js";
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
/** A score travels as one number, `PACKING * exercise + points`. */
const PACKING = 10_000;
/** Of one student's late answers to one exercise, the first so many are kept. */
const LATE_ANSWERS_KEPT = 10;

export class Answers {
  constructor(private readonly database: Database) {}

  effort({ id }: Course, number: number, userId: string): Promise<Effort> {
    return this.database.run(async (db) => effortFrom(await rowsOf(db, { course_id: id, number, user_id: userId })));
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
      if (rows.answers.some(({ attempt, points }) => attempt === 0 && points >= row.points)) return;
      await db
        .insertInto("answers")
        .values(row)
        .onConflict((conflict) => conflict.columns(["course_id", "number", "user_id", "attempt"]).doUpdateSet(row))
        .execute();
    });
  }

  /** Keeps an answer that came after the deadline, so that it can be accepted. Says whether it is kept. */
  keepLate(visit: Visit, text: string, grade: Grade): Promise<boolean> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      const { answers, late } = effortFrom(rows);
      if (isPerfect(visit.assignment.exercise, answers) || answers.some((one) => isSame(one, grade))) return false;
      if (late.some((answer) => isSame(answer, grade))) return true;
      if (rows.late.length >= LATE_ANSWERS_KEPT) return false;
      const row = { ...rowFor(visit, key, rows, text, grade), attempt: rows.late.length + 1 };
      await db.insertInto("late_answers").values(row).execute();
      return true;
    });
  }

  /**
   * Takes the next hint, but none past step `upTo`, and gives the step taken, if any. The same request again takes no
   * more.
   */
  takeHint(visit: Visit, upTo = HINTS): Promise<number | undefined> {
    return inTurn(this.database, visit, async (db, key, { hints }) => {
      const earlier = hints.find(({ request_id }) => request_id === visit.requestId);
      if (earlier || hints.length >= Math.min(upTo, HINTS)) return earlier?.step;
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
      // A row for each answer would cost several times as much to fetch as one text for each student.
      const packed = sql<string>`string_agg(cast(number * ${sql.lit(PACKING)} + points as text), ',')`;
      const rows = await this.database.run((db) =>
        db
          .selectFrom("answers")
          .select(["user_id", packed.as("packed")])
          .where("course_id", "=", id)
          .where("user_id", "in", ids)
          .groupBy("user_id")
          .execute(),
      );
      const texts = new Map(rows.map((row) => [row.user_id, row.packed]));
      for (const student of batch) {
        const isTheirs = ({ userId }: { userId: string }): boolean => userId === student.userId;
        const earned: number[] = JSON.parse(`[${texts.get(student.userId) ?? ""}]`);
        for (const { number, points } of accepted.filter(isTheirs)) earned.push(number * PACKING + points);
        scored.push({ ...student, ...marksFrom(earned, changes.filter(isTheirs)) });
      }
      await breathe();
    }
    return scored;
  }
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
  return { ...key, request_id: visit.requestId, at: visit.at, text, hints, ...marking(visit.assignment, grade, hints) };
}

function marking(
  stakes: Stakes,
  grade: Grade,
  hints: number,
): Pick<Row, "normal_form" | "marks" | "bonus" | "mistake" | "points"> {
  const { normalForm, marks, bonus, mistake = null } = grade;
  return { normal_form: normalForm, marks, bonus: Number(bonus), mistake, points: pointsFor(stakes, grade, hints) };
}

/** @param earned The packed score of each answer that counts. */
function marksFrom(earned: readonly number[], changes: readonly Change[]): Marks {
  const scores: (number | undefined)[] = [];
  for (const score of earned) {
    const number = Math.floor(score / PACKING);
    scores[number] = Math.max(scores[number] ?? 0, score % PACKING);
  }
  const rulings = changes.filter(overrules);
  for (const { number, points } of rulings) scores[number] = points;
  return { scores, excused: rulings.map(({ number }) => number).filter((number) => scores[number] === undefined) };
}
