/** Numbered changes to the tables. A released migration is never edited: add one to the end of the list. */
import { sql } from "kysely";
import { InputError } from "../../prover/base/errors.js";
import type { Database, Engine, Queries } from "./database.js";
import { createTables } from "./migrations/1-tables.js";
import { addPlans } from "./migrations/2-plans.js";
import { addSheets } from "./migrations/3-sheets.js";

type Migration = (db: Queries, engine: Engine["name"]) => Promise<void>;

export const MIGRATIONS: readonly Migration[] = [createTables, addPlans, addSheets];

export const FORMAT = MIGRATIONS.length;

/** Any number that no other program uses as a PostgreSQL advisory lock. */
const MIGRATION_LOCK = 0x62696e65;

/** Brings the tables up to date in one transaction. Of two instances that start at once, the second waits. */
export function migrate(database: Database): Promise<void> {
  return database.transaction(async (db) => {
    if (database.engine === "postgres") await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(db);
    await db.schema
      .createTable("format")
      .ifNotExists()
      .addColumn("version", "integer", (c) => c.primaryKey())
      .execute();
    for (let next = (await formatOf(db)) + 1; next <= FORMAT; next++) {
      await MIGRATIONS[next - 1](db, database.engine);
      await db.insertInto("format").values({ version: next }).execute();
    }
  });
}

/** The number of the last migration that the database has had. Throws if this release does not know it. */
export async function formatOf(db: Queries): Promise<number> {
  const applied = await db.selectFrom("format").select("version").orderBy("version", "desc").executeTakeFirst();
  const version = applied?.version ?? 0;
  if (version <= FORMAT) return version;
  throw new InputError(
    `The database was written by a newer binest (format ${version}; this one knows ${FORMAT}). Upgrade binest, or restore an older backup.`,
  );
}
