/** An exercise's key has two facets: that of its formula, and that of the task with its model, template or constraint. */
import { createHash } from "node:crypto";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Exercise } from "./exercise.js";
import { canonicalFormula } from "./matching/terms.js";

export function keyOf(formula: Formula | undefined, task: string): string {
  return `${formula ? facetOf(formula) : digest(`no formula ${task}`)}-${digest(task)}`;
}

export function facetOf(formula: Formula): string {
  return digest(canonicalFormula(formula));
}

export function facetsOf(key: string): string[] {
  return key.split("-");
}

export function isUsed({ key }: Exercise, used: ReadonlySet<string>): boolean {
  return facetsOf(key).some((facet) => used.has(facet));
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}
