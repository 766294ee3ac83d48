/** Trusted: labelled proofs, which suppose some facts about numbered worlds and reach a contradiction in every case. */
import type { Condition, Pair } from "../logics/conditions.js";
import { bot, type Formula } from "./formula.js";
import type { Sequent } from "./sequent.js";

/** x ⊩ A, x ⊮ A, or that no world which x sees forces A. The last is what refutes a ◇A that is read globally. */
export interface Claim {
  readonly world: number;
  readonly sign: "⊩" | "⊮" | "sees no";
  readonly formula: Formula;
}

export interface Link {
  readonly from: number;
  readonly relation: Pair[1];
  readonly to: number;
}

export type Fact = Claim | Link;

export const forced = (world: number, formula: Formula): Claim => ({ world, sign: "⊩", formula });
export const refuted = (world: number, formula: Formula): Claim => ({ world, sign: "⊮", formula });
export const seesNo = (world: number, formula: Formula): Claim => ({ world, sign: "sees no", formula });
export const link = (from: number, relation: Pair[1], to: number): Link => ({ from, relation, to });

/** Equal for equal facts, within one thread. */
export function keyOf(fact: Fact): string {
  return "sign" in fact ? `${fact.world}${fact.sign}${fact.formula.id}` : `${fact.from}${fact.relation}${fact.to}`;
}

export function worldsOf(fact: Fact): number[] {
  return "sign" in fact ? [fact.world] : [fact.from, fact.to];
}

export function renamed<F extends Fact>(fact: F, image: (world: number) => number): F {
  return "sign" in fact
    ? { ...fact, world: image(fact.world) }
    : { ...fact, from: image(fact.from), to: image(fact.to) };
}

/** The rules that speak of one formula. `check/labelled-rules.ts` says what each uses and gives. */
export type FormulaRule =
  | "clash"
  | "botL"
  | "topR"
  | "andL"
  | "andR"
  | "orL"
  | "orR"
  | "impL"
  | "impR"
  | "boxL"
  | "boxR"
  | "diaL"
  | "diaR"
  | "diaRGlobal"
  | "unseen"
  | "up"
  | "down"
  | "fallible"
  | "cut";

/** One use of a rule. `worlds` has the rule's worlds x, y, z in that order, with those that it introduces last. */
export type Inference = { readonly worlds: readonly number[] } & (
  | { readonly rule: FormulaRule; readonly formula: Formula }
  | { readonly rule: "refl" | "trans" | "fallibleSeen" }
  | { readonly rule: "frame"; readonly condition: Condition }
  | { readonly rule: "equal"; readonly fact: Fact }
  | { readonly rule: "lemma"; readonly lemma: LabelledProof }
);

export function relabelled(inference: Inference, image: (world: number) => number): Inference {
  const worlds = inference.worlds.map(image);
  return inference.rule === "equal"
    ? { ...inference, worlds, fact: renamed(inference.fact, image) }
    : { ...inference, worlds };
}

/** An inference, and how each of its cases goes on. An inference without cases is a contradiction. */
export type LabelledStep = Inference & { readonly next: readonly LabelledStep[] };

/** Not yet trusted: no worlds 0 … `worlds` − 1 of any model bear out all the assumptions. */
export interface LabelledProof {
  readonly worlds: number;
  readonly assumptions: readonly Fact[];
  readonly first: LabelledStep;
}

/** What it is for world 0 to refute a sequent. Blocks are worlds in the order of `nestedIn`; an empty succedent is ⊥. */
export function refutationOf(goal: Sequent): Omit<LabelledProof, "first"> {
  const parts = [goal];
  const assumptions: Fact[] = [];
  for (const [world, { left, right, blocks }] of parts.entries()) {
    for (const formula of left) assumptions.push(forced(world, formula));
    for (const formula of right.length > 0 ? right : [bot]) assumptions.push(refuted(world, formula));
    for (const inner of blocks) assumptions.push(link(world, inner.kind === "imp" ? "≤" : "R", parts.push(inner) - 1));
  }
  return { worlds: parts.length, assumptions };
}

/** Every step of one proof, each before those that follow it. The steps of its lemmas are left out. */
export function stepsIn({ first }: LabelledProof): LabelledStep[] {
  const steps: LabelledStep[] = [];
  const pending = [first];
  for (let step = pending.pop(); step; step = pending.pop()) {
    steps.push(step);
    pending.push(...step.next.toReversed());
  }
  return steps;
}

/** The proof and every lemma under it, once each and before its uses. */
export function proofsIn(root: LabelledProof): LabelledProof[] {
  const done = new Set<LabelledProof>();
  const entered = new Set<LabelledProof>();
  const stack = [root];
  while (stack.length > 0) {
    const proof = stack[stack.length - 1];
    if (entered.has(proof)) done.add(stack.pop() as LabelledProof);
    else {
      entered.add(proof);
      for (const step of stepsIn(proof).reverse()) {
        if (step.rule === "lemma" && !entered.has(step.lemma)) stack.push(step.lemma);
      }
    }
  }
  return [...done];
}
