/** The exercises that a plan's items stand for. */
import type { Exercise } from "../core/exercise.js";
import { facetsOf, isUsed } from "../core/key.js";
import { unlessRefused } from "../core/refusals.js";
import { generateExercise } from "../generate/sequence.js";
import { readWishes } from "../generate/wishes.js";
import { shippedExercise } from "../syllabus/syllabus.js";
import { type Entry, type Item, type Plan, queueOf, type Situation } from "./plan.js";

export function itemExercise(item: Item): Exercise {
  return item.source === "syllabus" ? shippedExercise(item.name, item.number) : item.exercise;
}

export function exercisesIn(entries: readonly Entry[]): Exercise[] {
  return entries.flatMap(({ items }) => items.map(itemExercise));
}

/** The plan without the shipped exercises at its head whose formula, model or template the class has had. */
export function passedOver({ plan, set }: Situation): Plan {
  if (queueOf(plan).length > 0) return plan;
  const used = new Set(set.flatMap(({ exercise, voided }) => (voided ? [] : facetsOf(exercise.key))));
  const fresh = plan.waiting.findIndex(({ items }) => !isUsed(itemExercise(items[0]), used));
  return { ...plan, waiting: fresh < 0 ? [] : plan.waiting.slice(fresh) };
}

/** An exercise unlike all that is set, skipped or `planned`. Throws an InputError if the wishes cannot be met. */
export function generatedFor(
  { plan, logics, seed, set }: Situation,
  wishes?: Readonly<Record<string, string>>,
  planned: readonly Exercise[] = [],
): Exercise {
  const before = [...plan.skipped.map((key) => ({ key })), ...set.map(({ exercise }) => exercise), ...planned];
  return generateExercise({
    wishes: wishes && readWishes(wishes, logics),
    logics,
    seed,
    position: before.length,
    before,
  });
}

/** The plan with other exercises for the generated items that are skipped, where others can be found. */
export function generatedAgain(situation: Situation): Plan {
  const { plan } = situation;
  const planned = exercisesIn(plan.waiting);
  const again = (item: Item): Item => {
    if (item.source !== "generate" || !plan.skipped.includes(item.exercise.key)) return item;
    const exercise = unlessRefused(() => generatedFor(situation, item.wishes, planned)) ?? item.exercise;
    planned.push(exercise);
    return { ...item, exercise };
  };
  return { ...plan, waiting: plan.waiting.map((entry) => ({ ...entry, items: entry.items.map(again) })) };
}
