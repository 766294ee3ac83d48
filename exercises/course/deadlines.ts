/** When an answer is late, and when it stops counting. "Until" is the first moment that is too late. */
import type { Assignment } from "./course.js";

const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;

export type Timing = Pick<Assignment, "dueAt" | "graceMs" | "late" | "solutionAt">;

/** The whole minute that is shown counts, so a deadline of 23:59 with no grace ends at midnight. */
export function onTimeUntil({ dueAt, graceMs = 0 }: Timing): number {
  return (Math.floor(dueAt / MINUTE_MS) + 1) * MINUTE_MS + graceMs;
}

/** The end of the late days, if there are any. The solution stays hidden until then. */
export function countsUntil(timing: Timing): number {
  return onTimeUntil(timing) + (timing.late?.days ?? 0) * DAY_MS;
}

/** Once the solution is out, only a later deadline reopens an exercise. A clock that is set back does not. */
export function countsAt(timing: Timing, at: number): boolean {
  return at < countsUntil(timing) && timing.dueAt > (timing.solutionAt ?? Number.NEGATIVE_INFINITY);
}

/** `countsUntil` for a student with no extension. */
export function countsForClassUntil({ closesAt, graceMs, late }: Omit<Timing, "dueAt"> & { closesAt: number }): number {
  return countsUntil({ dueAt: closesAt, graceMs, late });
}
