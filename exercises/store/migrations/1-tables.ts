import type { ColumnDataType, CreateTableBuilder } from "kysely";
import type { Queries } from "../database.js";

type Columns = Readonly<Record<string, ColumnDataType>>;
type Builder = CreateTableBuilder<string, string>;

interface Table {
  /** The primary key, in order. */
  readonly key: Columns;
  readonly required?: Columns;
  readonly optional?: Columns;
  /** A row goes when the row that it belongs to in one of these tables goes. */
  readonly within?: readonly (keyof typeof REFERENCES)[];
}

const REFERENCES = {
  courses: { from: ["course_id"], to: ["id"] },
  assignments: { from: ["course_id", "number"], to: ["course_id", "number"] },
  students: { from: ["course_id", "user_id"], to: ["course_id", "user_id"] },
};

const TABLES: Readonly<Record<string, Table>> = {
  claims: { key: { key: "text" }, required: { token: "text", expires_at: "bigint" } },
  controls: { key: { id: "text" }, required: { data: "text" }, optional: { owner: "text", expires_at: "bigint" } },
  states: {
    key: { owner: "text", channel: "text", name: "text" },
    required: { data: "text", version: "integer", expires_at: "bigint" },
  },
  courses: {
    key: { id: "text" },
    required: {
      ...{ platform: "text", server: "text", channel: "text" },
      ...{ settings: "text", seed: "text", created_at: "bigint", revision: "integer" },
    },
  },
  queue: {
    key: { course_id: "text", key: "text" },
    required: { position: "integer", exercise: "text", skipped: "integer" },
    within: ["courses"],
  },
  assignments: {
    key: { course_id: "text", number: "integer" },
    required: {
      ...{ day: "text", exercise: "text", queued: "integer" },
      ...{ opens_at: "bigint", closes_at: "bigint", voided: "integer" },
    },
    within: ["courses"],
  },
  posts: {
    key: { course_id: "text", number: "integer", kind: "text" },
    required: { try_at: "bigint", tries: "integer" },
    optional: { first_try_at: "bigint", error: "text" },
    within: ["assignments"],
  },
  students: {
    key: { course_id: "text", user_id: "text" },
    required: { name: "text", hidden: "integer" },
    optional: { student_id: "text" },
    within: ["courses"],
  },
  extensions: {
    key: { course_id: "text", number: "integer", user_id: "text" },
    required: { due_at: "bigint" },
    within: ["assignments"],
  },
  hints: {
    key: { course_id: "text", user_id: "text", number: "integer", step: "integer" },
    required: { request_id: "text", at: "bigint" },
    within: ["assignments", "students"],
  },
  answers: {
    key: { course_id: "text", number: "integer", user_id: "text", attempt: "integer" },
    required: {
      ...{ request_id: "text", at: "bigint", text: "text", normal_form: "text" },
      ...{ marks: "double precision", bonus: "integer", hints: "integer", points: "integer" },
    },
    within: ["assignments", "students"],
  },
};

export async function createTables({ schema }: Queries): Promise<void> {
  for (const [name, { key, required, optional = {}, within = [] }] of Object.entries(TABLES)) {
    let table: Builder = schema.createTable(name);
    for (const [column, type] of Object.entries({ ...key, ...required })) {
      table = table.addColumn(column, type, (definition) => definition.notNull());
    }
    for (const [column, type] of Object.entries(optional)) table = table.addColumn(column, type);
    for (const parent of within) {
      const { from, to } = REFERENCES[parent];
      table = table.addForeignKeyConstraint(`${name}_${parent}`, from, parent, to, (link) => link.onDelete("cascade"));
    }
    await table.addPrimaryKeyConstraint(`${name}_key`, Object.keys(key)).execute();
  }
  const index = (name: string, table: string, columns: string[]) => schema.createIndex(name).on(table).columns(columns);
  await index("courses_place", "courses", ["platform", "server", "channel"]).unique().execute();
  await index("students_user", "students", ["user_id"]).execute();
  await index("controls_owner", "controls", ["owner"]).execute();
  await index("controls_expiry", "controls", ["expires_at"]).execute();
  // Scores are read from this index alone.
  await index("answers_scores", "answers", ["course_id", "user_id", "number", "points"]).execute();
}
