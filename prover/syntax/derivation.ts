import type { Formula } from "./formula.js";
import type { LabelledProof } from "./labelled.js";
import type { Path, Sequent } from "./sequent.js";

/** Every rule, with the name that is printed beside its inference line. */
export const RULE_NAMES = Object.freeze({
  // Figure 1 of the paper.
  botL: "⊥L",
  topR: "⊤R",
  id: "id",
  andL: "∧L",
  andR: "∧R",
  orL: "∨L",
  orR: "∨R",
  impL: "⊃L",
  impR: "⊃R",
  boxL: "□L",
  boxR: "□R",
  diaL: "◇L",
  diaR: "◇R",
  trans: "trans",
  interForward: "inter→",
  interDown: "inter↓",
  D: "D",
  TBox: "T□",
  TDia: "T◇",
  // The paper's (⊃R′₁), for an implication whose antecedent is already on the left.
  impRKnown: "⊃R′",
  // Beyond the paper's calculus for LIK: see docs/logics.md.
  conf: "conf",
  boxRGlobal: "□R",
  interBack: "inter←",
  impRClassical: "⊃R",
  fourBox: "4□",
  fourDia: "4◇",
  bBox: "B□",
  bDia: "B◇",
  fiveBox: "5□",
  fiveDia: "5◇",
  diaRGlobal: "◇R",
  // A whole labelled proof, where the bi-nested rules find none.
  labelled: "labelled",
  // For speed only, never in a classroom derivation.
  idAny: "id*",
  cut: "cut",
  lift: "lift",
} as const);

export type Rule = keyof typeof RULE_NAMES;

/** One use of a rule, read upwards, on a sequent G{S}. */
export interface Application {
  readonly rule: Rule;
  /** Where S is. */
  readonly at: Path;
  /**
   * The principal formula in S. For (trans), all of Γ′; for the global (◇R), the ◇A on the right and then a ◇B on the
   * left; empty for the other rules that act on blocks alone.
   */
  readonly principal: readonly Formula[];
  /**
   * The block that is read, as a path from S: [Λ ⇒ Θ] for (inter→), (inter↓) and (conf), and ⟨…⟩ for (inter←) and
   * (lift).
   */
  readonly from?: Path;
  /** The index in S of the block that is added to, for (□L), (◇R), (4□), (4◇), (trans) and (inter→). */
  readonly into?: number;
  /** The place that is added to, as a path from the root, for (B□), (B◇), (5□) and (5◇). */
  readonly to?: Path;
}

/**
 * A derivation, not yet trusted. Each node's conclusion is a theorem by itself, so a node may be shared as a lemma, and
 * a premise may be stronger than the rule asks: weakening, contraction and S / G{S} are admissible and left implicit.
 */
export interface Derivation extends Application {
  readonly conclusion: Sequent;
  readonly premises: readonly Derivation[];
  /** For (labelled), the proof of the conclusion. */
  readonly proof?: LabelledProof;
}

/** Every distinct node once, premises before conclusions. Fold over this instead of recursing. */
export function stepsOf(root: Derivation): Derivation[] {
  const done = new Set<Derivation>();
  const entered = new Set([root]);
  const stack = [{ step: root, next: 0 }];
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    const premise = frame.step.premises[frame.next++];
    if (!premise) {
      done.add(frame.step);
      stack.pop();
    } else if (!entered.has(premise)) {
      entered.add(premise);
      stack.push({ step: premise, next: 0 });
    }
  }
  return [...done];
}
