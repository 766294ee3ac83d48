/** Weekdays, dates and moments, as people type them. `today` is the day in the course's zone. */
import { DateTime, Info } from "luxon";
import { addDays, dateOf, dayAt, isoDay, local, merged, momentOf } from "../../../../exercises/course/calendar.js";
import type { DayRange } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/errors.js";
import { quoted } from "../../../core/text.js";
import { lengthIn, tidy, timeIn } from "./times.js";

export const WEEKDAYS = Info.weekdays("long", { locale: "en-US" });
const MONTHS = Info.months("long", { locale: "en-US" });
const THROUGH = "to|until|till|through|thru";

/** The place, from 1, of the one name that starts with this word. */
function named(word: string, names: readonly string[]): number | undefined {
  const matches = names.filter((name) => word !== "" && name.toLowerCase().startsWith(word));
  return matches.length === 1 ? names.indexOf(matches[0]) + 1 : undefined;
}

function weekdayIn(word: string): number | undefined {
  return named(word, WEEKDAYS) ?? named(word.replace(/(?<=...)s$/, ""), WEEKDAYS);
}

/** Such as `mon, wed`, `Monday to Friday`, `weekdays` or `daily except Sunday`. Monday is 1. */
export function readWeekdays(text: string): number[] {
  const [wanted, unwanted = ""] = tidy(text)
    .replace(/\b(every ?day|daily|all( days| week)?)\b/g, "mon-sun")
    .replace(/\b(week|work|working) ?days?\b/g, "mon-fri")
    .replace(/\bweekends?\b/g, "sat-sun")
    .replace(/\bmwf\b/g, "mon wed fri")
    .replace(new RegExp(` ?(-|\\.\\.|\\b(${THROUGH})\\b) ?`, "g"), "-")
    .split(/ (?:except|but not|but) /);
  const daysIn = (list: string): number[] =>
    list
      .replace(/\b(and|on|every|from)\b|\./g, " ")
      .split(/[ ,;/&+]/)
      .flatMap((range) => (range === "" ? [] : weekdayRange(range)));
  const days = [...new Set(daysIn(wanted))].filter((day) => !daysIn(unwanted).includes(day));
  if (days.length === 0) throw new InputError("That leaves no day to post on. To stop the posts, use /course pause.");
  return days.sort();
}

function weekdayRange(range: string): number[] {
  const ends = range.split("-").map(weekdayIn);
  if (!ends.every((end) => end !== undefined)) {
    throw new InputError(`${quoted(range)} is not a day of the week. Write them like mon wed fri, mon-fri or daily.`);
  }
  if (ends.length !== 2) return ends;
  const [first, last] = ends;
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => ((first - 1 + step) % 7) + 1);
}

/** A date with no year is the first that is not this many days past. */
const LOOK_BACK_DAYS = 60;

function dateIn(tidied: string, today: string, notBefore = addDays(today, -LOOK_BACK_DAYS)): string | undefined {
  const words = tidied.replace(/(?<=\d)(st|nd|rd|th)\b|\b(of|the|on|from)\b/g, "").match(/\d+|[a-z]+|[^ ,./-]/g) ?? [];
  const [first = ""] = words;
  const weekday = weekdayIn(first);
  if (words.length === 1) {
    if (weekday) return addDays(today, (weekday - dateOf(today).weekday + 7) % 7);
    if (first === "tomorrow") return addDays(today, 1);
    return first === "today" ? today : undefined;
  }
  const parts = partsOf(weekday ? words.slice(1) : words, tidied);
  if (!parts) return undefined;
  const { year } = dateOf(notBefore);
  const days = (parts.year ? [parts.year] : [year, year + 1]).map((y) => DateTime.utc(y, parts.month, parts.day));
  const date = days.find((day) => day.isValid && (parts.year || isoDay(day) >= notBefore));
  if (date && weekday && date.weekday !== weekday) {
    throw new InputError(`${isoDay(date)} is a ${WEEKDAYS[date.weekday - 1]}. Check the date, and send it again.`);
  }
  return date && isoDay(date);
}

function partsOf(words: readonly string[], text: string): { year?: number; month: number; day: number } | undefined {
  if (words.length < 2 || words.length > 3) return undefined;
  const yearFirst = /^20\d\d$/.test(words[0]);
  const [first, second = "", yearWord] = yearFirst ? [words[1], words[2], words[0]] : words;
  if (yearWord !== undefined && !/^(20)?\d\d$/.test(yearWord)) return undefined;
  const year = yearWord === undefined ? undefined : 2000 + Number(yearWord.slice(-2));
  const [a, b] = [first, second].map((word) => (/^\d\d?$/.test(word) ? Number(word) : undefined));
  if (a === undefined || b === undefined) {
    const [month, day] = [named(a === undefined ? first : second, MONTHS), a ?? b];
    return month && day ? { year, month, day } : undefined;
  }
  if (yearFirst || b > 12) return { year, month: a, day: b };
  // With dots the day comes first everywhere. With slashes it depends on the country.
  if (a > 12 || a === b || /\d\. ?\d/.test(text)) return { year, month: b, day: a };
  if (a === 0 || b === 0) return undefined;
  throw new InputError(`${quoted(text)} could be ${a} ${MONTHS[b - 1]} or ${MONTHS[a - 1]} ${b}. Name the month.`);
}

