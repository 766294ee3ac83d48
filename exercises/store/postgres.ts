import { PostgresAdapter, PostgresDriver, PostgresIntrospector, PostgresQueryCompiler } from "kysely";
import pg from "pg";
import { codeOf, type Engine } from "./database.js";
import { addressesFor, isTlsMismatch, tlsCure } from "./tls.js";

/** Network faults; SQLSTATE for a lost connection, a shutdown or start-up, a deadlock, a full server and a standby. */
const PASSING_CODES =
  /^(E(CONN\w+|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN)|08...|57P0[1235]|40001|40P01|53300|25006|25P03)$/;
/** The driver's own errors have no code. */
const PASSING_MESSAGES = /connection terminated|not queryable|timeout exceeded when trying to connect|read timeout/i;

const CURES: Readonly<Record<string, string>> = {
  "28P01": "Check the user and password in DATABASE_URL.",
  "28000": "Check the user in DATABASE_URL, and that the server lets it connect from here.",
  "3D000": "Create that database first (createdb NAME).",
  "42P07": "Another program has tables there. Give binest a database of its own.",
  "42501": "Make the user in DATABASE_URL the owner of the database.",
};

export function postgres(url: string): Engine {
  return {
    name: "postgres",
    dialect: {
      createDriver: () => new PostgresDriver({ pool: () => firstThatConnects(addressesFor(url)) }),
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (db) => new PostgresIntrospector(db),
    },
    isPassing: (error) => PASSING_CODES.test(codeOf(error)) || PASSING_MESSAGES.test(error.message),
    explain: (error) => {
      const cure =
        tlsCure(error) ?? CURES[codeOf(error)] ?? "Check that the server is running, and the address in DATABASE_URL.";
      return `The PostgreSQL database cannot be opened (${error.message || codeOf(error)}). ${cure}`;
    },
  };
}

/** Of two ways to connect, the second is for a server that turns the first away. */
async function firstThatConnects([first, second]: readonly string[]): Promise<pg.Pool> {
  const pool = createPool(first);
  if (!second) return pool;
  try {
    (await pool.connect()).release();
    return pool;
  } catch (error) {
    await pool.end();
    if (error instanceof Error && isTlsMismatch(error)) return createPool(second);
    throw error;
  }
}

function createPool(url: string): pg.Pool {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    keepAlive: true,
    connectionTimeoutMillis: 5_000,
    query_timeout: 60_000,
    // An instance that is cut off in the middle of a transaction must not keep its locks from the others.
    onConnect: (client) => client.query("set idle_in_transaction_session_timeout = '30s'"),
  });
  // A dropped connection fails its next query, which is retried. Unheard, these events would end the process.
  const ignore = (): void => {};
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  return pool;
}
