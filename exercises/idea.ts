/** What an exercise turns on, read from its evidence, so that two which turn on the same are not set close together. */
import { labelledWithin } from "../prover/argument/translate.js";
import type { Limits } from "../prover/budget.js";
import { CONDITIONS } from "../prover/conditions.js";
import { RULE_NAMES } from "../prover/derivation.js";
import { type Formula, subformulas } from "../prover/formula.js";
import { proofsIn, stepsIn } from "../prover/labelled.js";
import { guarantees, type Logic } from "../prover/logics.js";
import type { Model } from "../prover/model.js";
import { parseModel } from "../prover/notation/model.js";
import { parseFormula } from "../prover/notation/parse.js";
import { comparedOf, type Exercise } from "./exercise.js";
import { invalidIn, validIn } from "./kinds/classify.js";
import { frameLikeness } from "./likeness/models.js";
import { unlessRefused } from "./refusals.js";
import { evidenceFor, strongest, weakest } from "./settle.js";

const MOST_STEPS = 1000;
const SEPARATOR = " / ";
const CONNECTIVE_RULES = ["andL", "andR", "orL", "orR", "impL", "impR"] as const;
const MODAL_RULES = ["boxL", "boxR", "diaL", "diaR", "diaRGlobal"] as const;

/** Two exercises are alike if they share one of these. */
export function ideasOf(idea: string | undefined): string[] {
  return idea?.split(SEPARATOR) ?? [];
}

const BARE = "a successor or none, by ";

const ANSWER = "answer ";

/** The formula only asks whether there is a successor, as □p ⊃ ◇p ∨ □⊥ does. There are many such, and all are alike. */
function isBare(idea: string): boolean {
  return idea.startsWith(BARE);
}

/** Two exercises with such an idea are all but the same, while two with another are only akin. */
export function isNarrow(idea: string): boolean {
  return isBare(idea) || idea.startsWith(ANSWER);
}

export function ideaOf(exercise: Exercise, limits: Limits): string | undefined {
  const formula = parseFormula(exercise.formula);
  const logic = provingLogic(exercise);
  const proof = logic && unlessRefused(() => proofIdea(formula, logic, comparedOf(exercise), limits));
  const own = unlessRefused(() => modelIdea(exercise, formula, limits));
  // Refuting a principle is not proving it. But a bare formula is the same in every task.
  const ideas = [own, proof && (own === undefined || isBare(proof) ? proof : `${exercise.kind} on ${proof}`)];
  return ideas.filter(Boolean).join(SEPARATOR) || undefined;
}

function provingLogic(exercise: Exercise): Logic | undefined {
  if (exercise.kind === "derive" || exercise.kind === "hilbert") return exercise.logic;
  if (exercise.kind === "flaw") return exercise.provedIn;
  return "validIn" in exercise ? exercise.validIn : weakest(validIn(exercise))[0];
}

/**
 * The conditions that the proof uses, and the rules that it applies under a modality. What it does outside them only
 * unpacks the formula, and counts just where there is nothing else to go by.
 */
function proofIdea(formula: Formula, logic: Logic, compared: readonly Logic[], limits: Limits): string | undefined {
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
  if (conditions.length > 0 && inner.length === 0 && isAboutConstants) return `${BARE}${conditions.join(" ")}`;
  const modal = conditions.length > 0 && inner.length > 0 ? [] : applied(MODAL_RULES);
  const depth = formula.modalDepth > 1 ? ["nested"] : [];
  return `proof by ${[...conditions, ...modal, ...inner, ...depth].join(" ")}`;
}

/** For a task that is about a model, or a formula that has no proof to speak of. */
function modelIdea(exercise: Exercise, formula: Formula, limits: Limits): string | undefined {
  const shapeOf = (model: Model): string => frameLikeness(model).replace(/^W = \{w0(?:, w\d+)+\}; /, "");
  if (exercise.kind === "frames") {
    const { question, answer, model } = exercise;
    return `${question} ${question === "conditions" ? answer : shapeOf(parseModel(model).model)}`;
  }
  if (exercise.kind === "refute" || exercise.kind === "saturated") {
    return `${ANSWER}${shapeOf(parseModel(exercise.answer).model)}`;
  }
  const [logic] = exercise.kind === "classify" && validIn(exercise).length === 0 ? strongest(invalidIn(exercise)) : [];
  const evidence = logic && evidenceFor(formula, logic, limits);
  return evidence?.verdict === "invalid" ? `countermodel ${shapeOf(evidence.countermodel.model)}` : undefined;
}
