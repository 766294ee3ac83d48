/** Rough sizes in bytes of what a search holds. */
export const BYTES = { fact: 130, node: 700, frozenNode: 250, formula: 16, step: 400 } as const;

class OutOfMemory extends Error {}

export function unlessOutOfMemory<T>(search: () => T): T | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

/** An estimate of a search's memory, so that it gives up before its thread is killed. It is the same on every machine. */
export class MemoryLimit {
  /** The branches being worked on. They go when a search is stopped. */
  private working = 0;
  /** Derivations and open regions, which may outlive it. */
  private stored = 0;

  constructor(private readonly megabytes = 128) {}

  /** Negative to give bytes back. */
  work(bytes: number): void {
    this.working += bytes;
    if (bytes > 0) this.store(0);
  }

  store(bytes: number): void {
    this.stored += bytes;
    if (this.working + this.stored > this.megabytes * 2 ** 20) throw new OutOfMemory();
  }

  clearWork(): void {
    this.working = 0;
  }
}
