import { Semantics, type WorldSet } from "../../../prover/check/semantics.js";
import { type Condition, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import { atom, type Formula, subformulas, substitute } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
import type { AnswerForm, Judgement } from "../kind.js";

export interface Givens {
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
  fault(givens: Givens): string | undefined;
  answer(givens: Givens): string;
  summary(givens: Givens): string;
  question(givens: Givens): QuestionPart[];
  /** What is shown under an author's prompt, if not the question without its first part. */
  given?(givens: Givens): QuestionPart[];
  form(givens: Givens): AnswerForm;
  judge(givens: Givens, answer: string): Judgement;
  hints(givens: Givens): readonly [Passage, Passage, Passage];
  solution(givens: Givens): Passage;
}

/** A logic with FC reads ◇ at the world itself, and so it does in a picture that breaks FC. */
export function worldsForcing({ model, logic }: Pick<Givens, "model" | "logic">, formula: Formula): string[] {
  const valuation = new Map(model.valuation);
  const evaluated = new Map<Formula, Formula>();
  const forcing = (part: Formula): WorldSet =>
    new Semantics({ ...model, valuation }).worldsForcing(substitute(part, evaluated));
  for (const part of guarantees(logic, "FC") ? subformulas([formula]) : []) {
    if (part.kind !== "dia") continue;
    const [body, name] = [forcing(part.body), `◇${evaluated.size}`];
    valuation.set(
      name,
      model.r.flatMap(([x, y]) => (body[y] ? [x] : [])),
    );
    evaluated.set(part, atom(name));
  }
  const whole = forcing(formula);
  return model.worlds.filter((_, world) => whole[world]);
}

/** The name of a world that does not force the formula, if there is one. */
export function refutingWorld(givens: Givens): string | undefined {
  const forcing = worldsForcing(givens, givens.formula);
  return givens.model.worlds.find((world) => !forcing.includes(world));
}

export function modelInBrief(givens: Givens): string {
  return `a model of ${givens.model.worlds.length} worlds${refutingWorld(givens) ? ` that refutes ${show(givens.formula)}` : ""}`;
}

/** To go before a formula. */
export function failsAt(world: string, logic: Logic, what = ""): string {
  return isClassical(logic)
    ? `In this model ${what || "this formula"} is false at ${world}:`
    : `In this model ${world} does not force${what && ` ${what}:`}`;
}
