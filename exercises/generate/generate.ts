/** The search for an exercise. What it gives depends on its arguments alone. Its standards fall as good formulas run out. */
import type { Formula } from "../../prover/formula.js";
import type { Exercise } from "../exercise.js";
import { ideasOf, isNarrow } from "../idea.js";
import { isUsed, makeExercise } from "../make.js";
import { Random } from "../random.js";
import { unlessRefused } from "../refusals.js";
import { formulasOf } from "./formulas.js";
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
}

const ROUNDS_A_STAGE = 20;
/** At each stage, how many exercises must lie between two with one idea, and how much more awkward a formula may be. */
const STAGES = [
  [30, 0],
  [30, 1],
  [30, 2],
  [12, 2],
  [12, 3],
  [6, 3],
  [6, 4],
];
/** From this stage on, the first tasks are taken to be used up. */
const PATIENCE = 18;
/** Enough to meet any wish that can be met. */
export const ENOUGH_STAGES = PATIENCE + 3;
const LARGEST = 17;
const PICTURES = 6;

export function generate(order: Order, random: Random): Found | undefined {
  const { others, used, ideas, accepts = () => true } = order;
  const tasks = (order.tasks.some(hasFormulas) ? order.tasks : others).filter(hasFormulas);
  if (tasks.length === 0) return undefined;
  const first = random.pick(tasks);
  // A plain formula in another form of exercise is better than an awkward one in this form.
  const kin = [first, ...others.filter(({ sort }) => sort === first.sort)];
  const among = (count: number): string[] => ideas.slice(Math.max(0, ideas.length - count)).flatMap(ideasOf);
  const narrow = among(STAGES[0][0]).filter(isNarrow);
  for (let stage = 0; stage < order.stages; stage++) {
    const [spacing, more] = STAGES[stage] ?? [stage < 12 ? 3 : 0, stage - 2];
    const recent = new Set([...among(spacing), ...(stage < 9 ? narrow : [])]);
    const tolerance = order.tolerance + more;
    for (let round = 0; round < ROUNDS_A_STAGE; round++) {
      const wider = stage >= PATIENCE ? others : stage >= STAGES.length - 2 && round % 3 === 2 ? kin : tasks;
const task = stage === 0 ? first : random.pick(wider);
if (!hasFormulas(task)) continue;
      const shape = random.pick(task.family.shapes);
      const shortest = polishOf(shape).length;
      const longest = Math.min(tolerance, LARGEST + Math.min(7, Math.floor(stage / 12)));
      if (shortest > longest) continue;
      const size = Math.max(shortest, longest - random.below(8));
      const batch = { family: task.family, shape, size, number: random.below(2 + Math.floor(stage / 4)) };
      for (const formula of formulasOf(batch, tolerance, used, random)) {
        const exercise = built(formula, task, task.kind === "frames" ? random.below(PICTURES + stage) : 0);
        if (!exercise || isUsed(exercise, used) || ideasOf(exercise.idea).some((idea) => recent.has(idea))) continue;
        if (accepts(exercise)) return { exercise, task, formula };
      }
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
    const fields = RECIPES[task.form](formula, task, new Random(toPolish(formula), key));
    // A recipe proposes, and the rules of the kind may refuse.
    const exercise =
      fields && unlessRefused(() => makeExercise({ kind: task.kind, ...fields }, {}, task.compared).exercise);
    known.set(key, exercise && isFair(exercise) ? exercise : undefined);
  }
  return known.get(key);
}
