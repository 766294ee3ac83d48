/** The two things that a student's formula may be asked to do. */
import type { Limits } from "../../../prover/base/budget.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
import type { Fault } from "../shared/faults.js";
import type { Language } from "./search.js";

export interface Aim {
  /** Follows "a formula", and tells no answer. */
  readonly brief: string;
  readonly question: QuestionPart[];
  /** What is shown under an author's prompt. */
  readonly given: QuestionPart[];
  /** Undefined if the formula does it. The feedback never shows another formula. */
  faultIn(formula: Formula, limits: Limits): Fault | undefined;
  /** Why a right formula is right. */
  reasons(formula: Formula, limits: Limits): Passage;
  /** The first hint. */
  advice(limits: Limits): Passage;
  /** A right formula in this language, if one is found. */
  search(language: Language, limits: Limits): Formula | undefined;
}
