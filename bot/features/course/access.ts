/** Which course a request is about, who may run it, and what its students may not ask. */
import { createHash } from "node:crypto";
import type { Exercise } from "../../../exercises/core/exercise.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import type { Person } from "../../../exercises/store/chat.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Command, Context } from "../../core/command.js";
import { ifAvailable } from "../../core/timeout.js";

export function personOf({ place, user }: Context): Person {
  return { place, userId: user.id };
}

/** An id for what this request makes, which is the same if it is delivered again, and fits a menu. */
export function shortId({ id }: Context): string {
  return createHash("sha256").update(id).digest("hex").slice(0, 12);
}

export async function courseHere({ store, place, direct }: Context): Promise<Course> {
  const course = await store.courses.at(place);
  if (course) return course;
  if (direct) {
    throw new InputError(
      "The bot does not know your course yet. Send /exercise once in your course's channel, and then this works here too. Until then, try /practice.",
    );
  }
  throw new InputError(
    "This channel has no course. Use the command in your course's channel, or try /practice, which works anywhere. An admin starts a course with /course setup.",
  );
}

function isInstructorOf({ user, place }: Context, course: Course): boolean {
  const { instructors, roles } = course.settings;
  return (user.admin && place.server === course.place.server) || isListed(user, instructors, roles);
}

/** Whether they are an instructor or an assistant, and so no student. */
export function teaches(context: Context, course: Course): boolean {
  const { assistants, assistantRoles } = course.settings;
  return isInstructorOf(context, course) || isListed(context.user, assistants, assistantRoles);
}

function isListed(user: Context["user"], people: readonly string[], roles: readonly string[]): boolean {
  return people.includes(user.id) || user.roles.some((role) => roles.includes(role));
}

/**
 * An admin of the server or workspace, or someone whom this channel's course lists, by name or by role. An assistant
 * passes only for a command that says so.
 */
export async function isInstructor(context: Context, command?: Pick<Command, "assistantsToo">): Promise<boolean> {
  if (context.user.admin) return true;
  const course = await context.store.courses.at(context.place);
  return course !== undefined && (command?.assistantsToo ? teaches : isInstructorOf)(context, course);
}

/** The exercise with this number, or the latest. `dueAt` is that of `userId`. */
export async function assignmentIn(
  { store, at }: Context,
  course: Course,
  number: number | undefined,
  userId?: string,
): Promise<Assignment> {
  const posted = { userId, postedBy: at.getTime() };
  const named = number !== undefined && Math.abs(number) < 2 ** 31;
  const [wanted] = named ? await store.assignments.list(course, { ...posted, number }) : [];
  if (wanted) return wanted;
  const latest = (await store.assignments.list(course, posted)).at(-1);
  if (!latest) throw new InputError("No exercise has been posted yet. Until one is, /practice has some to try.");
  if (number === undefined) return latest;
  throw new InputError(`There is no exercise ${number}. The latest is exercise ${latest.number}.`);
}

/** The exercises that are open to this user as a student: those of this channel, and of the courses that they take. */
export async function openExercises(context: Context): Promise<Exercise[]> {
  const { store, place, user, at } = context;
  const here = await store.courses.at(place);
  const elsewhere = place.platform === "rehearsal" ? [] : await store.courses.takenBy(personOf(context));
  const open: Exercise[] = [];
  for (const course of [...(here ? [here] : []), ...elsewhere.filter(({ id }) => id !== here?.id)]) {
    if (teaches(context, course)) continue;
    const assignments = await store.assignments.list(course, { userId: user.id, openAt: at.getTime() });
    open.push(...assignments.map(({ exercise }) => exercise));
  }
  return open;
}

/** Throws if an answer about this formula, or this formula in this model, would give an open exercise away. */
export async function declineOpenExercise(context: Context, text: string, model?: string): Promise<void> {
  // Questions about logic are answered even while the database is away.
  const open = (await ifAvailable(openExercises(context))) ?? [];
  if (open.length > 0 && (await context.work("exerciseGivenAway", { open, text, model }))) {
    throw new InputError(
      "That would give away an exercise that is still open, so ask again after its deadline. Until then, /hint helps.",
    );
  }
}
