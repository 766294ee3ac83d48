/** The search for an exercise. What it gives depends on its arguments alone. Its standards fall as good formulas run out. */
import type { Formula } from "../../prover/formula.js";
import type { Exercise } from "../exercise.js";
import { ideasOf, isNarrow } from "../idea.js";
import { isUsed, makeExercise } from "../make.js";
import { Random } from "../random.js";
import { unlessRefused } from "../refusals.js";
import { type Batch, formulasOf } from "./formulas.js";
import { polishOf, toPolish } from "./polish.js";
import { isFair, RECIPES } from "./recipes.js";
import { hasFormulas, type Task } from "./tasks.js";

export interface Order {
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

const ROUNDS_A_STAGE = 15;
/** Enough to meet any wish that can be met. */
export const ENOUGH_STAGES = 24;
const LARGEST = 17;
const PICTURES = 6;

/**
 * Each stage allows one more point of compromise. A point buys a formula that is one point more awkward; it takes
 * several to repeat a recent idea, or to set another form of exercise, another sort of formula, or anything at all.
 */
const PRICES = { form: 4, sort: 7, anything: 30 };

/** By how many exercises ago the idea was last met. */
function priceOf(idea: string, ago: number): number {
  const price = ago <= 3 ? 7 : ago <= 12 ? 4 : 2;
  return isNarrow(idea) ? price + 5 : price;
}
const IDEAS_REMEMBERED = 30;

export function generate(order: Order, random: Random): Found | undefined {
  const { others, used, ideas, accepts = () => true } = order;
  const tasks = (order.tasks.some(hasFormulas) ? order.tasks : others).filter(hasFormulas);
  if (tasks.length === 0) return undefined;
  const first = random.pick(tasks);
  const isTelling = ({ sort }: Task): boolean => sort === "parting";
  const substitutes: [price: number, tasks: readonly Task[]][] = [
    [PRICES.form, others.filter(({ sort }) => sort === first.sort)],
    [PRICES.sort, others.filter((task) => isTelling(task) === isTelling(first))],
    [order.stages < PRICES.anything ? PRICES.sort : PRICES.anything, others],
  ];
  const recent = ideas.slice(-IDEAS_REMEMBERED);
  const prices = new Map(
    recent.flatMap((idea, index) => ideasOf(idea).map((each) => [each, priceOf(each, recent.length - index)] as const)),
  );
  for (let round = 0; round < order.stages * ROUNDS_A_STAGE; round++) {
    const stage = Math.floor(round / ROUNDS_A_STAGE);
    const affordable = round % 3 === 2 ? substitutes.filter(([price, some]) => price <= stage && some.length > 0) : [];
    const [paid, among] = affordable.length > 0 ? random.pick(affordable) : [0, stage === 0 ? [first] : tasks];
    const task = random.pick(among);
    const batch = batchFor(task, order.tolerance + stage - paid, stage, random);
    if (!batch) continue;
    for (const { formula, awkwardness } of formulasOf(batch, order.tolerance + stage - paid, used, random)) {
      const exercise = built(formula, task, task.kind === "frames" ? random.below(PICTURES + stage) : 0);
      if (!exercise || isUsed(exercise, used)) continue;
      const price = Math.max(0, ...ideasOf(exercise.idea).map((idea) => prices.get(idea) ?? 0));
      const total = paid + price + Math.max(0, awkwardness - order.tolerance);
      if (total <= stage && accepts(exercise)) return { exercise, task, formula, awkwardness };
    }
  }
  return undefined;
}

function batchFor({ family }: Task, tolerance: number, stage: number, random: Random): Batch | undefined {
  if (family.shapes.length === 0) return undefined;
  const shape = random.pick(family.shapes);
  const shortest = polishOf(shape).length;
  const longest = Math.min(tolerance, LARGEST + Math.min(7, Math.floor(stage / 12)));
  const size = Math.max(shortest, longest - random.below(8));
  return size > longest ? undefined : { family, shape, size, number: random.below(2 + Math.floor(stage / 4)) };
}

const made = new WeakMap<Formula, Map<string, Exercise | undefined>>();

/** A formula that is passed over comes up again and again, so each `attempt` at a task on it is made once. */
export function built(formula: Formula, task: Task, attempt: number): Exercise | undefined {
  const known = made.get(formula) ?? new Map<string, Exercise | undefined>();
  made.set(formula, known);
  const key = `${task.name} ${attempt}`;
  if (!known.has(key)) {
    const fields = RECIPES[task.form](formula, task, new Random(toPolish(formula), key));
    // A recipe proposes, and the rules of the kind may refuse.
    const exercise =
      fields && unlessRefused(() => makeExercise({ kind: task.kind, ...fields }, {}, task.compared).exercise);
    known.set(key, exercise && isFair(exercise) ? exercise : undefined);
  }
  return known.get(key);
}
