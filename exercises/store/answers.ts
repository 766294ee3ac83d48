import type { Grade } from "../core/exercise.js";
import { inForce } from "../course/changes.js";
import type { Answer, Effort, Scored, Student } from "../course/class.js";
import type { Course, Stakes } from "../course/course.js";
import { attemptsLeft, isPerfect, latePercent, pointsFor, usedAttempt } from "../course/scoring.js";
import { hintCount } from "../kinds/catalog.js";
import type { Database } from "./database.js";
import { rejudgeLateness } from "./lateness.js";
import type { Tables, WorkKey } from "./schema.js";
import { readScores } from "./scores.js";
import {
  acceptedIn,
  answerFrom,
  answerRows,
  effortFrom,
  inTurn,
  logOf,
  putAnswer,
  type Rows,
  rowsOf,
  type Visit,
} from "./work.js";

export interface Recorded extends Effort {
  /** `repeated`: they had given this answer before. `refused`: they had no attempt left. Neither is stored. */
  readonly outcome: "stored" | "repeated" | "refused";
}

type Row = Tables["answers"];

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
  applyDeadline(course: Course, number: number, userId?: string): Promise<string[]> {
    return rejudgeLateness(this.database, course, number, userId);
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
  scored(course: Course, students: readonly Student[]): Promise<Scored[]> {
    return readScores(this.database, course, students);
  }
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
