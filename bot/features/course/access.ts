/** Which course and exercises a request is about, who may run it, and what its students may not ask. */
import { createHash } from "node:crypto";
import type { Exercise } from "../../../exercises/core/exercise.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { exerciseOf, keyOf, partOf, showNumber } from "../../../exercises/course/numbers.js";
import { isOpen } from "../../../exercises/course/scoring.js";
import { numberInTitle, type Sheet, sheetsOf } from "../../../exercises/course/sheets.js";
import { hasGlobalIds, type Person } from "../../../exercises/store/chat.js";
import { StoreUnavailable } from "../../../exercises/store/database.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Command, Context, Option, Suggestion } from "../../core/command.js";
import { listed, quoted } from "../../core/text.js";
import { ifAvailable } from "../../core/timeout.js";
import { lastKnown, openTo, readCourses, readOpen } from "./open-exercises.js";
import { titleOf } from "./words.js";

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

/** The key that `3`, `3b`, `3(b)` or `3.b` stands for. */
export function readNumber(text: string): number | undefined {
  const [, exercise, part] = /^#?(\d{1,4})(?:[. ]?\(?([a-l])\)?)?$/.exec(text.toLowerCase()) ?? [];
  return exercise === undefined ? undefined : keyOf(Number(exercise), part);
}

/** The letter in `b`, `B` or `(b)`. */
export function partLetter(text: string): string | undefined {
  return /^\(?([a-l])[.)]?$/.exec(text.toLowerCase())?.[1];
}

export const EXERCISE_OPTION = {
  type: "integer",
  description: "The exercise's number (the current one if left out)",
  read: readNumber,
  write: showNumber,
  suggest: suggestExercises,
} as const satisfies Option;

export const PART_OPTION = {
  type: "text",
  description: "The part's letter, if the exercise has parts",
  read: partLetter,
} as const satisfies Option;

export const SHEET_OPTION = {
  type: "integer",
  description: "A sheet's number, which stands for all its exercises",
  suggest: async (context) =>
    sheetsOf(await postedIn(context, await courseHere(context)))
      .reverse()
      .map((sheet) => ({ label: sheetName(sheet), value: sheet.number })),
} as const satisfies Option;

/** The values of those three options. `exercise` may be the key of a part, as it is in a button. */
export interface Named {
  readonly exercise?: number;
  readonly part?: string;
  readonly sheet?: number;
}

/** Oldest first. `dueAt` is that of `userId`. */
export function postedIn({ store, at }: Context, course: Course, userId?: string): Promise<Assignment[]> {
  return store.assignments.list(course, { userId, postedBy: at.getTime() });
}

/** Those on which this user's answers count. */
export function openFor({ store, user, at }: Context, course: Course): Promise<Assignment[]> {
  return store.assignments.list(course, { userId: user.id, openAt: at.getTime() });
}

/** The open ones first, then the rest from the latest back. */
async function suggestExercises(context: Context): Promise<Suggestion[]> {
  const at = context.at.getTime();
  const posted = await postedIn(context, await courseHere(context), context.user.id);
  const state = (one: Assignment): string => (one.voided ? "void" : isOpen(one, at) ? "open" : "closed");
  return [...posted.filter((one) => isOpen(one, at)), ...posted.filter((one) => !isOpen(one, at)).reverse()].map(
    (assignment) => ({ label: `${titleOf(assignment)} · ${state(assignment)}`, value: assignment.number }),
  );
}

export function sheetName({ number, title }: Sheet): string {
  if (title === undefined) return `Sheet ${number}`;
  return numberInTitle(title) === undefined ? `Sheet ${number} · ${title}` : title;
}

/**
 * All that the options stand for, and never nothing: a part, an exercise's parts, or a sheet. With none of them given,
 * it is the latest exercise. Void ones are included. `dueAt` is that of `userId`.
 */
export async function assignmentsIn(
  context: Context,
  course: Course,
  { exercise, part, sheet }: Named,
  userId?: string,
): Promise<Assignment[]> {
  const isKey = exercise !== undefined && Math.abs(exercise) < 2 ** 31 && part === undefined && sheet === undefined;
  const wanted = { userId, postedBy: context.at.getTime(), number: exercise };
  const found = isKey ? await context.store.assignments.list(course, wanted) : [];
  if (found.length > 0) return found;
  const posted = await postedIn(context, course, userId);
  const latest = posted.at(-1);
  if (!latest) throw new InputError("No exercise has been posted yet. Until one is, /practice has some to try.");
  const within = sheet === undefined ? posted : sheetNumbered(posted, sheet);
  if (sheet !== undefined && exercise === undefined && part === undefined) return within;
  if (exercise === undefined && part !== undefined)
    throw new InputError(`Say which exercise the part belongs to, as in exercise:${exerciseOf(latest.number)} part:a.`);
  const key = exercise ?? exerciseOf(latest.number);
  const number = partOf(key) ? exerciseOf(key) : key;
  const parts = within.filter((one) => exerciseOf(one.number) === number);
  if (parts.length > 0) return partsNamed(parts, part ?? partOf(key));
  if (sheet === undefined)
    throw new InputError(`There is no exercise ${number}. The latest is exercise ${exerciseOf(latest.number)}.`);
  const numbers = [...new Set(within.map((one) => String(exerciseOf(one.number))))];
  throw new InputError(`Sheet ${sheet} has no exercise ${number}. Its exercises are ${listed(numbers)}.`);
}

