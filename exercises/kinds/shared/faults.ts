/** The conditions that a model breaks, in words and drawn. */

import { describeViolation } from "../../../prover/check/model.js";
import { requirementsOf, type Violation } from "../../../prover/check/semantics.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Model } from "../../../prover/syntax/model.js";
import { capitalized, conditionName } from "../../../render/text/words.js";
import { violationsOf } from "../../core/models.js";
import type { Passage } from "../../core/passage.js";

/** What is wrong with an answer. */
export interface Fault {
  readonly mistake: string;
  feedback(): Passage;
}

export function violationLine(violation: Violation, model: Model): string {
  return `${capitalized(conditionName(violation.condition))} fails: ${describeViolation(violation, model)}.`;
}

export function faultsShown(model: Model, violations: readonly Violation[], logic?: Logic): Passage {
  return [...violations.map((violation) => violationLine(violation, model)), { model, violations, logic }];
}

/** Undefined if it is a model of the logic. */
export function notAModel(model: Model, logic: Logic): Fault | undefined {
  const violations = violationsOf(model, requirementsOf(logic));
  if (violations.length === 0) return undefined;
  return {
    mistake: faultLabel(violations),
    feedback: () => [`This is not a model of ${logic}.`, ...faultsShown(model, violations, logic)],
  };
}

/** The first of them, as a kind of mistake. */
export function faultLabel([{ condition }]: readonly Violation[]): string {
  if (condition === "heredity") return "not hereditary";
  return condition.endsWith("fallibility") ? "misused a fallible world" : `${conditionName(condition)} fails`;
}
