/** How a person marks a written answer: the rubric's lines that apply, any other points, and a comment. */
import type { RubricLine } from "../kinds/data.js";
import type { Stakes } from "./course.js";
import { toHundredths } from "./scoring.js";

/** A line with points below 0 is a deduction. */
export type Rubric = readonly RubricLine[];

export interface Assessment {
  /** The places of the lines that apply, counted from 0, in order. */
  readonly lines: readonly number[];
  /** Points beside those of the lines, which may be below 0. */
  readonly extra: number;
  /** Untrusted text, which may be empty. */
  readonly comment: string;
}

export const NO_POINTS: Assessment = { lines: [], extra: 0, comment: "" };

export function sumOf(rubric: Rubric, lines: readonly number[]): number {
  return toHundredths(lines.reduce((sum, line) => sum + (rubric[line]?.points ?? 0), 0));
}

/** The lines that a perfect answer gets. */
export function creditLines(rubric: Rubric): number[] {
  return rubric.flatMap(({ points }, place) => (points > 0 ? [place] : []));
}

/** What the lines of a perfect answer add up to. */
export function rubricTotal(rubric: Rubric): number {
  return sumOf(rubric, creditLines(rubric));
}

/** From 0 to the exercise's points, before hints and lateness. A rubric of deductions alone starts from full marks. */
export function pointsAwarded(
  { points }: Pick<Stakes, "points">,
  rubric: Rubric,
  { lines, extra }: Assessment,
): number {
  return Math.min(points, Math.max(0, toHundredths(startingPoints(points, rubric) + sumOf(rubric, lines) + extra)));
}

function startingPoints(points: number, rubric: Rubric): number {
  return rubric.some((line) => line.points < 0) && rubricTotal(rubric) === 0 ? points : 0;
}

/** The assessment with its extra points chosen so that it comes to `wanted`. */
export function comingTo(
  wanted: number,
  { points }: Pick<Stakes, "points">,
  rubric: Rubric,
  assessment: Assessment,
): Assessment {
  const fromLines = startingPoints(points, rubric) + sumOf(rubric, assessment.lines);
  const isRight = pointsAwarded({ points }, rubric, { ...assessment, extra: 0 }) === wanted;
  return { ...assessment, extra: isRight ? 0 : toHundredths(wanted - fromLines) };
}
