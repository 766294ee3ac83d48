import { call, type Deep, run } from "../base/deep.js";
import type { Formula } from "./formula.js";

/** A bi-nested sequent Γ ⇒ Δ, ⟨…⟩, […]. Both sides are sets, kept in the order in which they are printed. */
export interface Sequent {
  readonly left: readonly Formula[];
  readonly right: readonly Formula[];
  readonly blocks: readonly Block[];
}

/** An implication block ⟨S⟩ speaks of a ≤-greater world, a modal block [S] of an R-successor. */
export interface Block extends Sequent {
  readonly kind: "imp" | "modal";
}

export type Side = "left" | "right";

/** □A on the left and ◇A on the right say something of every R-successor. */
export function reachesSuccessors(formula: Formula, side: Side): boolean {
  return formula.kind === (side === "left" ? "box" : "dia");
}

/** The way from a sequent to one nested in it, as indices into `blocks`. The empty path is the sequent itself. */
export type Path = readonly number[];

export function sequent(
  left: readonly Formula[] = [],
  right: readonly Formula[] = [],
  blocks: readonly Block[] = [],
): Sequent {
  return { left, right, blocks };
}

export function block(kind: Block["kind"], { left, right, blocks }: Sequent): Block {
  return { left, right, blocks, kind };
}

/** A formula A stands for the sequent ⇒ A. */
export function asSequent(goal: Formula | Sequent): Sequent {
  return "blocks" in goal ? goal : sequent([], [goal]);
}

export function sequentAt(root: Sequent, path: Path): Sequent | undefined {
  let here: Sequent | undefined = root;
  for (const index of path) here = here?.blocks[index];
  return here;
}

/** G{S} with `inner` in the place of S. The path must exist. */
export function replaceAt(root: Sequent, path: Path, inner: Sequent): Sequent {
  const trail = [root];
  for (const index of path) trail.push(trail[trail.length - 1].blocks[index]);
  let result = inner;
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const { left, right, blocks } = trail[depth];
    result = sequent(left, right, blocks.with(path[depth], block(blocks[path[depth]].kind, result)));
  }
  return result;
}

/** Adds formulas and blocks to the top level, after those already there. */
export function extend(base: Sequent, more: Partial<Sequent>): Sequent {
  const blocks = more.blocks?.length ? [...base.blocks, ...more.blocks] : base.blocks;
  return sequent(union(base.left, more.left), union(base.right, more.right), blocks);
}

function union(base: readonly Formula[], more: readonly Formula[] = []): readonly Formula[] {
  if (more.length === 1) return base.includes(more[0]) ? base : [...base, more[0]];
  return more.length === 0 ? base : [...new Set([...base, ...more])];
}

/** The sequent and all those nested in it (the paper's ∈⁺), outer before inner. */
export function nestedIn(root: Sequent): Sequent[] {
  const all = [root];
  for (const outer of all) for (const inner of outer.blocks) all.push(inner);
  return all;
}

/** Like `nestedIn`, with the path to each. */
export function placesIn(root: Sequent): { path: Path; sequent: Sequent }[] {
  const all: { path: Path; sequent: Sequent }[] = [{ path: [], sequent: root }];
  for (const outer of all) {
    for (const [index, inner] of outer.sequent.blocks.entries())
      all.push({ path: [...outer.path, index], sequent: inner });
  }
  return all;
}

/** Every formula that stands anywhere in the sequent. */
export function formulasIn(root: Sequent): Formula[] {
  const formulas: Formula[] = [];
  for (const { left, right } of nestedIn(root)) {
    for (const formula of left) formulas.push(formula);
    for (const formula of right) formulas.push(formula);
  }
  return formulas;
}

/** The paper's Λ ⇒ Θ♭: the antecedents along the modal blocks. */
export function flat(source: Sequent): Sequent {
  return run(modalTree(source, "left"));
}

/** The paper's ⇒ Θ♯: the succedents' formulas along the modal blocks. */
export function sharp(source: Sequent): Sequent {
  return run(modalTree(source, "right"));
}

function* modalTree(source: Sequent, side: Side): Deep<Sequent> {
  const blocks: Block[] = [];
  for (const inner of source.blocks) {
    if (inner.kind === "modal") blocks.push(block("modal", yield* call(modalTree(inner, side))));
  }
  return side === "left" ? sequent(source.left, [], blocks) : sequent([], source.right, blocks);
}

/**
 * Whether `big` follows from `small` by weakening and contraction: it has all the formulas of `small`, and each block
 * of `small` embeds in one of its blocks of the same kind. A world that refutes `big` then refutes `small`.
 */
export function embeds(small: Sequent, big: Sequent): boolean {
  return hasFormulasOf(small, big) && (small.blocks.length === 0 || run(blocksEmbed(small, big)));
}

function* blocksEmbed(small: Sequent, big: Sequent): Deep<boolean> {
  eachBlock: for (const inner of small.blocks) {
    for (const target of big.blocks) {
      if (target.kind !== inner.kind || !hasFormulasOf(inner, target)) continue;
      if (inner.blocks.length === 0 || inner === target || (yield* call(blocksEmbed(inner, target))))
        continue eachBlock;
    }
    return false;
  }
  return true;
}

function hasFormulasOf(small: Sequent, big: Sequent): boolean {
  return isSubset(small.left, big.left) && isSubset(small.right, big.right);
}

const FEW = 12;

export function isSubset(small: readonly Formula[], big: readonly Formula[]): boolean {
  if (small === big) return true;
  if (small.length <= FEW) return small.every((formula) => big.includes(formula));
  const members = new Set(big);
  return small.every((formula) => members.has(formula));
}
