/** The values of a plan's keys, as people write them. Each reader throws an InputError. */
import { InputError } from "../../prover/base/errors.js";
import type { Logic } from "../../prover/logics/logics.js";
import { clip } from "../../prover/notation/print.js";
import type { Fields } from "../core/exercise.js";
import { notOneOf, squeezed } from "../core/fields.js";
import type { Deadline, LatePolicy } from "../course/course.js";
import { readWishes } from "../generate/wishes.js";
import { SHIPPED, SHIPPED_NAMES } from "../syllabus/shipped.js";
import { tidyFields } from "./edit.js";
import { type Item, PLAN_LIMITS } from "./plan.js";

/** How dates are read, which depends on the course's zone and on the day. Each throws an InputError. */
export interface Clock {
  readonly today: string;
  /** `fitsTerm` says whether a day that has passed may be the one that is meant, where the text has no year. */
  date(text: string, fitsTerm: (day: string) => boolean): string;
  minutes(text: string): number;
  /** `date` is the entry's, if it has one. */
  deadline(text: string, date?: string): Deadline;
}

export function labelled<T>(key: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${key}: ${error.message}`) : error;
  }
}

export function graceIn(text: string, clock: Clock): number {
  const minutes = clock.minutes(text);
  if (minutes <= PLAN_LIMITS.graceDays * 24 * 60) return minutes;
  throw new InputError(
    `The grace is at most ${PLAN_LIMITS.graceDays} days. For longer, move the deadline or use late.`,
  );
}

/** Such as `3 days, 20% per day`, `20% a day for 3 days` or `none`. */
export function latePolicyIn(text: string): LatePolicy {
  const words = text.normalize("NFKC").toLowerCase();
  if (/^(?:none|no|never)$/.test(words)) return { days: 0, percent: 0 };
  const [dayText = "", days] = /(?<![\d.,-])(\d{1,3}) ?days?\b/.exec(words) ?? [];
  const [costText = "", cost = "0"] = /-?(\d{1,3}(?:[.,]\d\d?)?) ?(?:%|per ?cent)|\b0(?= per day)/.exec(words) ?? [];
  const rest = words
    .replace(dayText, "")
    .replace(costText, "")
    .replace(/\b(?:per|a|each|day|for|up to|at|off|less)\b|[,; ]/g, "");
  const percent = Number(cost.replace(",", "."));
  if (rest === "" && Number(days) <= PLAN_LIMITS.lateDays && percent <= 100)
    return { days: Number(days), percent: Number(days) && percent };
  throw new InputError(
    `Give up to ${PLAN_LIMITS.lateDays} days, and the percentage lost for each. Write it like late: { days: 3, per_day: 20% }, or late: none.`,
  );
}

export function wholeNumber(text: string, lowest: number, highest: number): number {
  const [, digits] =
    /^\+?(\d+)(?:[.,]00?)?(?: ?(?:points?|pts?|marks?|attempts?))?$/i.exec(text.normalize("NFKC")) ?? [];
  if (lowest <= Number(digits) && Number(digits) <= highest) return Number(digits);
  throw new InputError(`“${clip(text, 30)}” will not do. Give a whole number from ${lowest} to ${highest}.`);
}

export function titleIn(text: string): string {
  const title = text
    .normalize("NFC")
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim();
  if (title.length <= PLAN_LIMITS.title) return title;
  throw new InputError(`This is too long: the limit is ${PLAN_LIMITS.title} characters. Shorten it.`);
}

export function oneOf<const Word extends string>(text: string, words: readonly Word[]): Word {
  const word = words.find((each) => each === squeezed(text));
  if (word) return word;
  throw notOneOf(text, words);
}

/** Such as `12`, `3-5, 8` or `classical 4`. */
export function shippedItems(text: string): Item[] {
  const [, word, numbers] = /^(\p{L}*)[\s:#]*(.*)$/su.exec(text.normalize("NFKC")) ?? [];
  const name = SHIPPED_NAMES.find((each) => each === (word.toLowerCase() || "syllabus"));
  if (!name) throw new InputError(`syllabus: ${notOneOf(word, SHIPPED_NAMES).message}`);
  const { length } = SHIPPED[name];
  return numbers.split(",", PLAN_LIMITS.sheet + 1).flatMap((range) => {
    const [first, last = first] = range
      .split(/\p{Pd}|\bto\b/u)
      .map((end) => labelled("syllabus", () => wholeNumber(end.trim(), 1, length)));
    if (last < first) throw new InputError("syllabus: This range runs backwards. Write it like 3-5.");
    return Array.from(
      { length: last - first + 1 },
      (_, index): Item => ({ source: "syllabus", name, number: first + index }),
    );
  });
}

export function wishesIn(fields: Fields, logics: readonly Logic[]): Record<string, string> {
  const { kind, logic, topics, difficulty, ...others } = tidyFields(fields);
  const [other] = Object.keys(others);
  if (other) throw new InputError(`generate takes kind, logic, topic and difficulty. Remove ${other}.`);
  const wishes = Object.entries(readWishes({ kind, logic, topic: topics, difficulty }, logics));
  return Object.fromEntries(wishes.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])));
}
