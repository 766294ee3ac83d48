/**
 * What every stored exercise has: plain JSON, with formulas and models as text, already checked by the prover. Each kind
 * adds fields of its own. Courses keep exercises for good, so a field may be added but never changed; anything else needs
 * a new `version`.
 */

import { z } from "zod";
import type { Logic } from "../../prover/logics/logics.js";
import { LOGIC_NAME } from "../../prover/notation/logic-schema.js";

/** The logics that a course compares, unless its plan names others. */
export const COMPARED: readonly Logic[] = ["FIK", "IK", "LIK"];
export const MOST_COMPARED = 6;

export const HARDEST = 5;

/** No exercise has more hints than this. Each tells more than the last. */
export const HINTS = 3;

export const LOGIC = LOGIC_NAME;
export const COUNT = z.int().positive();
const VERDICTS = z.partialRecord(LOGIC, z.enum(["valid", "invalid"]));

export const EXERCISE = z.object({
  version: z.literal(1),
  kind: z.string(),
  /** Equal for two exercises that differ only in the names of atoms and worlds and the order of parts. */
  key: z.string(),
  title: z.string().optional(),
  /** What its evidence turns on. Exercises with the same idea are kept apart. */
  idea: z.string().optional(),
  /** They may hint at the answer, so they are shown only with the solution. */
  topics: z.array(z.string()),
  difficulty: COUNT.max(HARDEST),
  /** The one formula that it is about, in ASCII. Where the student supplies the formula, this is the sample answer's. */
  formula: z.string().optional(),
  /** If it was given as an argument A, B ⊨ C: how many premises are joined in the antecedent of `formula`. */
  premises: COUNT.optional(),
  /** The one logic that it is set in. */
  logic: LOGIC.optional(),
  /** The logics that it compares, where they are not the usual ones. */
  compared: z.array(LOGIC).optional(),
  /** Of its formula, in each of the logics that it compares. */
  verdicts: VERDICTS.optional(),
  /** An answer that earns full marks, as a student would type it. Empty where a person marks. */
  answer: z.string(),
  /** The author's first hint, and their remark on the solution. */
  hint: z.string().optional(),
  remark: z.string().optional(),
  /** The author's own question and model solution. */
  prompt: z.string().optional(),
  solution: z.string().optional(),
});

/** For the kinds that are about one formula. */
export const FORMULA_EXERCISE = EXERCISE.extend({ formula: z.string(), verdicts: VERDICTS });

/** Each student is set the exercise itself or one of its `variants`, which are as hard and have other answers. */
export type Exercise = z.infer<typeof EXERCISE> & { variants?: z.infer<typeof EXERCISE>[] };
export type FormulaExercise = z.infer<typeof FORMULA_EXERCISE>;

export function comparedOf({ compared }: Pick<Exercise, "compared">): readonly Logic[] {
  return compared ?? COMPARED;
}

/** The compared logics in which its formula is valid. */
export function validIn(exercise: Exercise): Logic[] {
  return comparedOf(exercise).filter((logic) => exercise.verdicts?.[logic] === "valid");
}

export function invalidIn(exercise: Exercise): Logic[] {
  return comparedOf(exercise).filter((logic) => exercise.verdicts?.[logic] === "invalid");
}

export interface Grade {
  /** From 0 to 1. */
  readonly marks: number;
  /** The answer is right, and a countermodel with the fewest worlds possible. */
  readonly bonus: boolean;
  /**
   * `unreadable`: a typo, an answer that breaks the exercise's stated rules, or one that the prover could not decide. It
   * is not stored, and uses no attempt. `waiting`: a person has yet to mark it, so `marks` says nothing.
   */
  readonly state: "unreadable" | "marked" | "waiting";
  /** The answer in the public post's atoms and a standard form, so that equal answers can be counted together. */
  readonly normalForm: string;
  /** For a wrong answer, its kind of mistake in a few words, the same for every student: "DC fails", "missed IK". */
  readonly mistake?: string;
  /** It was not marked because its reading rests on a guess. */
  readonly guessed?: boolean;
}

/** What an author says about an exercise, by the name of each field. A list or a map is held as JSON. */
export type Fields = { readonly [name: string]: string | undefined };
