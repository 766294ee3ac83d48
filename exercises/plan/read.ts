/** From a plan's file to entries: values are read, and the author's exercises are proved. */
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import type { Logic } from "../../prover/logics/logics.js";
import { clip } from "../../prover/notation/print.js";
import { counted } from "../../render/text/words.js";
import type { Exercise } from "../core/exercise.js";
import { notOneOf, squeezed } from "../core/fields.js";
import { isFar } from "../course/calendar.js";
import type { Deadline } from "../course/course.js";
import { readWishes } from "../generate/wishes.js";
import type { Entry as Written } from "../import/entries.js";
import { IMPORT_LIMITS, orFault, proved } from "../import/import.js";
import {
  type Key,
  logicsIn,
  type Said,
  type WrittenEntry,
  type WrittenItem,
  type WrittenPlan,
} from "../import/plan-yaml.js";
import { fieldsOf } from "../make/make.js";
import { SHIPPED, SHIPPED_NAMES } from "../syllabus/shipped.js";
import { ownItem, tidyFields } from "./edit.js";
import { type Entry, type Item, PLAN_LIMITS, type Plan, type Provisions, type Situation } from "./plan.js";

/** Posted and waiting together. */
const MOST_LISTED = 3000;

/** How dates are read, which depends on the course's zone and on the day. Each throws an InputError. */
export interface Clock {
  readonly today: string;
  /** `fitsTerm` says whether a day that has passed may be the one that is meant, where the text has no year. */
  date(text: string, fitsTerm: (day: string) => boolean): string;
  minutes(text: string): number;
  /** `date` is the entry's, if it has one. */
  deadline(text: string, date?: string): Deadline;
}

/** An item that may still be a wish for an exercise. */
export type Wanted = (Item | Omit<Item & { source: "generate" }, "exercise">) & { readonly line: number };

export interface WantedEntry extends Omit<Entry, "items"> {
  readonly line: number;
  readonly items: readonly Wanted[];
}

export interface WantedPlan extends Pick<Plan, "defaults" | "afterwards"> {
  readonly logics: readonly Logic[];
  readonly entries: readonly WantedEntry[];
}

/** Adds its faults and notes to the draft's. */
export function wantedPlan(draft: WrittenPlan, situation: Situation, clock: Clock, limits: Limits): WantedPlan {
  return new Interpreter(draft, situation, clock, limits).plan();
}

class Interpreter {
  private readonly logics: readonly Logic[];
  /** The plan's own exercises by their wording. They are not proved again, so an untouched one cannot change. */
  private readonly known = new Map<string, Exercise>();
  /** The dates that the plan has already. */
  private readonly dates: readonly string[];
  private proofs = 0;
  private size = 0;

  constructor(
    private readonly draft: WrittenPlan,
    { plan, logics }: Situation,
    private readonly clock: Clock,
    private readonly limits: Limits,
  ) {
    this.logics = this.value(draft.said, "logics", logicsIn) ?? logics;
    this.dates = [...plan.posted, ...plan.waiting].flatMap(({ date }) => date ?? []);
    const kept = this.logics.join() === logics.join() ? plan.waiting : [];
    for (const item of [...plan.posted, ...kept].flatMap(({ items }) => items)) {
      if (item.source === "own") this.known.set(wording(item.fields ?? fieldsOf(item.exercise)), item.exercise);
    }
  }

  plan(): WantedPlan {
    const { said, entries } = this.draft;
    const afterwards = this.value(said, "afterwards", sequel) ?? "stop";
    const dates = this.datesOf(entries);
    return {
      logics: this.logics,
      afterwards,
      defaults: this.provisions(said),
      entries: entries.map((each, index) => this.entry(each, dates[index])),
    };
  }

  /**
   * A file that says "8 Sep" means the same day when it is imported again in November. Such a day is taken as past if
   * the plan has it already, or if only then it comes before the next date in the file.
   */
  private datesOf(entries: readonly WrittenEntry[]): (string | undefined)[] {
    const dates: (string | undefined)[] = [];
    let next: string | undefined;
    for (const { said } of entries.toReversed()) {
      const fitsTerm = (day: string): boolean =>
        this.dates.includes(day) || (next !== undefined && day <= next && !isFar(day, next));
      const date = this.value(said, "date", (text) => this.clock.date(text, fitsTerm));
      if (
        date &&
        said.date &&
        date > this.clock.today &&
        isFar(date, this.clock.today) &&
        !/\d{4}/.test(said.date.text)
      )
        this.draft.notes.push({
          line: said.date.line,
          message: `This date was read as ${date}. If that is wrong, add the year.`,
        });
      next = date ?? next;
      dates.push(date);
    }
    return dates.reverse();
  }

