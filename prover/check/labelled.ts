/** Trusted: the only source of a `CheckedLabelled`. */
import type { Budget } from "../base/budget.js";
import type { Checked } from "../base/errors.js";
import { Trail } from "../base/trail.js";
import type { Logic } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import {
  type Fact,
  keyOf,
  type LabelledProof,
  type LabelledStep,
  proofsIn,
  refutationOf,
  worldsOf,
} from "../syntax/labelled.js";
import { asSequent, type Sequent } from "../syntax/sequent.js";
import { effectOf, faultInRule } from "./labelled-rules.js";

declare const checked: unique symbol;

export interface CheckedLabelled {
  readonly [checked]: true;
  readonly logic: Logic;
  readonly goal: Sequent;
  readonly proof: LabelledProof;
  /** Inferences, those of a lemma counted once. */
  readonly steps: number;
}

export interface LabelledFault {
  readonly step: LabelledStep;
  readonly message: string;
}

/** Accepts a proof only if it assumes no more than that the goal is refuted, and every step is a rule of the logic. */
export function checkLabelled(
  proof: LabelledProof,
  question: Formula | Sequent,
  logic: Logic,
  budget?: Budget,
): Checked<CheckedLabelled, LabelledFault> {
  const goal = asSequent(question);
  const supposed = new Set(refutationOf(goal).assumptions.map(keyOf));
  if (!proof.assumptions.every((fact) => supposed.has(keyOf(fact)))) {
    return { ok: false, fault: { step: proof.first, message: "it assumes more than that the goal is refuted" } };
  }
  const proved = new Set<LabelledProof>();
  let steps = 0;
  for (const part of proofsIn(proof)) {
    const result = checkSteps(part, logic, proved, budget);
    if (!result.ok) return result;
    steps += result.value;
    proved.add(part);
  }
  return { ok: true, value: { logic, goal, proof, steps } as CheckedLabelled };
}

/** A case still to check, with the number of facts and worlds that were known where it began. */
interface Case {
  readonly step: LabelledStep;
  readonly gives: readonly Fact[];
  readonly fresh: readonly number[];
  readonly facts: number;
  readonly worlds: number;
}

function checkSteps(
  { worlds: count, assumptions, first }: LabelledProof,
  logic: Logic,
  proved: ReadonlySet<LabelledProof>,
  budget?: Budget,
): Checked<number, LabelledFault> {
  const facts = new Trail<string>();
  const worlds = new Trail<number>();
  const given = Array.from({ length: count }, (_, world) => world);
  const pending: Case[] = [{ step: first, gives: assumptions, fresh: given, facts: 0, worlds: 0 }];
  let steps = 0;
  for (let here = pending.pop(); here; here = pending.pop(), steps++) {
    const { step, gives } = here;
    const fail = (message: string): Checked<number, LabelledFault> => ({
      ok: false,
      fault: { step, message: `(${step.rule}) does not apply: ${message}` },
    });
    budget?.spend(2 + gives.length);
    facts.undo(here.facts);
    worlds.undo(here.worlds);
    for (const fact of gives) facts.add(keyOf(fact), true);
    for (const world of here.fresh) worlds.add(world, true);
    if (!gives.every((fact) => worldsOf(fact).every((world) => worlds.has(world)))) return fail("a world is unknown");
    const fault = faultInRule(step, logic);
    if (fault) return fail(fault);
    if (step.rule === "lemma" && !proved.has(step.lemma)) return fail("the lemma depends on itself");
    const { uses, cases, fresh } = effectOf(step);
    if (!uses.every((fact) => facts.has(keyOf(fact)))) return fail("it uses a fact that is not known");
    const old = step.worlds.slice(0, step.worlds.length - fresh.length);
    if (!old.every((world) => worlds.has(world))) return fail("a world is unknown");
    if (fresh.some((world, index) => worlds.has(world) || fresh.indexOf(world) < index)) {
      return fail("a world that it introduces is not new");
    }
    if (cases.length !== step.next.length) return fail(`it has ${cases.length} cases, not ${step.next.length}`);
    for (const [index, next] of step.next.entries()) {
      pending.push({ step: next, gives: cases[index], fresh, facts: facts.size, worlds: worlds.size });
    }
  }
  return { ok: true, value: steps };
}
