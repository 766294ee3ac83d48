/** The model M_S of a global-saturated sequent. */

import { type Logic, requires } from "../logics/logics.js";
import { atom, atomsOf } from "../syntax/formula.js";
import type { Edge, PointedModel } from "../syntax/model.js";
import { formulasIn, type Path, type Sequent } from "../syntax/sequent.js";
import { numberedPlaces } from "../tutor/blocks.js";
import { modalBlocks, setKey, structurallyIncluded } from "./inclusion.js";

/** S0 for S, then S1, S2, … for its blocks in reading order. Sequents are sets, so equal blocks share a name. */
export function blockNames(S: Sequent): { path: Path; sequent: Sequent; name: string }[] {
  const names = new Map<string, string>();
  return numberedPlaces(S).map((place) => {
    const key = setKey(place.sequent);
    const name = names.get(key) ?? `S${names.size}`;
    names.set(key, name);
    return { ...place, name };
  });
}

/** A world for each T ∈⁺ S, named as T is; ≤ is structural inclusion, and R leads into the modal blocks. */
export function modelOf(S: Sequent, logic: Logic): PointedModel {
  const named = new Map(blockNames(S).map(({ name, sequent }) => [name, sequent]));
  const W = [...named.values()];
  const keys = W.map(setKey);
  const worldsWhere = (test: (T: Sequent, x: number) => boolean): number[] =>
    [...W.keys()].filter((x) => test(W[x], x));

  const leq = W.flatMap((S1, x) =>
    worldsWhere((S2, y) => x !== y && structurallyIncluded(S1, S2)).map((y): Edge => [x, y]),
  );
  const r = W.flatMap((S1, x) => {
    const inner = modalBlocks(S1).map(setKey);
    const seesItself = requires(logic, "reflexive") || (requires(logic, "serial") && inner.length === 0);
    return worldsWhere((_, y) => inner.includes(keys[y]) || (seesItself && x === y)).map((y): Edge => [x, y]);
  });
  const valuation = new Map(atomsOf(formulasIn(S)).map((p) => [p, worldsWhere((T) => T.left.includes(atom(p)))]));
  return { model: { worlds: [...named.keys()], leq, r, valuation }, root: 0 };
}
