/** Tables declared as data, for the migrations after the first. */
import type { ColumnDataType, CreateTableBuilder } from "kysely";
import type { Queries } from "../database.js";

type Columns = Readonly<Record<string, ColumnDataType>>;

export interface Table {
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
  files: { from: ["course_id", "id"], to: ["course_id", "id"] },
  quizzes: { from: ["quiz_id"], to: ["id"] },
};

export async function createTable(
  { schema }: Queries,
  name: string,
  { key, required, optional = {}, within = [] }: Table,
): Promise<void> {
  let table: CreateTableBuilder<string, string> = schema.createTable(name);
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
