import type { Budget } from "../base/budget.js";
import { type CheckedCountermodel, checkCountermodel } from "../check/model.js";
import { Semantics } from "../check/semantics.js";
import { isListed } from "../logics/logics.js";
import { atomsOf, subformulas } from "../syntax/formula.js";
import type { Model, PointedModel } from "../syntax/model.js";
import { formulasIn, type Sequent } from "../syntax/sequent.js";
import { closedFor, mapWorlds, targetsOf, tidy } from "./reshape.js";

/** Above this, trying every pair of worlds for a merge takes too long. */
const MOST_WORLDS_TO_PAIR = 40;

export interface Countermodel extends PointedModel {
  readonly goal: Sequent;
}

/** Holds the best countermodel so far, so that running out of budget loses nothing. */
export class Shrinker {
  private readonly atoms: readonly string[];

  /** @param current The same as `best`, and not frozen if that can be had. */
  constructor(
    public best: CheckedCountermodel,
    public current: Countermodel = best,
  ) {
    this.atoms = atomsOf(formulasIn(current.goal));
  }

  /** Makes the candidate, tidied, the best one if the checker accepts it. */
  offer(candidate: PointedModel, budget: Budget): boolean {
    const [{ goal }, { logic }] = [this.current, this.best];
    return (isListed(logic) ? [false] : [false, true]).some((whole) => {
      const tidied = { ...tidy(candidate, this.atoms, budget, whole), goal };
      const result = checkCountermodel(tidied, goal, logic, budget);
      if (result.ok) [this.best, this.current] = [result.value, tidied];
      return result.ok;
    });
  }

  /** Merges and drops worlds, then drops edges and true atoms, until no single one of them can go. */
  shrink(budget: Budget): void {
    this.offer(this.current, budget);
    let before: CheckedCountermodel;
    do {
      before = this.best;
      this.mergeAlike(budget);
      this.dropWorlds(budget);
      this.mergePairs(budget);
      this.dropEdges("r", budget);
      this.dropEdges("leq", budget);
      this.dropAtoms(budget);
    } while (this.best !== before);
  }

  /**
   * Merges worlds that force the same subformulas. While that spoils the model, it tells more worlds apart by their
   * neighbours, which ends in a bisimulation.
   */
  private mergeAlike(budget: Budget): void {
    const { model, goal } = this.current;
    const size = model.worlds.length;
    const semantics = new Semantics(model, budget);
    semantics.worldsRefuting(goal);
    let classes = model.worlds.map((_, world) => Number(semantics.fallible.has(world)));
    for (const formula of subformulas(formulasIn(goal))) {
      const forcing = semantics.worldsForcing(formula);
      budget.spend(1 + (size >> 2));
      classes = numbered(classes.map((kind, world) => 2 * kind + forcing[world]));
    }
    const neighbours = [targetsOf(model.leq, size), targetsOf(model.r, size)];
    for (let count = 0; ; ) {
      const previous = count;
      count = new Set(classes).size;
      if (count === size || count === previous || this.offerMerged(classes, budget)) return;
      const coarse = classes;
      const kindsOf = (worlds: number[]): number[] => [...new Set(worlds.map((world) => coarse[world]))].sort();
      classes = numbered(
        coarse.map((kind, x) => [kind, ...neighbours.map((targets) => kindsOf(targets[x]))].join(";")),
      );
    }
  }

  private mergePairs(budget: Budget): void {
    const size = (): number => this.current.model.worlds.length;
    if (size() > MOST_WORLDS_TO_PAIR) return;
    for (let y = size() - 1; y > 0; y--) {
      for (let x = 0; x < y && y < size(); x++) {
        if (this.offerMerged(numbered(this.current.model.worlds.map((_, world) => (world === y ? x : world))), budget))
          break;
      }
    }
  }

  private offerMerged(classes: readonly number[], budget: Budget): boolean {
    const { model, root } = mapWorlds(this.current, classes, budget);
    return this.offer({ model: closedFor(this.best.logic, model, budget), root }, budget);
  }

  /** The root is world 0, and stays. */
  private dropWorlds(budget: Budget): void {
    this.dropRuns(
      ({ worlds }) => worlds.length - 1,
      (start, length) => {
        const image = (world: number): number | undefined =>
          world <= start ? world : world > start + length ? world - length : undefined;
        return mapWorlds(this.current, [...this.current.model.worlds.keys()].map(image), budget).model;
      },
      budget,
    );
  }

  private dropEdges(relation: "leq" | "r", budget: Budget): void {
    this.dropRuns(
      (model) => model[relation].length,
      (start, length) => ({ ...this.current.model, [relation]: this.current.model[relation].toSpliced(start, length) }),
      budget,
    );
  }

  private dropAtoms(budget: Budget): void {
    this.dropRuns(
      ({ valuation, fallible }) => [...valuation.values()].flat().filter((world) => !fallible?.includes(world)).length,
      (start, length) => {
        let index = -1;
        const { model } = this.current;
        const stays = (world: number): boolean =>
          model.fallible?.includes(world) || ++index < start || index >= start + length;
        return { ...model, valuation: new Map([...model.valuation].map(([atom, set]) => [atom, set.filter(stays)])) };
      },
      budget,
    );
  }

  /** Tries the model without runs of items, long runs first, so that much can go for the price of few checks. */
  private dropRuns(
    count: (model: Model) => number,
    without: (start: number, length: number) => Model,
    budget: Budget,
  ): void {
    for (let length = count(this.current.model); length > 0; length >>= 1) {
      for (let start = 0; start < count(this.current.model); ) {
        if (!this.offer({ model: without(start, length), root: 0 }, budget)) start += length;
      }
    }
  }
}

/** Replaces each key by 0, 1, …, in order of first appearance. */
function numbered<Key>(keys: readonly Key[]): number[] {
  const numbers = new Map<Key, number>();
  return keys.map((key) => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  });
}
