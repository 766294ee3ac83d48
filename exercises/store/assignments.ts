import { type Assignment, type Course, type Extension, type Stakes, stakesOf } from "../course/course.js";
import { storedExercise } from "../exercise.js";
import { revise, reviseIfCurrent } from "./courses.js";
import type { Database } from "./database.js";
import { schedulePost } from "./posts.js";
import { enqueue } from "./queue.js";
import type { Tables } from "./schema.js";

export interface Wanted {
  /** Whose extensions set `dueAt`. */
  readonly userId?: string;
  readonly number?: number;
  /** Only those that had been posted by then. */
  readonly postedBy?: number;
  /** Only those that are open then, for that student. */
  readonly openAt?: number;
}

export class Assignments {
  constructor(private readonly database: Database) {}

  /** Oldest first. */
  async list({ id }: Course, { userId = "", number, openAt, postedBy = openAt }: Wanted = {}): Promise<Assignment[]> {
    const rows = await this.database.run((db) => {
      let query = db
        .selectFrom("assignments as a")
        .leftJoin("extensions as e", (join) =>
          join.onRef("e.course_id", "=", "a.course_id").onRef("e.number", "=", "a.number").on("e.user_id", "=", userId),
        )
        .selectAll("a")
        .select("e.due_at")
        .where("a.course_id", "=", id);
      if (number !== undefined) query = query.where("a.number", "=", number);
      if (postedBy !== undefined) query = query.where("opens_at", "<=", postedBy);
      if (openAt !== undefined) {
        query = query.where("voided", "=", 0).where((eb) => eb("closes_at", ">", openAt).or("due_at", ">", openAt));
      }
      return query.orderBy("opens_at").orderBy("a.number").execute();
    });
    return rows.map(assignmentFrom);
  }

  async hasDay({ id }: Course, day: string): Promise<boolean> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("assignments")
        .select("number")
        .where("course_id", "=", id)
        .where("day", "=", day)
        .executeTakeFirst(),
    );
    return row !== undefined;
  }

  /**
   * Opens an exercise and records its posts, to be sent afterwards. Does nothing, and says so, if the course has
   * changed since it was read: of several instances that open the same day's exercise, one succeeds.
   */
  open(
    course: Course,
    assignment: Omit<Assignment, "dueAt" | "voided" | keyof Stakes> & Partial<Stakes>,
  ): Promise<boolean> {
    const { number, day, exercise, queued, opensAt, closesAt } = assignment;
    const key = { course_id: course.id, number };
    const { points, attempts, hintCost } = stakesOf(exercise, assignment);
    const row = {
      day,
      exercise: JSON.stringify(exercise),
      queued: Number(queued),
      voided: 0,
      points,
      attempts,
      hint_cost: hintCost,
    };
    return this.database.transaction(async (db) => {
      if (!(await reviseIfCurrent(db, course))) return false;
      await db
        .insertInto("assignments")
        .values({ ...key, ...row, opens_at: opensAt, closes_at: closesAt })
        .execute();
      await db.deleteFrom("queue").where("course_id", "=", course.id).where("key", "=", exercise.key).execute();
      await schedulePost(db, { ...key, kind: "exercise" }, opensAt);
      await schedulePost(db, { ...key, kind: "results" }, closesAt);
      return true;
    });
  }

  async setVoided({ id }: Course, number: number, voided: boolean): Promise<void> {
    await this.database.run((db) =>
      db
        .updateTable("assignments")
        .set({ voided: Number(voided) })
        .where((eb) => eb.and({ course_id: id, number }))
        .execute(),
    );
  }

  /** Voids an exercise that never reached the class, and makes it the next to be posted. */
  withdraw(course: Course, { number, exercise }: Assignment): Promise<void> {
    return this.database.transaction(async (db) => {
      await enqueue(db, course, [exercise], "front");
      await db
        .updateTable("assignments")
        .set({ voided: 1 })
        .where((eb) => eb.and({ course_id: course.id, number }))
        .execute();
    });
  }

  /** Forgets every exercise of the course, with all the work on them. */
  clear(course: Course): Promise<void> {
    return this.database.transaction(async (db) => {
      await revise(db, course);
      await db.deleteFrom("assignments").where("course_id", "=", course.id).execute();
    });
  }

  /** Moves the class's deadline, and with it the post of the results. */
  moveDeadline({ id }: Course, number: number, closesAt: number): Promise<void> {
    const key = { course_id: id, number };
    return this.database.transaction(async (db) => {
      await db
        .updateTable("assignments")
        .set({ closes_at: closesAt })
        .where((eb) => eb.and(key))
        .execute();
      await db
        .deleteFrom("posts")
        .where((eb) => eb.and({ ...key, kind: "solution" }))
        .execute();
      await schedulePost(db, { ...key, kind: "results" }, closesAt);
    });
  }

  async extend({ id }: Course, number: number, userId: string, dueAt: number): Promise<void> {
    await this.database.run((db) =>
      db
        .insertInto("extensions")
        .values({ course_id: id, number, user_id: userId, due_at: dueAt })
        .onConflict((conflict) => conflict.columns(["course_id", "number", "user_id"]).doUpdateSet({ due_at: dueAt }))
        .execute(),
    );
  }

  /** The extensions that are still running at `at`. */
  extensions({ id }: Course, at: number): Promise<Extension[]> {
    return this.database.run((db) =>
      db
        .selectFrom("extensions")
        .select(["number", "user_id as userId", "due_at as dueAt"])
        .where("course_id", "=", id)
        .where("due_at", ">", at)
        .execute(),
    );
  }
}

function assignmentFrom(row: Tables["assignments"] & { due_at: number | null }): Assignment {
  return {
    number: row.number,
    day: row.day,
    exercise: storedExercise(JSON.parse(row.exercise)),
    queued: row.queued === 1,
    sheet: row.sheet ?? undefined,
    title: row.title ?? undefined,
    points: row.points,
    attempts: row.attempts,
    hintCost: row.hint_cost,
    opensAt: row.opens_at,
    closesAt: row.closes_at,
    dueAt: Math.max(row.closes_at, row.due_at ?? 0),
    voided: row.voided === 1,
  };
}
