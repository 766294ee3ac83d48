/** Validity on a frame: under every valuation, at every world. */
import type { Budget } from "../base/budget.js";
import { Semantics } from "../check/semantics.js";
import { type Condition, conditionOf } from "../logics/conditions.js";
import type { Logic } from "../logics/logics.js";
import { type Literal, negate } from "../sat/literal.js";
import { type Formula, subformulas } from "../syntax/formula.js";
import type { Model, PointedModel } from "../syntax/model.js";
import { asSequent, formulasIn, nestedIn, type Sequent, sequent } from "../syntax/sequent.js";
import { Circuit, FALSE, TRUE } from "./circuit.js";
import { Forcing } from "./forcing.js";
import { KnownFrame } from "./frame.js";
import { UnknownFrame } from "./unknown-frame.js";

/** Fewer true atoms or edges are only a nicety. */
const NICETY_WORK = 100_000;

/**
 * The model's frame with a valuation that refutes the goal, and a world where it does. The valuation has as few true
 * atoms as could soon be found. Undefined means that the solver has ruled out every valuation: the goal is valid there.
 */
export function refutingValuation(frame: Model, question: Formula | Sequent, budget: Budget): PointedModel | undefined {
  const goal = asSequent(question);
  const parts = subformulas(formulasIn(goal));
  const circuit = new Circuit(frame.worlds.length * parts.length, budget);
  const known = new KnownFrame(circuit, new Semantics(frame, budget));
  // The clauses of WK take no shortcut, so they are right on any frame.
  const forcing = new Forcing(circuit, known, "WK", nestedIn(goal), parts);
  circuit.require(forcing.refuting());
  const find = (assumed: Literal[], within: Budget): Model | undefined =>
    circuit.solver.refute(assumed, within)
      ? undefined
      : { ...frame, valuation: known.solution(forcing.atoms).valuation };
  const model = withFewest([...forcing.atoms.values()].flat(), circuit, find, budget);
  if (!model) return undefined;
  const semantics = new Semantics(model, budget);
  const root = semantics.worldsRefuting(goal).indexOf(1);
  if (root < 0 || !semantics.meets("heredity"))
    throw new Error("The checker rejected a valuation from the SAT solver.");
  return { model, root };
}

export interface FrameDemands {
  readonly logic: Logic;
  readonly meets?: readonly Condition[];
  /** The frame must break a condition of each list. */
  readonly breaks: readonly (readonly Condition[])[];
  readonly valid: readonly Formula[];
  readonly invalid?: readonly Formula[];
}

/**
 * A frame with `size` worlds that does all that is asked. The solver proposes frames. Each valuation that refutes a
 * formula which is to be valid rules out every frame on which it does, so this ends.
 */
export function frameOfSize(demands: FrameDemands, size: number, budget: Budget): Model | undefined {
  const { logic, meets = [], breaks, valid, invalid = [] } = demands;
  const circuit = new Circuit(size * size * (subformulas([...valid, ...invalid]).length + 2 * size), budget);
  const frame = new UnknownFrame(circuit, logic, size, "any frame");
  for (const name of meets) frame.impose(conditionOf(name));
  for (const some of breaks) circuit.require(some.map((name) => frame.breaks(conditionOf(name))));
  for (const formula of invalid) {
    circuit.require(new Forcing(circuit, frame, logic, [asSequent(formula)], subformulas([formula])).refuting());
  }
  frame.sortBy([frame.leq[0], frame.r[0]]);
  function isValidOn(proposed: Model, formula: Formula, within: Budget): boolean {
    const valuation = refutingValuation(proposed, formula, within)?.model.valuation;
    if (!valuation) return true;
    const forcing = new Forcing(circuit, frame, logic, [sequent([formula])], subformulas([formula]), (atom) =>
      frame.above(valuation.get(atom) ?? []),
    );
    for (const literal of forcing.forcing(formula)) circuit.require([literal]);
    return false;
  }
  function find(assumed: Literal[], within: Budget): Model | undefined {
    while (!circuit.solver.refute(assumed, within)) {
      const proposed = frame.solution();
      if (valid.every((formula) => isValidOn(proposed, formula, within))) return proposed;
    }
    return undefined;
  }
  return withFewest([...frame.leq.flat(), ...frame.r.flat()], circuit, find, budget);
}

/** A frame of the logic with as many worlds as `wanted`, and nearly its pairs. Undefined if there is none of that size. */
export function frameLike(wanted: Model, logic: Logic, budget: Budget): Model | undefined {
  const size = wanted.worlds.length;
  const circuit = new Circuit(2 * size ** 3, budget);
  const frame = new UnknownFrame(circuit, logic, size, "any frame");
  const find = (assumed: Literal[], within: Budget): Model | undefined =>
    circuit.solver.refute(assumed, within) ? undefined : frame.solution();
  const known = new Semantics(wanted);
  const differences = frame.worlds.flatMap((x) =>
    frame.worlds.flatMap((y) => [
      known.leq(x, y) ? negate(frame.leq[x][y]) : frame.leq[x][y],
      known.sees(x, y) ? negate(frame.r[x][y]) : frame.r[x][y],
    ]),
  );
  return withFewest([...differences, ...frame.fallible], circuit, find, budget);
}

/** What `find` gives, and then again with ever fewer of the literals true, for a little while. */
function withFewest(
  literals: readonly Literal[],
  circuit: Circuit,
  find: (assumed: Literal[], budget: Budget) => Model | undefined,
  budget: Budget,
): Model | undefined {
  let best = find([], budget);
  if (!best) return undefined;
  const open = literals.filter((literal) => literal !== TRUE && literal !== FALSE);
  const count = (): number => open.filter((literal) => circuit.solver.holds(literal)).length;
  budget.slice({ work: NICETY_WORK }).attempt((slice) => {
    let fewest = count();
    circuit.budget = slice;
    const atMost = circuit.atMost(open, fewest);
    while (fewest > 0) {
      const better = find([atMost[fewest - 1]], slice);
      if (!better) break;
      [best, fewest] = [better, count()];
    }
  });
  return best;
}
