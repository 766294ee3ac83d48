/** What checking a Hilbert proof finds. */
import type { Logic } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import type { Verdict } from "../verdict.js";
import type { Judgement } from "./judge.js";
import type { HilbertSystem } from "./system.js";

export interface JudgedLine extends Judgement {
  readonly number: number;
  readonly formula: Formula;
}

export interface HilbertReport {
  /** "wrong" if any line is bad; "unknown" if none is, but one could not be settled. */
  readonly verdict: "correct" | "wrong" | "unknown";
  readonly system: HilbertSystem;
  readonly logic: Logic;
  readonly hypotheses: readonly Formula[];
  readonly lines: readonly JudgedLine[];
  /** The last line. */
  readonly conclusion: Formula;
  /** Whether the first bad line follows from the hypotheses all the same. If not, no proof has it, and this says why. */
  readonly firstBad?: Verdict;
  readonly notes: readonly string[];
}
