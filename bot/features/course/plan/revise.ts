/** The one way in which a command changes a plan. */
import { isDeepStrictEqual } from "node:util";
import type { Course } from "../../../../exercises/course/course.js";
import type { Plan, PlanVersion, Situation } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Button } from "../../../core/reply.js";
import { courseHere } from "../access.js";
import { type Timetable, timetableOf } from "../timetable.js";
import { button } from "../words.js";

const MOST_TRIES = 20;

export function situationOf({ course, plan, set }: Timetable): Situation {
  const { logics, notation, systems } = course.settings;
  const known = set.map(({ number, exercise, voided }) => ({ number, exercise, voided }));
  return { plan, logics, notation, systems, seed: course.seed, set: known };
}

export interface Revised extends Timetable {
  /** The button that takes the change back. There is none if nothing changed. */
  readonly undo: Button[];
}

/**
 * Saves what `change` makes of the plan. If a post or another instructor comes between, it starts again from there. An
 * outcome that `isRestored` is an earlier version, from which /plan undo goes further back.
 */
export async function revisePlan<Outcome extends Partial<PlanVersion> & { plan: Plan; isRestored?: boolean }>(
  context: Context,
  first: Course,
  change: (timetable: Timetable) => Outcome | Promise<Outcome>,
): Promise<Outcome & Revised> {
  for (let [course, tries] = [first, 0]; tries < MOST_TRIES; [course, tries] = [await courseHere(context), tries + 1]) {
    const before = await timetableOf(context.store, course);
    const outcome = await change(before);
    if (isSame(situationOf(before), outcome)) return { ...before, ...outcome, undo: [] };
    const plan = outcome.isRestored ? outcome.plan : { ...outcome.plan, previous: course.revision };
    if (await context.store.plans.save(course, plan, outcome)) {
      const back = { version: course.revision, after: plan.previous ?? -1 };
      const undo = button(outcome.isRestored ? "Redo" : "Undo", "plan undo", back, { replaces: true });
      return { ...before, ...outcome, plan, course: await courseHere(context), undo: [undo] };
    }
  }
  throw new InputError("The course keeps changing, so nothing was done. Send that again in a moment.");
}

function isSame(before: PlanVersion, after: Partial<PlanVersion>): boolean {
  const stored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  return (["plan", "logics", "notation", "systems"] as const).every(
    (name) => after[name] === undefined || isDeepStrictEqual(stored(before[name]), stored(after[name])),
  );
}
