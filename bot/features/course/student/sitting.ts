/** A student in front of one exercise. */
import { overrules } from "../../../../exercises/course/changes.js";
import type { Effort } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { countsUntil } from "../../../../exercises/course/deadlines.js";
import { showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, bestOf, isOver, isSolved, markOf } from "../../../../exercises/course/scoring.js";
import { endsAttempts } from "../../../../exercises/kinds/catalog.js";
import type { Visit } from "../../../../exercises/store/work.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { assignmentIn, courseHere, teaches } from "../access.js";
import { showMoment } from "../words.js";
import { currentExercise } from "./hand.js";

export interface Sitting extends Visit {
  readonly effort: Effort;
  /** Their answers to it have stopped counting. */
  readonly over: boolean;
  /** Why nothing that they do is scored or recorded, if it is not. */
  readonly unscored: string | undefined;
}

/** With no number, it is the likeliest exercise. Before anything is spent on that, see `meaningOf`. */
export async function sit(context: Context, number: number | undefined): Promise<Sitting> {
  const { store, user } = context;
  const course = await courseHere(context);
  const current = number === undefined ? await currentExercise(context, course) : undefined;
  const assignment = current ?? (await assignmentIn(context, course, number, user.id));
  return sitAt(context, course, { assignment, effort: await store.answers.effort(course, assignment.number, user.id) });
}

export async function sitAt(
  context: Context,
  course: Course,
  { assignment, effort }: Pick<Sitting, "assignment" | "effort">,
): Promise<Sitting> {
  const visit = { course, assignment, member: context.user, requestId: context.id, at: context.at.getTime() };
  const over = isOver(assignment, visit.at) || (await context.store.claims.has(revealedKey(visit)));
  return { ...visit, effort, over, unscored: whyUnscored(context, visit, over) };
}

function whyUnscored(context: Context, { course, assignment, at }: Visit, over: boolean): string | undefined {
  const name = `Exercise ${showNumber(assignment.number)}`;
  if (assignment.voided) return `${name} was voided, so it does not count.`;
  if (over && at < countsUntil(assignment))
    return `The solution of ${name.toLowerCase()} is out, so this does not count.`;
  if (over) return `${name} closed on ${showClosing(course, assignment)}, so this does not count.`;
  return teaches(context, course) ? "You teach this course, so this is not recorded." : undefined;
}

/** The deadline, or the end of the late days. */
export function showClosing({ settings }: Course, assignment: Assignment): string {
  return showMoment(assignment.late?.days ? countsUntil(assignment) - 1 : assignment.dueAt, settings);
}

/** A new deadline makes a new key, so that an extension opens the exercise again. */
function revealedKey({ course, assignment, member }: Visit): string {
  return `revealed ${course.id} ${assignment.number} ${assignment.dueAt} ${member.id}`;
}

/**
 * To be called before a student is shown the answer to a closed exercise. It gives the time until which that must wait
 * for another student's allowance, if it must. If not, the exercise stays closed to them even if the clock goes back.
 */
export async function revealOrHold(context: Context, sitting: Sitting): Promise<number | undefined> {
  const { store } = context;
  const { course, assignment, at } = sitting;
  const { number, closesAt, solutionAt } = assignment;
  if (teaches(context, course)) return undefined;
  const allowance = await store.students.longestAllowance(course);
  const until = countsUntil({ ...assignment, dueAt: closesAt + allowance });
  if (allowance > 0 && at < until) {
    const unsent = await store.posts.unsent(course);
    if (unsent.some((post) => post.number === number && post.kind !== "notice")) return until;
  }
  if (assignment.dueAt > (solutionAt ?? 0)) await store.claims.claim(revealedKey(sitting), context.at);
  return undefined;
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
  return `You deleted your work on exercise ${showNumber(assignment.number)}, so you cannot take it again. The next one is open to you.`;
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
  if (ruling) return `Your score: ${counted(mark, "point")}, as set by ${ruling.by.name}${why}.`;
  const { earned = 0, latePercent = 0 } = bestOf(effort.answers) ?? {};
  const cost = earned > mark ? ` (${earned}, less ${latePercent}% for lateness)` : "";
  return `Your score: ${counted(mark, "point")}${cost}.`;
}

/** Where the student stands, in a sentence. */
export function standing(assignment: Assignment, effort: Effort): string {
  const left = attemptsLeft(assignment, effort);
  const attempts = counted(left, "attempt");
  const score = showScore(effort);
  if (score === undefined) return `You have ${attempts}.`;
  if (markOf(effort) === "waiting") return score;
  if (effort.changes.some(overrules)) return left > 0 ? `${score} An answer does not change that.` : score;
  if (isSolved(effort.answers)) return left > 0 ? `${score} You have ${attempts} left to try for the bonus.` : score;
  if (left > 0) return `${score} You have ${attempts} left.`;
  const wasFinal = endsAttempts(assignment.exercise, effort.answers.at(-1) ?? {});
  return `${score} ${wasFinal ? "That verdict was final, so you" : "You"} have no attempts left.`;
}
