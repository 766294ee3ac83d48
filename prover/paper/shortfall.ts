/** Why a run of the paper's procedure gave no answer. */
import { Budget, type Limits } from "../base/budget.js";
import { searchNested } from "../classroom/nested.js";
import type { Verdict } from "../verdict.js";
import type { Run } from "./procedure.js";

export type Shortfall =
  /** PROCEDURE₀ saturated a theorem, which the paper's calculus proves with (inter↓). */
  | "gap 1"
  /** PROCEDURE₀ saturated a theorem, which the paper's calculus cannot prove at all. */
  | "gap 2"
  /** One of those two, but the search that tells them apart did not end. */
  | "gap 1 or 2"
  /** A branch is given up for repeating (inter→) or (inter↓), and every other branch closes. */
  | "repetition"
  /** The goal has a countermodel, but every branch that realization chose closes. */
  | "realization"
  | "budget"
  /** No leaf is left, and the complete procedure has no answer by which to tell why. */
  | "unknown";

const WORK = 1_000_000;

/** @param complete The verdict of the complete procedure on the same goal. */
export function shortfallOf(run: Run, complete: Verdict, limits: Limits = {}): Shortfall {
  if (complete.verdict === "valid" && run.firstSaturated) {
    const { goal, logic } = complete.derivation;
    const search = (budget: Budget): Shortfall =>
      searchNested(goal, logic, { atomic: true }, budget) ? "gap 1" : "gap 2";
    return new Budget({ ...limits, work: WORK }).attempt(search) ?? "gap 1 or 2";
  }
  if (run.ending.kind === "out of budget") return "budget";
  if (run.rounds.some(({ leaves }) => leaves.some((leaf) => leaf.repeats))) return "repetition";
  return complete.verdict === "invalid" ? "realization" : "unknown";
}
