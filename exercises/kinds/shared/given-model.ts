/** A model that an author gives, to be drawn with the question. */

import { InputError } from "../../../prover/base/errors.js";
import { requirementsOf } from "../../../prover/check/semantics.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { type ModelOptions, parseModel } from "../../../prover/notation/model.js";
import type { Model } from "../../../prover/syntax/model.js";
import { MOST_ATOMS } from "../../core/fields.js";
import { FEW_WORLDS } from "../../core/matching/models.js";
import { violationsOf } from "../../core/models.js";
import { violationLine } from "./faults.js";

/** Its notes are added to `notes`. It need meet no frame condition. */
export function readGivenModel(text: string, options: ModelOptions, notes: string[]): Model {
  const { model, notes: remarks } = parseModel(text, options);
  notes.push(...remarks);
  if (model.valuation.size > MOST_ATOMS && !options.atoms)
    throw new InputError(`Give a model with at most ${MOST_ATOMS} atoms.`);
  if (model.worlds.length > FEW_WORLDS) {
    throw new InputError(`This has ${model.worlds.length} worlds. Give a model with at most ${FEW_WORLDS}.`);
  }
  const [violation] = violationsOf(model, ["heredity", "fallibility"]);
  if (!violation) return model;
  const what = violation.condition === "heredity" ? "valuation" : "fallible worlds";
  throw new InputError(`${violationLine(violation, model)} Mend the ${what}.`);
}

export function requireModelOf(model: Model, logic: Logic): Model {
  const fault = whyNoModel(model, logic);
  if (fault) throw new InputError(fault);
  return model;
}

/** With a next step for the author. Undefined if it is a model of the logic. */
export function whyNoModel(model: Model, logic: Logic): string | undefined {
  const [violation] = violationsOf(model, requirementsOf(logic));
  return violation && `${violationLine(violation, model)} So this is no model of ${logic}. Mend it, or name a logic.`;
}
