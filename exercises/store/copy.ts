/** Backups, and moving courses from one database to another. The source may be in use, and is never changed. */
import { existsSync, realpathSync } from "node:fs";
import { chmod, mkdir, mkdtemp, open, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type Kysely, sql } from "kysely";
import { InputError } from "../../prover/base/errors.js";
import { codeOf, type Database, type Queries } from "./database.js";
import { FORMAT, formatOf, migrate } from "./migrations.js";
import { KEYS } from "./schema.js";
import { connect, isPostgres, sqlitePath } from "./store.js";

/** How many of each were copied. */
export interface Copied {
  readonly courses: number;
  readonly answers: number;
}

type Row = Record<string, unknown>;
type AnyTables = Kysely<Record<string, Row>>;

const ROWS_A_QUERY = 1000;
/** A file may have 10 MB. */
const FILES_A_QUERY = 5;

/** Writes the database as it is at one moment to a SQLite file, which appears only once it is whole. */
export async function backUp(url: string, file: string): Promise<Copied> {
  if (!isPostgres(url) && existsSync(file) && realpathSync(file) === realpathSync(existingFile(url))) {
    throw new InputError("That file is the database itself. Name another file for the backup.");
  }
  await mkdir(dirname(file), { recursive: true });
  return inScratch(dirname(file), async (draft) => {
    await snapshot(url, draft);
    const copied = await using(draft, checkFormat, (database) => database.run(countOf));
    await chmod(draft, 0o600);
    const handle = await open(draft, "r+");
    await handle.sync().finally(() => handle.close());
    await rename(draft, file);
    return copied;
  });
}

/** Copies a SQLite file's content into another database, all or nothing, beside what that one has. */
export function moveInto(file: string, url: string): Promise<Copied> {
  return inScratch(tmpdir(), async (draft) => {
    await snapshot(file, draft);
    return using(draft, migrate, (source) => using(url, migrate, (target) => copy(source, target)));
  });
}

async function snapshot(url: string, file: string): Promise<void> {
  await using(isPostgres(url) ? url : existingFile(url), checkFormat, async (source) => {
    if (source.engine === "sqlite") return source.run((db) => sql`vacuum into ${file}`.execute(db));
    if ((await source.run(formatOf)) < FORMAT) {
      throw new InputError("The database is from an older binest. Back it up with that version, or with pg_dump.");
    }
    return using(file, migrate, (target) => copy(source, target));
  });
}

function existingFile(url: string): string {
  const path = sqlitePath(url);
  if (existsSync(path)) return path;
  throw new InputError(`There is no database at ${path}. Check the path, and run this in the bot's folder.`);
}

async function checkFormat(database: Database): Promise<void> {
  await database.run(formatOf).catch((error) => {
    const isForeign = error instanceof Error && (codeOf(error) === "42P01" || /no such table/.test(error.message));
    throw isForeign ? new InputError("That database holds nothing of binest's. Check its address or path.") : error;
  });
}

function copy(source: Database, target: Database): Promise<Copied> {
  return source.run((db) =>
    db
      .transaction()
      .setIsolationLevel("repeatable read")
      .execute((from) => target.transaction((to) => copyTables(from, to))),
  );
}

async function copyTables(from: Queries, to: Queries): Promise<Copied> {
  const leftOut = await clashingRehearsals(from, to);
  const counts = new Map<string, number>();
  for (const [table, key] of Object.entries(KEYS)) {
    for await (const page of pagesOf(from.withTables<Record<string, Row>>(), table, key)) {
      const rows = page.filter((row) => !leftOut.has(table === "courses" ? row.id : row.course_id));
      if (rows.length === 0) continue;
      const anyTables: AnyTables = to.withTables<Record<string, Row>>();
      await anyTables
        .insertInto(table)
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      counts.set(table, (counts.get(table) ?? 0) + rows.length);
    }
  }
  return { courses: counts.get("courses") ?? 0, answers: counts.get("answers") ?? 0 };
}

/** The ids of the rehearsal courses that the target has its own of. A clash of real courses stops the copy. */
async function clashingRehearsals(from: Queries, to: Queries): Promise<Set<unknown>> {
  const present = await to.selectFrom("courses").selectAll().execute();
  const clashing = (await from.selectFrom("courses").selectAll().execute()).filter(({ platform, server, channel }) =>
    present.some((other) => other.platform === platform && other.server === server && other.channel === channel),
  );
  const real = clashing.find(({ platform }) => platform !== "rehearsal");
  if (!real) return new Set(clashing.map(({ id }) => id));
  throw new InputError(
    `The target already has a course in ${real.platform} channel ${real.channel}, so nothing was copied. Use an empty database, or /course delete in that channel.`,
  );
}

async function* pagesOf(db: AnyTables, table: string, key: readonly string[]): AsyncGenerator<Row[]> {
  const columns = sql.join(key.map((column) => sql.ref(column)));
  const size = table === "file_contents" ? FILES_A_QUERY : ROWS_A_QUERY;
  const first = db.selectFrom(table).selectAll().orderBy(columns).limit(size);
  for (let page = await first.execute(); page.length > 0; ) {
    yield page;
    const last = sql.join(key.map((column) => page[page.length - 1][column]));
    page = await first.where(sql<boolean>`(${columns}) > (${last})`).execute();
  }
}

async function countOf(db: Queries): Promise<Copied> {
  const count = async (table: keyof Copied): Promise<number> =>
    (await db.selectFrom(table).select(db.fn.countAll<number>().as("rows")).executeTakeFirstOrThrow()).rows;
  return { courses: await count("courses"), answers: await count("answers") };
}

async function using<T>(url: string, firstStep: typeof migrate, use: (database: Database) => Promise<T>): Promise<T> {
  const database = await connect(url, firstStep);
  return use(database).finally(() => database.close());
}

/** Gives a file name in a new folder that only this user can read, and removes the folder afterwards. */
async function inScratch<T>(parent: string, use: (file: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(parent, ".binest-"));
  return use(join(folder, "copy.db")).finally(() => rm(folder, { recursive: true, force: true }));
}
