/** Which exercise comes next: in a course, in a run of the generator, and in practice. */
import type { Logic } from "../prover/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import type { Exercise, Kind, Topic } from "./exercise.js";
import { generate, PLANS, type Plan, planAt } from "./generate/generate.js";
import type { Wishes } from "./generate/wishes.js";
import { givesAway } from "./giveaway.js";
import { facetOf, facetsOf, isUsed, makeExercise } from "./make.js";
import { Random } from "./random.js";
import { SYLLABUS } from "./syllabus.js";

/** The syllabus from this position on, and then the generator. No formula, model or template of a used key comes again. */
export function nextExercise(seed: string, position: number, usedKeys: readonly string[]): Exercise {
  const used = new Set(usedKeys.flatMap(facetsOf));
  for (const fields of SYLLABUS.slice(position)) {
    const { exercise } = makeExercise(fields);
    if (!isUsed(exercise, used)) return exercise;
  }
  return generatedExercise(seed, position, usedKeys);
}

export function generatedExercise(seed: string, position: number, usedKeys: readonly string[]): Exercise {
  const random = new Random("exercise", seed, position);
  const used = new Set(usedKeys.flatMap(facetsOf));
  // Short separating formulas run out first. All grow alike, so that length does not give the verdict away.
  const size = 9 + random.below(5) + Math.min(2, Math.floor(position / 100));
  return generate({ plan: planAt(seed, position), size, used }, random);
}

export interface Request {
  readonly wishes?: Wishes;
  /** The course's logics. */
  readonly logics?: readonly Logic[];
  readonly seed: string;
  /** Its place in the course or the run. */
  readonly position: number;
  /** What has been set or planned, the nearest last. None comes again, and the ideas of the nearest are avoided. */
  readonly before: readonly Pick<Exercise, "key" | "idea">[];
}

/** The same request gives the same exercise. Throws an InputError if the wishes cannot be met. */
export function generateExercise({ wishes = {}, seed, position, before }: Request): Exercise {
  const random = new Random("exercise", seed, position);
  const used = new Set(before.flatMap(({ key }) => facetsOf(key)));
  const plan = wishes.kind ? random.pick(PLANS.filter(({ kind }) => kind === wishes.kind)) : planAt(seed, position);
  return generate({ plan, size: 9 + random.below(5), used }, random);
}

export interface PracticeWishes {
  readonly seed: string;
  /** To lean towards. One that is listed twice weighs twice as much. */
  readonly topics: readonly string[];
  readonly kind?: Kind;
  /** Keys. */
  readonly used: readonly string[];
  /** The course's open exercises, which practice must not give away. */
  readonly open: readonly Exercise[];
}

const LEANING_PERCENT = 75;
/** How many exercises may be passed over in search of the topic wanted. */
const PATIENCE = 12;

export function practiceExercise({ seed, topics, kind, used: keys, open }: PracticeWishes): Exercise {
  const random = new Random("practice", seed);
  const topic = topics.length > 0 && random.chance(LEANING_PERCENT) ? random.pick(topics) : undefined;
  const ofKind = PLANS.filter((plan) => kind === undefined || plan.kind === kind);
  const onTopic = ofKind.filter((plan) => teaches(plan, topic));
  const used = new Set([...keys, ...open.map(({ key }) => key)].flatMap(facetsOf));
  // Practice shows solutions, so it keeps off what the course will set.
  for (const { formula = "?", answer } of SYLLABUS)
    used.add(facetOf(parseFormula(formula.replace("?", `(${answer})`))));
  const accepts = (exercise: Exercise): boolean =>
    !givesAway(open, exercise.formula, exercise.kind === "frames" ? exercise.model : undefined);
  for (let tries = 0; ; tries++) {
    const plan = random.pick(onTopic.length > 0 ? onTopic : ofKind);
    const exercise = generate({ plan, size: 11 + random.below(3), used, accepts }, random);
    if (onTopic.length === 0 || tries === PATIENCE || exercise.topics.includes(topic ?? "")) return exercise;
  }
}

const KIND_TOPICS: Partial<Record<Kind, readonly Topic[]>> = {
  frames: ["forcing", "frame conditions"],
  derive: ["derivations"],
  hilbert: ["Hilbert proofs"],
};

/** Whether an exercise on this plan can have the topic. */
function teaches({ kind, family }: Plan, topic: string | undefined): boolean {
  return ["negation", family.topic, ...(KIND_TOPICS[kind] ?? [])].some((each) => each === topic);
}
