import { type Condition, FRAMES, type Logic, requires } from "../logics.js";
import { type Literal, negate } from "../sat/literal.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";

/** A literal for each world. */
export type Row = readonly Literal[];
/** A literal for each pair of worlds. */
export type Relation = readonly Row[];

/**
 * An unknown frame of a logic, with a given number of worlds and world 0 as its root.
 *
 * ≤ is taken to be antisymmetric, which loses no smallest countermodel. Worlds on a ≤-cycle force the same formulas,
 * and merging them keeps forcing, confluence, seriality and reflexivity. It can break transitivity, but closing R again
 * changes no forcing: along x R y ≤ y′ R z with y′ ≤ y, a □A at x still reaches z, and an A at z still gives ◇A at x.
 * So the other worlds are numbered along ≤. The root is not: it may see a world below itself.
 */
export class Frame {
  readonly worlds: readonly number[];
  readonly leq: Relation;
  readonly r: Relation;

  /** @param modal Whether R matters. If not, it is empty, or the identity where that is not allowed. */
  constructor(
    private readonly circuit: Circuit,
    logic: Logic,
    size: number,
    modal: boolean,
  ) {
    this.worlds = Array.from({ length: size }, (_, world) => world);
    const discrete = requires(logic, "discrete");
    const loops = requires(logic, "reflexive") || (!modal && requires(logic, "serial"));
    this.leq = this.relation((x, y) => (x === y ? TRUE : discrete || (x > y && y > 0) ? FALSE : circuit.input()));
    this.r = this.relation((x, y) => (x === y && loops ? TRUE : modal ? circuit.input() : FALSE));
    for (const x of this.worlds.slice(1)) circuit.require([negate(this.leq[0][x]), negate(this.leq[x][0])]);
    this.requireWithin(this.leq, this.leq, this.leq);
    if (modal) for (const condition of FRAMES[logic]) this.impose(condition);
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

  private impose(condition: Condition): void {
    const { leq, r } = this;
    const geq = this.relation((x, y) => leq[y][x]);
    if (condition === "serial") for (const edges of r) this.circuit.require(edges);
    if (condition === "transitive") this.requireWithin(r, r, r);
    if (this.worlds.length === 1) return;
    if (condition === "FC") this.requireWithin(geq, r, this.composition(r, geq));
    if (condition === "DC") this.requireWithin(leq, r, this.composition(r, leq));
    if (condition === "BC") this.requireWithin(r, leq, this.composition(leq, r));
  }

  /** Demands that a step of `first` and then one of `second` make a step of `result`. */
  private requireWithin(first: Relation, second: Relation, result: Relation): void {
    for (const x of this.worlds) {
      for (const y of this.worlds) {
        for (const z of this.worlds) this.circuit.require([negate(first[x][y]), negate(second[y][z]), result[x][z]]);
      }
    }
  }

  private composition(first: Relation, second: Relation): Relation {
    const { circuit } = this;
    return this.relation((x, z) => circuit.gate([first[x].map((edge, y) => circuit.both(edge, second[y][z]))]));
  }

  private relation(pair: (x: number, y: number) => Literal): Relation {
    return this.worlds.map((x) => this.worlds.map((y) => pair(x, y)));
  }
}
