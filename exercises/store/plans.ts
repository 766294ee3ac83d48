/** Each course's plan, as one JSON text, and its last few versions. It changes only together with the course's revision. */
import { type Course, SETTINGS } from "../course/course.js";
import { firstPlan, PLAN, type Plan, type PlanVersion } from "../plan/plan.js";
import { reviseIfCurrent } from "./courses.js";
import type { Database, Queries } from "./database.js";

export const VERSIONS_KEPT = 20;

export class Plans {
  constructor(private readonly database: Database) {}

  read(course: Course): Promise<Plan> {
    return this.database.run((db) => readPlan(db, course));
  }

  /** The plan as it was when the course had this revision, if that is one of the last few that were replaced. */
  async version({ id }: Course, revision: number): Promise<PlanVersion | undefined> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("plan_versions")
        .select(["plan", "settings"])
        .where((eb) => eb.and({ course_id: id, revision }))
        .executeTakeFirst(),
    );
    if (!row) return undefined;
    const { logics, notation, systems } = SETTINGS.parse(JSON.parse(row.settings));
    return { plan: PLAN.parse(JSON.parse(row.plan)), logics, notation, systems };
  }

  /**
   * Keeps the plan that this replaces as the version of the course's revision. Does nothing, and says so, if the course
   * has changed since it was read.
   */
  save(course: Course, plan: Plan, said: Partial<Omit<PlanVersion, "plan">> = {}): Promise<boolean> {
    const {
      logics = course.settings.logics,
      notation = course.settings.notation,
      systems = course.settings.systems,
    } = said;
    let isRetry = false;
    return this.database.transaction(async (db) => {
      // An earlier try may have taken effect though its reply was lost, and a change must not be made twice.
      if (!(await reviseIfCurrent(db, course))) return isRetry && (await textOf(db, course)) === JSON.stringify(plan);
      isRetry = true;
      await keepVersion(db, course);
      const settings = JSON.stringify({ ...course.settings, logics, notation, systems });
      await db.updateTable("courses").set({ settings }).where("id", "=", course.id).execute();
      await writePlan(db, course, plan);
      return true;
    });
  }
}

async function keepVersion(db: Queries, course: Course): Promise<void> {
  const { id, revision, settings } = course;
  const { logics, notation, systems } = settings;
  const plan = (await textOf(db, course)) ?? JSON.stringify(firstPlan());
  await db
    .insertInto("plan_versions")
    .values({ course_id: id, revision, plan, settings: JSON.stringify({ logics, notation, systems }) })
    .execute();
  const kept = db.selectFrom("plan_versions").select("revision").where("course_id", "=", id);
  await db
    .deleteFrom("plan_versions")
    .where("course_id", "=", id)
    .where("revision", "not in", kept.orderBy("revision", "desc").limit(VERSIONS_KEPT))
    .execute();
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
