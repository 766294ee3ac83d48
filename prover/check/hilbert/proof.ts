/** Trusted: whether steps make a proof in a Hilbert system. It finds nothing: each step says how it is justified. */
import type { Derivation } from "../../syntax/derivation.js";
import { box, type Formula, iff, imp, partsOf } from "../../syntax/formula.js";
import { checkDerivation } from "../derivation.js";
import { areInstances, type Definition, unfold } from "./schemas.js";

/** An axiom, which has no premises, or a rule such as MP. Only a `local` rule may be used on hypotheses. */
export interface Schema {
  readonly premises: readonly Formula[];
  readonly conclusion: Formula;
  readonly local: boolean;
}

/** All that a proof may use. */
export interface Calculus {
  readonly base: "IPL" | "CPL";
  readonly schemas: readonly Schema[];
  /** The rules that are not schemas. TAUT is PL with no premises. */
  readonly rules: ReadonlySet<string>;
  readonly definitions: readonly Definition[];
  readonly hypotheses: readonly Formula[];
}

export type Warrant =
  | { readonly by: "schema"; readonly schema: Schema }
  /** "premises ⊃ formula" is an instance of `theorem`, which has no modality, and which `derivation` proves in the base. */
  | { readonly by: "PL"; readonly theorem: Formula; readonly derivation: Derivation }
  /** RE goes from C(A) and A ↔ B to C(B). As "congruence", it goes from A ↔ B to C(A) ↔ C(B). */
  | { readonly by: "hypothesis" | "definition" | "RK" | "RE" | "congruence" | "SUB" };

export type Step = Warrant & { readonly formula: Formula; readonly from: readonly Step[] };

/** Whether every step follows from steps before it. Each formula then follows from the hypotheses, in the calculus. */
export function isProof(steps: readonly Step[], calculus: Calculus): boolean {
  const isTheorem = new Map<Step, boolean>();
  for (const step of steps) {
    if (isTheorem.has(step) || !step.from.every((premise) => isTheorem.has(premise))) return false;
    if (!fits(step, calculus) || !neededAsTheorems(step).every((premise) => isTheorem.get(premise))) return false;
    isTheorem.set(step, step.by !== "hypothesis" && step.from.every((premise) => isTheorem.get(premise)));
  }
  return true;
}

/** The premises that may not rest on a hypothesis. */
export function neededAsTheorems(step: Step): readonly Step[] {
  if (step.by === "PL" || step.by === "definition" || (step.by === "schema" && step.schema.local)) return [];
  return step.by === "RE" ? step.from.slice(1) : step.from;
}

/** Whether the calculus has the step's rule, and the formulas have the rule's form. */
export function fits(step: Step, calculus: Calculus): boolean {
  const { rules } = calculus;
  const { formula } = step;
  const premises = step.from.map((premise) => premise.formula);
  const plain: Unfolding = (each) => unfold(each, calculus.definitions);
  const instantiate = (formulas: Formula[], schemas: Formula[]): boolean =>
    areInstances(formulas, schemas) || areInstances(formulas.map(plain), schemas.map(plain));
  switch (step.by) {
    case "hypothesis":
      return calculus.hypotheses.map(plain).includes(plain(formula));
    case "definition":
      return premises.length === 1 && plain(premises[0]) === plain(formula);
    case "schema":
      return (
        calculus.schemas.includes(step.schema) &&
        instantiate([formula, ...premises], [step.schema.conclusion, ...step.schema.premises])
      );
    case "PL":
      return (
        (rules.has("PL") || (rules.has("TAUT") && premises.length === 0)) &&
        step.theorem.modalDepth === 0 &&
        instantiate([premises.reduceRight((rest, premise) => imp(premise, rest), formula)], [step.theorem]) &&
        checkDerivation(step.derivation, step.theorem, calculus.base).ok
      );
    case "SUB":
      return rules.has("SUB") && instantiate([formula], premises);
    case "RK":
      return rules.has("RK") && premises.length === 1 && isBoxed(premises[0], formula, plain);
    case "RE":
      return rules.has("RE") && premises.length > 0 && replaces(premises[0], formula, premises.slice(1), plain);
    case "congruence": {
      const sides = sidesOf(formula);
      return rules.has("RE") && sides !== undefined && premises.length > 0 && replaces(...sides, premises, plain);
    }
  }
}

type Unfolding = (formula: Formula) => Formula;

/** A and B, for A ↔ B. */
export function sidesOf(formula: Formula): [Formula, Formula] | undefined {
  if (formula.kind !== "and" || formula.left.kind !== "imp") return undefined;
  const { left, right } = formula.left;
  return formula === iff(left, right) ? [left, right] : undefined;
}

/** From A ⊃ B ∧ C ⊃ D to □A ⊃ □B ∧ □C ⊃ □D, with any number of antecedents, and of conjuncts in each. */
function isBoxed(premise: Formula, conclusion: Formula, plain: Unfolding): boolean {
  return inParallel(premise, conclusion, "imp", (from, to) => plain(box(from)) === plain(to));
}

/** Whether `to` is `from` with some occurrences of one side of an equivalence replaced by the other side. */
function replaces(from: Formula, to: Formula, equivalences: readonly Formula[], plain: Unfolding): boolean {
  const given = equivalences.map(plain);
  const isGiven = (one: Formula, other: Formula): boolean => given.includes(plain(iff(one, other)));
  return inParallel(plain(from), plain(to), "any", (a, b) => a === b || isGiven(a, b) || isGiven(b, a));
}

/**
 * Whether two formulas are alike down to pairs of parts that `agree`. They may be entered through any connective, or
 * else only through ⊃ and, in an antecedent, only through ∧.
 */
function inParallel(
  first: Formula,
  second: Formula,
  through: "any" | "imp",
  agree: (one: Formula, other: Formula) => boolean,
): boolean {
  const seen = new Set<string>();
  const pending: [Formula, Formula, string][] = [[first, second, through]];
  for (const [one, other, way] of pending) {
    const key = `${one.id} ${other.id} ${way}`;
    if (seen.has(key) || agree(one, other)) continue;
    seen.add(key);
    const parts = partsOf(one);
    if (parts.length === 0 || one.kind !== other.kind || (way !== "any" && way !== one.kind)) return false;
    for (const [at, part] of parts.entries()) {
      pending.push([part, partsOf(other)[at], way === "imp" && at === 0 ? "and" : way]);
    }
  }
  return true;
}
