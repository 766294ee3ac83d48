/** Everything that the bot remembers, on SQLite or PostgreSQL through one set of queries. */
import { InputError } from "../../prover/base/errors.js";
import { Answers } from "./answers.js";
import { Appeals } from "./appeals.js";
import { Assignments } from "./assignments.js";
import { Changes } from "./changes.js";
import { Claims, Controls, States } from "./chat.js";
import { Courses } from "./courses.js";
import { Database, type Engine, StoreUnavailable } from "./database.js";
import { Files } from "./files.js";
import { HandIns } from "./handins.js";
import { Markings } from "./markings.js";
import { migrate } from "./migrations.js";
import { Plans } from "./plans.js";
import { Posts } from "./posts.js";
import { Queue } from "./queue.js";
import { Quizzes } from "./quizzes.js";
import { Students } from "./students.js";
import { Terms } from "./terms.js";

export interface StoreOptions {
  /** How long a query waits for a database that is away or busy, before it throws `StoreUnavailable`. */
  readonly patienceMs?: number;
}

export class Store {
  readonly claims: Claims;
  readonly controls: Controls;
  readonly states: States;
  readonly courses: Courses;
  readonly terms: Terms;
  readonly plans: Plans;
  readonly assignments: Assignments;
  readonly posts: Posts;
  readonly students: Students;
  readonly answers: Answers;
  readonly changes: Changes;
  readonly files: Files;
  readonly handIns: HandIns;
  readonly markings: Markings;
  readonly queue: Queue;
  readonly appeals: Appeals;
  readonly quizzes: Quizzes;

  constructor(readonly database: Database) {
    this.claims = new Claims(database);
    this.controls = new Controls(database);
    this.states = new States(database);
    this.courses = new Courses(database);
    this.terms = new Terms(database);
    this.plans = new Plans(database);
    this.assignments = new Assignments(database);
    this.posts = new Posts(database);
    this.students = new Students(database);
    this.answers = new Answers(database);
    this.changes = new Changes(database);
    this.files = new Files(database);
    this.handIns = new HandIns(database);
    this.markings = new Markings(database);
    this.queue = new Queue(database);
    this.appeals = new Appeals(database);
    this.quizzes = new Quizzes(database);
  }

  /** Rejects if the database does not answer. */
  async ping(): Promise<void> {
    await this.database.run((db) => db.selectFrom("format").select("version").execute());
  }

  /** Deletes what has expired. */
  async prune(at: Date): Promise<void> {
    for (const table of ["claims", "controls", "states", "quizzes", "files", "direct_messages"] as const) {
      await this.database.run((db) => db.deleteFrom(table).where("expires_at", "<", at.getTime()).execute());
    }
  }

  close(): Promise<void> {
    return this.database.close();
  }
}

/** Opens a SQLite file, `:memory:` or `postgres://…`, with its tables up to date. A failure is an `InputError`. */
export async function openStore(url: string, options?: StoreOptions): Promise<Store> {
  return new Store(await connect(url, migrate, options));
}

/** Connects, and takes a first step whose failure is explained like a failure to connect. */
export async function connect(
  url: string,
  firstStep: (database: Database) => Promise<void>,
  { patienceMs = 10_000 }: StoreOptions = {},
): Promise<Database> {
  const engine = await engineFor(url.trim());
  const database = new Database(engine, patienceMs);
  try {
    await firstStep(database);
    return database;
  } catch (thrown) {
    await database.close().catch(() => {});
    const error = thrown instanceof StoreUnavailable ? thrown.cause : thrown;
    throw error instanceof Error && !(error instanceof InputError) ? new InputError(engine.explain(error)) : error;
  }
}

export function isPostgres(url: string): boolean {
  return /^\s*postgres(ql)?:\/\//i.test(url);
}

/** The file that a SQLite address names. */
export function sqlitePath(url: string): string {
  const path = url.trim().replace(/^(sqlite3?|file):(\/\/)?/i, "");
  if (path === "" || /^[\w+]{2,}:\//.test(path)) {
    throw new InputError("DATABASE_URL must be the path of a SQLite file, or start with postgres://.");
  }
  return path;
}

async function engineFor(url: string): Promise<Engine> {
  if (isPostgres(url)) return (await import("./postgres.js")).postgres(url);
  return (await import("./sqlite.js")).sqlite(sqlitePath(url));
}
