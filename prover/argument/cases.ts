/** A lecturer splits a disjunction into cases first, and then proves a conjunction or an antecedent in each. */
import type { Budget } from "../base/budget.js";
import { effectOf } from "../check/labelled-rules.js";
import type { Logic } from "../logics/logics.js";
import { type LabelledProof, type LabelledStep, stepsIn } from "../syntax/labelled.js";
import { pruned } from "./prune.js";

/** Each try prunes the whole proof again. */
const LONGEST = 120;
const MOST_MOVES = 8;
/** Moving a split copies what it passes, which is worth no more steps than this. */
const MOST_GROWTH = 4;

/** Takes a pruned proof, and gives one. */
export function withCasesFirst(proof: LabelledProof, logic: Logic, budget?: Budget): LabelledProof {
  let best = proof;
  for (let move = 0; move < MOST_MOVES; move++) {
    const steps = stepsIn(best);
    const better = steps.length <= LONGEST && improved(best, steps, logic, budget);
    if (!better) break;
    best = better;
  }
  return best;
}

function improved(
  proof: LabelledProof,
  steps: readonly LabelledStep[],
  logic: Logic,
  budget?: Budget,
): LabelledProof | undefined {
  for (const step of steps) {
    const way = step.rule === "andR" || step.rule === "impL" ? wayToCases(step) : undefined;
    if (!way) continue;
    const split = way.pop() as LabelledStep;
    const rest = rebuilt(step, (each) => (way.includes(each) ? each.next[0] : each));
    const moved = way.reduceRight((next, each): LabelledStep => ({ ...each, next: [next] }), {
      ...split,
      next: [rest, rest],
    });
    const result = pruned(
      { ...proof, first: rebuilt(proof.first, (each) => (each === step ? moved : each)) },
      logic,
      budget,
    );
    if (stepsIn(result).length <= steps.length + MOST_GROWTH) return result;
  }
  return undefined;
}

/** The steps that lead to a use of (∨L), and that use, if it owes nothing to what is being shown. */
function wayToCases(step: LabelledStep): LabelledStep[] | undefined {
  if (step.rule === "orL") return [step];
  if (step.rule === "andR") return wayToCases(step.next[0]) ?? wayToCases(step.next[1]);
  if (step.rule === "impL") return wayToCases(step.next[0]);
  const { uses, fresh } = effectOf(step);
  const isForward = uses.every((fact) => !("sign" in fact) || fact.sign === "⊩");
  const way = step.next.length === 1 && (isForward || fresh.length === 0) ? wayToCases(step.next[0]) : undefined;
  return way && isForward ? [step, ...way] : way;
}

function rebuilt(step: LabelledStep, replace: (step: LabelledStep) => LabelledStep): LabelledStep {
  const other = replace(step);
  return other === step ? { ...step, next: step.next.map((each) => rebuilt(each, replace)) } : rebuilt(other, replace);
}
