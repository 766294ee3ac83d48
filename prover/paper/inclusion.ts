/** The two ways in which the paper compares set-based sequents. */
import type { Formula } from "../syntax/formula.js";
import { type Block, isSubset, type Sequent } from "../syntax/sequent.js";

/** The T with T ∈₀^[·] S or T ∈₀^⟨·⟩ S, each with its index among the blocks of S. */
export function blocksOf(S: Sequent, kind: Block["kind"]): [number, Block][] {
  return [...S.blocks.entries()].filter(([, T]) => T.kind === kind);
}

export function modalBlocks(S: Sequent): Block[] {
  return S.blocks.filter((T) => T.kind === "modal");
}

/** Structural inclusion, S₁ ⊆ˢ S₂: the antecedent grows, and each modal block of either has a partner in the other. */
export function structurallyIncluded(S1: Sequent, S2: Sequent): boolean {
  if (!isSubset(S1.left, S2.left)) return false;
  const upper = modalBlocks(S2);
  const included = modalBlocks(S1).map((T1) => upper.map((T2) => structurallyIncluded(T1, T2)));
  return included.every((row) => row.includes(true)) && upper.every((_, T2) => included.some((row) => row[T2]));
}

/** A text that two sequents share exactly when they are the same as sets of formulas and blocks. */
export function setKey({ left, right, blocks }: Sequent): string {
  const ids = (formulas: readonly Formula[]): number[] => formulas.map(({ id }) => id).sort();
  const inner = new Set(blocks.map((T) => `${T.kind}(${setKey(T)})`));
  return `${ids(left)}⇒${ids(right)};${[...inner].sort()}`;
}
