/** A course's plan as it is stored: what has been posted, and what waits. A field that is added later needs a default. */
import { z } from "zod";
import type { Logic } from "../../prover/logics/logics.js";
import type { Exercise } from "../core/exercise.js";
import { type Assignment, DEADLINE, type Stakes, stakesOf } from "../course/course.js";
import { storedExercise } from "../kinds/catalog.js";
import { SHIPPED, SHIPPED_NAMES, type Shipped } from "../syllabus/shipped.js";

export const PLAN_LIMITS = { points: 1000, attempts: 20, sheet: 20, waiting: 1000, title: 80 } as const;

const stakes = z.object({ points: z.int().optional(), attempts: z.int().optional(), hintCost: z.int().optional() });
const provisions = stakes.extend({ deadline: DEADLINE.optional() });
const exercise = z.unknown().transform(storedExercise);
const texts = z.record(z.string(), z.string());

const item = z.discriminatedUnion("source", [
  /** `fields` are the author's own words, where they are known. */
  stakes.extend({ source: z.literal("own"), exercise, fields: texts.optional() }),
  stakes.extend({ source: z.literal("syllabus"), name: z.enum(SHIPPED_NAMES), number: z.int() }),
  /** It is generated when it enters the plan, so that a preview and a worksheet show what will be posted. */
  stakes.extend({ source: z.literal("generate"), exercise, wishes: texts }),
]);

const entry = provisions.extend({ date: z.string().optional(), title: z.string().optional(), items: z.array(item) });

export const PLAN = z.object({
  /** For the entries that do not say. */
  defaults: provisions,
  /** `number` is that of the first item's assignment, and the others follow. */
  posted: z.array(entry.extend({ number: z.int() })),
  waiting: z.array(entry),
  /** The keys of skipped exercises, which the generator does not offer again. */
  skipped: z.array(z.string()),
  /** What happens on posting days once nothing waits. */
  afterwards: z.enum(["generate", "stop"]),
});

export type Plan = z.infer<typeof PLAN>;
export type Provisions = z.infer<typeof provisions>;
export type Item = z.infer<typeof item>;
export type OwnItem = Extract<Item, { source: "own" }>;
/** Exercises that are posted together. */
export type Entry = z.infer<typeof entry>;

/** A plan with what a job must know of its course. */
export interface Situation {
  readonly plan: Plan;
  readonly logics: readonly Logic[];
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
export function isShipped({ date, title, deadline, items, ...said }: Entry): boolean {
  const marking = [said, ...items].flatMap(({ points, attempts, hintCost }) => [points, attempts, hintCost]);
  const isPlain = [date, title, deadline, ...marking].every((value) => value === undefined);
  return isPlain && items.length === 1 && items[0].source === "syllabus";
}

/** The instructors' part of what waits: all but the stretch of a shipped plan that it ends with. */
export function queueOf({ waiting }: Pick<Plan, "waiting">): Entry[] {
  return waiting.slice(0, waiting.findLastIndex((each) => !isShipped(each)) + 1);
}

export function sizeOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, { items }) => sum + items.length, 0);
}

/** So many exercises from this one on, in words. */
export function showNumbers(first: number, count: number): string {
  return count === 1 ? `exercise ${first}` : `exercises ${first} ${count === 2 ? "and" : "to"} ${first + count - 1}`;
}

/** The instructors' own exercises and the generated ones. */
export function exercisesIn(entries: readonly Entry[]): Exercise[] {
  return entries.flatMap(({ items }) => items.flatMap((each) => ("exercise" in each ? each.exercise : [])));
}

/** The item's word counts before the entry's, and that before the plan's. */
export function stakesIn(plan: Plan, within: Entry, index: number, settled: Exercise): Stakes {
  const said = (name: keyof Stakes): number | undefined =>
    within.items[index][name] ?? within[name] ?? plan.defaults[name];
  const resolved = stakesOf(settled, {
    points: said("points"),
    attempts: said("attempts"),
    hintCost: said("hintCost"),
  });
  return { ...resolved, hintCost: Math.min(resolved.hintCost, resolved.points) };
}
