/** Layout by boxes: each knows its size, and draws itself only when the picture is finally written. */
import type { Glyph } from "./font.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  /** Draws with the top left corner at (x, y). */
  draw(canvas: Canvas, x: number, y: number): void;
}

export type Point = readonly [x: number, y: number];
export type Align = "start" | "middle" | "end";

/** SVG attributes. Their values are ours: a user's text only ever reaches a canvas as glyphs. */
export type Paint = Readonly<Record<string, string | number>>;

export const round = (value: number): number => Math.round(value * 100) / 100;

export class Canvas {
  private readonly elements: string[] = [];
  private readonly glyphs = new Map<string, string>();

  element(name: string, attributes: Paint, content = ""): void {
    let tag = `<${name}`;
    for (const key in attributes) {
      const value = attributes[key];
      tag += ` ${key}="${typeof value === "number" ? round(value) : value}"`;
    }
    this.elements.push(content ? `${tag}>${content}</${name}>` : `${tag}/>`);
  }

  rect(x: number, y: number, { width, height }: Size, paint: Paint): void {
    this.element("rect", { x, y, width, height, fill: "none", ...paint });
  }

  polyline(points: readonly Point[], paint: Paint): void {
    this.element("path", { d: `M${coordinates(points)}`, fill: "none", ...paint });
  }

  polygon(points: readonly Point[], paint: Paint): void {
    this.element("path", { d: `M${coordinates(points)}Z`, ...paint });
  }

  /** A start, then two control points and an end for each cubic piece. */
  curve([start, ...rest]: readonly Point[], paint: Paint): void {
    this.element("path", { d: `M${coordinates([start])}C${coordinates(rest)}`, fill: "none", ...paint });
  }

  /** The markup that places a glyph, whose outline is written once however often it is used. */
  use(glyph: Glyph, x: number): string {
    this.glyphs.set(glyph.id, glyph.outline);
    return `<use href="#${glyph.id}" x="${Math.round(x)}"/>`;
  }

  toString(): string {
    const outlines = [...this.glyphs].map(([id, outline]) => `<path id="${id}" d="${outline}"/>`);
    return `<defs>${outlines.join("")}</defs>${this.elements.join("\n")}`;
  }
}

function coordinates(points: readonly Point[]): string {
  return points.map(([x, y]) => `${round(x)} ${round(y)}`).join(" ");
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

const SHARE: Record<Align, number> = { start: 0, middle: 0.5, end: 1 };

export function space(width: number, height = 0): Box {
  return { width, height, draw() {} };
}

export function row(boxes: readonly Box[], gap = 0, align: Align = "middle"): Box {
  if (boxes.length === 1) return boxes[0];
  const height = largest(boxes.map((box) => box.height));
  return {
    width: Math.max(0, sum(boxes.map((box) => box.width + gap)) - gap),
    height,
    draw(canvas, x, y) {
      let left = x;
      for (const box of boxes) {
        box.draw(canvas, left, y + SHARE[align] * (height - box.height));
        left += box.width + gap;
      }
    },
  };
}

export function column(boxes: readonly Box[], gap = 0, align: Align = "middle"): Box {
  if (boxes.length === 1) return boxes[0];
  const width = largest(boxes.map((box) => box.width));
  return {
    width,
    height: Math.max(0, sum(boxes.map((box) => box.height + gap)) - gap),
    draw(canvas, x, y) {
      let top = y;
      for (const box of boxes) {
        box.draw(canvas, x + SHARE[align] * (width - box.width), top);
        top += box.height + gap;
      }
    },
  };
}

/** Fills lines of at most `width` from the left. */
export function linesOf(boxes: readonly Box[], width: number, gap: number): Box[] {
  const lines: Box[][] = [];
  let used = 0;
  for (const box of boxes) {
    used += gap + box.width;
    if (lines.length === 0 || used > width) {
      lines.push([]);
      used = box.width;
    }
    lines[lines.length - 1].push(box);
  }
  return lines.map((line) => row(line, gap));
}

/** The box in the middle of a larger one, over whatever `behind` draws there. */
export function padded(
  box: Box,
  [across, down]: Point,
  behind?: (canvas: Canvas, x: number, y: number, size: Size) => void,
): Box {
  const size = { width: box.width + 2 * across, height: box.height + 2 * down };
  return {
    ...size,
    draw(canvas, x, y) {
      behind?.(canvas, x, y, size);
      box.draw(canvas, x + across, y + down);
    },
  };
}

export function framed(box: Box, padding: Point, paint: Paint): Box {
  return padded(box, padding, (canvas, x, y, size) => canvas.rect(x, y, size, paint));
}

export function drawCentred(box: Box, canvas: Canvas, [x, y]: Point): void {
  box.draw(canvas, x - box.width / 2, y - box.height / 2);
}
