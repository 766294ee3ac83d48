import { Semantics } from "../../../prover/check/semantics.js";
import type { Formula } from "../../../prover/formula.js";
import type { Condition, Logic } from "../../../prover/logics.js";
import type { Model } from "../../../prover/model.js";
import { show } from "../../../prover/notation/print.js";
import type { Passage, QuestionPart } from "../../passage.js";
import type { AnswerForm, Judgement } from "../kind.js";

export interface Scene {
  readonly model: Model;
  /** ⊤ where the question is about the frame and its author gave no formula. */
  readonly formula: Formula;
  readonly logic: Logic;
  readonly compared: readonly Logic[];
  /** Those that a question on conditions asks about. */
  readonly conditions: readonly Condition[];
}

/** Like `Rules`, for one sort of question on a model. */
export interface FrameQuestion {
  /** Why this question cannot be asked of this model, with a next step. */
  fault(scene: Scene): string | undefined;
  answer(scene: Scene): string;
  summary(scene: Scene): string;
  question(scene: Scene): QuestionPart[];
  form(scene: Scene): AnswerForm;
  judge(scene: Scene, answer: string): Judgement;
  hints(scene: Scene): readonly [Passage, Passage, Passage];
  solution(scene: Scene): Passage;
}

export function worldsForcing(model: Model, formula: Formula): string[] {
  const forcing = new Semantics(model).worldsForcing(formula);
  return model.worlds.filter((_, world) => forcing[world]);
}

/** The name of a world that does not force the formula, if there is one. */
export function refutingWorld({ model, formula }: Scene): string | undefined {
  const forcing = worldsForcing(model, formula);
  return model.worlds.find((world) => !forcing.includes(world));
}

export function modelInBrief(scene: Scene): string {
  return `a model of ${scene.model.worlds.length} worlds${refutingWorld(scene) ? ` that refutes ${show(scene.formula)}` : ""}`;
}
