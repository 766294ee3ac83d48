/** Small pieces of English. */
import type { Requirement } from "../../prover/check/semantics.js";
import { conditionOf } from "../../prover/logics/conditions.js";
import { LOGICS, type Logic } from "../../prover/logics/logics.js";
import { courseLogics } from "../../prover/notation/dialect.js";
import { abridge } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { asSequent, type Sequent } from "../../prover/syntax/sequent.js";

/** The logics that the course is about, which come before the others. */
export const MAIN_LOGICS: readonly Logic[] = ["FIK", "IK", "LIK"];
export const ORDERED_LOGICS: readonly Logic[] = [...new Set([...MAIN_LOGICS, ...LOGICS])];

/** The logics that are compared when none is named: the course's, or the nine around LIK. */
export function usualLogics(): readonly Logic[] {
  return courseLogics() ?? ORDERED_LOGICS;
}

/** As a noun, to follow "satisfies". */
export function conditionName(condition: Requirement): string {
  if (condition === "fallibility") return "the condition on fallible worlds";
  return condition === "heredity" || condition === "infallibility" ? condition : conditionOf(condition).noun;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "a", "a and b", "a, b and c"; past `most` items, "a, b, c and 4 more". */
export function listed(items: readonly string[], conjunction = "and", most = items.length): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The formula A for the sequent ⇒ A, and any other goal as it is. */
export function plainGoal(goal: Formula | Sequent): Formula | Sequent {
  const { left, right, blocks } = asSequent(goal);
  return left.length + blocks.length === 0 && right.length === 1 ? right[0] : goal;
}

export function goalText(goal: Formula | Sequent, longest: number): string {
  return abridge(plainGoal(goal), longest);
}
