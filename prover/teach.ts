import { Budget, type Limits } from "./base/budget.js";
import { polish } from "./classroom/tidy.js";
import { minimize, search } from "./decide.js";
import type { Logic } from "./logics/logics.js";
import type { Derivation } from "./syntax/derivation.js";
import type { Formula } from "./syntax/formula.js";
import { asSequent, type Sequent } from "./syntax/sequent.js";
import type { Verdict } from "./verdict.js";

/** A student is waiting: under a second for a smaller model, which is ample at classroom size. */
const SMALLEST_WORK = 4_000_000;

/** Like `decide`, with the evidence that a lecturer would show: a classroom derivation, or a smallest countermodel. */
export function teach(question: Formula | Sequent, logic: Logic, limits: Limits = {}): Verdict {
  const budget = new Budget(limits);
  const found = search(asSequent(question), logic, budget);
  const { verdict, goal, evidence } = found;
  if (verdict.verdict === "invalid") return minimize(verdict, found, budget, SMALLEST_WORK);
  if (verdict.verdict === "unknown") return verdict;
  return { verdict: "valid", derivation: polish(verdict.derivation, budget, evidence as Derivation, goal) };
}
