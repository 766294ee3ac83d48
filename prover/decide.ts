import { Budget, type Limits } from "./budget.js";
import { checkDerivation } from "./check/derivation.js";
import { checkCountermodel } from "./check/model.js";
import { InputError } from "./errors.js";
import type { Formula } from "./formula.js";
import type { Logic } from "./logics.js";
import { type Evidence, regionSearch } from "./search/search.js";
import { asSequent, nestedIn, type Sequent } from "./sequent.js";
import type { Verdict } from "./verdict.js";

export interface DecideOptions extends Limits {
  /** Spend what is left of the budget on making a countermodel as small as it can be. */
  readonly smallest?: boolean;
}

export function decide(question: Formula | Sequent, logic: Logic, options: DecideOptions = {}): Verdict {
  return decideWithin(asSequent(question), logic, new Budget(options));
}

export function decideWithin(goal: Sequent, logic: Logic, budget: Budget): Verdict {
  if (logic === "K" && nestedIn(goal).some(({ blocks }) => blocks.some(({ kind }) => kind === "imp"))) {
    throw new InputError("K has no ⟨⟩ blocks, since its ≤ is equality. Remove them, or choose another logic.");
  }
  const verdict = budget.attempt(() =>
    judge(regionSearch(goal, logic, { depthFirst: true })(budget), goal, logic, budget),
  );
  return verdict ?? { verdict: "unknown", reason: budget.stopped ?? "work" };
}

function judge(evidence: Evidence, goal: Sequent, logic: Logic, budget: Budget): Verdict {
  if ("rule" in evidence) {
    const result = checkDerivation(evidence, goal, logic, { budget });
    if (!result.ok) throw new Error(`The checker rejected a derivation: ${result.fault.message}.`);
    return { verdict: "valid", derivation: result.value };
  }
  const result = checkCountermodel(evidence, goal, logic, budget);
  if (!result.ok) throw new Error(`The checker rejected a countermodel: ${result.fault.message}.`);
  return { verdict: "invalid", countermodel: result.value, smallest: evidence.model.worlds.length === 1 };
}
