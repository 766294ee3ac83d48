/** A system, with the hypotheses and lemmas of one proof, in the form that the checker takes. */
import type { Calculus, Schema } from "../check/hilbert/proof.js";
import { type Definition, unfold } from "../check/hilbert/schemas.js";
import { parseFormula } from "../notation/parse.js";
import { atom, box, dia, type Formula, imp } from "../syntax/formula.js";
import { baseOf } from "./axioms.js";
import type { HilbertSystem, StandardRule, SystemRule } from "./system.js";

/** What has been shown already, as in an earlier part of an exercise. Any instance of it may be cited. */
export interface Lemma {
  /** Such as "part a". */
  readonly name: string;
  readonly hypotheses: readonly Formula[];
  readonly formula: Formula;
}

export interface Givens {
  readonly hypotheses?: readonly Formula[];
  readonly lemmas?: readonly Lemma[];
}

export interface NamedSchema extends Schema {
  readonly name: string;
  /** "rule" is one that the system spells out. */
  readonly role: "axiom" | "lemma" | "rule" | StandardRule;
}

export interface NamedCalculus extends Calculus {
  readonly system: HilbertSystem;
  readonly schemas: readonly NamedSchema[];
}

const [A, B] = [atom("A"), atom("B")];

const SCHEMAS: Partial<Record<StandardRule, readonly Schema[]>> = {
  MP: [{ premises: [imp(A, B), A], conclusion: B, local: true }],
  NEC: [{ premises: [A], conclusion: box(A), local: false }],
  RM: [box, dia].map((modal) => ({ premises: [imp(A, B)], conclusion: imp(modal(A), modal(B)), local: false })),
};

export function calculusOf(system: HilbertSystem, { hypotheses = [], lemmas = [] }: Givens = {}): NamedCalculus {
  const axioms = system.axioms.map(({ name, schema }): NamedSchema => {
    return { name, role: "axiom", premises: [], conclusion: parseFormula(schema), local: true };
  });
  const shown = lemmas.map(({ name, hypotheses: premises, formula }): NamedSchema => {
    return { name, role: "lemma", premises, conclusion: formula, local: true };
  });
  return {
    system,
    base: baseOf(system.logic),
    schemas: [...axioms, ...system.rules.flatMap(schemasOfRule), ...shown],
    rules: new Set(system.rules.flatMap((rule) => ("is" in rule ? [rule.is] : []))),
    definitions: definitionsOf(system),
    hypotheses,
  };
}

function schemasOfRule(rule: SystemRule): NamedSchema[] {
  const { name } = rule;
  if ("is" in rule) return (SCHEMAS[rule.is] ?? []).map((schema) => ({ ...schema, name, role: rule.is }));
  const premises = rule.premises.map((premise) => parseFormula(premise));
  return [{ name, role: "rule", premises, conclusion: parseFormula(rule.conclusion), local: rule.local }];
}

/** Each in primitive terms, unless they go in a circle. Those of ¬ as A ⊃ ⊥ and of ↔ say nothing new, and are left out. */
export function definitionsOf({ definitions }: Pick<HilbertSystem, "definitions">): Definition[] {
  const written = definitions
    .map(({ defined, meaning }) => ({ defined: parseFormula(defined), meaning: parseFormula(meaning) }))
    .filter(({ defined, meaning }) => defined !== meaning);
  return written.map(({ defined, meaning }) => ({
    defined,
    meaning: written.reduce((partly) => unfold(partly, written), meaning),
  }));
}
