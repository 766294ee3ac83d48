/** What finished and unfinished derivations share: how a step is drawn, and how parts are stacked on a card. */

import { abridge, show } from "../../prover/notation/print.js";
import { RULE_NAMES } from "../../prover/syntax/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { formulasIn } from "../../prover/syntax/sequent.js";
import type { Abbreviations } from "../annotate/abbreviations.js";
import { innermostBlock, principalMarks } from "../annotate/highlights.js";
import { isInference, type Sketch } from "../annotate/sketch.js";
import { type Box, column, largest, row, sum } from "../draw/box.js";
import { type Decoration, type SequentBox, sequentBox } from "../draw/sequent.js";
import { blockLegend, principalLegend } from "../draw/shapes.js";
import { formulaLines, math, text } from "../draw/text.js";
import { COLOUR, SIZE, WIDTH } from "../draw/theme.js";
import { notesOn } from "../text/rule-notes.js";
import type { Shorthand } from "./fit.js";
import { inferenceBox, leaf, PREMISE_GAP, partName, partNames, ruleLabel, type TreeBox } from "./inference.js";
import type { Part, Typesetter } from "./split.js";

/** About one screen of a phone. */
export const PAGE_HEIGHT = 760;
/** Between two parts, with the heading of the lower. */
export const PART_GAP = 50;

/** A goal of up to this many symbols is written in full. */
const LONGEST_GOAL = 150;

/** What the abbreviations among these formulas stand for, in about `height` at most. */
function definitionNotes(abbreviations: Abbreviations, printed: readonly Formula[], height: number): (Box | string)[] {
  const lines: Box[] = [];
  for (const { name, meaning } of abbreviations.definitionsFor(printed)) {
    if (sum(lines.map((line) => line.height)) > height)
      return [...lines, "The other abbreviations are in the text form."];
    const start = math(`${show(name)} := `, { size: 15 });
    lines.push(row([start, formulaLines(abridge(meaning, 600), WIDTH - start.width, { size: 15 })], 2, "start"));
  }
  return lines;
}

export class TreeDrawing implements Typesetter<TreeBox> {
  readonly page = { width: WIDTH, height: PAGE_HEIGHT };
  readonly gap = PREMISE_GAP;
  /** Each conclusion as it was last drawn, and the width that it was given. */
  private readonly sequents = new Map<Sketch, { box: SequentBox; width: number }>();
  private readonly unbroken = new Map<Sketch, SequentBox>();

  constructor(
    private readonly root: Sketch,
    private readonly shorthand: Shorthand,
  ) {}

  inference(step: Sketch, premises: readonly TreeBox[], width: number): TreeBox {
    if (!isInference(step)) return leaf(this.sequent(step, width));
    const label = ruleLabel(RULE_NAMES[step.rule]);
    const inside = this.shorthand.bare ? innermostBlock(step) : undefined;
    const conclusion = this.sequent(step, width - label.width, { principal: principalMarks(step), inside });
    return inferenceBox(premises, label, conclusion, width);
  }

  references(numbers: readonly number[], others: number, width: number): TreeBox {
    return partNames(numbers, others, width);
  }

  /** The legend and notes that these steps, as last drawn, call for. */
  footer(steps: readonly Sketch[]): { legend: Box[]; notes: (Box | string)[] } {
    const drawn = steps.flatMap((step) => this.sequents.get(step)?.box ?? []);
    const rules = new Set(steps.filter(isInference).map((step) => step.rule));
    const printed = drawn.flatMap((box) => box.printed);
    return {
      legend: [...(rules.size > 0 ? [principalLegend()] : []), ...blockLegend(steps.map((step) => step.conclusion))],
      notes: [
        ...definitionNotes(this.shorthand.abbreviations, printed, Math.max(0.4 * PAGE_HEIGHT, 10 * steps.length)),
        ...notesOn(rules),
        ...(drawn.every((box) => box.complete) ? [] : ["… stands for more of a sequent than a picture can hold."]),
      ],
    };
  }

  protected sequent(step: Sketch, width: number, decoration: Decoration = {}): SequentBox {
    const last = this.sequents.get(step);
    if (last?.width === width) return last.box;
    const inFull = step === this.root && sum(formulasIn(step.conclusion).map(({ size }) => size)) <= LONGEST_GOAL;
    const shorten = (formula: Formula, open: boolean): Formula => this.shorthand.abbreviations.shorten(formula, open);
    const within = (limit: number): SequentBox =>
      sequentBox(step.conclusion, limit, inFull ? decoration : { shorten, ...decoration });
    const line = this.unbroken.get(step) ?? within(Number.POSITIVE_INFINITY);
    const box = line.width <= width ? line : within(width);
    this.unbroken.set(step, line);
    this.sequents.set(step, { box, width });
    return box;
  }
}

/** The parts one above another, the first at the bottom, so that the whole still reads upwards from its goal. */
export function stacked(parts: readonly Part<TreeBox>[]): Box {
  if (parts.length === 1 && parts[0].number === 0) return parts[0].tree;
  const width = largest([WIDTH, ...parts.map((part) => part.tree.width)]);
  const sections = parts.map(({ number, tree }) => {
    const name = number > 0 ? partName(number) : text("Goal", { size: SIZE.note, bold: true, colour: COLOUR.muted });
    const size = { width: width - name.width - 8, height: 1 };
    const rule: Box = { ...size, draw: (canvas, x, y) => canvas.rect(x, y, size, { fill: COLOUR.hairline }) };
    return column([row([name, rule], 8), tree], 6);
  });
  return column(sections.reverse(), PART_GAP - 30);
}
