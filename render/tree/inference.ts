/** The shape of a derivation: premises side by side over a line, the rule's name beside it, the conclusion below. */
import { type Box, column, framed, largest, linesOf, row, space } from "../draw/box.js";
import { math, subscript, text } from "../draw/text.js";
import { COLOUR, SIZE } from "../draw/theme.js";

export interface TreeBox extends Box {
  /** Where its last sequent starts and ends. */
  readonly foot: readonly [left: number, right: number];
}

export const PREMISE_GAP = 14;
const CLEARANCE = 4;
const LABEL_GAP = 4;

export function leaf(box: Box): TreeBox {
  return { ...box, foot: [0, box.width] };
}

/** A rule's name, with the space between it and the line. */
export function ruleLabel(name: string): Box {
  return row([space(LABEL_GAP), text(name, { size: SIZE.label })]);
}

export function partName(number: number): Box {
  const name = row([math("𝒟"), subscript(String(number), { bold: true })]);
  return framed(name, [6, 1.5], { fill: COLOUR.panel, stroke: COLOUR.muted, rx: 7 });
}

export function partNames(numbers: readonly number[], others: number, width: number): TreeBox {
  const more = others > 0 ? [text(`and ${others} more`, { size: SIZE.note })] : [];
  return leaf(column(linesOf([...numbers.map(partName), ...more], width, 6), 4));
}

/** The conclusion is centred under its premises as far as the tree then stays within `limit`. */
export function inferenceBox(premises: readonly TreeBox[], label: Box, conclusion: Box, limit: number): TreeBox {
  const above = premises.length > 0 ? row(premises, PREMISE_GAP, "end") : space(conclusion.width, 3);
  const last = premises.at(-1);
  const [first, end] = last ? [premises[0].foot[0], above.width - last.width + last.foot[1]] : [0, above.width];
  const centred = (first + end - conclusion.width) / 2;
  const start = Math.max(above.width - limit, Math.min(centred, limit - label.width - conclusion.width));
  const line = [Math.min(first, start), Math.max(end, start + conclusion.width)];
  const shift = Math.max(0, -start);
  const lineY = above.height + CLEARANCE;
  return {
    width: shift + largest([above.width, line[1] + label.width]),
    height: lineY + 1 + CLEARANCE + conclusion.height,
    foot: [shift + start, shift + start + conclusion.width],
    draw(canvas, x, y) {
      above.draw(canvas, x + shift, y);
      const size = { width: line[1] - line[0], height: 1 };
      canvas.rect(x + shift + line[0], Math.round(y + lineY), size, { fill: COLOUR.ink });
      label.draw(canvas, x + shift + line[1], y + lineY - label.height / 2);
      conclusion.draw(canvas, x + shift + start, y + lineY + 1 + CLEARANCE);
    },
  };
}
