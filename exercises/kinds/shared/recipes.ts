/** What the kinds' generators share. */
import type { Logic } from "../../../prover/logics/logics.js";
import { type Formula, partsOf } from "../../../prover/syntax/formula.js";
import type { Source } from "../../candidates/families.js";
import type { Exercise } from "../../core/exercise.js";

/** A task for each logic in which the formulas are valid. */
export function whereValid({ proving }: Source): Logic[][] {
  return proving.map((logic) => [logic]);
}

export function whereInvalid({ refuting }: Source): Logic[][] {
  return refuting.map((logic) => [logic]);
}

/** A task for each pair of logics that the formulas tell apart. */
export function whereApart({ pairs }: Source): Logic[][] {
  return pairs.map(({ validIn, invalidIn }) => [validIn, invalidIn]);
}

export function isWithin(count: number, least: number, most: number): boolean {
  return count >= least && count <= most;
}

/** Of a sample answer that is a proof. */
export function stepsIn({ answer }: Exercise): number {
  return answer.split(";").length;
}

/** The effort that a generated model takes: its worlds, cubed, so that one more world is too many. */
export function modelEffort(model: string): number {
  return new Set(model.match(/w\d/g)).size ** 3;
}

/** The premises and the conclusion, each as a part that a student cannot regroup. */
export function sidesOf(formula: Formula): Formula[] {
  const sides = (part: Formula): Formula[] =>
    ["and", "or"].includes(part.kind) ? partsOf(part).flatMap(sides) : [part];
  const isImplication = formula.kind === "imp" && formula.right.kind !== "bot";
  return isImplication ? [...sides(formula.left), ...sidesOf(formula.right)] : sides(formula);
}
