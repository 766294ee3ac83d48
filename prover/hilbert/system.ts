/** A Hilbert system as plain data, which can be stored and sent to a worker. Its formulas are text. */
import type { Logic } from "../logics/logics.js";

/** PL is any propositional step, and TAUT only one with no premises. docs/hilbert.md explains each. */
export const STANDARD_RULES = ["PL", "TAUT", "MP", "NEC", "RK", "RM", "RE", "SUB"] as const;
export type StandardRule = (typeof STANDARD_RULES)[number];

/** Every atom of an axiom, a definition or a rule is a schematic letter. Each `name` is the book's. */
export interface HilbertSystem {
  readonly name: string;
  readonly logic: Logic;
  /** Several may share a name, as the forms of one axiom. */
  readonly axioms: { readonly name: string; readonly schema: string }[];
  readonly definitions: { readonly name: string; readonly defined: string; readonly meaning: string }[];
  readonly rules: SystemRule[];
}

export type SystemRule =
  | { readonly name: string; readonly is: StandardRule }
  /** A `local` rule keeps truth at a world, so it may be used on hypotheses. Any other is for theorems alone. */
  | { readonly name: string; readonly premises: string[]; readonly conclusion: string; readonly local: boolean };

export function namesOf(named: readonly { readonly name: string }[]): string[] {
  return [...new Set(named.map(({ name }) => name))];
}

/** What the system calls a standard rule. Undefined if it lacks the rule. */
export function ruleName({ rules }: HilbertSystem, rule: StandardRule): string | undefined {
  return rules.find((each) => "is" in each && each.is === rule)?.name;
}
