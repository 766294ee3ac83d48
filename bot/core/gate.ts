import { InputError } from "../../prover/base/errors.js";

/** More requests than this from one user, all waiting for their replies, are a flood. */
const MOST_IN_HAND = 20;
const DELIVERIES_REMEMBERED = 5000;

/** Counts the requests in hand, to turn away a flood and to let a shutdown wait for them. */
export class Gate {
  private readonly inHand = new Map<string, number>();
  private readonly pending = new Set<Promise<unknown>>();
  private readonly recent = new Set<string>();
  private closed = false;

  /** Whether this process has seen the delivery lately. This holds even while the database is away. */
  isRepeat(delivery: string): boolean {
    if (this.recent.has(delivery)) return true;
    this.recent.add(delivery);
    if (this.recent.size > DELIVERIES_REMEMBERED) {
      const [oldest] = this.recent;
      this.recent.delete(oldest);
    }
    return false;
  }

  async admit<T>(user: string, serve: () => Promise<T>): Promise<T> {
    if (this.closed) throw new InputError("The bot is restarting. Send that again in a minute.");
    if ((this.inHand.get(user) ?? 0) >= MOST_IN_HAND) {
      throw new InputError(`Slow down: ${MOST_IN_HAND} of your commands are waiting. Send this again after them.`);
    }
    const serving = serve();
    this.pending.add(serving);
    this.count(user, 1);
    try {
      return await serving;
    } finally {
      this.pending.delete(serving);
      this.count(user, -1);
    }
  }

  /** Admits no more, and waits for those in hand. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.pending);
  }

  private count(user: string, change: number): void {
    const count = (this.inHand.get(user) ?? 0) + change;
    if (count === 0) this.inHand.delete(user);
    else this.inHand.set(user, count);
  }
}
