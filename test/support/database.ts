import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";
import { openStore, type StoreOptions } from "../../exercises/store/store.js";
import { needs } from "./needs.js";

const SERVER = process.env.TEST_POSTGRES_URL ?? "";

export const hasPostgres = () => needs("PostgreSQL (TEST_POSTGRES_URL)", SERVER);

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "binest-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function scratchSqlite() {
  return join(scratchFolder(), "binest.db");
}

/** The address of an empty schema that is dropped when the test ends. */
export async function scratchPostgres() {
  const schema = `test_${randomBytes(8).toString("hex")}`;
  await administer(`create schema ${schema}`);
  onTestFinished(() => administer(`drop schema ${schema} cascade`));
  const url = new URL(SERVER);
  url.searchParams.set("options", `-c search_path=${schema}`);
  return url.href;
}

async function administer(statement: string) {
  const client = new pg.Client(SERVER);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** For `describe.each`: each engine that is at hand, with the way to get an empty database of it. */
export function engines() {
  return [
    { engine: "SQLite", scratch: scratchSqlite },
    ...(hasPostgres() ? [{ engine: "PostgreSQL", scratch: scratchPostgres }] : []),
  ];
}

/** A store that is closed when the test ends. */
export async function storeAt(url: string, options?: StoreOptions) {
  const store = await openStore(url, options);
  onTestFinished(() => store.close());
  return store;
}
