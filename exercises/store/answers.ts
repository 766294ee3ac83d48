import { setImmediate as breathe } from "node:timers/promises";
import { sql } from "kysely";
import type { Answer, Assignment, Course, Scored, Student } from "../course/course.js";
import { attemptsLeft, pointsFor } from "../course/scoring.js";
import { type Grade, HINTS } from "../exercise.js";
import { batches, type Database, type Queries } from "./database.js";
import type { Tables, WorkKey } from "./schema.js";
import { enrol, type Member } from "./students.js";

/** One request of one student about one exercise. */
export interface Visit {
  readonly course: Course;
  readonly assignment: Assignment;
  readonly member: Member;
  readonly requestId: string;
  readonly at: number;
}

/** What a student has done on one exercise. */
export interface Effort {
  readonly answers: readonly Answer[];
  readonly hints: number;
}

export interface Recorded extends Effort {
  /** `repeated`: they had given this answer before. `refused`: they had no attempt left. Neither is stored. */
  readonly outcome: "stored" | "repeated" | "refused";
}

/** Scores are read for this many students at a time, so that the event loop is never held for long. */
const STUDENTS_A_QUERY = 50;
/** A score travels as one number, `PACKING * exercise + points`. */
const PACKING = 100;

export class Answers {
  constructor(private readonly database: Database) {}

  effort({ id }: Course, number: number, userId: string): Promise<Effort> {
    return this.database.run(async (db) => {
      const { answers, hints } = await rowsOf(db, { course_id: id, number, user_id: userId });
      return { answers: answers.map(answerFrom), hints: hints.length };
    });
  }

  /** Everyone's answers to one exercise, or one student's to all. */
  async list({ id }: Course, which: { number: number } | { user_id: string }): Promise<Answer[]> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom("answers")
        .selectAll()
        .where((eb) => eb.and({ course_id: id, ...which }))
        .execute(),
    );
    return rows.map(answerFrom).sort((a, b) => a.number - b.number || a.attempt - b.attempt);
  }

  /** Uses an attempt, if one is left. The same request again stores nothing more, and gets the same outcome. */
  record(visit: Visit, text: string, grade: Grade): Promise<Recorded> {
    return this.inTurn(visit, async (db, key, rows) => {
      const effort = { answers: rows.answers.map(answerFrom), hints: rows.hints.length };
      if (rows.answers.some(({ request_id }) => request_id === visit.requestId))
        return { ...effort, outcome: "stored" };
      if (attemptsLeft(visit.assignment.exercise, effort.answers) === 0) return { ...effort, outcome: "refused" };
      const isSame = ({ normalForm, marks, bonus }: Answer): boolean =>
        normalForm === grade.normalForm && marks === grade.marks && bonus === grade.bonus;
      if (effort.answers.some(isSame)) return { ...effort, outcome: "repeated" };
      const hints = rows.hints.filter(({ at }) => at <= visit.at).length;
      const row = {
        ...key,
        ...{ attempt: rows.answers.length + 1, request_id: visit.requestId, at: visit.at, text, hints },
        ...marking(grade, hints),
      };
      await db.insertInto("answers").values(row).execute();
      return { ...effort, answers: [...effort.answers, answerFrom(row)], outcome: "stored" };
    });
  }

  /**
   * Takes the next hint, but none past step `upTo`, and gives the step taken, if any. The same request again takes no
   * more.
   */
  takeHint(visit: Visit, upTo = HINTS): Promise<number | undefined> {
    return this.inTurn(visit, async (db, key, { hints }) => {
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
        const { number, userId, attempt, hints } = answer;
        await db
          .updateTable("answers")
          .set(marking(grade, hints))
          .where((eb) => eb.and({ course_id: id, number, user_id: userId, attempt }))
          .execute();
      }
    });
  }

  /** The students with their best points on each exercise. */
  async scored({ id }: Course, students: readonly Student[]): Promise<Scored[]> {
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
      for (const student of batch) scored.push({ ...student, scores: unpack(texts.get(student.userId)) });
      await breathe();
    }
    return scored;
  }

  /** Runs `work` on the student's rows while no other request, on any instance, can add to them. */
  private inTurn<T>(visit: Visit, work: (db: Queries, key: WorkKey, rows: Rows) => Promise<T>): Promise<T> {
    const key = { course_id: visit.course.id, number: visit.assignment.number, user_id: visit.member.id };
    return this.database.transaction(async (db) => {
      await enrol(db, visit.course, visit.member);
      return work(db, key, await rowsOf(db, key));
    });
  }
}

interface Rows {
  readonly answers: readonly Tables["answers"][];
  readonly hints: readonly Tables["hints"][];
}

async function rowsOf(db: Queries, key: WorkKey): Promise<Rows> {
  const answers = db.selectFrom("answers").selectAll().orderBy("attempt");
  const hints = db.selectFrom("hints").selectAll();
  return {
    answers: await answers.where((eb) => eb.and(key)).execute(),
    hints: await hints.where((eb) => eb.and(key)).execute(),
  };
}

function marking(grade: Grade, hints: number): Pick<Tables["answers"], "normal_form" | "marks" | "bonus" | "points"> {
  const { normalForm, marks, bonus } = grade;
  return { normal_form: normalForm, marks, bonus: Number(bonus), points: pointsFor(grade, hints) };
}

function answerFrom(row: Tables["answers"]): Answer {
  const { number, user_id, attempt, text, normal_form, marks, bonus, hints, points } = row;
  return { number, userId: user_id, attempt, text, normalForm: normal_form, marks, bonus: bonus === 1, hints, points };
}

function unpack(text = ""): number[] {
  const packed: number[] = JSON.parse(`[${text}]`);
  const scores: number[] = [];
  for (const score of packed) {
    const number = Math.floor(score / PACKING);
    scores[number] = Math.max(scores[number] ?? 0, score % PACKING);
  }
  return scores;
}
