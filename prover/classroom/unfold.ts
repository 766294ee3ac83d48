import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { premisesOf } from "../check/rules.js";
import type { Logic } from "../logics/logics.js";
import { placeAnywhere } from "../search/placement.js";
import type { Application, Derivation } from "../syntax/derivation.js";
import type { Sequent } from "../syntax/sequent.js";
import { transfer } from "./transfer.js";

/**
 * Writes a cut-free derivation out as a tree from the goal upwards, each premise just as Figure 1 gives it. A principal
 * formula stays only if it is used again.
 */
export function unfold(derivation: Derivation, goal: Sequent, logic: Logic, budget: Budget): Derivation {
  const gives = (theorem: Derivation, wanted: Sequent): boolean => !!placeAnywhere(theorem.conclusion, wanted, budget);
  const premises = (conclusion: Sequent, application: Application, cumulative: boolean): Sequent[] => {
    const result = premisesOf(conclusion, application, logic, cumulative);
    if (!result.ok) throw new Error(result.fault);
    return result.value;
  };

  function* from(step: Derivation, conclusion: Sequent): Deep<Derivation> {
    budget.spend(10 + conclusion.left.length + conclusion.right.length);
    const shortcut = step.premises.find((premise) => gives(premise, conclusion));
    if (shortcut) return yield* call(from(shortcut, conclusion));
    const application = transfer(step, conclusion, budget);
    const above: Derivation[] = [];
    for (const [index, exact] of premises(conclusion, application, false).entries()) {
      const premise = step.premises[index];
      const wanted = gives(premise, exact) ? exact : premises(conclusion, application, true)[index];
      above.push(yield* call(from(premise, wanted)));
    }
    return joinTrans({ ...application, conclusion, premises: above });
  }
  return run(from(derivation, goal));
}

/** Two uses of (trans) in a row on the same block are one. */
function joinTrans(step: Derivation): Derivation {
  const [next] = step.premises;
  if (step.rule !== "trans" || next.rule !== "trans" || step.into !== next.into || `${step.at}` !== `${next.at}`)
    return step;
  return { ...step, principal: [...step.principal, ...next.principal], premises: next.premises };
}
