import type { Class, Course } from "../../../exercises/course/course.js";
import type { Context } from "../../core/command.js";

/** The whole class, or with `userId` that student alone, with their own deadlines. */
export async function classOf(context: Context, course: Course, userId?: string): Promise<Class> {
  const { store } = context;
  const at = context.at.getTime();
  const posted = await store.assignments.list(course, { userId, postedBy: at });
  const students = await store.answers.scored(course, await store.students.list(course, userId));
  return { course, students, counted: posted.filter(({ voided }) => !voided), at };
}
