/** Trusted: the only source of a `CheckedCountermodel`. */
import type { Budget } from "../budget.js";
import type { Checked } from "../errors.js";
import type { Formula } from "../formula.js";
import { FRAMES, type Logic } from "../logics.js";
import type { Model, PointedModel } from "../model.js";
import { asSequent, type Sequent } from "../sequent.js";
import { Semantics, type Violation } from "./semantics.js";

declare const checked: unique symbol;

export interface CheckedCountermodel extends PointedModel {
  readonly [checked]: true;
  readonly logic: Logic;
  readonly goal: Sequent;
}

export interface ModelFault {
  readonly message: string;
  /** Set when the model is not one of the logic's. */
  readonly violation?: Violation;
}

/** Accepts a model only if it is hereditary, its frame is one of the logic's, and its root refutes the goal. */
export function checkCountermodel(
  { model, root }: PointedModel,
  goal: Formula | Sequent,
  logic: Logic,
  budget?: Budget,
): Checked<CheckedCountermodel, ModelFault> {
  let semantics: Semantics;
  try {
    semantics = new Semantics(model, budget);
  } catch (error) {
    if (error instanceof RangeError) return { ok: false, fault: { message: error.message } };
    throw error;
  }
  for (const condition of ["heredity", ...FRAMES[logic]] as const) {
    for (const violation of semantics.violations(condition)) {
      return { ok: false, fault: { message: `${condition} fails: ${describeViolation(violation, model)}`, violation } };
    }
  }
  if (!semantics.worldsRefuting(asSequent(goal))[root]) {
    return {
      ok: false,
      fault: { message: `${model.worlds[root] ?? `world number ${root}`} does not refute the goal` },
    };
  }
  return { ok: true, value: { model, root, logic, goal: asSequent(goal) } as CheckedCountermodel };
}

/** A violation in words, such as "w0 R w1 ≤ w2, and no world above w0 sees w2". "Above" includes the world itself. */
export function describeViolation({ condition, worlds, atom }: Violation, model: Model): string {
  const [a, b, c] = worlds.map((world) => model.worlds[world]);
  switch (condition) {
    case "FC":
      return `${a} ≤ ${b} and ${a} R ${c}, and ${b} sees no world above ${c}`;
    case "DC":
      return `${a} ≤ ${b} R ${c}, and ${a} sees no world below ${c}`;
    case "BC":
      return `${a} R ${b} ≤ ${c}, and no world above ${a} sees ${c}`;
    case "serial":
      return `${a} sees no world`;
    case "reflexive":
      return `${a} does not see itself`;
    case "symmetric":
      return `${a} R ${b}, and ${b} does not see ${a}`;
    case "euclidean":
      return `${a} R ${b} and ${a} R ${c}, and ${b} does not see ${c}`;
    case "transitive":
      return `${a} R ${b} R ${c}, and ${a} does not see ${c}`;
    case "discrete":
      return `${a} ≤ ${b}, and they are different worlds`;
    case "heredity":
      return `${atom} holds at ${a} and ${a} ≤ ${b}, and ${atom} does not hold at ${b}`;
  }
}
