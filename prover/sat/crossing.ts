/** Derivations that turn a lemma about another world into one about this world. */
import type { Budget } from "../base/budget.js";
import { guarantees, type Logic } from "../logics/logics.js";
import type { Application, Derivation, Rule } from "../syntax/derivation.js";
import { and, type Binary, type Formula, type Modal, partsOf } from "../syntax/formula.js";
import { block, extend, replaceAt, type Sequent, sequent } from "../syntax/sequent.js";
import { byRule, cut, forced, refuted } from "./claims.js";

const MOST_CARRIED = 32;

function step(conclusion: Sequent, application: Omit<Application, "at">, premise: Derivation): Derivation {
  return { ...application, at: [], conclusion, premises: [premise] };
}

/** From Γ, A₁, …, Aₙ ⇒ B to Γ ⇒ A₁ ⊃ … ⊃ Aₙ ⊃ B. `chain` has the whole first, and Aₙ ⊃ B last. */
export function discharge(lemma: Derivation, chain: readonly Binary[], budget: Budget): Derivation {
  if (Math.min(chain.length, lemma.conclusion.left.length) > MOST_CARRIED) return dischargeTied(lemma, chain, budget);
  return chain.reduceRight((inner, implication) => dischargeOne(inner, implication, budget), lemma);
}

function dischargeOne(lemma: Derivation, implication: Binary, budget: Budget): Derivation {
  const context = lemma.conclusion.left.filter((formula) => formula !== implication.left);
  budget.spend(8 + (context.length >> 3));
  const opened = sequent(context, [], [block("imp", sequent([implication.left], [implication.right]))]);
  const premise = context.length === 0 ? lemma : step(opened, { rule: "trans", principal: context, into: 0 }, lemma);
  return step(sequent(context, [implication]), { rule: "impR", principal: [implication] }, premise);
}

/** Carries the antecedents as the one formula (A₁ ∧ A₂) ∧ …, so that n steps do not each list n formulas. */
function dischargeTied(lemma: Derivation, chain: readonly Binary[], budget: Budget): Derivation {
  const others = new Set(lemma.conclusion.left);
  let bundle: Formula[] = [];
  const ties = chain.map(({ left }) => {
    budget.spend(24);
    if (!others.delete(left)) return undefined;
    const tie = bundle.length > 0 ? and(bundle[0], left) : undefined;
    bundle = [tie ?? left];
    return tie;
  });
  const from = (left: readonly Formula[], cuts: Derivation[], last: Derivation): Derivation =>
    cut(extend(sequent([...others], last.conclusion.right), { left }), [...cuts, last]);
  const untying = ties.flatMap((tie) =>
    tie ? partsOf(tie).map((part) => byRule(forced(tie), "andL", [forced(part)])) : [],
  );
  let inner = from(bundle, untying.reverse(), lemma);
  for (let index = chain.length - 1; index >= 0; index--) {
    const tie = ties[index];
    if (tie) inner = from(partsOf(tie), [byRule(refuted(tie), "andR", partsOf(tie).map(refuted))], inner);
    inner = dischargeOne(inner, chain[index], budget);
  }
  return inner;
}

/** Why a world has an R-successor, and which of its formulas speak of it. */
export interface ModalStep {
  /** A ◇A on the left or a □A on the right; none if the successor is there by seriality. */
  readonly witness?: Modal;
  /** □Γ on the left and ◇Δ on the right. Without DC a □A comes with no ◇Δ, and without FC a ◇A with one at most. */
  readonly boxes: readonly Modal[];
  readonly diamonds: readonly Modal[];
}

/** From Γ ⇒ Δ, with the witness's body on its side, to □Γ ⇒ ◇Δ with the witness. */
export function stepBack(lemma: Derivation, modalStep: ModalStep, logic: Logic, budget: Budget): Derivation {
  const { witness, boxes, diamonds } = modalStep;
  const beside = (base: Sequent, formula?: Formula): Sequent =>
    formula ? extend(base, witness?.kind === "dia" ? { left: [formula] } : { right: [formula] }) : base;
  const conclusion = beside(sequent(boxes, diamonds), witness);
  const successor = beside(sequent(), witness?.body);
  const principal = witness ? [witness] : [];

  /** By a rule that puts the successor inside a ⟨⟩ block. */
  const fromAbove = (application: Omit<Application, "at">, inner: Sequent): Derivation => {
    const blocks = [block("modal", inner)];
    const filled = fillOneByOne(sequent(boxes, [], blocks), boxes, lemma, logic, budget);
    const above = sequent(boxes, [], [block("imp", sequent([], [], blocks))]);
    return step(conclusion, application, step(above, { rule: "trans", principal: boxes, into: 0 }, filled));
  };
  const local = guarantees(logic, "DC");
  if (witness?.kind === "box" && !local) return fromAbove({ rule: "boxRGlobal", principal }, successor);
  if (diamonds.length > 0 && !guarantees(logic, "FC")) {
    const right = [diamonds[0].body, ...(guarantees(logic, "transitive") ? diamonds : [])];
    return fromAbove({ rule: "diaRGlobal", principal: [...diamonds, ...principal] }, extend(successor, { right }));
  }
  const opened = sequent(boxes, diamonds, [block("modal", successor)]);
  const filled = local
    ? step(opened, { rule: "conf", principal: [], from: [0] }, lemma)
    : fillOneByOne(opened, [...boxes, ...diamonds], lemma, logic, budget);
  return step(conclusion, { rule: !witness ? "D" : witness.kind === "dia" ? "diaL" : "boxR", principal }, filled);
}

/** (□L) and (◇R) into the only block of `opened`, and (4□) and (4◇) where R is transitive. */
export function fillOneByOne(
  opened: Sequent,
  formulas: readonly Modal[],
  lemma: Derivation,
  logic: Logic,
  budget: Budget,
): Derivation {
  const steps: { conclusion: Sequent; rule: Rule; principal: Formula[] }[] = [];
  let conclusion = opened;
  const fill = (rule: Rule, formula: Modal, added: Formula): void => {
    budget.spend(4 + (steps.length >> 2));
    steps.push({ conclusion, rule, principal: [formula] });
    const more = formula.kind === "box" ? { left: [added] } : { right: [added] };
    conclusion = replaceAt(conclusion, [0], extend(conclusion.blocks[0], more));
  };
  for (const formula of formulas) {
    fill(formula.kind === "box" ? "boxL" : "diaR", formula, formula.body);
    if (guarantees(logic, "transitive")) fill(formula.kind === "box" ? "fourBox" : "fourDia", formula, formula);
  }
  return steps.reduceRight<Derivation>((premise, own) => ({ ...own, at: [], into: 0, premises: [premise] }), lemma);
}
