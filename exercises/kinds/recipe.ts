/** How a kind is generated. The generator finds formulas, and a recipe builds an exercise around one. */
import type { Logic } from "../../prover/logics/logics.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Family, Sort, Source } from "../candidates/families.js";
import type { Exercise, Fields } from "../core/exercise.js";
import type { Random } from "../core/random.js";

/** An exercise but for its formula. */
export interface Task {
  readonly name: string;
  readonly recipe: Recipe;
  readonly kind: string;
  readonly sort: Sort;
  readonly family: Family;
  readonly topics: readonly string[];
  readonly compared: readonly Logic[];
  /** The logics for its fields `logic` and `against`, as far as it has them. */
  readonly named: readonly Logic[];
}

export interface Recipe<E extends Exercise = Exercise> {
  /** It is part of the seed, so it never changes. */
  readonly name: string;
  /** How many of sixty exercises have this recipe, for each sort of formula. */
  readonly shares: Partial<Record<Sort, number>>;
  /** It is set only where its kind is asked for, or in practice once the course has set one. Seeded plans stay as they are. */
  readonly onRequest?: boolean;
  readonly topic?: string;
  /** The longest formula, in symbols. On a longer one the task is bookkeeping. */
  readonly longest: number;
  /** It needs nothing but the semantics, so it can be practised before the course has set one. */
  readonly basic?: boolean;
  /** It asks for a proof, so it is not practised in a logic that a course has only for comparison. */
  readonly needsCalculus?: boolean;
  /**
   * Where the versions of one exercise come from: other pictures for the same formula, other formulas of any family, or (by
   * default) other formulas for the same logics.
   */
  readonly varies?: "picture" | "family";
  /** Its versions may differ in difficulty, because that would otherwise tell the answer. */
  readonly anyDifficulty?: boolean;
  /** For a kind with several recipes: whether the exercise has this one. */
  has?(exercise: E): boolean;
  /** The `named` logics of each task that can be set on these formulas. */
  namings(source: Source, compared: readonly Logic[]): Logic[][];
  /** The author's fields, or undefined where the result would be dull. By default, the formula and the named logics. */
  fields?(formula: Formula, task: Task, random: Random): Fields | undefined;
  /** Some of the ideas that the exercise would have, which spares making it. */
  foreseen?(formula: Formula, task: Task): string[];
  /** Whether the exercise, once it is made, turns on something and is no chore. */
  isFair?(exercise: E): boolean;
  /** It is set only when better ones have run out. */
  isLastResort?(exercise: E): boolean;
  /** How much an answer takes. Versions differ by at most a quarter. */
  effort(exercise: E): number;
}
