/** The prover on a budget of work, so that exercises and marks are the same on every machine. */
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import { decide } from "../../prover/decide.js";
import { outsideLanguage, requireLanguage } from "../../prover/language.js";
import { definitionOf, includedIn, type Logic } from "../../prover/logics/logics.js";
import { abridge } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { asSequent } from "../../prover/syntax/sequent.js";
import { teach } from "../../prover/teach.js";
import type { Invalid, Valid, Verdict } from "../../prover/verdict.js";

const WORK = 5_000_000;

/** Making and marking an exercise ask about the same few formulas again and again. */
const verdicts = new WeakMap<Formula, Map<Logic, boolean>>();

/** Like `evidenceFor`, this throws an InputError where the prover says "unknown". */
export function isValid(formula: Formula, logic: Logic, limits: Limits): boolean {
  requireLanguage(asSequent(formula), logic);
  const known = verdicts.get(formula) ?? new Map<Logic, boolean>();
  verdicts.set(formula, known);
  // A theorem is one of every stronger logic too, and a countermodel one of every weaker.
  for (const [other, valid] of known) if (valid ? includedIn(other, logic) : includedIn(logic, other)) return valid;
  const valid = decided(decide(formula, logic, { ...limits, work: WORK }), formula, logic).verdict === "valid";
  known.set(logic, valid);
  return valid;
}

/** Those of the logics in which the formula can be asked. */
export function speaking(formula: Formula, logics: readonly Logic[]): Logic[] {
  return logics.filter((logic) => !outsideLanguage(asSequent(formula), logic));
}

/** Two logics that a formula is to tell apart. */
export interface Pair {
  readonly validIn: Logic;
  readonly invalidIn: Logic;
}

export function haveOneLanguage(one: Logic, other: Logic): boolean {
  return definitionOf(one).propositional === definitionOf(other).propositional;
}

/** Those of the logics that include no other of them. */
export function weakest(logics: readonly Logic[]): Logic[] {
  return logics.filter((logic) => !logics.some((other) => other !== logic && includedIn(other, logic)));
}

export function strongest(logics: readonly Logic[]): Logic[] {
  return logics.filter((logic) => !logics.some((other) => other !== logic && includedIn(logic, other)));
}

const evidence = new Map<string, Valid | Invalid>();
const MOST_KEPT = 200;

/** A classroom derivation or a smallest countermodel. */
export function evidenceFor(formula: Formula, logic: Logic, limits: Limits): Valid | Invalid {
  const key = `${logic} ${formula.id}`;
  const found = evidence.get(key) ?? decided(teach(formula, logic, { ...limits, work: WORK }), formula, logic);
  if (evidence.size >= MOST_KEPT) evidence.clear();
  // A clock may have cut the search for better evidence short.
  if (limits.timeoutMs === undefined && !limits.cancelled) evidence.set(key, found);
  return found;
}

function decided(verdict: Verdict, formula: Formula, logic: Logic): Valid | Invalid {
  if (verdict.verdict !== "unknown") return verdict;
  throw new InputError(
    `Unknown: the prover could not settle ${abridge(formula, 80)} in ${logic}. Try a simpler formula.`,
  );
}
