/** What a question is about: a formula, or an argument from premises to a conclusion. */

import { clip, show } from "../../../prover/notation/print.js";
import { proseText } from "../../../render/prose/prose.js";
import type { FormulaExercise } from "../../core/exercise.js";
import { argumentText } from "../../core/formulas.js";
import type { QuestionPart } from "../../core/passage.js";
import type { Version } from "../version.js";

export interface Subject {
  readonly noun: "formula" | "argument";
  readonly part: QuestionPart;
  /** On one line. */
  readonly text: string;
}

export function subjectOf({ formula, argument }: Version<FormulaExercise>): Subject {
  return argument
    ? { noun: "argument", part: argument, text: argumentText(argument) }
    : { noun: "formula", part: { formula }, text: show(formula) };
}

/** For a task that works on one formula: an argument is shown, and then the formula that it comes to. */
export function asOneFormula({ formula, argument }: Version<FormulaExercise>): QuestionPart[] {
  return [...(argument ? [argument, "As one formula:"] : []), { formula }];
}

/** The start of an author's words, on one line. */
export function briefly(prose: string): string {
  return clip(proseText(prose).replace(/\s+/g, " "), 100);
}
