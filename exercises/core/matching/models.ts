import type { Budget } from "../../../prover/base/budget.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { showModel } from "../../../prover/notation/model.js";
import { type Edge, type Model, worldNames } from "../../../prover/syntax/model.js";
import { least, orderings } from "./terms.js";

/** Up to this many worlds, every numbering of them is tried. */
export const FEW_WORLDS = 6;

/** A model's text, the same whatever its worlds are called and whichever pairs are listed to give its ≤. */
export function canonicalModel(model: Model): string {
  const semantics = new Semantics(model);
  const all = [...model.worlds.keys()];
  if (all.length > FEW_WORLDS) return showModel({ ...model, worlds: worldNames(all.length) });
  const leq = all.flatMap((x) => [...semantics.upSet(x)].slice(1).map((y): Edge => [x, y]));
  const r = all.flatMap((x) => semantics.successors[x].map((y): Edge => [x, y]));
  const atoms = [...model.valuation].filter(([, worlds]) => worlds.length > 0).sort(([a], [b]) => (a < b ? -1 : 1));
  const numbered = (number: readonly number[]): string => {
    const edges = (pairs: readonly Edge[]): Edge[] => pairs.map(([x, y]): Edge => [number[x], number[y]]).sort();
    const valuation = new Map(atoms.map(([name, worlds]) => [name, worlds.map((world) => number[world]).sort()]));
    const fallible = model.fallible?.map((world) => number[world]).sort();
    return showModel({ worlds: worldNames(all.length), leq: edges(leq), r: edges(r), valuation, fallible });
  };
  return least(orderings(all).map(numbered));
}

export function canonicalFrame(model: Model): string {
  return canonicalModel({ ...model, valuation: new Map() });
}

/** Whether the model has this small frame, under any names, with nothing else attached to it. */
export function hasFrame(model: Model, frame: Model, budget: Budget): boolean {
  const pieces = piecesOf(model);
  return piecesOf(frame).every((wanted) => {
    const index = pieces.findIndex(({ worlds, leq, r }, at) => {
      const isAlike = worlds.length === wanted.worlds.length && r.length === wanted.r.length;
      budget.spend(isAlike ? worlds.length ** 4 : 1 + leq.length);
      return isAlike && canonicalFrame(pieces[at]) === canonicalFrame(wanted);
    });
    return index >= 0 && pieces.splice(index, 1).length > 0;
  });
}

/** The connected parts of a frame. */
export function piecesOf({ worlds, leq, r }: Model): Model[] {
  const neighbours = worlds.map((): number[] => []);
  for (const [from, to] of [...leq, ...r]) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const placed = new Set<number>();
  return worlds.flatMap((_, start) => {
    if (placed.has(start)) return [];
    const reached = new Set([start]);
    for (const world of reached) for (const next of neighbours[world]) reached.add(next);
    const members = [...reached];
    for (const world of members) placed.add(world);
    const own = (edges: readonly Edge[]): Edge[] =>
      edges.filter(([from]) => reached.has(from)).map(([from, to]) => [members.indexOf(from), members.indexOf(to)]);
    return { worlds: worldNames(members.length), leq: own(leq), r: own(r), valuation: new Map() };
  });
}
