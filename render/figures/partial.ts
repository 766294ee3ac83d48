/** A derivation that a student is still building. */
import type { Logic } from "../../prover/logics/logics.js";
import { abridge } from "../../prover/notation/print.js";
import { Abbreviations } from "../annotate/abbreviations.js";
import type { BlockName } from "../annotate/highlights.js";
import { isInference, type Sketch, stepsAbove } from "../annotate/sketch.js";
import { type Box, column, framed, sum } from "../draw/box.js";
import { card } from "../draw/card.js";
import { text } from "../draw/text.js";
import { COLOUR, SIZE, WIDTH } from "../draw/theme.js";
import type { Figure } from "../picture.js";
import { counted, goalText } from "../text/words.js";
import { PAGE_HEIGHT, PART_GAP, stacked, TreeDrawing } from "../tree/drawing.js";
import { leaf, type TreeBox } from "../tree/inference.js";
import { listing } from "../tree/listing.js";
import { split } from "../tree/split.js";

/** What the name of a side branch takes from the width of the branch that is shown. */
const SIDE_BRANCH = 95;
const MOST_SIDE_BRANCHES = 2;

/** Every step of a tree, each before its premises and those from left to right. */
function upwards(root: Sketch): Sketch[] {
  const steps: Sketch[] = [];
  const pending = [root];
  for (let step = pending.pop(); step; step = pending.pop()) {
    steps.push(step);
    pending.push(...stepsAbove(step).toReversed());
  }
  return steps;
}

function badge(label: string, filled = false): Box {
  const words = text(label, { size: SIZE.label, bold: true, colour: filled ? COLOUR.paper : COLOUR.muted });
  const outline = { stroke: COLOUR.muted, "stroke-dasharray": "3 2" };
  return framed(words, [8, 1.5], { rx: 9, ...(filled ? { fill: COLOUR.ink } : outline) });
}

class PartialDrawing extends TreeDrawing {
  constructor(
    root: Sketch,
    abbreviations: Abbreviations,
    private readonly goals: readonly Sketch[],
    private readonly selected: Sketch | undefined,
    private readonly names: readonly BlockName[],
  ) {
    super(root, { abbreviations });
  }

  override inference(step: Sketch, premises: readonly TreeBox[], width: number): TreeBox {
    if (isInference(step)) return super.inference(step, premises, width);
    const label = badge(`goal ${this.goals.indexOf(step) + 1}`, step === this.selected);
    if (step !== this.selected) return leaf(column([label, this.sequent(step, width)], 4));
    const goal = this.sequent(step, width - 16, { names: this.names, shorten: undefined, most: 5000 });
    return leaf(column([label, framed(goal, [7, 5], { stroke: COLOUR.ink, "stroke-width": 2, rx: 7 })], 3));
  }

  /** One branch, from its lowest step up, with only a word on each premise that is off it. */
  branch([step, ...higher]: readonly Sketch[], width: number): TreeBox {
    const premises = stepsAbove(step);
    const above = premises.map((premise) =>
      premise === higher[0] ? this.branch(higher, width - SIDE_BRANCH * (premises.length - 1)) : this.summary(premise),
    );
    return this.inference(step, above, width);
  }

  private summary(step: Sketch): TreeBox {
    const open = upwards(step).flatMap((above) => (isInference(above) ? [] : [this.goals.indexOf(above) + 1]));
    if (open.length === 0) return leaf(badge("✓ closed"));
    return leaf(badge(open.length === 1 ? `goal ${open[0]}` : `goals ${open[0]}–${open.at(-1)}`));
  }
}

/** As much of the way from the root to `end` as fits a page, counted back from `end`. */
function lastSteps(drawing: PartialDrawing, steps: readonly Sketch[], end: Sketch): Sketch[] {
  const below = new Map(steps.flatMap((step) => stepsAbove(step).map((premise) => [premise, step])));
  let branch = [end];
  for (let step = below.get(end); step; step = below.get(step)) {
    const longer = [step, ...branch];
    const sideBranches = sum(longer.slice(0, -1).map((lower) => stepsAbove(lower).length - 1));
    if (sideBranches > MOST_SIDE_BRANCHES || drawing.branch(longer, WIDTH).height > 0.8 * PAGE_HEIGHT) break;
    branch = longer;
  }
  return branch;
}

/**
 * The tree with its open goals numbered from 1 on the left. If it outgrows a page, only the branch of the selected goal
 * is drawn. That goal is never abbreviated, and its blocks carry the `names`.
 */
export function partialFigure(root: Sketch, logic: Logic, selected = 1, names: readonly BlockName[] = []): Figure {
  const steps = upwards(root);
  const goals: Sketch[] = steps.filter((step) => !isInference(step));
  const current = goals[selected - 1];
  const abbreviations = new Abbreviations(root.conclusion);
  const drawing = new PartialDrawing(root, abbreviations, goals, current, names);

  const { parts, complete } = split(root, drawing, new Set(), 1);
  const fits = complete && sum(parts.map((part) => part.tree.height + PART_GAP)) <= 1.25 * PAGE_HEIGHT;
  const shown = fits ? steps : lastSteps(drawing, steps, current ?? root);
  const hidden = shown[0] === root ? [] : [text("⋮", { colour: COLOUR.muted })];
  const body = fits ? stacked(parts) : column([drawing.branch(shown, WIDTH), ...hidden], 4);
  const { legend, notes } = drawing.footer(shown);

  const state = goals.length > 0 ? counted(goals.length, "open goal") : "no open goal";
  const heading = `A derivation of ${goalText(root.conclusion, 300)} in ${logic}, with ${state}.`;
  const describe = (goal: Sketch): string =>
    `open goal ${goals.indexOf(goal) + 1}${goal === current ? ", selected" : ""}`;
  return card({
    title: `Your derivation in ${logic}`,
    aside: `${counted(steps.length - goals.length, "step")} · ${state}`,
    body,
    legend,
    notes: fits ? notes : [...notes, "The tree has outgrown the picture, so only this branch is drawn."],
    alt: current ? `${heading} Goal ${selected} is ${abridge(current.conclusion, 600)}` : heading,
    text: `${heading}\n\n${listing(steps.toReversed(), abbreviations, describe)}`,
  });
}