  private entry({ line, said, items }: WrittenEntry, date: string | undefined): WantedEntry {
    const title = this.value(said, "title", titleIn);
    const wanted = items.flatMap((item) => this.items(item));
    this.size += wanted.length;
    if (this.size > MOST_LISTED)
      throw new InputError(`Nothing was imported: a plan may list ${counted(MOST_LISTED, "exercise")}. Shorten it.`);
    if (wanted.length > PLAN_LIMITS.sheet) {
      this.draft.faults.push({
        line,
        message: `An entry holds at most ${PLAN_LIMITS.sheet} exercises. Split it in two.`,
      });
    }
    // A deadline is not read against a date that is at fault.
    const provisions = this.provisions(said.date && !date ? { ...said, deadline: undefined } : said, date);
    return { line, date, title, ...provisions, items: wanted };
  }

  private items(item: WrittenItem): Wanted[] {
    const common = { line: item.line, ...this.provisions(item.said) };
    if ("syllabus" in item) {
      const named = orFault(item, this.draft, () => shippedItems(item.syllabus)) ?? [];
      return named.map((each) => ({ ...common, ...each }));
    }
    if ("generate" in item) {
      const wishes = orFault(item.generate, this.draft, () => wishesIn(item.generate, this.logics));
      return wishes ? [{ ...common, source: "generate", wishes }] : [];
    }
    const exercise = this.known.get(wording(item.own.fields)) ?? this.prove(item.own);
    return exercise ? [{ ...common, ...ownItem(exercise, item.own.fields) }] : [];
  }

  private prove(written: Written): Exercise | undefined {
    if (++this.proofs <= IMPORT_LIMITS.exercises) return proved(written, this.draft, this.limits, this.logics);
    throw tooManyNew();
  }

  private provisions(said: Said, date?: string): Provisions {
    return {
      deadline: this.value(said, "deadline", (text) => this.clock.deadline(text, date)),
      points: this.value(said, "points", (text) => wholeNumber(text, 1, PLAN_LIMITS.points)),
      attempts: this.value(said, "attempts", (text) => wholeNumber(text, 1, PLAN_LIMITS.attempts)),
      hintCost: this.value(said, "hint_cost", (text) => wholeNumber(text, 0, PLAN_LIMITS.points)),
    };
  }

  private value<T>(said: Said, key: Key, read: (text: string) => T): T | undefined {
    const written = said[key];
    return written && orFault(written, this.draft, () => labelled(key, () => read(written.text)));
  }
}

export function tooManyNew(): InputError {
  const most = counted(IMPORT_LIMITS.exercises, "exercise");
  return new InputError(
    `Nothing was imported: one import can bring at most ${most} that the plan lacks. Add them in stages.`,
  );
}

function labelled<T>(key: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${key}: ${error.message}`) : error;
  }
}

function wording(fields: Written["fields"]): string {
  return JSON.stringify(Object.entries(tidyFields(fields)).sort());
}

function wholeNumber(text: string, lowest: number, highest: number): number {
  const [, digits] =
    /^\+?(\d+)(?:[.,]00?)?(?: ?(?:points?|pts?|marks?|attempts?))?$/i.exec(text.normalize("NFKC")) ?? [];
  if (lowest <= Number(digits) && Number(digits) <= highest) return Number(digits);
  throw new InputError(`“${clip(text, 30)}” will not do. Give a whole number from ${lowest} to ${highest}.`);
}

function titleIn(text: string): string {
  const title = text
    .normalize("NFC")
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim();
  if (title.length <= PLAN_LIMITS.title) return title;
  throw new InputError(`This is too long: the limit is ${PLAN_LIMITS.title} characters. Shorten it.`);
}

function sequel(text: string): Plan["afterwards"] {
  const word = squeezed(text);
  if (word === "generate" || word === "stop") return word;
  throw notOneOf(text, ["generate", "stop"]);
}

/** Such as `12`, `3-5, 8` or `classical 4`. */
function shippedItems(text: string): Item[] {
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

function wishesIn({ fields }: Written, logics: readonly Logic[]): Record<string, string> {
  const { kind, logic, topics, difficulty, ...others } = tidyFields(fields);
  const [other] = Object.keys(others);
  if (other) throw new InputError(`generate takes kind, logic, topic and difficulty. Remove ${other}.`);
  const wishes = Object.entries(readWishes({ kind, logic, topic: topics, difficulty }, logics));
  return Object.fromEntries(wishes.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])));
}
