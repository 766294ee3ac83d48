/** A student in front of one exercise. */
import { z } from "zod";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { attemptsLeft, bestPoints, isOpen, isSolved } from "../../../../exercises/course/scoring.js";
import type { Effort, Visit } from "../../../../exercises/store/answers.js";
import { InputError } from "../../../../prover/errors.js";
import type { Context, Option } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { assignmentIn, courseHere, personOf, teaches } from "../access.js";
import { showMoment } from "../words.js";

export const EXERCISE_OPTION = {
  type: "integer",
  description: "The exercise's number (the current one if left out)",
} as const satisfies Option;

export interface Sitting extends Visit {
  readonly effort: Effort;
  /** Why nothing that they do is scored or recorded, if it is not. */
  readonly unscored: string | undefined;
}

/** The exercise that a student last opened by number, which stays current until a newer one is posted. */
const CHOICE = z.object({ number: z.int(), newest: z.int() });
const CHOICE_STATE = "chosen exercise";

export async function sit(context: Context, number: number | undefined): Promise<Sitting> {
  const { store, user, id: requestId } = context;
  const course = await courseHere(context);
  const current = number === undefined ? await currentExercise(context, course) : undefined;
  const assignment = current ?? (await assignmentIn(context, course, number, user.id));
  const effort = await store.answers.effort(course, assignment.number, user.id);
  const visit = { course, assignment, member: user, requestId, at: context.at.getTime() };
  return { ...visit, effort, unscored: whyUnscored(context, visit) };
}

export function openFor({ store, user, at }: Context, course: Course): Promise<Assignment[]> {
  return store.assignments.list(course, { userId: user.id, openAt: at.getTime() });
}

export async function currentExercise(context: Context, course: Course): Promise<Assignment | undefined> {
  const open = await openFor(context, course);
  const newest = open.at(-1);
  if (open.length < 2) return newest;
  const choice = CHOICE.safeParse((await context.store.states.load(personOf(context), CHOICE_STATE)).data).data;
  return open.find(({ number }) => number === choice?.number && choice.newest === newest?.number) ?? newest;
}

/** Makes this the exercise that /answer and /hint mean, where several are open. */
export async function choose(context: Context, { number }: Assignment, open: readonly Assignment[]): Promise<void> {
  if (open.length < 2) return;
  const { states } = context.store;
  const { version } = await states.load(personOf(context), CHOICE_STATE);
  const data = { number, newest: open.at(-1)?.number };
  await states.save(personOf(context), CHOICE_STATE, { data, version }, context.at);
}

function whyUnscored(context: Context, { course, assignment, at }: Visit): string | undefined {
  const name = `Exercise ${assignment.number}`;
  if (assignment.voided) return `${name} was voided, so it does not count.`;
  if (!isOpen(assignment, at)) {
    return `${name} closed on ${showMoment(assignment.dueAt, course.settings)}, so this does not count.`;
  }
  return teaches(context, course) ? "You are an instructor here, so this is not recorded." : undefined;
}

/** The key of the claim that outlives a student's deleted work on an open exercise. */
export function forfeitKey(course: Course, number: number, userId: string): string {
  return `forfeit ${course.id} ${number} ${userId}`;
}

/** Deleting one's data must not bring back attempts or take back hints. */
export async function whyForfeited(
  { store }: Context,
  { course, assignment, member }: Visit,
): Promise<string | undefined> {
  if (!(await store.claims.has(forfeitKey(course, assignment.number, member.id)))) return undefined;
  return `You deleted your work on exercise ${assignment.number}, so you cannot take it again. The next one is open to you.`;
}

export async function refuseIfForfeited(context: Context, visit: Visit): Promise<void> {
  const reason = await whyForfeited(context, visit);
  if (reason) throw new InputError(reason);
}

/** Where the student stands, in a sentence. */
export function standing({ exercise }: Assignment, { answers }: Effort): string {
  const left = attemptsLeft(exercise, answers);
  const attempts = counted(left, "attempt");
  if (answers.length === 0) return `You have ${attempts}.`;
  const score = `Your score: ${counted(bestPoints(answers), "point")}.`;
  if (isSolved(answers)) return left > 0 ? `${score} You have ${attempts} left to try for the bonus.` : score;
  return `${score} You have ${left > 0 ? attempts : "no attempts"} left.`;
}
