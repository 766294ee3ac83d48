/** Chooses a course's next exercise and opens it. */
import { closingTime } from "../../../../exercises/course/calendar.js";
import { type Assignment, type Course, stakesOf } from "../../../../exercises/course/course.js";
import type { Exercise } from "../../../../exercises/exercise.js";
import type { Core } from "../../../core/port.js";

export type Services = Pick<Core, "store" | "work">;

export interface Upcoming {
  readonly number: number;
  /** The exercise that is posted next, if nothing changes. */
  readonly exercise: Exercise;
  /** The queue. If it has any, the first is `exercise`. */
  readonly waiting: readonly Exercise[];
}

export async function upcoming({ store, work }: Services, course: Course): Promise<Upcoming> {
  const posted = await store.assignments.list(course);
  const { waiting, skipped } = await store.queue.read(course);
  const used = [...posted.map(({ exercise }) => exercise), ...skipped].map(({ key }) => key);
  const position = posted.filter(({ queued }) => !queued).length;
  const exercise = waiting.at(0) ?? (await work("exerciseNext", { seed: course.seed, position, used }));
  return { number: posted.length + 1, exercise, waiting };
}

/** Undefined if the course has changed since it was read, as when another instance was first. */
export async function openNext(
  services: Services,
  course: Course,
  day: string,
  opensAt: number,
): Promise<Assignment | undefined> {
  const { number, exercise, waiting } = await upcoming(services, course);
  const closesAt = closingTime(course.settings, day, opensAt);
  const assignment = { number, day, exercise, queued: waiting.length > 0, opensAt, closesAt, ...stakesOf(exercise) };
  const opened = await services.store.assignments.open(course, assignment);
  return opened ? { ...assignment, dueAt: closesAt, voided: false } : undefined;
}
