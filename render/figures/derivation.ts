/** A checked derivation as pages of pictures, as one whole picture, and as text. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { respelled } from "../../prover/notation/dialect.js";
import { RULE_NAMES } from "../../prover/syntax/derivation.js";
import { isInference, type Sketch } from "../annotate/sketch.js";
import { card } from "../draw/card.js";
import type { Figure } from "../picture.js";
import { wordsFigure } from "../proof/figure.js";
import { wordsText } from "../proof/words.js";
import { notesOn } from "../text/rule-notes.js";
import { counted, listed } from "../text/words.js";
import { PAGE_HEIGHT, PART_GAP, stacked, TreeDrawing } from "../tree/drawing.js";
import { fit } from "../tree/fit.js";
import type { TreeBox } from "../tree/inference.js";
import { listing } from "../tree/listing.js";
import { outlineOf, partText } from "../tree/outline.js";
import type { Part } from "../tree/split.js";
import { headingOf, textOf } from "../tree/text.js";

export interface DrawnDerivation {
  readonly pages: number;
  /** Page 1 ends in the goal. A number out of range gives the nearest page. */
  page(number: number): Figure;
  /** All the pages in one picture. */
  whole(): Figure;
  /** On one page, how the parts rest on one another and where each is drawn. Undefined if there is only one page. */
  outline(): Promise<Figure | undefined>;
  /** Every step as a numbered line, with nothing trimmed. */
  text(): string;
  /** A line on each rule that is not in the paper's Figure 1, and on anything that the pictures leave out. */
  readonly notes: readonly string[];
}

const MOST_PAGES = 18;
/** A page holds parts up to this many times the height of one, and a little more if that spares a second page. */
const TALLEST = { ofSeveral: 1.25, alone: 1.45 };

function paginate(parts: readonly Part<TreeBox>[]): Part<TreeBox>[][] {
  if (stacked(parts).height <= TALLEST.alone * PAGE_HEIGHT) return [[...parts]];
  const pages: Part<TreeBox>[][] = [];
  let height = 0;
  for (const part of parts) {
    height += part.tree.height + PART_GAP;
    if (pages.length === 0 || height > TALLEST.ofSeveral * PAGE_HEIGHT) {
      pages.push([]);
      height = part.tree.height + PART_GAP;
    }
    pages[pages.length - 1].push(part);
  }
  return pages;
}

/** Where the parts are that a page names but does not hold. */
function directions(parts: readonly Part<TreeBox>[], pages: readonly Part<TreeBox>[][]): string[] {
  const held = new Set(parts.map((part) => part.number));
  const pageOf = new Map(pages.flatMap((page, index) => page.map((part) => [part.number, index + 1])));
  const byPage = new Map<number | undefined, string[]>();
  for (const number of new Set(parts.flatMap((part) => part.cites).sort((a, b) => a - b))) {
    const page = pageOf.get(number);
    if (!held.has(number)) byPage.set(page, [...(byPage.get(page) ?? []), partText(number)]);
  }
  const sentences = [...byPage].map(
    ([page, names]) =>
      `${listed(names, "and", 8)} ${names.length > 1 ? "are" : "is"} ${page ? `on page ${page}` : "not drawn"}.`,
  );
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}

/** A labelled proof has no tree of sequents, so it is drawn in words. */
export function drawDerivation(checked: CheckedDerivation): DrawnDerivation {
  if (checked.root.proof) {
    const whole = (): Figure => wordsFigure(checked);
    return {
      pages: 1,
      page: whole,
      whole,
      outline: async () => undefined,
      text: () => wordsText(checked),
      notes: notesOn(checked.rules, checked.logic),
    };
  }
  const fitted = fit<TreeBox, TreeDrawing>(checked, (root, shorthand) => new TreeDrawing(root, shorthand), MOST_PAGES);
  const pages = paginate(fitted.parts);
  const length = counted(checked.steps, "step");
  const heading = headingOf(checked);
  const text = (): string => textOf(checked, fitted.abbreviations);

  function figure(parts: readonly Part<TreeBox>[], place?: string): Figure {
    const steps = parts.flatMap((part) => part.steps);
    const { legend, notes } = fitted.typesetter.footer(steps);
    const rules = steps.filter(isInference).map((step) => respelled(RULE_NAMES[step.rule]));
    const upwards = [...new Set(steps)].reverse();
    const describe = (premise: Sketch): string => partText(fitted.numbers.get(premise));
    return card({
      title: `Derivation in ${checked.logic}`,
      aside: place ? `${length} · ${place}` : length,
      body: stacked(parts),
      legend,
      notes: [...notes, ...fitted.notes, ...directions(parts, pages)],
      alt: `${heading} ${place ? `On ${place}, the` : "The"} rules from the bottom up are ${listed(rules, "and", 60)}.`,
      text: place ? `${heading} This is ${place}.\n\n${listing(upwards, fitted.abbreviations, describe)}` : text(),
    });
  }

  const shortfall = "The derivation is too large to draw in full: the pictures show the steps nearest to the goal.";
  return {
    pages: pages.length,
    page(number) {
      const index = Math.min(Math.max(Math.trunc(number) || 1, 1), pages.length) - 1;
      return figure(pages[index], pages.length > 1 ? `page ${index + 1} of ${pages.length}` : undefined);
    },
    whole: () => figure(fitted.parts),
    async outline() {
      if (pages.length === 1) return undefined;
      const { body, note, text: parts } = await outlineOf(pages);
      return card({
        title: `Outline of a derivation in ${checked.logic}`,
        aside: `${length} · ${pages.length} pages`,
        body,
        notes: [note, ...(fitted.complete ? [] : [shortfall])],
        alt: `${heading} This outline shows how the parts on its ${pages.length} pages rest on one another.`,
        text: `${heading}\n\n${parts}`,
      });
    },
    text,
    notes: [...notesOn(checked.rules, checked.logic), ...(fitted.complete ? [] : [shortfall])],
  };
}
