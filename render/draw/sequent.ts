/** A bi-nested sequent as a box. A block is a tinted shape whose ends are its brackets, and grows to hold its lines. */
import type { Formula } from "../../prover/formula.js";
import { abridge, show } from "../../prover/notation/print.js";
import { type Block, nestedIn, type Path, type Sequent, type Side } from "../../prover/sequent.js";
import type { Abbreviations } from "../abbreviations.js";
import { type BlockName, blockAt, type Marks, NO_MARKS, samePath } from "../marks.js";
import { type Align, type Box, column, framed, linesOf, type Point, padded, row, space, sum } from "./box.js";
import { legendEntry } from "./card.js";
import { formulaLines, math, text, WORD_GAP, withPowers, wordsOf } from "./text.js";
import { COLOUR, SIZE, WIDTH } from "./theme.js";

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
/** The width of a bracket. A tall ⟨ needs more, or it would pass for a [. */
const BRACKET = { imp: 8, tallImp: 12, modal: 6.5 } as const;
const BLOCK_COLOUR = { imp: COLOUR.order, modal: COLOUR.access } as const;
/** Deeper blocks have plain brackets, as shapes would leave no width for what is in them. */
const DEEPEST_SHAPE = 6;
const ROOM_FOR_MARK_AND_COMMA = 12;
const CHARACTERS_OF_A_BLOCK = 10;

export function asPrincipal(box: Box): Box {
  return padded(box, [1.5, 0], (canvas, x, y, { width, height }) => {
    const spill = box.height > 1.3 * SIZE.math ? 1.5 : 0;
    canvas.rect(x, y - spill, { width, height: height + spill }, { fill: COLOUR.highlight, rx: 2 });
    canvas.rect(x, y + height - 1.4 + spill, { width, height: 1.6 }, { fill: COLOUR.underline });
  });
}

export function asAdded(box: Box): Box {
  const paint = { fill: COLOUR.goodTint, stroke: COLOUR.good, "stroke-width": 1.3, "stroke-dasharray": "3 2", rx: 4 };
  return framed(box, [3, 1.5], paint);
}

/** @param depth Picks the tint. A principal block is highlighted and underlined instead. */
export function blockShape(kind: Block["kind"], content: Box, depth = 1, isPrincipal = false): Box {
  const colour = BLOCK_COLOUR[kind];
  const tint = (kind === "imp" ? COLOUR.orderTints : COLOUR.accessTints)[(depth + 1) % 2];
  const bracketWidth = BRACKET[kind === "imp" && content.height > 2.5 * SIZE.math ? "tallImp" : kind];
  return padded(content, [bracketWidth, 2], (canvas, x, y, { width, height }) => {
    const [top, bottom, left, right] = [y + 0.5, y + height - 0.5, x + 1, x + width - 1];
    const bracket = (edge: number, inward: number): Point[] =>
      kind === "imp"
        ? [
            [edge + (bracketWidth - 2) * inward, top],
            [edge, y + height / 2],
            [edge + (bracketWidth - 2) * inward, bottom],
          ]
        : [
            [edge + 4.5 * inward, top],
            [edge, top],
            [edge, bottom],
            [edge + 4.5 * inward, bottom],
          ];
    const ends = [bracket(left, 1), bracket(right, -1).reverse()];
    canvas.polygon(ends.flat(), { fill: isPrincipal ? COLOUR.highlight : tint });
    if (isPrincipal) canvas.rect(x, y + height + 0.5, { width, height: 2 }, { fill: COLOUR.underline });
    for (const end of ends) canvas.polyline(end, { stroke: colour, "stroke-width": 1.7, "stroke-linejoin": "round" });
  });
}

function nameTag(name: string, colour: string): Box {
  const label = text(name.replaceAll("_", ""), { size: 12, bold: true, colour: COLOUR.paper });
  return framed(label, [3.5, 0], { fill: colour, rx: 4 });
}

/** Joins items with commas. An item is one box, or several if it is too wide for a line. */
function withCommas(items: readonly Box[][]): Box[] {
  return items.flatMap((words, index) =>
    index === items.length - 1 ? words : words.with(-1, row([words[words.length - 1], math(",")])),
  );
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
    const characters = withPowers(abridge(short, most));
    printed.push(short);
    spent += characters.length + 2;
    const room = width - ROOM_FOR_MARK_AND_COMMA;
    return linesOf(wordsOf(characters, room, math), room, GAP).map((line) => marked(line, isPrincipal, isAdded));
  }

  function blockWords(inner: Block, path: Path, width: number): Box[] {
    spent += CHARACTERS_OF_A_BLOCK;
    const colour = BLOCK_COLOUR[inner.kind];
    const depth = path.length - (inside ? inside.length - 1 : 0);
    const [isPrincipal, isAdded] = [principal.block(path), added.block(path)];
    if (depth > DEEPEST_SHAPE) {
      const [open, close] = [...(inner.kind === "imp" ? "⟨⟩" : "[]")].map((end) =>
        marked(text(end, { bold: true, colour }), isPrincipal, isAdded),
      );
      return [open, ...sides(inner, path, width).flat(), close];
    }
    const within = width - 2 * BRACKET[inner.kind === "imp" ? "tallImp" : "modal"] - (isAdded ? 10 : 4);
    const shape = blockShape(inner.kind, broken(sides(inner, path, within), within, "start"), depth, isPrincipal);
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
    const rest = left.length > 0 || path.length > DEEPEST_SHAPE ? width : width - arrow.width - GAP;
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
  return { ...box, complete, printed };
}

const sample = (): Box => space(14, SIZE.note);

export function principalLegend(): Box {
  return legendEntry(asPrincipal(sample()), "principal");
}

export function addedLegend(): Box {
  return legendEntry(asAdded(sample()), "new");
}

/** An entry for each kind of block that these sequents have. */
export function blockLegend(sequents: readonly Sequent[]): Box[] {
  const kinds = new Set(sequents.flatMap(nestedIn).flatMap(({ blocks }) => blocks.map((inner) => inner.kind)));
  const meanings = { imp: "≤-greater world", modal: "R-successor" } as const;
  return (["imp", "modal"] as const)
    .filter((kind) => kinds.has(kind))
    .map((kind) => legendEntry(blockShape(kind, space(8, SIZE.note)), meanings[kind]));
}

/** What the abbreviations among these formulas stand for, in about `height` at most. */
export function definitionNotes(
  abbreviations: Abbreviations,
  printed: readonly Formula[],
  height: number,
): (Box | string)[] {
  const lines: Box[] = [];
  for (const { name, meaning } of abbreviations.definitionsFor(printed)) {
    if (sum(lines.map((line) => line.height)) > height)
      return [...lines, "The other abbreviations are in the text form."];
    const start = math(`${show(name)} := `, { size: 15 });
    lines.push(row([start, formulaLines(abridge(meaning, 600), WIDTH - start.width, { size: 15 })], 2, "start"));
  }
  return lines;
}
