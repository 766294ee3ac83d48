/** Layout by boxes: each knows its size, and draws itself only when the picture is finally written. */
import type { Canvas, Paint, Point, Size } from "../canvas.js";

export type { Canvas, Paint, Point, Size };

export interface Box extends Size {
  /** Draws with the top left corner at (x, y). */
  draw(canvas: Canvas, x: number, y: number): void;
}

export type Align = "start" | "middle" | "end";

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
    width: size.width,
    height: size.height,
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
