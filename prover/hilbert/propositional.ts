/** Reasoning in propositional logic, with modal formulas as unanalysed wholes. */
import type { Budget } from "../base/budget.js";
import type { Warrant } from "../check/hilbert/proof.js";
import { decideWithin } from "../decide.js";
import { atom, atomsOf, type Formula, imp, partsOf, substitute } from "../syntax/formula.js";
import { asSequent, sequent } from "../syntax/sequent.js";
import type { Base } from "./axioms.js";

/** A new letter for each modal subformula that is not inside another, in order of appearance. */
export function lettersFor(formulas: readonly Formula[]): Map<Formula, Formula> {
  const taken = new Set(atomsOf(formulas));
  const letters = new Map<Formula, Formula>();
  const seen = new Set<Formula>();
  const pending = formulas.toReversed();
  let count = 0;
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (seen.has(part)) continue;
    seen.add(part);
    if (!("body" in part)) pending.push(...partsOf(part).reverse());
    while ("body" in part && !letters.has(part)) {
      const name = `${"ABC"[count % 3]}${Math.floor(count++ / 3) || ""}`;
      if (!taken.has(name)) letters.set(part, atom(name));
    }
  }
  return letters;
}

/** Whether the conclusion follows by propositional logic alone. Undefined if the budget runs out. For advice and search. */
export function follows(
  premises: readonly Formula[],
  conclusion: Formula,
  budget: Budget,
  base: Base = "IPL",
): boolean | undefined {
  const letters = lettersFor([conclusion, ...premises]);
  const left = [...new Set(premises)].map((premise) => substitute(premise, letters));
  const { verdict } = decideWithin(
    sequent(left, [substitute(conclusion, letters)]),
    base === "CPL" ? "K" : "LIK",
    budget,
  );
  return verdict === "unknown" ? undefined : verdict === "valid";
}

/** The evidence with which the checker accepts a propositional step. */
export function propositionalWarrant(
  premises: readonly Formula[],
  conclusion: Formula,
  budget: Budget,
  base: Base,
): Warrant | "invalid" | "unknown" {
  const step = premises.reduceRight((rest, premise) => imp(premise, rest), conclusion);
  const theorem = substitute(step, lettersFor([step]));
  const found = decideWithin(asSequent(theorem), base, budget);
  return found.verdict === "valid" ? { by: "PL", theorem, derivation: found.derivation.root } : found.verdict;
}
