/** Each course's plan, as one JSON text. It changes only together with the course's revision. */
import type { Course, Settings } from "../course/course.js";
import { firstPlan, PLAN, type Plan } from "../plan/plan.js";
import { reviseIfCurrent } from "./courses.js";
import type { Database, Queries } from "./database.js";

export class Plans {
  constructor(private readonly database: Database) {}

  read(course: Course): Promise<Plan> {
    return this.database.run((db) => readPlan(db, course));
  }

  /** Does nothing, and says so, if the course has changed since it was read. */
  save(course: Course, plan: Plan, logics: Readonly<Settings["logics"]> = course.settings.logics): Promise<boolean> {
    let isRetry = false;
    return this.database.transaction(async (db) => {
      // An earlier try may have taken effect though its reply was lost, and a change must not be made twice.
      if (!(await reviseIfCurrent(db, course))) return isRetry && (await textOf(db, course)) === JSON.stringify(plan);
      isRetry = true;
      const settings = JSON.stringify({ ...course.settings, logics });
      await db.updateTable("courses").set({ settings }).where("id", "=", course.id).execute();
      await writePlan(db, course, plan);
      return true;
    });
  }
}

async function textOf(db: Queries, { id }: Pick<Course, "id">): Promise<string | undefined> {
  return (await db.selectFrom("plans").select("plan").where("course_id", "=", id).executeTakeFirst())?.plan;
}

export async function readPlan(db: Queries, course: Course): Promise<Plan> {
  const text = await textOf(db, course);
  return text === undefined ? firstPlan() : PLAN.parse(JSON.parse(text));
}

export async function writePlan(db: Queries, { id }: Pick<Course, "id">, content: Plan): Promise<void> {
  const plan = JSON.stringify(content);
  await db
    .insertInto("plans")
    .values({ course_id: id, plan })
    .onConflict((conflict) => conflict.column("course_id").doUpdateSet({ plan }))
    .execute();
}
