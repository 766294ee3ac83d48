/** The forcing clauses of a goal over a frame of literals. */
import { guarantees, type Logic } from "../logics/logics.js";
import { negate } from "../sat/literal.js";
import { bot, type Formula } from "../syntax/formula.js";
import type { Sequent, Side } from "../syntax/sequent.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";
import type { Frame, Relation, Row } from "./frame.js";

export class Forcing {
  readonly atoms = new Map<string, Row>();
  /** Where each formula is forced (left) and where it is not (right), as far as the goal asks. */
  private readonly rows: Record<Side, Map<Formula, Row>> = { left: new Map(), right: new Map() };

  /**
   * @param nested The goal and its blocks, as `nestedIn` gives them.
   * @param parts Their subformulas, parts before wholes.
   * @param valuation Where an atom holds. By default that is for the solver to choose.
   */
  constructor(
    private readonly circuit: Circuit,
    private readonly frame: Frame,
    private readonly logic: Logic,
    private readonly nested: readonly Sequent[],
    parts: readonly Formula[],
    private readonly valuation: (atom: string) => Row = () => frame.upSet(),
  ) {
    const wanted = sidesOf(nested, parts);
    for (const part of parts) this.define(part, wanted);
  }

  /** The worlds that force a formula of the goal's antecedent. */
  forcing(formula: Formula): Row {
    return this.rows.left.get(formula) as Row;
  }

  private define(formula: Formula, wanted: Record<Side, ReadonlySet<Formula>>): void {
    const forced = wanted.left.has(formula) ? this.encode(formula, "left") : undefined;
    const refuted = wanted.right.has(formula) ? this.encode(formula, "right") : undefined;
    if (forced) this.rows.left.set(formula, forced);
    if (refuted) this.rows.right.set(formula, refuted);
    // This follows from the rest, but the solver would have to find it out part by part.
    if (forced && refuted) for (const x of this.frame.worlds) this.circuit.require([forced[x], refuted[x]].map(negate));
  }

  /** The two sides mirror each other: "and" on the left is "or" on the right, and "all" is "some". */
  private encode(formula: Formula, side: Side): Row {
    const { circuit, frame } = this;
    const left = side === "left";
    const row = (part: Formula, on: Side = side): Row => this.rows[on].get(part) as Row;
    const join = (a: Row, b: Row, conjoin: boolean): Row =>
      a.map((literal, x) => (conjoin ? circuit.both(literal, b[x]) : circuit.either(literal, b[x])));
    const along = (relation: Relation, target: Row, universal: boolean): Row =>
      universal ? frame.all(relation, target) : frame.some(relation, target);

    switch (formula.kind) {
      case "top":
        return frame.worlds.map(() => (left ? TRUE : FALSE));
      case "bot":
        return left ? frame.fallible : frame.fallible.map(negate);
      case "atom": {
        const holding = this.atoms.get(formula.name) ?? this.valuation(formula.name);
        this.atoms.set(formula.name, holding);
        return join(left ? holding : holding.map(negate), this.encode(bot, side), !left);
      }
      case "and":
      case "or":
        return join(row(formula.left), row(formula.right), left === (formula.kind === "and"));
      case "imp":
        return along(frame.leq, join(row(formula.left, left ? "right" : "left"), row(formula.right), !left), left);
      case "box":
      case "dia": {
        const box = formula.kind === "box";
        const local = along(frame.r, row(formula.body), left === box);
        return guarantees(this.logic, box ? "DC" : "FC") ? local : along(frame.leq, local, left);
      }
    }
  }

  /** The worlds that refute the goal. */
  refuting(): Row {
    const { circuit, frame, rows, nested } = this;
    const refuting = new Map<Sequent, Row>();
    for (const part of nested.toReversed()) {
      const demands = [
        frame.fallible.map(negate),
        ...part.left.map((formula) => rows.left.get(formula) as Row),
        ...part.right.map((formula) => rows.right.get(formula) as Row),
        ...part.blocks.map((inner) =>
          frame.some(inner.kind === "imp" ? frame.leq : frame.r, refuting.get(inner) as Row),
        ),
      ];
      refuting.set(
        part,
        frame.worlds.map((x) => circuit.gate(demands.map((demand) => [demand[x]]))),
      );
    }
    return refuting.get(nested[0]) as Row;
  }
}

/** The subformulas that may have to be forced (left), and those that may have to fail (right). */
function sidesOf(nested: readonly Sequent[], parts: readonly Formula[]): Record<Side, Set<Formula>> {
  const left = new Set(nested.flatMap((part) => part.left));
  const right = new Set(nested.flatMap((part) => part.right));
  const pass = (part: Formula, same: Set<Formula>, opposite: Set<Formula>): void => {
    if (!same.has(part)) return;
    if ("body" in part) same.add(part.body);
    if (!("left" in part)) return;
    (part.kind === "imp" ? opposite : same).add(part.left);
    same.add(part.right);
  };
  for (const part of parts.toReversed()) {
    pass(part, left, right);
    pass(part, right, left);
  }
  return { left, right };
}
