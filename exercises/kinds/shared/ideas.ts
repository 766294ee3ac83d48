/** What an exercise turns on, read from its evidence, so that two which turn on the same are not set close together. */
import { labelledWithin } from "../../../prover/argument/translate.js";
import type { Limits } from "../../../prover/base/budget.js";
import { CONDITIONS } from "../../../prover/logics/conditions.js";
import { guarantees, type Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { UNICODE } from "../../../prover/notation/print.js";
import { RULE_NAMES } from "../../../prover/syntax/derivation.js";
import { type Formula, subformulas } from "../../../prover/syntax/formula.js";
import { proofsIn, stepsIn } from "../../../prover/syntax/labelled.js";
import type { Model } from "../../../prover/syntax/model.js";
import { comparedOf, type FormulaExercise, validIn } from "../../core/exercise.js";
import { canonicalFrame } from "../../core/matching/models.js";
import { evidenceFor, weakest } from "../../core/prove.js";
import { unlessRefused } from "../../core/refusals.js";
import type { Task } from "../recipe.js";

const MOST_STEPS = 1000;
const CONNECTIVE_RULES = ["andL", "andR", "orL", "orR", "impL", "impR"] as const;
const MODAL_RULES = ["boxL", "boxR", "diaL", "diaR", "diaRGlobal"] as const;

/** The modal rules that a refutation starts with, and where it fails. Nothing for a formula with no modality. */
export function outlineIdeas(exercise: FormulaExercise): string[] {
  const formula = parseFormula(exercise.formula);
  if (formula.modalDepth === 0) return [];
  return [`outline ${modalRulesOf(formula, "R").sort().join(" ")} in ${validIn(exercise).join(" ") || "none"}`];
}

/** The modal rules that an attempt to refute the formula starts with, however its connectives are arranged. */
function modalRulesOf(formula: Formula, side: "L" | "R"): string[] {
  if ("body" in formula) return [`${UNICODE[formula.kind]}${side}`];
  if (!("left" in formula)) return [];
  const first = formula.kind === "imp" && side === "R" ? "L" : formula.kind === "imp" ? "R" : side;
  return [...modalRulesOf(formula.left, first), ...modalRulesOf(formula.right, side)];
}

/** What a task does with its formula's proof, if more than to ask for a verdict. The names tell such tasks apart. */
export interface Role {
  /** The student works with the proof. */
  readonly proving?: string;
  /** The student works with a model, in a logic where the proof fails. */
  readonly refuting?: string;
}

/** The ideas that an exercise has from its formula's proof: in this logic, or else the weakest compared one that has one. */
export function proofIdeas(exercise: FormulaExercise, role: Role, limits: Limits, logic?: Logic): string[] {
  const proving = logic ?? weakest(validIn(exercise))[0];
  return proving ? ideasOfProof(parseFormula(exercise.formula), role, proving, comparedOf(exercise), limits) : [];
}

/** The same, before the exercise is made. A task that works with the proof names its logic first. */
export function foreseenIdeas(formula: Formula, { sort, family, named, compared }: Task, role: Role): string[] {
  const logic = role.proving ? named[0] : sort === "separating" && compared.find((each) => each === family.validIn[0]);
  return logic ? ideasOfProof(formula, role, logic, compared, {}) : [];
}

function ideasOfProof(
  formula: Formula,
  { proving, refuting }: Role,
  logic: Logic,
  compared: readonly Logic[],
  limits: Limits,
): string[] {
  const proof = unlessRefused(() => proofOf(formula, logic, compared, limits));
  if (!proof) return [];
  const { conditions, rules, isBare } = proof;
  const by = (parts: readonly string[]): string => `by ${parts.join(" ")}`;
  // Refuting a principle is not proving it. But a bare formula is the same in every task.
  const argument = `${refuting ? `${refuting} on a ` : ""}proof ${by([...conditions, ...rules])}`;
  return [
    ...(proving && conditions.length > 0 ? [`task ${proving} ${by(conditions)}`] : []),
    isBare ? `a successor or none, ${by(conditions)}` : argument,
  ];
}

interface Argument {
  /** Those that it uses; only those on which the compared logics differ, if it uses any such. */
  readonly conditions: readonly string[];
  /** Those that it applies under a modality. The others only unpack the formula, and count just where there are none. */
  readonly rules: readonly string[];
  /** It only asks whether there is a successor, as that of □p ⊃ ◇p ∨ □⊥ does. Many formulas do, and all are alike. */
  readonly isBare: boolean;
}

const known = new WeakMap<Formula, Map<string, Argument | undefined>>();

/** The generator tries a formula in many tasks. */
function proofOf(formula: Formula, logic: Logic, compared: readonly Logic[], limits: Limits): Argument | undefined {
  const [all, key] = [known.get(formula) ?? new Map<string, Argument | undefined>(), `${logic} ${compared}`];
  if (!all.has(key)) known.set(formula, all.set(key, argumentFor(formula, logic, compared, limits)));
  return all.get(key);
}

function argumentFor(formula: Formula, logic: Logic, compared: readonly Logic[], limits: Limits): Argument | undefined {
  const evidence = evidenceFor(formula, logic, limits);
  const labelled = evidence.verdict === "valid" && labelledWithin(evidence.derivation, MOST_STEPS);
  if (!labelled) return undefined;
  const steps = proofsIn(labelled.proof).flatMap(stepsIn);
  const used = CONDITIONS.filter((name) => steps.some((step) => step.rule === "frame" && step.condition === name));
  const telling = used.filter((name) => !compared.every((other) => guarantees(other, name)));
  const conditions = (telling.length > 0 ? telling : used).filter((name) => name !== "discrete");
  const bodies = subformulas([formula]).flatMap((part) => ("body" in part ? [part.body] : []));
  const inside = subformulas(bodies.length > 0 ? bodies : [formula]);
  const applied = (rules: readonly (keyof typeof RULE_NAMES)[], among?: readonly Formula[]): string[] =>
    rules
      .filter((rule) =>
        steps.some((step) => step.rule === rule && "formula" in step && (!among || among.includes(step.formula))),
      )
      .map((rule) => RULE_NAMES[rule]);
  const inner = applied(CONNECTIVE_RULES, inside);
  const isAboutConstants = bodies.some(({ kind }) => kind === "top" || kind === "bot");
  const modal = conditions.length > 0 && inner.length > 0 ? [] : applied(MODAL_RULES);
  const depth = formula.modalDepth > 1 ? ["nested"] : [];
  const isBare = conditions.length > 0 && inner.length === 0 && isAboutConstants;
  return { conditions, rules: [...modal, ...inner, ...depth], isBare };
}

/** A model's frame, whatever its worlds are called. */
export function frameIdea(model: Model): string {
  return canonicalFrame(model).replace(/^W = \{w0(?:, w\d+)+\}; /, "");
}
