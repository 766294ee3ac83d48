/** The end of one term and the start of the next. */
import type { Course } from "../course/course.js";
import type { Plan } from "../plan/plan.js";
import { courseRow, reviseIfCurrent } from "./courses.js";
import type { Database, Queries } from "./database.js";
import { batches } from "./database.js";
import { writePlan } from "./plans.js";

/** Later than any deadline. */
const NEVER_AGAIN = 8_640_000_000_000_000;

export class Terms {
  constructor(private readonly database: Database) {}

  /**
   * Archives the course, and puts a new one with no students in its channel. Does nothing, and says so, if the course
   * has changed since it was read.
   */
  start(old: Course, next: Pick<Course, "settings" | "seed" | "createdAt">, plan: Plan, at: number): Promise<boolean> {
    const row = courseRow({ ...next, place: old.place, term: old.term + 1 });
    return this.database.transaction(async (db) => {
      if (!(await reviseIfCurrent(db, old))) return false;
      const terms = db
        .selectFrom("courses")
        .select("ended_at")
        .where((eb) => eb.and({ ...placeOf(old) }));
      // The terms of a channel differ by their ends, even where a rehearsal stops the clock.
      const ended = Math.max(at, ...(await terms.execute()).map(({ ended_at }) => ended_at + 1));
      await db.updateTable("courses").set({ ended_at: ended }).where("id", "=", old.id).execute();
      await db.deleteFrom("posts").where("course_id", "=", old.id).execute();
      await db
        .updateTable("assignments")
        .set({ closes_at: at })
        .where("course_id", "=", old.id)
        .where("closes_at", ">", at)
        .execute();
      await db
        .updateTable("extensions")
        .set({ due_at: at })
        .where("course_id", "=", old.id)
        .where("due_at", ">", at)
        .execute();
      // No grace, late day or allowance keeps an exercise of an archived term open.
      await db.updateTable("assignments").set({ solution_at: NEVER_AGAIN }).where("course_id", "=", old.id).execute();
      await expireControls(db, old);
      await db.insertInto("courses").values(row).execute();
      await writePlan(db, row, plan);
      return true;
    });
  }
}

function placeOf({ place: { platform, server, channel } }: Course): Course["place"] {
  return { platform, server, channel };
}

/** Numbers start again, so an old button that names an exercise would spend a hint or an attempt on another. */
async function expireControls(db: Queries, course: Course): Promise<void> {
  const { platform, server, channel } = course.place;
  const rows = await db
    .selectFrom("controls")
    .select(["id", "data"])
    .where("data", "like", `%"channel":${JSON.stringify(channel)}%`)
    .where("data", "like", '%"exercise"%')
    .execute();
  const stale = rows.filter(({ data }) => {
    const { place } = JSON.parse(data);
    return place.platform === platform && place.server === server && place.channel === channel;
  });
  for (const batch of batches(stale.map(({ id }) => id)))
    await db.deleteFrom("controls").where("id", "in", batch).execute();
}
