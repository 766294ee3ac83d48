/** The next exercise for a student to practise on. */

import { type Logic, requires } from "../prover/logics/logics.js";
import { showModel } from "../prover/notation/model.js";
import { parseFormula } from "../prover/notation/parse.js";
import { COMPARED, comparedOf, type Exercise, MOST_COMPARED, validIn } from "./core/exercise.js";
import { facetOf, facetsOf } from "./core/key.js";
import { weakest } from "./core/prove.js";
import { Random } from "./core/random.js";
import { unlessRefused } from "./core/refusals.js";
import { topicShown } from "./core/topics.js";
import { ENOUGH_STAGES, generate } from "./generate/generate.js";
import { hasFormulas, recipeOf, tasksAt, tasksOf } from "./generate/tasks.js";
import { tasksFor, topicNamed, topicsIn, unmet } from "./generate/wishes.js";
import { givesAway } from "./guard/giveaway.js";
import { logicsOf, rulesOf, secretsOf } from "./kinds/index.js";
import type { Task } from "./kinds/recipe.js";
import { shippedFields } from "./syllabus/syllabus.js";

export interface PracticeWishes {
  readonly seed: string;
  readonly kind?: string;
  /** As the student typed it. It need not have been covered. */
  readonly topic?: string;
  /** To lean towards. One that is listed twice weighs twice as much. */
  readonly missed?: readonly string[];
  /** The keys of the student's earlier practice and of what the course will set, and the ideas of the former. */
  readonly used?: readonly string[];
  readonly ideas?: readonly string[];
  /** The exercises that are open to the student, which practice must not give away. */
  readonly open?: readonly Exercise[];
  readonly logics?: readonly Logic[];
  /** What the course has set so far. Practice keeps to that, if there is any. */
  readonly posted?: readonly Exercise[];
}

const LEANING_PERCENT = 75;

export function practiceExercise(wishes: PracticeWishes): Exercise {
  const { seed, kind, missed = [], used = [], ideas = [], open = [], logics = COMPARED, posted = [] } = wishes;
  const random = new Random("practice", seed);
  const topic = wishes.topic === undefined ? undefined : topicAmong(wishes.topic, logics, posted);
  const isOn = (wanted: string | undefined) => (task: Task) =>
    wanted === "negation" || task.topics.some((each) => each === wanted);
  const met = new Set(posted.map(recipeOf));
  const covered = coveredBy(posted, logics).filter((task) =>
    kind ? task.kind === kind : !task.recipe.onRequest || met.has(task.recipe),
  );
  const practised = covered.filter(({ recipe }) => posted.length === 0 || recipe.basic || met.has(recipe));
  // What the student asks for by name is set even if the course has not come to it.
  const others =
    [practised, covered]
      .map((tasks) => (topic ? tasks.filter(isOn(topic)) : tasks))
      .find((tasks) => tasks.some(hasFormulas)) ?? tasksFor({ kind, topic }, logics);
  const leaning = !topic && missed.length > 0 && random.chance(LEANING_PERCENT) ? random.pick(missed) : undefined;
  const reserved = new Set([...used, ...open.map(({ key }) => key)].flatMap(facetsOf));
  for (const facet of shippedFacets()) reserved.add(facet);
  for (const wanted of new Set([leaning ?? topic, topic])) {
    const tasks = wanted === topic ? others : others.filter(isOn(wanted));
    if (!tasks.some(hasFormulas)) continue;
    const isWanted = (exercise: Exercise): boolean => wanted !== "negation" || exercise.topics.includes(wanted);
    const found = generate(
      {
        tasks: tasksAt(tasks, seed, random.below(60)),
        others: tasks,
        tolerance: 11 + random.below(3),
        stages: ENOUGH_STAGES,
        used: reserved,
        ideas,
        accepts: (exercise) => isWanted(exercise) && !reveals(exercise, open),
      },
      random,
    );
    if (found) return found.exercise;
  }
  throw unmet({ kind, topic }, new Set(), "Try another kind or topic.");
}

