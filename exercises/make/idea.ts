/** What an exercise turns on, read from its evidence, so that two which turn on the same are not set close together. */
import { labelledWithin } from "../../prover/argument/translate.js";
import type { Limits } from "../../prover/base/budget.js";
import { CONDITIONS } from "../../prover/logics/conditions.js";
import { guarantees, type Logic } from "../../prover/logics/logics.js";
import { parseModel } from "../../prover/notation/model.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { UNICODE } from "../../prover/notation/print.js";
import { RULE_NAMES } from "../../prover/syntax/derivation.js";
import { type Formula, subformulas } from "../../prover/syntax/formula.js";
import { proofsIn, stepsIn } from "../../prover/syntax/labelled.js";
import type { Model } from "../../prover/syntax/model.js";
import { comparedOf, type Exercise, type Kind } from "../core/exercise.js";
import { frameLikeness } from "../core/likeness/models.js";
import { evidenceFor, strongest, weakest } from "../core/prove.js";
import { unlessRefused } from "../core/refusals.js";
import { invalidIn, validIn } from "../kinds/classify/index.js";

const MOST_STEPS = 1000;
const SEPARATOR = " / ";
const CONNECTIVE_RULES = ["andL", "andR", "orL", "orR", "impL", "impR"] as const;
const MODAL_RULES = ["boxL", "boxR", "diaL", "diaR", "diaRGlobal"] as const;

/** Two exercises are alike if they share one of these. */
export function ideasOf(idea: string | undefined): string[] {
  return idea?.split(SEPARATOR) ?? [];
}

/** Two exercises that share such an idea are all but the same, while two that share another are only akin. */
export function isNarrow(idea: string): boolean {
  return /^(?:answer|task|a successor or none)\b/.test(idea);
}

export function ideaOf(exercise: Exercise, limits: Limits): string | undefined {
  const formula = parseFormula(exercise.formula);
  const logic = provingLogic(exercise);
  const isRight = exercise.kind === "flaw" && exercise.wrong.length === 0;
  const setting = logic && { kind: exercise.kind, logic, compared: comparedOf(exercise), isRight };
  const model = unlessRefused(() => modelIdea(exercise, formula, limits));
  const proof = setting ? proofIdeas(formula, setting, limits) : [];
  const isTested = (exercise.kind === "classify" || exercise.kind === "refute") && formula.modalDepth > 0;
  const outline = isTested
    ? [`outline ${modalRulesOf(formula, "R").sort().join(" ")} in ${validIn(exercise).join(" ") || "none"}`]
    : [];
  return [...outline, ...(model ? [model] : []), ...proof].join(SEPARATOR) || undefined;
}

/** The modal rules that an attempt to refute the formula starts with, however its connectives are arranged. */
function modalRulesOf(formula: Formula, side: "L" | "R"): string[] {
  if ("body" in formula) return [`${UNICODE[formula.kind]}${side}`];
  if (!("left" in formula)) return [];
  const first = formula.kind === "imp" && side === "R" ? "L" : formula.kind === "imp" ? "R" : side;
  return [...modalRulesOf(formula.left, first), ...modalRulesOf(formula.right, side)];
}

export interface Setting {
  readonly kind: Kind;
  /** Where the formula is valid. */
  readonly logic: Logic;
  readonly compared: readonly Logic[];
  /** The task is to check a proof, and the proof is right. */
  readonly isRight: boolean;
}

/** The ideas that an exercise has from its formula's proof. They are known before it is made. */
export function proofIdeas(formula: Formula, { kind, logic, compared, isRight }: Setting, limits: Limits): string[] {
  const proof = unlessRefused(() => proofOf(formula, logic, compared, limits));
  if (!proof) return [];
  const { conditions, rules, isBare } = proof;
  const by = (parts: readonly string[]): string => `by ${parts.join(" ")}`;
  const isAboutModel = kind === "refute" || kind === "saturated" || kind === "frames";
  const isTask = conditions.length > 0 && kind !== "classify" && !isAboutModel;
  // Refuting a principle is not proving it. But a bare formula is the same in every task.
  const argument = `${isAboutModel ? `${kind} on a ` : ""}proof ${by([...conditions, ...rules])}`;
  return [
    ...(isTask ? [`task ${isRight ? "right proof" : kind} ${by(conditions)}`] : []),
    isBare ? `a successor or none, ${by(conditions)}` : argument,
  ];
}

function provingLogic(exercise: Exercise): Logic | undefined {
  if (exercise.kind === "derive" || exercise.kind === "hilbert") return exercise.logic;
  if (exercise.kind === "flaw") return exercise.provedIn;
  return "validIn" in exercise ? exercise.validIn : weakest(validIn(exercise))[0];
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

/** For a task that is about a model, or a formula that has no proof to speak of. */
function modelIdea(exercise: Exercise, formula: Formula, limits: Limits): string | undefined {
  const shapeOf = (model: Model): string => frameLikeness(model).replace(/^W = \{w0(?:, w\d+)+\}; /, "");
  if (exercise.kind === "frames") {
    const { question, answer, model } = exercise;
    return question === "conditions" ? `answer ${answer}` : `${question} ${shapeOf(parseModel(model).model)}`;
  }
  if (exercise.kind === "refute" || exercise.kind === "saturated") {
    return `answer ${shapeOf(parseModel(exercise.answer).model)}`;
  }
  const [logic] = exercise.kind === "classify" && validIn(exercise).length === 0 ? strongest(invalidIn(exercise)) : [];
  const evidence = logic && evidenceFor(formula, logic, limits);
  return evidence?.verdict === "invalid" ? `countermodel ${shapeOf(evidence.countermodel.model)}` : undefined;
}
