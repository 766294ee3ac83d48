/** How EXP4 fills a block that (inter↓) has made, so that it stays structurally included in its source. */

import { type Logic, requires } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import { block, type Sequent, sequent } from "../syntax/sequent.js";
import { modalBlocks } from "./inclusion.js";

/** ⇒ Θ♯, annotated at every level with the sequent Λ ⇒ Θ that it comes from. */
export interface AnnotatedSharp {
  readonly source: Sequent;
  readonly formulas: readonly Formula[];
  readonly blocks: readonly AnnotatedSharp[];
}

export function annotatedSharp(source: Sequent): AnnotatedSharp {
  return { source, formulas: source.right, blocks: modalBlocks(source).map(annotatedSharp) };
}

/** T ↦ 𝔊_S(T, Γ), for S and every T ∈^[·] S: the part of the antecedent of T that stems from Γ. */
export type TrackingRecord = ReadonlyMap<Sequent, readonly Formula[]>;

/**
 * S must be saturated for the left rules. Then whatever a clause of the definition asks for is in the antecedent
 * already, and each clause comes to this: of the parts of a tracked formula, track those that T has on its left.
 * The paper gives no clause for (T□). As it is a left rule of LIKT, it gets one like the others.
 */
export function trackingRecord(S: Sequent, Γ: readonly Formula[], logic: Logic): TrackingRecord {
  const partsWithin = (A: Formula): Formula[] => {
    if (A.kind === "and" || A.kind === "or") return [A.left, A.right];
    if (A.kind === "imp") return [A.right];
    return A.kind === "box" && requires(logic, "reflexive") ? [A.body] : [];
  };
  const record = new Map<Sequent, readonly Formula[]>([[S, Γ.filter((A) => S.left.includes(A))]]);
  for (const [outer, inOuter] of record) {
    for (const T of modalBlocks(outer)) {
      const inT = (A: Formula): boolean => T.left.includes(A);
      const tracked = new Set(inOuter.flatMap((A) => ("body" in A ? [A.body] : [])).filter(inT));
      for (const A of tracked) for (const part of partsWithin(A).filter(inT)) tracked.add(part);
      record.set(T, [...tracked]);
    }
  }
  return record;
}

/** The realization function f: each level of the ♯-sequent gets the tracking record of its source as its antecedent. */
export function realize(T: AnnotatedSharp, record: TrackingRecord): Sequent {
  const blocks = T.blocks.map((inner) => block("modal", realize(inner, record)));
  return sequent(record.get(T.source), T.formulas, blocks);
}
