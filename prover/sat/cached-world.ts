import type { Literal } from "./literal.js";

/** A world that the solver has proposed, with its claims and the worlds that meet its needs. */
export class CachedWorld {
  readonly above: CachedWorld[] = [];
  readonly sees: CachedWorld[] = [];
  /** Set if it depended on a proposal that was withdrawn. */
  isInvalid = false;
  /** The least number of a world that it reaches and that may yet be given up, or infinity. */
  dependsOn: number;
  private readonly claims: Int32Array;
  /** The claims that were evaluated and found not to hold. */
  private lacking: Int32Array | undefined;

  constructor(
    claims: readonly Literal[],
    literals: number,
    readonly number: number,
  ) {
    this.dependsOn = number;
    this.claims = new Int32Array((literals >> 5) + 1);
    for (const literal of claims) this.claims[literal >> 5] |= 1 << literal;
  }

  has(literal: Literal): boolean {
    return (this.claims[literal >> 5] & (1 << literal)) !== 0;
  }

  lacks(literal: Literal): boolean {
    return this.lacking !== undefined && (this.lacking[literal >> 5] & (1 << literal)) !== 0;
  }

  note(literal: Literal, holds: boolean): void {
    this.lacking ??= new Int32Array(this.claims.length);
    (holds ? this.claims : this.lacking)[literal >> 5] |= 1 << literal;
  }
}
