/** Puts a file in the place of what waits in a plan. What is posted stays, and is recognised if the file has it too. */
import type { Limits } from "../../prover/base/budget.js";
import type { Exercise } from "../core/exercise.js";
import type { Decoded } from "../import/decode.js";
import type { Findings } from "../import/entries.js";
import { concluded, IMPORT_LIMITS, orFault, repeated, unfenced } from "../import/import.js";
import { readPlanDraft } from "../import/plan-yaml.js";
import { identityOf } from "../kinds/catalog.js";
import type { Shipped } from "../syllabus/shipped.js";
import { shippedLogics } from "../syllabus/syllabus.js";
import { unposted, withinLimit } from "./edit.js";
import { exercisesIn, generatedFor, itemExercise } from "./exercises.js";
import { writtenEntry } from "./export.js";
import { itemIdentity, paired } from "./pairing.js";
import {
  type Entry,
  type Item,
  isShipped,
  numbered,
  PLAN,
  type Plan,
  type PlanVersion,
  queueOf,
  type Situation,
  shippedEntries,
  wholeOf,
} from "./plan.js";
import { tooManyNew, type Wanted, type WantedEntry, wantedPlan } from "./read.js";
import type { Clock } from "./values.js";

export interface Replanned extends PlanVersion {
  readonly notes: string[];
}

/** All or nothing: throws an InputError that lists the faults by line. */
export function importPlan({ text, note }: Decoded, situation: Situation, clock: Clock, limits: Limits): Replanned {
  const draft = readPlanDraft(unfenced(text));
  const { settings, entries, ...said } = wantedPlan(draft, situation, clock, limits);
  const { logics } = settings;
  concluded(draft, note);
  // The waiting entries take part, so that one of them is not mistaken for a posted one with its date or title.
  const pairs = paired([...situation.plan.posted, ...situation.plan.waiting], entries);
  const listed = new Set(pairs.values());
  const posted = retiring(situation.plan, (entry) => entry.retired || (isShipped(entry) && !listed.has(entry)));
  const fresh = withoutRepeats(withoutPosted(entries, pairs, situation, clock.today, draft), situation, draft);
  const waiting = withGenerated(fresh, { ...situation, logics }, logics.join() === situation.logics.join(), draft);
  for (const { line, date } of fresh.filter(({ date }) => date && date < clock.today)) {
    draft.notes.push({ line, message: `${date} has passed. Such entries are posted at once, one a day.` });
  }
  const notes = concluded(draft, note);
  return { plan: withinLimit(PLAN.parse({ ...situation.plan, ...said, posted, waiting })), ...settings, notes };
}

/** A shipped plan in the place of what waits, or with `keep` after the queue, without what the class has had. */
export function usePlan(name: Shipped, situation: Situation, keep: boolean): Replanned {
  const queue = keep ? queueOf(situation.plan) : [];
  const taken = new Set([...keysHad(situation), ...exercisesIn(queue).map(wordedIdentity)]);
  const rest = shippedEntries(name).filter(({ items }) => !taken.has(itemIdentity(items[0])));
  const defaults = keep ? situation.plan.defaults : {};
  const logics = shippedLogics(name);
  const isNewSubject = !keep && logics.join() !== situation.logics.join();
  const posted = retiring(situation.plan, (entry) => {
    const [first] = entry.items;
    return isShipped(entry) && first.source === "syllabus" ? first.name !== name : entry.retired || isNewSubject;
  });
  const plan: Plan = { ...situation.plan, defaults, posted, waiting: [...queue, ...rest], afterwards: "generate" };
  return { plan, logics, notes: [] };
}

/** An earlier version of the plan, without what has been posted since. */
export function restorePlan(earlier: Plan, { posted }: Plan): Plan {
  const within = (entries: Plan["posted"], { number }: Plan["posted"][number]): Plan["posted"][number] | undefined =>
    entries.find((each) => each.number === number);
  const since = posted.filter((entry) => !within(earlier.posted, entry));
  const withdrawn = earlier.posted.filter((entry) => !within(posted, entry)).map(unposted);
  const waiting = [...withdrawn, ...earlier.waiting];
  const gone = new Set(paired(waiting, since).values());
  return {
    ...earlier,
    posted: posted.map((entry) => within(earlier.posted, entry) ?? entry),
    waiting: waiting.filter((entry) => !gone.has(entry)),
  };
}

