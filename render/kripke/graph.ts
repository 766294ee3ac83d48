/** The edges of a model that are worth drawing. */
import type { Semantics, Violation } from "../../prover/check/semantics.js";
import type { Edge } from "../../prover/model.js";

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
  readonly leq?: Edge;
  readonly r?: readonly Edge[];
  readonly missing?: Edge;
}

/** The pairs that a violation rests on, and one pair of R that would mend it. */
function witnessOf({ condition, worlds: [a, b, c] }: Violation): Witness {
  const pair = (from: number, to: number): Edge => [from, to];
  switch (condition) {
    case "FC":
      return { leq: pair(a, b), r: [pair(a, c)], missing: pair(b, c) };
    case "DC":
      return { leq: pair(a, b), r: [pair(b, c)], missing: pair(a, c) };
    case "BC":
      return { leq: pair(b, c), r: [pair(a, b)], missing: pair(a, c) };
    case "transitive":
      return { r: [pair(a, b), pair(b, c)], missing: pair(a, c) };
    case "serial":
    case "reflexive":
      return { missing: pair(a, a) };
    case "discrete":
    case "heredity":
      return { leq: pair(a, b) };
  }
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
    faulty: witnesses.some(({ leq }) => leq && semantics.leq(leq[0], link.from) && semantics.leq(link.to, leq[1])),
  }));
  const access = semantics.successors.flatMap((seen, from) =>
    seen.map((to): Link => {
      const faulty = witnesses.some(({ r = [] }) => r.some(([x, y]) => x === from && y === to));
      return { kind: "r", from, to, faulty };
    }),
  );
  const missing = new Map(
    witnesses.flatMap((witness) => (witness.missing ? [[`${witness.missing}`, witness.missing]] : [])),
  );
  const mending = [...missing.values()].map(([from, to]): Link => ({ kind: "missing", from, to }));
  return [...order, ...paired([...access, ...mending])];
}
