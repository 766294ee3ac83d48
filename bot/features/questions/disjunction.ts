import type { Limits } from "../../../prover/base/budget.js";
import { decide } from "../../../prover/decide.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { show } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { asSequent, type Sequent } from "../../../prover/syntax/sequent.js";
import type { Line, Span } from "../../core/reply.js";

const WORK_PER_DISJUNCT = 500_000;
const LONGEST_QUOTED = 40;

/** A and B, if the goal is A ∨ B or ⇒ A, B. The property says nothing of a goal with hypotheses. */
function disjunctsOf({ left, right, blocks }: Sequent): readonly Formula[] | undefined {
  if (left.length > 0 || blocks.length > 0) return undefined;
  if (right.length === 2) return right;
  return right.length === 1 && right[0].kind === "or" ? [right[0].left, right[0].right] : undefined;
}

/** For a goal that is known to be provable: which of its disjuncts is. Nothing is said of one that is not settled. */
export function disjunctionLines(goal: Formula | Sequent, logic: Logic, limits: Limits = {}): Line[] {
  const disjuncts = disjunctsOf(asSequent(goal));
  if (!disjuncts) return [];
  const verdicts = disjuncts.map((part) => decide(part, logic, { ...limits, work: WORK_PER_DISJUNCT }).verdict);
  if (verdicts.every((verdict) => verdict === "invalid")) {
    return [`Neither disjunct is provable on its own: ${logic} lacks the disjunction property.`];
  }
  const provable = verdicts.indexOf("valid");
  if (provable < 0) return [];
  // The paper proves the property for these two. Other serial logics may lack it, as KD does.
  const must =
    logic === "LIKD" || logic === "LIKT" ? ` One of them must be: ${logic} has the disjunction property.` : "";
  if (verdicts.every((verdict) => verdict === "valid")) return [`Each disjunct is provable on its own.${must}`];
  const part = disjuncts[provable];
  const quoted: Span[] = part.size <= LONGEST_QUOTED ? [", ", { code: show(part) }, ","] : [];
  const other = verdicts.includes("invalid") ? "; the other is not" : "";
  return [[`The ${provable === 0 ? "left" : "right"} disjunct`, ...quoted, ` is provable on its own${other}.${must}`]];
}
