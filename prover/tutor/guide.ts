/** What a short proof says about a draft: the next move, and how far there is to go. */
import type { Limits } from "../base/budget.js";
import { classroomRules } from "../check/rules.js";
import { decide } from "../decide.js";
import type { Logic } from "../logics/logics.js";
import { type Application, type Derivation, stepsOf } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { isSubset, type Sequent } from "../syntax/sequent.js";
import { teach } from "../teach.js";
import { DRAFT_LIMITS, type Goal, isWithinLimits, PartialDerivation } from "./draft.js";

/** For each goal. Work, not time, so that hints and marks are the same on every machine. */
const WORK = 2_000_000;

/** Equal, with the blocks in the same order, so that an application means the same in both. */
function isSame(a: Sequent, b: Sequent): boolean {
  return (
    (["left", "right"] as const).every((side) => isSubset(a[side], b[side]) && isSubset(b[side], a[side])) &&
    a.blocks.length === b.blocks.length &&
    a.blocks.every((inner, index) => inner.kind === b.blocks[index].kind && isSame(inner, b.blocks[index]))
  );
}

/**
 * A short proof of each goal. A goal takes over its part of the proof of the goal below, and gets a new one only where
 * the student left that proof. So hints keep to one proof, and cannot go round in a circle.
 */
function planner(logic: Logic, limits: Limits): (goal: Goal) => Derivation | undefined {
  const plans = new Map<Goal, Derivation | undefined>();
  const fresh = ({ conclusion }: Goal): Derivation | undefined => {
    const budget = { ...limits, work: WORK };
    if (decide(conclusion, logic, budget).verdict !== "valid") return undefined;
    const verdict = teach(conclusion, logic, budget);
    if (verdict.verdict !== "valid") return undefined;
    const { root, rules } = verdict.derivation;
    const isPlayable = [...rules].every((rule) => classroomRules(logic).includes(rule));
    return isPlayable && isSame(root.conclusion, conclusion) ? root : undefined;
  };
  return function planOf(goal: Goal): Derivation | undefined {
    if (!plans.has(goal)) {
      const offered = (goal.below && planOf(goal.below)?.premises) ?? [];
      plans.set(goal, offered.find((premise) => isSame(premise.conclusion, goal.conclusion)) ?? fresh(goal));
    }
    return plans.get(goal);
  };
}

/** The number of moves that it takes to play a proof, in which a shared lemma counts each time. */
function lengthOf(plan: Derivation): number {
  const lengths = new Map<Derivation, number>();
  for (const step of stepsOf(plan)) {
    lengths.set(
      step,
      step.premises.reduce((sum, premise) => sum + (lengths.get(premise) ?? 0), 1),
    );
  }
  return lengths.get(plan) ?? 1;
}

function firstStep({ rule, at, principal, from, into, to }: Derivation): Application {
  return { rule, at, principal, from, into, to };
}

export type Hint =
  /** `steps` close the goal, this one included. */
  | { readonly kind: "step"; readonly application: Application; readonly steps: number }
  /** The student has strayed so far that the way on would pass the limits of a draft. */
  | { readonly kind: "undo" }
  | { readonly kind: "none" };

/** Gives the next step of a short proof of an open goal. */
export function hinter(logic: Logic, limits: Limits = {}): (draft: PartialDerivation, goal: number) => Hint {
  const planOf = planner(logic, limits);
  return (draft, goal) => {
    const plan = planOf(draft.goalAt(goal));
    if (!plan) return { kind: "none" };
    // All the goals count, or hints would by turns undo and redo the steps on one that has room.
    const plans = draft.open.flatMap((open) => planOf(open) ?? []);
    const hasRoom =
      plans.reduce((moves, each) => moves + lengthOf(each), draft.moves.length) <= DRAFT_LIMITS.moves &&
      plans.flatMap(stepsOf).every(({ conclusion }) => isWithinLimits(conclusion));
    if (hasRoom) return { kind: "step", application: firstStep(plan), steps: lengthOf(plan) };
    return { kind: draft.moves.length > 0 ? "undo" : "none" };
  };
}

/** The finished draft to which the hints lead, or undefined if no proof is found. */
export function solve(goal: Formula | Sequent, logic: Logic, limits: Limits = {}): PartialDerivation | undefined {
  const draft = new PartialDerivation(goal, logic);
  const hintFor = hinter(logic, limits);
  while (draft.open.length > 0) {
    const hint = hintFor(draft, 0);
    if (hint.kind !== "step") return undefined;
    draft.play({ goal: 0, application: hint.application });
  }
  return draft;
}

/**
 * For part marks: the share of a short proof that is no longer missing, from 0 to 1, and 1 only for a finished and
 * checked derivation. What counts is the work left, so steps that lead nowhere earn nothing. Nor do they cost anything:
 * the work left at a goal is never more than it would be after undoing the steps above it.
 */
export function shareDone(draft: PartialDerivation, limits: Limits = {}): number {
  if (draft.finished()) return 1;
  const planOf = planner(draft.logic, limits);
  const fromScratch = (goal: Goal): number => {
    const plan = planOf(goal);
    return plan ? lengthOf(plan) : Number.POSITIVE_INFINITY;
  };
  const left = (goal: Goal): number => {
    if (!goal.application) return fromScratch(goal);
    const above = goal.premises.reduce((sum, premise) => sum + left(premise), 0);
    return above === 0 ? 0 : Math.min(above, fromScratch(goal));
  };
  const whole = fromScratch(draft.root);
  return Number.isFinite(whole) ? 1 - left(draft.root) / whole : 0;
}
