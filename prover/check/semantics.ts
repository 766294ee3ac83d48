/** Trusted: what a model's relations are, which conditions they meet, and which worlds force what. */
import type { Budget } from "../budget.js";
import { type Formula, subformulas } from "../formula.js";
import type { Condition } from "../logics.js";
import type { Edge, Model } from "../model.js";
import { formulasIn, nestedIn, type Sequent } from "../sequent.js";

/** A set of worlds: 1 at each member's number. */
export type WorldSet = Uint8Array;

/**
 * A place where a condition fails. `worlds` is
 * - FC: x, x′, y with x ≤ x′ and x R y, though x′ sees nothing above y;
 * - DC: x, x′, y′ with x ≤ x′ R y′, though x sees nothing below y′;
 * - BC: x, y, y′ with x R y ≤ y′, though nothing above x sees y′;
 * - transitive: x, y, z with x R y R z but not x R z;
 * - serial, reflexive: the world that sees nothing, or not itself;
 * - discrete: two worlds x ≤ x′;
 * - heredity: x ≤ x′, with `atom` true at x only.
 */
export interface Violation {
  readonly condition: Condition | "heredity";
  readonly worlds: readonly number[];
  readonly atom?: string;
}

export class Semantics {
  readonly size: number;
  /** For each world, the worlds that it sees by R. */
  readonly successors: readonly (readonly number[])[];
  private readonly predecessors: number[][];
  private readonly stepsUp: number[][];
  private readonly stepsDown: number[][];
  private readonly above: (Set<number> | undefined)[] = [];
  private readonly forcing = new Map<Formula, WorldSet>();

  /** Throws a RangeError if the model has no world, or mentions one that it does not have. */
  constructor(
    readonly model: Model,
    private readonly budget?: Budget,
  ) {
    this.size = model.worlds.length;
    if (this.size === 0) throw new RangeError("a model needs at least one world");
    for (const world of [...model.leq, ...model.r, ...model.valuation.values()].flat()) {
      if (model.worlds[world] === undefined) throw new RangeError(`the model has no world number ${world}`);
    }
    this.successors = this.neighbours(model.r, 0);
    this.predecessors = this.neighbours(model.r, 1);
    this.stepsUp = this.neighbours(model.leq, 0);
    this.stepsDown = this.neighbours(model.leq, 1);
  }

  /** The worlds x′ with x ≤ x′, nearest first, starting with x. */
  upSet(x: number): ReadonlySet<number> {
    const known = this.above[x];
    if (known) return known;
    const reached = new Set([x]);
    for (const world of reached) for (const higher of this.stepsUp[world]) reached.add(higher);
    this.budget?.spend(reached.size);
    this.above[x] = reached;
    return reached;
  }

  leq(x: number, y: number): boolean {
    return x === y || this.stepsUp[x].includes(y) || this.upSet(x).has(y);
  }

  sees(x: number, y: number): boolean {
    return this.successors[x].includes(y);
  }

  /**
   * Where a condition fails. The listed ≤ pairs are enough to look at: squares that can be completed over single steps
   * can be stacked, so a failure anywhere shows in a failure on one step.
   */
  *violations(condition: Violation["condition"]): Generator<Violation> {
    const { successors, predecessors } = this;
    const at = (...worlds: number[]): Violation => ({ condition, worlds });
    const holders =
      condition === "heredity" ? [...this.model.valuation].map(([p, set]) => [p, new Set(set)] as const) : [];
    for (let x = 0; x < this.size; x++) {
      const seen = successors[x];
      this.budget?.spend((1 + seen.length + holders.length) * (1 + this.stepsUp[x].length));
      if (condition === "serial" && seen.length === 0) yield at(x);
      if (condition === "reflexive" && !seen.includes(x)) yield at(x);
      if (condition === "symmetric") for (const y of seen) if (!this.sees(y, x)) yield at(x, y);
      if (condition === "euclidean")
        for (const y of seen) for (const z of seen) if (!this.sees(y, z)) yield at(x, y, z);
      if (condition === "transitive") {
        const direct = new Set(seen);
        for (const y of seen) for (const z of successors[y]) if (!direct.has(z)) yield at(x, y, z);
      }
      for (const up of this.stepsUp[x]) {
        if (up === x) continue;
        if (condition === "discrete") yield at(x, up);
        for (const [atom, set] of holders) if (set.has(x) && !set.has(up)) yield { ...at(x, up), atom };
        if (condition === "FC") {
          for (const y of seen) if (!successors[up].some((z) => this.leq(y, z))) yield at(x, up, y);
        }
        if (condition === "DC") {
          for (const z of successors[up]) if (!seen.some((y) => this.leq(y, z))) yield at(x, up, z);
        }
        if (condition === "BC") {
          for (const w of predecessors[x]) if (!predecessors[up].some((v) => this.leq(w, v))) yield at(w, x, up);
        }
      }
    }
  }

