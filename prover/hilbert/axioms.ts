/** The modal axioms of the paper's system, as schemas over A and B. */
import { atom, type Formula, partsOf } from "../formula.js";
import { type Condition, type Logic, requires } from "../logics.js";
import { parseFormula } from "../notation/parse.js";

/** The logics that the paper axiomatizes: LIK with any of D, T and 4. D adds nothing to T. */
export const HILBERT_LOGICS = ["LIK", "LIKD", "LIKT", "LIK4", "LIKD4", "LIKT4"] as const satisfies readonly Logic[];

export interface Axiom {
  readonly name: string;
  readonly schema: Formula;
  /** What a logic's frames must meet for it to have this axiom. All of them have an axiom with none. */
  readonly condition?: Condition;
}

const axiom = (name: string, schema: string, condition?: Condition): Axiom => ({
  name,
  schema: parseFormula(schema),
  condition,
});

export const AXIOMS: readonly Axiom[] = [
  axiom("K□", "□(A ⊃ B) ⊃ (□A ⊃ □B)"),
  axiom("K◇", "□(A ⊃ B) ⊃ (◇A ⊃ ◇B)"),
  axiom("N", "¬◇⊥"),
  axiom("DP", "◇(A ∨ B) ⊃ ◇A ∨ ◇B"),
  axiom("RV", "□(A ∨ B) ⊃ ◇A ∨ □B"),
  axiom("D", "◇⊤", "serial"),
  axiom("T", "(□A ⊃ A) ∧ (A ⊃ ◇A)", "reflexive"),
  axiom("4", "(□A ⊃ □□A) ∧ (◇◇A ⊃ ◇A)", "transitive"),
];

export function hasAxiom(logic: Logic, { condition }: Axiom): boolean {
  return !condition || requires(logic, condition);
}

/** Either half of T or 4 counts as the axiom, since it follows in one obvious step. */
export function formsOf({ schema }: Axiom): Formula[] {
  return schema.kind === "and" ? [schema, schema.left, schema.right] : [schema];
}

export function isInstance(formula: Formula, of: Axiom): boolean {
  return formsOf(of).some((schema) => !mismatch(formula, schema));
}

/** The first place where a formula departs from a schema. If `earlier` is set, `wanted` is a letter that stood for it. */
export interface Mismatch {
  readonly wanted: Formula;
  readonly found: Formula;
  readonly earlier?: Formula;
}

const LETTERS: readonly Formula[] = [atom("A"), atom("B")];

export function mismatch(formula: Formula, schema: Formula): Mismatch | undefined {
  const meanings = new Map<Formula, Formula>();
  const pending = [{ wanted: schema, found: formula }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { wanted, found } = next;
    if (LETTERS.includes(wanted)) {
      const earlier = meanings.get(wanted) ?? found;
      if (earlier !== found) return { wanted, found, earlier };
      meanings.set(wanted, found);
    } else if (wanted.kind === found.kind) {
      const parts = partsOf(wanted).map((part, index) => ({ wanted: part, found: partsOf(found)[index] }));
      pending.push(...parts.reverse());
    } else {
      return next;
    }
  }
  return undefined;
}
