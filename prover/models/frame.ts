import type { Semantics } from "../check/semantics.js";
import { type Literal, negate } from "../sat/literal.js";
import { type Edge, type Model, withFallible, worldNames } from "../syntax/model.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";

/** A literal for each world. */
export type Row = readonly Literal[];
/** A literal for each pair of worlds. */
export type Relation = readonly Row[];

/** A frame as literals of a circuit. */
export abstract class Frame {
  readonly worlds: readonly number[];
  abstract readonly leq: Relation;
  abstract readonly r: Relation;
  abstract readonly fallible: Row;

  constructor(
    protected readonly circuit: Circuit,
    size: number,
  ) {
    this.worlds = Array.from({ length: size }, (_, world) => world);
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

  /** The least upward closed set that holds these worlds, whatever ≤ turns out to be. */
  above(seeds: readonly number[]): Row {
    return this.worlds.map((x) => {
      const [member, reasons] = [this.circuit.input(), seeds.map((seed) => this.leq[seed][x])];
      this.circuit.require([negate(member), ...reasons]);
      for (const reason of reasons) this.circuit.require([negate(reason), member]);
      return member;
    });
  }

  /** The model in the solver's last solution. */
  solution(atoms: ReadonlyMap<string, Row> = new Map()): Model {
    const { worlds, circuit } = this;
    const members = (row: Row): number[] => worlds.filter((x) => circuit.solver.holds(row[x]));
    const pairs = (relation: Relation): Edge[] => worlds.flatMap((x) => members(relation[x]).map((y): Edge => [x, y]));
    const model = {
      worlds: worldNames(worlds.length),
      leq: pairs(this.leq).filter(([x, y]) => x !== y),
      r: pairs(this.r),
      valuation: new Map([...atoms].map(([name, row]) => [name, members(row)])),
    };
    return withFallible(model, members(this.fallible));
  }

  protected relation(pair: (x: number, y: number) => Literal): Relation {
    return this.worlds.map((x) => this.worlds.map((y) => pair(x, y)));
  }
}

/** The frame of a model. Its literals are constants. */
export class KnownFrame extends Frame {
  readonly leq: Relation;
  readonly r: Relation;
  readonly fallible: Row;

  constructor(circuit: Circuit, known: Semantics) {
    super(circuit, known.size);
    this.leq = this.relation((x, y) => (known.leq(x, y) ? TRUE : FALSE));
    this.r = this.relation((x, y) => (known.sees(x, y) ? TRUE : FALSE));
    this.fallible = this.worlds.map((x) => (known.fallible.has(x) ? TRUE : FALSE));
  }
}
