import { isWeaker, type Logic } from "../../prover/logics/logics.js";
import type { Verdict } from "../../prover/verdict.js";

/** The verdicts in the logics that are compared, in the order in which they are listed. */
export type Verdicts = Readonly<Partial<Record<Logic, Verdict>>>;

export function entriesOf(verdicts: Verdicts): [Logic, Verdict][] {
  return Object.entries(verdicts) as [Logic, Verdict][];
}

/** Those that prove the formula while no weaker one of them is known to. */
export function weakestProving(verdicts: Verdicts): Logic[] {
  const valid = entriesOf(verdicts).flatMap(([logic, { verdict }]) => (verdict === "valid" ? logic : []));
  return valid.filter((logic) => !valid.some((other) => isWeaker(other, logic)));
}
