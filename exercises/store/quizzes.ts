/** Live questions and their votes. Who voted for what is kept only until the quiz closes. */
import type { Place } from "../core/place.js";
import { ownerKey, type Person } from "./chat.js";
import type { Database, Queries } from "./database.js";
import type { Tables } from "./schema.js";

export interface Quiz {
  readonly id: string;
  readonly place: Place;
  /** The question, as its feature wrote it. */
  readonly data: unknown;
  readonly closesAt: number;
  /** How often the post of its results has been tried. */
  readonly tries: number;
  /** The votes for each choice, once it has closed. */
  readonly counts?: Readonly<Record<string, number>>;
}

const KEPT_MS = 30 * 86_400_000;

export class Quizzes {
  constructor(private readonly database: Database) {}

  async open({ id, place, data, closesAt }: Omit<Quiz, "tries" | "counts">): Promise<void> {
    const { platform, server, channel } = place;
    const times = { closes_at: closesAt, try_at: closesAt, expires_at: closesAt + KEPT_MS };
    await this.database.run((db) =>
      db
        .insertInto("quizzes")
        .values({ id, platform, server, channel, data: JSON.stringify(data), tries: 0, ...times })
        .onConflict((conflict) => conflict.doNothing())
        .execute(),
    );
  }

  /** The channel's quiz with this id, or the one that ends or ended last. */
  async at({ platform, server, channel }: Place, id?: string): Promise<Quiz | undefined> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("quizzes")
        .selectAll()
        .where((eb) => eb.and({ platform, server, channel, ...(id !== undefined && { id }) }))
        .orderBy("closes_at", "desc")
        .executeTakeFirst(),
    );
    return row && quizFrom(row);
  }

  /** The channel's quizzes whose votes have not been counted, the first to end first. */
  async running({ platform, server, channel }: Place): Promise<Quiz[]> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom("quizzes")
        .selectAll()
        .where((eb) => eb.and({ platform, server, channel }))
        .where("counts", "is", null)
        .orderBy("closes_at")
        .execute(),
    );
    return rows.map(quizFrom);
  }

  /** Drops a quiz with its votes. Says whether it was still running. */
  cancel({ id }: Quiz): Promise<boolean> {
    return this.database.transaction(async (db) => {
      if ((await locked(db, id))?.counts !== null) return false;
      await db.deleteFrom("votes").where("quiz_id", "=", id).execute();
      await db.deleteFrom("quizzes").where("id", "=", id).execute();
      return true;
    });
  }

  /** Takes the place of their earlier vote. Says whether the quiz was still open. */
  vote({ id }: Quiz, voter: Person, choice: string, at: number): Promise<boolean> {
    return this.database.transaction(async (db) => {
      const row = await locked(db, id);
      if (row?.counts !== null || row.closes_at <= at) return false;
      await db
        .insertInto("votes")
        .values({ quiz_id: id, voter: ownerKey(voter), choice })
        .onConflict((conflict) => conflict.columns(["quiz_id", "voter"]).doUpdateSet({ choice }))
        .execute();
      return true;
    });
  }

  /** Those whose results are to be posted. */
  async due(platform: Place["platform"], at: number): Promise<Quiz[]> {
    const rows = await this.database.run((db) =>
      db.selectFrom("quizzes").selectAll().where("platform", "=", platform).where("try_at", "<=", at).execute(),
    );
    return rows.map(quizFrom);
  }

  /**
   * Ends the voting, and takes the post of the results until `leaseEnd`. Of several callers that read the quiz at the
   * same time, one gets it and the rest undefined.
   */
  close({ id, tries }: Quiz, at: number, leaseEnd: number): Promise<Quiz | undefined> {
    return this.database.transaction(async (db) => {
      const row = await locked(db, id);
      if (row?.tries !== tries || row.try_at === null) return undefined;
      const votes = await db.deleteFrom("votes").where("quiz_id", "=", id).returning("choice").execute();
      const counts: Record<string, number> = JSON.parse(row.counts ?? "{}");
      for (const { choice } of votes) counts[choice] = (counts[choice] ?? 0) + 1;
      const closed = { counts: JSON.stringify(counts), closes_at: Math.min(row.closes_at, at), tries: tries + 1 };
      await db
        .updateTable("quizzes")
        .set({ ...closed, try_at: leaseEnd })
        .where("id", "=", id)
        .execute();
      return quizFrom({ ...row, ...closed });
    });
  }

  /** Its results need no further try. */
  async finish({ id }: Quiz): Promise<void> {
    await this.database.run((db) => db.updateTable("quizzes").set({ try_at: null }).where("id", "=", id).execute());
  }
}

/** Holds the quiz until the transaction ends, so that no vote slips in while the votes are counted. */
function locked(db: Queries, id: string): Promise<Tables["quizzes"] | undefined> {
  const untouched = db.updateTable("quizzes").set((eb) => ({ tries: eb.ref("tries") }));
  return untouched.where("id", "=", id).returningAll().executeTakeFirst();
}

function quizFrom({ id, platform, server, channel, data, closes_at, tries, counts }: Tables["quizzes"]): Quiz {
  const place = { platform, server, channel };
  return {
    id,
    place,
    data: JSON.parse(data),
    closesAt: closes_at,
    tries,
    counts: JSON.parse(counts ?? "null") ?? undefined,
  };
}
