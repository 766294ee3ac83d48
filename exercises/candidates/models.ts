/** Random small models, of the sort that is drawn on a blackboard. */

import { Budget } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import { Semantics } from "../../prover/check/semantics.js";
import { type Condition, conditionOf, isBasic, variablesOf } from "../../prover/logics/conditions.js";
import { definitionOf, type Logic } from "../../prover/logics/logics.js";
import { frameLike } from "../../prover/models/validity.js";
import { type Edge, type Model, worldNames } from "../../prover/syntax/model.js";
import { isModelOf, violationsOf } from "../core/models.js";
import type { Random } from "../core/random.js";

/** ≤ is a forest with at least one edge, and R is sparse. The valuation is empty. */
export function randomFrame(random: Random, size: number, edges = size + 1): Model {
  const leq: Edge[] = [];
  while (leq.length === 0) {
    for (let world = 1; world < size; world++) if (random.chance(65)) leq.push([random.below(world), world]);
  }
  const pairs = new Set(Array.from({ length: 2 + random.below(edges - 1) }, () => random.below(size * size)));
  const r = [...pairs].sort((a, b) => a - b).map((pair): Edge => [Math.floor(pair / size), pair % size]);
  return { worlds: worldNames(size), leq, r, valuation: new Map() };
}

/** Mending makes a frame dense, so a few are drawn in the hope of one that needs none. */
const FRAMES_TRIED = 25;

/** A frame that meets these conditions, which must be basic ones. */
export function randomFrameWith(conditions: readonly Condition[], random: Random, size: number, edges?: number): Model {
  for (let tries = 1; ; tries++) {
    const drawn = randomFrame(random, size, edges);
    const frame = conditions.includes("discrete") ? { ...drawn, leq: [] } : drawn;
    if (tries === FRAMES_TRIED) return mended(frame, conditions, random);
    const semantics = new Semantics(frame);
    if (conditions.every((condition) => semantics.meets(condition))) return frame;
  }
}

export function randomFrameOf(logic: Logic, random: Random, size: number, edges?: number): Model {
  const { frame: conditions, fallible, propositional } = definitionOf(logic);
  const basic = randomFrameWith(conditions.filter(isBasic), random, size, edges);
  const frame = conditions.every(isBasic) ? basic : fitted(basic, logic);
  if (propositional) return { ...frame, r: [] };
  if (!fallible || random.chance(40)) return frame;
  const last = size - 1;
  const r = [...frame.r.filter(([from]) => from !== last), [last, last] as const];
  const model = { ...frame, r, fallible: [last] };
  return isModelOf(model, logic) ? model : frame;
}

/** Adding pairs need not mend a condition that a user has defined, so the solver is asked for a frame close to this. */
function fitted(frame: Model, logic: Logic): Model {
  const found = new Budget({ work: 2_000_000 }).attempt((budget) => frameLike(frame, logic, budget));
  if (found) return found;
  throw new InputError(
    `No frame of ${logic} with ${frame.worlds.length} worlds was found, so no exercise can be drawn in it. Choose another logic.`,
  );
}

/** Adds what the conditions ask for, with witnesses among the worlds that are there. Equality is had by dropping ≤. */
function mended(start: Model, conditions: readonly Condition[], random: Random): Model {
  for (let frame = start; ; ) {
    const [violation] = violationsOf(frame, conditions);
    if (!violation) return frame;
    const condition = conditionOf(violation.condition as Condition);
    const { every, some } = variablesOf(condition);
    const semantics = new Semantics(frame);
    const ways = Array.from({ length: some.length > 0 ? 2 * frame.worlds.length : 1 }, () => {
      const worlds = [...violation.worlds, ...some.map(() => random.below(frame.worlds.length))];
      const at = (variable: string): number => worlds[[...every, ...some].indexOf(variable)];
      const pairs = (sign: string): Edge[] =>
        condition.cases[0].flatMap(([from, relation, to]): Edge[] => (relation === sign ? [[at(from), at(to)]] : []));
      return {
        leq: pairs("≤").filter(([x, y]) => !semantics.leq(x, y)),
        r: pairs("R").filter(([x, y]) => !semantics.sees(x, y)),
      };
    });
    const { leq, r } = ways.find((way) => way.leq.length === 0) ?? ways[0];
    const isEquality = condition.cases[0].some(([, relation]) => relation === "=");
    frame = { ...frame, leq: isEquality ? [] : [...frame.leq, ...leq], r: [...frame.r, ...r] };
  }
}

/** With each atom true on some upward closed set. */
export function withRandomValuation(frame: Model, atoms: Iterable<string>, random: Random): Model {
  const upSet = (): number[] => {
    const holding = new Set([...frame.worlds.keys()].filter((x) => frame.fallible?.includes(x) || random.chance(35)));
    for (const world of holding) for (const [lower, upper] of frame.leq) if (lower === world) holding.add(upper);
    return [...holding].sort();
  };
  return { ...frame, valuation: new Map([...atoms].map((name) => [name, upSet()])) };
}
