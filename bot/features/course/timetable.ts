/** When a course's plan will be posted, as things stand. */
import { dayAt, daysFrom, momentOf, type Slot } from "../../../exercises/course/calendar.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import type { Plan } from "../../../exercises/plan/plan.js";
import { type Turn, turnsOn } from "../../../exercises/plan/turns.js";
import type { Store } from "../../../exercises/store/store.js";
import { showDay, showMoment } from "./words.js";

export interface Timetable {
  readonly course: Course;
  readonly plan: Plan;
  /** All that has been posted. */
  readonly set: readonly Assignment[];
}

export async function timetableOf(store: Store, course: Course): Promise<Timetable> {
  return { course, plan: await store.plans.read(course), set: await store.assignments.list(course) };
}

/** Whether the day's time of posting came before the course was set up. A rehearsal may go back to any earlier day. */
export function predates({ settings: { time, zone }, createdAt, place }: Course, day: string): boolean {
  const first = dayAt(createdAt, zone);
  return (place.platform === "rehearsal" ? day === first : day <= first) && momentOf(day, time, zone) < createdAt;
}

/** From today on, for two years, and as if the course were not paused. */
function turnsFrom({ course, plan, set }: Timetable, at: number): Generator<Turn> {
  const taken = new Set(set.map(({ day }) => day));
  const days = daysFrom(dayAt(at, course.settings.zone));
  return turnsOn(days, plan, course.settings, (day) => taken.has(day) || predates(course, day));
}

/** The index of each waiting entry, in the order of posting, with its day. Those that the term has no day for come last. */
export function forecast(timetable: Timetable, at: number): Map<number, string | undefined> {
  const { waiting } = timetable.plan;
  const days = new Map<number, string | undefined>();
  for (const { index, day } of turnsFrom(timetable, at)) {
    if (index === waiting.length) break;
    days.set(index, day);
  }
  for (const index of waiting.keys()) days.set(index, days.get(index));
  return days;
}

/** The first post still to come. Its time may have passed already. */
export function nextSlot(timetable: Timetable, at: number): Slot | undefined {
  const { paused, time, zone } = timetable.course.settings;
  const [turn] = paused ? [] : turnsFrom(timetable, at);
  return turn && { day: turn.day, at: momentOf(turn.day, time, zone) };
}

export function nextPost(timetable: Timetable, at: number): string {
  const { course, plan } = timetable;
  if (course.settings.paused) return "The course is paused: nothing new is posted until /course resume.";
  const next = nextSlot(timetable, at);
  if (next) return `Next post: ${next.at <= at ? "in a moment" : showMoment(next.at, course.settings, at)}.`;
  if (plan.waiting.length === 0 && plan.afterwards === "stop") return NOTHING_LEFT;
  return "No more posts are due. To go on, give /course setup a later end.";
}

export const NOTHING_LEFT = "Nothing is left in the plan. /course add, /plan import and /plan use put more in it.";

export function showTurn(day: string | undefined): string {
  return day ? showDay(day) : "after the end of term";
}
