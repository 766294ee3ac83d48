/** Puts a file in the place of what waits in a plan. What is posted stays, and is recognised if the file has it too. */
import type { Limits } from "../../prover/base/budget.js";
import type { Logic } from "../../prover/logics/logics.js";
import type { Exercise } from "../core/exercise.js";
import type { Decoded } from "../import/decode.js";
import type { Findings } from "../import/entries.js";
import { concluded, IMPORT_LIMITS, orFault, repeated, unfenced } from "../import/import.js";
import { readPlanDraft } from "../import/plan-yaml.js";
import type { Shipped } from "../syllabus/shipped.js";
import { shippedLogics } from "../syllabus/syllabus.js";
import { withinLimit } from "./edit.js";
import { exerciseOf, exercisesIn, generatedFor } from "./exercises.js";
import { writtenEntry } from "./export.js";
import { type Entry, type Item, PLAN, type Plan, queueOf, type Situation, shippedEntries } from "./plan.js";
import { type Clock, tooManyNew, type Wanted, type WantedEntry, wantedPlan } from "./read.js";

export interface Replanned {
  readonly plan: Plan;
  readonly logics: readonly Logic[];
  readonly notes: string[];
}

/** All or nothing: throws an InputError that lists the faults by line. */
export function importPlan({ text, note }: Decoded, situation: Situation, clock: Clock, limits: Limits): Replanned {
  const draft = readPlanDraft(unfenced(text));
  const { logics, entries, ...said } = wantedPlan(draft, situation, clock, limits);
  concluded(draft, note);
  const fresh = withoutRepeats(withoutPosted(entries, situation.plan, clock.today, draft), situation, draft);
  const waiting = withGenerated(fresh, { ...situation, logics }, logics.join() === situation.logics.join(), draft);
  for (const { line, date } of fresh.filter(({ date }) => date && date < clock.today)) {
    draft.notes.push({ line, message: `${date} has passed. Such entries are posted at once, one a day.` });
  }
  const notes = concluded(draft, note);
  return { plan: withinLimit(PLAN.parse({ ...situation.plan, ...said, waiting })), logics, notes };
}

/** A shipped plan in the place of what waits, or with `keep` after the queue, without what the class has had. */
export function usePlan(name: Shipped, situation: Situation, keep: boolean): Replanned {
  const queue = keep ? queueOf(situation.plan) : [];
  const taken = new Set([...keysHad(situation), ...exercisesIn(queue).map(({ key }) => key)]);
  const rest = shippedEntries(name).filter(({ items }) => !taken.has(identityOf(items[0])));
  const defaults = keep ? situation.plan.defaults : {};
  const plan: Plan = { ...situation.plan, defaults, waiting: [...queue, ...rest], afterwards: "generate" };
  return { plan, logics: shippedLogics(name), notes: [] };
}

/** What makes two items the same, whatever their wording and points. */
export function identityOf(item: Item | Wanted): string {
  return item.source === "generate" ? JSON.stringify(item.wishes) : exerciseOf(item).key;
}

/** The syllabus's own key counts too, since the class may have had an earlier form of its exercise. */
function keysHad({ plan, set }: Situation): Set<string> {
  const items = new Map(plan.posted.flatMap(({ number, items }) => items.map((item, index) => [number + index, item])));
  const counted = set.filter(({ voided }) => !voided);
  return new Set(
    counted.flatMap(({ number, exercise }) => {
      const item = items.get(number);
      return item ? [exercise.key, exerciseOf(item).key] : [exercise.key];
    }),
  );
}

type Either = Entry | WantedEntry;

/** Pairs entries of a plan with what has become of them in another, the surest likeness first. */
export function paired<New extends Either>(old: readonly Entry[], changed: readonly New[]): Map<New, Entry> {
  const contents = (entry: Either): string => entry.items.map(identityOf).join();
  const isWish = ({ items }: Either): boolean => items.every(({ source }) => source === "generate");
  const likenesses: ((entry: Either) => string | undefined)[] = [
    (entry) => JSON.stringify([entry.date, entry.title, contents(entry)]),
    (entry) => (isWish(entry) ? undefined : contents(entry)),
    ({ date, title }) => date && title && `${date} ${title}`,
    ({ date }) => date,
  ];
  const pairs = new Map<New, Entry>();
  const left = new Set(old);
  const pair = (entry: New, partner: Entry | undefined): void => {
    if (partner && left.delete(partner)) pairs.set(entry, partner);
  };
  for (const likeness of likenesses) {
    const alike = new Map<string | undefined, Entry[]>();
    for (const entry of left) alike.set(likeness(entry), [...(alike.get(likeness(entry)) ?? []), entry]);
    alike.delete(undefined);
    for (const entry of changed) if (!pairs.has(entry)) pair(entry, alike.get(likeness(entry))?.shift());
  }
  // A title that every week has tells nothing.
  const namesakes = <E extends Either>(all: readonly E[], title: string): E[] =>
    all.filter((each) => each.title === title);
  for (const entry of changed) {
    if (!entry.title || pairs.has(entry) || namesakes(changed, entry.title).length > 1) continue;
    const [partner, another] = namesakes(old, entry.title);
    if (!another) pair(entry, partner);
  }
  return pairs;
}

