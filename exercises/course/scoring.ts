/** The rules of the game. A student's score on an exercise is that of their best answer, unless the staff overrule it. */

import type { Exercise, Grade } from "../core/exercise.js";
import { endsAttempts, offersBonus } from "../kinds/catalog.js";
import { overrules } from "./changes.js";
import type { Answer, Change, Effort, Marks } from "./class.js";
import type { Assignment, Stakes } from "./course.js";
import { countsAt, DAY_MS, onTimeUntil } from "./deadlines.js";
import { exerciseOf } from "./numbers.js";

const BONUS_POINTS = 2;

/** What a right answer earns after so many hints, without the bonus. */
export function worth({ points, hintCost }: Stakes, hints: number): number {
  return Math.max(0, toHundredths(points - hintCost * hints));
}

/** What the smallest countermodel earns on top. It is less where it would dwarf the exercise's own points. */
export function bonusOf({ points }: Stakes): number {
  return Math.min(BONUS_POINTS, Math.ceil(points / 5));
}

/** Part marks round down, so that only a whole answer earns all that it is worth. */
export function pointsFor(stakes: Stakes, { marks, bonus }: Pick<Grade, "marks" | "bonus">, hints: number): number {
  return Math.floor(marks * worth(stakes, hints) + 1e-9) + (bonus ? bonusOf(stakes) : 0);
}

/** The days that have begun since the student's time ran out. */
export function daysLate(assignment: Assignment, at: number): number {
  return Math.max(0, Math.floor((at - onTimeUntil(assignment)) / DAY_MS) + 1);
}

/** The share of its points that an answer loses if it comes at this moment, while answers still count. */
export function latePercent(assignment: Assignment, at: number): number {
  return Math.min(100, daysLate(assignment, at) * (assignment.late?.percent ?? 0));
}

export function afterLateness(earned: number, percent: number): number {
  return toHundredths((earned * (100 - percent)) / 100);
}

type Scorable = Pick<Answer, "points" | "waiting">;

/** The earliest of those with the most points. */
export function bestOf<A extends Scorable>(answers: readonly A[]): A | undefined {
  return answers.reduce<A | undefined>((best, one) => (best && best.points >= one.points ? best : one), undefined);
}

/** A student's mark on one exercise. Undefined if they have neither answered nor been given one. */
export function markOf(effort: {
  readonly answers: readonly Scorable[];
  readonly changes: readonly Change[];
}): number | "excused" | "waiting" | undefined {
  const ruling = effort.changes.findLast(overrules);
  if (ruling) return ruling.points ?? "excused";
  return effort.answers.some(({ waiting }) => waiting) ? "waiting" : bestOf(effort.answers)?.points;
}

export function isSolved(answers: readonly Answer[]): boolean {
  return answers.some(({ marks }) => marks === 1);
}

/** Whether there is nothing left to earn. */
export function isPerfect(exercise: Exercise, answers: readonly Answer[]): boolean {
  return answers.some(({ marks, bonus }) => marks === 1 && (bonus || !offersBonus(exercise)));
}

/** An answer that waits for a person can still be replaced. */
export function usedAttempt({ attempt, late, waiting }: Answer): boolean {
  return attempt > 0 && !late && !waiting;
}

export function attemptsLeft({ exercise, attempts }: Assignment, { answers, changes }: Effort): number {
  const granted = changes.filter(({ kind }) => kind === "attempt").length;
  // A final answer uses all the attempts that the exercise gives, but not one that the staff have granted.
  const used = answers
    .filter(usedAttempt)
    .reduce((sum, answer) => Math.max(sum + 1, endsAttempts(exercise, answer) ? attempts : 0), 0);
  return isPerfect(exercise, answers) ? 0 : Math.max(0, attempts + granted - used);
}

/** Whether the student's answers have stopped counting, as they have once the solution is out. */
export function isOver(assignment: Assignment, at: number): boolean {
  return !countsAt(assignment, at);
}

/** Whether an answer counts, in full or less the cost of lateness. */
export function isOpen(assignment: Assignment, at: number): boolean {
  return !assignment.voided && assignment.opensAt <= at && !isOver(assignment, at);
}

/** A mark that is set has at most two decimals, and so has any sum of marks. */
export function toHundredths(points: number): number {
  return Math.round(100 * points) / 100;
}

export function total({ scores }: Marks, counted: readonly Assignment[]): number {
  return toHundredths(counted.reduce((sum, { number }) => sum + (scores[number] ?? 0), 0));
}

/** The exercises from which the student is not excused. */
export function owed({ excused }: Marks, counted: readonly Assignment[]): Assignment[] {
  return counted.filter(({ number }) => !excused.includes(number));
}

export function fullMarks(exercises: readonly Pick<Stakes, "points">[]): number {
  return toHundredths(exercises.reduce((sum, { points }) => sum + points, 0));
}

/** The student's full marks. */
export function possible(marks: Marks, counted: readonly Assignment[]): number {
  return fullMarks(owed(marks, counted));
}

/**
 * How many exercises in a row, up to the latest, earned points on any part. One that is open, waiting or excused breaks
 * nothing.
 */
export function streak(marks: Marks, counted: readonly Assignment[], at: number): number {
  const left = owed(marks, counted);
  const isUndecided = (one: Assignment): boolean =>
    one.points === 0 || isOpen(one, at) || marks.waiting.includes(one.number);
  let length = 0;
  while (left.length > 0) {
    const exercise = exerciseOf(left[left.length - 1].number);
    const parts = left.splice(left.findLastIndex(({ number }) => exerciseOf(number) !== exercise) + 1);
    if (parts.some(({ number }) => marks.scores[number])) length++;
    else if (!parts.some(isUndecided)) break;
  }
  return length;
}
