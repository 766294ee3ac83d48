/** Format 2: plans, terms, an exercise's own points, changes to marks, and quizzes. */
import { type ColumnDataType, type Kysely, sql } from "kysely";
import type { Queries } from "../database.js";
import { type Format1, queuesToPlans } from "./2-queue.js";
import { createTable, type Table } from "./table.js";

const WORK_KEY = { course_id: "text", number: "integer", user_id: "text" } as const;

const TABLES: Readonly<Record<string, Table>> = {
  plans: { key: { course_id: "text" }, required: { plan: "text" }, within: ["courses"] },
  changes: {
    key: { course_id: "text", user_id: "text", number: "integer", step: "integer" },
    required: { kind: "text", request_id: "text", at: "bigint", by_id: "text", by_name: "text", reason: "text" },
    optional: { points: "double precision", target: "integer" },
    within: ["assignments", "students"],
  },
  late_answers: {
    key: { ...WORK_KEY, attempt: "integer" },
    required: {
      ...{ request_id: "text", at: "bigint", text: "text", normal_form: "text" },
      ...{ marks: "double precision", bonus: "integer", hints: "integer", points: "integer" },
    },
    optional: { mistake: "text" },
    within: ["assignments", "students"],
  },
  quizzes: {
    key: { id: "text" },
    required: {
      ...{ platform: "text", server: "text", channel: "text" },
      ...{ data: "text", closes_at: "bigint", tries: "integer", expires_at: "bigint" },
    },
    optional: { try_at: "bigint", counts: "text" },
  },
  votes: { key: { quiz_id: "text", voter: "text" }, required: { choice: "text" }, within: ["quizzes"] },
};

/** One with a default is required, and the rows that exist get the default. */
const COLUMNS: readonly [table: string, column: string, type: ColumnDataType, fallback?: number][] = [
  ["courses", "term", "integer", 1],
  ["courses", "ended_at", "bigint", 0],
  ["assignments", "points", "integer", 10],
  ["assignments", "attempts", "integer", 3],
  ["assignments", "hint_cost", "integer", 2],
  ["assignments", "sheet", "integer"],
  ["assignments", "title", "text"],
  ["answers", "mistake", "text"],
  ["students", "remind", "integer"],
];

export async function addPlans(db: Queries): Promise<void> {
  const { schema } = db;
  for (const [name, table] of Object.entries(TABLES)) await createTable(db, name, table);
  for (const [table, column, type, fallback] of COLUMNS) {
    await schema
      .alterTable(table)
      .addColumn(column, type, (added) => (fallback === undefined ? added : added.notNull().defaultTo(fallback)))
      .execute();
  }
  await sql`
    update assignments set attempts = 1
    where exercise like '%"kind":"classify"%' or exercise like '%"kind":"frames"%'`.execute(db);
  await queuesToPlans(db as unknown as Kysely<Format1>);
  await schema.dropTable("queue").execute();
  await schema.alterTable("assignments").dropColumn("queued").execute();
  await schema.dropIndex("courses_place").execute();
  const place = ["platform", "server", "channel", "ended_at"];
  await schema.createIndex("courses_place").on("courses").columns(place).unique().execute();
}
