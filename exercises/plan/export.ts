/** A plan as the YAML that an instructor edits. Importing it again changes nothing. */
import { Document, type Node, type YAMLMap, type YAMLSeq } from "yaml";
import { counted } from "../../render/text/words.js";
import type { Exercise } from "../core/exercise.js";
import { fieldText, fieldValue } from "../core/fields.js";
import { WEEKDAYS } from "../course/calendar.js";
import type { Deadline } from "../course/course.js";
import { keepsShape } from "../import/quote.js";
import { rulesOf } from "../kinds/index.js";
import { Version } from "../kinds/version.js";
import { fieldsOf } from "../make/make.js";
import { shippedFields } from "../syllabus/syllabus.js";
import { declarationOf } from "../systems/declared.js";
import { tidyFields } from "./edit.js";
import {
  byExercise,
  type Entry,
  type Item,
  type PlanVersion,
  type Provisions,
  showNumbers,
  sizeOf,
  wholeOf,
} from "./plan.js";
import type { Wanted, WantedEntry } from "./read.js";

type Written = Record<string, unknown>;

const PREFACE = " Edit this file, then send it with /plan import. Entries that are posted stay as they are.";

export function planYaml({ plan, logics, notation, systems = [] }: PlanVersion): string {
  const entries: (Entry & { number?: number })[] = [...plan.posted, ...plan.waiting];
  const declared =
    systems.length > 0 ? new Map(systems.map((system) => [system.name, declarationOf(system)])) : undefined;
  const head = {
    define: plan.definitions,
    logics: [...logics],
    notation,
    ...writtenProvisions(plan.defaults),
    afterwards: plan.afterwards,
    systems: declared,
  };
  const document = new Document({ ...head, plan: entries.map(writtenEntry) }, { aliasDuplicateObjects: false });
  const nodeAt = <N = Node>(...path: unknown[]): N => document.getIn(path, true) as N;
  document.commentBefore = PREFACE;
  nodeAt<YAMLSeq>("logics").flow = true;
  for (const [index, entry] of entries.entries()) {
    if (entry.number) nodeAt("plan", index).commentBefore = ` Posted as ${showNumbers(entry.number, sizeOf([entry]))}.`;
    for (const [place, [item]] of byExercise(entry.items).entries()) {
      if (item.source === "own") continue;
      const node = nodeAt<YAMLMap>("plan", index, "exercises", place, item.source);
      Object.assign(node, { flow: true, comment: ` ${captionOf(item)}` });
    }
  }
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false, blockQuote: "literal" });
}

/** An item's title, or else its task in a line. A part goes by the title of its exercise. */
export function captionOf(item: Item): string {
  if (item.source === "syllabus") return shippedFields(item.name)[item.number - 1].title ?? "";
  return wholeOf(item)?.fields.title ?? item.exercise.title ?? summaryOf(item.exercise);
}

export function summaryOf(exercise: Exercise): string {
  return rulesOf(exercise.kind).summary(new Version(exercise));
}

export function writtenEntry({ date, title, items, ...provisions }: Entry | WantedEntry): Written {
  return {
    date,
    title,
    ...writtenProvisions(provisions),
    exercises: byExercise<Item | Wanted>(items).map(writtenExercise),
  };
}

function writtenExercise(parts: readonly (Item | Wanted)[]): Written {
  const whole = wholeOf(parts[0]);
  if (!whole) return writtenItem(parts[0]);
  return { ...writtenFields(whole.fields), ...writtenProvisions(whole), parts: parts.map(writtenItem) };
}

export function writtenProvisions({ deadline, graceMinutes, late, points, attempts, hintCost }: Provisions): Written {
  return {
    deadline: deadline && deadlineText(deadline),
    grace: graceMinutes === undefined ? undefined : `${graceMinutes} minutes`,
    late: late && (late.days > 0 ? { days: late.days, per_day: `${late.percent}%` } : "none"),
    ...{ points, attempts, hint_cost: hintCost },
  };
}

function writtenItem(item: Item | Wanted): Written {
  const stakes = writtenProvisions(item);
  if (item.source === "generate") return { generate: writtenFields(item.wishes), ...stakes };
  if (item.source === "own") return { ...writtenFields(item.fields ?? tidyFields(fieldsOf(item.exercise))), ...stakes };
  return { syllabus: item.name === "syllabus" ? item.number : `${item.name} ${item.number}`, ...stakes };
}

/** Lists are written as lists, where they read back as the same text. */
function writtenFields(texts: Readonly<Record<string, string>>): Written {
  const written = Object.entries(texts).map(([name, text]) => {
    const value = keepsShape(name) ? fieldValue(text) : text;
    const isList = Array.isArray(value) && value.length > 0 && fieldText(mapTexts(value, String)) === text;
    // Numbers, so that YAML does not put them in quotes.
    return [name, mapTexts(isList ? value : text, (each) => (/^[1-9]\d{0,3}$/.test(`${each}`) ? Number(each) : each))];
  });
  return Object.fromEntries(written);
}

function mapTexts(value: unknown, change: (text: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((each) => mapTexts(each, change));
  if (typeof value !== "object" || value === null) return change(value);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, mapTexts(each, change)]));
}

function deadlineText({ days, minutes, time, postingDay, weekday }: Deadline): string {
  if (weekday && time) return `${days > 7 ? "second" : "following"} ${WEEKDAYS[weekday - 1]} at ${plainTime(time)}`;
  const amounts = Object.entries({ day: days, hour: Math.floor(minutes / 60), minute: minutes % 60 });
  const length = postingDay
    ? ["next posting day"]
    : amounts.flatMap(([unit, count]) => (count ? counted(count, unit) : []));
  return [...length, ...(time ? [`at ${plainTime(time)}`] : [])].join(" ").replaceAll(",", "");
}

/** HH:MM in a form that cannot be taken for the evening, as 11:59 can. */
export function plainTime(time: string): string {
  return /^1[01]/.test(time) ? `${time}am` : time;
}
