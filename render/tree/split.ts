/** Cuts a derivation into named parts that each fit a page, for pictures and for LaTeX alike. */

import { type Sketch, stepsAbove } from "../annotate/sketch.js";
import { type Size, sum } from "../draw/box.js";

/** A medium: its page, and how it sets a step. */
export interface Typesetter<Tree extends Size> {
  readonly page: Size;
  /** Between premises that stand side by side. */
  readonly gap: number;
  /** The step under its premises, with its conclusion broken into lines to fit the width. */
  inference(step: Sketch, premises: readonly Tree[], width: number): Tree;
  /** The names of other parts, and of how many more premises there are. */
  references(numbers: readonly number[], others: number, width: number): Tree;
}

export interface Part<Tree> {
  /** 0 for the part that ends in the goal. */
  readonly number: number;
  readonly tree: Tree;
  /** Conclusions before their premises. */
  readonly steps: readonly Sketch[];
  /** The numbers of the parts that it names. */
  readonly cites: readonly number[];
}

export interface Split<Tree> {
  readonly parts: readonly Part<Tree>[];
  /** The part that ends in each of these steps. */
  readonly numbers: ReadonlyMap<Sketch, number>;
  /** False if some premises were left out. */
  readonly complete: boolean;
  /** It is one tree, and no line of it is broken. */
  readonly unbroken: boolean;
}

/** A tree of more steps than this is never expected to fit beside another. */
const LARGE = 60;
const MOST_SIDE_BY_SIDE = 3;
const MOST_REFERENCES = 60;
/** So few steps are better squeezed onto a full page than given a name. */
const ORPHANS = 2;

/** Shares of the page's width, and of a tree's own, down to which a tree may be narrowed by breaking its lines. */
const ROOMY = 0.66;
const CRAMPED = 0.3;
const SQUEEZE = 0.62;
const SHORT_AXIOM = 0.22;
/** A tree may be this much wider than the page if it then needs no break. */
const STRETCH = 1.08;

/**
 * @param lemmas Steps with more than one use, which are set once and named.
 * @param mostPages No new part is begun once about this many pages are full.
 */
export function split<Tree extends Size>(
  root: Sketch,
  typesetter: Typesetter<Tree>,
  lemmas: ReadonlySet<Sketch>,
  mostPages: number,
): Split<Tree> {
  const { page, gap } = typesetter;
  const reference = typesetter.references([10], 0, page.width);
  const numbers = new Map([[root, 0]]);
  const widths = new Map<Sketch, number>();
  let steps: Sketch[] = [];
  let cites: number[] = [];
  let complete = true;

  /** The steps in a tree, counted no further than `LARGE`. */
  function sizeOf(step: Sketch): number {
    const found = [step];
    for (const next of found) {
      if (found.length > LARGE) break;
      for (const premise of stepsAbove(next)) if (!lemmas.has(premise)) found.push(premise);
    }
    return found.length;
  }

  /** The width that a tree would like. */
  function widthOf(step: Sketch): number {
    let width = widths.get(step);
    if (width === undefined) {
      const own = (): number => typesetter.inference(step, [], 2 * page.width).width;
      const above = (): number =>
        sum(stepsAbove(step).map((premise) => gap + (lemmas.has(premise) ? reference.width : widthOf(premise)))) - gap;
      width = sizeOf(step) > LARGE ? Number.POSITIVE_INFINITY : Math.max(own(), above()) + 1;
      widths.set(step, width);
    }
    return width;
  }

  /** A width for each premise that stays in the tree. The largest give way, one by one, until the others have room. */
  function shareOut(premises: readonly Sketch[], width: number): Map<Sketch, number> {
    const staying = premises.filter((premise) => !lemmas.has(premise)).sort((a, b) => sizeOf(a) - sizeOf(b));
    for (; ; staying.pop()) {
      const shares = new Map<Sketch, number>();
      let free = width - gap * (premises.length - 1) - reference.width * (premises.length - staying.length);
      for (const premise of staying.toSorted((a, b) => widthOf(a) - widthOf(b) || 0)) {
        // A short axiom takes less room in place than its name and a part of its own would.
        const least = sizeOf(premise) === 1 ? SHORT_AXIOM * page.width : 0;
        const share = Math.min(widthOf(premise), Math.max(least, free / (staying.length - shares.size)));
        shares.set(premise, share);
        free -= share;
      }
      const suffices = ([premise, share]: [Sketch, number]): boolean =>
        share >= Math.min(widthOf(premise), ROOMY * page.width) ||
        share >= Math.max(SQUEEZE * widthOf(premise), CRAMPED * page.width);
      if ([...shares].every(suffices)) return shares;
    }
  }

  function cite(premises: readonly Sketch[], width: number): Tree {
    const named = premises.slice(0, MOST_REFERENCES).map((premise) => {
      const number = numbers.get(premise) ?? numbers.size;
      numbers.set(premise, number);
      return number;
    });
    cites.push(...named);
    complete &&= named.length === premises.length;
    return typesetter.references(named, premises.length - named.length, width);
  }

  function set(step: Sketch, width: number, height: number): Tree {
    steps.push(step);
    const premises = stepsAbove(step);
    if (premises.length > MOST_SIDE_BY_SIDE) return typesetter.inference(step, [cite(premises, 0.9 * width)], width);
    const heightLeft = height - typesetter.inference(step, [], width).height;
    const shares = premises.length > 1 ? shareOut(premises, width) : undefined;
    const above = premises.map((premise) => {
      const share = shares ? shares.get(premise) : width;
      if (share === undefined || lemmas.has(premise)) return cite([premise], width);
      const slack = sizeOf(premise) <= ORPHANS ? 0.15 * page.height : -reference.height;
      const fits = typesetter.inference(premise, [], share).height <= heightLeft + slack;
      return fits ? set(premise, share, heightLeft) : cite([premise], width);
    });
    return typesetter.inference(step, above, width);
  }

  const needsNoBreak = (step: Sketch): boolean => widthOf(step) <= STRETCH * page.width;
  const parts: Part<Tree>[] = [];
  let pagesFilled = 0;
  for (const [step, number] of numbers) {
    complete &&= pagesFilled < mostPages;
    if (pagesFilled >= mostPages) break;
    steps = [];
    cites = [];
    const tree = set(step, (needsNoBreak(step) ? STRETCH : 1) * page.width, page.height);
    parts.push({ number, tree, steps, cites });
    pagesFilled += (tree.height + 2 * reference.height) / page.height;
  }
  return { parts, numbers, complete, unbroken: numbers.size === 1 && needsNoBreak(root) };
}
