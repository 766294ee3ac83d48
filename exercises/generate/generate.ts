/** The search for an exercise. What it gives depends on its arguments alone. Its standards fall as good formulas run out. */

import { ascii } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { formulasOf } from "../candidates/formulas.js";
import { toPolish } from "../candidates/prefix-notation.js";
import type { Exercise } from "../core/exercise.js";
import { symbolCount } from "../core/formulas.js";
import { ideasOf, isNarrow } from "../core/ideas.js";
import { isUsed } from "../core/key.js";
import { Random } from "../core/random.js";
import { unlessRefused } from "../core/refusals.js";
import type { Task } from "../kinds/recipe.js";
import { makeExercise } from "../make/make.js";
import { hasFormulas } from "./tasks.js";

export interface Search {
  /** The tasks to try first, and those to fall back on. */
  readonly tasks: readonly Task[];
  readonly others: readonly Task[];
  /** How awkward a formula may be at first. */
  readonly tolerance: number;
  /** The search gives up after this many stages. */
  readonly stages: number;
  /** The facets of the keys that are not to be repeated. */
  readonly used: ReadonlySet<string>;
  /** The ideas of the exercises before, the nearest last. */
  readonly ideas: readonly (string | undefined)[];
  readonly accepts?: (exercise: Exercise) => boolean;
}

export interface Found {
  readonly exercise: Exercise;
  readonly task: Task;
  readonly formula: Formula;
  readonly awkwardness: number;
}

/** Enough to meet any wish that can be met. */
export const ENOUGH_STAGES = 16;
const PICTURES = 6;
const TASKS_A_STAGE = 3;
/** Making an exercise takes time, so at each stage only about this many formulas are tried in a task. */
const EFFORT_A_STAGE = 8;

/**
 * Each stage allows one more point of compromise. A point buys a formula that is one point more awkward; it takes
 * several to repeat a recent idea, or to use another recipe, another sort of formula, what a recipe keeps as
 * a last resort, or anything at all.
 */
const PRICES = { recipe: 4, sort: 7, lastResort: 10, anything: 30 };

/** By how many exercises ago the idea was last met. */
function priceOf(idea: string, ago: number): number {
  const price = ago <= 3 ? 7 : ago <= 12 ? 4 : 2;
  return isNarrow(idea) ? price + 5 : price;
}
const IDEAS_REMEMBERED = 30;

export function generate(search: Search, random: Random): Found | undefined {
  const { others, used, ideas, accepts = () => true } = search;
  const tasks = (search.tasks.some(hasFormulas) ? search.tasks : others).filter(hasFormulas);
  if (tasks.length === 0) return undefined;
  const first = random.pick(tasks);
  const isTelling = ({ sort }: Task): boolean => sort === "separating";
  const substitutes: [price: number, tasks: readonly Task[]][] = [
    [PRICES.recipe, others.filter(({ sort }) => sort === first.sort)],
    [PRICES.sort, others.filter((task) => isTelling(task) === isTelling(first))],
    [search.stages < PRICES.anything ? PRICES.sort : PRICES.anything, others],
  ];
  const recent = ideas.slice(-IDEAS_REMEMBERED);
  const prices = new Map(
    recent.flatMap((idea, index) => ideasOf(idea).map((each) => [each, priceOf(each, recent.length - index)] as const)),
  );

  const priceFor = (some: readonly string[]): number => Math.max(0, ...some.map((idea) => prices.get(idea) ?? 0));

  function affordableIn(task: Task, points: number): Found | undefined {
    let effort = 0;
    for (const { formula, awkwardness } of formulasOf(task.family, search.tolerance + points, used, random)) {
      const left = points - Math.max(0, awkwardness - search.tolerance);
      if (symbolCount(formula) > task.recipe.longest) continue;
      if (effort++ >= EFFORT_A_STAGE) break;
      if (priceFor(task.recipe.foreseen?.(formula, task) ?? []) > left) continue;
      const exercise = built(formula, task, task.recipe.varies === "picture" ? random.below(PICTURES) : 0);
      if (!exercise || isUsed(exercise, used) || (left < PRICES.lastResort && task.recipe.isLastResort?.(exercise)))
        continue;
      const price = priceFor(ideasOf(exercise.idea));
      if (price <= left && accepts(exercise)) return { exercise, task, formula, awkwardness };
      // The task's other formulas are likely to be too dear as well.
      if (price > left) effort += 3;
    }
    return undefined;
  }

  for (let stage = 0; stage < search.stages; stage++) {
    const own = stage === 0 ? [first] : random.shuffled(tasks).slice(0, TASKS_A_STAGE);
    const affordable = substitutes.filter(([price, some]) => price <= stage && some.length > 0);
    const tried = [
      ...own.map((task) => [0, task] as const),
      ...affordable.map(([price, some]) => [price, random.pick(some)] as const),
    ];
    for (const [paid, task] of tried) {
      const found = affordableIn(task, stage - paid);
      if (found) return found;
    }
  }
  return undefined;
}

const made = new WeakMap<Formula, Map<string, Exercise | undefined>>();

/** A formula that is passed over comes up again and again, so each `attempt` at a task on it is made once. */
export function built(formula: Formula, task: Task, attempt: number): Exercise | undefined {
  const known = made.get(formula) ?? new Map<string, Exercise | undefined>();
  made.set(formula, known);
  const key = `${task.name} ${attempt}`;
  if (!known.has(key)) {
    const { recipe, named } = task;
    const fields = recipe.fields
      ? recipe.fields(formula, task, new Random(toPolish(formula), key))
      : { formula: ascii(formula), logic: named[0], against: named[1] };
    // A recipe proposes, and the rules of the kind may refuse.
    const exercise =
      fields && unlessRefused(() => makeExercise({ kind: task.kind, ...fields }, {}, task.compared).exercise);
    known.set(key, exercise && (recipe.isFair?.(exercise) ?? true) ? exercise : undefined);
  }
  return known.get(key);
}
