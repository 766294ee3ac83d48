/** Verdicts as JSON. The size is linear in that of the evidence, however deep or shared its formulas and steps are. */

import type { StopReason } from "./base/budget.js";
import type { Condition } from "./logics/conditions.js";
import { ascii } from "./notation/print.js";
import { type Derivation, RULE_NAMES, type Rule, stepsOf } from "./syntax/derivation.js";
import { atomsOf, type Formula, partsOf, subformulas } from "./syntax/formula.js";
import {
  type Claim,
  type Fact,
  type Inference,
  type LabelledProof,
  type Link,
  proofsIn,
  stepsIn,
} from "./syntax/labelled.js";
import type { Edge, PointedModel } from "./syntax/model.js";
import { type Block, formulasIn, nestedIn, type Path, type Sequent } from "./syntax/sequent.js";
import { confirmed, type Verdict } from "./verdict.js";

export interface ModelJson {
  readonly worlds: readonly string[];
  readonly root: string;
  /** Pairs whose reflexive and transitive closure is ≤. */
  readonly leq: readonly (readonly [string, string])[];
  readonly r: readonly (readonly [string, string])[];
  readonly valuation: Readonly<Record<string, readonly string[]>>;
  /** Only if there are any: the worlds that force every formula. */
  readonly fallible?: readonly string[];
}

/** Formulas, blocks and premises are indices into the lists of the derivation, always of earlier entries. */
export interface DerivationJson {
  readonly formulas: readonly FormulaJson[];
  readonly sequents: readonly SequentJson[];
  /** Premises come first, so the last step is the root. */
  readonly steps: readonly StepJson[];
}

interface FormulaJson {
  readonly kind: Formula["kind"];
  readonly parts: readonly number[];
  /** An atom's name, or a short formula written out. */
  readonly text?: string;
}

interface SequentJson {
  readonly left: readonly number[];
  readonly right: readonly number[];
  readonly blocks: readonly { readonly kind: Block["kind"]; readonly sequent: number }[];
}

interface StepJson {
  readonly rule: Rule;
  readonly name: string;
  readonly conclusion: number;
  readonly premises: readonly number[];
  readonly at: Path;
  readonly principal: readonly number[];
  readonly from?: Path;
  readonly into?: number;
  readonly to?: Path;
  /** Of a (labelled) step, which has no premises. Lemmas come first, so the last proof is the step's own. */
  readonly proofs?: readonly ProofJson[];
}

type FactJson = Link | (Omit<Claim, "formula"> & { readonly formula: number });

interface ProofJson {
  readonly worlds: number;
  readonly assumptions: readonly FactJson[];
  /** The first is where the proof starts. `next` has the index of the inference with which each case goes on. */
  readonly inferences: readonly {
    readonly rule: Inference["rule"];
    readonly worlds: readonly number[];
    readonly formula?: number;
    readonly condition?: Condition;
    readonly fact?: FactJson;
    readonly lemma?: number;
    readonly next: readonly number[];
  }[];
}

export type VerdictJson =
  | { readonly verdict: "valid"; readonly steps: number }
  | { readonly verdict: "invalid"; readonly smallest: boolean; readonly model: ModelJson }
  | { readonly verdict: "unknown"; readonly reason: StopReason };

/** Throws a TypeError if the verdict's evidence does not bear it out. */
export function verdictJson(verdict: Verdict): VerdictJson {
  const answer = confirmed(verdict);
  if (answer.verdict === "unknown") return { verdict: "unknown", reason: answer.reason };
  if (answer.verdict === "valid") return { verdict: "valid", steps: answer.derivation.steps };
  const { countermodel, smallest } = answer;
  return { verdict: "invalid", smallest, model: modelJson(countermodel, atomsOf(formulasIn(countermodel.goal))) };
}

/** Each of `atoms` is listed even if it holds nowhere. */
function modelJson({ model, root }: PointedModel, atoms: readonly string[]): ModelJson {
  const name = (world: number): string => model.worlds[world];
  const pair = ([from, to]: Edge): [string, string] => [name(from), name(to)];
  const { valuation: listed, fallible = [] } = model;
  const holders = (atom: string): number[] => [...new Set([...(listed.get(atom) ?? []), ...fallible])];
  const valuation = Object.fromEntries(atoms.map((atom) => [atom, holders(atom).map(name)]));
  const json = {
    worlds: [...model.worlds],
    root: name(root),
    leq: model.leq.map(pair),
    r: model.r.map(pair),
    valuation,
  };
  return model.fallible?.length ? { ...json, fallible: model.fallible.map(name) } : json;
}

const LARGEST_WRITTEN_OUT = 40;

export function derivationJson(root: Derivation): DerivationJson {
  const steps = stepsOf(root);
  const sequents = [...new Set(steps.flatMap(({ conclusion }) => nestedIn(conclusion).reverse()))];
  const used = new Set<Formula>();
  for (const { left, right } of sequents) for (const formula of [...left, ...right]) used.add(formula);
  for (const { principal } of steps) for (const formula of principal) used.add(formula);
  for (const { proof } of steps) if (proof) proofsJson(proof, (formula) => used.add(formula).size);
  const formulas = subformulas([...used]);
  const formulaAt = indexIn(formulas);
  const sequentAt = indexIn<Sequent>(sequents);
  const stepAt = indexIn(steps);
  return {
    formulas: formulas.map((formula) => ({
      kind: formula.kind,
      parts: partsOf(formula).map(formulaAt),
      text: formula.size <= LARGEST_WRITTEN_OUT ? ascii(formula) : undefined,
    })),
    sequents: sequents.map(({ left, right, blocks }) => ({
      left: left.map(formulaAt),
      right: right.map(formulaAt),
      blocks: blocks.map((inner) => ({ kind: inner.kind, sequent: sequentAt(inner) })),
    })),
    steps: steps.map(({ rule, conclusion, premises, at, principal, from, into, to, proof }) => ({
      rule,
      name: RULE_NAMES[rule],
      conclusion: sequentAt(conclusion),
      premises: premises.map(stepAt),
      at,
      principal: principal.map(formulaAt),
      from,
      into,
      to,
      proofs: proof && proofsJson(proof, formulaAt),
    })),
  };
}

function proofsJson(root: LabelledProof, formulaAt: (formula: Formula) => number): ProofJson[] {
  const proofs = proofsIn(root);
  const proofAt = indexIn(proofs);
  const factJson = (fact: Fact): FactJson => ("sign" in fact ? { ...fact, formula: formulaAt(fact.formula) } : fact);
  return proofs.map((proof) => {
    const steps = stepsIn(proof);
    const stepAt = indexIn(steps);
    const inferences = steps.map((step) => ({
      rule: step.rule,
      worlds: step.worlds,
      formula: "formula" in step ? formulaAt(step.formula) : undefined,
      condition: step.rule === "frame" ? step.condition : undefined,
      fact: step.rule === "equal" ? factJson(step.fact) : undefined,
      lemma: step.rule === "lemma" ? proofAt(step.lemma) : undefined,
      next: step.next.map(stepAt),
    }));
    return { worlds: proof.worlds, assumptions: proof.assumptions.map(factJson), inferences };
  });
}

function indexIn<T>(items: readonly T[]): (item: T) => number {
  const indices = new Map(items.map((item, index) => [item, index]));
  return (item) => indices.get(item) ?? -1;
}
