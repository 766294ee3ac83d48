import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { type Block, block, embeds, type Sequent, sequent } from "../syntax/sequent.js";

/**
 * Drops the blocks that ask for nothing new: one that embeds in a sibling, and in a sheet a ⟨⟩ block for which the
 * parent's own world will do. This keeps regions from growing with each exit taken.
 */
export function simplify(start: Sequent, live: Block["kind"], budget: Budget): Sequent {
  return run(withoutRepeats(start, live === "imp", budget));
}

function* withoutRepeats(outer: Sequent, inSheet: boolean, budget: Budget): Deep<Sequent> {
  let kept: Block[] = [];
  for (const part of outer.blocks) {
    const inner = block(part.kind, yield* call(withoutRepeats(part, inSheet && part.kind === "imp", budget)));
    const covers = (big: Block, small: Block): boolean => big.kind === small.kind && embeds(small, big);
    budget.spend(1 + kept.length);
    if (inSheet && inner.kind === "imp" && inner.blocks.length === 0 && embeds(inner, outer)) continue;
    if (!kept.some((other) => covers(other, inner))) kept = [...kept.filter((other) => !covers(inner, other)), inner];
  }
  return sequent(outer.left, outer.right, kept);
}
