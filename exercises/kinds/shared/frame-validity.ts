/** Validity on a frame, for the kinds that ask about it. */
import { Budget } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { refutingValuation } from "../../../prover/models/validity.js";
import { show } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Model, PointedModel } from "../../../prover/syntax/model.js";
import { explainForcing } from "../../../render/explain/explain.js";
import type { Passage } from "../../core/passage.js";

/** Work, not time, so that a mark is the same on every machine. */
const WORK = 3_000_000;

/** Undefined if the formula is valid on the frame. Throws an InputError if that cannot be settled. */
export function refutationOn(frame: Model, formula: Formula): PointedModel | undefined {
  const budget = new Budget({ work: WORK });
  const refutation = budget.attempt(() => refutingValuation(frame, formula, budget));
  if (!budget.stopped) return refutation;
  throw new InputError("That frame has too many valuations to try. Give one with fewer worlds.");
}

export function refutationShown({ model, root }: PointedModel, formula: Formula, logic: Logic): Passage {
  return [
    `${show(formula)} is not valid on this frame: under this valuation it fails at ${model.worlds[root]}.`,
    ...explainForcing(model, root, formula, logic),
    { model, root, forcing: formula, logic },
  ];
}
