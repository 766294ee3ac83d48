import { type RawBuilder, sql } from "kysely";
import { type Assignment, type Course, type Extension, LATE_POLICY, SHARED } from "../course/course.js";
import { countsAt, countsForClassUntil, countsUntil, type Timing } from "../course/deadlines.js";
import { byNumber, exerciseOf } from "../course/numbers.js";
import { storedExercise } from "../kinds/catalog.js";
import { rewound, withdrawing } from "../plan/edit.js";
import type { Plan } from "../plan/plan.js";
import { revise, reviseIfCurrent } from "./courses.js";
import type { Database, Queries } from "./database.js";
import { readPlan, writePlan } from "./plans.js";
import { schedulePost } from "./posts.js";
import type { Tables } from "./schema.js";

export interface Wanted {
  /** Whose extensions and allowance set `dueAt`. */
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

  /** Oldest first, with an exercise's parts in order. */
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
        .leftJoin("students as s", (join) => join.onRef("s.course_id", "=", "a.course_id").on("s.user_id", "=", userId))
        .selectAll("a")
        .select(["e.due_at", "s.allowance_ms"])
        .where("a.course_id", "=", id);
      if (number !== undefined) query = query.where("a.number", "=", number);
      if (sheet !== undefined) query = query.where("sheet", "=", sheet);
      if (postedBy !== undefined) query = query.where("opens_at", "<=", postedBy);
      if (openAt !== undefined) query = query.where("voided", "=", 0).where(mayCountAt(openAt));
      return query.execute();
    });
    return rows
      .filter((row) => openAt === undefined || countsAt(timingOf(row), openAt))
      .map(assignmentFrom)
      .sort((one, other) => one.opensAt - other.opensAt || byNumber(one.number, other.number));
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
    const rows = assignments.map((assignment) => rowFor(course, assignment));
    return this.database.transaction(async (db) => {
      if (!(await reviseIfCurrent(db, course))) return false;
      await db.insertInto("assignments").values(rows).execute();
      await schedulePost(db, { ...rows[0], kind: "exercise" }, rows[0].opens_at);
      for (const [index, row] of rows.entries())
        await schedulePost(db, { ...row, kind: "results" }, countsForClassUntil(assignments[index]));
      if (plan) await writePlan(db, course, plan);
      return true;
    });
  }

  async setVoided({ id }: Course, numbers: number | readonly number[], voided: boolean): Promise<void> {
    await this.database.run((db) =>
      db
        .updateTable("assignments")
        .set({ voided: Number(voided) })
        .where("course_id", "=", id)
        .where("number", "in", [numbers].flat())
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
      if (numUpdatedRows > 0)
        await writePlan(db, course, withdrawing(await readPlan(db, course), exerciseOf(sheet), exercise));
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

  /** Moves the class's deadline, and with it the post of the results. An exercise that had closed is open again. */
  moveDeadline({ id }: Course, number: number, closesAt: number): Promise<void> {
    const key = { course_id: id, number };
    return this.database.transaction(async (db) => {
      await db
        .updateTable("assignments")
        .set({ closes_at: closesAt, solution_at: null })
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

  /** Records that the class can see the solutions, so that a clock that is set back reopens none of them. */
  async publish(course: Course, numbers: readonly number[], at: number): Promise<void> {
    const granted = await this.database.run((db) =>
      ownDeadlines(db, course).where("a.number", "in", numbers).execute(),
    );
    for (const number of numbers) {
      const timings = granted.filter((row) => row.number === number).map(timingOf);
      const ended = Math.max(0, ...timings.flatMap((timing) => (countsUntil(timing) <= at ? timing.dueAt : [])));
      await this.database.run((db) =>
        db
          .updateTable("assignments")
          .set({ solution_at: sql`case when closes_at > ${ended} then closes_at else ${ended} end` })
          .where((eb) => eb.and({ course_id: course.id, number }))
          // The staff may have moved the deadline since the caller read it.
          .where("closes_at", "<=", at)
          .execute(),
      );
    }
  }

  /** The students' own deadlines, by extension or allowance, under which an answer still counts at `at`. */
  async extensions(course: Course, at: number): Promise<Extension[]> {
    const rows = await this.database.run((db) => ownDeadlines(db, course).where(mayCountAt(at)).execute());
    return rows.flatMap((row) => {
      const timing = timingOf(row);
      return countsAt(timing, at) ? { number: row.number, userId: row.user_id, dueAt: timing.dueAt } : [];
    });
  }
}

type Row = Tables["assignments"];
type TimingRow = Pick<Row, "closes_at" | "grace_ms" | "late" | "solution_at"> & {
  readonly due_at?: number | null;
  readonly allowance_ms?: number | null;
};

/** A row for each exercise and student who has more time on it than the class. They need not be enrolled. */
function ownDeadlines(db: Queries, { id }: Course) {
  const people = db
    .selectFrom("extensions")
    .select("user_id")
    .where("course_id", "=", id)
    .union(db.selectFrom("students").select("user_id").where("course_id", "=", id).where("allowance_ms", ">", 0));
  return db
    .selectFrom("assignments as a")
    .innerJoin(people.as("p"), (join) => join.onTrue())
    .leftJoin("extensions as e", (join) =>
      join.on("e.course_id", "=", id).onRef("e.number", "=", "a.number").onRef("e.user_id", "=", "p.user_id"),
    )
    .leftJoin("students as s", (join) => join.on("s.course_id", "=", id).onRef("s.user_id", "=", "p.user_id"))
    .select(["a.number", "p.user_id", "closes_at", "grace_ms", "late", "solution_at", "e.due_at", "s.allowance_ms"])
    .where("a.course_id", "=", id)
    .where((eb) => eb("e.due_at", ">", eb.ref("closes_at")).or("s.allowance_ms", ">", 0));
}

/** Spares the reading of rows that are long over. `countsAt` decides about the rest. */
function mayCountAt(at: number): RawBuilder<boolean> {
  const since = at - 60_000;
  return sql`(late is not null or closes_at + grace_ms + coalesce(allowance_ms, 0) > ${since} or due_at + grace_ms > ${since})`;
}

function timingOf(row: TimingRow): Timing {
  return {
    dueAt: Math.max(row.closes_at + (row.allowance_ms ?? 0), row.due_at ?? 0),
    graceMs: row.grace_ms || undefined,
    late: row.late ? LATE_POLICY.parse(JSON.parse(row.late)) : undefined,
    solutionAt: row.solution_at ?? undefined,
  };
}

function assignmentFrom(row: Row & TimingRow): Assignment {
  return {
    number: row.number,
    day: row.day,
    exercise: storedExercise(JSON.parse(row.exercise)),
    sheet: row.sheet ?? undefined,
    title: row.title ?? undefined,
    shared: row.shared ? SHARED.parse(JSON.parse(row.shared)) : undefined,
    points: row.points,
    attempts: row.attempts,
    hintCost: row.hint_cost,
    opensAt: row.opens_at,
    closesAt: row.closes_at,
    ...timingOf(row),
    voided: row.voided === 1,
  };
}

function rowFor({ id }: Course, assignment: Omit<Assignment, "dueAt" | "voided">): Row {
  const { number, day, exercise, opensAt, closesAt, points, attempts, hintCost, graceMs = 0 } = assignment;
  const { sheet = null, title = null, late, shared } = assignment;
  return {
    ...{ course_id: id, number, day, exercise: JSON.stringify(exercise), voided: 0, sheet, title },
    ...{ opens_at: opensAt, closes_at: closesAt, points, attempts, hint_cost: hintCost, grace_ms: graceMs },
    ...{ late: late ? JSON.stringify(late) : null, shared: shared ? JSON.stringify(shared) : null },
  };
}
