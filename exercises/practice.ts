/** The next exercise for a student to practise on. */
import { type Logic, requires } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import { COMPARED, comparedOf, type Exercise, type Kind, MOST_COMPARED, type Topic } from "./core/exercise.js";
import { weakest } from "./core/prove.js";
import { Random } from "./core/random.js";
import { unlessRefused } from "./core/refusals.js";
import { ENOUGH_STAGES, generate } from "./generate/generate.js";
import { FORM_TOPICS, type Form, hasFormulas, type Task, tasksAt, tasksOf } from "./generate/tasks.js";
import { tasksFor, topicNamed, topicsIn, unmet } from "./generate/wishes.js";
import { givesAway } from "./guard/giveaway.js";
import { validIn } from "./kinds/classify/index.js";
import { facetOf, facetsOf } from "./make/make.js";
import { shippedFields } from "./syllabus/syllabus.js";

export interface PracticeWishes {
  readonly seed: string;
  readonly kind?: Kind;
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
/** These need nothing but the semantics of what they are about. */
const BASIC: readonly Form[] = ["classify", "refute", "forcing"];

export function practiceExercise(wishes: PracticeWishes): Exercise {
  const { seed, kind, missed = [], used = [], ideas = [], open = [], logics = COMPARED, posted = [] } = wishes;
  const random = new Random("practice", seed);
  const topic = wishes.topic === undefined ? undefined : topicAmong(wishes.topic, logics, posted);
  const isOn = (wanted: string | undefined) => (task: Task) =>
    wanted === "negation" || task.topics.some((each) => each === wanted);
  const covered = coveredBy(posted, logics).filter((task) => !kind || task.kind === kind);
  const practised = covered.filter(
    ({ form }) => posted.length === 0 || BASIC.includes(form) || posted.some((each) => formOf(each) === form),
  );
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
        accepts: (exercise) =>
          isWanted(exercise) &&
          !givesAway(open, exercise.formula, exercise.kind === "frames" ? exercise.model : undefined),
      },
      random,
    );
    if (found) return found.exercise;
  }
  throw unmet({ kind, topic }, new Set(), "Try another kind or topic.");
}

/** The topics to offer a student: those that the course has covered come first. */
export function practiceTopics({ logics = COMPARED, posted = [] }: Pick<PracticeWishes, "logics" | "posted">): Topic[] {
  const isCovered = (topic: Topic): number => Number(posted.some(({ topics }) => topics.includes(topic)));
  return topicsIn(logics).sort((a, b) => isCovered(b) - isCovered(a));
}

/** A topic of the instructor's own stands for what the latest exercise on it is about. */
function topicAmong(text: string, logics: readonly Logic[], posted: readonly Exercise[]): Topic {
  const known = unlessRefused(() => topicNamed(text, logics));
  const example = posted.findLast(({ topics }) => topics.some((topic) => topic.toLowerCase() === text.toLowerCase()));
  if (known || !example) return topicNamed(text, logics);
  return FORM_TOPICS[formOf(example)] ?? subjectsOf(example)[0];
}

function formOf(exercise: Exercise): Form {
  return exercise.kind === "frames" ? exercise.question : exercise.kind;
}

/** The logics that its question speaks of. */
function namedIn(exercise: Exercise): readonly Logic[] {
  if ("validIn" in exercise) return [exercise.validIn, exercise.invalidIn];
  if (exercise.kind === "classify") return comparedOf(exercise);
  return exercise.kind === "flaw" ? [exercise.logic, exercise.provedIn] : [exercise.logic];
}

/** What its formula is about, whatever topics its author gave it. */
function subjectsOf(exercise: Exercise): Topic[] {
  const compared = comparedOf(exercise);
  if (parseFormula(exercise.formula).modalDepth === 0) {
    return [compared.every((logic) => requires(logic, "discrete")) ? "classical" : "intuitionistic"];
  }
  return [...weakest(validIn(exercise)), "modal basics"];
}

/** The tasks whose formulas and logics are of a sort that the class has met. */
function coveredBy(posted: readonly Exercise[], logics: readonly Logic[]): readonly Task[] {
  if (posted.length === 0) return tasksFor({}, logics);
  const modal = posted.filter(({ formula }) => parseFormula(formula).modalDepth > 0);
  const subjects = new Set(posted.flatMap(subjectsOf));
  const met = new Set<string>(modal.flatMap(namedIn));
  const own = logics.filter((logic) => met.has(logic));
  const plain: Logic[] = subjects.has("intuitionistic") ? ["IPL", "CPL"] : ["CPL"];
  // While only one of its logics has come up, a course compares it with others.
  const guests = modal.flatMap((exercise) =>
    exercise.kind === "classify" || own.length === 0 ? namedIn(exercise) : [],
  );
  const compared = modal.length === 0 ? plain : own.length > 1 ? own : [...new Set([...own, ...guests])];
  return tasksOf(compared.slice(0, MOST_COMPARED)).filter(({ form, sort, topics, named, family }) => {
    if (sort === "extension") return [...named, ...family.validIn].every((logic) => met.has(logic));
    // A logic that is there only for comparison gets no proofs, and its own fallacies are beside the point.
    const isGuest = (logic: Logic): boolean => logic !== plain[0] && !logics.includes(logic);
    if ((form === "derive" || form === "hilbert") && named.some(isGuest)) return false;
    if (sort === "nowhere" && family.invalidIn.some(isGuest)) return false;
    return sort !== "parting" || subjects.has(topics[topics.length - 1]);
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
