/** The prover on a budget of work, so that exercises and marks are the same on every machine. */
import type { Limits } from "../prover/budget.js";
import { decide } from "../prover/decide.js";
import { InputError } from "../prover/errors.js";
import type { Formula } from "../prover/formula.js";
import type { Logic } from "../prover/logics.js";
import { abridge } from "../prover/notation/print.js";
import { teach } from "../prover/teach.js";
import type { Invalid, Valid, Verdict } from "../prover/verdict.js";

const WORK = 5_000_000;

/** Like `evidenceFor`, this throws an InputError where the prover says "unknown". */
export function isValid(formula: Formula, logic: Logic, limits: Limits): boolean {
  return settled(decide(formula, logic, { ...limits, work: WORK }), formula, logic).verdict === "valid";
}

/** A classroom derivation or a smallest countermodel. */
export function evidenceFor(formula: Formula, logic: Logic, limits: Limits): Valid | Invalid {
  return settled(teach(formula, logic, { ...limits, work: WORK }), formula, logic);
}

function settled(verdict: Verdict, formula: Formula, logic: Logic): Valid | Invalid {
  if (verdict.verdict !== "unknown") return verdict;
  throw new InputError(
    `Unknown: the prover could not settle ${abridge(formula, 80)} in ${logic}. Try a simpler formula.`,
  );
}
