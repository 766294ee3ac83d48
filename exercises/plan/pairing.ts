/** Which entries of two plans are the same entry, though one of them has been edited. */
import { identityOf } from "../kinds/catalog.js";
import { itemExercise } from "./exercises.js";
import type { Entry, Item } from "./plan.js";
import type { Wanted, WantedEntry } from "./read.js";

/** What makes two items the same, whatever their wording and points. */
export function itemIdentity(item: Item | Wanted): string {
  return item.source === "generate" ? JSON.stringify(item.wishes) : identityOf(itemExercise(item));
}

type Either = Entry | WantedEntry;

/** Pairs entries of a plan with what has become of them in another, the surest likeness first. */
export function paired<New extends Either>(old: readonly Entry[], changed: readonly New[]): Map<New, Entry> {
  const contents = (entry: Either): string => entry.items.map(itemIdentity).join();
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
  for (const entry of changed) if (!pairs.has(entry) && entry.items.length > 1) pair(entry, mostAlike(entry, left));
  return pairs;
}

/** The sheet that has most exercises in common with this one, if they are at least half of each. */
function mostAlike(entry: Either, others: Iterable<Entry>): Entry | undefined {
  const chosen = ({ items }: Either): string[] =>
    items.flatMap((item: Item | Wanted) => (item.source === "generate" ? [] : itemIdentity(item)));
  const own = new Set(chosen(entry));
  let best: { other: Entry; common: number } | undefined;
  for (const other of others) {
    if (other.items.length < 2) continue;
    const theirs = chosen(other);
    const common = theirs.filter((identity) => own.has(identity)).length;
    if (2 * common >= Math.max(theirs.length, own.size) && common > (best?.common ?? 0)) best = { other, common };
  }
  return best?.other;
}
