/** Opens the entries of a course's plan as exercises. */
import { reachedSlot } from "../../../../exercises/course/calendar.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { posting } from "../../../../exercises/plan/edit.js";
import { type Entry, latenessIn, numbered, stakesIn } from "../../../../exercises/plan/plan.js";
import { deadlineOf, turnsOn } from "../../../../exercises/plan/turns.js";
import type { Core } from "../../../core/port.js";
import { situationOf } from "../plan/revise.js";
import { predates, type Timetable, timetableOf } from "../timetable.js";

export type Services = Pick<Core, "store" | "work">;

export interface Upcoming extends Timetable {
  /** Those that wait or, once none does, one with a generated exercise. */
  readonly entries: readonly Entry[];
}

export async function upcoming({ work }: Services, timetable: Timetable): Promise<Upcoming> {
  const { plan, generated } = await work("planAhead", situationOf(timetable));
  const entries: Entry[] = generated ? [{ items: [{ source: "own", exercise: generated }] }] : plan.waiting;
  return { ...timetable, plan, entries };
}

/** Empty if the course has changed since it was read, as when another instance was first. */
export async function openEntry(
  { store, work }: Services,
  { course, plan, set, entries }: Upcoming,
  index: number,
  { day, at }: { day: string; at: number },
): Promise<Assignment[]> {
  const entry = entries[index];
  const first = set.reduce((last, { number }) => Math.max(last, exerciseOf(number)), 0) + 1;
  const rows = numbered(entry.items, first);
  const closesAt = deadlineOf(plan, entry, course.settings, day, at);
  const common = { day, opensAt: at, closesAt, dueAt: closesAt, voided: false, title: entry.title };
  const assignments = (await work("planExercises", { items: entry.items })).map((exercise, place) => ({
    ...{ ...common, ...latenessIn(plan, entry), ...stakesIn(plan, entry, place, exercise) },
    ...{ ...rows[place], exercise, sheet: rows.length > 1 ? rows[0].number : undefined },
  }));
  return (await store.assignments.open(course, assignments, posting(plan, index, first))) ? assignments : [];
}

/** Opens the next entry that is due, if there is one. `onTime` dates it back to the day's time of posting. */
export async function openDue(services: Services, course: Course, at: number, onTime = false): Promise<Assignment[]> {
  const { store } = services;
  const slot = reachedSlot(course.settings, at);
  if (!slot) return [];
  const isTaken = predates(course, slot.day) || (await store.assignments.hasDay(course, slot.day));
  const dueIn = (plan: Timetable["plan"]): number | undefined =>
    turnsOn([slot.day], plan, course.settings, () => isTaken).next().value?.index;
  if (dueIn(await store.plans.read(course)) === undefined) return [];
  const next = await upcoming(services, await timetableOf(store, course));
  const index = dueIn(next.plan);
  return index === undefined ? [] : openEntry(services, next, index, onTime ? slot : { ...slot, at });
}
