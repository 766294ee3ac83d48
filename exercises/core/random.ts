import { createHash } from "node:crypto";

/** A stream of random numbers (sfc32) that depends on its seed alone. */
export class Random {
  private readonly state: Int32Array;

  constructor(...seed: readonly (string | number)[]) {
    const digest = createHash("sha256").update(JSON.stringify(seed)).digest();
    this.state = Int32Array.of(0, 4, 8, 12).map((offset) => digest.readInt32LE(offset));
  }

  /** An integer from 0 up to, but without, `bound`. */
  below(bound: number): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return Math.floor(((result >>> 0) / 2 ** 32) * bound);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = result[last];
      result[last] = result[other];
      result[other] = item;
    }
    return result;
  }
}
