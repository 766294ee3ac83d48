/** The edges of a model that are worth drawing. */
import type { Semantics, Violation } from "../../prover/check/semantics.js";
import { conditionOf, type Pair, variablesOf } from "../../prover/logics/conditions.js";
import type { Edge } from "../../prover/syntax/model.js";

export interface Link {
  /** A missing link is a pair of R that would mend a violation. */
  readonly kind: "leq" | "r" | "missing";
  readonly from: number;
  readonly to: number;
  /** It holds in both directions. */
  readonly mutual?: boolean;
  /** It is part of a violation. */
  readonly faulty?: boolean;
}

/** ≤ without its reflexive and transitive pairs. Worlds that are each ≤ the other form a chain of mutual links. */
function orderLinks(semantics: Semantics): Link[] {
  const worlds = [...semantics.model.worlds.keys()];
  const classOf = (x: number): number[] => worlds.filter((y) => semantics.leq(x, y) && semantics.leq(y, x));
  const firsts = worlds.filter((x) => classOf(x)[0] === x);
  const below = (x: number, y: number): boolean => x !== y && semantics.leq(x, y);
  return firsts.flatMap((from) => {
    const peers = classOf(from);
    const covers = firsts.filter((to) => below(from, to) && !firsts.some((z) => below(from, z) && below(z, to)));
    return [
      ...peers.slice(1).map((to, index): Link => ({ kind: "leq", from: peers[index], to, mutual: true })),
      ...covers.map((to): Link => ({ kind: "leq", from, to })),
    ];
  });
}

interface Witness {
  readonly leq: readonly Edge[];
  readonly r: readonly Edge[];
  readonly missing: readonly Edge[];
}

/** The pairs that a violation rests on, and the pairs of R that would mend it with no new world. */
function witnessOf({ condition, worlds, relation }: Violation): Witness {
  if (condition === "infallibility") return { leq: [], r: [], missing: [] };
  if (condition === "heredity" || condition === "fallibility") {
    const [x, y] = worlds;
    if (y === undefined) return { leq: [], r: [], missing: [[x, x]] };
    return relation === "R" ? { leq: [], r: [[x, y]], missing: [] } : { leq: [[x, y]], r: [], missing: [] };
  }
  const { given, cases } = conditionOf(condition);
  const needed = cases.length === 1 ? cases[0] : [];
  const { every } = variablesOf(conditionOf(condition));
  // The world that must exist is played by the one that it must be above or below, or else by x.
  const worldOf = (name: string): number => {
    const order = needed.find((pair) => pair[1] === "≤" && pair.includes(name));
    const standIn = every.includes(name) ? name : (every.find((other) => order?.includes(other)) ?? "x");
    return worlds[every.indexOf(standIn)];
  };
  const edges = (pairs: readonly Pair[], relation: Pair[1]): Edge[] =>
    pairs.filter((pair) => pair[1] === relation).map(([from, , to]) => [worldOf(from), worldOf(to)]);
  return { leq: edges(given, "≤"), r: edges(given, "R"), missing: edges(needed, "R") };
}

/** Makes one link of two that are alike but for their direction. */
function paired(links: readonly Link[]): Link[] {
  return links.flatMap((link) => {
    const { from, to, kind, faulty } = link;
    const back = links.some((o) => o.from === to && o.to === from && o.kind === kind && o.faulty === faulty);
    return from === to || !back ? [link] : from < to ? [{ ...link, mutual: true }] : [];
  });
}

export function linksOf(semantics: Semantics, violations: readonly Violation[] = []): Link[] {
  const witnesses = violations.map(witnessOf);
  const order = orderLinks(semantics).map((link) => ({
    ...link,
    faulty: witnesses.some(({ leq }) => leq.some(([x, y]) => semantics.leq(x, link.from) && semantics.leq(link.to, y))),
  }));
  const access = semantics.successors.flatMap((seen, from) =>
    seen.map((to): Link => {
      const faulty = witnesses.some(({ r }) => r.some(([x, y]) => x === from && y === to));
      return { kind: "r", from, to, faulty };
    }),
  );
  const missing = new Map(witnesses.flatMap((witness) => witness.missing.map((edge) => [`${edge}`, edge] as const)));
  const mending = [...missing.values()].map(([from, to]): Link => ({ kind: "missing", from, to }));
  return [...order, ...paired([...access, ...mending])];
}
