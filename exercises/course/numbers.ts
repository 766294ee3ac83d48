/**
 * How exercises and their parts are numbered. Each part is an assignment of its own, so that attempts, hints and changes
 * to marks need not know of parts. An assignment's `number` is therefore a key: 3 for the whole of exercise 3, 10,003 for
 * its part a, 20,003 for its part b. Buttons and tables hold the key, and people see `showNumber` of it.
 */
const PART_STEP = 10_000;
const LETTERS = "abcdefghijkl";

export const MOST_PARTS = LETTERS.length;

/** The letter of the part at this place, counted from 0. */
export function letterOf(place: number): string {
  return LETTERS[place];
}

export function keyOf(exercise: number, part?: string): number {
  return part ? exercise + PART_STEP * (LETTERS.indexOf(part) + 1) : exercise;
}

export function exerciseOf(key: number): number {
  return key % PART_STEP;
}

export function partOf(key: number): string | undefined {
  return LETTERS[Math.floor(key / PART_STEP) - 1];
}

/** The parts of one exercise count as one. */
export function countExercises(assignments: readonly { readonly number: number }[]): number {
  return new Set(assignments.map(({ number }) => exerciseOf(number))).size;
}

/** Such as "3" or "3b". */
export function showNumber(key: number): string {
  return `${exerciseOf(key)}${partOf(key) ?? ""}`;
}

/** Orders keys as people count: 2, 3a, 3b, 4. */
export function byNumber(one: number, other: number): number {
  return exerciseOf(one) - exerciseOf(other) || one - other;
}
