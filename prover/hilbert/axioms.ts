/** The published Hilbert systems: their modal axioms, as schemas over A and B, and which logic has which. */
import { InputError } from "../base/errors.js";
import { ALL_LOGICS, type Condition, CUBE_AXIOMS, definitionOf, type Logic, requires } from "../logics/logics.js";
import { parseFormula } from "../notation/parse.js";
import { atom, type Formula, partsOf } from "../syntax/formula.js";

export interface Axiom {
  readonly name: string;
  readonly schema: Formula;
  /** For an axiom that extends a system, the frame condition that it stands for. */
  readonly condition?: Condition;
}

function axiom(name: string, schema: string): Axiom {
  return { name, schema: parseFormula(schema), condition: CUBE_AXIOMS.find(([letter]) => letter === name)?.[1] };
}

const K = [axiom("K□", "□(A ⊃ B) ⊃ (□A ⊃ □B)"), axiom("K◇", "□(A ⊃ B) ⊃ (◇A ⊃ ◇B)")];
const N = axiom("N", "¬◇⊥");
const DP = axiom("DP", "◇(A ∨ B) ⊃ ◇A ∨ ◇B");
const D = axiom("D", "◇⊤");
const T = axiom("T", "(□A ⊃ A) ∧ (A ⊃ ◇A)");
const FOUR = axiom("4", "(□A ⊃ □□A) ∧ (◇◇A ⊃ ◇A)");
/** Outside the paper, books give D in either form. */
const CUBE = [
  D,
  axiom("D", "□A ⊃ ◇A"),
  T,
  axiom("B", "(A ⊃ □◇A) ∧ (◇□A ⊃ A)"),
  FOUR,
  axiom("5", "(◇A ⊃ □◇A) ∧ (◇□A ⊃ □A)"),
];

/** Each system by its weakest logic. With some of its `extensions`, it serves the logic that adds their conditions. */
const SYSTEMS: readonly { base: Logic; axioms: readonly Axiom[]; extensions?: readonly Axiom[] }[] = [
  { base: "LIK", axioms: [...K, N, DP, axiom("RV", "□(A ∨ B) ⊃ ◇A ∨ □B")], extensions: [D, T, FOUR] },
  { base: "FIK", axioms: [...K, N, DP, axiom("wCD", "□(A ∨ B) ⊃ (◇A ⊃ □B) ⊃ □B")] },
  { base: "IK", axioms: [...K, N, DP, axiom("FS", "(◇A ⊃ □B) ⊃ □(A ⊃ B)")], extensions: CUBE },
  { base: "K", axioms: [...K, axiom("Dual", "◇A ↔ ¬□¬A")], extensions: CUBE },
  { base: "WK", axioms: [...K, N] },
  { base: "CK", axioms: K },
  { base: "CS4", axioms: [...K, T, FOUR] },
  { base: "IPL", axioms: [] },
  { base: "CPL", axioms: [] },
];

const AXIOMS_OF = new Map<Logic, readonly Axiom[]>();
for (const { base, axioms, extensions = [] } of SYSTEMS) {
  const weakest = definitionOf(base);
  for (const logic of ALL_LOGICS) {
    const { frame, fallible, propositional } = definitionOf(logic);
    const added = extensions.filter(({ condition }) => condition && requires(logic, condition));
    const covered = new Set([...weakest.frame, ...added.map(({ condition }) => condition)]);
    const sameFrames = covered.size === frame.length && frame.every((condition) => covered.has(condition));
    if (sameFrames && fallible === weakest.fallible && propositional === weakest.propositional) {
      AXIOMS_OF.set(logic, [...axioms, ...added]);
    }
  }
}

/** The logics with a published system, the paper's first. */
export const HILBERT_LOGICS: readonly Logic[] = [...AXIOMS_OF.keys()];
export const AXIOMS: readonly Axiom[] = [...new Set([...AXIOMS_OF.values()].flat())];

export function refuseWithoutSystem(logic: Logic): void {
  if (HILBERT_LOGICS.includes(logic)) return;
  throw new InputError(
    `No axiomatisation of ${logic} is known here, so it has no Hilbert proofs. /prove decides its formulas by its frames.`,
  );
}

export function axiomsOf(logic: Logic): readonly Axiom[] {
  return AXIOMS_OF.get(logic) ?? [];
}

export function axiomNames(logic: Logic): string[] {
  return [...new Set(axiomsOf(logic).map(({ name }) => name))];
}

export function hasAxiom(logic: Logic, axiom: Axiom): boolean {
  return axiomsOf(logic).includes(axiom);
}

/** The propositional logic whose theorems a line may be an instance of. It is also the name of that justification. */
export type Base = "IPL" | "CPL";

export function baseOf(logic: Logic): Base {
  return requires(logic, "discrete") ? "CPL" : "IPL";
}

/** Either half of a conjunction such as T counts as the axiom, since it follows in one obvious step. */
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