function withoutPosted(entries: readonly WantedEntry[], plan: Plan, today: string, { notes }: Findings): WantedEntry[] {
  // The waiting entries take part, so that one of them is not mistaken for a posted one with its date or title.
  const pairs = paired([...plan.posted, ...plan.waiting], entries);
  const posted = new Set<Entry | undefined>(plan.posted);
  return entries.filter((entry) => {
    const partner = pairs.get(entry);
    if (!partner || !posted.has(partner)) return true;
    const had = partner.items.filter(({ source }) => source !== "generate").map(identityOf);
    const isLater = entry.date !== undefined && entry.date > today && entry.date !== partner.date;
    if (isLater && !entry.items.some((item) => had.includes(identityOf(item)))) return true;
    if (JSON.stringify(writtenEntry(entry)) !== JSON.stringify(writtenEntry(partner))) {
      notes.push({
        line: entry.line,
        message:
          "This entry has been posted, so it stays as it was. New exercises need an entry with another title and date.",
      });
    }
    return false;
  });
}

/** What the plan has already stays, even if it is a repeat: an instructor may have asked for just that. */
function withoutRepeats(entries: readonly WantedEntry[], situation: Situation, { notes }: Findings): WantedEntry[] {
  const had = keysHad(situation);
  const allowed = situation.plan.waiting.flatMap(({ items }) => items.map(identityOf));
  const firstLines = new Map<string, number>();
  function isNew(item: Wanted): boolean {
    const [{ line, source }, key] = [item, identityOf(item)];
    const [first, turn] = [firstLines.get(key), allowed.indexOf(key)];
    firstLines.set(key, first ?? line);
    if (turn >= 0) allowed.splice(turn, 1);
    if (turn >= 0 || source === "generate") return true;
    if (had.has(key)) notes.push({ line, message: "The class has had this exercise, so it was left out." });
    else if (first) notes.push(repeated(line, first));
    return !had.has(key) && !first;
  }
  return entries
    .map((entry) => ({ ...entry, items: entry.items.filter(isNew) }))
    .filter(({ items }) => items.length > 0);
}

/** A wish that the plan had already keeps its exercise, which may be on a printed worksheet. */
function withGenerated(
  entries: readonly WantedEntry[],
  situation: Situation,
  keep: boolean,
  findings: Findings,
): Entry[] {
  const old = keep ? situation.plan.waiting : [];
  const spare = new Set(old.flatMap(({ items }) => items));
  const exercises = new Map<Wanted, Exercise | undefined>();
  const inherit = (wishes: readonly Wanted[], from: readonly Item[]): void => {
    for (const wish of wishes.filter((item) => item.source === "generate" && !exercises.has(item))) {
      const same = from.find((item) => spare.has(item) && identityOf(item) === identityOf(wish));
      if (same && spare.delete(same)) exercises.set(wish, exerciseOf(same));
    }
  };
  const all = entries.flatMap(({ items }) => items);
  for (const [entry, partner] of paired(old, entries)) inherit(entry.items, partner.items);
  inherit(all, [...spare]);
  for (const item of all) if (item.source !== "generate") exercises.set(item, exerciseOf(item));
  if (all.length - exercises.size > IMPORT_LIMITS.exercises) throw tooManyNew();
  const settled = (items: readonly Wanted[]): Exercise[] => items.flatMap((item) => exercises.get(item) ?? []);
  for (const [index, item] of all.entries()) {
    if (item.source !== "generate" || exercises.has(item)) continue;
    const planned = [...settled(all.slice(index)), ...settled(all.slice(0, index))];
    exercises.set(
      item,
      orFault(item, findings, () => generatedFor(situation, item.wishes, planned)),
    );
  }
  return entries.map((entry) => ({
    ...entry,
    items: entry.items.flatMap((item) => settled([item]).map((exercise) => ({ ...item, exercise }))),
  }));
}
