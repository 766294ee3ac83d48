/** The time that the scheduler acts by: one that is not in doubt, and before which every request has been marked. */
import { setTimeout as sleep } from "node:timers/promises";
import { CATCH_UP_MS, type Clock } from "../core/clock.js";
import type { Core } from "../core/port.js";
import { within } from "../core/timeout.js";
import type { Connection } from "../platforms/shared/platform.js";

const COMPARE_EVERY_MS = 10 * 60_000;
const ASK_MS = 5000;
/** A stall can cost the connection, and Discord sends what was missed once it is back. */
const RECONNECT_MS = 30_000;
/** A course's posts wait no longer than this for slow requests, so that nobody can hold them up. */
const LONGEST_WAIT_MS = 2 * 60_000;

export class Timekeeper {
  private readonly stopping = new AbortController();
  private readonly stopWatching: () => void;
  private onStop = (): void => {};
  private comparedAt = Number.NEGATIVE_INFINITY;

  /** @param transitMs How long a request may take from the user to the core. */
  constructor(
    private readonly clock: Clock,
    private readonly core: Pick<Core, "answered">,
    private readonly connections: readonly Connection[],
    private readonly transitMs = 2500,
  ) {
    this.stopWatching = clock.watch();
  }

  /** Undefined if nothing should be done just now. */
  async timeToAct(): Promise<Date | undefined> {
    if (this.clock.follows !== "host" || performance.now() - this.comparedAt > COMPARE_EVERY_MS) await this.compare();
    if (this.isInDoubt) return undefined;
    const at = this.clock.now();
    const { signal } = this.stopping;
    const stopped = new Promise<void>((resolve) => {
      this.onStop = resolve;
    });
    await within(LONGEST_WAIT_MS, Promise.race([this.caughtUp(at), stopped]), undefined);
    // The platform may have shown meanwhile that the clock was ahead.
    return signal.aborted || this.isInDoubt || this.clock.now() < at ? undefined : at;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.onStop();
    this.stopWatching();
  }

  private get isInDoubt(): boolean {
    return this.clock.follows === "doubt";
  }

  private async compare(): Promise<void> {
    const connection = this.connections.find((each) => each.connected());
    if (!connection) return;
    this.comparedAt = performance.now();
    await this.clock.compare(() => within(ASK_MS, connection.time(), Number.NaN).catch(() => Number.NaN));
  }

  private async caughtUp(at: Date): Promise<void> {
    const { signal } = this.stopping;
    const isBehind = (): boolean =>
      this.clock.sinceStall() < (this.connections.every((each) => each.connected()) ? CATCH_UP_MS : RECONNECT_MS);
    const started = performance.now();
    do await sleep(this.transitMs, undefined, { signal }).catch(() => {});
    while (isBehind() && !signal.aborted && performance.now() - started < LONGEST_WAIT_MS);
    await this.core.answered(at);
  }
}
