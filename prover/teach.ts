import { Budget, type Limits } from "./budget.js";
import { polish } from "./classroom/polish.js";
import { decideWithin } from "./decide.js";
import type { Formula } from "./formula.js";
import type { Logic } from "./logics.js";
import { asSequent, type Sequent } from "./sequent.js";
import type { Verdict } from "./verdict.js";

/** Like `decide`, with the evidence that a lecturer would show: a classroom derivation, or a smallest countermodel. */
export function teach(question: Formula | Sequent, logic: Logic, limits: Limits = {}): Verdict {
  const budget = new Budget(limits);
  const verdict = decideWithin(asSequent(question), logic, budget);
  return verdict.verdict === "valid" ? { verdict: "valid", derivation: polish(verdict.derivation, budget) } : verdict;
}
