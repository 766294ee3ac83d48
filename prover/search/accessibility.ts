/** What the worlds of a tree of [ ] blocks see, once R is closed under the logic's conditions. */
import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { embeds, type Sequent, sequent } from "../syntax/sequent.js";
import { holdsFormulas, type Placement } from "./placement.js";
import type { Traits } from "./traits.js";

export interface Tree<T> {
  holder(node: T): T | undefined;
  successors(node: T): T[];
}

function descendants<T>(node: T, tree: Tree<T>): T[] {
  const found = tree.successors(node);
  for (const inner of found) for (const further of tree.successors(inner)) found.push(further);
  return found;
}

export function seenFrom<T>(node: T, tree: Tree<T>, { reflexive, symmetric, transitive, euclidean }: Traits): T[] {
  const holder = tree.holder(node);
  if (euclidean && holder) {
    let top = holder;
    for (let higher = tree.holder(top); higher; higher = tree.holder(top)) top = higher;
    return symmetric ? [top, ...descendants(top, tree)] : descendants(top, tree);
  }
  const seen = transitive ? descendants(node, tree) : tree.successors(node);
  if (reflexive || (symmetric && transitive && seen.length > 0)) seen.push(node);
  if (symmetric && holder) seen.push(holder);
  return seen;
}

/** Places a tree of [ ] blocks in a layer by any map that keeps R. `inner` then lists the [ ] blocks only. */
export function placeKeepingR(start: Sequent, layer: Sequent, traits: Traits, budget: Budget): Placement | undefined {
  const holders = new Map<Sequent, Sequent | undefined>([[layer, undefined]]);
  const tree: Tree<Sequent> = {
    holder: (part) => holders.get(part),
    successors: (part) => part.blocks.filter(({ kind }) => kind === "modal"),
  };
  for (const part of holders.keys()) for (const inner of tree.successors(part)) holders.set(inner, part);
  budget.spend(holders.size);
  const tried = new Map<Sequent, Map<Sequent, Placement | undefined>>();

  function* among(small: Sequent, places: Iterable<Sequent>): Deep<Placement | undefined> {
    const results = tried.get(small) ?? new Map<Sequent, Placement | undefined>();
    tried.set(small, results);
    for (const big of places) {
      budget.spend();
      if (!results.has(big))
        results.set(big, holdsFormulas(small, big, budget) ? yield* call(at(small, big)) : undefined);
      if (results.get(big)) return results.get(big);
    }
    return undefined;
  }

  function* at(small: Sequent, big: Sequent): Deep<Placement | undefined> {
    const above = small.blocks.filter(({ kind }) => kind === "imp");
    if (!embeds(sequent([], [], above), big)) return undefined;
    const inner: Placement[] = [];
    for (const part of tree.successors(small)) {
      const found = yield* call(among(part, seenFrom(big, tree, traits)));
      if (!found) return undefined;
      inner.push(found);
    }
    return { small, big, inner };
  }
  return run(among(start, holders.keys()));
}
