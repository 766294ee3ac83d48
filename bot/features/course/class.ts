import { inForce } from "../../../exercises/course/changes.js";
import type { Class } from "../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { type Results, resultsOf } from "../../../exercises/course/statistics.js";
import type { Store } from "../../../exercises/store/store.js";
import type { Context } from "../../core/command.js";

/** The whole class, or with `userId` that student alone, with their own deadlines. */
export async function classOf(context: Context, course: Course, userId?: string): Promise<Class> {
  const { store } = context;
  const at = context.at.getTime();
  const posted = await store.assignments.list(course, { userId, postedBy: at });
  const students = await store.answers.scored(course, await store.students.list(course, userId));
  return { course, students, counted: posted.filter(({ voided }) => !voided), at };
}

/** How the class did on one exercise. */
export async function resultsOn(store: Store, course: Course, { number, points }: Assignment): Promise<Results> {
  const changes = inForce(await store.changes.list(course, { number }));
  return resultsOf(await store.answers.list(course, { number }), changes, points);
}