function retiring({ posted }: Plan, isRetired: (entry: Plan["posted"][number]) => boolean): Plan["posted"] {
  return posted.map((entry) => ({
    ...unposted(entry),
    number: entry.number,
    ...(isRetired(entry) && { retired: true }),
  }));
}

/** Under other words the same task is another exercise, as are two sentences that have one translation. */
function wordedIdentity(exercise: Exercise): string {
  const { prompt, title } = exercise;
  return prompt ? JSON.stringify([identityOf(exercise), prompt, title]) : identityOf(exercise);
}

/** The syllabus's own key counts too, since the class may have had an earlier form of its exercise. */
function keysHad({ plan, set }: Situation): Set<string> {
  const items = new Map(
    plan.posted.flatMap(({ number, items }) =>
      numbered(items, number).map((row, index) => [row.number, items[index]] as const),
    ),
  );
  const counted = set.filter(({ voided }) => !voided);
  return new Set(
    counted.flatMap(({ number, exercise }) => {
      const item = items.get(number);
      return [exercise, ...(item ? [itemExercise(item)] : [])].map(wordedIdentity);
    }),
  );
}

function withoutPosted(
  entries: readonly WantedEntry[],
  pairs: ReadonlyMap<WantedEntry, Entry>,
  { plan, set }: Situation,
  today: string,
  { notes }: Findings,
): WantedEntry[] {
  const counting = new Set(set.flatMap(({ number, voided }) => (voided ? [] : number)));
  return entries.filter((entry) => {
    const partner = plan.posted.find((each) => each === pairs.get(entry));
    if (!partner) return true;
    const isVoid = numbered(partner.items, partner.number).every(({ number }) => !counting.has(number));
    // To void a sheet and then mend it in the file is to ask for it again.
    if (isVoid && JSON.stringify(writtenEntry(entry)) !== JSON.stringify(writtenEntry(partner))) return true;
    const had = partner.items.filter(({ source }) => source !== "generate").map(itemIdentity);
    const isLater = entry.date !== undefined && entry.date > today && entry.date !== partner.date;
    if (isLater && !entry.items.some((item) => had.includes(itemIdentity(item)))) return true;
    if (JSON.stringify(writtenEntry(entry)) !== JSON.stringify(writtenEntry(partner))) {
      notes.push({
        line: entry.line,
        message:
          "This entry has been posted, so it stays as it was. To set it again as it is now, void all of it with /course void, and import again. A new exercise needs an entry of its own.",
      });
    }
    return false;
  });
}

/**
 * What the plan has already stays, even if it is a repeat: an instructor may have asked for just that. So does a part,
 * since the parts after it would change their letters.
 */
function withoutRepeats(entries: readonly WantedEntry[], situation: Situation, { notes }: Findings): WantedEntry[] {
  const had = keysHad(situation);
  const keyOf = (item: Item | Wanted): string =>
    item.source === "own" ? wordedIdentity(item.exercise) : itemIdentity(item);
  const allowed = situation.plan.waiting.flatMap(({ items }) => items.map(keyOf));
  const firstLines = new Map<string, number>();
  function isNew(item: Wanted): boolean {
    const [{ line, source }, key] = [item, keyOf(item)];
    const [first, turn] = [firstLines.get(key), allowed.indexOf(key)];
    firstLines.set(key, first ?? line);
    if (turn >= 0) allowed.splice(turn, 1);
    if (turn >= 0 || source === "generate" || wholeOf(item)) return true;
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
      const same = from.find((item) => spare.has(item) && itemIdentity(item) === itemIdentity(wish));
      if (same && spare.delete(same)) exercises.set(wish, itemExercise(same));
    }
  };
  const all = entries.flatMap(({ items }) => items);
  for (const [entry, partner] of paired(old, entries)) inherit(entry.items, partner.items);
  inherit(all, [...spare]);
  for (const item of all) if (item.source !== "generate") exercises.set(item, itemExercise(item));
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
