/** What the commands about marks share. */

import { dayAt } from "../../../../exercises/course/calendar.js";
import type { Course } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context, Option, Suggestion } from "../../../core/command.js";
import { courseHere } from "../access.js";
import { showDay } from "../words.js";

export const TERM_OPTION = {
  type: "integer",
  description: "An earlier term's number (this term if left out)",
  suggest: async (context) => (await termsOf(context, await courseHere(context))).reverse().map(suggestion),
} as const satisfies Option;

async function termsOf({ store }: Context, course: Course): Promise<Course[]> {
  return [...(await store.courses.archived(course)), course];
}

function suggestion({ term, endedAt, settings }: Course): Suggestion {
  const state = endedAt === undefined ? "running" : `ended on ${showDay(dayAt(endedAt, settings.zone))}`;
  return { label: `Term ${term}, ${state}`, value: term };
}

export async function termIn(context: Context, course: Course, wanted = course.term): Promise<Course> {
  const terms = await termsOf(context, course);
  const found = terms.find(({ term }) => term === wanted);
  if (found) return found;
  throw new InputError(
    `There is no term ${wanted}. This course has: ${terms.map((one) => suggestion(one).label).join("; ")}.`,
  );
}

/** A number of points with up to two decimals, after a point or a comma. */
export function readPoints(text: string): number {
  const [, amount] =
    /^(\d{1,6}(?:[.,]\d{1,2})?|[.,]\d{1,2})(?: ?(?:points?|pts?))?$/i.exec(text.normalize("NFKC")) ?? [];
  if (amount === undefined)
    throw new InputError("Points are a number from 0 up, with at most two decimals. Write it like points:7.5");
  return Number(amount.replace(",", "."));
}
