import { conditionOf, type Pair, type Pattern, patternOf, variablesOf } from "../logics/conditions.js";
import { type Condition, conditionsOf, definitionOf, guarantees, type Logic, requires } from "../logics/logics.js";
import { type Literal, negate } from "../sat/literal.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";

import { Frame, type Relation, type Row } from "./frame.js";

/** The conditions that the two shortcuts below are known to respect. */
const PLAIN: readonly Condition[] = ["FC", "DC", "BC", "serial", "reflexive", "symmetric", "transitive", "discrete"];

const TRANSITIVE_ORDER = patternOf("x <= y, y <= z => x <= z");

/**
 * Whether some smallest countermodel has no ≤-cycle. Worlds on a cycle force the same formulas, and under FC merging
 * them keeps forcing, confluence, seriality, reflexivity and symmetry. It can break transitivity, but with DC or BC
 * closing R again changes no forcing: along x R y ≤ y′ R z with y′ ≤ y, a □A at x still reaches z, and an A at z still
 * gives ◇A at x. Without FC a cycle does matter, since ◇A needs a witness for each of its worlds.
 */
function cyclesMerge(logic: Logic): boolean {
  const has = (condition: Condition): boolean => guarantees(logic, condition);
  return has("FC") && (!requires(logic, "transitive") || has("DC") || has("BC"));
}

/**
 * An unknown frame of a logic, with a given number of worlds and world 0 as its root. The other worlds are numbered
 * along ≤. The root is not: it may see a world below itself.
 */
export class UnknownFrame extends Frame {
  readonly leq: Relation;
  readonly r: Relation;
  readonly fallible: Row;

  /**
   * @param purpose For refuting a goal, frames that can do no better than others are left out. If the goal does not
   * speak of R, R is empty, or the identity where that is not allowed.
   */
  constructor(circuit: Circuit, logic: Logic, size: number, purpose: "modal goal" | "plain goal" | "any frame") {
    super(circuit, size);
    const { fallible, propositional } = definitionOf(logic);
    const modal = purpose === "modal goal";
    const discrete = requires(logic, "discrete");
    const plain = purpose !== "any frame" && conditionsOf(logic).every((condition) => PLAIN.includes(condition));
    const free = modal || !plain;
    const acyclic = plain && (!modal || cyclesMerge(logic));
    const loops = requires(logic, "reflexive") || (!free && requires(logic, "serial"));
    const leq = this.relation((x, y) =>
      x === y ? TRUE : discrete || (acyclic && x > y && y > 0) ? FALSE : circuit.input(),
    );
    this.leq = leq;
    this.r = this.relation((x, y) => (x === y && loops ? TRUE : free && !propositional ? circuit.input() : FALSE));
    for (const x of this.worlds.slice(1)) {
      if (acyclic) circuit.require([negate(leq[0][x]), negate(leq[x][0])]);
      else for (let y = 1; y < x; y++) circuit.require([negate(leq[x][y]), leq[y][x]]);
    }
    this.impose(TRANSITIVE_ORDER);
    if (free) for (const condition of conditionsOf(logic)) this.impose(conditionOf(condition));
    this.fallible = free && fallible ? this.fallibleWorlds() : this.worlds.map(() => FALSE);
  }

  /** Rules out renumberings: neighbours that ≤ leaves free to swap are sorted by what the rows say of them. */
  sortBy(rows: readonly Row[]): void {
    const key = (world: number): Literal[] => rows.map((row) => row[world]);
    for (const y of this.worlds.slice(2)) {
      this.circuit.require([this.leq[y - 1][y], this.circuit.notBelow(key(y - 1), key(y))]);
    }
  }

  private fallibleWorlds(): Row {
    const row = this.upSet();
    const closed = this.all(this.r, row);
    for (const x of this.worlds) {
      this.circuit.require([negate(row[x]), closed[x]]);
      this.circuit.require([negate(row[x]), ...this.r[x]]);
    }
    return row;
  }

  /** A literal that implies that the frame does not meet the condition. */
  breaks(condition: Pattern): Literal {
    const { given, cases, forEvery, forSome } = this.placings(condition);
    const ways: Literal[] = [];
    forEvery(() => {
      const clauses = given.map((pair) => [pair()]);
      if (clauses.some(([literal]) => literal === FALSE)) return;
      forSome(() => clauses.push(...cases.map((pairs) => pairs.map((pair) => negate(pair())))));
      ways.push(this.circuit.gate(clauses));
    });
    return this.circuit.gate([ways]);
  }

  /** A clause for each way to give worlds to the condition's variables. Those that need the same pairs share a gate. */
  impose(condition: Pattern): void {
    const { circuit, worlds } = this;
    const { given, cases, at, forEvery, forSome } = this.placings(condition);
    const witnessed = (): Literal => {
      const ways: Literal[] = [];
      forSome(() => {
        for (const pairs of cases) ways.push(pairs.reduce((all, pair) => circuit.both(all, pair()), TRUE));
      });
      return circuit.gate([ways]);
    };
    const inCases = condition.cases.flat(2);
    const shared = variablesOf(condition).every.flatMap((name, index) => (inCases.includes(name) ? [index] : []));
    const gates = new Map<number, Literal>();
    forEvery(() => {
      const clause = given.map((pair) => negate(pair()));
      if (clause.includes(TRUE)) return;
      const key = shared.reduce((sum, index) => sum * worlds.length + at[index], 0);
      if (!gates.has(key)) gates.set(key, witnessed());
      circuit.require([...clause, gates.get(key) as Literal]);
    });
  }

  private placings(condition: Pattern): Placings {
    const { every, some } = variablesOf(condition);
    const names = [...every, ...some];
    const at = names.map(() => 0);
    const reader = ([from, relation, to]: Pair): (() => Literal) => {
      const [x, y] = [names.indexOf(from), names.indexOf(to)];
      if (relation === "=") return () => (at[x] === at[y] ? TRUE : FALSE);
      const edges = relation === "R" ? this.r : this.leq;
      return () => edges[at[x]][at[y]];
    };
    const forEach = (first: number, end: number, visit: () => void): void => {
      if (first === end) visit();
      else for (at[first] = 0; at[first] < this.worlds.length; at[first]++) forEach(first + 1, end, visit);
    };
    return {
      at,
      given: condition.given.map(reader),
      cases: condition.cases.map((pairs) => pairs.map(reader)),
      forEvery: (visit) => forEach(0, every.length, visit),
      forSome: (visit) => forEach(every.length, names.length, visit),
    };
  }
}

/** Loops over the worlds for a condition's variables, and its pairs as literals at the worlds that the loops have reached. */
interface Placings {
  readonly at: readonly number[];
  readonly given: readonly (() => Literal)[];
  readonly cases: readonly (readonly (() => Literal)[])[];
  forEvery(visit: () => void): void;
  forSome(visit: () => void): void;
}
