/** Which of the course's frame conditions does this model meet? */

import { conditionOf, NAMED_CONDITIONS } from "../../../prover/logics/conditions.js";
import { type Condition, CUBE_AXIOMS, type Logic, requires } from "../../../prover/logics/logics.js";
import type { Model } from "../../../prover/syntax/model.js";
import { capitalized, listed } from "../../../render/text/words.js";
import { isModelOf, violationsOf } from "../../core/models.js";
import type { Passage } from "../../core/passage.js";
import { conditionsNamed } from "../shared/advice.js";
import { faultsShown } from "../shared/faults.js";
import { readSelection, selectionForm, selectionMistake, selectionText } from "../shared/selection.js";
import { type FrameQuestion, failsAt, type Givens, modelInBrief, refutingWorld } from "./question.js";

export const CONFLUENCES: readonly Condition[] = ["FC", "DC", "BC"];

const TOUCHING: Readonly<Partial<Record<Condition, string>>> = {
  FC: "leaves the bottom",
  DC: "leaves the top",
  BC: "arrives at the bottom",
};

const FEWEST_ASKED = 2;

/** Those of the logics; and, if they are too few to choose among, the others of their sort. */
export function conditionsOfInterest(logics: readonly Logic[]): Condition[] {
  const isOwn = (condition: Condition): boolean => logics.some((logic) => requires(logic, condition));
  const own = NAMED_CONDITIONS.filter((condition) => condition !== "discrete" && isOwn(condition));
  if (own.length >= FEWEST_ASKED) return own;
  const isClassical = logics.every((logic) => requires(logic, "discrete"));
  const others = isClassical ? CUBE_AXIOMS.map(([, condition]) => condition) : CONFLUENCES;
  return NAMED_CONDITIONS.filter((condition) => own.includes(condition) || others.includes(condition));
}

export function conditionsMet(model: Model, among: readonly Condition[]): Condition[] {
  const broken = violationsOf(model, among).map(({ condition }) => condition);
  return among.filter((condition) => !broken.includes(condition));
}

export const conditions: FrameQuestion = {
  fault: () => undefined,

  answer: ({ model, conditions }) => selectionText(conditionsMet(model, conditions)),

  summary: (givens) => `Which of ${conditionsNamed(givens.conditions)} does ${modelInBrief(givens)} meet?`,

  question(givens) {
    const { model, formula, logic } = givens;
    const world = refutingWorld(givens);
    const ask = `Which of the conditions ${listed(givens.conditions)} does`;
    if (!world) return [`${ask} this model meet?`, { model, logic }];
    return [failsAt(world, logic), { formula }, `${ask} the model meet?`, { model, logic }];
  },

  given: ({ model, logic, conditions }) => [{ model, logic }, `The conditions are ${listed(conditions)}.`],

  form: (givens) => selectionForm("the conditions that hold", givens.conditions),

  judge(givens, answer) {
    const chosen = readSelection(answer, givens.conditions);
    const mistake = selectionMistake(chosen, conditionsMet(givens.model, givens.conditions));
    const normalForm = selectionText(chosen);
    return {
      marks: mistake ? 0 : 1,
      normalForm,
      mistake,
      feedback: (final) => [
        `You chose: ${normalForm}.`,
        ...(final || !mistake ? solution(givens) : [howToCheck(givens)]),
      ],
    };
  },

  hints(givens) {
    const { model, conditions } = givens;
    const [, told] = conditions;
    const holds = conditionsMet(model, [told]).length > 0;
    const where = areSquares(givens)
      ? conditions
          .map((condition) => `${condition} is about an R edge that ${TOUCHING[condition]} of a ≤ edge.`)
          .join(" ")
      : "Look for each of these patterns, and remember that two of its worlds may be the same one.";
    return [
      [howToCheck(givens)],
      [where, ...conditions.map((condition) => ({ condition }))],
      [`${capitalized(conditionOf(told).noun)} ${holds ? "holds" : "fails"}.`],
    ];
  },

  solution,
};

function areSquares({ conditions }: Givens): boolean {
  return conditions.every((condition) => CONFLUENCES.includes(condition));
}

function howToCheck(givens: Givens): string {
  return areSquares(givens)
    ? "Each condition completes a square. Take each ≤ edge in turn, with each R edge that touches it; the missing side may be a world's ≤ to itself."
    : "Each condition says that certain edges bring others with them. One place where they do not is enough to break it, and a loop counts as an edge.";
}

function solution({ model, logic, conditions, compared }: Givens): Passage {
  const met = conditionsMet(model, conditions);
  const logics = compared.filter((logic) => isModelOf(model, logic));
  const belongs = `So it is a model of ${logics.length > 0 ? listed(logics) : `none of ${listed(compared)}`}.`;
  return [
    `The model meets ${conditionsNamed(met) || "none of them"}. ${belongs}`,
    ...faultsShown(model, violationsOf(model, conditions), logic),
  ];
}
