import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import {
  CompiledQuery,
  type DatabaseConnection,
  SqliteAdapter,
  type SqliteDatabase,
  SqliteDriver,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type SqliteStatement,
} from "kysely";
import Libsql from "libsql";
import { codeOf, type Engine } from "./database.js";

const KEPT_STATEMENTS = 200;

export function sqlite(path: string): Engine {
  return {
    name: "sqlite",
    dialect: {
      createDriver: () => new WritingDriver({ database: async () => connect(path) }),
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
    isPassing: (error) => /^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(codeOf(error)),
    explain: (error) => {
      if (/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))) {
        return `${path} is not a sound SQLite database. Set DATABASE_URL to another file, or restore a backup.`;
      }
      if (codeOf(error).startsWith("SQLITE_BUSY"))
        return `Another program keeps ${path} locked. Close it and try again.`;
      return `The database file ${path} cannot be opened (${error.message}). Set DATABASE_URL to a file, in a folder that the bot may write to.`;
    },
  };
}

/** Takes the write lock at the start, so that what a transaction reads stays true until it ends. */
class WritingDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw("begin immediate"));
  }
}

/** With no busy timeout, since that would stall the event loop: a busy database is an error, and the caller waits. */
function connect(path: string): SqliteDatabase {
  if (path !== ":memory:") mkdirSync(dirname(path), { recursive: true });
  const connection = new Libsql(path);
  // synchronous: a commit is on disk before it is acknowledged. secure_delete: deleted rows are overwritten.
  connection.exec(
    "pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on; pragma secure_delete = on",
  );
  // A prepared statement holds native memory that the garbage collector does not weigh, so they are used again.
  const statements = new Map<string, SqliteStatement>();
  return {
    get inTransaction() {
      return connection.inTransaction;
    },
    prepare: (text) => {
      if (statements.size > KEPT_STATEMENTS) statements.clear();
      const statement = statements.get(text) ?? connection.prepare(text);
      statements.set(text, statement);
      return statement;
    },
    close: () => {
      // The file alone then holds everything, for whoever copies it.
      connection.exec("pragma wal_checkpoint(truncate)");
      statements.clear();
      connection.close();
    },
  };
}
