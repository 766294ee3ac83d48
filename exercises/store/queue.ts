/** What waits for a marker, and who has what in hand. */
import { createHash } from "node:crypto";
import { inForce, overrules } from "../course/changes.js";
import type { Change } from "../course/class.js";
import type { Course } from "../course/course.js";
import type { Waiting, Whose } from "../course/written.js";
import { appealsIn } from "./appeals.js";
import type { Database, Queries } from "./database.js";
import { logOf, type Within } from "./work.js";

/** An answer that a marker has left untouched for this long goes to the next marker who asks. */
export const RESERVED_MS = 30 * 60_000;

export interface Taken {
  /** Undefined if there is nothing for this marker. */
  readonly next: Waiting | undefined;
  /** How many this marker has skipped, and how many other markers have in hand. */
  readonly skipped: number;
  readonly reserved: number;
}

export class Queue {
  constructor(private readonly database: Database) {}

  /** With those of void exercises. */
  waiting({ id }: Course): Promise<Waiting[]> {
    return this.database.run((db) => waitingIn(db, { course_id: id }));
  }

  /**
   * Reserves the marker's next answer or appeal: the one in their hand, or else the first that is free.
   * @param numbers The exercises to take it from, in order of preference.
   */
  take(course: Course, marker: string, numbers: readonly number[], at: number): Promise<Taken> {
    return this.database.transaction(async (db) => {
      await lockQueue(db, course);
      const within = { course_id: course.id };
      const wanted = (await waitingIn(db, within)).filter(
        ({ state, number, userId }) => state !== "held" && numbers.includes(number) && userId !== marker,
      );
      const skips = db.selectFrom("skips").select(["number", "user_id as userId"]);
      const skipped = new Set((await skips.where((eb) => eb.and({ ...within, marker })).execute()).map(keyOf));
      const holders = await holdersIn(db, course, at);
      const left = wanted.filter((one) => !skipped.has(keyOf(one)));
      const free = left.filter((one) => (holders.get(keyOf(one)) ?? marker) === marker);
      const first = numbers.find((number) => free.some((one) => one.number === number));
      const [next] = [
        ...free.filter((one) => holders.has(keyOf(one))),
        ...free
          .filter(({ number }) => number === first)
          .map((one) => ({ one, label: labelOf(course, one) }))
          .sort((a, b) => (a.label < b.label ? -1 : 1))
          .map(({ one }) => one),
      ];
      await reserve(db, course, marker, next, at);
      return { next, skipped: wanted.length - left.length, reserved: left.length - free.length };
    });
  }

  /** Reserves this one, unless another marker has it in hand. Says whether it did. */
  reserve(course: Course, marker: string, whose: Whose, at: number): Promise<boolean> {
    return this.database.transaction(async (db) => {
      await lockQueue(db, course);
      const isFree = ((await holdersIn(db, course, at)).get(keyOf(whose)) ?? marker) === marker;
      if (isFree) await reserve(db, course, marker, whose, at);
      return isFree;
    });
  }

  /** Whether no other marker has it in hand. */
  async isFreeFor(course: Course, marker: string, whose: Whose, at: number): Promise<boolean> {
    return ((await this.database.run((db) => holdersIn(db, course, at))).get(keyOf(whose)) ?? marker) === marker;
  }

  /** Leaves it to the other markers. */
  skip({ id }: Course, marker: string, { number, userId }: Whose, at: number): Promise<void> {
    const key = { course_id: id, number, user_id: userId, marker };
    return this.database.transaction(async (db) => {
      await db
        .deleteFrom("reservations")
        .where((eb) => eb.and(key))
        .execute();
      await db
        .insertInto("skips")
        .values({ ...key, at })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    });
  }

  async forgetSkips({ id }: Course, marker: string): Promise<void> {
    await this.database.run((db) =>
      db
        .deleteFrom("skips")
        .where((eb) => eb.and({ course_id: id, marker }))
        .execute(),
    );
  }
}

/** Stands for the student's name, and gives the order: the same for every marker, and another for each exercise. */
export function labelOf({ seed }: Course, { number, userId }: Whose): string {
  return createHash("sha256").update(`${seed} ${number} ${userId}`).digest("hex").toUpperCase();
}

function keyOf({ number, userId }: Whose): string {
  return `${number} ${userId}`;
}

/** Markers take turns under a lock on the course's row, which leaves its revision as it is. */
export async function lockQueue(db: Queries, { id }: Course): Promise<void> {
  await db
    .updateTable("courses")
    .set((eb) => ({ revision: eb.ref("revision") }))
    .where("id", "=", id)
    .execute();
}

async function holdersIn(db: Queries, { id }: Course, at: number): Promise<Map<string, string>> {
  const rows = await db
    .selectFrom("reservations")
    .select(["number", "user_id as userId", "marker"])
    .where("course_id", "=", id)
    .where("expires_at", ">", at)
    .execute();
  return new Map(rows.map((row) => [keyOf(row), row.marker]));
}

/** A marker has one answer in hand at a time. */
async function reserve(
  db: Queries,
  course: Course,
  marker: string,
  whose: Whose | undefined,
  at: number,
): Promise<void> {
  await db
    .deleteFrom("reservations")
    .where("course_id", "=", course.id)
    .where((eb) => eb("marker", "=", marker).or("expires_at", "<=", at))
    .execute();
  if (!whose) return;
  const key = { course_id: course.id, number: whose.number, user_id: whose.userId };
  await db
    .insertInto("reservations")
    .values({ ...key, marker, expires_at: at + RESERVED_MS })
    .execute();
}

export async function waitingIn(db: Queries, within: Within): Promise<Waiting[]> {
  const log = await logOf(db, within);
  const changes = inForce(log);
  const keysOf = (test: (change: Change) => boolean): Set<string> => new Set(changes.filter(test).map(keyOf));
  const [settled, accepted] = [keysOf(overrules), keysOf(({ kind }) => kind === "accept")];
  const rowsIn = (table: "answers" | "late_answers"): Promise<(Whose & { version: string })[]> =>
    db
      .selectFrom(table)
      .select(["number", "user_id as userId", "request_id as version"])
      .where((eb) => eb.and({ ...within, waiting: 1 }))
      .execute();
  const late = (await rowsIn("late_answers")).filter((one) => accepted.has(keyOf(one)));
  const answers = [...(await rowsIn("answers")), ...late].filter((one) => !settled.has(keyOf(one)));
  const held = await db
    .selectFrom("markings")
    .select(["number", "user_id as userId", "version"])
    .where((eb) => eb.and(within))
    .where("released_at", "is", null)
    .execute();
  const versions = new Map(held.map((one) => [keyOf(one), one.version]));
  const waiting = new Map<string, Waiting>();
  for (const { number, userId, settled } of await appealsIn(db, within, log)) {
    if (!settled) waiting.set(keyOf({ number, userId }), { number, userId, state: "appealed" });
  }
  // If an appealed answer has been changed since, the new answer is what waits.
  for (const { version, ...whose } of answers) {
    waiting.set(keyOf(whose), { ...whose, state: versions.get(keyOf(whose)) === version ? "held" : "unmarked" });
  }
  return [...waiting.values()];
}
