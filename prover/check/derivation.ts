/** Trusted: the only source of a `CheckedDerivation`. */
import type { Budget } from "../base/budget.js";
import type { Checked } from "../base/errors.js";
import { deeplyFrozen } from "../base/frozen.js";
import { memoised } from "../base/memo.js";
import type { Logic } from "../logics/logics.js";
import { type Derivation, RULE_NAMES, type Rule } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { embeds, nestedIn, type Sequent, sequent } from "../syntax/sequent.js";
import { classroomRules, speedRules } from "./calculi.js";
import { takeIn } from "./intake.js";
import { checkLabelled } from "./labelled.js";
import { premisesOf } from "./rules.js";
import { newSeal, type Sealed } from "./seal.js";

export interface CheckedDerivation extends Sealed {
  readonly logic: Logic;
  readonly goal: Sequent;
  readonly root: Derivation;
  /** Rule applications, a shared lemma counted once. */
  readonly steps: number;
  readonly rules: ReadonlySet<Rule>;
}

export interface DerivationFault {
  readonly step: Derivation;
  /** The step's place in `stepsOf`, from 1. If the input is malformed, it is 0 and the step is the root. */
  readonly number: number;
  readonly message: string;
}

export interface DerivationCheck {
  /** Refuse the rules that exist only for speed, and labelled proofs. */
  readonly classroom?: boolean;
  readonly budget?: Budget;
}

const classroomRulesOf = memoised((logic: Logic) => new Set(classroomRules(logic)));
const allRulesOf = memoised((logic: Logic) => new Set([...classroomRules(logic), ...speedRules(logic), "labelled"]));

const seal = newSeal<CheckedDerivation, "goal" | "root" | "rules">("goal", "root", "rules");

export function isCheckedDerivation(value: unknown): value is CheckedDerivation {
  return seal.isOn(value);
}

/** Accepts a derivation only if every step is a rule of the logic and its root gives the goal. It keeps a frozen copy. */
export function checkDerivation(
  derivation: Derivation,
  question: Formula | Sequent,
  logic: Logic,
  { classroom = false, budget }: DerivationCheck = {},
): Checked<CheckedDerivation, DerivationFault> {
  const input = takeIn(logic, question, (intake) => intake.derivation(derivation));
  if (!input.ok) return { ok: false, fault: { step: derivation, number: 0, message: input.fault } };
  const { goal, evidence } = input.value;
  const steps = evidence.nodes;
  const fail = (number: number, message: string): Checked<never, DerivationFault> => ({
    ok: false,
    fault: { step: evidence.originalOf(steps[number - 1]), number, message },
  });
  const allowed = (classroom ? classroomRulesOf : allRulesOf)(logic);
  const rules = new Set<Rule>();
  for (const [index, step] of steps.entries()) {
    const { left, right } = step.conclusion;
    budget?.spend(1 + step.at.length + step.premises.length + ((left.length + right.length) >> 2));
    let message: string | undefined;
    if (!allowed.has(step.rule)) message = notARule(step.rule, logic);
    else if (step.rule === "labelled") message = faultInLabelled(step, logic, budget);
    else message = step.rule === "cut" ? faultInCut(step) : faultInStep(step, logic);
    if (message) return fail(index + 1, message);
    rules.add(step.rule);
  }
  const root = steps[steps.length - 1];
  if (!gives(root.conclusion, goal)) return fail(steps.length, "the last step does not conclude the goal");
  // A Set cannot be frozen, so each reader gets a copy.
  const readers = { goal: () => deeplyFrozen(goal), root: () => deeplyFrozen(root), rules: () => new Set(rules) };
  return { ok: true, value: seal.close({ logic, steps: steps.length }, readers) };
}

function notARule(rule: Rule, logic: Logic): string {
  const variants: Partial<Record<Rule, string>> = {
    boxR: "the local ",
    boxRGlobal: "the global ",
    diaR: "the local ",
    diaRGlobal: "the global ",
    impR: "the intuitionistic ",
    impRClassical: "the classical ",
  };
  return `${variants[rule] ?? ""}(${RULE_NAMES[rule]}) is not a rule of ${logic}`;
}

/** A theorem gives every sequent in which it embeds, at any depth. */
function gives(theorem: Sequent, wanted: Sequent): boolean {
  return embeds(theorem, wanted) || nestedIn(wanted).some((inner) => embeds(theorem, inner));
}

function faultInStep(step: Derivation, logic: Logic): string | undefined {
  const wanted = premisesOf(step.conclusion, step, logic, true);
  if (!wanted.ok) return wanted.fault;
  const name = `(${RULE_NAMES[step.rule]})`;
  if (wanted.value.length !== step.premises.length) {
    return `${name} has ${wanted.value.length} premises, not ${step.premises.length}`;
  }
  const wrong = wanted.value.findIndex((premise, index) => !gives(step.premises[index].conclusion, premise));
  return wrong < 0 ? undefined : `premise ${wrong + 1} is not what ${name} asks for`;
}

function faultInLabelled({ conclusion, proof }: Derivation, logic: Logic, budget?: Budget): string | undefined {
  if (!proof) return "(labelled) needs a labelled proof";
  const result = checkLabelled(proof, conclusion, logic, budget);
  return result.ok ? undefined : result.fault.message;
}

/**
 * A chain of cuts on the top level. Suppose that a world refutes the conclusion. Each premise in turn has one formula
 * that is not yet known to be on its side there, so that formula is on the other side. The last premise has none.
 */
function faultInCut({ conclusion, premises }: Derivation): string | undefined {
  const forced = new Set(conclusion.left);
  const refuted = new Set(conclusion.right);
  for (const [index, { conclusion: premise }] of premises.entries()) {
    if (premise.blocks.length > 0 && !embeds(sequent([], [], premise.blocks), conclusion)) {
      return `premise ${index + 1} of (cut) has a block that its conclusion lacks`;
    }
    let open = 0;
    let toRefute: Formula | undefined;
    let toForce: Formula | undefined;
    for (const formula of premise.left) if (!forced.has(formula) && ++open) toRefute = formula;
    for (const formula of premise.right) if (!refuted.has(formula) && ++open) toForce = formula;
    if (open === 0) return undefined;
    if (open > 1) return `premise ${index + 1} of (cut) has more than one cut formula`;
    if (toRefute) refuted.add(toRefute);
    if (toForce) forced.add(toForce);
  }
  return "(cut) needs a last premise that its cuts close";
}
