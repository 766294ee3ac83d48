/** How well the lines of a typed tableau match what a step gives. */
import { type Fact, keyOf, seesNo, worldsOf } from "../syntax/labelled.js";
import type { Entry, Outline } from "./read.js";
import { citesOf, type Step } from "./step.js";
import { subtrees } from "./tableau.js";

export function entriesFrom({ entries, branches }: Outline, index: number): Entry[] {
  return [...entries.slice(index), ...branches.flatMap(subtrees).flatMap((outline) => outline.entries)];
}

export function asUnseen(fact: Fact): Fact | undefined {
  return "sign" in fact && fact.sign === "⊮" && fact.formula.kind === "dia"
    ? seesNo(fact.world, fact.formula.body)
    : undefined;
}

/** Whether naming the new worlds of a step's fact could make it the one that a line states. */
export function mayBecome(fact: Fact, stated: Fact): boolean {
  if ("sign" in fact !== "sign" in stated) return false;
  return worldsOf(fact).every((world, index) => world < 0 || world === worldsOf(stated)[index]);
}

export function isCited({ cites = [] }: Entry, step: Step): boolean {
  return citesOf(step).some(({ number }) => cites.includes(number));
}

/** How many of these facts are written later. */
export function fitOf(facts: readonly Fact[], later: readonly Entry[]): number {
  const written = new Set(later.flatMap(({ fact }) => [fact, asUnseen(fact) ?? fact].map(keyOf)));
  return facts.filter((fact) => written.has(keyOf(fact))).length;
}

/** For the first line of each branch, the case that gives it. */
export function casesFor(
  heads: readonly Entry[],
  step: Step,
  order: readonly number[] = [],
): readonly number[] | undefined {
  if (order.length === heads.length) return order;
  const key = keyOf(heads[order.length].fact);
  const fitting = [...step.cases.keys()].filter(
    (which) => !order.includes(which) && step.cases[which].some((fact) => keyOf(fact) === key),
  );
  // Equal cases are interchangeable, so trying two is enough to tell apart those that only share a line.
  for (const which of fitting.slice(0, step.cases.length > 6 ? 1 : 2)) {
    const found = casesFor(heads, step, [...order, which]);
    if (found) return found;
  }
  return undefined;
}
