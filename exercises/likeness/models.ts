import { Semantics } from "../../prover/check/semantics.js";
import { type Edge, type Model, worldNames } from "../../prover/model.js";
import { showModel } from "../../prover/notation/model.js";
import { least, orderings } from "./terms.js";

/** Up to this many worlds, every numbering of them is tried. */
export const FEW_WORLDS = 6;

/** A model's text, the same whatever its worlds are called and whichever pairs are listed to give its ≤. */
export function modelLikeness(model: Model): string {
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

export function frameLikeness(model: Model): string {
  return modelLikeness({ ...model, valuation: new Map() });
}
