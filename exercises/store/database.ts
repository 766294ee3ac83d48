/** A connection to either engine that rides out a short absence. */
import { setTimeout as sleep } from "node:timers/promises";
import { type Dialect, Kysely } from "kysely";
import { InputError } from "../../prover/base/errors.js";
import type { Tables } from "./schema.js";

export type Queries = Kysely<Tables>;

/** What differs between SQLite and PostgreSQL. */
export interface Engine {
  readonly name: "sqlite" | "postgres";
  readonly dialect: Dialect;
  /** Whether the same work may succeed a moment later. */
  isPassing(error: Error): boolean;
  /** Why the database could not be opened, and what to do, with no password in it. */
  explain(error: Error): string;
}

/** The database stayed away for longer than a request can wait. */
export class StoreUnavailable extends InputError {
  override readonly name = "StoreUnavailable";

  constructor(override readonly cause: Error) {
    super("The bot cannot reach its database just now. Send that again in a minute.");
  }
}

const LONGEST_PAUSE_MS = 500;

export class Database {
  readonly engine: Engine["name"];
  private readonly queries: Queries;

  constructor(
    private readonly driver: Engine,
    private readonly patienceMs: number,
  ) {
    this.engine = driver.name;
    this.queries = new Kysely({ dialect: withoutNul(driver.dialect) });
  }

  /** The work may run again even after it took effect, if the reply was lost, so it must be safe to repeat. */
  async run<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    const giveUp = performance.now() + this.patienceMs;
    for (let pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        return await work(this.queries);
      } catch (error) {
        if (!(error instanceof Error && this.driver.isPassing(error))) throw error;
        if (performance.now() > giveUp) throw new StoreUnavailable(error);
        await sleep(pause);
      }
    }
  }

  /** Like `run`, all or nothing. Inside it, use only the `db` that it gives: SQLite has one connection. */
  transaction<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    return this.run((db) => db.transaction().execute(work));
  }

  close(): Promise<void> {
    return this.queries.destroy();
  }
}

/** SQLite cuts text short at a NUL character and PostgreSQL refuses it, so neither is sent one. */
function withoutNul(dialect: Dialect): Dialect {
  const clean = (value: unknown): unknown => (typeof value === "string" ? value.replaceAll("\0", "") : value);
  return {
    ...dialect,
    createQueryCompiler: () => {
      const compiler = dialect.createQueryCompiler();
      return {
        compileQuery: (node, id) => {
          const query = compiler.compileQuery(node, id);
          return { ...query, parameters: query.parameters.map(clean) };
        },
      };
    },
  };
}

export function codeOf(error: Error): string {
  return "code" in error ? String(error.code) : "";
}

/** Slices that keep a statement within both engines' limits on parameters. */
export function batches<T>(items: readonly T[], size = 500): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
