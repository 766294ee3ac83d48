import { Budget, type Limits } from "./base/budget.js";
import { checkDerivation } from "./check/derivation.js";
import { checkCountermodel } from "./check/model.js";
import { requireLanguage } from "./language.js";
import type { Logic } from "./logics/logics.js";
import { smallestCountermodel } from "./models/smallest.js";
import { findEvidence } from "./search/portfolio.js";
import type { Evidence } from "./search/search.js";
import type { Formula } from "./syntax/formula.js";
import { asSequent, type Sequent } from "./syntax/sequent.js";
import type { Invalid, Verdict } from "./verdict.js";

export interface DecideOptions extends Limits {
  /** Go on to make a countermodel as small as it can be. */
  readonly smallest?: boolean;
}

/** Proving that no smaller model exists can take far longer than finding one, so it gets a few seconds at most. */
const SMALLEST_WORK = 25_000_000;

/** Valid, invalid or unknown, with evidence that a checker has accepted. Without limits it may run for ever. */
export function decide(question: Formula | Sequent, logic: Logic, options: DecideOptions = {}): Verdict {
  const budget = new Budget(options);
  const verdict = decideWithin(asSequent(question), logic, budget);
  return options.smallest && verdict.verdict === "invalid" ? minimize(verdict, budget, SMALLEST_WORK) : verdict;
}

export function minimize(known: Invalid, budget: Budget, work: number): Invalid {
  return { verdict: "invalid", ...smallestCountermodel(known.countermodel, budget.remainder(work)) };
}

export function decideWithin(goal: Sequent, logic: Logic, budget: Budget): Verdict {
  requireLanguage(goal, logic);
  const verdict = budget.attempt(() => {
    const evidence = findEvidence(goal, logic, budget);
    return evidence && judge(evidence, goal, logic, budget);
  });
  return verdict ?? { verdict: "unknown", reason: budget.stopped ?? "memory" };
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
