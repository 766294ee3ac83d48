/** When a course posts and when an exercise closes, in the course's local time. */
import { DateTime, Info } from "luxon";
import type { DayRange, Settings } from "./course.js";

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const HORIZON_DAYS = 731;

export const WEEKDAYS = Info.weekdays("long", { locale: "en-US" });

/** A day's post. */
export interface Slot {
  readonly day: string;
  readonly at: number;
}

export function local(at: number, zone: string): DateTime {
  return DateTime.fromMillis(at, { zone, locale: "en-US" });
}

export function dayAt(at: number, zone: string): string {
  return isoDay(local(at, zone));
}

export function isoDay(date: DateTime): string {
  return date.toFormat("yyyy-MM-dd");
}

/** A day by itself, for arithmetic that no clock change can touch. */
export function dateOf(day: string): DateTime {
  return DateTime.fromISO(day, { zone: "UTC", locale: "en-US" });
}

export function addDays(day: string, days: number): string {
  return isoDay(dateOf(day).plus({ days }));
}

/** Whether two days are over six months apart. */
export function isFar(day: string, from: string): boolean {
  return Math.abs(dateOf(day).diff(dateOf(from), "days").days) > 183;
}

/** A time that the clocks skip comes as much later as they jump. One that they pass twice is its first passing. */
export function momentOf(day: string, time: string, zone: string): number {
  const passings = DateTime.fromISO(`${day}T${time}`, { zone }).getPossibleOffsets();
  return Math.min(...passings.map((passing) => passing.toMillis()));
}

/** In term, and no holiday. */
export function isInSession({ firstDay, lastDay, holidays }: Settings, day: string): boolean {
  const inTerm = day >= (firstDay ?? day) && day <= (lastDay ?? day);
  return inTerm && !holidays.some(({ from, to }) => from <= day && day <= to);
}

export function isPostingDay(settings: Settings, day: string): boolean {
  return isInSession(settings, day) && settings.days.includes(new Date(day).getUTCDay() || 7);
}

/** This day and those of the next two years. */
export function* daysFrom(first: string): Generator<string> {
  for (let ahead = 0; ahead < HORIZON_DAYS; ahead++)
    yield new Date(Date.parse(first) + ahead * 24 * HOUR_MS).toISOString().slice(0, 10);
}

export function postingDayFrom(settings: Settings, first: string): string | undefined {
  for (const day of daysFrom(first)) {
    if (isPostingDay(settings, day)) return day;
    if (day > (settings.lastDay ?? day)) break;
  }
  return undefined;
}

/** Today, if its time of posting has come. Yesterday counts only if midnight has passed within an hour of its time. */
export function reachedSlot({ paused, time, zone }: Settings, at: number): Slot | undefined {
  if (paused) return undefined;
  const day = dayAt(at, zone);
  const [today, yesterday] = [day, addDays(day, -1)].map((each) => ({ day: each, at: momentOf(each, time, zone) }));
  if (today.at <= at) return today;
  return yesterday.at <= at && at < yesterday.at + HOUR_MS ? yesterday : undefined;
}

/** The deadline of an exercise that is posted at this local day and time. */
function deadlineFrom(settings: Settings, day: string, time: string): number {
  const { deadline, zone } = settings;
  const days = deadline.days === 0 && deadline.time !== undefined && deadline.time <= time ? 1 : deadline.days;
  const soonest = addDays(day, days);
  // The last exercise of term gets as long as any other.
  const endless = { ...settings, firstDay: undefined, lastDay: undefined };
  const toWeekday = deadline.weekday ? (deadline.weekday - dateOf(soonest).weekday + 7) % 7 : 0;
  const last = deadline.postingDay ? (postingDayFrom(endless, soonest) ?? soonest) : addDays(soonest, toWeekday);
  return momentOf(last, deadline.time ?? time, zone) + deadline.minutes * MINUTE_MS;
}

/** The deadline of a day's exercise that goes out at `at`. */
export function closingTime(settings: Settings, day: string, at: number): number {
  const { time, zone } = settings;
  return fairDeadline(momentOf(day, time, zone), deadlineFrom(settings, countingFrom(settings, day), time), at);
}

/**
 * The day from which a post's deadline is counted. A deadline such as "the next posting day" can be very near for a
 * post between posting days. If it leaves under half the usual time, the post counts as the next posting day's.
 */
function countingFrom(settings: Settings, day: string): string {
  const { deadline, days, time, zone } = settings;
  const nearest = (step: number): string | undefined =>
    Array.from({ length: 7 }, (_, count) => addDays(day, step * count)).find((each) =>
      days.includes(dateOf(each).weekday),
    );
  const [before, after] = deadline.postingDay || deadline.weekday ? [nearest(-1), nearest(1)] : [];
  if (!before || !after) return day;
  const timeFrom = (first: string): number => deadlineFrom(settings, first, time) - momentOf(first, time, zone);
  return timeFrom(day) < timeFrom(before) / 2 ? after : day;
}

/** The planned deadline, unless a late post leaves less than half the planned time: then it is that time from `at`. */
export function fairDeadline(opensAt: number, closesAt: number, at: number): number {
  // A clock change can swallow all of a very short time.
  const span = closesAt > opensAt ? closesAt - opensAt : HOUR_MS;
  return closesAt - at >= span / 2 ? closesAt : Math.ceil((at + span) / MINUTE_MS) * MINUTE_MS;
}

/** The Monday of the week that holds this day. */
export function weekOf(day: string): string {
  return isoDay(dateOf(day).startOf("week"));
}

/** The same days as ranges that are in order and apart. */
export function merged(ranges: readonly DayRange[]): DayRange[] {
  const result: DayRange[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => a.from.localeCompare(b.from))) {
    const last = result.at(-1);
    if (!last || addDays(last.to, 1) < from) result.push({ from, to });
    else if (last.to < to) last.to = to;
  }
  return result;
}

export function without(ranges: readonly DayRange[], gone: DayRange): DayRange[] {
  return ranges
    .flatMap((range) => {
      if (range.to < gone.from || gone.to < range.from) return [range];
      return [
        { from: range.from, to: addDays(gone.from, -1) },
        { from: addDays(gone.to, 1), to: range.to },
      ];
    })
    .filter(({ from, to }) => from <= to);
}
