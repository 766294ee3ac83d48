/** What an author or a student may ask of a generated exercise, and the tasks that meet it. */

import { InputError } from "../../prover/base/errors.js";
import { type Logic, logicNamed } from "../../prover/logics/logics.js";
import { logicIn } from "../../prover/notation/logic.js";
import { listed } from "../../render/text/words.js";
import { neighbourhoodOf } from "../candidates/families.js";
import { COMPARED, HARDEST } from "../core/exercise.js";
import { asLogic, FieldError, FieldReader, notOneOf, squeezed } from "../core/fields.js";
import { FORCING, topicShown } from "../core/topics.js";
import { KINDS, kindNamed, kindOf, TOPICS } from "../kinds/catalog.js";
import type { Task } from "../kinds/recipe.js";
import { hasFormulas, isUnasked, tasksOf } from "./tasks.js";

export interface Wishes {
  readonly kind?: string;
  /** The logic that the task names; for a task that names several, one of them. */
  readonly logic?: Logic;
  readonly topic?: string;
  readonly difficulty?: number;
}

/** Wishes as they are typed. Throws a FieldError, also if no task in these logics meets them. */
export function readWishes(
  { topic, ...fields }: { readonly [Name in keyof Wishes]?: string },
  logics: readonly Logic[] = COMPARED,
): Wishes {
  const reader = new FieldReader({ ...fields, topics: topic });
  const wishes = {
    kind: reader.optional("kind", kindNamed),
    logic: reader.optional("logic", asLogic),
    topic: reader.optional("topics", (text) => topicNamed(text, logics)),
    difficulty: reader.integer("difficulty", 1, HARDEST),
  };
  tasksFor(wishes, logics);
  return wishes;
}

/** A topic may be given by the start of its name, or of a word in it. */
export function topicNamed(text: string, logics: readonly Logic[]): string {
  const wanted = squeezed(text).startsWith("truth") ? FORCING : squeezed(text);
  const like = TOPICS.filter((known) => [known, ...known.split(" ")].some((word) => squeezed(word).startsWith(wanted)));
  const logic = /[+.]\s*\S/.test(text) ? logicIn(text) : logicNamed(wanted);
  const topic = logic ?? (wanted.length > 2 && like.length === 1 ? like[0] : undefined);
  if (!topic)
    throw notOneOf(
      text,
      topicsIn(logics).map((each) => topicShown(each, logics)),
    );
  return topic;
}

/** Those on which exercises can be generated. */
export function topicsIn(logics: readonly Logic[]): string[] {
  return [...TOPICS, ...logics].filter((topic) => tasksOf(logics).some((task) => isOn(task, topic)));
}

function isOn(task: Task, topic: string): boolean {
  return topic === "negation" || task.topics.includes(topic) || names(task, topic);
}

export function isSubject(topic: string): boolean {
  return TOPICS.includes(topic);
}

function names({ named, compared }: Task, logic: string): boolean {
  return (named.length > 0 ? named : compared).some((each) => each === logic);
}

/** Throws a FieldError if there is none. */
export function tasksFor(wishes: Wishes, logics: readonly Logic[]): Task[] {
  const tasks = meeting(wishes, logics);
  if (tasks.length > 0) return tasks;
  const kinds = KINDS.filter((kind) => meeting({ ...wishes, kind }, logics).length > 0);
  const advice = kinds.length > 0 ? `The kinds that can are ${listed(kinds)}.` : "Change the topic or the logic.";
  const field = kinds.length > 0 ? "kind" : "topics";
  throw new FieldError(field, `No ${described({ ...wishes, difficulty: undefined })} can be generated. ${advice}`);
}

/** The tasks for these wishes; then, should they yield nothing, those among the logic's neighbours, and with no modality. */
export function* tasksInTurn(wishes: Wishes, logics: readonly Logic[]): Generator<Task[]> {
  yield tasksFor(wishes, logics);
  if (!wishes.logic) return;
  const near = neighbourhoodOf(wishes.logic);
  const plain: Wishes = { ...wishes, topic: wishes.topic ?? "intuitionistic" };
  for (const each of [wishes, plain]) yield meeting(each, near);
}

function meeting({ kind, logic, topic }: Wishes, logics: readonly Logic[]): Task[] {
  const among = (compared: readonly Logic[]): Task[] =>
    tasksOf(compared).filter(
      (task) =>
        (kind ? task.kind === kind : !task.recipe.onRequest || isOwnTopic(task, topic)) &&
        (!logic || names(task, logic)) &&
        (!topic || isOn(task, topic)) &&
        (!isUnasked(task) || topic === "extensions"),
    );
  const centre = logic ?? (topic && !isSubject(topic) ? logicIn(topic) : undefined);
  for (const compared of settingsFor(centre, logics)) {
    const all = among(compared);
    // What sets a logic apart is more about it than what it shares with others.
    const onTopic = all.filter(({ topics }) => topic && topics.includes(topic));
    const apart = all.filter(({ sort }) => centre && ["separating", "extension", "nowhere"].includes(sort));
    const closest = [onTopic, apart, all].find((tasks) => tasks.some(hasFormulas));
    if (closest) return closest;
  }
  return [];
}

/** Only the task's own kind has this topic, so to ask for the topic is to ask for the kind. */
function isOwnTopic({ kind }: Task, topic: string | undefined): boolean {
  const having = KINDS.filter((each) => topic && kindOf({ kind: each }).topics?.includes(topic));
  return having.length === 1 && having[0] === kind;
}

/** The logics to compare, from the likeliest: the course's, then the one that is asked for with some others. */
function* settingsFor(centre: Logic | undefined, logics: readonly Logic[]): Generator<readonly Logic[]> {
  yield logics;
  if (!centre) return;
  const pairsIn = (some: readonly Logic[]): Logic[][] =>
    some.includes(centre) ? some.flatMap((other) => (other === centre ? [] : [[centre, other]])) : [];
  yield* pairsIn(logics);
  const near = neighbourhoodOf(centre);
  yield near;
  yield* pairsIn(near);
}

function described({ kind, logic, topic, difficulty }: Wishes): string {
  return [kind, "exercise", logic && `in ${logic}`, topic && `on ${topic}`, difficulty && `of difficulty ${difficulty}`]
    .filter(Boolean)
    .join(" ");
}

/** For wishes that some task meets, though the search found nothing. */
export function unmet(
  wishes: Wishes,
  difficulties: ReadonlySet<number>,
  next = "Ask for less, or write one.",
): InputError {
  const found = listed([...difficulties].sort().map(String), "or");
  const advice = wishes.difficulty && found ? `Ask for difficulty ${found}.` : next;
  return new InputError(`No new ${described(wishes)} was found. ${advice}`);
}
