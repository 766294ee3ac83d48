/** Trusted: the copies of a tree of blocks that (conf) and (lift) add. */
import { call, type Deep } from "../base/deep.js";
import type { Formula, Modal } from "../syntax/formula.js";
import { type Block, block, extend, type Path, type Sequent, sequent } from "../syntax/sequent.js";

/** What a sequent says of every R-successor: the top level of S°. */
export function oneStepOn({ left, right }: Sequent, transitive: boolean): Sequent {
  const step = (formulas: readonly Formula[], kind: Modal["kind"]): Formula[] =>
    formulas.flatMap((formula) => (formula.kind !== kind ? [] : transitive ? [formula.body, formula] : [formula.body]));
  return extend(sequent(), { left: step(left, "box"), right: step(right, "dia") });
}

/** A block, the path to it, and how much of that path has been walked. */
interface Merge {
  readonly path: Path;
  readonly depth: number;
  readonly merged: Sequent;
}

/** The tree of one kind of block, each part replaced by its `image`, with a block merged into the copy of its holder. */
export function* copyTree(
  source: Sequent,
  kind: Block["kind"],
  image: (part: Sequent) => Sequent,
  merge?: Merge,
): Deep<Sequent> {
  const blocks: Block[] = [];
  for (const [index, inner] of source.blocks.entries()) {
    if (inner.kind !== kind) continue;
    const onward = merge?.path[merge.depth] === index ? { ...merge, depth: merge.depth + 1 } : undefined;
    blocks.push(block(kind, yield* call(copyTree(inner, kind, image, onward))));
  }
  const copy = extend(image(source), { blocks });
  return merge && merge.depth === merge.path.length - 1 ? extend(copy, merge.merged) : copy;
}
