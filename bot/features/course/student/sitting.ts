/** A student in front of one exercise. */
import { overrules } from "../../../../exercises/course/changes.js";
import type { Effort } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { attemptsLeft, isOpen, isSolved, markOf } from "../../../../exercises/course/scoring.js";
import type { Visit } from "../../../../exercises/store/work.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { assignmentIn, courseHere, teaches } from "../access.js";
import { showMoment } from "../words.js";
import { currentExercise } from "./choice.js";

export { EXERCISE_OPTION } from "../access.js";

export interface Sitting extends Visit {
  readonly effort: Effort;
  /** Why nothing that they do is scored or recorded, if it is not. */
  readonly unscored: string | undefined;
}

export async function sit(context: Context, number: number | undefined): Promise<Sitting> {
  const { store, user, id: requestId } = context;
  const course = await courseHere(context);
  const current = number === undefined ? await currentExercise(context, course) : undefined;
  const assignment = current ?? (await assignmentIn(context, course, number, user.id));
  const effort = await store.answers.effort(course, assignment.number, user.id);
  const visit = { course, assignment, member: user, requestId, at: context.at.getTime() };
  return { ...visit, effort, unscored: whyUnscored(context, visit) };
}

function whyUnscored(context: Context, { course, assignment, at }: Visit): string | undefined {
  const name = `Exercise ${assignment.number}`;
  if (assignment.voided) return `${name} was voided, so it does not count.`;
  if (!isOpen(assignment, at)) {
    return `${name} closed on ${showMoment(assignment.dueAt, course.settings)}, so this does not count.`;
  }
  return teaches(context, course) ? "You teach this course, so this is not recorded." : undefined;
}

/** The key of the claim that outlives a student's deleted work on an open exercise. */
export function forfeitKey(course: Course, number: number, userId: string): string {
  return `forfeit ${course.id} ${number} ${userId}`;
}

/** Deleting one's data must not bring back attempts or take back hints. */
export async function whyForfeited(
  { store }: Context,
  { course, assignment, member }: Pick<Visit, "course" | "assignment" | "member">,
): Promise<string | undefined> {
  if (!(await store.claims.has(forfeitKey(course, assignment.number, member.id)))) return undefined;
  return `You deleted your work on exercise ${assignment.number}, so you cannot take it again. The next one is open to you.`;
}

export async function refuseIfForfeited(context: Context, visit: Visit): Promise<void> {
  const reason = await whyForfeited(context, visit);
  if (reason) throw new InputError(reason);
}

/** The student's mark in a sentence, if they have one. */
export function showScore(effort: Effort): string | undefined {
  const mark = markOf(effort);
  if (mark === undefined) return undefined;
  if (mark === "waiting") return "Your answer is waiting to be marked.";
  const ruling = effort.changes.findLast(overrules);
  const why = ruling?.reason ? ` (${ruling.reason})` : "";
  if (mark === "excused") return `You are excused from this exercise${why}, so it is left out of your total.`;
  return `Your score: ${counted(mark, "point")}${ruling ? `, as set by ${ruling.by.name}${why}` : ""}.`;
}

/** Where the student stands, in a sentence. */
export function standing(assignment: Assignment, effort: Effort): string {
  const left = attemptsLeft(assignment, effort);
  const attempts = counted(left, "attempt");
  const score = showScore(effort);
  if (score === undefined) return `You have ${attempts}.`;
  if (effort.changes.some(overrules)) return left > 0 ? `${score} An answer does not change that.` : score;
  if (isSolved(effort.answers)) return left > 0 ? `${score} You have ${attempts} left to try for the bonus.` : score;
  return `${score} You have ${left > 0 ? attempts : "no attempts"} left.`;
}
