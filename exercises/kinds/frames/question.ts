import { Semantics, type WorldSet } from "../../../prover/check/semantics.js";
import { type Condition, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import { atom, type Formula, subformulas, substitute } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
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
  /** What is shown under an author's prompt, if not the question without its first part. */
  given?(scene: Scene): QuestionPart[];
  form(scene: Scene): AnswerForm;
  judge(scene: Scene, answer: string): Judgement;
  hints(scene: Scene): readonly [Passage, Passage, Passage];
  solution(scene: Scene): Passage;
}

/** A logic with FC reads ◇ at the world itself, and so it does in a picture that breaks FC. */
export function worldsForcing({ model, logic }: Pick<Scene, "model" | "logic">, formula: Formula): string[] {
  const valuation = new Map(model.valuation);
  const settled = new Map<Formula, Formula>();
  const forcing = (part: Formula): WorldSet =>
    new Semantics({ ...model, valuation }).worldsForcing(substitute(part, settled));
  for (const part of guarantees(logic, "FC") ? subformulas([formula]) : []) {
    if (part.kind !== "dia") continue;
    const [body, name] = [forcing(part.body), `◇${settled.size}`];
    valuation.set(
      name,
      model.r.flatMap(([x, y]) => (body[y] ? [x] : [])),
    );
    settled.set(part, atom(name));
  }
  const whole = forcing(formula);
  return model.worlds.filter((_, world) => whole[world]);
}

/** The name of a world that does not force the formula, if there is one. */
export function refutingWorld(scene: Scene): string | undefined {
  const forcing = worldsForcing(scene, scene.formula);
  return scene.model.worlds.find((world) => !forcing.includes(world));
}

export function modelInBrief(scene: Scene): string {
  return `a model of ${scene.model.worlds.length} worlds${refutingWorld(scene) ? ` that refutes ${show(scene.formula)}` : ""}`;
}

/** To go before a formula. */
export function failsAt(world: string, logic: Logic, what = ""): string {
  return isClassical(logic)
    ? `In this model ${what || "this formula"} is false at ${world}:`
    : `In this model ${world} does not force${what && ` ${what}:`}`;
}
