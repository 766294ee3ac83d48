/** The generated exercise that comes next, in a course or a run. */
import type { Logic } from "../../prover/logics/logics.js";
import { COMPARED, type Exercise } from "../core/exercise.js";
import { facetsOf } from "../core/key.js";
import { Random } from "../core/random.js";
import type { Task } from "../kinds/recipe.js";
import { ENOUGH_STAGES, generate, type Search } from "./generate.js";
import { tasksAt } from "./tasks.js";
import { withVariants } from "./variants.js";
import { isSubject, tasksInTurn, unmet, type Wishes } from "./wishes.js";

export interface Request {
  readonly wishes?: Wishes;
  /** The course's logics. */
  readonly logics?: readonly Logic[];
  readonly seed: string;
  /** Its place in the course or the run. */
  readonly position: number;
  /** What has been set or planned, the nearest last. None comes again, and the ideas of the nearest are avoided. */
  readonly before: readonly Pick<Exercise, "key" | "idea" | "variants">[];
  /** False where nobody is to be set a version of their own. */
  readonly varied?: boolean;
}

/** The variants of so many exercises are kept from coming again. There are too few good formulas to keep them all. */
const VARIANTS_REMEMBERED = 10;

/** The same request gives the same exercise. Throws an InputError if the wishes cannot be met. */
export function generateExercise(request: Request): Exercise {
  const { wishes = {}, logics = COMPARED, seed, position, before, varied = true } = request;
  const random = new Random("exercise", seed, position);
  const variants = before.slice(-VARIANTS_REMEMBERED).flatMap((exercise) => exercise.variants ?? []);
  const { difficulty, topic } = wishes;
  const difficulties = new Set<number>();
  const searchFor = (others: readonly Task[]): Search => ({
    tasks: tasksAt(others, seed, position),
    others,
    tolerance: difficulty ? 6 + 3 * difficulty : 11 + random.below(3),
    stages: Object.values(wishes).some(Boolean) ? ENOUGH_STAGES : Number.POSITIVE_INFINITY,
    used: new Set([...before, ...variants].flatMap(({ key }) => facetsOf(key))),
    ideas: before.map(({ idea }) => idea),
    accepts(exercise) {
      if (topic && isSubject(topic) && !exercise.topics.includes(topic)) return false;
      difficulties.add(exercise.difficulty);
      return !difficulty || exercise.difficulty === difficulty;
    },
  });
  for (const tasks of tasksInTurn(wishes, logics)) {
    if (tasks.length === 0) continue;
    const search = searchFor(tasks);
    const found = generate(search, random);
    if (found) return varied ? withVariants(found, search, random) : found.exercise;
  }
  throw unmet(wishes, difficulties);
}
