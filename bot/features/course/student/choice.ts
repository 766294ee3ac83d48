/** Which of several open exercises a command with no number means. */
import { z } from "zod";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import type { Context } from "../../../core/command.js";
import { personOf } from "../access.js";

const CHOICE = z.object({
  /** The exercise that the student last opened by number. It stays current until a newer one is posted. */
  number: z.int(),
  newest: z.int(),
  /** The next term numbers its exercises afresh. */
  course: z.string().optional(),
  /** When they opened it. Left out once an answer has been marked, since they may then move on unseen. */
  at: z.number().optional(),
  /** They have opened another too since their last answer, and could be working on either. */
  browsing: z.boolean().optional(),
});
const CHOICE_STATE = "chosen exercise";
/** For this long after opening an exercise of a sheet, a student is taken to be working on it. */
const FRESH_MS = 3_600_000;

type Choice = z.infer<typeof CHOICE>;

export function openFor({ store, user, at }: Context, course: Course): Promise<Assignment[]> {
  return store.assignments.list(course, { userId: user.id, openAt: at.getTime() });
}

async function choiceAmong(context: Context, { id }: Course, open: readonly Assignment[]): Promise<Choice | undefined> {
  if (open.length < 2) return undefined;
  const choice = CHOICE.safeParse((await context.store.states.load(personOf(context), CHOICE_STATE)).data).data;
  const holds = choice?.newest === open.at(-1)?.number && open.some(({ number }) => number === choice?.number);
  return holds && (choice?.course ?? id) === id ? choice : undefined;
}

function isFresh({ at }: Context, choice: Choice | undefined): choice is Choice {
  return choice?.at !== undefined && Math.abs(at.getTime() - choice.at) < FRESH_MS;
}

export async function currentExercise(context: Context, course: Course): Promise<Assignment | undefined> {
  const open = await openFor(context, course);
  const choice = await choiceAmong(context, course, open);
  return open.find(({ number }) => number === choice?.number) ?? open.at(-1);
}

/** Among a sheet's exercises none is the newest, so only the one that the student alone has just opened is beyond doubt. */
export async function isInDoubt(context: Context, course: Course, open: readonly Assignment[]): Promise<boolean> {
  if (!hasSheet(open)) return false;
  const choice = await choiceAmong(context, course, open);
  return !isFresh(context, choice) || choice.browsing === true;
}

function hasSheet(open: readonly Assignment[]): boolean {
  return open.length > 1 && open.some(({ sheet }) => sheet !== undefined);
}

/** Makes this the current exercise, where several are open. */
export async function choose(
  context: Context,
  { course, assignment: { number } }: { course: Course; assignment: Assignment },
  how: "opened" | "answered",
): Promise<void> {
  const open = await openFor(context, course);
  if (open.length < 2 || !open.some((one) => one.number === number)) return;
  if (how === "answered" && !hasSheet(open)) return;
  const last = await choiceAmong(context, course, open);
  const browsing = isFresh(context, last) && (last.browsing === true || last.number !== number);
  const data = {
    course: course.id,
    number,
    newest: open.at(-1)?.number,
    ...(how === "opened" && { at: context.at.getTime(), browsing }),
  };
  await context.store.states.put(personOf(context), CHOICE_STATE, data, context.at);
}
