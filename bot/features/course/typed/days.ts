/** A day, as people type it. `today` is the day in the course's zone. */
import { DateTime, Info } from "luxon";
import { addDays, dateOf, isoDay, WEEKDAYS } from "../../../../exercises/course/calendar.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { tidy } from "./times.js";
import { named, weekdayIn } from "./weekdays.js";

const MONTHS = Info.months("long", { locale: "en-US" });

/** A date with no year is the first that is not this many days past. */
const LOOK_BACK_DAYS = 60;

/** The day that a tidied text names, if it does. Throws where it could name two. */
export function dateIn(tidied: string, today: string, notBefore = addDays(today, -LOOK_BACK_DAYS)): string | undefined {
  const words =
    tidied
      .replace(/(?<=\d)(st|nd|rd|th)\b|\b(of|the|on|from)\b|\((?=[a-z.]+\))|(?<=\([a-z.]+)\)/g, "")
      .match(/\d+|[a-z]+|[^ ,./-]/g) ?? [];
  if (!/\d/.test(tidied)) return relativeDay(words.join(" "), today);
  const place = [0, words.length - 1].find((index) => weekdayIn(words[index]));
  const weekday = place === undefined ? undefined : weekdayIn(words[place]);
  const others = words.filter((_, index) => index !== place);
  const parts =
    others.length === 1 && /\d(st|nd|rd|th)\b/.test(tidied)
      ? nextWithDay(Number(others[0]), today)
      : partsOf(others, tidied);
  if (!parts) return undefined;
  const { year } = dateOf(notBefore);
  const days = (parts.year ? [parts.year] : [year, year + 1]).map((y) => DateTime.utc(y, parts.month, parts.day));
  const date = days.find((day) => day.isValid && (parts.year || isoDay(day) >= notBefore));
  if (date && weekday && date.weekday !== weekday) {
    throw new InputError(`${isoDay(date)} is a ${WEEKDAYS[date.weekday - 1]}. Check the date, and send it again.`);
  }
  return date && isoDay(date);
}

const DAYS_AHEAD: ReadonlyMap<string, number> = new Map([
  ["today", 0],
  ["tonight", 0],
  ["tomorrow", 1],
  ["day after tomorrow", 2],
]);

/** Such as `tomorrow`, `this Friday` or `Friday next week`. */
function relativeDay(text: string, today: string): string | undefined {
  const ahead = DAYS_AHEAD.get(text);
  if (ahead !== undefined) return addDays(today, ahead);
  const [, before = "", name = "", after = ""] =
    /^(?:(this coming|this week|next week|this|coming|next) )?([a-z]+)(?: (this week|next week))?$/.exec(text) ?? [];
  const weekday = weekdayIn(name);
  if (!weekday || (before && after)) return undefined;
  const inThisWeek = addDays(today, weekday - dateOf(today).weekday);
  const inNextWeek = addDays(inThisWeek, 7);
  if (before + after === "this week") return inThisWeek;
  if (before + after === "next week" || inThisWeek < today) return inNextWeek;
  if (before !== "next") return inThisWeek;
  if (inThisWeek === today) return inNextWeek;
  throw new InputError(`${quoted(text)} could be ${inThisWeek} or ${inNextWeek}. Give the date.`);
}

interface Parts {
  readonly year?: number;
  readonly month: number;
  readonly day: number;
}

/** `the 23rd` is this month's, unless that is past. */
function nextWithDay(day: number, today: string): Parts | undefined {
  const { year, month } = dateOf(today).plus({ months: Number(day < dateOf(today).day) });
  return day <= 31 ? { year, month, day } : undefined;
}

function partsOf(words: readonly string[], text: string): Parts | undefined {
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

/** Drops the name of an occasion: `(Thanksgiving)`, `Thanksgiving:` or `- Thanksgiving`. One that may alter the date stays. */
export function withoutRemarks(tidied: string): string {
  const alters =
    /\b(and|or|also|plus|not|except|from|after|before|onwards?|following|next|today|tomorrow|to|until|till|through|thru)\b/;
  return tidied
    .replace(
      /\(([^\d()]*)\)|(?<=^|[;,])([^\d;,:]+):|(?<=[\d.a-z]) ?(?: -|:) ([^\d;,]+)(?=$|[;,])/g,
      (whole, ...groups) => {
        const remark: string = (groups[0] ?? groups[1] ?? groups[2]).trim();
        const isDate = weekdayIn(remark.replace(".", "")) || named(remark, MONTHS) || alters.test(remark);
        return isDate ? whole : " ";
      },
    )
    .trim();
}

export function readDate(text: string, today: string, notBefore?: string): string {
  const date = dateIn(withoutRemarks(tidy(text)), today, notBefore);
  if (!date) throw new InputError(`${quoted(text)} is not a date. Write it like ${today} or 14 March.`);
  return date;
}
