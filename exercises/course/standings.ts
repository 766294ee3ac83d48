import type { Scored } from "./class.js";
import type { Assignment } from "./course.js";
import { total } from "./scoring.js";

export interface Standing {
  /** Equal points share a rank, and the next rank skips: 1, 2, 2, 4. */
  readonly rank: number;
  readonly student: Scored;
  readonly points: number;
}

const alphabet = new Intl.Collator("en", { numeric: true });

export function byName(a: Scored, b: Scored): number {
  return alphabet.compare(a.name, b.name) || alphabet.compare(a.userId, b.userId);
}

/** Everyone with a mark, or an answer that waits for one, on one of these exercises, best first. Hidden names come last in a tie, so the order tells nothing. */
export function standings(students: readonly Scored[], counted: readonly Assignment[]): Standing[] {
  const inTie = (a: Scored, b: Scored): number =>
    a.hidden || b.hidden ? Number(a.hidden) - Number(b.hidden) : byName(a, b);
  const sorted = students
    .filter(({ scores, waiting }) =>
      counted.some(({ number }) => scores[number] !== undefined || waiting.includes(number)),
    )
    .map((student) => ({ student, points: total(student, counted) }))
    .sort((a, b) => b.points - a.points || inTie(a.student, b.student));
  let rank = 0;
  return sorted.map((entry, index) => {
    if (entry.points !== sorted[index - 1]?.points) rank = index + 1;
    return { rank, ...entry };
  });
}