  meets(condition: Violation["condition"]): boolean {
    return this.violations(condition).next().done === true;
  }

  /** The worlds that force a formula. □ looks at the successors of all greater worlds, which under DC is the local clause. */
  worldsForcing(formula: Formula): WorldSet {
    if (!this.forcing.has(formula)) this.evaluate([formula]);
    return this.forcing.get(formula) as WorldSet;
  }

  forces(world: number, formula: Formula): boolean {
    return this.worldsForcing(formula)[world] === 1;
  }

  /** The worlds that force the whole antecedent of a sequent and nothing in its succedent, blocks included. */
  worldsRefuting(goal: Sequent): WorldSet {
    this.evaluate(formulasIn(goal));
    const refuting = new Map<Sequent, WorldSet>();
    for (const part of nestedIn(goal).reverse()) {
      const reaching = part.blocks.map((inner) => {
        const target = refuting.get(inner) as WorldSet;
        return inner.kind === "imp" ? this.belowSome(target) : this.seeingSome(target);
      });
      const refutes = (x: number): boolean =>
        part.left.every((formula) => this.forces(x, formula)) &&
        !part.right.some((formula) => this.forces(x, formula)) &&
        reaching.every((set) => set[x]);
      refuting.set(part, this.where(refutes));
    }
    return refuting.get(goal) as WorldSet;
  }

  private evaluate(formulas: readonly Formula[]): void {
    for (const formula of subformulas(formulas)) {
      if (!this.forcing.has(formula)) this.forcing.set(formula, this.clause(formula));
    }
  }

  /** The truth condition of a formula whose parts are evaluated. */
  private clause(formula: Formula): WorldSet {
    this.budget?.spend(1 + ((this.size + this.model.leq.length) >> 3));
    const complement = (set: WorldSet): WorldSet => set.map((member) => 1 - member);
    if ("left" in formula) {
      const a = this.worldsForcing(formula.left);
      const b = this.worldsForcing(formula.right);
      if (formula.kind === "and") return a.map((member, x) => member & b[x]);
      if (formula.kind === "or") return a.map((member, x) => member | b[x]);
      return complement(this.belowSome(a.map((member, x) => member & (1 - b[x]))));
    }
    if ("body" in formula) {
      const a = this.worldsForcing(formula.body);
      return formula.kind === "dia" ? this.seeingSome(a) : complement(this.belowSome(this.seeingSome(complement(a))));
    }
    const set = new Uint8Array(this.size).fill(formula.kind === "top" ? 1 : 0);
    if (formula.kind === "atom") for (const world of this.model.valuation.get(formula.name) ?? []) set[world] = 1;
    return set;
  }

  private seeingSome(set: WorldSet): WorldSet {
    return this.where((x) => this.successors[x].some((y) => set[y]));
  }

  private belowSome(set: WorldSet): WorldSet {
    const result = set.slice();
    const pending: number[] = [];
    for (let x = 0; x < this.size; x++) if (set[x]) pending.push(x);
    for (const world of pending) {
      for (const lower of this.stepsDown[world]) {
        if (!result[lower]) pending.push(lower);
        result[lower] = 1;
      }
    }
    return result;
  }

  private where(test: (world: number) => boolean): WorldSet {
    return new Uint8Array(this.size).map((_, x) => (test(x) ? 1 : 0));
  }

  private neighbours(edges: readonly Edge[], end: 0 | 1): number[][] {
    const sets = Array.from({ length: this.size }, () => new Set<number>());
    for (const edge of edges) sets[edge[end]].add(edge[1 - end]);
    return sets.map((set) => [...set]);
  }
}
