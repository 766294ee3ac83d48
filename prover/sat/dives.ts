/**
 * A need that fails may wait behind one whose worlds are too many to finish. A dive follows just one need of each world,
 * so it reaches any part of the tree at once. It finishes no world, and is good only for the lemmas of what fails.
 */
import type { Need } from "./needs.js";

/** How many worlds the dives may propose: for each that the search has finished, at first and at most, and for a lemma. */
const ALLOWANCE = { first: 1 / 8, most: 8, forLemma: 100 } as const;

export class Dives {
  private earned = 0;
  private most = 0;
  private proposed = 0;
  private lemmas = 0;
  /** By claim: the number of the last lemma that its need gave. */
  private readonly failedAt = new Map<Need["claim"], number>();
  private seed = 1;

  /** They go on while they give lemmas. */
  get arePaidFor(): boolean {
    return this.proposed < Math.min(this.earned, this.most);
  }

  begin(finished: number): void {
    this.proposed = 0;
    this.earned = ALLOWANCE.first * finished;
    this.most = ALLOWANCE.most * finished;
  }

  /** One of a proposal's needs, if it has any: half the time the one that failed last, and otherwise any. */
  choose(needs: readonly Need[]): Need[] {
    this.proposed++;
    if (needs.length < 2) return [...needs];
    const any = needs[this.below(needs.length)];
    const recency = ({ claim }: Need): number => this.failedAt.get(claim) ?? 0;
    return [
      this.below(2) === 0 ? any : needs.reduce((best, need) => (recency(need) > recency(best) ? need : best), any),
    ];
  }

  noteFailure({ claim }: Need): void {
    this.failedAt.set(claim, ++this.lemmas);
    this.earned += ALLOWANCE.forLemma;
  }

  /** Looks random, and is the same on every machine. */
  below(bound: number): number {
    this.seed = (this.seed * 48271) % 2147483647;
    return this.seed % bound;
  }
}
