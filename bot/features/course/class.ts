import { inForce } from "../../../exercises/course/changes.js";
import type { Class } from "../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { type Results, resultsOf } from "../../../exercises/course/statistics.js";
import { isMarkedByPerson } from "../../../exercises/kinds/catalog.js";
import type { Store } from "../../../exercises/store/store.js";
import type { Context } from "../../core/command.js";
import { counted } from "../../core/text.js";

const FEWEST_IN_MEAN = 5;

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

/** In a sentence or two. A person's marks are seldom simply right or wrong, so they are given by their mean. */
export function showResults({ exercise, points }: Assignment, results: Results): string {
  const { answered, solved, firstTry, withBonus, withHints, waiting, average } = results;
  if (answered === 0) return "Nobody answered.";
  const students = counted(answered, "student");
  if (isMarkedByPerson(exercise)) {
    if (average === undefined) return `${students} answered, and the answers are waiting to be marked.`;
    const mean = `${students} answered, and the mean mark is ${average} of ${points}`;
    return waiting > 0 ? `${mean} so far, with ${waiting} waiting to be marked.` : `${mean}.`;
  }
  const details = [
    ...(firstTry < solved ? [`${firstTry} at the first attempt`] : []),
    ...(withBonus > 0 ? [`${withBonus} with the smallest model`] : []),
  ];
  const share = `${Math.round((100 * solved) / answered)}%`;
  const right = solved > 0 ? `${solved} got it right (${[share, ...details].join("; ")})` : "none got it right";
  return `${students} answered, and ${right}.${withHints > 0 ? ` ${withHints} used a hint.` : ""}`;
}

/** For a post. The mean of a few marks would tell the channel what those students got, so it is left out. */
export async function publicResults(store: Store, course: Course, assignment: Assignment): Promise<string> {
  const results = await resultsOn(store, course, assignment);
  const { answered, waiting, average } = results;
  const isTelling =
    isMarkedByPerson(assignment.exercise) && average !== undefined && answered - waiting < FEWEST_IN_MEAN;
  return isTelling ? `${counted(answered, "student")} answered.` : showResults(assignment, results);
}
