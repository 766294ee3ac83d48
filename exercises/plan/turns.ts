/**
 * The day on which each waiting entry is posted. One with a date goes out then. One without takes the first free
 * posting day after the entries above it. Those whose date is missed or is a holiday follow, one a day.
 */
import { closingTime, isInSession, isPostingDay, postingDayFrom } from "../course/calendar.js";
import type { Settings } from "../course/course.js";
import type { Entry, Plan } from "./plan.js";

export interface Turn {
  /** Into `waiting`. The index past its end stands for a generated exercise. */
  readonly index: number;
  readonly day: string;
}

/** The turns that fall on these days. A day that is taken gets only the entries that are dated for it. */
export function* turnsOn(
  days: Iterable<string>,
  { waiting, afterwards }: Plan,
  settings: Settings,
  isTaken: (day: string) => boolean,
): Generator<Turn> {
  let left = waiting.map(({ date }, index) => ({ index, date, from: date && firstChance(settings, date) }));
  for (const day of days) {
    if (left.length === 0 && afterwards === "stop") return;
    if (!isInSession(settings, day)) continue;
    const isFree = !isTaken(day);
    const missed = left.filter(({ date, from }) => isFree && date && from && date < day && from <= day);
    const due = [...missed.slice(0, 1), ...left.filter(({ date }) => date === day)];
    if (due.length === 0 && isFree && isPostingDay(settings, day)) {
      if (left.length === 0) yield { index: waiting.length, day };
      else if (!left[0].date) due.push(left[0]);
    }
    for (const { index } of due) yield { index, day };
    if (due.length > 0) left = left.filter((each) => !due.includes(each));
  }
}

function firstChance(settings: Settings, date: string): string | undefined {
  return isInSession(settings, date) ? date : postingDayFrom(settings, date);
}

/** The deadline of an entry that goes out on this day, at `at`. One with a date keeps that date's, while it is fair. */
export function deadlineOf(plan: Plan, entry: Entry, settings: Settings, day: string, at: number): number {
  const own = { ...settings, deadline: entry.deadline ?? plan.defaults.deadline ?? settings.deadline };
  const planned = (entry.date && firstChance(settings, entry.date)) ?? day;
  const isFair = closingTime(own, planned, at) === closingTime(own, planned, 0);
  return closingTime(own, isFair ? planned : day, at);
}