export function readDate(text: string, today: string): string {
  const date = dateIn(tidy(text), today);
  if (!date) throw new InputError(`${quoted(text)} is not a date. Write it like ${today} or 14 March.`);
  return date;
}

/** Dates and ranges with commas between, such as `1 May, 21 Dec to 4 Jan, 3-7 March`. */
export function readDateRanges(text: string, today: string): DayRange[] {
  const items = tidy(text.replaceAll("\n", ";"))
    .replace(/, ?(?=20\d\d(?![-/.]\d))/g, " ")
    .replace(/\b([a-z]+day|mon|tue|wed|thu|fri|sat|sun),(?= ?(\d\d?\D|[a-z]+ \d))/g, "$1")
    .replace(/(?<=\d{4}-\d\d-\d\d) (?=\d{4}-)/g, ";")
    .split(/[,;&]|\band\b/);
  return merged(items.flatMap((item) => (item.trim() === "" ? [] : [rangeIn(item.trim(), today)])));
}

function rangeIn(item: string, today: string): DayRange {
  for (const { index, 0: joint } of item.matchAll(new RegExp(`-|\\.\\.+|\\b(${THROUGH})\\b`, "g"))) {
    if (joint === "-" && /^\d+(-\d+){1,2}$/.test(item)) break;
    const range = rangeBetween(item.slice(0, index).trim(), item.slice(index + joint.length).trim(), today);
    if (!range) continue;
    if (range.from <= range.to && range.to < addDays(range.from, 330)) return range;
    throw new InputError(`${quoted(item)} ends before it starts, or lasts a year. Check the dates, earlier one first.`);
  }
  const day = readDate(item, today);
  return { from: day, to: day };
}

function rangeBetween(first: string, last: string, today: string): DayRange | undefined {
  // One end may borrow the other's month, as in "3-7 March" and "March 3-7".
  const dayAlone = /^(?:from )?(\d\d?)(?:st|nd|rd|th|\.)?$/;
  const [firstDay, lastDay] = [dayAlone.exec(first)?.[1], /^\d\d?(st|nd|rd|th)?( 20\d\d)?$/.exec(last)?.[0]];
  const month = /^(?:from )?([a-z]+)\.? \d/.exec(first)?.[1];
  const end = month && lastDay ? `${month} ${lastDay}` : last;
  if (firstDay) {
    const to = dateIn(end, today);
    const from = to && `${to.slice(0, 8)}${firstDay.padStart(2, "0")}`;
    return to && from && dateOf(from).isValid ? { from, to } : undefined;
  }
  // A year at the end holds for both.
  const dated = /\b20\d\d\b/.test(end) ? dateIn(end, today) : undefined;
  const from = dateIn(first, today, dated && addDays(dated, -364));
  const to = from && dateIn(end, weekdayIn(end) ? from : today, from);
  return from && to ? { from, to } : undefined;
}

/** A length of time after `base`, or a date or time or both. A date alone means the end of that day. */
export function readMoment(text: string, zone: string, at: number, base: number): number {
  const tidied = tidy(text).replace(/^(until|till|to) /, "");
  const length = lengthIn(tidied);
  if (length) return local(base, zone).plus(length).toMillis();
  const today = dayAt(at, zone);
  const exact = /^\d{4}-\d\d-\d\dt/.test(tidied) ? DateTime.fromISO(tidied.toUpperCase(), { zone }) : undefined;
  if (exact?.isValid) return exact.toMillis();
  const clock =
    /(?:^|,? )((?:at )?(?:\d\d?[:h]\d\d(?::00)?(?: ?[ap]\.?m\.?)?|\d\d?(?:\.\d\d)? ?[ap]\.?m\.?|noon|midnight)|at \d\d?)$/.exec(
      tidied,
    );
  const date = tidied.slice(0, clock?.index);
  const [day, time] = [date === "" ? today : dateIn(date, today), clock ? timeIn(clock[1]) : "00:00"];
  if (!day || !time) {
    throw new InputError(
      `${quoted(text)} is not a time. Give the extra time (2 days), or the new deadline (Friday 17:00, ${today} 17:00), as in /course extend student:… until:2 days`,
    );
  }
  return momentOf(!clock || /midnight|24:00/.test(clock[1]) ? addDays(day, 1) : day, time, zone);
}
