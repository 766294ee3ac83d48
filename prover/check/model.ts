/** Trusted: the only source of a `CheckedCountermodel`. */
import type { Budget } from "../base/budget.js";
import type { Checked } from "../base/errors.js";
import { deeplyFrozen } from "../base/frozen.js";
import { conditionOf } from "../logics/conditions.js";
import { describeFailure } from "../logics/failure.js";
import type { Logic } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import type { Model, PointedModel } from "../syntax/model.js";
import type { Sequent } from "../syntax/sequent.js";
import { takeIn } from "./intake.js";
import { newSeal, type Sealed } from "./seal.js";
import { requirementsOf, Semantics, type Violation } from "./semantics.js";

export interface CheckedCountermodel extends PointedModel, Sealed {
  readonly logic: Logic;
  readonly goal: Sequent;
}

export interface ModelFault {
  readonly message: string;
  /** Set when the model is not one of the logic's. */
  readonly violation?: Violation;
}

const seal = newSeal<CheckedCountermodel, "model" | "goal">("model", "goal");

export function isCheckedCountermodel(value: unknown): value is CheckedCountermodel {
  return seal.isOn(value);
}

/**
 * Accepts a model only if it is hereditary, its frame is one of the logic's, and its root refutes the goal. It keeps a
 * frozen copy.
 */
export function checkCountermodel(
  pointed: PointedModel,
  question: Formula | Sequent,
  logic: Logic,
  budget?: Budget,
): Checked<CheckedCountermodel, ModelFault> {
  const input = takeIn(logic, question, (intake) => intake.pointedModel(pointed));
  if (!input.ok) return { ok: false, fault: { message: input.fault } };
  const { goal } = input.value;
  const { model, root } = input.value.evidence;
  let semantics: Semantics;
  try {
    semantics = new Semantics(model, budget);
  } catch (error) {
    if (error instanceof RangeError) return { ok: false, fault: { message: error.message } };
    throw error;
  }
  for (const condition of requirementsOf(logic)) {
    for (const violation of semantics.violations(condition)) {
      return { ok: false, fault: { message: `${condition} fails: ${describeViolation(violation, model)}`, violation } };
    }
  }
  if (!semantics.worldsRefuting(goal)[root]) {
    return {
      ok: false,
      fault: { message: `${model.worlds[root] ?? `world number ${root}`} does not refute the goal` },
    };
  }
  let shown: Model | undefined;
  const readers = { model: () => (shown ??= frozenModel(model)), goal: () => deeplyFrozen(goal) };
  return { ok: true, value: seal.close({ root, logic }, readers) };
}

/** A Map cannot be frozen, so each reading of the valuation gives a new one. */
function frozenModel({ valuation, ...lists }: Model): Model {
  deeplyFrozen([lists, ...valuation.values()]);
  return Object.freeze({
    ...lists,
    get valuation() {
      return new Map(valuation);
    },
  });
}

/** A violation in words, such as "w0 R w1 ≤ w2, and no world above w0 sees w2". "Above" includes the world itself. */
export function describeViolation({ condition, worlds, atom, relation }: Violation, model: Model): string {
  const names = worlds.map((world) => model.worlds[world]);
  const [a, b] = names;
  switch (condition) {
    case "heredity":
      return `${atom} holds at ${a} and ${a} ≤ ${b}, and ${atom} does not hold at ${b}`;
    case "fallibility":
      return `${a} is fallible and ${relation ? `${a} ${relation} ${b}, and ${b} is not fallible` : "sees no world"}`;
    case "infallibility":
      return `${a} is fallible`;
    default:
      return describeFailure(conditionOf(condition), names);
  }
}
