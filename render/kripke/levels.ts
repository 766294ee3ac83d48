/** Ways to put worlds on levels, all with ≤ going upward. */
import { sum } from "../draw/box.js";
import type { Link } from "./graph.js";

/** The lowest levels at which each link climbs (1), is level (0) or falls (-1), or undefined if a cycle forbids that. */
function lowestLevels(count: number, rises: ReadonlyMap<Link, number>): number[] | undefined {
  const levels = new Array<number>(count).fill(0);
  for (let round = 0; round <= count; round++) {
    const before = sum(levels);
    for (const [{ from, to }, rise] of rises) {
      if (rise >= 0) levels[to] = Math.max(levels[to], levels[from] + rise);
      if (rise <= 0) levels[from] = Math.max(levels[from], levels[to] - rise);
    }
    if (sum(levels) === before) return levels;
  }
  return undefined;
}

/** Gives each link of R in turn the rise that it wants, unless ≤ and the links before it forbid that. */
function levelsFor(count: number, links: readonly Link[], riseOf: (link: Link) => number): number[] {
  const rises = new Map(links.filter(({ kind }) => kind === "leq").map((link) => [link, link.mutual ? 0 : 1]));
  for (const link of links) {
    if (link.kind === "leq") continue;
    rises.set(link, riseOf(link));
    if (!lowestLevels(count, rises)) rises.delete(link);
  }
  return lowestLevels(count, rises) ?? [];
}

/** From R as level as ≤ allows, which shows the squares of confluence, to R fanning out, which is narrow. */
export function levelChoices(count: number, links: readonly Link[]): number[][] {
  const access = links.filter(({ kind }) => kind !== "leq");
  const placeAt = (end: "from" | "to", link: Link): number => access.filter((o) => o[end] === link[end]).indexOf(link);
  const choices = [
    levelsFor(count, links, () => 0),
    levelsFor(count, links.toReversed(), () => 0),
    levelsFor(count, links, (link) => Math.sign(placeAt("from", link) + placeAt("to", link))),
    levelsFor(count, links, () => 1),
    levelsFor(count, links, (link) => (placeAt("from", link) % 2 === 0 ? 1 : -1)),
  ];
  return [...new Map(choices.map((levels) => [`${levels}`, levels])).values()];
}
