/** The fixtures of released formats, put into a database of either engine. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { sql } from "kysely";
import { MIGRATIONS } from "../../../exercises/store/migrations.js";
import { KEYS } from "../../../exercises/store/schema.js";
import { connect } from "../../../exercises/store/store.js";

/** Each after those that it refers to. Only format 1 has a queue. */
const TABLES = ["format", ...Object.keys(KEYS), "queue"];

export function dumpOf(name: string) {
  return readFileSync(new URL(`${name}.sql`, import.meta.url), "utf8").split("\n");
}

const rowsIn = (dump: string[], table: string) => dump.filter((line) => line.startsWith(`INSERT INTO "${table}"`));

/** Fills an empty database with the fixture's rows, and then runs these statements. */
export async function restore(dump: string[], url: string, ...statements: string[]) {
  const database = await connect(url, (empty) =>
    empty.transaction(async (db) => {
      for (const migration of MIGRATIONS.slice(0, rowsIn(dump, "format").length)) await migration(db, empty.engine);
      const rows = TABLES.flatMap((table) => rowsIn(dump, table)).map((row) =>
        empty.engine === "postgres" ? row.replace(/,X'/, ",'\\x") : row,
      );
      for (const statement of ["create table format (version integer primary key)", ...rows, ...statements]) {
        await sql.raw(statement).execute(db);
      }
    }),
  );
  await database.close();
  return url;
}

/** The rows of the fixture's tables as they are now, with no migration. */
export async function rowsAt(dump: string[], url: string) {
  const database = await connect(url, async () => {});
  const all: string[] = [];
  for (const table of TABLES.filter((name) => dump.some((line) => line.startsWith(`CREATE TABLE "${name}"`)))) {
    const { rows } = await database.run((db) => sql`select * from ${sql.table(table)}`.execute(db));
    all.push(...rows.map((row) => JSON.stringify(row)).sort());
  }
  await database.close();
  return all;
}

/** Migrates in another process, which dies just before the statement that matches. Gives the signal that ended it. */
export function killedAt(url: string, statement: string) {
  return spawnSync(process.execPath, [fileURLToPath(new URL("killed.mjs", import.meta.url)), url, statement]).signal;
}
