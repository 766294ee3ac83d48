/** Trusted: a model's two relations, and where they break a condition of the table. */
import type { Budget } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { memoised } from "../base/memo.js";
import { type Condition, conditionOf, isBasic, type Pair, STEPWISE, variablesOf } from "../logics/conditions.js";
import type { Edge, Model } from "../syntax/model.js";

/** A pair, with its variables numbered. */
interface Link {
  readonly from: number;
  readonly relation: Pair[1] | "step";
  readonly to: number;
  /** A condition with many variables can take far longer than a basic one, so each try of its pairs is paid for. */
  readonly counted: boolean;
}

const UNBOUND = -1;
const FEW = 12;
/** About a second, for a caller who gives no budget. */
const MOST_TRIES = 20_000_000;
/** For a condition that is not basic, the failures that start at one world are listed up to this many. */
const MOST_FAILURES = 1000;

/** A condition in the order in which its pairs are followed, from the variable `start`. */
interface Plan {
  readonly given: readonly Link[];
  readonly cases: readonly (readonly Link[])[];
  readonly start: number;
  /** How many variables there are, and how many of them stand for any world. */
  readonly variables: number;
  readonly universal: number;
}

const planOf = memoised((name: Condition): Plan => {
  const condition = conditionOf(name);
  const { every, some } = variablesOf(condition);
  const names = [...every, ...some];
  const links = (pairs: readonly Pair[], first: Pair[1], leq: Link["relation"]): Link[] =>
    pairs
      .toSorted((a, b) => Number(b[1] === first) - Number(a[1] === first))
      .map(([from, by, to]) => ({
        from: names.indexOf(from),
        relation: by === "≤" ? leq : by,
        to: names.indexOf(to),
        counted: !isBasic(name),
      }));
  const given = links(condition.given, "≤", STEPWISE.includes(name) ? "step" : "≤");
  const cases = condition.cases.map((pairs) => links(pairs, "R", "≤"));
  return { given, cases, start: given[0]?.from ?? 0, variables: names.length, universal: every.length };
});

export class Frame {
  readonly size: number;
  /** For each world, the worlds that it sees by R. */
  readonly successors: readonly (readonly number[])[];
  protected readonly stepsUp: number[][];
  protected readonly stepsDown: number[][];
  private predecessors: number[][] | undefined;
  private tries = 0;
  private readonly above: (Set<number> | undefined)[] = [];
  private readonly seen: (Set<number> | undefined)[] = [];

  /** Throws a RangeError if the model has no world, or mentions one that it does not have. */
  constructor(
    readonly model: Model,
    protected readonly budget?: Budget,
  ) {
    this.size = model.worlds.length;
    if (this.size === 0) throw new RangeError("a model needs at least one world");
    const requireKnown = (worlds: readonly number[]): void => {
      for (const world of worlds) {
        if (model.worlds[world] === undefined) throw new RangeError(`the model has no world number ${world}`);
      }
    };
    model.leq.forEach(requireKnown);
    model.r.forEach(requireKnown);
    model.valuation.forEach(requireKnown);
    requireKnown(model.fallible ?? []);
    this.successors = this.neighbours(model.r, 0);
    this.stepsUp = this.neighbours(model.leq, 0);
    this.stepsDown = this.neighbours(model.leq, 1);
  }

  /** The worlds x′ with x ≤ x′, nearest first, starting with x. */
  upSet(x: number): ReadonlySet<number> {
    this.above[x] ??= this.reach(x, this.stepsUp);
    return this.above[x];
  }

  leq(x: number, y: number): boolean {
    return x === y || this.stepsUp[x].includes(y) || this.upSet(x).has(y);
  }

  sees(x: number, y: number): boolean {
    if (this.successors[x].length <= FEW) return this.successors[x].includes(y);
    this.seen[x] ??= new Set(this.successors[x]);
    return this.seen[x].has(y);
  }

  /** The worlds, in the order of the condition's variables, that have its given pairs and meet none of its cases. */
  protected *failures(name: Condition): Generator<number[]> {
    const { given, cases, universal, variables, start } = planOf(name);
    const at: number[] = new Array(variables).fill(UNBOUND);
    const found: number[][] = [];
    const always = (): boolean => true;
    const most = isBasic(name) ? Number.POSITIVE_INFINITY : MOST_FAILURES;
    let tests = 0;
    const test = (): boolean => {
      if (++tests % 64 === 0) this.budget?.spend(32);
      for (const pairs of cases) if (this.match(pairs, 0, at, always)) return false;
      return found.push(at.slice(0, universal)) >= most;
    };
    for (let world = 0; world < this.size; world++) {
      this.budget?.spend();
      at[start] = world;
      this.match(given, 0, at, test);
      if (found.length > 0) yield* found.splice(0);
    }
  }

  /** Whether the unbound variables can be given worlds so that the links from `index` on hold and `accept` agrees. */
  private match(links: readonly Link[], index: number, at: number[], accept: () => boolean): boolean {
    if (index === links.length) return accept();
    const { from, relation, to, counted } = links[index];
    if (counted) this.countTry();
    const x = at[from];
    const y = at[to];
    if (x !== UNBOUND && y !== UNBOUND) {
      const holds = relation === "R" ? this.sees(x, y) : relation === "=" ? x === y : this.leq(x, y);
      return holds && this.match(links, index + 1, at, accept);
    }
    const open = x === UNBOUND ? from : to;
    const known = Math.max(x, y);
    let matched = false;
    for (const world of known === UNBOUND ? this.model.worlds.keys() : this.related(known, relation, open === to)) {
      at[open] = world;
      matched = this.match(links, known === UNBOUND ? index : index + 1, at, accept);
      if (matched) break;
    }
    at[open] = UNBOUND;
    return matched;
  }

  private countTry(): void {
    if (++this.tries % 64 === 0) this.budget?.spend(8);
    if (this.budget || this.tries <= MOST_TRIES) return;
    throw new InputError(
      `A model of ${this.size} worlds is too large to check against this condition. Use fewer worlds.`,
    );
  }

  private related(world: number, relation: Link["relation"], forwards: boolean): Iterable<number> {
    if (relation === "R" && forwards) return this.successors[world];
    if (relation === "R") {
      this.predecessors ??= this.neighbours(this.model.r, 1);
      return this.predecessors[world];
    }
    if (relation === "step") return (forwards ? this.stepsUp : this.stepsDown)[world];
    if (relation === "=") return [world];
    return forwards ? this.upSet(world) : this.reach(world, this.stepsDown);
  }

  private reach(start: number, steps: readonly number[][]): Set<number> {
    const reached = new Set([start]);
    for (const world of reached) for (const next of steps[world]) reached.add(next);
    this.budget?.spend(reached.size);
    return reached;
  }

  private neighbours(edges: readonly Edge[], end: 0 | 1): number[][] {
    const lists = this.model.worlds.map((): number[] => []);
    for (const edge of edges) lists[edge[end]].push(edge[1 - end]);
    return lists.map((list) => (list.length > 1 ? [...new Set(list)] : list));
  }
}
