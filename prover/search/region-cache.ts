/** What a search remembers of the regions that it has seen, indexed by formula so that a look-up tries few of them. */
import type { Budget } from "../base/budget.js";
import type { Derivation } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { formulasIn, type Sequent } from "../syntax/sequent.js";
import { placeAnywhere } from "./placement.js";

/** A saturated region that no exit has closed. */
export interface OpenRegion {
  readonly sequent: Sequent;
  /** For each exit, the region that serves it, and the part of this region that each part of its start continues. */
  readonly links: { start: Sequent; sources: ReadonlyMap<Sequent, Sequent>; target: OpenRegion }[];
  /** How many exits were taken to reach it. */
  readonly depth: number;
}

class Index<T> {
  private readonly lists = new Map<Formula, T[]>();

  get isEmpty(): boolean {
    return this.lists.size === 0;
  }

  under(formula: Formula): readonly T[] {
    return this.lists.get(formula) ?? [];
  }

  add(formula: Formula, entry: T): void {
    const list = this.lists.get(formula);
    if (!list) this.lists.set(formula, [entry]);
    else if (list[list.length - 1] !== entry) list.push(entry);
  }

  keep(formula: Formula, wanted: (entry: T) => boolean): void {
    this.lists.set(formula, this.under(formula).filter(wanted));
  }

  /** Of the formulas in a sequent, the one with the fewest entries. */
  rarest(sequent: Sequent): Formula | undefined {
    let best: Formula | undefined;
    let fewest = Number.POSITIVE_INFINITY;
    for (const formula of formulasIn(sequent)) {
      const count = this.lists.get(formula)?.length ?? 0;
      if (count < fewest) [best, fewest] = [formula, count];
      if (count === 0) break;
    }
    return best;
  }
}

export class Lemmas {
  private readonly index = new Index<{ lemma: Derivation; formulas: Formula[] }>();

  add(lemma: Derivation): void {
    this.index.add(this.index.rarest(lemma.conclusion) as Formula, { lemma, formulas: formulasIn(lemma.conclusion) });
  }

  /** A lemma that gives the sequent. */
  find(wanted: Sequent, budget: Budget): Derivation | undefined {
    if (this.index.isEmpty) return undefined;
    const present = new Set(formulasIn(wanted));
    for (const key of present) {
      budget.spend(1 + (this.index.under(key).length >> 2));
      for (const { lemma, formulas } of this.index.under(key)) {
        if (formulas.every((formula) => present.has(formula)) && placeAnywhere(lemma.conclusion, wanted, budget))
          return lemma;
      }
    }
    return undefined;
  }
}

/**
 * The regions that are open, or assumed to be while their exits are tried; an exit served by one of those is a loop. If
 * an assumed region closes after all, what was built on it goes too. As in Tarjan's algorithm for strongly connected
 * components, a region is certain once it relies on no region that was assumed before it.
 */
export class OpenRegions {
  private readonly index = new Index<OpenRegion>();
  private readonly assumed: OpenRegion[] = [];
  /** For each region still in `assumed`: its place there, and the earliest place that it relies on. */
  private readonly doubts = new Map<OpenRegion, { place: number; earliest: number }>();
  private readonly abandoned = new WeakSet<OpenRegion>();

  /** Gives the mark at which to abandon the region. */
  assume(region: OpenRegion, budget: Budget): number {
    const formulas = formulasIn(region.sequent);
    budget.spend(formulas.length >> 1);
    for (const formula of formulas) this.index.add(formula, region);
    const place = this.assumed.push(region) - 1;
    this.doubts.set(region, { place, earliest: place });
    return place;
  }

  abandon(mark: number): void {
    for (const region of this.assumed.splice(mark)) {
      this.doubts.delete(region);
      this.abandoned.add(region);
    }
  }

  /** All of the region's exits are served. */
  confirm(region: OpenRegion): void {
    const doubt = this.doubts.get(region) as { place: number; earliest: number };
    for (const { target } of region.links) {
      doubt.earliest = Math.min(doubt.earliest, this.doubts.get(target)?.earliest ?? doubt.place);
    }
    if (doubt.earliest === doubt.place)
      for (const certain of this.assumed.splice(doubt.place)) this.doubts.delete(certain);
  }

  /** The newest region that has the start's formulas and serves it. */
  find(start: Sequent, serves: (region: OpenRegion) => boolean): OpenRegion | undefined {
    const formula = this.index.rarest(start);
    if (!formula) return this.assumed.findLast(serves);
    this.index.keep(formula, (region) => !this.abandoned.has(region));
    return this.index.under(formula).findLast(serves);
  }
}
