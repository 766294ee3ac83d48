/** The local (□R) always steps down by DC. Where nothing is gained by that, the proof can stay at the greater world. */
import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { effectOf } from "../check/labelled-rules.js";
import { type Logic, requires } from "../logics/logics.js";
import { keyOf, type LabelledProof, type LabelledStep, link, relabelled, stepsIn } from "../syntax/labelled.js";
import { pruned } from "./prune.js";

/** Each use of DC costs a pass over what follows it, and nobody reads a longer proof. */
const LONGEST = 2000;

/** Takes a pruned proof, and gives one. */
export function withoutDetours(proof: LabelledProof, logic: Logic, budget?: Budget): LabelledProof {
  if (!requires(logic, "DC") || stepsIn(proof).length > LONGEST) return proof;
  return pruned({ ...proof, first: run(straightened(proof.first, proof)) }, logic, budget);
}

function* straightened(step: LabelledStep, proof: LabelledProof): Deep<LabelledStep> {
  const next: LabelledStep[] = [];
  for (const each of step.next) next.push(yield* call(straightened(each, proof)));
  if (step.rule !== "frame" || step.condition !== "DC") return { ...step, next };
  const [x, above, upper, lower] = step.worlds;
  const seen = keyOf(link(x, "R", lower));
  const usesPair = (later: LabelledStep): boolean => effectOf(later).uses.some((fact) => keyOf(fact) === seen);
  const later = stepsIn({ ...proof, first: next[0] });
  if (later.some((each) => usesPair(each) && each.rule !== "boxL")) return { ...step, next };

  function* lifted(old: LabelledStep): Deep<LabelledStep> {
    const next: LabelledStep[] = [];
    for (const each of old.next) next.push(yield* call(lifted(each)));
    if (old.rule !== "boxL" || !usesPair(old)) return { ...relabelled(old, (w) => (w === lower ? upper : w)), next };
    const { formula } = old;
    return { rule: "up", formula, worlds: [x, above], next: [{ rule: "boxL", formula, worlds: [above, upper], next }] };
  }
  return { rule: "refl", worlds: [upper], next: [yield* call(lifted(next[0]))] };
}
