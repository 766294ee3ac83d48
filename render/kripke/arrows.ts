/** How links look: ≤ is solid, R is dashed, and a missing pair of R is dotted and has a question mark. */
import { type Box, type Canvas, drawCentred, type Paint, type Point } from "../draw/box.js";
import { text } from "../draw/text.js";
import { COLOUR } from "../draw/theme.js";
import { angleOf, towards } from "./geometry.js";
import type { Link } from "./graph.js";

export type Look = Pick<Link, "kind" | "mutual" | "faulty">;

const STROKES: Readonly<Record<Link["kind"], Paint>> = {
  leq: { stroke: COLOUR.order, "stroke-width": 2.2 },
  r: { stroke: COLOUR.access, "stroke-width": 2, "stroke-dasharray": "6.5 3.5" },
  missing: { stroke: COLOUR.bad, "stroke-width": 2.4, "stroke-dasharray": "0.1 4.6", "stroke-linecap": "round" },
};

const HALO: Paint = { stroke: COLOUR.halo, "stroke-width": 11, "stroke-linecap": "round" };
const HEAD = 11;

/** Draws a head at the last point, and gives the point at which the shaft should end. */
function head(canvas: Canvas, points: readonly Point[], kind: Link["kind"]): Point {
  const tip = points[points.length - 1];
  const back = angleOf(tip, points.findLast(([x, y]) => x !== tip[0] || y !== tip[1]) ?? tip);
  const [left, right] = [-0.42, 0.42].map((turn) => towards(tip, back + turn, HEAD));
  const { stroke } = STROKES[kind];
  if (kind === "leq") {
    const paint = { stroke, "stroke-width": 2.2, "stroke-linecap": "round", "stroke-linejoin": "round" };
    canvas.polyline([left, towards(tip, back, 1), right], paint);
    return towards(tip, back, 2);
  }
  canvas.polygon(
    [left, tip, right],
    kind === "r" ? { fill: stroke } : { fill: COLOUR.paper, stroke, "stroke-width": 1.6 },
  );
  return towards(tip, back, HEAD - (kind === "r" ? 2 : -1));
}

export function strokeAlong(canvas: Canvas, points: readonly Point[], paint: Paint): void {
  if (points.length > 2) canvas.curve(points, paint);
  else canvas.polyline(points, paint);
}

/** A point about half-way along. */
function middleOf(points: readonly Point[]): Point {
  const start = 3 * Math.floor((points.length - 1) / 6);
  if (points.length % 6 === 1) return points[start];
  const weights = points.length === 2 ? [1 / 2, 1 / 2] : [1 / 8, 3 / 8, 3 / 8, 1 / 8];
  const along = (axis: 0 | 1): number =>
    weights.reduce((at, weight, index) => at + weight * points[start + index][axis], 0);
  return [along(0), along(1)];
}

/** Halos go under all arrows, so they are drawn apart. */
export function drawHalo(canvas: Canvas, points: readonly Point[]): void {
  strokeAlong(canvas, points, HALO);
}

/** @param points Two points, or a start and then three points for each cubic piece. */
export function drawArrow(canvas: Canvas, points: readonly Point[], { kind, mutual }: Look): void {
  const end = head(canvas, points, kind);
  const start = mutual ? head(canvas, points.toReversed(), kind) : points[0];
  strokeAlong(canvas, [start, ...points.slice(1, -1), end].reverse(), STROKES[kind]);
  if (kind !== "missing") return;
  const [x, y] = middleOf(points);
  canvas.circle([x, y], 8, { fill: COLOUR.bad });
  drawCentred(text("?", { size: 13, bold: true, colour: COLOUR.paper }), canvas, [x, y + 0.5]);
}

/** A short arrow for a legend. */
export function sampleArrow(look: Look): Box {
  const width = look.kind === "missing" ? 54 : 36;
  return {
    width,
    height: 16,
    draw(canvas, x, y) {
      const points = [x + 2, x + width - 2].map((across): Point => [across, y + 8]);
      if (look.faulty) drawHalo(canvas, points);
      drawArrow(canvas, points, look);
    },
  };
}
