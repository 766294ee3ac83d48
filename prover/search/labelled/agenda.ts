/** What a branch of a labelled proof has still to do, once all that needs no choice and no new world is done. */
import type { Claim, Inference } from "../../syntax/labelled.js";

/** A world that must exist, unless the branch has one that will do by the time its turn comes. */
export interface Demand {
  readonly distance: number;
  readonly worlds: readonly number[];
  /** False if there was nothing to do. */
  meet(): boolean;
}

/**
 * How much further from the goal a new world is: one that a formula asks for, that completes a figure, or neither. Any
 * positive numbers are fair. Completions multiply fastest and few of them matter, so they wait for some witnesses.
 */
export const STRIDE = { witness: 1, completion: 4, unasked: 12 } as const;

/** An inference that has more than one case, or none. */
export interface Split {
  /** The worlds of the branch that it is about. */
  readonly worlds: readonly number[];
  readonly count: number;
  /** For a formula's rule, what each case adds. */
  readonly claims?: readonly Claim[];
  /** That of the worlds which it introduces. */
  readonly distance?: number;
  /** Whether one of its cases holds already. */
  isMet(): boolean;
  /** The worlds that it introduces get the next numbers. */
  inference(): Inference;
  /** What must be done first in each case. */
  begin?(inference: Inference, which: number): void;
}
