/** Whether the parts of a system are right for its logic. Each function throws an `InputError` that says why not. */
import type { Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { unfold } from "../check/hilbert/schemas.js";
import { decide } from "../decide.js";
import type { Logic } from "../logics/logics.js";
import { abridge } from "../notation/print.js";
import { and, atomsOf, bot, box, type Formula, iff, imp, partsOf } from "../syntax/formula.js";
import { definitionsOf } from "./calculus.js";
import type { HilbertSystem } from "./system.js";

const WORK = 5_000_000;
/** A rule's premises may be needed under this many more boxes than its conclusion has. */
const FURTHER_BOXES = 1;

function isValid(formula: Formula, logic: Logic, limits: Limits): boolean {
  const { verdict } = decide(formula, logic, { ...limits, work: WORK });
  if (verdict !== "unknown") return verdict === "valid";
  throw new InputError(`The prover could not settle whether this holds in ${logic}. Simplify it, or leave it out.`);
}

/** What is valid with atoms stays valid with any formulas in their place. */
export function requireAxiom(schema: Formula, logic: Logic, limits: Limits): void {
  if (isValid(schema, logic, limits)) return;
  throw new InputError(
    `${abridge(schema, 100)} is not valid in ${logic}, so it cannot be an axiom. Mend it, or give the system a logic in which it holds.`,
  );
}

export function requireDefinition(defined: Formula, meaning: Formula, logic: Logic, limits: Limits): void {
  if (defined === meaning) return;
  const parts = partsOf(defined);
  const letters = atomsOf([defined]);
  if (defined.kind === "imp" && defined.right === bot) {
    throw new InputError("¬A is always read as A -> false. Leave this definition out.");
  }
  if (defined.kind === "atom" || parts.some(({ kind }) => kind !== "atom") || letters.length < parts.length) {
    throw new InputError("The left side must be one connective with letters, as in <>A := ~[]~A. Change it.");
  }
  const stray = atomsOf([meaning]).find((letter) => !letters.includes(letter));
  if (stray) throw new InputError(`${stray} is on the right side alone. Use only the letters of the left side.`);
  if (isValid(iff(defined, meaning), logic, limits)) return;
  throw new InputError(
    `${abridge(defined, 40)} and ${abridge(meaning, 100)} are not equivalent in ${logic}. Mend the definition, or leave it out.`,
  );
}

export function requireNoCircle(system: Pick<HilbertSystem, "definitions">): void {
  const definitions = definitionsOf(system);
  const kinds = definitions.map(({ defined }) => defined.kind);
  if (new Set(kinds).size < kinds.length) throw new InputError("A connective is defined twice. Leave one out.");
  if (definitions.every(({ meaning }) => unfold(meaning, definitions) === meaning)) return;
  throw new InputError("These definitions go in a circle. Keep one, and make the other an axiom.");
}

/**
 * A rule is "local" if its premises imply its conclusion. Otherwise they must imply it when they also hold under boxes,
 * as theorems do.
 */
export function requireRule(
  premises: readonly Formula[],
  conclusion: Formula,
  logic: Logic,
  limits: Limits,
): { local: boolean } {
  let known = premises.reduce(and);
  if (isValid(imp(known, conclusion), logic, limits)) return { local: true };
  if (conclusion.modalDepth + known.modalDepth > 0) {
    for (let depth = 0; depth < conclusion.modalDepth + FURTHER_BOXES; depth++)
      known = and(premises.reduce(and), box(known));
    if (isValid(imp(known, conclusion), logic, limits)) return { local: false };
  }
  throw new InputError(
    `The conclusion could not be derived from the premises in ${logic}. Mend the rule, or leave it out.`,
  );
}