/** For a command that acts on one assignment alone. */
export async function assignmentIn(
  context: Context,
  course: Course,
  named: Named | number | undefined,
  userId?: string,
): Promise<Assignment> {
  const found = await assignmentsIn(context, course, typeof named === "object" ? named : { exercise: named }, userId);
  if (found.length === 1) return found[0];
  const [{ number }] = found;
  const example = `exercise:${exerciseOf(number)}${partOf(number) ? ` part:${partOf(number)}` : ""}`;
  const numbers = found.map((one) => showNumber(one.number));
  throw new InputError(`That could be exercise ${listed(numbers, "or")}. Name one of them, as in ${example}.`);
}

/**
 * A sheet that was withdrawn and posted again has its number twice, and the later one is meant. A number below those of
 * all the titles can only count the sheets, as when the first that the bot posted is called "Sheet 2".
 */
function sheetNumbered(posted: readonly Assignment[], wanted: number): Assignment[] {
  const sheets = sheetsOf(posted);
  const isCount = sheets.every(({ number }) => number > wanted);
  const found = isCount ? sheets[wanted - 1] : sheets.findLast(({ number }) => number === wanted);
  if (found) return [...found.assignments];
  const latest = sheets.at(-1);
  const next = latest ? `The latest is sheet ${latest.number}.` : "None has been posted, so name an exercise.";
  throw new InputError(`There is no sheet ${wanted}. ${next}`);
}

function partsNamed(parts: Assignment[], part: string | undefined): Assignment[] {
  if (part === undefined) return parts;
  const wanted = keyOf(exerciseOf(parts[0].number), partLetter(part));
  const found = parts.filter(({ number }) => partOf(number) && (number === wanted || number === readNumber(part)));
  if (found.length > 0) return found;
  const name = `Exercise ${exerciseOf(parts[0].number)}`;
  const letters = parts.flatMap(({ number }) => partOf(number) ?? []);
  if (letters.length === 0) throw new InputError(`${name} has no parts. Send it again without one.`);
  throw new InputError(`${name} has no part ${quoted(part)}. Choose ${listed(letters, "or")}.`);
}

/**
 * The courses that this user could be taking. Reading a post leaves no trace, so that is every course within their reach.
 * Only a server that has courses of its own is taken to be apart from other servers, but for those that they `take`.
 */
function couldBeTaking(context: Context, all: readonly Course[], takes: (course: Course) => boolean): Course[] {
  const isHere = ({ place }: Course): boolean => place.server === context.place.server;
  const isInReach = (course: Course): boolean =>
    isHere(course) || (hasGlobalIds(context.place) && (!all.some(isHere) || takes(course)));
  return all.filter((course) => isInReach(course) && !teaches(context, course));
}

/** The exercises that this user could still answer for marks. */
export async function openExercises(context: Context): Promise<Exercise[]> {
  const { store, place, user } = context;
  const at = context.at.getTime();
  const [all, taken] = await Promise.all([
    readCourses(store, place.platform),
    store.courses.takenBy(personOf(context)),
  ]);
  const courses = couldBeTaking(context, all, ({ id }) => taken.some((course) => course.id === id));
  const open = await Promise.all(courses.map((course) => readOpen(store, course, at)));
  return open.flatMap((each) => openTo(user.id, each, at));
}

/** The same by what was last known. Undefined if that leaves a course out. */
function lastKnownOpen(context: Context): Exercise[] | undefined {
  const known = lastKnown(context.store);
  const all = known.courses.get(context.place.platform);
  const open = all && couldBeTaking(context, all, () => true).map(({ id }) => known.open.get(id));
  if (!open?.every((each) => each !== undefined)) return undefined;
  return open.flatMap((each) => openTo(context.user.id, each, context.at.getTime()));
}

/** Throws if an answer about this formula, or this formula in this model, would give an open exercise away. */
export async function declineOpenExercise(context: Context, text: string, model?: string): Promise<void> {
  // Questions about logic are answered even while the database is away, but never on the guess that nothing is open.
  const reading = openExercises(context);
  const open = (await ifAvailable(reading)) ?? lastKnownOpen(context) ?? (await reading.catch(cannotCheck));
  if (open.length > 0 && (await context.work("exerciseGivenAway", { open, text, model }))) {
    throw new InputError(
      "That would give away an exercise that is still open, so ask again after its deadline. Until then, /hint helps.",
    );
  }
}

function cannotCheck(error: unknown): never {
  if (!(error instanceof StoreUnavailable)) throw error;
  throw new InputError(
    "The bot cannot reach its database, so it cannot check that this is no open exercise. Send it again in a minute.",
  );
}
