/** When a course posts and when an exercise closes, in the course's local time. */
import { DateTime } from "luxon";
import type { Assignment, Course, DayRange, Settings } from "./course.js";

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const HORIZON_DAYS = 731;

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

/** A time that the clocks skip comes as much later as they jump. One that they pass twice is its first passing. */
export function momentOf(day: string, time: string, zone: string): number {
  const passings = DateTime.fromISO(`${day}T${time}`, { zone }).getPossibleOffsets();
  return Math.min(...passings.map((passing) => passing.toMillis()));
}

function isPostingDay({ days, firstDay, lastDay, holidays }: Settings, day: string): boolean {
  const inTerm = day >= (firstDay ?? day) && day <= (lastDay ?? day);
  return inTerm && days.includes(dateOf(day).weekday) && !holidays.some(({ from, to }) => from <= day && day <= to);
}

/** The first posting day from this day on, within two years. */
export function postingDayFrom(settings: Settings, first: string): string | undefined {
  for (let [day, ahead] = [first, 0]; ahead < HORIZON_DAYS; [day, ahead] = [addDays(day, 1), ahead + 1]) {
    if (isPostingDay(settings, day)) return day;
  }
  return undefined;
}

function slotOn({ settings, createdAt }: Course, day: string): Slot | undefined {
  if (settings.paused || !isPostingDay(settings, day)) return undefined;
  const at = momentOf(day, settings.time, settings.zone);
  return at < createdAt ? undefined : { day, at };
}

/** Today's post, if its time has come. Yesterday's is due only if midnight has passed within an hour of its time. */
export function dueSlot(course: Course, at: number): Slot | undefined {
  const day = dayAt(at, course.settings.zone);
  const today = slotOn(course, day);
  if (today && today.at <= at) return today;
  const yesterday = slotOn(course, addDays(day, -1));
  return yesterday && yesterday.at <= at && at < yesterday.at + HOUR_MS ? yesterday : undefined;
}

/** The first post still to come, from today on, within two years. Its time may have passed already. */
export function nextSlot(course: Course, at: number, posted: readonly Assignment[]): Slot | undefined {
  const today = dayAt(at, course.settings.zone);
  for (let ahead = 0; ahead < HORIZON_DAYS; ahead++) {
    const slot = slotOn(course, addDays(today, ahead));
    if (slot && !posted.some(({ day }) => day === slot.day)) return slot;
  }
  return undefined;
}

/** The deadline of an exercise that is posted at this local day and time. */
function deadlineFrom(settings: Settings, day: string, time: string): number {
  const { deadline, zone } = settings;
  const days = deadline.days === 0 && deadline.time !== undefined && deadline.time <= time ? 1 : deadline.days;
  const soonest = addDays(day, days);
  // The last exercise of term gets as long as any other.
  const endless = { ...settings, firstDay: undefined, lastDay: undefined };
  const last = deadline.postingDay ? (postingDayFrom(endless, soonest) ?? soonest) : soonest;
  return momentOf(last, deadline.time ?? time, zone) + deadline.minutes * MINUTE_MS;
}

/** The deadline of a day's exercise that goes out at `at`. */
export function closingTime(settings: Settings, day: string, at: number): number {
  return fairDeadline(momentOf(day, settings.time, settings.zone), deadlineFrom(settings, day, settings.time), at);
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
