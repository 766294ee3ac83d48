/** One sequent by itself. */

import { abridge } from "../../prover/notation/print.js";
import { type Application, RULE_NAMES } from "../../prover/syntax/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { type BlockName, newSince, principalMarks } from "../annotate/highlights.js";
import type { Box } from "../draw/box.js";
import { card } from "../draw/card.js";
import { sequentBox } from "../draw/sequent.js";
import { addedLegend, blockLegend, principalLegend } from "../draw/shapes.js";
import { formulaLines } from "../draw/text.js";
import { WIDTH } from "../draw/theme.js";
import type { Figure } from "../picture.js";

export interface SequentOptions {
  readonly title?: string;
  /** An earlier stage of the sequent. What has been added since is marked. */
  readonly before?: Sequent;
  /** The rule whose principal formula is marked. */
  readonly step?: Application;
  readonly names?: readonly BlockName[];
}

/** About three screens of a phone. */
const MOST_DRAWN = 4000;
const LONGEST_TEXT = 100_000;

/** The goal with "…" for whatever passes `most` characters. */
export function goalBox(
  goal: Formula | Sequent,
  most: number,
  { before, step, names }: SequentOptions,
  width = WIDTH,
): Box {
  if (!("blocks" in goal)) return formulaLines(abridge(goal, most), width, { size: 17 }, "middle");
  return sequentBox(goal, width, {
    principal: step && principalMarks(step),
    added: before && newSince(before),
    names,
    most,
  });
}

export function sequentFigure(goal: Formula | Sequent, options: SequentOptions = {}): Figure {
  const { title, before, step } = options;
  const text = abridge(goal, LONGEST_TEXT);
  const marks = [...(step ? [principalLegend()] : []), ...(before ? [addedLegend()] : [])];
  return card({
    title,
    aside: step && `(${RULE_NAMES[step.rule]})`,
    body: goalBox(goal, MOST_DRAWN, options),
    legend: "blocks" in goal ? [...marks, ...blockLegend([goal])] : [],
    alt: title ? `${title}: ${text}` : text,
    text,
  });
}
