/** Every task that can be set in a course's logics, and how often each is. */

import type { Logic } from "../../prover/logics/logics.js";
import { isModal, sourcesOf } from "../candidates/families.js";
import { COMPARED, type Exercise } from "../core/exercise.js";
import { Random } from "../core/random.js";
import { rulesOf } from "../kinds/index.js";
import { KINDS } from "../kinds/list.js";
import type { Recipe, Task } from "../kinds/recipe.js";

const RECIPES = KINDS.flatMap((kind) => (rulesOf(kind).generator ?? []).map((recipe) => ({ kind, recipe })));

/** Undefined if none like it is ever generated. */
export function recipeOf(exercise: Exercise): Recipe | undefined {
  return rulesOf(exercise.kind).generator?.find((recipe) => recipe.has?.(exercise) ?? true);
}

const known = new Map<string, readonly Task[]>();
const MOST_KNOWN = 100;

/** Some pairs of logics differ on no formula that the generator can build. Finding that out takes a moment. */
export function hasFormulas({ family }: Task): boolean {
  return family.outlines.length > 0;
}

export function tasksOf(compared: readonly Logic[]): readonly Task[] {
  const tasks =
    known.get(compared.join()) ??
    sourcesOf(compared).flatMap((source) =>
      RECIPES.flatMap(({ kind, recipe }) =>
        recipe.namings(source, compared).map((named): Task => {
          const { sort, family } = source;
          const topics = [recipe.topic ?? [], source.topic].flat();
          const name = [recipe.name, family.name, named, compared].join(" ");
          return { name, recipe, kind, sort, family, topics, compared, named };
        }),
      ),
    );
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(compared.join(), tasks);
  return tasks;
}

/** The usual course teaches D, T and 4 too. Any other keeps to its own logics unless it asks for more. */
export function isUnasked({ sort, compared }: Task): boolean {
  return sort === "extension" && compared.join() !== COMPARED.join();
}

/**
 * The tasks for a place in a run, all of one recipe and sort. Each stretch of the run has the whole mix, with each share
 * spread evenly through it. A share that these tasks cannot fill goes to others of its recipe.
 */
export function tasksAt(tasks: readonly Task[], seed: string, position: number): readonly Task[] {
  const shares = RECIPES.flatMap(({ recipe }) => {
    const all = tasks.filter((task) => task.recipe === recipe);
    const modal = all.filter(isModal);
    return Object.entries(recipe.shares).flatMap(([sort, share]) => {
      // A course of classical modal logic takes its propositional logic for granted.
      const own = all.filter((task) => task.sort === sort && !task.topics.includes("classical"));
      const slot = [own, modal, all].find((some) => some.length > 0);
      return slot ? [{ slot, share }] : [];
    });
  });
  const length = shares.reduce((sum, { share }) => sum + share, 0);
  const random = new Random("plans", seed, Math.floor(position / length));
  const timed = shares.flatMap(({ slot, share }) => {
    const phase = random.below(100) / 100;
    return Array.from({ length: share }, (_, index) => ({ slot, time: (index + phase) / share }));
  });
  return timed.sort((a, b) => a.time - b.time)[position % length].slot;
}
