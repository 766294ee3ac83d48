/** Days of the week, as people type them. Monday is 1. */
import { WEEKDAYS } from "../../../../exercises/course/calendar.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { tidy } from "./times.js";

export const THROUGH = "to|until|till|through|thru";

/** The place, from 1, of the one name that starts with this word. */
export function named(word: string, names: readonly string[]): number | undefined {
  const matches = names.filter((name) => word !== "" && name.toLowerCase().startsWith(word));
  return matches.length === 1 ? names.indexOf(matches[0]) + 1 : undefined;
}

export function weekdayIn(word: string): number | undefined {
  return named(word, WEEKDAYS) ?? named(word.replace(/(?<=...)s$/, ""), WEEKDAYS);
}

/** Such as `mon, wed`, `Monday to Friday`, `TTh`, `weekdays` or `daily except Sunday`. */
export function readWeekdays(text: string): number[] {
  const [wanted, unwanted = ""] = tidy(text)
    .replace(/\b(every ?day|daily|all( days| week)?)\b/g, "mon-sun")
    .replace(/\b(week|work|working|business) ?days?\b/g, "mon-fri")
    .replace(/\bweekends?\b/g, "sat-sun")
    .replace(new RegExp(` ?(-|\\.\\.|\\b(${THROUGH})\\b) ?`, "g"), "-")
    .split(/ (?:except|but not|but) /);
  const daysIn = (list: string): number[] =>
    spelledOut(list.replace(/\b(and|on|every|each|from|only|weekly)\b|[.()]/g, " "))
      .split(/[ ,;/&+|]/)
      .flatMap((range) => (range === "" ? [] : weekdayRange(range)));
  const days = [...new Set(daysIn(wanted))].filter((day) => !daysIn(unwanted).includes(day));
  if (days.length === 0) throw new InputError("That leaves no day to post on. To stop the posts, use /course pause.");
  return days.sort();
}

const CODE = "mon?|tue?|thu?|wed?|fri?|sat?|sun?|[mtwrf]";

/** A timetable's codes, such as MWF, TR and T/Th. Among other days, T is Tuesday unless the week is already past it. */
function spelledOut(list: string): string {
  if (list.trim() === "t") return list;
  let last = 0;
  return list.replace(/[a-z]+/g, (word) => {
    const isCodes = !weekdayIn(word) && word.length < 22 && new RegExp(`^(?:${CODE})+$`).test(word);
    const codes = (isCodes && word.match(new RegExp(CODE, "g"))) || [word];
    const days = codes.map((code) => {
      last = code === "r" || (code === "t" && last >= 2 && last < 7) ? 4 : code === "t" ? 2 : (weekdayIn(code) ?? 0);
      return last;
    });
    const inOrder = days.every((day, index) => day > (days[index - 1] ?? 0) % 7);
    return inOrder ? days.map((day) => WEEKDAYS[day - 1].toLowerCase()).join(" ") : word;
  });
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
