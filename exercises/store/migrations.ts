/** Numbered changes to the tables. A released migration is never edited: add one to the end of the list. */
import { sql } from "kysely";
import { InputError } from "../../prover/errors.js";
import type { Database, Queries } from "./database.js";

const MIGRATIONS: readonly ((db: Queries) => Promise<void>)[] = [createTables];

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
    const applied = await db.selectFrom("format").select("version").orderBy("version", "desc").executeTakeFirst();
    const version = applied?.version ?? 0;
    if (version > FORMAT) {
      throw new InputError(
        `The database was written by a newer binest (format ${version}; this one knows ${FORMAT}). Upgrade binest, or restore an older backup.`,
      );
    }
    for (let next = version + 1; next <= FORMAT; next++) {
      await MIGRATIONS[next - 1](db);
      await db.insertInto("format").values({ version: next }).execute();
    }
  });
}

async function createTables({ schema }: Queries): Promise<void> {
  await schema
    .createTable("claims")
    .addColumn("key", "text", (c) => c.primaryKey())
    .addColumn("token", "text", (c) => c.notNull())
    .addColumn("expires_at", "bigint", (c) => c.notNull())
    .execute();
  await schema
    .createTable("controls")
    .addColumn("id", "text", (c) => c.primaryKey())
    .addColumn("owner", "text")
    .addColumn("data", "text", (c) => c.notNull())
    .addColumn("expires_at", "bigint")
    .execute();
  await schema
    .createTable("states")
    .addColumn("owner", "text", (c) => c.notNull())
    .addColumn("channel", "text", (c) => c.notNull())
    .addColumn("name", "text", (c) => c.notNull())
    .addColumn("data", "text", (c) => c.notNull())
    .addColumn("version", "integer", (c) => c.notNull())
    .addColumn("expires_at", "bigint", (c) => c.notNull())
    .addPrimaryKeyConstraint("states_key", ["owner", "channel", "name"])
    .execute();
}
