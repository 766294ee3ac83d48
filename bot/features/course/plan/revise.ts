/** The one way in which a command changes a plan. */
import type { Course } from "../../../../exercises/course/course.js";
import type { Plan, Situation } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Logic } from "../../../../prover/logics/logics.js";
import type { Context } from "../../../core/command.js";
import { courseHere } from "../access.js";
import { type Timetable, timetableOf } from "../timetable.js";

const MOST_TRIES = 20;

export function situationOf({ course, plan, set }: Timetable): Situation {
  const known = set.map(({ number, exercise, voided }) => ({ number, exercise, voided }));
  return { plan, logics: course.settings.logics, seed: course.seed, set: known };
}

/** Saves what `change` makes of the plan. If a post or another instructor comes between, it starts again from there. */
export async function revisePlan<Outcome extends { plan: Plan; logics?: readonly Logic[] }>(
  context: Context,
  first: Course,
  change: (timetable: Timetable) => Outcome | Promise<Outcome>,
): Promise<Outcome & Timetable> {
  for (let [course, tries] = [first, 0]; tries < MOST_TRIES; [course, tries] = [await courseHere(context), tries + 1]) {
    const before = await timetableOf(context.store, course);
    const outcome = await change(before);
    if (await context.store.plans.save(course, outcome.plan, outcome.logics)) {
      return { ...before, ...outcome, course: await courseHere(context) };
    }
  }
  throw new InputError("The course keeps changing, so nothing was done. Send that again in a moment.");
}
