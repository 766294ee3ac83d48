import type { Limits } from "../../prover/base/budget.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Exercise, Fields, Topic } from "../core/exercise.js";
import type { FieldReader } from "../core/fields.js";
import type { Passage, QuestionPart } from "../core/passage.js";
import type { Version } from "../core/version.js";

type Common = "version" | "key" | "title" | "topics" | "difficulty" | "formula" | "verdicts" | "hint" | "remark";

export interface Made<E extends Exercise> {
  /** The fields that are this kind's own, and the sample answer. */
  readonly own: E extends unknown ? Omit<E, Common> : never;
  readonly formula: Formula;
  /** What, beside the formula, makes this the exercise that it is. */
  readonly detail?: string;
  readonly topic?: Topic;
  /** What the task adds to the difficulty of its formula, from 0 to about 2. */
  readonly effort: number;
}

export interface Judgement {
  readonly marks: number;
  readonly bonus?: boolean;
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

/** All that there is to know about one kind of exercise. */
export interface Rules<E extends Exercise> {
  /** Settles an author's exercise with the prover, or throws an InputError. */
  make(fields: FieldReader, limits: Limits): Made<E>;
  /** The author's fields, where they are not just the formula and the logics. */
  fields?(exercise: E): Fields;
  /** One line, with no answer in it. */
  summary(version: Version<E>): string;
  question(version: Version<E>): QuestionPart[];
  form(version: Version<E>): AnswerForm;
  /** Throws an InputError for what cannot be marked. That costs no attempt, so it must not tell if the answer is right. */
  judge(version: Version<E>, answer: string, limits: Limits): Judgement;
  hints(version: Version<E>, limits: Limits): readonly [Passage, Passage, Passage];
  solution(version: Version<E>, limits: Limits): Passage;
}
