/** The log of changes to marks. The changes in force are read from it, so no mark can change without a line in it. */
import type { Change, Effort } from "../course/class.js";
import type { Course } from "../course/course.js";
import type { Database } from "./database.js";
import { oneLine } from "./students.js";
import { effortFrom, inTurn, logOf, type Visit } from "./work.js";

export type Decision = Pick<Change, "kind" | "points" | "target">;

export interface Changed {
  readonly change: Change;
  /** This student's log on this exercise, up to the change. */
  readonly log: readonly Change[];
  readonly before: Effort;
  readonly after: Effort;
}

export class Changes {
  constructor(private readonly database: Database) {}

  /** Oldest first. */
  async list(
    { id }: Course,
    which: { number?: number; user_id?: string; request_id?: string } = {},
  ): Promise<Change[]> {
    const given = Object.fromEntries(Object.entries(which).filter(([, value]) => value !== undefined));
    const log = await this.database.run((db) => logOf(db, { course_id: id, ...given }));
    return log.sort((a, b) => a.at - b.at);
  }

  /**
   * Logs what `decide` makes of the student's work, which cannot change meanwhile. If it throws, nothing is stored. The
   * same request again logs nothing more.
   */
  make(
    visit: Visit,
    { by, reason }: Pick<Change, "by" | "reason">,
    decide: (effort: Effort) => Decision,
  ): Promise<Changed> {
    return inTurn(this.database, visit, async (db, key, rows) => {
      let step = rows.log.find(({ id }) => id === visit.requestId)?.step;
      if (step === undefined) {
        const { kind, points = null, target = null } = decide(effortFrom(rows));
        const author = { by_id: by.id, by_name: oneLine(by.name) || by.id, reason };
        step = rows.log.length + 1;
        await db
          .insertInto("changes")
          .values({ ...key, step, kind, points, target, request_id: visit.requestId, at: visit.at, ...author })
          .execute();
      }
      const log = (await logOf(db, key)).slice(0, step);
      const [before, after] = [log.slice(0, -1), log].map((lines) => effortFrom({ ...rows, log: lines }));
      return { change: log[step - 1], log, before, after };
    });
  }
}
