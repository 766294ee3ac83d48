import { grown } from "./arrays.js";
import type { Literal } from "./literal.js";

/** The number of a clause in a `ProofLog`. */
export type Step = number;

/**
 * How each learned clause follows from earlier ones. If all its literals are false, then each of its antecedents in
 * turn has one literal left, which must be true, and the last has none.
 */
export class ProofLog {
  /** For each step: the number of its literals, its literals, its antecedents. */
  private numbers = new Int32Array(16);
  private readonly starts = [0];

  /** How many numbers are stored. */
  get size(): number {
    return this.starts[this.starts.length - 1];
  }

  /** A step for a clause that the caller will justify. */
  given(): Step {
    return this.derived([], []);
  }

  derived(literals: readonly Literal[], antecedents: readonly Step[]): Step {
    let end = this.size;
    const needed = end + 1 + literals.length + antecedents.length;
    if (needed > this.numbers.length) this.numbers = grown(this.numbers, needed);
    const { numbers } = this;
    numbers[end++] = literals.length;
    for (const literal of literals) numbers[end++] = literal;
    for (const antecedent of antecedents) numbers[end++] = antecedent;
    return this.starts.push(end) - 2;
  }

  read(step: Step): { literals: Int32Array; antecedents: Int32Array } {
    const first = this.starts[step] + 1;
    const middle = first + this.numbers[first - 1];
    return {
      literals: this.numbers.subarray(first, middle),
      antecedents: this.numbers.subarray(middle, this.starts[step + 1]),
    };
  }
}
