/** Students' requests that the staff look at a mark again. */
import { InputError } from "../../prover/base/errors.js";
import { inForce, overrules } from "../course/changes.js";
import type { Change, Effort } from "../course/class.js";
import type { Course } from "../course/course.js";
import type { Appeal } from "../course/written.js";
import type { Database, Queries } from "./database.js";
import type { Tables, WorkKey } from "./schema.js";
import { oneLine } from "./students.js";
import { effortFrom, inTurn, logOf, type Visit, type Within } from "./work.js";

export const MOST_APPEALS = 3;
export const LONGEST_APPEAL = 1000;

export class Appeals {
  constructor(private readonly database: Database) {}

  /** Oldest first. */
  list({ id }: Course, which: { number?: number; user_id?: string } = {}): Promise<Appeal[]> {
    const within = { course_id: id, ...which };
    return this.database.run(async (db) => appealsIn(db, within, await logOf(db, within)));
  }

  /** Opens an appeal, or adds the reason to the one that is open. `allow` sees the student's work first, and may throw. */
  make(visit: Visit, reason: string, allow: (effort: Effort) => void): Promise<"opened" | "added"> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      const earlier = await appealsIn(db, key, rows.log);
      const open = earlier.find(({ settled }) => !settled);
      const whole = !open || open.reason.includes(reason) ? (open?.reason ?? reason) : `${open.reason}\n${reason}`;
      if (whole.length > LONGEST_APPEAL) {
        throw new InputError(`An appeal may have ${LONGEST_APPEAL} characters in all. Shorten it, and send it again.`);
      }
      if (open) {
        await db
          .updateTable("appeals")
          .set({ reason: whole })
          .where((eb) => eb.and({ ...key, round: open.round }))
          .execute();
        return "added";
      }
      allow(effortFrom(rows));
      if (earlier.length >= MOST_APPEALS) {
        throw new InputError(`You have appealed this mark ${MOST_APPEALS} times. Talk to your instructor about it.`);
      }
      const round = (earlier.at(-1)?.round ?? 0) + 1;
      const about = { request_id: visit.requestId, at: visit.at, reason, after_step: rows.log.length };
      await db
        .insertInto("appeals")
        .values({ ...key, round, ...about })
        .execute();
      return "opened";
    });
  }

  /** Deletes the open appeal, and says whether there was one. */
  withdraw(visit: Visit): Promise<boolean> {
    return inTurn(this.database, visit, async (db, key, { log }) => {
      const open = (await appealsIn(db, key, log)).filter(({ settled }) => !settled);
      for (const { round } of open) {
        await db
          .deleteFrom("appeals")
          .where((eb) => eb.and({ ...key, round }))
          .execute();
      }
      return open.length > 0;
    });
  }

  /** Closes the open appeal with no change to the mark, and says whether there was one. */
  dismiss(visit: Visit, by: Change["by"], reply: string): Promise<boolean> {
    return inTurn(this.database, visit, (db, key, { log }) => settleAppeal(db, key, log, { by, reply, at: visit.at }));
  }
}

export async function settleAppeal(
  db: Queries,
  key: WorkKey,
  log: readonly Change[],
  { by, reply, at }: NonNullable<Appeal["settled"]>,
): Promise<boolean> {
  const open = (await appealsIn(db, key, log)).filter(({ settled }) => !settled);
  for (const { round } of open) {
    await db
      .updateTable("appeals")
      .set({ settled_at: at, by_id: by.id, by_name: oneLine(by.name) || by.id, reply })
      .where((eb) => eb.and({ ...key, round }))
      .execute();
  }
  return open.length > 0;
}

export async function appealsIn(db: Queries, within: Within, log: readonly Change[]): Promise<Appeal[]> {
  const all = db.selectFrom("appeals").selectAll().orderBy("round");
  const rows = await all.where((eb) => eb.and(within)).execute();
  const decisions = inForce(log).filter((change) => overrules(change) || change.kind === "accept");
  return rows.map((row) => {
    const { number, user_id: userId, round, at, reason } = row;
    return { number, userId, round, at, reason, settled: outcomeOf(row, decisions) };
  });
}

/** A later change to the mark settles an appeal for as long as it is in force, so undoing it opens the appeal again. */
function outcomeOf(row: Tables["appeals"], decisions: readonly Change[]): Appeal["settled"] {
  if (row.settled_at !== null) {
    return { at: row.settled_at, by: { id: row.by_id ?? "", name: row.by_name ?? "" }, reply: row.reply ?? "" };
  }
  const decision = decisions.find(
    ({ number, userId, step }) => number === row.number && userId === row.user_id && step > row.after_step,
  );
  return decision && { at: decision.at, by: decision.by, reply: decision.reason };
}
