/** What differs between two plans of a course, in words. */
import { dialectOf, speakingIn } from "../../prover/notation/dialect.js";
import { clip } from "../../prover/notation/print.js";
import { counted, listed } from "../../render/text/words.js";
import { captionOf, writtenEntry, writtenProvisions } from "./export.js";
import { itemIdentity, paired } from "./pairing.js";
import { byExercise, type Entry, isShipped, type PlanVersion, queueOf, sizeOf } from "./plan.js";

const MOST_NAMED = 6;

export function entryName(entry: Entry): string {
  const [size, first] = [sizeOf([entry]), captionOf(entry.items[0])];
  return entry.title ?? (size > 1 ? `A sheet of ${size}, from ${first}` : first);
}

/** Empty if nothing differs. It is in the later plan's notation, which the course is about to have. */
export function changesBetween(before: PlanVersion, after: PlanVersion): string[] {
  return speakingIn(dialectOf({ notation: after.notation ?? "paper", logics: after.logics }), () =>
    differences(before, after),
  );
}

function differences(before: PlanVersion, after: PlanVersion): string[] {
  const [old, now] = [before.plan.waiting, after.plan.waiting];
  const pairs = paired(old, now);
  const partners = now.flatMap((entry) => pairs.get(entry) ?? []);
  const kept = new Set(partners);
  const altered = now.flatMap((entry) => {
    const partner = pairs.get(entry) ?? entry;
    const keys = differing(writtenEntry(partner), writtenEntry(entry)).map((key) =>
      key === "exercises" ? exerciseChanges(partner, entry) : key,
    );
    return keys.length > 0 ? [`${quoted(entry)} (${keys.join(", ")})`] : [];
  });
  const defaults = differing(writtenProvisions(before.plan.defaults), writtenProvisions(after.plan.defaults));
  const sequel = after.plan.afterwards === "stop" ? "posts nothing more" : "generates exercises";
  const removed = old.filter((entry) => !kept.has(entry));
  const shipped = old.slice(queueOf(before.plan).length).filter((entry) => !kept.has(entry));
  const { systems = [] } = after;
  const definitions = Object.entries(after.plan.definitions ?? {}).map(([name, logic]) => `${name} as ${logic}`);
  const lines = [
    JSON.stringify(before.plan.definitions ?? {}) !== JSON.stringify(after.plan.definitions ?? {}) &&
      `The plan defines ${listed(definitions) || "no logic"}.`,
    before.logics.join() !== after.logics.join() && `The logics are ${listed(after.logics)}.`,
    (before.notation ?? "paper") !== (after.notation ?? "paper") && `The notation is that of the ${after.notation}.`,
    JSON.stringify(before.systems ?? []) !== JSON.stringify(systems) &&
      (systems.length > 0
        ? `The Hilbert systems are ${listed(systems.map(({ name }) => name))}.`
        : "The plan declares no Hilbert system."),
    tally(
      "Added",
      now.filter((entry) => !pairs.has(entry)),
    ),
    tally(
      "Removed",
      removed.filter((entry) => !shipped.includes(entry)),
    ),
    shipped.length > 0 && `No longer to come: ${counted(shipped.length, "exercise")} of the bot's own.`,
    altered.length > 0 && `Changed: ${listed(altered, "and", MOST_NAMED)}.`,
    old.filter((entry) => kept.has(entry)).some((entry, index) => entry !== partners[index]) &&
      "The order has changed.",
    defaults.length > 0 && `Changed for the whole plan: ${listed(defaults)}.`,
    before.plan.afterwards !== after.plan.afterwards && `After the last entry the bot ${sequel}.`,
  ];
  return lines.filter((line) => line !== false);
}

/** Whether an exercise that the instructors wrote or chose is gone, or an entry to which they gave a date or terms. */
export function losesWork(before: readonly Entry[], after: readonly Entry[]): boolean {
  const kept = new Set(after.flatMap(({ items }) => items.map(itemIdentity)));
  const pairs = paired(before, after);
  const remaining = new Set([...pairs].flatMap(([now, old]) => (isShipped(now) ? [] : old)));
  return before.some(
    (entry) => entry.items.some((item) => !kept.has(itemIdentity(item))) || !(isShipped(entry) || remaining.has(entry)),
  );
}

function exerciseChanges(before: Entry, after: Entry): string {
  const [old, now] = [before, after].map(({ items }) =>
    byExercise(items).map((parts) => parts.map(itemIdentity).join()),
  );
  const [added, removed] = [now.filter((each) => !old.includes(each)), old.filter((each) => !now.includes(each))];
  if (added.length === removed.length)
    return added.length > 0 ? `${counted(added.length, "exercise")} replaced` : "exercises";
  const changes = Object.entries({ added, removed }).filter(([, { length }]) => length > 0);
  return changes.map(([verb, { length }]) => `${counted(length, "exercise")} ${verb}`).join(", ");
}

function differing(one: Record<string, unknown>, other: Record<string, unknown>): string[] {
  return Object.keys(one).filter((key) => JSON.stringify(one[key]) !== JSON.stringify(other[key]));
}

function quoted(entry: Entry): string {
  return `“${clip(entryName(entry), 50)}”`;
}

function tally(verb: string, entries: readonly Entry[]): string | false {
  return (
    entries.length > 0 &&
    `${verb} ${counted(sizeOf(entries), "exercise")}: ${listed(entries.map(quoted), "and", MOST_NAMED)}.`
  );
}
