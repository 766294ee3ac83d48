import { type Requirement, requirementsOf, Semantics, type Violation } from "../../prover/check/semantics.js";
import type { Logic } from "../../prover/logics/logics.js";
import type { Model } from "../../prover/syntax/model.js";

/** One place for each of these conditions that fails. */
export function violationsOf(model: Model, conditions: readonly Requirement[]): Violation[] {
  const semantics = new Semantics(model);
  return conditions.flatMap((condition) => {
    const [first] = semantics.violations(condition);
    return first ?? [];
  });
}

export function isModelOf(model: Model, logic: Logic): boolean {
  const semantics = new Semantics(model);
  return requirementsOf(logic).every((requirement) => semantics.meets(requirement));
}