/** The topics to offer a student: those that the course has covered come first. */
export function practiceTopics({
  logics = COMPARED,
  posted = [],
}: Pick<PracticeWishes, "logics" | "posted">): string[] {
  const isCovered = (topic: string): number => Number(posted.some(({ topics }) => topics.includes(topic)));
  return topicsIn(logics)
    .sort((a, b) => isCovered(b) - isCovered(a))
    .map((topic) => topicShown(topic, logics));
}

/** A topic of the instructor's own stands for what the latest exercise on it is about. */
function topicAmong(text: string, logics: readonly Logic[], posted: readonly Exercise[]): string {
  const known = unlessRefused(() => topicNamed(text, logics));
  const example = posted.findLast(({ topics }) => topics.some((topic) => topic.toLowerCase() === text.toLowerCase()));
  if (known || !example) return topicNamed(text, logics);
  return recipeOf(example)?.topic ?? subjectsOf(example)[0];
}

/** Whether its solution would tell something about an open exercise. */
function reveals(exercise: Exercise, open: readonly Exercise[]): boolean {
  const { frame } = secretsOf(exercise);
  return givesAway(open, exercise.formula ?? "", frame && showModel(frame.model));
}

/** It names no logic of its own. */
function comparesAll(exercise: Exercise): boolean {
  return !exercise.logic && !rulesOf(exercise.kind).logics;
}

function isModal({ formula }: Exercise): boolean {
  return formula === undefined || parseFormula(formula).modalDepth > 0;
}

/** What its formula is about, whatever topics its author gave it. */
function subjectsOf(exercise: Exercise): string[] {
  const compared = comparedOf(exercise);
  if (!isModal(exercise)) {
    return [compared.every((logic) => requires(logic, "discrete")) ? "classical" : "intuitionistic"];
  }
  return [...weakest(validIn(exercise)), "modal basics"];
}

/** The tasks whose formulas and logics are of a sort that the class has met. */
function coveredBy(posted: readonly Exercise[], logics: readonly Logic[]): readonly Task[] {
  if (posted.length === 0) return tasksFor({}, logics);
  const modal = posted.filter(isModal);
  const subjects = new Set(posted.flatMap(subjectsOf));
  const met = new Set<string>(modal.flatMap(logicsOf));
  const own = logics.filter((logic) => met.has(logic));
  const plain: Logic[] = subjects.has("intuitionistic") ? ["IPL", "CPL"] : ["CPL"];
  // While only one of its logics has come up, a course compares it with others.
  const guests = modal.flatMap((exercise) => (comparesAll(exercise) || own.length === 0 ? logicsOf(exercise) : []));
  const compared = modal.length === 0 ? plain : own.length > 1 ? own : [...new Set([...own, ...guests])];
  return tasksOf(compared.slice(0, MOST_COMPARED)).filter(({ recipe, sort, topics, named, family }) => {
    if (sort === "extension") return [...named, ...family.validIn].every((logic) => met.has(logic));
    // A logic that is there only for comparison gets no proofs, and its own fallacies are beside the point.
    const isGuest = (logic: Logic): boolean => logic !== plain[0] && !logics.includes(logic);
    if (recipe.needsCalculus && named.some(isGuest)) return false;
    if (sort === "nowhere" && family.invalidIn.some(isGuest)) return false;
    return sort !== "separating" || subjects.has(topics[topics.length - 1]);
  });
}

let shipped: readonly string[] | undefined;

/** Practice shows solutions, so it keeps off what the shipped plans will set. */
function shippedFacets(): readonly string[] {
  shipped ??= shippedFields().flatMap(({ formula, answer }) => {
    const text = (formula ?? (answer && "?"))?.replace("?", `(${answer})`);
    const parsed = text ? unlessRefused(() => parseFormula(text)) : undefined;
    return parsed ? [facetOf(parsed)] : [];
  });
  return shipped;
}
