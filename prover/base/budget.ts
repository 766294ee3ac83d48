export interface Limits {
  /** Units of search work, a few million to a second. The same work gives the same answer on every machine. */
  readonly work?: number;
  readonly timeoutMs?: number;
  /** Roughly how much the search by sheets and layers may hold before it gives up; 128 if not given. */
  readonly memoryMb?: number;
  /** Asked now and then during the search; true stops it. */
  readonly cancelled?: () => boolean;
}

export type StopReason = "work" | "time" | "memory" | "cancelled";

class Exhausted extends Error {
  constructor(
    readonly budget: Budget,
    readonly reason: StopReason,
  ) {
    super(`The search was stopped (${reason}).`);
  }
}

const WORK_BETWEEN_CLOCK_READS = 2048;

/** What a search may still spend. Running out unwinds the search to the `attempt` of the budget that ran out. */
export class Budget {
  /** Why this budget ended, once it has. */
  stopped: StopReason | undefined;
  spent = 0;
  private nextClockRead = 0;
  private readonly work: number;
  private readonly deadline: number;

  constructor(
    readonly limits: Limits = {},
    private readonly parent?: Budget,
  ) {
    this.work = limits.work ?? Number.POSITIVE_INFINITY;
    this.deadline = performance.now() + (limits.timeoutMs ?? Number.POSITIVE_INFINITY);
  }

  /** Throws when this budget, or one that it is a slice of, has run out. */
  spend(work = 1): void {
    this.parent?.spend(work);
    this.spent += work;
    if (this.spent > this.work) this.stop("work");
    if (this.spent < this.nextClockRead) return;
    if (this.limits.cancelled?.()) this.stop("cancelled");
    if (performance.now() > this.deadline) this.stop("time");
    this.nextClockRead = this.spent + WORK_BETWEEN_CLOCK_READS;
  }

  /** A part of this budget with tighter limits. What it spends, this one spends too. */
  slice(limits: Limits): Budget {
    return new Budget(limits, this);
  }

  /**
   * A budget that ends when this one does, or after `work`. Unlike a slice it takes the blame either way, so a search
   * that returns its best so far can do that in both cases.
   */
  remainder(work: number): Budget {
    const { cancelled } = this.limits;
    return new Budget({
      work: Math.min(work, this.work - this.spent),
      timeoutMs: this.deadline - performance.now(),
      cancelled,
    });
  }

  /** Runs a search, and gives undefined if this budget runs out. An outer budget's end passes through. */
  attempt<T>(search: (budget: Budget) => T): T | undefined {
    try {
      return search(this);
    } catch (error) {
      if (error instanceof Exhausted && error.budget === this) return undefined;
      throw error;
    }
  }

  private stop(reason: StopReason): never {
    this.stopped = reason;
    throw new Exhausted(this, reason);
  }
}
