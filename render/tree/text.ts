/** A whole derivation as text. It stands apart from the drawing so that the command line starts quickly. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { stepsOf } from "../../prover/syntax/derivation.js";
import { Abbreviations } from "../annotate/abbreviations.js";
import { counted, goalText } from "../text/words.js";
import { carriedFormulas } from "./fit.js";
import { listing } from "./listing.js";

export function headingOf({ goal, logic, steps }: CheckedDerivation): string {
  return `A derivation of ${goalText(goal, 400)} in ${logic}, in ${counted(steps, "step")}.`;
}

export function textOf(checked: CheckedDerivation, abbreviations: Abbreviations): string {
  return `${headingOf(checked)}\n\n${listing(stepsOf(checked.root), abbreviations, () => "")}`;
}

/** The drawing's text, or undefined if only the drawing can tell: it may name formulas, or be a proof in words. */
export function undrawnText(checked: CheckedDerivation): string | undefined {
  if (checked.root.proof || carriedFormulas(stepsOf(checked.root)).size > 0) return undefined;
  return textOf(checked, new Abbreviations(checked.goal));
}
