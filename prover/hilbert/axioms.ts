/** The published modal axioms, as schemas over A and B, and which logic has which. */
import { mismatch } from "../check/hilbert/schemas.js";
import { ALL_LOGICS, type Condition, CUBE_AXIOMS, definitionOf, type Logic, requires } from "../logics/logics.js";
import { isClassical } from "../notation/dialect.js";
import { parseFormula } from "../notation/parse.js";
import type { Formula } from "../syntax/formula.js";
import { namesOf } from "./system.js";

export interface Axiom {
  readonly name: string;
  readonly schema: Formula;
  /** The other form that books give under this name. */
  readonly variant?: Formula;
  /** For an axiom that extends a system, the frame condition that it stands for. */
  readonly condition?: Condition;
}

function axiom(name: string, schema: string, variant?: string): Axiom {
  const condition = CUBE_AXIOMS.find(([letter]) => letter === name)?.[1];
  return { name, schema: parseFormula(schema), variant: variant ? parseFormula(variant) : undefined, condition };
}

const K = [axiom("K□", "□(A ⊃ B) ⊃ (□A ⊃ □B)"), axiom("K◇", "□(A ⊃ B) ⊃ (◇A ⊃ ◇B)")];
const N = axiom("N", "¬◇⊥");
const DP = axiom("DP", "◇(A ∨ B) ⊃ ◇A ∨ ◇B");
const T = axiom("T", "(□A ⊃ A) ∧ (A ⊃ ◇A)");
const FOUR = axiom("4", "(□A ⊃ □□A) ∧ (◇◇A ⊃ ◇A)");

/** Where ◇ is not ¬□¬, an axiom has a half for each modality. */
export const INTUITIONISTIC_CUBE: readonly Axiom[] = [
  axiom("D", "◇⊤", "□A ⊃ ◇A"),
  T,
  axiom("B", "(A ⊃ □◇A) ∧ (◇□A ⊃ A)"),
  FOUR,
  axiom("5", "(◇A ⊃ □◇A) ∧ (◇□A ⊃ □A)"),
];

export const CLASSICAL_BASE: readonly Axiom[] = [
  axiom("K", "□(A ⊃ B) ⊃ (□A ⊃ □B)"),
  axiom("Dual", "◇A ↔ ¬□¬A", "¬◇A ↔ □¬A"),
];

export const CLASSICAL_CUBE: readonly Axiom[] = [
  axiom("D", "□A ⊃ ◇A", "◇⊤"),
  axiom("T", "□A ⊃ A", "A ⊃ ◇A"),
  axiom("B", "A ⊃ □◇A", "◇□A ⊃ A"),
  axiom("4", "□A ⊃ □□A", "◇◇A ⊃ ◇A"),
  axiom("5", "◇A ⊃ □◇A", "◇□A ⊃ □A"),
];

interface Family {
  readonly base: Logic;
  readonly axioms: readonly Axiom[];
  readonly extensions?: readonly Axiom[];
}

/** Each by its weakest logic. With some of its `extensions`, it serves the logic that adds their conditions. */
const FAMILIES: readonly Family[] = [
  { base: "LIK", axioms: [...K, N, DP, axiom("RV", "□(A ∨ B) ⊃ ◇A ∨ □B")], extensions: [axiom("D", "◇⊤"), T, FOUR] },
  { base: "FIK", axioms: [...K, N, DP, axiom("wCD", "□(A ∨ B) ⊃ (◇A ⊃ □B) ⊃ □B")] },
  { base: "IK", axioms: [...K, N, DP, axiom("FS", "(◇A ⊃ □B) ⊃ □(A ⊃ B)")], extensions: INTUITIONISTIC_CUBE },
  { base: "K", axioms: CLASSICAL_BASE, extensions: CLASSICAL_CUBE },
  { base: "WK", axioms: [...K, N] },
  { base: "CK", axioms: K },
  { base: "CS4", axioms: [...K, T, FOUR] },
  { base: "IPL", axioms: [] },
  { base: "CPL", axioms: [] },
];

const FAMILY_OF = new Map<Logic, Family>();
for (const family of FAMILIES) {
  const weakest = definitionOf(family.base);
  for (const logic of ALL_LOGICS) {
    const { frame, fallible, propositional } = definitionOf(logic);
    const covered = new Set([...weakest.frame, ...addedIn(logic, family.extensions).map(({ condition }) => condition)]);
    const sameFrames = covered.size === frame.length && frame.every((condition) => covered.has(condition));
    if (sameFrames && fallible === weakest.fallible && propositional === weakest.propositional) {
      FAMILY_OF.set(logic, family);
    }
  }
}

/** The extensions that the logic is defined by, or else those that `letters` name. */
export function addedIn(logic: Logic, extensions: readonly Axiom[] = [], letters?: string): Axiom[] {
  return extensions.filter(({ name, condition }) =>
    letters === undefined ? condition && requires(logic, condition) : letters.includes(name),
  );
}

/** The logics with a published system, the paper's first. */
export const HILBERT_LOGICS: readonly Logic[] = [...FAMILY_OF.keys()];
export const AXIOMS: readonly Axiom[] = [...new Set(HILBERT_LOGICS.flatMap((logic) => axiomsOf(logic)))];

/** A logic may have several systems. With the `letters` "TB4", S5 has those axioms in place of its T and 5. */
export function axiomsOf(logic: Logic, letters?: string): readonly Axiom[] {
  const family = FAMILY_OF.get(logic);
  return family ? [...family.axioms, ...addedIn(logic, family.extensions, letters)] : [];
}

export function axiomNames(logic: Logic): string[] {
  return namesOf(axiomsOf(logic));
}

export function hasAxiom(logic: Logic, axiom: Axiom): boolean {
  return axiomsOf(logic).includes(axiom);
}

/** The propositional logic whose theorems a line may be an instance of. */
export type Base = "IPL" | "CPL";

export function baseOf(logic: Logic): Base {
  return isClassical(logic) ? "CPL" : "IPL";
}

/** Either half of a conjunction such as T counts as the axiom, since it follows in one obvious step. */
export function formsOf({ schema }: Pick<Axiom, "schema">): Formula[] {
  return schema.kind === "and" ? [schema, schema.left, schema.right] : [schema];
}

export function schemasOf({ schema, variant }: Omit<Axiom, "name">): Formula[] {
  return variant ? [schema, variant] : [schema];
}

export function isInstance(formula: Formula, axiom: Omit<Axiom, "name">): boolean {
  return schemasOf(axiom).some((schema) => formsOf({ schema }).some((form) => !mismatch(formula, form)));
}
