/** The rules that a kind exports from its `index.ts`. */
import type { Limits } from "../../prover/base/budget.js";
import type { Logic } from "../../prover/logics/logics.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Exercise, Fields } from "../core/exercise.js";
import type { FieldReader } from "../core/fields.js";
import type { Passage, QuestionPart } from "../core/passage.js";
import type { Recipe } from "./recipe.js";
import type { Version } from "./version.js";

type Common = Exclude<keyof Exercise, "kind" | "logic" | "answer">;

export interface Made<E extends Exercise> {
  /** The fields that are this kind's own, and the sample answer. */
  readonly own: Omit<E, Common>;
  /** The one formula that it is about, if there is one. */
  readonly formula?: Formula;
  /** What, beside the formula, makes this the exercise that it is. By default, its logic. */
  readonly detail?: string;
  readonly topic?: string;
  /** What the task adds to the difficulty of its formula, from 0 to about 2. */
  readonly effort: number;
}

export interface Judgement {
  readonly marks: number;
  /** A person is to mark it, so `marks` says nothing. */
  readonly waiting?: boolean;
  readonly bonus?: boolean;
  /** The same for answers that read the same. */
  readonly normalForm: string;
  /** What sort of mistake a wrong answer makes, in a few words that do not depend on the student's version. */
  readonly mistake?: string;
  /** How the answer was read, if that rests on a guess. It must not tell whether the answer is right. */
  readonly guess?: Passage;
  /** Worked out only if it is shown. It may tell the right answer only if the attempt is the `final` one. */
  feedback(final: boolean): Passage;
}

export interface Choice {
  readonly label: string;
  readonly value: string;
}

export interface AnswerForm {
  /** What a student types, as in "Answer with …". */
  readonly wanted: string;
  /** Shows the syntax. It is no answer and tells nothing about one, so a choice among a few has none. */
  readonly example?: string;
  readonly multiline?: boolean;
  /** Every possible answer, where there are few. */
  readonly choices?: readonly Choice[];
  /** The answer is any number of the choices. */
  readonly multiple?: boolean;
}

/** What nobody may ask the prover about while the exercise is open, in the public post's atoms. */
export interface Secrets {
  /** Their verdicts or evidence would reveal the answer. */
  readonly formulas?: readonly Formula[];
  /** Any formula of at most `size` symbols that has this part is an attempt at the exercise. */
  readonly attempts?: { readonly part: Formula; readonly size: number };
  /** Asking whether something is equivalent to one of these is an attempt at the exercise. */
  readonly equivalents?: readonly Formula[];
  /**
   * So is any equivalence in just these atoms. This guards a hidden formula without looking at it: to decline only the
   * right guess would tell the student that it is right.
   */
  readonly equivalencesIn?: readonly string[];
  /**
   * Checking a model with this frame would reveal the answer. With `orOneMoreEdge` it also would if it had one more R
   * edge, and with `onlyWithFormula` only if a formula is checked in it.
   */
  readonly frame?: { readonly model: Model; readonly orOneMoreEdge?: boolean; readonly onlyWithFormula?: boolean };
}

export interface Rules<E extends Exercise = Exercise> {
  /** Checks an author's exercise with the prover and works out its answer, or throws an InputError. */
  make(fields: FieldReader, limits: Limits): Made<E>;
  /** The author's fields, where they are not just the formula and the logic. */
  fields?(exercise: E): Fields;
  /** The logics that its question speaks of, that of its proof first. By default its one logic, or the compared ones. */
  logics?(exercise: E): readonly Logic[];
  /** What it turns on. The generator keeps exercises that share an idea apart. */
  ideas?(exercise: E, limits: Limits): string[];
  /** By default, its formula. */
  secrets?(exercise: E): Secrets;
  /** One line, with no answer in it. */
  summary(version: Version<E>): string;
  question(version: Version<E>): QuestionPart[];
  /** What is shown under an author's prompt. By default, all of the question but its first part. */
  given?(version: Version<E>): QuestionPart[];
  form(version: Version<E>): AnswerForm;
  /** Throws an InputError for what cannot be marked. That costs no attempt, so it must not tell if the answer is right. */
  judge(version: Version<E>, answer: string, limits: Limits): Judgement;
  /** As many as its data says, each telling more than the last. */
  hints?(version: Version<E>, limits: Limits): readonly Passage[];
  /** The author's own solution and remark are added to this. */
  solution(version: Version<E>, limits: Limits): Passage;
  /** The ways in which its exercises are generated. */
  readonly generator?: readonly Recipe<E>[];
}
