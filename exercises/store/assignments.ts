import { storedExercise } from "../core/exercise.js";
import type { Assignment, Course, Extension } from "../course/course.js";
import { rewound, withdrawing } from "../plan/edit.js";
import type { Plan } from "../plan/plan.js";
import { revise, reviseIfCurrent } from "./courses.js";
import type { Database } from "./database.js";
import { readPlan, writePlan } from "./plans.js";
import { schedulePost } from "./posts.js";
import type { Tables } from "./schema.js";

export interface Wanted {
  /** Whose extensions set `dueAt`. */
  readonly userId?: string;
  readonly number?: number;
  /** Only those of the sheet that starts with this number. */
  readonly sheet?: number;
  /** Only those that had been posted by then. */
  readonly postedBy?: number;
  /** Only those that are open then, for that student. */
  readonly openAt?: number;
}

export class Assignments {
  constructor(private readonly database: Database) {}

  /** Oldest first. */
  async list(
    { id }: Course,
    { userId = "", number, sheet, openAt, postedBy = openAt }: Wanted = {},
  ): Promise<Assignment[]> {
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
      if (sheet !== undefined) query = query.where("sheet", "=", sheet);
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
   * Opens an exercise or a sheet, records its posts, to be sent afterwards, and saves the plan that is left. Does
   * nothing, and says so, if the course has changed since it was read: of several instances, one succeeds.
   */
  open(course: Course, assignments: readonly Omit<Assignment, "dueAt" | "voided">[], plan?: Plan): Promise<boolean> {
    const rows = assignments.map(
      ({ number, day, exercise, opensAt, closesAt, points, attempts, hintCost, sheet, title }) => ({
        ...{ course_id: course.id, number, day, exercise: JSON.stringify(exercise), voided: 0, sheet, title },
        ...{ opens_at: opensAt, closes_at: closesAt, points, attempts, hint_cost: hintCost },
      }),
    );
    return this.database.transaction(async (db) => {
      if (!(await reviseIfCurrent(db, course))) return false;
      await db.insertInto("assignments").values(rows).execute();
      await schedulePost(db, { ...rows[0], kind: "exercise" }, rows[0].opens_at);
      for (const row of rows) await schedulePost(db, { ...row, kind: "results" }, row.closes_at);
      if (plan) await writePlan(db, course, plan);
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

  /** Voids an exercise or a sheet that never reached the class, and makes it the next to be posted. */
  withdraw(course: Course, assignments: readonly Assignment[]): Promise<void> {
    const [{ number, sheet = number, exercise }] = assignments;
    return this.database.transaction(async (db) => {
      await revise(db, course);
      const { numUpdatedRows } = await db
        .updateTable("assignments")
        .set({ voided: 1 })
        .where((eb) => eb.and({ course_id: course.id, voided: 0 }))
        .where(
          "number",
          "in",
          assignments.map((each) => each.number),
        )
        .executeTakeFirst();
      if (numUpdatedRows > 0) await writePlan(db, course, withdrawing(await readPlan(db, course), sheet, exercise));
    });
  }

  /** Forgets every exercise of the course, with all the work on them, and begins the plan again. */
  clear(course: Course): Promise<void> {
    return this.database.transaction(async (db) => {
      await revise(db, course);
      await db.deleteFrom("assignments").where("course_id", "=", course.id).execute();
      await writePlan(db, course, rewound(await readPlan(db, course)));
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
