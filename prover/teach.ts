import { Budget, type Limits } from "./base/budget.js";
import { polish } from "./classroom/tidy.js";
import { decideWithin, minimize } from "./decide.js";
import type { Logic } from "./logics/logics.js";
import type { Formula } from "./syntax/formula.js";
import { asSequent, type Sequent } from "./syntax/sequent.js";
import type { Verdict } from "./verdict.js";

/** A student is waiting: under a second for a smaller model, which is ample at classroom size. */
const SMALLEST_WORK = 4_000_000;

/** Like `decide`, with the evidence that a lecturer would show: a classroom derivation, or a smallest countermodel. */
export function teach(question: Formula | Sequent, logic: Logic, limits: Limits = {}): Verdict {
  const budget = new Budget(limits);
  const verdict = decideWithin(asSequent(question), logic, budget);
  if (verdict.verdict === "invalid") return minimize(verdict, budget, SMALLEST_WORK);
  return verdict.verdict === "valid" ? { verdict: "valid", derivation: polish(verdict.derivation, budget) } : verdict;
}
