/** Times of day, lengths of time and deadlines, as people type them. */
import type { Deadline } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/errors.js";
import { quoted } from "../../../core/text.js";

const LONGEST_TEXT = 1000;
const LONGEST_DEADLINE_DAYS = 60;

/** Lower case, with a phone's look-alikes, quotation marks and invisible characters undone. */
export function tidy(text: string): string {
  if (text.length > LONGEST_TEXT) throw new InputError(`${quoted(text)} is too long. Send it in smaller parts.`);
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\p{Cf}`"'“”‘’]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .replace(/^[ ,;]+|[ ,;]+$/g, "");
}

const NAMED_TIMES = new Map([
  ["noon", "12:00"],
  ["midday", "12:00"],
  ["midnight", "00:00"],
  ["24:00", "00:00"],
]);

/** HH:MM, if the tidied text is a time of day. */
export function timeIn(text: string): string | undefined {
  const bare = text.replace(/^at /, "");
  const [, hours, minutes = "00", half] =
    /^(\d\d?)(?:[:.h]?(\d\d)(?::00)?| ?h)? ?(?:([ap])\.? ?m?\.?|oclock|uhr)?$/.exec(bare) ?? [];
  const hour = Number(hours);
  if (!(hour < (half ? 13 : 24) && Number(minutes) < 60)) return NAMED_TIMES.get(bare);
  const onClock = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return `${String(onClock).padStart(2, "0")}:${minutes}`;
}

export function readTime(text: string): string {
  const time = timeIn(tidy(text));
  if (time === undefined) throw new InputError(`${quoted(text)} is not a time of day. Write it like 09:00 or 2:30pm.`);
  return time;
}

export interface Length {
  /** Calendar days, so that a clock change keeps the time of day. */
  readonly days: number;
  readonly minutes: number;
}

const UNITS: Readonly<Record<string, Length>> = {
  w: { days: 7, minutes: 0 },
  d: { days: 1, minutes: 0 },
  h: { days: 0, minutes: 60 },
  m: { days: 0, minutes: 1 },
};

const AMOUNT = /(\d{1,5}(?:[.,]\d)?|\ban?\b|\bone\b) ?(weeks?|wks?|w|days?|d|hours?|hrs?|h|minutes?|mins?|m)(?![a-z])/g;

/** The length of time that the tidied text names, such as `2 days` or `1h 30m`, if it does. */
export function lengthIn(text: string): Length | undefined {
  const amounts = [...text.matchAll(AMOUNT)];
  const rest = text.replace(AMOUNT, "").replace(/\b(and|in|by|for|after|later|more)\b|[+, ]/g, "");
  if (amounts.length === 0 || rest !== "") return undefined;
  let [days, minutes] = [0, 0];
  for (const [, amount, unit] of amounts) {
    const count = /\d/.test(amount) ? Number(amount.replace(",", ".")) : 1;
    days += count * UNITS[unit[0]].days;
    minutes += count * UNITS[unit[0]].minutes;
  }
  return { days: Math.floor(days), minutes: Math.round(minutes + (days % 1) * 24 * 60) };
}

/** A length of time after the post, a time of day, or whole days and a time of day. */
export function readDeadline(text: string): Deadline {
  const deadline = deadlineIn(tidy(text));
  if (!deadline) {
    throw new InputError(
      `${quoted(text)} is not a deadline. Give the time allowed (12 hours, 2 days), a time of day (23:59), or both (2 days at 18:00).`,
    );
  }
  const days = deadline.days + deadline.minutes / (24 * 60);
  if ((days === 0 && !deadline.time) || days > LONGEST_DEADLINE_DAYS) {
    throw new InputError(`An exercise can be open for a minute to ${LONGEST_DEADLINE_DAYS} days. Give a time between.`);
  }
  return deadline;
}

function deadlineIn(tidied: string): Deadline | undefined {
  const text = tidied
    .replace(/\b(the )?next day\b|\btomorrow\b/, "1 day")
    .replace(/\b(the )?same day\b|\btoday\b/, "0 days");
  // A bare number could be hours, days or an hour of the day.
  if (/^\d\d?$/.test(text)) return undefined;
  const length = lengthIn(text);
  if (length) return length;
  const [, before = "0 days", clock] = /^(?:(.*(?:days?|weeks?|\dd|\dw)(?: later)?),? )?(.*)$/.exec(text) ?? [];
  const [whole, time] = [lengthIn(before), timeIn(clock)];
  if (whole?.minutes !== 0 || time === undefined) return undefined;
  // Midnight on a day is its end.
  return { days: whole.days + Number(/midnight|24:00/.test(clock)), minutes: 0, time };
}
