/** Ways to put worlds on levels, all with ≤ going upward. */
import { sum } from "../draw/box.js";
import type { Link } from "./graph.js";

/** The lowest levels at which each link climbs by at least its `rise`, or undefined if a cycle forbids that. */
function lowestLevels(count: number, rises: ReadonlyMap<Link, number>): number[] | undefined {
  const levels = new Array<number>(count).fill(0);
  for (let round = 0; round <= count; round++) {
    const before = sum(levels);
    for (const [{ from, to }, rise] of rises) {
      levels[to] = Math.max(levels[to], levels[from] + rise);
      if (rise === 0) levels[from] = levels[to];
    }
    if (sum(levels) === before) return levels;
  }
  return undefined;
}

/** Gives each link of R in turn the rise that it wants (0 is level), unless ≤ and the links before it forbid that. */
function levelsFor(count: number, links: readonly Link[], riseOf: (link: Link) => number): number[] {
  const rises = new Map(links.filter(({ kind }) => kind === "leq").map((link) => [link, link.mutual ? 0 : 1]));
  for (const link of links) {
    if (link.kind === "leq") continue;
    rises.set(link, riseOf(link));
    if (!lowestLevels(count, rises)) rises.delete(link);
  }
  return lowestLevels(count, rises) ?? [];
}

/** From R as level as ≤ allows, which shows the squares of confluence, to R climbing too, which is narrow. */
export function levelChoices(count: number, links: readonly Link[]): number[][] {
  const isFirstFrom = (link: Link): boolean => links.find((o) => o.kind !== "leq" && o.from === link.from) === link;
  const isFirstTo = (link: Link): boolean => links.find((o) => o.kind !== "leq" && o.to === link.to) === link;
  const choices = [
    levelsFor(count, links, () => 0),
    levelsFor(count, links.toReversed(), () => 0),
    levelsFor(count, links, (link) => (isFirstFrom(link) && isFirstTo(link) ? 0 : 1)),
    levelsFor(count, links, () => 1),
  ];
  return [...new Map(choices.map((levels) => [`${levels}`, levels])).values()];
}
