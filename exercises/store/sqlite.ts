import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { types } from "node:util";
import {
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

/**
 * Nearly every request writes to these tables, and waiting for the disk would hold up the event loop each time. Such a
 * write survives the death of the process, though not always that of the machine. All others wait for the disk.
 */
const UNSYNCED = /^insert into "(claims|controls|states)"/;

export function sqlite(path: string): Engine {
  return {
    name: "sqlite",
    dialect: {
      createDriver: () => new SqliteDriver({ database: async () => connect(path) }),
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

/** With no busy timeout, since that would stall the event loop: a busy database is an error, and the caller waits. */
function connect(path: string): SqliteDatabase {
  if (path !== ":memory:") mkdirSync(dirname(path), { recursive: true });
  const connection = new Libsql(path);
  // With secure_delete, a deleted student's rows are overwritten.
  connection.exec("pragma journal_mode = wal; pragma foreign_keys = on; pragma secure_delete = on");
  // A prepared statement holds native memory that the garbage collector does not weigh, so they are used again.
  const statements = new Map<string, SqliteStatement>();
  return {
    get inTransaction() {
      return connection.inTransaction;
    },
    prepare: (text) => {
      if (statements.size > KEPT_STATEMENTS) statements.clear();
      const statement = statements.get(text) ?? prepare(connection, text);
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

/**
 * libsql does not reset a prepared statement that finds the database busy, and the connection then keeps an old
 * snapshot and can never write again. So the write lock is always taken by `exec`, before any such statement runs.
 * Taking it as a transaction begins also keeps true what the transaction reads.
 */
function prepare(connection: Libsql.Database, text: string): SqliteStatement {
  const statement = connection.prepare(text);
  const begin = `pragma synchronous = ${UNSYNCED.test(text) ? "normal" : "full"}; begin immediate`;
  const lock = (): void => void connection.exec(begin);
  function locked<T>(step: () => T): T {
    if (connection.inTransaction || !/^(insert|update|delete)/.test(text)) return step();
    lock();
    try {
      const result = step();
      connection.exec("commit");
      return result;
    } finally {
      if (connection.inTransaction) connection.exec("rollback");
    }
  }
  return {
    reader: statement.reader,
    all: (values) => locked(() => statement.all(values)).map(withBuffers),
    iterate: (values) => statement.iterate(values),
    run: (values) => {
      if (text !== "begin") return locked(() => statement.run(values));
      lock();
      return { changes: 0, lastInsertRowid: 0 };
    },
  };
}

/** libsql gives bytes as an `ArrayBuffer`, where PostgreSQL's driver gives a `Buffer`. Only a `data` column has bytes. */
function withBuffers(row: unknown): unknown {
  const { data } = row as { data?: unknown };
  return types.isArrayBuffer(data) ? { ...(row as object), data: Buffer.from(data) } : row;
}
