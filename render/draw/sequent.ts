/** A bi-nested sequent as a box, broken into lines where it has to be. */

import { notation } from "../../prover/notation/dialect.js";
import { abridge } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Block, Path, Sequent, Side } from "../../prover/syntax/sequent.js";
import { type BlockName, blockAt, type Marks, NO_MARKS, samePath } from "../annotate/highlights.js";
import { type Align, type Box, column, linesOf, padded, row } from "./box.js";
import { asAdded, asPrincipal, BLOCK_COLOUR, BRACKET, blockShape, nameTag } from "./shapes.js";
import { math, text, WORD_GAP, withPowers, wordsOf } from "./text.js";
import { COLOUR, SIZE } from "./theme.js";

export interface Decoration {
  readonly principal?: Marks;
  readonly added?: Marks;
  readonly names?: readonly BlockName[];
  /** The formula to print in the place of one that may be too long. */
  readonly shorten?: (formula: Formula, isPrincipal: boolean) => Formula;
  /** Only this block is drawn, with "⋯" for those around it. */
  readonly inside?: Path;
  /** Past about this many characters, "…" stands for the rest. */
  readonly most?: number;
}

export interface SequentBox extends Box {
  readonly complete: boolean;
  /** The formulas as they were printed. */
  readonly printed: readonly Formula[];
}

const GAP = WORD_GAP * SIZE.math;
/** Past these, a block has plain brackets, as a shape would leave no room for what is in it. */
const DEEPEST_SHAPE = 6;
const NARROWEST_SHAPE = 110;
const ROOM_FOR_MARK_AND_COMMA = 12;
const CHARACTERS_OF_A_BLOCK = 10;

/** A derivation repeats its formulas in sequent after sequent. */
const recent = new Map<Formula, { most: number; arrow: string; characters: string }>();
const MOST_RECENT = 200;

function printedAs(formula: Formula, most: number): string {
  const [known, { arrow }] = [recent.get(formula), notation()];
  if (known?.most === most && known.arrow === arrow) return known.characters;
  const characters = withPowers(abridge(formula, most));
  if (recent.size === MOST_RECENT) recent.clear();
  recent.set(formula, { most, arrow, characters });
  return characters;
}

/** Joins items with commas. An item is one box, or several if it is too wide for a line. */
function withCommas(items: readonly Box[][]): Box[] {
  const joined: Box[] = [];
  for (const words of items) {
    if (joined.length > 0) joined.push(row([joined.pop() as Box, math(",")]));
    for (const word of words) joined.push(word);
  }
  return joined;
}

/** Breaks at the arrow when that takes no more lines than filling them does. */
function broken([left, right]: readonly [Box[], Box[]], width: number, align: Align): Box {
  const filled = linesOf([...left, ...right], width, GAP);
  const apart = filled.length > 1 ? [...linesOf(left, width, GAP), ...linesOf(right, width, GAP)] : filled;
  return column(apart.length === filled.length ? apart : filled, 3, align);
}

export function sequentBox(root: Sequent, fullWidth: number, decoration: Decoration = {}): SequentBox {
  const { principal = NO_MARKS, added = NO_MARKS, names = [], shorten, inside, most = 1200 } = decoration;
  const printed: Formula[] = [];
  let spent = 0;
  let complete = true;

  const depthOf = (path: Path): number => path.length - (inside ? inside.length - 1 : 0);
  const marked = (box: Box, isPrincipal: boolean, isAdded: boolean): Box =>
    isPrincipal ? asPrincipal(box) : isAdded ? asAdded(box) : box;
  const tagAt = (path: Path, colour: string): Box[] =>
    names.filter((named) => samePath(named.path, path)).map(({ name }) => nameTag(name, colour));

  /** The items that the budget allows, or that are `wanted` anyway, and "…" for the others. */
  function itemsOf<T>(
    all: readonly T[],
    words: (item: T, index: number) => Box[],
    wanted?: (item: T) => boolean,
  ): Box[][] {
    const items: Box[][] = [];
    for (const [index, item] of all.entries()) {
      if (spent < most || (spent < 2 * most && wanted?.(item))) items.push(words(item, index));
    }
    complete &&= items.length === all.length;
    return items.length === all.length ? items : [...items, [math("…")]];
  }

  function formulaWords(formula: Formula, path: Path, side: Side, width: number): Box[] {
    const isPrincipal = principal.formula(path, side, formula);
    const isAdded = added.formula(path, side, formula);
    const short = shorten?.(formula, isPrincipal) ?? formula;
    const characters = printedAs(short, most);
    printed.push(short);
    spent += characters.length + 2;
    const room = width - ROOM_FOR_MARK_AND_COMMA;
    return linesOf(wordsOf(characters, room, math), room, GAP).map((line) => marked(line, isPrincipal, isAdded));
  }

  function blockWords(inner: Block, path: Path, width: number): Box[] {
    spent += CHARACTERS_OF_A_BLOCK;
    const colour = BLOCK_COLOUR[inner.kind];
    const [isPrincipal, isAdded] = [principal.block(path), added.block(path)];
    if (depthOf(path) > DEEPEST_SHAPE || width < NARROWEST_SHAPE) {
      const [open, close] = [...(inner.kind === "imp" ? "⟨⟩" : "[]")].map((end) =>
        marked(text(end, { bold: true, colour }), isPrincipal, isAdded),
      );
      return [open, ...sides(inner, path, width).flat(), close];
    }
    const within = width - 2 * BRACKET[inner.kind === "imp" ? "tallImp" : "modal"] - (isAdded ? 10 : 4);
    const shape = blockShape(
      inner.kind,
      broken(sides(inner, path, within), within, "start"),
      depthOf(path),
      isPrincipal,
    );
    return [isAdded ? asAdded(shape) : isPrincipal ? padded(shape, [0, 1.5]) : shape];
  }

  /** The antecedent, and the succedent with the arrow before it. */
  function sides(here: Sequent | Block, path: Path, width: number): [Box[], Box[]] {
    const tag = tagAt(path, "kind" in here && path.length > 0 ? BLOCK_COLOUR[here.kind] : COLOUR.muted);
    const formulasOn = (side: Side, room: number): Box[][] =>
      itemsOf(
        here[side],
        (formula) => formulaWords(formula, path, side, room),
        (formula) => principal.formula(path, side, formula),
      );
    const left = formulasOn("left", width);
    const arrow = math("⇒");
    // With nothing before it, the arrow would be left on a line by itself.
    const rest =
      left.length > 0 || depthOf(path) >= DEEPEST_SHAPE || width < 1.5 * NARROWEST_SHAPE
        ? width
        : width - arrow.width - GAP;
    const right = formulasOn("right", rest);
    const blocks = itemsOf(here.blocks, (inner, index) =>
      blockWords(inner, [...path, index], right.length + index > 0 ? width : rest),
    );
    return [
      [...tag, ...withCommas(left)],
      [arrow, ...withCommas([...right, ...blocks])],
    ];
  }

  const only = inside && blockAt(root, inside);
  const box = only
    ? row([text("⋯", { colour: COLOUR.muted }), ...blockWords(only, inside, fullWidth - SIZE.math)], 1)
    : broken(sides(root, [], fullWidth), fullWidth, names.length > 0 ? "start" : "middle");
  return { width: box.width, height: box.height, draw: box.draw, complete, printed };
}
