import { conditionOf, type Pair, type Pattern, patternOf, variablesOf } from "../logics/conditions.js";
import { type Condition, conditionsOf, definitionOf, guarantees, type Logic, requires } from "../logics/logics.js";
import { type Literal, negate } from "../sat/literal.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";

/** A literal for each world. */
export type Row = readonly Literal[];
/** A literal for each pair of worlds. */
export type Relation = readonly Row[];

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
export class Frame {
  readonly worlds: readonly number[];
  readonly leq: Relation;
  readonly r: Relation;
  readonly fallible: Row;

  /** @param modal Whether the goal speaks of R. If not, R is empty, or the identity where that is not allowed. */
  constructor(
    private readonly circuit: Circuit,
    logic: Logic,
    size: number,
    modal: boolean,
  ) {
    this.worlds = Array.from({ length: size }, (_, world) => world);
    const discrete = requires(logic, "discrete");
    const plain = conditionsOf(logic).every((condition) => PLAIN.includes(condition));
    const free = modal || !plain;
    const acyclic = plain && (!modal || cyclesMerge(logic));
    const loops = requires(logic, "reflexive") || (!free && requires(logic, "serial"));
    const leq = this.relation((x, y) =>
      x === y ? TRUE : discrete || (acyclic && x > y && y > 0) ? FALSE : circuit.input(),
    );
    this.leq = leq;
    this.r = this.relation((x, y) => (x === y && loops ? TRUE : free ? circuit.input() : FALSE));
    for (const x of this.worlds.slice(1)) {
      if (acyclic) circuit.require([negate(leq[0][x]), negate(leq[x][0])]);
      else for (let y = 1; y < x; y++) circuit.require([negate(leq[x][y]), leq[y][x]]);
    }
    this.impose(TRANSITIVE_ORDER);
    if (free) for (const condition of conditionsOf(logic)) this.impose(conditionOf(condition));
    this.fallible = free && definitionOf(logic).fallible ? this.fallibleWorlds() : this.worlds.map(() => FALSE);
  }

  /** The worlds from which the relation leads to some world of the row. */
  some(relation: Relation, row: Row): Row {
    const { circuit } = this;
    return relation.map((edges) => circuit.gate([edges.map((edge, y) => circuit.both(edge, row[y]))]));
  }

  /** The worlds from which the relation leads only to worlds of the row. */
  all(relation: Relation, row: Row): Row {
    return relation.map((edges) => this.circuit.gate(edges.map((edge, y) => [negate(edge), row[y]])));
  }

  /** An unknown upward closed set of worlds. */
  upSet(): Row {
    const row = this.worlds.map(() => this.circuit.input());
    for (const x of this.worlds) {
      for (const y of this.worlds) if (x !== y) this.circuit.require([negate(row[x]), negate(this.leq[x][y]), row[y]]);
    }
    return row;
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

  /** A clause for each way to give worlds to the condition's variables. Those that need the same pairs share a gate. */
  private impose(condition: Pattern): void {
    const { circuit, worlds } = this;
    const { every, some } = variablesOf(condition);
    const names = [...every, ...some];
    const at = names.map(() => 0);
    const reader = ([from, relation, to]: Pair): (() => Literal) => {
      const [x, y] = [names.indexOf(from), names.indexOf(to)];
      if (relation === "=") return () => (at[x] === at[y] ? TRUE : FALSE);
      const edges = relation === "R" ? this.r : this.leq;
      return () => edges[at[x]][at[y]];
    };
    const given = condition.given.map(reader);
    const cases = condition.cases.map((pairs) => pairs.map(reader));
    const forEach = (first: number, end: number, visit: () => void): void => {
      if (first === end) visit();
      else for (at[first] = 0; at[first] < worlds.length; at[first]++) forEach(first + 1, end, visit);
    };
    const witnessed = (): Literal => {
      const ways: Literal[] = [];
      forEach(every.length, names.length, () => {
        for (const pairs of cases) ways.push(pairs.reduce((all, pair) => circuit.both(all, pair()), TRUE));
      });
      return circuit.gate([ways]);
    };
    const shared = every.flatMap((name, index) =>
      condition.cases.flat().some((pair) => pair.includes(name)) ? [index] : [],
    );
    const gates = new Map<number, Literal>();
    forEach(0, every.length, () => {
      const clause = given.map((pair) => negate(pair()));
      if (clause.includes(TRUE)) return;
      const key = shared.reduce((sum, index) => sum * worlds.length + at[index], 0);
      if (!gates.has(key)) gates.set(key, witnessed());
      circuit.require([...clause, gates.get(key) as Literal]);
    });
  }

  private relation(pair: (x: number, y: number) => Literal): Relation {
    return this.worlds.map((x) => this.worlds.map((y) => pair(x, y)));
  }
}
