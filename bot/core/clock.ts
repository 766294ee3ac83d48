/**
 * The time, as well as it can be known. The host's clock is checked against the monotonic one, which cannot be set,
 * and against the platform's, which decides between them. It also notices when this process has stood still.
 */
import type { Logger } from "pino";

/** Clocks that differ by no more than this agree. */
const TOLERANCE_MS = 10_000;
/** A request is dated back by at most this much, which is as long as Discord takes a reply to it. */
export const LONGEST_DELAY_MS = 15 * 60_000;
const BEAT_MS = 250;
/** A longer gap between two beats is a stall. */
const STALL_MS = 1000;
/** What is read this soon after a stall may have been waiting since it began. */
export const CATCH_UP_MS = 2000;
const VOUCHED_MS = 3_600_000;

export interface TimeSources {
  /** Milliseconds since 1970, by the host's clock. */
  host(): number;
  /** Milliseconds since any fixed moment. */
  monotonic(): number;
}

/** Whose clock is followed. In `doubt`, the host's has jumped and the platform has not yet said whether rightly. */
type Authority = "host" | "platform" | "doubt";

export class Clock {
  private authority: Authority = "host";
  /** What to add to the monotonic clock to get the time, and to get the host's time as it was last read. */
  private offset: number;
  private hostOffset: number;
  /** These three are on the monotonic clock. */
  private lastBeat?: number;
  private stall?: { readonly from: number; readonly to: number };
  private vouchedAt?: number;

  constructor(
    private readonly log: Logger,
    private readonly sources: TimeSources = { host: () => Date.now(), monotonic: () => performance.now() },
  ) {
    this.offset = this.hostOffset = sources.host() - sources.monotonic();
  }

  /** One that follows the host's wherever it goes. */
  static trusting(log: Logger): Clock {
    return new Clock(log, { host: () => Date.now(), monotonic: () => Date.now() });
  }

  now(): Date {
    const monotonic = this.sources.monotonic();
    const hostOffset = this.sources.host() - monotonic;
    const hasJumped = !agree(hostOffset, this.hostOffset);
    this.hostOffset = hostOffset;
    if (hasJumped) {
      this.vouchedAt = undefined;
      this.follow(agree(hostOffset, this.offset) ? "host" : "doubt");
    }
    if (this.authority === "host") this.offset = hostOffset;
    return new Date(Math.round(monotonic + this.offset));
  }

  get follows(): Authority {
    this.now();
    return this.authority;
  }

  /** When a request that has just been read was sent. @param platformTime What the platform said, if it did. */
  timeOfRequest(platformTime = Number.NaN): Date {
    const now = this.now().getTime();
    const monotonic = now - this.offset;
    const offset = platformTime - monotonic;
    // A request can be late but not early, so an old time says nothing against the clock.
    if (agree(offset, this.hostOffset)) {
      this.vouchedAt = monotonic;
      this.follow("host");
    } else if (offset > this.offset + TOLERANCE_MS) this.follow("platform", offset);
    else if (agree(offset, this.offset)) this.follow("platform");
    const read = this.now().getTime();
    if (read - platformTime <= LONGEST_DELAY_MS) return new Date(Math.min(platformTime, read));
    const stall = this.sinceStall() < CATCH_UP_MS ? this.stall : undefined;
    return new Date(stall ? Math.max(stall.from + this.offset, read - LONGEST_DELAY_MS) : read);
  }

  /** @param ask Gives the `Date` header of a fresh answer from the platform, in milliseconds, or NaN. */
  async compare(ask: () => Promise<number>): Promise<void> {
    const asked = this.sources.monotonic();
    const time = await ask();
    if (Number.isNaN(time)) return;
    this.now();
    const answered = this.sources.monotonic();
    // The header has whole seconds, and was written at some moment of the exchange.
    const [least, most] = [time - answered, time + 1000 - asked];
    const nearest = (offset: number): number => Math.min(Math.max(offset, least), most);
    // A proxy may have written the header, while a request's time is surely the platform's own.
    const isVouched = this.vouchedAt !== undefined && answered - this.vouchedAt < VOUCHED_MS;
    if (agree(nearest(this.hostOffset), this.hostOffset)) this.follow("host");
    else if (!isVouched) this.follow("platform", nearest(this.offset));
  }

  /** Looks out for stalls until the function that it gives is called. */
  watch(): () => void {
    this.lastBeat = this.sources.monotonic();
    const timer = setInterval(() => this.sinceStall(), BEAT_MS).unref();
    return () => {
      clearInterval(timer);
      this.lastBeat = undefined;
    };
  }

  /** How long this process has been running since it last stood still. */
  sinceStall(): number {
    const [from, to] = [this.lastBeat, this.sources.monotonic()];
    if (from !== undefined) {
      this.lastBeat = to;
      if (to - from > STALL_MS) {
        // Requests from a stall just before this one may not have been read yet.
        this.stall = { from: this.stall && from - this.stall.to < CATCH_UP_MS ? this.stall.from : from, to };
        this.log.warn(
          { ms: Math.round(to - from) },
          "The process stood still. Requests sent meanwhile keep their time",
        );
      }
    }
    return to - (this.stall?.to ?? Number.NEGATIVE_INFINITY);
  }

  private follow(authority: Authority, offset = this.offset): void {
    this.offset = offset;
    if (authority === this.authority) return;
    this.authority = authority;
    const hostAheadSeconds = Math.round((this.hostOffset - offset) / 1000);
    if (authority === "host") this.log.info("The host's clock is right");
    else this.log.error({ hostAheadSeconds }, COMPLAINTS[authority]);
  }
}

const COMPLAINTS = {
  doubt: "The host's clock has jumped. Nothing is posted or deleted until the platform has said what time it is",
  platform: "The host's clock is wrong, so binest goes by the platform's. Set the clock, for example with NTP",
};

function agree(one: number, other: number): boolean {
  return Math.abs(one - other) <= TOLERANCE_MS;
}
