/** Lists of days and ranges of days, as people type them. `today` is the day in the course's zone. */
import { addDays, dateOf, merged } from "../../../../exercises/course/calendar.js";
import type { DayRange } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { dateIn, readDate, withoutRemarks } from "./days.js";
import { tidy } from "./times.js";
import { THROUGH, weekdayIn } from "./weekdays.js";

/** Dates and ranges with commas between, such as `1 May, 21 Dec to 4 Jan, 3-7 March`. */
export function readDateRanges(text: string, today: string): DayRange[] {
  const items = withoutRemarks(tidy(text.replace(/^\s*[-*•] /gm, "").replaceAll("\n", ";")))
    .replace(
      /(?<=\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d\d?)[/+](?=\d\d?(?![\d/]))|(?<=(?<![\d/.])\d\d?\.?)[/+](?=\d\d?\.? (?!to|until|till|thr|and)[a-z])/g,
      ",",
    )
    .replace(/, ?(?=20\d\d(?![-/.]\d))/g, " ")
    .replace(/\b([a-z]+day|mon|tue|wed|thu|fri|sat|sun),(?= ?(\d\d?\D|[a-z]+ \d))/g, "$1")
    .replace(/(?<=\d{4}-\d\d-\d\d) (?=\d{4}-)/g, ";")
    .split(/[,;&]|\band\b/);
  return merged(withMonths(items.map((item) => item.trim()).filter(Boolean)).map((item) => rangeIn(item, today)));
}

const DAY = String.raw`\d\d?(?:st|nd|rd|th|\.)?`;
const DAYS = `${DAY}(?: ?(?:-|${THROUGH}) ?${DAY})?`;
const DAYS_ALONE = new RegExp(String.raw`^(?:the )?(${DAYS})( 20\d\d)?$`);
const MONTH_FIRST = new RegExp(String.raw`^([a-z]+)\.? ${DAYS}$`);
const MONTH_LAST = new RegExp(String.raw`^(?:the )?${DAYS} ((?:of )?[a-z]+\.?(?: 20\d\d)?)$`);

/** Days that stand alone share a neighbour's month and year, as in `Nov 26, 27, 2026` and `26 and 27 Nov`. */
function withMonths(items: readonly string[]): string[] {
  const filled = [...items];
  for (let from = 0, to = 0; from < items.length; from = Math.max(to, from + 1)) {
    for (to = from; DAYS_ALONE.test(items[to] ?? ""); ) to++;
    const [before, after] = [MONTH_FIRST.exec(items[from - 1] ?? "")?.[1], MONTH_LAST.exec(items[to] ?? "")?.[1]];
    if (from === to || Boolean(before) === Boolean(after)) continue;
    const year = DAYS_ALONE.exec(items[to - 1])?.[2] ?? "";
    if (before) filled[from - 1] += year;
    for (let index = from; index < to; index++) {
      const days = DAYS_ALONE.exec(items[index])?.[1];
      filled[index] = before ? `${before} ${days}${year}` : `${days} ${after}`;
    }
  }
  return filled;
}

function rangeIn(item: string, today: string): DayRange {
  if (/^[a-z]{3,}\.? \d\d? \d\d$/.test(item)) {
    throw new InputError(
      `${quoted(item)} could be two days, or a day and a year. Put a comma between days, and write a year in full.`,
    );
  }
  const inWeek = /^(?:the )?week (?:of|beginning|starting) (.+)/.exec(item)?.[1];
  if (inWeek) {
    const day = readDate(inWeek, today);
    // A week that is named by its Sunday starts there.
    const from = addDays(day, Math.min(0, 1 - (dateOf(day).weekday % 7)));
    return { from, to: addDays(from, 6) };
  }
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
