/** Countermodels with a given number of worlds, by SAT. */
import type { Budget } from "../base/budget.js";
import { isModal } from "../language.js";
import { type Condition, conditionOf, isBasic, variablesOf } from "../logics/conditions.js";
import { conditionsOf, type Logic } from "../logics/logics.js";
import { subformulas } from "../syntax/formula.js";
import type { PointedModel } from "../syntax/model.js";
import { formulasIn, nestedIn, type Sequent } from "../syntax/sequent.js";
import { Circuit, FALSE, TRUE } from "./circuit.js";
import { Forcing } from "./forcing.js";
import type { Row } from "./frame.js";
import { UnknownFrame } from "./unknown-frame.js";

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
  private readonly frame: UnknownFrame;
  private readonly atoms: ReadonlyMap<string, Row>;

  constructor(goal: Sequent, logic: Logic, size: number, budget: Budget) {
    const nested = nestedIn(goal);
    const parts = subformulas(formulasIn(goal));
    budget.spend(4 * parts.length);
    this.circuit = new Circuit(size * size * (parts.length + 2 * size), budget);
    this.frame = new UnknownFrame(this.circuit, logic, size, isModal(goal) ? "modal goal" : "plain goal");
    const forcing = new Forcing(this.circuit, this.frame, logic, nested, parts);
    this.atoms = forcing.atoms;
    this.circuit.require([forcing.refuting()[0]]);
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

  private solution(): PointedModel {
    return { model: this.frame.solution(this.atoms), root: 0 };
  }
}
