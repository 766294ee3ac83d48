/** The changes to a plan that need no prover. Each gives a new plan. */
import { InputError } from "../../prover/base/errors.js";
import type { Exercise, Fields } from "../core/exercise.js";
import { addDays } from "../course/calendar.js";
import { identityOf } from "../kinds/catalog.js";
import {
  type Entry,
  type Item,
  type OwnItem,
  PLAN_LIMITS,
  type Plan,
  type Provisions,
  queueOf,
  sizeOf,
  wholeOf,
} from "./plan.js";

/** The fields are kept as a file can hold them, so that an export reads back the same. */
export function ownItem(exercise: Exercise, written: Fields): OwnItem {
  return { source: "own", exercise, fields: tidyFields(written) };
}

/** Paragraphs and indentation stay, since a prompt has the one and a typed proof may need the other. */
export function tidyFields(fields: Fields): Record<string, string> {
  const tidied = Object.entries(fields).map(([name, text = ""]) => {
    const lines = text
      .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
      .map((line) => line.replace(/[\p{Cc}\p{Cs}]/gu, " ").trimEnd());
    return [
      name,
      lines
        .map((line) => line.replace(/^[\s-]+/, (lead) => lead.replace(/\s/g, " ")))
        .join("\n")
        .trim(),
    ];
  });
  return Object.fromEntries(tidied.filter(([, text]) => text));
}

function withoutItems(entries: readonly Entry[], isGone: (item: Item) => boolean): Entry[] {
  return entries
    .map((entry) => ({ ...entry, items: entry.items.filter((item) => !isGone(item)) }))
    .filter(({ items }) => items.length > 0);
}

/** An exercise that is waiting already takes the new wording, and keeps its turn unless it goes to the front. */
export function enqueued(plan: Plan, items: readonly OwnItem[], first: boolean): Plan {
  const given = new Map(items.map((item) => [identityOf(item.exercise), item]));
  const namesake = (item: Item): OwnItem | undefined =>
    "exercise" in item && !wholeOf(item) ? given.get(identityOf(item.exercise)) : undefined;
  const reworded = (item: Item): Item => Object.assign({}, item, namesake(item));
  const waiting = first
    ? withoutItems(plan.waiting, (item) => namesake(item) !== undefined)
    : plan.waiting.map((entry) => ({ ...entry, items: entry.items.map(reworded) }));
  const present = new Set(waiting.flatMap((entry) => entry.items.map((item) => namesake(item))));
  const fresh = items.filter((item) => !present.has(item)).map((item) => ({ items: [item] }));
  return withinLimit({ ...plan, waiting: waiting.toSpliced(first ? 0 : queueOf({ waiting }).length, 0, ...fresh) });
}

export function withinLimit(plan: Plan): Plan {
  if (sizeOf(queueOf(plan)) <= PLAN_LIMITS.waiting) return plan;
  throw new InputError(
    `The queue holds at most ${PLAN_LIMITS.waiting} exercises, so nothing was added. /course skip all empties it.`,
  );
}

/** Drops these items of the plan, and keeps the generator off these keys. */
export function skipping(plan: Plan, items: readonly Item[], keys: readonly string[]): Plan {
  const waiting = withoutItems(plan.waiting, (item) => items.includes(item));
  return { ...plan, waiting, skipped: [...new Set([...plan.skipped, ...keys])] };
}

/** Indices are into `waiting`. The dates stay where they are, so dated entries that change order exchange them. */
export function moved(plan: Plan, from: number, to: number): Plan {
  const waiting = plan.waiting.toSpliced(from, 1).toSpliced(to, 0, plan.waiting[from]);
  const dates = plan.waiting.flatMap(({ date }) => date ?? []);
  return { ...plan, waiting: waiting.map((entry) => (entry.date ? { ...entry, date: dates.shift() } : entry)) };
}

/** So that what waits has the course's deadline. */
export function withoutDeadlines(plan: Plan): Plan {
  const cleared = <Said extends Provisions>(said: Said): Said => ({ ...said, deadline: undefined });
  return { ...plan, defaults: cleared(plan.defaults), waiting: plan.waiting.map(cleared) };
}

/** An index past the last entry stands for an exercise generated afterwards, which the plan does not record. */
export function posting(plan: Plan, index: number, number: number): Plan {
  const entry = plan.waiting.at(index);
  return entry
    ? { ...plan, posted: [...plan.posted, { ...entry, number }], waiting: plan.waiting.toSpliced(index, 1) }
    : plan;
}

/** Makes what was posted under this number the next to be posted. */
export function withdrawing(plan: Plan, number: number, exercise: Exercise): Plan {
  const found = plan.posted.find((entry) => entry.number === number);
  const entry: Entry = found ? unposted(found) : { items: [{ source: "own", exercise }] };
  return { ...plan, posted: plan.posted.filter((each) => each !== found), waiting: [entry, ...plan.waiting] };
}

/** The whole plan but for what is retired, waiting again, with its dates so many days later. */
export function rewound(plan: Plan, days = 0): Plan {
  const entries = [...plan.posted.filter(({ retired }) => !retired).map(unposted), ...plan.waiting];
  const waiting = entries.map((entry) => (entry.date ? { ...entry, date: addDays(entry.date, days) } : entry));
  return { ...plan, posted: [], waiting, previous: undefined };
}

export function unposted({ number: _, retired: __, ...entry }: Plan["posted"][number]): Entry {
  return entry;
}
