/** Trusted: the only source of a `CheckedLabelled`. */
import type { Budget } from "../base/budget.js";
import type { Checked } from "../base/errors.js";
import { deeplyFrozen } from "../base/frozen.js";
import { Trail } from "../base/trail.js";
import type { Logic } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import { type Fact, keyOf, type LabelledProof, type LabelledStep, refutationOf, worldsOf } from "../syntax/labelled.js";
import type { Sequent } from "../syntax/sequent.js";
import { takeIn } from "./intake.js";
import { effectOf, faultInRule } from "./labelled-rules.js";
import { newSeal, type Sealed } from "./seal.js";

export interface CheckedLabelled extends Sealed {
  readonly logic: Logic;
  readonly goal: Sequent;
  readonly proof: LabelledProof;
  /** Inferences, those of a lemma counted once. */
  readonly steps: number;
}

export interface LabelledFault {
  /** None if the input is malformed. */
  readonly step?: LabelledStep;
  readonly message: string;
}

const seal = newSeal<CheckedLabelled>();

export function isCheckedLabelled(value: unknown): value is CheckedLabelled {
  return seal.isOn(value);
}

/**
 * Accepts a proof only if it assumes no more than that the goal is refuted, and every step is a rule of the logic. It
 * keeps a frozen copy.
 */
export function checkLabelled(
  labelled: LabelledProof,
  question: Formula | Sequent,
  logic: Logic,
  budget?: Budget,
): Checked<CheckedLabelled, LabelledFault> {
  const input = takeIn(logic, question, (intake) => intake.labelled(labelled));
  if (!input.ok) return { ok: false, fault: { message: input.fault } };
  const { goal, evidence } = input.value;
  const proof = evidence.proofs[evidence.proofs.length - 1];
  const fail = (step: LabelledStep, message: string): Checked<never, LabelledFault> => ({
    ok: false,
    fault: { step: evidence.steps.originalOf(step), message },
  });
  const supposed = new Set(refutationOf(goal).assumptions.map(keyOf));
  if (!proof.assumptions.every((fact) => supposed.has(keyOf(fact)))) {
    return fail(proof.first, "it assumes more than that the goal is refuted");
  }
  let steps = 0;
  for (const part of evidence.proofs) {
    const result = checkSteps(part, logic, budget);
    if (!result.ok) return fail(result.fault.step, result.fault.message);
    steps += result.value;
  }
  return { ok: true, value: seal.close({ logic, goal: deeplyFrozen(goal), proof: deeplyFrozen(proof), steps }, {}) };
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
  budget?: Budget,
): Checked<number, Required<LabelledFault>> {
  const facts = new Trail<string>();
  const worlds = new Trail<number>();
  const isKnown = (world: number): boolean => (world >= 0 && world < count) || worlds.has(world);
  const pending: Case[] = [{ step: first, gives: assumptions, fresh: [], facts: 0, worlds: 0 }];
  let steps = 0;
  for (let here = pending.pop(); here; here = pending.pop(), steps++) {
    const { step, gives } = here;
    const fail = (message: string): Checked<number, Required<LabelledFault>> => ({
      ok: false,
      fault: { step, message: `(${step.rule}) does not apply: ${message}` },
    });
    budget?.spend(2 + gives.length);
    facts.undo(here.facts);
    worlds.undo(here.worlds);
    for (const fact of gives) facts.add(keyOf(fact), true);
    for (const world of here.fresh) worlds.add(world, true);
    if (!gives.every((fact) => worldsOf(fact).every(isKnown))) return fail("a world is unknown");
    const fault = faultInRule(step, logic);
    if (fault) return fail(fault);
    const { uses, cases, fresh } = effectOf(step);
    if (!uses.every((fact) => facts.has(keyOf(fact)))) return fail("it uses a fact that is not known");
    const old = step.worlds.slice(0, step.worlds.length - fresh.length);
    if (!old.every(isKnown)) return fail("a world is unknown");
    if (fresh.some((world, index) => isKnown(world) || fresh.indexOf(world) < index)) {
      return fail("a world that it introduces is not new");
    }
    if (cases.length !== step.next.length) return fail(`it has ${cases.length} cases, not ${step.next.length}`);
    for (const [index, next] of step.next.entries()) {
      pending.push({ step: next, gives: cases[index], fresh, facts: facts.size, worlds: worlds.size });
    }
  }
  return { ok: true, value: steps };
}
