/**
 * Slack can show a student's work only as a copy in a direct message, which would stay for good. So each copy is noted
 * in the database, and deleted when the user is shown other work or an hour has passed, also after a restart.
 */
import type { Logger } from "pino";
import { z } from "zod";
import type { Place } from "../../../exercises/core/place.js";
import type { Store } from "../../../exercises/store/store.js";
import { ifAvailable } from "../../core/timeout.js";
import { type Api, withRetries } from "./api.js";
import { unshare } from "./send.js";

const STATE = "copies in Slack";
const KEPT_MS = 3_600_000;
const AGAIN_MS = 5 * 60_000;

const COPIES = z.array(z.object({ channel: z.string(), id: z.string(), until: z.number() }));

type Copy = z.infer<typeof COPIES>[number];

export class Copies {
  private readonly byUser = new Map<string, { copies: Copy[]; timer?: NodeJS.Timeout }>();
  private stopped = false;

  constructor(
    private readonly api: Api,
    private readonly store: Store,
    private readonly place: Place,
    private readonly log: Logger,
  ) {}

  /** Takes over the copies that an earlier run left. */
  async resume(): Promise<void> {
    for (const { userId, data } of (await ifAvailable(this.store.states.everyone(this.place, STATE))) ?? []) {
      this.hold(userId, [...(COPIES.safeParse(data).data ?? []), ...this.of(userId)]);
    }
  }

  /** Notes the files that a user has just been shown, and deletes those shown before. */
  async replace(userId: string, channel: string, ids: readonly string[]): Promise<void> {
    const earlier = this.of(userId);
    await this.save(userId, [...earlier, ...ids.map((id) => ({ channel, id, until: Date.now() + KEPT_MS }))]);
    await this.drop(
      userId,
      earlier.map(({ id }) => id),
    );
  }

  /** Deletes these copies now, or later if Slack will not. */
  async drop(userId: string, ids: readonly string[]): Promise<void> {
    this.hold(
      userId,
      this.of(userId).map((copy) => (ids.includes(copy.id) ? { ...copy, until: 0 } : copy)),
      AGAIN_MS,
    );
    await this.sweep(userId);
  }

  has(userId: string, ids: readonly string[]): boolean {
    return ids.every((id) => this.of(userId).some((copy) => copy.id === id));
  }

  stop(): void {
    this.stopped = true;
    for (const { timer } of this.byUser.values()) clearTimeout(timer);
  }

  private of(userId: string): Copy[] {
    return this.byUser.get(userId)?.copies ?? [];
  }

  private async sweep(userId: string): Promise<void> {
    const gone = new Set<string>();
    for (const { channel, id } of this.of(userId).filter(({ until }) => until <= Date.now())) {
      await withRetries(() => unshare(this.api, channel, id)).then(
        () => gone.add(id),
        (err) => this.log.warn({ err }, "A copy of a student's file stays for now"),
      );
    }
    const left = this.of(userId).filter(({ id }) => !gone.has(id));
    await (gone.size > 0 ? this.save(userId, left) : this.hold(userId, left, AGAIN_MS));
  }

  private async save(userId: string, copies: Copy[]): Promise<void> {
    this.hold(userId, copies, AGAIN_MS);
    await ifAvailable(this.store.states.put({ place: this.place, userId }, STATE, copies, new Date()));
  }

  /** @param leastMs How long to wait at the least, so that a deletion that fails is not tried without pause. */
  private hold(userId: string, copies: Copy[], leastMs = 0): void {
    clearTimeout(this.byUser.get(userId)?.timer);
    this.byUser.delete(userId);
    if (copies.length === 0) return;
    const waitMs = Math.max(Math.min(KEPT_MS, ...copies.map(({ until }) => until - Date.now())), leastMs);
    const timer = this.stopped ? undefined : setTimeout(() => this.sweep(userId), waitMs).unref();
    this.byUser.set(userId, { copies, timer });
  }
}
