import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { type Block, embeds, isSubset, nestedIn, type Sequent } from "../syntax/sequent.js";

/** How one sequent lies in another: `small` in `big`, and each of its blocks in turn. */
export interface Placement {
  readonly small: Sequent;
  readonly big: Sequent;
  readonly inner: readonly Placement[];
}

/** Every pair of a placement, outer before inner. */
export function unpack(placement: Placement): Placement[] {
  const all = [placement];
  for (const outer of all) for (const inner of outer.inner) all.push(inner);
  return all;
}

const SHORT = 4;

function isHigherThan({ blocks }: Sequent, height: number): boolean {
  return height === 0 ? blocks.length > 0 : blocks.some((inner) => isHigherThan(inner, height - 1));
}

function heights(root: Sequent): Map<Sequent, number> {
  const result = new Map<Sequent, number>();
  for (const part of nestedIn(root).reverse()) {
    result.set(
      part,
      part.blocks.reduce((most, inner) => Math.max(most, 1 + (result.get(inner) as number)), 0),
    );
  }
  return result;
}

export function holdsFormulas(small: Sequent, big: Sequent, budget: Budget): boolean {
  budget.spend(1 + (small.left.length >> 3));
  return isSubset(small.right, big.right) && isSubset(small.left, big.left);
}

/** The witness for `embeds`, in `big` or in a sequent nested in it, if need be `through` one kind of block only. */
export function placeAnywhere(
  small: Sequent,
  big: Sequent,
  budget: Budget,
  through?: Block["kind"],
): Placement | undefined {
  // In a long chain, every target that is too low would be walked to its end before it failed.
  const needed = isHigherThan(small, SHORT) ? (heights(small).get(small) as number) : 0;
  const available = needed > 0 ? heights(big) : undefined;
  const targets = [big];
  for (const target of targets) {
    if ((available?.get(target) ?? needed) < needed) continue;
    for (const inner of target.blocks) if (inner.kind === (through ?? inner.kind)) targets.push(inner);
    if (!holdsFormulas(small, target, budget)) continue;
    const found = asLeaf(small, target) ?? run(placeBlocks(small, target, budget));
    if (found) return found;
  }
  return undefined;
}

/** Most sequents have no blocks, and so need no generator. */
function asLeaf(small: Sequent, big: Sequent): Placement | undefined {
  return small.blocks.length === 0 ? { small, big, inner: [] } : undefined;
}

function* placeBlocks(small: Sequent, big: Sequent, budget: Budget): Deep<Placement | undefined> {
  const inner: Placement[] = [];
  for (const part of small.blocks) {
    let found: Placement | undefined;
    // Newest first: a block that a step has just made is the one that its premise means.
    for (let index = big.blocks.length - 1; index >= 0 && !found; index--) {
      const target = big.blocks[index];
      if (target.kind === part.kind && holdsFormulas(part, target, budget)) {
        found = asLeaf(part, target) ?? (yield* call(placeBlocks(part, target, budget)));
      }
    }
    if (!found) return undefined;
    inner.push(found);
  }
  return { small, big, inner };
}

/**
 * Places a tree of ⟨⟩ blocks by any map that keeps ≤: an inner block may go to the same world as its parent, or far
 * above. `inner` then lists the ⟨⟩ blocks only.
 */
export function placeMonotone(small: Sequent, big: Sequent, budget: Budget): Placement | undefined {
  return run(placeAtOrAbove(small, big, budget));
}

function* placeAtOrAbove(small: Sequent, lowest: Sequent, budget: Budget): Deep<Placement | undefined> {
  const modalPart = { left: [], right: [], blocks: small.blocks.filter((part) => part.kind === "modal") };
  const candidates = [lowest];
  eachCandidate: for (const big of candidates) {
    if (!holdsFormulas(small, big, budget) || !embeds(modalPart, big)) {
      for (const higher of big.blocks) if (higher.kind === "imp") candidates.push(higher);
      continue;
    }
    // If the inner blocks find no place from here, they find none from higher up either.
    const inner: Placement[] = [];
    for (const part of small.blocks) {
      if (part.kind !== "imp") continue;
      const found = yield* call(placeAtOrAbove(part, big, budget));
      if (!found) continue eachCandidate;
      inner.push(found);
    }
    return { small, big, inner };
  }
  return undefined;
}
