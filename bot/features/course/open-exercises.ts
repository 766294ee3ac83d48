/** What is open in each course, and what was last known of that, for the times when the database does not answer. */
import type { Exercise } from "../../../exercises/core/exercise.js";
import type { Place } from "../../../exercises/core/place.js";
import type { Assignment, Course, Extension } from "../../../exercises/course/course.js";
import { countsAt } from "../../../exercises/course/deadlines.js";
import type { Store } from "../../../exercises/store/store.js";
import type { Duty } from "../../core/port.js";

type Platform = Place["platform"];

/** The exercises on which anybody's answer counts, with the class's deadlines. */
export interface Open {
  readonly assignments: readonly Assignment[];
  readonly extensions: readonly Extension[];
  /** When the reading began, by the monotonic clock, so that a slow one does not replace a later one. */
  readonly readAt: number;
}

interface Known {
  readonly courses: Map<Platform, readonly Course[]>;
  /** By the course's id. */
  readonly open: Map<string, Open>;
}

const KNOWN = new WeakMap<Store, Known>();

export function lastKnown(store: Store): Known {
  const known = KNOWN.get(store) ?? { courses: new Map(), open: new Map() };
  KNOWN.set(store, known);
  return known;
}

export async function readCourses(store: Store, platform: Platform): Promise<Course[]> {
  const courses = await store.courses.on(platform);
  const known = lastKnown(store);
  const running = new Set(courses.map(({ id }) => id));
  for (const { id } of known.courses.get(platform) ?? []) if (!running.has(id)) known.open.delete(id);
  known.courses.set(platform, courses);
  return courses;
}

/** Call it before an exercise is posted too, so that the guard knows of it as soon as the class does. */
export async function readOpen(store: Store, course: Course, at: number): Promise<Open> {
  const readAt = performance.now();
  // What is stored has been posted, even if the clock now says that it is still to come.
  const [common, extensions] = await Promise.all([
    store.assignments.list(course, { openAt: at, postedBy: Number.MAX_SAFE_INTEGER }),
    store.assignments.extensions(course, at),
  ]);
  const assignments = [...common];
  for (const { number } of extensions) {
    if (!assignments.some((one) => one.number === number))
      assignments.push(...(await store.assignments.list(course, { number })));
  }
  const open = { assignments: assignments.filter(({ voided }) => !voided), extensions, readAt };
  const known = lastKnown(store);
  const courses = known.courses.get(course.place.platform);
  if (courses?.every(({ id }) => id !== course.id)) known.courses.set(course.place.platform, [...courses, course]);
  if (readAt >= (known.open.get(course.id)?.readAt ?? 0)) known.open.set(course.id, open);
  return open;
}

/** Those on which this user's answer would count. */
export function openTo(userId: string, { assignments, extensions }: Open, at: number): Exercise[] {
  const own = extensions.filter((extension) => extension.userId === userId);
  return assignments
    .filter((one) => countsAt({ ...one, ...own.find(({ number }) => number === one.number) }, at))
    .map(({ exercise }) => exercise);
}

export const rememberOpenExercises: Duty = {
  name: "remember the open exercises",
  async onPlatform({ store }, platform, now) {
    for (const course of await readCourses(store, platform)) await readOpen(store, course, now.getTime());
  },
};
