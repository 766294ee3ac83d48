import type { Assignment, Course, Scored } from "../../../exercises/course/course.js";
import type { Context } from "../../core/command.js";

/** Everything that scores are reckoned from. */
export interface Class {
  readonly course: Course;
  readonly students: readonly Scored[];
  /** The exercises that have been posted and not voided, oldest first. */
  readonly counted: readonly Assignment[];
  readonly at: number;
}

/** The whole class, or with `userId` that student alone, with their own deadlines. */
export async function classOf(context: Pick<Context, "store" | "at">, course: Course, userId?: string): Promise<Class> {
  const { store } = context;
  const at = context.at.getTime();
  const posted = await store.assignments.list(course, { userId, postedBy: at });
  const students = await store.answers.scored(course, await store.students.list(course, userId));
  return { course, students, counted: posted.filter(({ voided }) => !voided), at };
}
