/** The rules of the game. A student's score on an exercise is that of their best answer. */
import { ATTEMPTS, type Exercise, type Grade } from "../exercise.js";
import type { Answer, Assignment, Scores } from "./course.js";

export const FULL_POINTS = 10;
export const HINT_COST = 2;
export const BONUS_POINTS = 2;

/** What a right answer earns after so many hints, without the bonus. */
export function worth(hints: number): number {
  return FULL_POINTS - HINT_COST * hints;
}

/** Part marks round down, so that only a whole answer earns all that it is worth. */
export function pointsFor({ marks, bonus }: Pick<Grade, "marks" | "bonus">, hints: number): number {
  return Math.floor(marks * worth(hints) + 1e-9) + (bonus ? BONUS_POINTS : 0);
}

export function bestPoints(answers: readonly Answer[]): number {
  return Math.max(0, ...answers.map(({ points }) => points));
}

export function isSolved(answers: readonly Answer[]): boolean {
  return answers.some(({ marks }) => marks === 1);
}

export function offersBonus(exercise: Exercise): boolean {
  return exercise.kind === "refute" && exercise.fewest !== undefined;
}

/** None once there is nothing left to earn. */
export function attemptsLeft(exercise: Exercise, answers: readonly Answer[]): number {
  const perfect = answers.some(({ marks, bonus }) => marks === 1 && (bonus || !offersBonus(exercise)));
  return perfect ? 0 : Math.max(0, ATTEMPTS[exercise.kind] - answers.length);
}

export function isOpen(assignment: Assignment, at: number): boolean {
  return !assignment.voided && assignment.opensAt <= at && at < assignment.dueAt;
}

export function total(scores: Scores, counted: readonly Assignment[]): number {
  return counted.reduce((sum, { number }) => sum + (scores[number] ?? 0), 0);
}

/** How many exercises in a row, up to the latest, earned points. One that is still open breaks nothing. */
export function streak(scores: Scores, counted: readonly Assignment[], at: number): number {
  let length = 0;
  for (const assignment of counted.toReversed()) {
    if (scores[assignment.number]) length++;
    else if (!isOpen(assignment, at)) break;
  }
  return length;
}
