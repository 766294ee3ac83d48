/** How blocks and marks look. A block is a tinted shape whose ends are its brackets, and grows to hold its lines. */
import { type Block, nestedIn, type Sequent } from "../../prover/syntax/sequent.js";
import { type Box, framed, type Point, padded, space } from "./box.js";
import { legendEntry } from "./card.js";
import { text } from "./text.js";
import { COLOUR, SIZE } from "./theme.js";

/** The width of a bracket. A tall ⟨ needs more, or it would pass for a [. */
export const BRACKET = { imp: 8, tallImp: 12, modal: 6.5 } as const;
export const BLOCK_COLOUR = { imp: COLOUR.order, modal: COLOUR.access } as const;

export function asPrincipal(box: Box): Box {
  return padded(box, [1.5, 0], (canvas, x, y, { width, height }) => {
    canvas.rect(x, y, { width, height }, { fill: COLOUR.highlight, rx: 2 });
    canvas.rect(x, y + height - 1.4, { width, height: 1.6 }, { fill: COLOUR.underline });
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

export function nameTag(name: string, colour: string): Box {
  const label = text(name.replaceAll("_", ""), { size: 12, bold: true, colour: COLOUR.paper });
  return framed(label, [3.5, 0], { fill: colour, rx: 4 });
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
