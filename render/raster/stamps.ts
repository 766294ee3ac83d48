/** Marks as things to paint in pixels, cut so that as many as possible share a stencil. */
import { type Glyph, type Mark, type Paint, type Path, type Point, type Rect, type Run, shapeSvg } from "../canvas.js";
import type { Pattern } from "./stencils.js";

export interface Fill {
  readonly sides: readonly [left: number, top: number, right: number, bottom: number];
  readonly colour: string;
}

export interface Stamp {
  /** The same for two stamps only if their patterns are. */
  readonly key: string;
  readonly left: number;
  readonly top: number;
  readonly stretch: number;
  readonly colour: string;
  pattern(): Pattern;
}

/** Places are rounded to this part of a pixel. */
const GRAIN = 2;
const snapped = (value: number): number => Math.round(value * GRAIN) / GRAIN;

/** @param scale Pixels to one unit of the drawing. */
export function stampsOf(mark: Mark, scale: number): (Fill | Stamp)[] {
  if (mark.kind === "run") return glyphStamps(mark, scale);
  const { fill = "none", stroke = "none", rx, opacity, ...pen } = mark.paint;
  if (mark.kind === "rect" && !rx && !opacity && !pen["stroke-dasharray"]) return plainFills(mark, scale);
  const shared = { ...(rx && { rx }), ...(opacity && { opacity }) };
  return [
    ...(fill === "none" ? [] : [shapeStamp(mark, { ...shared, fill: "#000" }, String(fill), scale)]),
    ...(stroke === "none" ? [] : [shapeStamp(mark, { ...shared, ...pen, stroke: "#000" }, String(stroke), scale)]),
  ];
}

function plainFills({ x, y, width, height, paint }: Rect, scale: number): Fill[] {
  const { fill = "none", stroke = "none", "stroke-width": pen = 1 } = paint;
  const [left, top, right, bottom] = [x, y, x + width, y + height].map((side) => side * scale);
  const half = (Number(pen) * scale) / 2;
  const edges: Fill["sides"][] = [
    [left - half, top - half, right + half, top + half],
    [left - half, bottom - half, right + half, bottom + half],
    [left - half, top + half, left + half, bottom - half],
    [right - half, top + half, right + half, bottom - half],
  ];
  return [
    ...(fill === "none" ? [] : [{ sides: [left, top, right, bottom] as const, colour: String(fill) }]),
    ...(stroke === "none" ? [] : edges.map((sides) => ({ sides, colour: String(stroke) }))),
  ];
}

function shapeStamp(shape: Rect | Path, paint: Paint, colour: string, scale: number): Stamp {
  const corners: readonly Point[] =
    shape.kind === "rect"
      ? [
          [shape.x, shape.y],
          [shape.x + shape.width, shape.y + shape.height],
        ]
      : shape.points;
  const pen = paint.stroke ? Number(paint["stroke-width"] ?? 1) : 0;
  // A mitred corner reaches at most two widths of the pen beyond its point.
  const margin = Math.ceil((shape.kind === "rect" ? pen / 2 : 2 * pen) * scale);
  const exact = corners.map(([x, y]): Point => [snapped(x * scale), snapped(y * scale)]);
  const xs = exact.map((point) => point[0]);
  const ys = exact.map((point) => point[1]);
  const left = Math.floor(Math.min(...xs)) - margin;
  const top = Math.floor(Math.min(...ys)) - margin;
  const right = Math.ceil(Math.max(...xs)) + margin;
  const bottom = Math.ceil(Math.max(...ys)) + margin;
  const middle = (left + right) / 2;
  const bends = Math.min(...exact.map(([x]) => Math.abs(x - middle))) - Number(paint.rx ?? 0) * scale - margin - 2;
  const stretch =
    isLevelAcross(shape, exact, middle) && !paint["stroke-dasharray"] ? Math.max(0, Math.floor(2 * bends)) : 0;
  const points = exact.map(([x, y]): Point => [x - left - (x > middle ? stretch : 0), y - top]);
  // Turning arrays into text takes several times as long as this.
  let key = `${shape.kind} ${scale} ${JSON.stringify(paint)}`;
  for (const point of points) key += ` ${GRAIN * point[0]},${GRAIN * point[1]}`;
  return {
    key,
    left,
    top,
    stretch,
    colour,
    pattern() {
      const units = points.map(([x, y]): Point => [x / scale, y / scale]);
      const [[x, y], [u, v]] = units;
      const moved: Rect | Path =
        shape.kind === "rect"
          ? { kind: "rect", x, y, width: u - x, height: v - y, paint }
          : { kind: shape.kind, points: units, paint };
      const size = { width: Math.max(1, right - left - stretch), height: Math.max(1, bottom - top) };
      return { ...size, svg: `<g transform="scale(${scale})">${shapeSvg(moved)}</g>` };
    },
  };
}

/** Whether the shape has only level sides at this x, so that one narrow stencil serves for every width. */
function isLevelAcross({ kind }: Rect | Path, points: readonly Point[], middle: number): boolean {
  if (kind === "rect" || kind === "curve") return kind === "rect";
  return points.every(([x, y], index) => {
    const [u, v] = points[(index + 1) % points.length];
    return y === v || x > middle === u > middle;
  });
}

/** The baseline is put on a whole pixel, which also makes the letters crisper. */
function glyphStamps({ glyphs, origin, scale: size, colour }: Run, scale: number): Stamp[] {
  const zoom = size * scale;
  const baseline = Math.round(origin[1] * scale);
  const stamps: Stamp[] = [];
  let pen = origin[0] * scale;
  for (const glyph of glyphs) {
    const start = snapped(pen);
    pen += glyph.advance * zoom;
    if (!glyph.outline) continue;
    const { key, dx, dy, pattern } = cutOf(glyph, zoom, start - Math.floor(start));
    stamps.push({ key, left: Math.floor(start) + dx, top: baseline + dy, stretch: 0, colour, pattern });
  }
  return stamps;
}

interface Cut extends Pick<Stamp, "key" | "pattern"> {
  /** From the glyph's origin to the corner of its stencil. */
  readonly dx: number;
  readonly dy: number;
}

const cuts = new WeakMap<Glyph, Map<number, Cut>>();

/** @param shift The part of a pixel by which the glyph's origin is to the right. Any `zoom` is far smaller than its grain. */
function cutOf(glyph: Glyph, zoom: number, shift: number): Cut {
  const known = cuts.get(glyph)?.get(shift + zoom);
  if (known) return known;
  const numbers = (glyph.outline.match(/-?\d+/g) ?? []).map((digits) => Number(digits) * zoom);
  const [xs, ys] = [0, 1].map((axis) => numbers.filter((_, index) => index % 2 === axis));
  const [dx, dy] = [Math.floor(Math.min(...xs) + shift), Math.floor(Math.min(...ys))];
  const cut: Cut = {
    key: `${glyph.id} ${zoom} ${shift}`,
    dx,
    dy,
    pattern: () => ({
      width: Math.floor(Math.max(...xs) + shift) + 1 - dx,
      height: Math.floor(Math.max(...ys)) + 1 - dy,
      svg: `<path transform="translate(${shift - dx} ${-dy})scale(${zoom})" d="${glyph.outline}"/>`,
    }),
  };
  cuts.set(glyph, (cuts.get(glyph) ?? new Map()).set(shift + zoom, cut));
  return cut;
}
