/** Which of FC, DC and BC does this model meet? */
import { FRAMES } from "../../../prover/logics.js";
import type { Model } from "../../../prover/model.js";

import { listed } from "../../../render/words.js";
import { COMPARED } from "../../exercise.js";
import type { Passage } from "../../passage.js";
import { faultsShown, violationsOf } from "../faults.js";
import { choiceOf, readSelection, selectionText, subsetsOf } from "../selection.js";
import { type FrameQuestion, modelInBrief, refutingWorld, type Scene } from "./question.js";

export const CONFLUENCES = ["FC", "DC", "BC"] as const;

export function confluencesOf(model: Model): string[] {
  const broken = violationsOf(model, CONFLUENCES).map(({ condition }) => condition);
  return CONFLUENCES.filter((condition) => !broken.includes(condition));
}

export const conditions: FrameQuestion = {
  fault: () => undefined,

  answer: ({ model }) => selectionText(confluencesOf(model)),

  summary: (scene) => `Which of FC, DC and BC does ${modelInBrief(scene)} meet?`,

  question(scene) {
    const { model, formula } = scene;
    const world = refutingWorld(scene);
    const ask = "Which of the conditions FC, DC and BC does";
    if (!world) return [`${ask} this model meet?`, { model }];
    return [`In this model ${world} does not force`, { formula }, `${ask} the model meet?`, { model }];
  },

  form: () => ({
    wanted: "the conditions that hold, or “all” or “none”",
    example: "FC, BC",
    choices: subsetsOf(CONFLUENCES).map((chosen) => choiceOf(chosen, CONFLUENCES)),
  }),

  judge(scene, answer) {
    const normalForm = selectionText(readSelection(answer, CONFLUENCES));
    const marks = normalForm === conditions.answer(scene) ? 1 : 0;
    return { marks, normalForm, feedback: () => [`You chose: ${normalForm}.`, ...solution(scene)] };
  },

  hints: ({ model }) => [
    [
      "Each condition completes a square. Take each ≤ edge in turn, with each R edge that touches it; the missing side may be a world's ≤ to itself.",
    ],
    [
      "FC is about an R edge that leaves the bottom of a ≤ edge, DC about one that leaves its top, and BC about one that arrives at its bottom.",
      ...CONFLUENCES.map((condition) => ({ condition })),
    ],
    [`DC ${confluencesOf(model).includes("DC") ? "holds" : "fails"}.`],
  ],

  solution,
};

function solution({ model }: Scene): Passage {
  const met = confluencesOf(model);
  const logics = COMPARED.filter((logic) => FRAMES[logic].every((condition) => met.includes(condition)));
  const holding = met.length === 0 ? "none of the three" : `${listed(met)}: each such square can be completed`;
  const belongs =
    logics.length === 0
      ? "Without FC it is a model of none of FIK, IK and LIK."
      : `So it is a model of ${listed(logics)}.`;
  return [`The model meets ${holding}. ${belongs}`, ...faultsShown(model, violationsOf(model, CONFLUENCES))];
}
