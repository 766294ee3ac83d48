/** What any command may keep between requests. All of it expires, but for the controls of posts. */
import { createHash, randomUUID } from "node:crypto";
import type { Place } from "../core/place.js";
import type { Database } from "./database.js";

const DAY_MS = 86_400_000;
const CLAIM_MS = 2 * DAY_MS;
const CONTROL_MS = 30 * DAY_MS;
const STATE_MS = 365 * DAY_MS;

/** A user in a channel. */
export interface Person {
  readonly place: Place;
  readonly userId: string;
}

/** A Discord account is the same in every server. A Slack account belongs to its workspace. */
export function hasGlobalIds({ platform }: Place): boolean {
  return platform === "discord";
}

export function ownerKey({ place, userId }: Person): string {
  return JSON.stringify([place.platform, hasGlobalIds(place) ? "" : place.server, userId]);
}

/** Things that may happen only once, such as answering a request. Only a hash of each key is kept. */
export class Claims {
  constructor(private readonly database: Database) {}

  /** True for the first caller with this key, on any instance. The claim is kept for two days after `at`. */
  async claim(key: string, at: Date): Promise<boolean> {
    const token = randomUUID();
    const holder = await this.database.run((db) =>
      db
        .insertInto("claims")
        .values({ key: hashed(key), token, expires_at: at.getTime() + CLAIM_MS })
        .onConflict((conflict) => conflict.column("key").doUpdateSet({ token: (eb) => eb.ref("claims.token") }))
        .returning("token")
        .executeTakeFirstOrThrow(),
    );
    return holder.token === token;
  }

  async has(key: string): Promise<boolean> {
    const row = await this.database.run((db) =>
      db.selectFrom("claims").select("token").where("key", "=", hashed(key)).executeTakeFirst(),
    );
    return row !== undefined;
  }
}

export function hashed(key: string): string {
  return createHash("sha256").update(key).digest("base64url").slice(0, 24);
}

/** Buttons, menus and forms, as JSON by their ids. */
export class Controls {
  constructor(private readonly database: Database) {}

  /** Those of a reply to a person last 30 days and go with their data. Those of a post, with no person, stay. */
  async save(controls: readonly { id: string; data: unknown }[], at: Date, person?: Person): Promise<void> {
    if (controls.length === 0) return;
    const life = person ? { owner: ownerKey(person), expires_at: at.getTime() + CONTROL_MS } : {};
    const rows = controls.map(({ id, data }) => ({ id, data: JSON.stringify(data), ...life }));
    await this.database.run((db) =>
      db
        .insertInto("controls")
        .values(rows)
        .onConflict((conflict) => conflict.column("id").doUpdateSet({ expires_at: life.expires_at ?? null }))
        .execute(),
    );
  }

  /** Undefined if the id is unknown or has expired. */
  async load(id: string): Promise<unknown> {
    const row = await this.database.run((db) =>
      db.selectFrom("controls").select("data").where("id", "=", id).executeTakeFirst(),
    );
    return row && JSON.parse(row.data);
  }
}

export interface Saved {
  /** Undefined if nothing is saved. */
  readonly data: unknown;
  /** 0 if nothing is saved. Each save adds one. */
  readonly version: number;
}

/** A person's work in progress, as JSON under a name. It is kept for a year after its last change. */
export class States {
  constructor(private readonly database: Database) {}

  async load(person: Person, name: string): Promise<Saved> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("states")
        .select(["data", "version"])
        .where((eb) => eb.and(stateKey(person, name)))
        .executeTakeFirst(),
    );
    return row ? { data: JSON.parse(row.data), version: row.version } : { data: undefined, version: 0 };
  }

  /** Saves `data` only if `version` is still the one stored, and says whether it did. */
  async save(person: Person, name: string, { data, version }: Saved, at: Date): Promise<boolean> {
    const next = { data: JSON.stringify(data ?? null), version: version + 1, expires_at: at.getTime() + STATE_MS };
    const saved = await this.database.run((db) =>
      db
        .insertInto("states")
        .values({ ...stateKey(person, name), ...next })
        .onConflict((conflict) =>
          conflict.columns(["owner", "channel", "name"]).doUpdateSet(next).where("states.version", "=", version),
        )
        .returning("version")
        .executeTakeFirst(),
    );
    return saved !== undefined;
  }

  /** Saves `data` whatever is stored. */
  async put(person: Person, name: string, data: unknown, at: Date, lifeMs = STATE_MS): Promise<void> {
    const next = { data: JSON.stringify(data ?? null), version: 1, expires_at: at.getTime() + lifeMs };
    await this.database.run((db) =>
      db
        .insertInto("states")
        .values({ ...stateKey(person, name), ...next })
        .onConflict((conflict) => conflict.columns(["owner", "channel", "name"]).doUpdateSet(next))
        .execute(),
    );
  }

  /** What each person has under this name in a channel. */
  async everyone(place: Place, name: string): Promise<{ userId: string; data: unknown }[]> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom("states")
        .select(["owner", "data"])
        .where((eb) => eb.and({ channel: place.channel, name }))
        .orderBy("owner")
        .execute(),
    );
    return rows.flatMap(({ owner, data }) => {
      const userId: string = JSON.parse(owner).at(-1);
      return owner === ownerKey({ place, userId }) ? { userId, data: JSON.parse(data) } : [];
    });
  }

  /** What a person has under this name in any channel, the last changed first. */
  async everywhere(person: Person, name: string): Promise<unknown[]> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom("states")
        .select("data")
        .where((eb) => eb.and({ owner: ownerKey(person), name }))
        .orderBy("expires_at", "desc")
        .execute(),
    );
    return rows.map(({ data }) => JSON.parse(data));
  }
}

function stateKey(person: Person, name: string): { owner: string; channel: string; name: string } {
  return { owner: ownerKey(person), channel: person.place.channel, name };
}
