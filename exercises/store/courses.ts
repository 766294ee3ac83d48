import { randomBytes } from "node:crypto";
import type { SelectQueryBuilder, UpdateQueryBuilder, UpdateResult } from "kysely";
import type { Place } from "../core/place.js";
import { type Course, SETTINGS, type Settings } from "../course/course.js";
import { hasGlobalIds, type Person } from "./chat.js";
import type { Database, Queries } from "./database.js";
import type { Tables } from "./schema.js";

export class Courses {
  constructor(private readonly database: Database) {}

  async at({ platform, server, channel }: Place): Promise<Course | undefined> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("courses")
        .selectAll()
        .where((eb) => eb.and({ platform, server, channel, ended_at: 0 }))
        .executeTakeFirst(),
    );
    return row && courseFrom(row);
  }

  async on(platform: Place["platform"]): Promise<Course[]> {
    const rows = await this.database.run((db) =>
      db.selectFrom("courses").selectAll().where("platform", "=", platform).where("ended_at", "=", 0).execute(),
    );
    return rows.map(courseFrom);
  }

  /** The earlier terms in this course's channel, oldest first. Each can be read like any course. */
  async archived({ place: { platform, server, channel } }: Course): Promise<Course[]> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom("courses")
        .selectAll()
        .where((eb) => eb.and({ platform, server, channel }))
        .where("ended_at", "<>", 0)
        .orderBy("term")
        .execute(),
    );
    return rows.map(courseFrom);
  }

  /** The courses, in any channel, that have this person as a student. */
  async takenBy(person: Person): Promise<Course[]> {
    const rows = await this.database.run((db) =>
      coursesNear(db, person)
        .innerJoin("students", "students.course_id", "courses.id")
        .where("students.user_id", "=", person.userId)
        .where("ended_at", "=", 0)
        .selectAll("courses")
        .execute(),
    );
    return rows.map(courseFrom);
  }

  /** Does nothing if the channel has a course. */
  async create(course: Omit<Course, "id" | "revision" | "term">): Promise<void> {
    const row = courseRow({ ...course, term: 1 });
    await this.database.run((db) =>
      db
        .insertInto("courses")
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .execute(),
    );
  }

  /** `change` sees the latest settings, so two instructors' changes both hold. If it throws, nothing changes. */
  change(course: Course, change: (settings: Settings) => Partial<Settings>): Promise<Course> {
    return this.database.transaction(async (db) => {
      const latest = await revise(db, course);
      const settings = { ...latest.settings, ...change(latest.settings) };
      await db.updateTable("courses").set("settings", JSON.stringify(settings)).where("id", "=", course.id).execute();
      return { ...latest, settings };
    });
  }

  /** From now on no post is due for a time before `at`, unless the course has posted something already. */
  startAt(course: Course, at: number): Promise<Course> {
    return this.database.transaction(async (db) => {
      const latest = await revise(db, course);
      const posted = await db
        .selectFrom("assignments")
        .select("number")
        .where("course_id", "=", course.id)
        .limit(1)
        .execute();
      if (posted.length > 0) return latest;
      await db.updateTable("courses").set({ created_at: at }).where("id", "=", course.id).execute();
      return { ...latest, createdAt: at };
    });
  }

  /** With its earlier terms, and all their exercises, students and answers. */
  async delete({ place: { platform, server, channel } }: Course): Promise<void> {
    await this.database.run((db) =>
      db
        .deleteFrom("courses")
        .where((eb) => eb.and({ platform, server, channel }))
        .execute(),
    );
  }
}

/** The courses, of any term, in which this person's id means this person. */
export function coursesNear(db: Queries, { place }: Person): SelectQueryBuilder<Tables, "courses", object> {
  const courses = db.selectFrom("courses").where("platform", "=", place.platform);
  return hasGlobalIds(place) ? courses : courses.where("server", "=", place.server);
}

/** Locks the course until the transaction ends, and counts a change. */
export async function revise(db: Queries, { id }: Course): Promise<Course> {
  return courseFrom(await counting(db, id).returningAll().executeTakeFirstOrThrow());
}

/** Like `revise`, but only if nothing has changed since `course` was read. Says whether it did. */
export async function reviseIfCurrent(db: Queries, { id, revision }: Course): Promise<boolean> {
  return (await counting(db, id).where("revision", "=", revision).executeTakeFirst()).numUpdatedRows > 0;
}

function counting(db: Queries, id: string): UpdateQueryBuilder<Tables, "courses", "courses", UpdateResult> {
  return db
    .updateTable("courses")
    .set((eb) => ({ revision: eb("revision", "+", 1) }))
    .where("id", "=", id);
}

export function courseRow({
  place,
  settings,
  seed,
  createdAt,
  term,
}: Omit<Course, "id" | "revision">): Tables["courses"] {
  const { platform, server, channel } = place;
  const fresh = { id: randomBytes(6).toString("base64url"), revision: 0, ended_at: 0 };
  return { ...fresh, platform, server, channel, settings: JSON.stringify(settings), seed, created_at: createdAt, term };
}

function courseFrom(row: Tables["courses"]): Course {
  const { id, platform, server, channel, seed, revision, term } = row;
  const settings = SETTINGS.parse(JSON.parse(row.settings));
  const times = { createdAt: row.created_at, endedAt: row.ended_at || undefined };
  return { id, place: { platform, server, channel }, settings, seed, revision, term, ...times };
}
