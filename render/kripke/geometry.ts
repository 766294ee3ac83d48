import type { Point, Size } from "../draw/box.js";

/** Where a world is drawn: a rectangle with rounded corners. */
export interface Frame extends Size {
  readonly centre: Point;
}

export const CORNER = 18;
const AIR = 2.5;

export function centredOn(centre: Point, { width, height }: Size): Frame {
  return { centre, width, height };
}

export function distance([x, y]: Point, [u, v]: Point): number {
  return Math.hypot(u - x, v - y);
}

export function angleOf([x, y]: Point, [u, v]: Point): number {
  return Math.atan2(v - y, u - x);
}

export function towards([x, y]: Point, angle: number, length: number): Point {
  return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
}

/** How far a point is outside a frame. Negative inside it. */
function clearance([x, y]: Point, { centre, width, height }: Frame): number {
  const corner = Math.min(CORNER, width / 2, height / 2);
  const across = Math.max(0, Math.abs(x - centre[0]) - width / 2 + corner);
  const down = Math.max(0, Math.abs(y - centre[1]) - height / 2 + corner);
  return Math.hypot(across, down) - corner;
}

/** Where a ray from a point inside a frame has just left it. */
export function exitFrom(frame: Frame, angle: number, start = frame.centre): Point {
  let length = 0;
  while (clearance(towards(start, angle, length), frame) < AIR) length += 0.5;
  return towards(start, angle, length);
}

/** The line from one frame to another, `aside` of the line through their centres. */
export function straightBetween(from: Frame, to: Frame, aside = 0): [Point, Point] {
  const angle = angleOf(from.centre, to.centre);
  const beside = ({ centre }: Frame): Point => towards(centre, angle + Math.PI / 2, aside);
  return [exitFrom(from, angle, beside(from)), exitFrom(to, angle + Math.PI, beside(to))];
}

/** Whether a line passes through a frame, or too close to it. */
export function hits([start, end]: readonly Point[], frame: Frame): boolean {
  const [angle, length] = [angleOf(start, end), distance(start, end)];
  for (let along = 0; along < length; along += 6) if (clearance(towards(start, angle, along), frame) < 8) return true;
  return false;
}

/** Whether two chains of points cross. */
export function crosses(first: readonly Point[], second: readonly Point[]): boolean {
  const side = ([x, y]: Point, [u, v]: Point, [p, q]: Point): number => (u - x) * (q - y) - (v - y) * (p - x);
  const parts = (a: Point, b: Point, c: Point, d: Point): boolean => side(a, b, c) * side(a, b, d) < 0;
  return first
    .slice(1)
    .some((b, i) =>
      second.slice(1).some((d, j) => parts(first[i], b, second[j], d) && parts(second[j], d, first[i], b)),
    );
}

/** A cubic curve that leaves a frame and comes back to it, around the given angle. */
export function loopAt(frame: Frame, angle: number): Point[] {
  const anchor = exitFrom(frame, angle);
  const inside = towards(anchor, angle, -12);
  const [start, end] = [-1, 1].map((side) => exitFrom(frame, angle, towards(inside, angle + Math.PI / 2, 8 * side)));
  return [start, towards(start, angle - 0.5, 38), towards(end, angle + 0.5, 38), end];
}
