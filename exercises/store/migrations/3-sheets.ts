/** Format 3: answers that a person marks, with their files; appeals; late policies; earlier plans; direct messages. */
import { type ColumnDataType, sql } from "kysely";
import type { Engine, Queries } from "../database.js";
import { createTable, type Table } from "./table.js";

const WORK_KEY = { course_id: "text", number: "integer", user_id: "text" } as const;
const WORK = ["assignments", "students"] as const;

const tables = (bytes: ColumnDataType): Readonly<Record<string, Table>> => ({
  plan_versions: {
    key: { course_id: "text", revision: "integer" },
    required: { plan: "text", settings: "text" },
    within: ["courses"],
  },
  files: {
    key: { course_id: "text", id: "text" },
    required: { user_id: "text", place: "integer", type: "text", bytes: "integer", digest: "text", at: "bigint" },
    optional: { number: "integer", expires_at: "bigint" },
    within: WORK,
  },
  file_contents: { key: { course_id: "text", id: "text" }, required: { data: bytes }, within: ["files"] },
  rubrics: { key: { course_id: "text", number: "integer" }, required: { lines: "text" }, within: ["assignments"] },
  markings: {
    key: WORK_KEY,
    required: {
      ...{ version: "text", lines: "text", extra: "double precision", comment: "text" },
      ...{ by_id: "text", by_name: "text", at: "bigint" },
    },
    optional: { released_at: "bigint" },
    within: WORK,
  },
  reservations: { key: WORK_KEY, required: { marker: "text", expires_at: "bigint" }, within: WORK },
  skips: { key: { ...WORK_KEY, marker: "text" }, required: { at: "bigint" }, within: WORK },
  appeals: {
    key: { ...WORK_KEY, round: "integer" },
    required: { request_id: "text", at: "bigint", reason: "text", after_step: "integer" },
    optional: { settled_at: "bigint", by_id: "text", by_name: "text", reply: "text" },
    within: WORK,
  },
  direct_messages: {
    key: { key: "text" },
    required: {
      ...{ owner: "text", platform: "text", state: "text", tries: "integer" },
      ...{ queued_at: "bigint", due_at: "bigint", expires_at: "bigint" },
    },
    optional: { data: "text" },
  },
});

/** One with a default is required, and the rows that exist get the default. */
const COLUMNS: readonly [table: string, column: string, type: ColumnDataType, fallback?: number][] = [
  ["assignments", "grace_ms", "bigint", 0],
  ["assignments", "late", "text"],
  ["assignments", "shared", "text"],
  ["assignments", "solution_at", "bigint"],
  ["students", "allowance_ms", "bigint", 0],
  ["answers", "waiting", "integer", 0],
  ["answers", "late_percent", "double precision", 0],
  ["late_answers", "waiting", "integer", 0],
  ["late_answers", "late_percent", "double precision", 0],
];

const INDEXES: readonly [name: string, table: string, columns: string[]][] = [
  ["files_work", "files", ["course_id", "user_id", "number"]],
  ["direct_messages_owner", "direct_messages", ["owner"]],
  ["direct_messages_due", "direct_messages", ["platform", "state", "due_at"]],
  // Scores are read from this index alone.
  ["answers_scores", "answers", ["course_id", "user_id", "number", "points", "waiting", "late_percent"]],
];

export async function addSheets(db: Queries, engine: Engine["name"]): Promise<void> {
  const { schema } = db;
  const isPostgres = engine === "postgres";
  for (const [name, table] of Object.entries(tables(isPostgres ? "bytea" : "blob"))) await createTable(db, name, table);
  for (const [table, column, type, fallback] of COLUMNS) {
    await schema
      .alterTable(table)
      .addColumn(column, type, (added) => (fallback === undefined ? added : added.notNull().defaultTo(fallback)))
      .execute();
  }
  await schema.dropIndex("answers_scores").execute();
  // A rubric's sum and a person's mark may have decimals. SQLite keeps those in an integer column as they are.
  for (const table of isPostgres ? ["assignments", "answers", "late_answers"] : []) {
    await schema
      .alterTable(table)
      .alterColumn("points", (points) => points.setDataType("double precision"))
      .execute();
  }
  for (const [name, table, columns] of INDEXES) await schema.createIndex(name).on(table).columns(columns).execute();
  await sql`
    update assignments set solution_at = closes_at
    where voided = 0 and not exists (
      select 1 from posts where posts.course_id = assignments.course_id and posts.number = assignments.number
    )`.execute(db);
}
