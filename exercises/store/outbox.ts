/** Direct messages that wait to be sent. One that is done with keeps only its key, so that it is not queued again. */
import { hashed, ownerKey, type Person } from "./chat.js";
import type { Database } from "./database.js";

const KEPT_MS = 30 * 86_400_000;
const ROWS_AT_ONCE = 200;

export interface Waiting {
  readonly id: string;
  readonly data: string;
  /** Counts this one. */
  readonly tries: number;
  readonly queuedAt: number;
}

export class Outbox {
  constructor(private readonly database: Database) {}

  /** Leaves out any message whose key this person has had in this channel. */
  async add(messages: readonly (Person & { key: string; data: string })[], at: number): Promise<void> {
    const rows = messages.map((message) => ({
      key: hashed(JSON.stringify([ownerKey(message), message.place.channel, message.key])),
      owner: ownerKey(message),
      platform: message.place.platform,
      data: message.data,
      state: "waiting" as const,
      tries: 0,
      ...{ queued_at: at, due_at: at, expires_at: at + KEPT_MS },
    }));
    for (let from = 0; from < rows.length; from += ROWS_AT_ONCE) {
      await this.database.run((db) =>
        db
          .insertInto("direct_messages")
          .values(rows.slice(from, from + ROWS_AT_ONCE))
          .onConflict((conflict) => conflict.column("key").doNothing())
          .execute(),
      );
    }
  }

  /** The message that has been due longest. No other instance gets it until `until`, when it is due again. */
  async take(platform: Person["place"]["platform"], at: number, until: number): Promise<Waiting | undefined> {
    for (;;) {
      const next = await this.database.run((db) =>
        db
          .selectFrom("direct_messages")
          .select(["key", "data", "tries", "queued_at"])
          .where((eb) => eb.and({ platform, state: "waiting" }))
          .where("due_at", "<=", at)
          .orderBy("due_at")
          .limit(1)
          .executeTakeFirst(),
      );
      if (!next) return undefined;
      const { key, data, tries, queued_at } = next;
      const taken = await this.database.run((db) =>
        db
          .updateTable("direct_messages")
          .set({ tries: tries + 1, due_at: until })
          .where((eb) => eb.and({ key, tries, state: "waiting" }))
          .returning("key")
          .executeTakeFirst(),
      );
      if (taken) return { id: key, data: data ?? "", tries: tries + 1, queuedAt: queued_at };
    }
  }

  async postpone({ id }: Waiting, until: number): Promise<void> {
    await this.database.run((db) =>
      db.updateTable("direct_messages").set({ due_at: until }).where("key", "=", id).execute(),
    );
  }

  async finish({ id }: Waiting, state: "sent" | "refused"): Promise<void> {
    await this.database.run((db) =>
      db.updateTable("direct_messages").set({ state, data: null }).where("key", "=", id).execute(),
    );
  }
}
