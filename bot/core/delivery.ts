/** What is known of a post on its way to a channel, so that a second try sends only what is missing. */
import { z } from "zod";
import type { Place } from "../../exercises/core/place.js";
import type { Person } from "../../exercises/store/chat.js";
import type { Store } from "../../exercises/store/store.js";
import { ifAvailable } from "./timeout.js";

export interface Delivery {
  /** Names the post. */
  readonly key: string;
  /** An attempt made since then may have gone through, in whole or in part. */
  readonly retrySince?: Date;
}

export interface Fate {
  /** Some part of the post is known to be in the channel. */
  readonly seen: boolean;
  /** What the post had to go without, such as its pictures, each with its cure. One cause always reads the same. */
  readonly shortfalls: readonly string[];
}

export interface ChannelCheck {
  /** Why the bot cannot post there, with the cure. */
  readonly refusal?: string;
  /** What posts there would go without, each with its cure. */
  readonly notes: readonly string[];
}

/** A message was not sent. This one's text tells an instructor what to mend. */
export class Undelivered extends Error {
  /** @param lasting It will fail again until someone mends the cause. */
  constructor(
    message: string,
    readonly lasting: boolean,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

const TRIES_FOR_A_PART = 3;

const record = z.object({
  /** The parts that got through, each with the platform's id for it if that is known. */
  parts: z.record(z.string(), z.string()),
  tries: z.int(),
  shortfalls: z.array(z.string()),
});

/** The parts of one post that have got through. It is kept in the database, as the bot's own state in that channel. */
export class Receipt {
  private constructor(
    private readonly store: Store,
    private readonly place: Place,
    private readonly key: string,
    private readonly known: z.infer<typeof record>,
  ) {}

  /** A first try starts afresh, since the number of a withdrawn exercise is used again. */
  static async open(store: Store, place: Place, { key, retrySince }: Delivery): Promise<Receipt> {
    const { parts = {}, tries = 0, shortfalls = [] } = (retrySince && (await load(store, place, key))) ?? {};
    const receipt = new Receipt(store, place, key, { parts, tries: tries + 1, shortfalls });
    await receipt.save();
    return receipt;
  }

  /** Whether to do without a part that has failed so, rather than leave it to a later try. */
  givesUp({ lasting }: Undelivered): boolean {
    return lasting || this.known.tries >= TRIES_FOR_A_PART;
  }

  /** Undefined unless the part has got through. */
  idOf(part: string): string | undefined {
    return this.known.parts[part];
  }

  sent(part: string, id = ""): Promise<void> {
    this.known.parts[part] = id;
    return this.save();
  }

  fellShort(reason: string): Promise<void> {
    if (!this.known.shortfalls.includes(reason)) this.known.shortfalls.push(reason);
    return this.save();
  }

  /** Without the database the post goes on, and a later try has the channel's history to go by. */
  private async save(): Promise<void> {
    await ifAvailable(this.store.states.put(theBot(this.place), `post ${this.key}`, this.known, new Date()));
  }
}

/** What has become of the post with this key so far. */
export async function fateOf(store: Store, place: Place, key: string): Promise<Fate> {
  const { parts = {}, shortfalls = [] } = (await load(store, place, key)) ?? {};
  return { seen: Object.keys(parts).length > 0, shortfalls };
}

async function load(store: Store, place: Place, key: string): Promise<z.infer<typeof record> | undefined> {
  return record.safeParse((await store.states.load(theBot(place), `post ${key}`)).data).data;
}

function theBot(place: Place): Person {
  return { place, userId: "" };
}
