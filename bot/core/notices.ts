/** Direct messages that must not be lost: stored first, then sent one at a time, and tried again if that fails. */
import type { Logger } from "pino";
import type { Place } from "../../exercises/core/place.js";
import { Outbox } from "../../exercises/store/outbox.js";
import type { Store } from "../../exercises/store/store.js";
import { Undelivered } from "./delivery.js";
import type { Outlet } from "./port.js";
import type { Reply } from "./reply.js";
import { fromJson, toJson } from "./stored.js";
import type { Notice } from "./user.js";

/** How often to look for messages that are due again, or that another instance has left. */
const LOOK_MS = 15_000;
/** After this long, a message whose sender has not reported back is taken to be unsent. */
const LEASE_MS = 3 * 60_000;
const FIRST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 2 * 60_000;
const GIVE_UP_MS = 86_400_000;

interface Stored {
  readonly place: Place;
  readonly userId: string;
  readonly reply: Reply;
}

interface Dependencies {
  readonly store: Store;
  readonly log: Logger;
  now(): Date;
  send(place: Place, userId: string, reply: Reply): Promise<void>;
}

export async function queueNotices(store: Store, place: Place, notices: readonly Notice[], now: Date): Promise<void> {
  const rows = notices.map(({ userId, key, reply }) => ({
    ...{ place, userId, key },
    data: toJson({ place, userId, reply } satisfies Stored),
  }));
  await new Outbox(store.database).add(rows, now.getTime());
}

/** Sends one platform's queue, from its start until it is stopped. */
export class NoticeSender {
  private readonly outbox: Outbox;
  private timer?: NodeJS.Timeout;
  private working: Promise<unknown> = Promise.resolve();
  private isIdle = true;
  private stopped = false;
  private failures = 0;

  constructor(
    private readonly outlet: Pick<Outlet, "platform" | "paceMs">,
    private readonly dependencies: Dependencies,
  ) {
    this.outbox = new Outbox(dependencies.store.database);
    if (outlet.paceMs !== undefined) this.after(0);
  }

  /** To be called when messages have been queued. Where there is no pace to keep, they are sent before it resolves. */
  async wake(): Promise<void> {
    if (this.outlet.paceMs === undefined) while ((await this.inTurn(() => this.sendNext())) === "done");
    else if (this.isIdle) this.after(0);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.working;
  }

  private after(ms: number): void {
    clearTimeout(this.timer);
    if (this.stopped) return;
    this.isIdle = ms === LOOK_MS;
    this.timer = setTimeout(() => this.inTurn(() => this.step()), ms).unref();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.working.then(work);
    this.working = result.catch(() => {});
    return result;
  }

  private async step(): Promise<void> {
    const outcome = await this.sendNext().catch((err) => {
      this.dependencies.log.warn({ reason: String(err) }, "The queue of direct messages could not be read");
      return "none" as const;
    });
    // A fault that passes is most often the platform's word to slow down, so every message waits.
    this.after({ none: LOOK_MS, done: this.outlet.paceMs ?? 0, postponed: this.pauseMs }[outcome]);
  }

  private get pauseMs(): number {
    return Math.min(FIRST_PAUSE_MS * 2 ** (this.failures - 1), LONGEST_PAUSE_MS);
  }

  private async sendNext(): Promise<"none" | "done" | "postponed"> {
    const { log, now, send } = this.dependencies;
    const at = now().getTime();
    const waiting = await this.outbox.take(this.outlet.platform, at, at + LEASE_MS);
    if (!waiting) return "none";
    try {
      const { place, userId, reply } = fromJson<Stored>(waiting.data);
      await send(place, userId, reply);
    } catch (error) {
      const isFinal = (error instanceof Undelivered && error.lasting) || at - waiting.queuedAt > GIVE_UP_MS;
      log.warn({ reason: String(error), tries: waiting.tries, final: isFinal }, "A direct message was not sent");
      if (isFinal) return this.outbox.finish(waiting, "refused").then(() => "done");
      this.failures++;
      await this.outbox.postpone(waiting, at + this.pauseMs);
      return "postponed";
    }
    this.failures = 0;
    await this.outbox.finish(waiting, "sent");
    return "done";
  }
}
