/** Countermodels with a given number of worlds, by SAT. */
import type { Budget } from "../base/budget.js";
import { isModal } from "../language.js";
import { type Condition, conditionOf, isBasic, variablesOf } from "../logics/conditions.js";
import { conditionsOf, guarantees, type Logic } from "../logics/logics.js";
import { type Literal, negate } from "../sat/literal.js";
import { bot, type Formula, subformulas } from "../syntax/formula.js";
import { type Edge, type PointedModel, withFallible, worldNames } from "../syntax/model.js";
import { formulasIn, nestedIn, type Sequent, type Side } from "../syntax/sequent.js";
import { Circuit, FALSE, TRUE } from "./circuit.js";
import { Frame, type Relation, type Row } from "./frame.js";

/** About 150 MB of clauses. */
const MOST_GATES = 400_000;
const MOST_SORTING_ATOMS = 8;

/** A countermodel with `size` worlds and root 0. Undefined proves that none has that many, and in a listed logic that none has fewer. */
export function countermodelOfSize(
  goal: Sequent,
  logic: Logic,
  size: number,
  budget: Budget,
): PointedModel | undefined {
  return new ModelFinder(goal, logic, size, budget).find(budget);
}

/** The most worlds that can be asked for within bounded memory. It is at least 1. */
export function largestSize(goal: Sequent, logic: Logic = "LIK"): number {
  const parts = subformulas(formulasIn(goal)).length + nestedIn(goal).length;
  const variables = Math.max(3, ...conditionsOf(logic).map(nestedLoops));
  const further = conditionsOf(logic).flatMap((name) => (isBasic(name) ? [] : conditionOf(name).cases.flat()));
  let size = 1;
  while ((size + 1) ** 2 * (parts + (4 + further.length) * size ** (variables - 2)) <= MOST_GATES) size++;
  return size;
}

/** The clauses for a condition grow with this power of the number of worlds. */
function nestedLoops(name: Condition): number {
  const { every, some } = variablesOf(conditionOf(name));
  const inCases = conditionOf(name).cases.flat(2);
  return Math.max(every.length, every.filter((variable) => inCases.includes(variable)).length + some.length);
}

/** The semantics of a goal over an unknown model, as clauses. */
export class ModelFinder {
  private readonly circuit: Circuit;
  private readonly frame: Frame;
  private readonly atoms = new Map<string, Row>();
  /** Where each formula is forced (left) and where it is not (right), as far as the goal asks. */
  private readonly rows: Record<Side, Map<Formula, Row>> = { left: new Map(), right: new Map() };

  constructor(
    goal: Sequent,
    private readonly logic: Logic,
    size: number,
    budget: Budget,
  ) {
    const nested = nestedIn(goal);
    const parts = subformulas(formulasIn(goal));
    budget.spend(4 * parts.length);
    this.circuit = new Circuit(size * size * (parts.length + 2 * size), budget);
    this.frame = new Frame(this.circuit, logic, size, isModal(goal));
    const wanted = sidesOf(nested, parts);
    for (const part of parts) this.define(part, wanted);
    this.circuit.require([this.refuting(nested)[0]]);
    this.frame.sortBy([this.frame.leq[0], this.frame.r[0], ...[...this.atoms.values()].slice(0, MOST_SORTING_ATOMS)]);
  }

  /** A countermodel, or undefined if there is none. If the budget runs out, another call goes on from there. */
  find(budget: Budget): PointedModel | undefined {
    return this.circuit.solver.refute([], budget) ? undefined : this.solution();
  }

  /** After `find` has succeeded: models with ever fewer worlds below the root, then edges, loops and true atoms. */
  *improvements(budget: Budget): Generator<PointedModel> {
    const { solver } = this.circuit;
    const { leq, r } = this.frame;
    this.circuit.budget = budget;
    const atoms = [...this.atoms.values()].flat();
    for (const costs of [leq.map((row) => row[0]), [...leq.flat(), ...r.flat()], r.map((row, x) => row[x]), atoms]) {
      const open = costs.filter((literal) => literal !== TRUE && literal !== FALSE);
      if (open.length === 0) continue;
      const count = (): number => open.filter((literal) => solver.holds(literal)).length;
      let best = count();
      const atMost = this.circuit.atMost(open, best);
      while (best > 0 && !solver.refute([atMost[best - 1]], budget)) {
        best = count();
        yield this.solution();
      }
      solver.add([atMost[best]]);
      // The last call found nothing, and the next count must start from a solution.
      if (costs !== atoms && this.find(budget)) yield this.solution();
    }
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
        const holding = this.atoms.get(formula.name) ?? frame.upSet();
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

  /** The worlds that refute the first of the nested sequents. */
  private refuting(nested: readonly Sequent[]): Row {
    const { circuit, frame, rows } = this;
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

  private solution(): PointedModel {
    const { worlds, leq, r } = this.frame;
    const holds = (literal: Literal): boolean => this.circuit.solver.holds(literal);
    const members = (row: Row): number[] => worlds.filter((x) => holds(row[x]));
    const pairs = (relation: Relation): Edge[] => worlds.flatMap((x) => members(relation[x]).map((y): Edge => [x, y]));
    const valuation = new Map([...this.atoms].map(([name, row]) => [name, members(row)]));
    const model = {
      worlds: worldNames(worlds.length),
      leq: pairs(leq).filter(([x, y]) => x !== y),
      r: pairs(r),
      valuation,
    };
    return { model: withFallible(model, members(this.frame.fallible)), root: 0 };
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
