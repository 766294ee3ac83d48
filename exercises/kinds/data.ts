/** What a kind declares in its `data.ts`. The main thread reads that file, so it imports no search. */
import type { z } from "zod";
import type { Logic } from "../../prover/logics/logics.js";
import type { Exercise } from "../core/exercise.js";

export interface FieldSpec {
  readonly about: string;
  /** Its other names in a file, in lower case and without spaces. */
  readonly aliases?: readonly string[];
  /** A file may give it as a YAML list. */
  readonly list?: boolean;
  readonly choices?: readonly string[];
  /** It is an option of `/course add` too. Discord allows that command only 25. */
  readonly option?: boolean;
}

/** A command with which the answer can be built step by step. */
export interface Tutoring {
  readonly command: string;
  readonly logic: Logic;
  /** The tutor lists no fitting rules, and counts those that are misapplied. */
  readonly unaided: boolean;
  /** The formula may be invalid, and the tutor must not tell for free whether it is. */
  readonly undecided?: boolean;
}

export interface RubricLine {
  readonly points: number;
  readonly for: string;
}

export interface Letters {
  /** The atoms for which each student has letters of their own. By default, those of the formula. */
  readonly atoms?: readonly string[];
  /** Other names in the question, which no atom may be given. */
  readonly taken?: readonly string[];
  /** The question shows none of the atoms, so the student is not told of their letters. */
  readonly unseen?: boolean;
}

export interface KindData<E extends Exercise = Exercise> {
  readonly title: string;
  /** Its other names, in lower case and without spaces. */
  readonly aliases?: readonly string[];
  /** Where the answer is one of a few options there is one attempt, so that trying them in turn wins nothing. */
  readonly attempts: number;
  /** How many hints its rules give. */
  readonly hints: number;
  readonly schema: z.ZodType<E>;
  /** The author's fields that it reads, beside those that every kind has. */
  readonly fields?: Readonly<Record<string, FieldSpec>>;
  /** The topics that its exercises bring. */
  readonly topics?: readonly string[];
  /** Its rules have a generator. */
  readonly generated?: boolean;
  /** A person marks it, so answers wait, and may have files. This gives the lines to mark by. */
  rubric?(exercise: E): readonly RubricLine[];
  /** What it is worth where the plan does not say, if not the usual points. */
  points?(exercise: E): number | undefined;
  /** An ordinary answer to it is one number, or a list of them. */
  readonly takesNumbers?: "one" | "list";
  /** An answer that makes this mistake is the last, however many attempts are left. */
  readonly finalMistake?: string;
  letters?(exercise: E): Letters;
  offersBonus?(exercise: E): boolean;
  tutors?(exercise: E): readonly Tutoring[];
  /** What tells two exercises apart that have one key and yet different answers. */
  distinction?(exercise: E): string;
}
