/** A course's plan as it is stored: what has been posted, and what waits. A field that is added later needs a default. */
import { z } from "zod";
import type { Logic } from "../../prover/logics/logics.js";

import type { Exercise } from "../core/exercise.js";
import { type Assignment, DEADLINE, LATE_POLICY, type Settings, type Stakes, stakesOf } from "../course/course.js";
import { keyOf, letterOf } from "../course/numbers.js";
import { kindOf, storedExercise } from "../kinds/catalog.js";

import { SHIPPED, SHIPPED_NAMES, type Shipped } from "../syllabus/shipped.js";

export const PLAN_LIMITS = {
  points: 1000,
  attempts: 20,
  sheet: 20,
  waiting: 1000,
  title: 80,
  graceDays: 7,
  lateDays: 60,
} as const;

const stakes = z.object({ points: z.int().optional(), attempts: z.int().optional(), hintCost: z.int().optional() });
const provisions = stakes.extend({
  deadline: DEADLINE.optional(),
  graceMinutes: z.int().optional(),
  late: LATE_POLICY.optional(),
});
const exercise = z.unknown().transform(storedExercise);
const texts = z.record(z.string(), z.string());

/** What the author said of an exercise with parts as a whole. `id` tells it from the others of its entry. */
const whole = stakes.extend({ id: z.int(), fields: texts });

/** An exercise, or one part of an exercise. */
const item = z.discriminatedUnion("source", [
  /** `fields` are the author's own words, where they are known. A part has a `whole`. */
  stakes.extend({ source: z.literal("own"), exercise, fields: texts.optional(), whole: whole.optional() }),
  stakes.extend({ source: z.literal("syllabus"), name: z.enum(SHIPPED_NAMES), number: z.int() }),
  /** It is generated when it enters the plan, so that a preview and a worksheet show what will be posted. */
  stakes.extend({ source: z.literal("generate"), exercise, wishes: texts }),
]);

const entry = provisions.extend({ date: z.string().optional(), title: z.string().optional(), items: z.array(item) });

export const PLAN = z.object({
  /** For the entries that do not say. */
  defaults: provisions,
  /**
   * `number` is that of the first exercise, and the others follow. A `retired` entry belongs to a plan that the course
   * has given up, so a new term leaves it out.
   */
  posted: z.array(entry.extend({ number: z.int(), retired: z.boolean().optional() })),
  waiting: z.array(entry),
  /** The keys of skipped exercises, which the generator does not offer again. */
  skipped: z.array(z.string()),
  /** What happens on posting days once nothing waits. */
  afterwards: z.enum(["generate", "stop"]),
  /** Its own names for logics. Only the fields that their authors wrote still hold them. */
  definitions: texts.optional(),
  /** The stored version of the plan from before the last change that an instructor made. */
  previous: z.int().optional(),
});

export type Plan = z.infer<typeof PLAN>;
export type Provisions = z.infer<typeof provisions>;
export type Item = z.infer<typeof item>;
export type OwnItem = Extract<Item, { source: "own" }>;
/** Exercises that are posted together. */
export type Entry = z.infer<typeof entry>;

export type Whole = z.infer<typeof whole>;

/** A plan with the settings that its file holds. Those that are left out are the usual ones. */
export interface PlanVersion extends Partial<Pick<Settings, "notation" | "systems">> {
  readonly plan: Plan;
  readonly logics: readonly Logic[];
}

/** A plan with what a job must know of its course. */
export interface Situation extends PlanVersion {
  readonly seed: string;
  readonly set: readonly Pick<Assignment, "number" | "exercise" | "voided">[];
}

export function shippedEntries(name: Shipped): Entry[] {
  return Array.from({ length: SHIPPED[name].length }, (_, index) => ({
    items: [{ source: "syllabus", name, number: index + 1 }],
  }));
}

/** The plan of a course whose instructors have chosen none. */
export function firstPlan(): Plan {
  return { defaults: {}, posted: [], waiting: shippedEntries("syllabus"), skipped: [], afterwards: "generate" };
}

/** Whether this is one exercise of a shipped plan, as that plan has it. */
export function isShipped({ date, title, deadline, graceMinutes, late, items, ...said }: Entry): boolean {
  const marking = [said, ...items].flatMap(({ points, attempts, hintCost }) => [points, attempts, hintCost]);
  const isPlain = [date, title, deadline, graceMinutes, late, ...marking].every((value) => value === undefined);
  return isPlain && items.length === 1 && items[0].source === "syllabus";
}

/** The instructors' part of what waits: all but the stretch of a shipped plan that it ends with. */
export function queueOf({ waiting }: Pick<Plan, "waiting">): Entry[] {
  return waiting.slice(0, waiting.findLastIndex((each) => !isShipped(each)) + 1);
}

export function wholeOf(each: { readonly source: string; readonly whole?: Whole }): Whole | undefined {
  return each.whole;
}

/** An entry's exercises, each as the list of its parts or as one item. */
export function byExercise<Each extends Parameters<typeof wholeOf>[0]>(items: readonly Each[]): Each[][] {
  const groups: Each[][] = [];
  for (const [index, each] of items.entries()) {
    const id = wholeOf(each)?.id;
    if (id !== undefined && index > 0 && id === wholeOf(items[index - 1])?.id) groups.at(-1)?.push(each);
    else groups.push([each]);
  }
  return groups;
}

/** How each item is known to the class, in the order of the items, if the first exercise gets this number. */
export function numbered(items: readonly Item[], first: number): Pick<Assignment, "number" | "shared">[] {
  return byExercise(items).flatMap((parts, index) =>
    parts.map((part, place) => {
      const fields = wholeOf(part)?.fields;
      if (!fields) return { number: first + index };
      return { number: keyOf(first + index, letterOf(place)), shared: { title: fields.title, prompt: fields.prompt } };
    }),
  );
}

/** An exercise with parts counts as one. */
export function sizeOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, { items }) => sum + byExercise(items).length, 0);
}

/** So many exercises from this one on, in words. */
export function showNumbers(first: number, count: number): string {
  return count === 1 ? `exercise ${first}` : `exercises ${first} ${count === 2 ? "and" : "to"} ${first + count - 1}`;
}

/** The instructors' own exercises and the generated ones. */
export function exercisesIn(entries: readonly Entry[]): Exercise[] {
  return entries.flatMap(({ items }) => items.flatMap((each) => ("exercise" in each ? each.exercise : [])));
}

export function latenessIn({ defaults }: Plan, within: Entry): Pick<Assignment, "graceMs" | "late"> {
  const { graceMinutes = defaults.graceMinutes, late = defaults.late } = within;
  return { graceMs: graceMinutes ? graceMinutes * 60_000 : undefined, late: late?.days ? late : undefined };
}

/** The innermost word counts: a part's, then its exercise's, the entry's and the plan's. */
export function stakesIn(
  { defaults }: Pick<Plan, "defaults">,
  within: Entry,
  index: number,
  settled: Exercise,
): Stakes {
  const each = within.items[index];
  // A rubric's sum is said inside the exercise, so it comes before the points of the entry and the plan.
  const implied: Partial<Stakes> = { points: kindOf(settled).points?.(settled) };
  const said = (name: keyof Stakes): number | undefined =>
    each[name] ?? wholeOf(each)?.[name] ?? implied[name] ?? within[name] ?? defaults[name];
  const resolved = stakesOf(settled, {
    points: said("points"),
    attempts: said("attempts"),
    hintCost: said("hintCost"),
  });
  return { ...resolved, hintCost: Math.min(resolved.hintCost, Math.floor(resolved.points)) };
}
