/** Trusted: which conditions a model meets, and which worlds force what. */

import { type Condition, definitionOf, type Logic } from "../logics/logics.js";
import { type Formula, subformulas } from "../syntax/formula.js";
import { formulasIn, nestedIn, type Sequent } from "../syntax/sequent.js";
import { Frame } from "./frame.js";

/** A set of worlds: 1 at each member's number. */
export type WorldSet = Uint8Array;

export type Requirement = Condition | "heredity" | "fallibility" | "infallibility";

/**
 * A place where a condition fails. `worlds` is
 * - for a frame condition: the worlds of its given pairs, in the order of `variablesOf`;
 * - heredity: x ≤ x′, with `atom` true at x only;
 * - fallibility: a fallible world that sees nothing, or one and an infallible world that it reaches by `relation`;
 * - infallibility: a fallible world, in a logic that has none.
 */
export interface Violation {
  readonly condition: Requirement;
  readonly worlds: readonly number[];
  readonly atom?: string;
  readonly relation?: "≤" | "R";
}

/** All that a model of the logic must meet. */
export function requirementsOf(logic: Logic): Requirement[] {
  const { fallible, frame } = definitionOf(logic);
  return ["heredity", fallible ? "fallibility" : "infallibility", ...frame];
}

export class Semantics extends Frame {
  /** The worlds that force ⊥ and every atom. */
  readonly fallible: ReadonlySet<number> = new Set(this.model.fallible);
  /** Read once, since a checked model copies it for each reader. */
  private readonly valuation = this.model.valuation;
  private readonly forcing = new Map<Formula, WorldSet>();

  *violations(condition: Requirement): Generator<Violation> {
    const { fallible } = this;
    if (condition === "heredity") {
      if (this.model.leq.length === 0) return;
      const holders = [...this.valuation].map(([atom, set]) => [atom, new Set(set)] as const);
      for (let x = 0; x < this.size; x++) {
        this.budget?.spend((1 + holders.length) * (1 + this.stepsUp[x].length));
        for (const up of this.stepsUp[x]) {
          if (fallible.has(up)) continue;
          for (const [atom, set] of holders) if (set.has(x) && !set.has(up)) yield { condition, worlds: [x, up], atom };
        }
      }
    } else if (condition === "fallibility") {
      for (const x of fallible) {
        for (const y of this.stepsUp[x]) if (!fallible.has(y)) yield { condition, worlds: [x, y], relation: "≤" };
        for (const y of this.successors[x]) if (!fallible.has(y)) yield { condition, worlds: [x, y], relation: "R" };
        if (this.successors[x].length === 0) yield { condition, worlds: [x] };
      }
    } else if (condition === "infallibility") {
      for (const x of fallible) yield { condition, worlds: [x] };
    } else {
      for (const worlds of this.failures(condition)) yield { condition, worlds };
    }
  }

  meets(condition: Requirement): boolean {
    return this.violations(condition).next().done === true;
  }

  /**
   * The worlds that force a formula. □ and ◇ look at the successors of all greater worlds, which is the local clause
   * for □ under DC, and for ◇ under FC.
   */
  worldsForcing(formula: Formula): WorldSet {
    if (!this.forcing.has(formula)) this.evaluate([formula]);
    return this.forcing.get(formula) as WorldSet;
  }

  forces(world: number, formula: Formula): boolean {
    return this.worldsForcing(formula)[world] === 1;
  }

  /**
   * The worlds that force the whole antecedent of a sequent and nothing in its succedent, blocks included. An empty
   * succedent stands for ⊥, so a fallible world refutes nothing.
   */
  worldsRefuting(goal: Sequent): WorldSet {
    this.evaluate(formulasIn(goal));
    const refuting = new Map<Sequent, WorldSet>();
    for (const part of nestedIn(goal).reverse()) {
      const reaching = part.blocks.map((inner) => {
        const target = refuting.get(inner) as WorldSet;
        return inner.kind === "imp" ? this.belowSome(target) : this.seeingSome(target);
      });
      const refutes = (x: number): boolean =>
        !this.fallible.has(x) &&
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
    const complement = (set: WorldSet): WorldSet => combined(set, "not", set);
    if ("left" in formula) {
      const a = this.worldsForcing(formula.left);
      const b = this.worldsForcing(formula.right);
      if (formula.kind !== "imp") return combined(a, formula.kind, b);
      return complement(this.belowSome(combined(a, "and", complement(b))));
    }
    if ("body" in formula) {
      const a = this.worldsForcing(formula.body);
      const failing = formula.kind === "dia" ? complement(this.seeingSome(a)) : this.seeingSome(complement(a));
      return complement(this.belowSome(failing));
    }
    const set = new Uint8Array(this.size).fill(formula.kind === "top" ? 1 : 0);
    for (const world of this.fallible) set[world] = 1;
    if (formula.kind === "atom") for (const world of this.valuation.get(formula.name) ?? []) set[world] = 1;
    return set;
  }

  private seeingSome(set: WorldSet): WorldSet {
    const result = new Uint8Array(this.size);
    for (const edge of this.model.r) result[edge[0]] |= set[edge[1]];
    return result;
  }

  private belowSome(set: WorldSet): WorldSet {
    if (this.model.leq.length === 0) return set;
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
    const result = new Uint8Array(this.size);
    for (let x = 0; x < this.size; x++) result[x] = test(x) ? 1 : 0;
    return result;
  }
}

/** Plain loops, since a model may have a hundred thousand worlds. */
function combined(a: WorldSet, how: "and" | "or" | "not", b: WorldSet): WorldSet {
  const result = new Uint8Array(a.length);
  if (how === "and") for (let x = 0; x < a.length; x++) result[x] = a[x] & b[x];
  else if (how === "or") for (let x = 0; x < a.length; x++) result[x] = a[x] | b[x];
  else for (let x = 0; x < a.length; x++) result[x] = 1 - b[x];
  return result;
}
