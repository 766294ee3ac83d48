/** The conditions that a model breaks, in words and drawn. */
import { describeViolation } from "../../../prover/check/model.js";
import type { Violation } from "../../../prover/check/semantics.js";
import type { Model } from "../../../prover/syntax/model.js";
import { capitalized, conditionName } from "../../../render/text/words.js";
import type { Passage } from "../../core/passage.js";

export function violationLine(violation: Violation, model: Model): string {
  return `${capitalized(conditionName(violation.condition))} fails: ${describeViolation(violation, model)}.`;
}

export function faultsShown(model: Model, violations: readonly Violation[]): Passage {
  return [...violations.map((violation) => violationLine(violation, model)), { model, violations }];
}

/** The first of them, as a kind of mistake. */
export function faultLabel([{ condition }]: readonly Violation[]): string {
  if (condition === "heredity") return "not hereditary";
  return condition.endsWith("fallibility") ? "misused a fallible world" : `${conditionName(condition)} fails`;
}
