import { Budget, type Limits } from "./base/budget.js";
import { checkDerivation } from "./check/derivation.js";
import { checkCountermodel } from "./check/model.js";
import { requireLanguage } from "./language.js";
import type { Logic } from "./logics/logics.js";
import { smallestCountermodel } from "./models/smallest.js";
import { findEvidence } from "./search/portfolio.js";
import type { Evidence } from "./search/search.js";
import type { Formula } from "./syntax/formula.js";
import type { PointedModel } from "./syntax/model.js";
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
  const found = search(asSequent(question), logic, budget);
  return options.smallest && found.verdict.verdict === "invalid"
    ? minimize(found.verdict, found, budget, SMALLEST_WORK)
    : found.verdict;
}

/**
 * A verdict, with the search's own objects for it. Work on better evidence goes on from these, since the checked copies
 * are frozen, and code that meets frozen arrays runs slower from then on.
 */
export interface Found {
  readonly verdict: Verdict;
  readonly goal: Sequent;
  readonly evidence?: Evidence;
}

export function minimize(known: Invalid, { goal, evidence }: Found, budget: Budget, work: number): Invalid {
  const unfrozen = { ...(evidence as PointedModel), goal };
  return { verdict: "invalid", ...smallestCountermodel(known.countermodel, budget.remainder(work), unfrozen) };
}

export function decideWithin(goal: Sequent, logic: Logic, budget: Budget): Verdict {
  return search(goal, logic, budget).verdict;
}

export function search(goal: Sequent, logic: Logic, budget: Budget): Found {
  requireLanguage(goal, logic);
  const found = budget.attempt(() => {
    const evidence = findEvidence(goal, logic, budget);
    return evidence && { verdict: judge(evidence, goal, logic, budget), goal, evidence };
  });
  return found ?? { verdict: { verdict: "unknown", reason: budget.stopped ?? "memory" }, goal };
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
