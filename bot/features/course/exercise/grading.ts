/** Marking a scored answer fairly: only on a version that the student has seen, and with no attempt lost to a guess. */
import { z } from "zod";
import type { Grade } from "../../../../exercises/core/exercise.js";
import type { Person } from "../../../../exercises/store/chat.js";
import type { Visit } from "../../../../exercises/store/work.js";
import type { Context } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";

/**
 * A right answer earns its marks even if its reading is a guess, while a wrong one is free. That tells whether it is
 * right, so after this many on one exercise such answers are sent back unmarked, whether right or wrong.
 */
const GUESSES_TRIED = 2;

const DEALINGS = z.object({ shown: z.boolean().default(false), guesses: z.int().default(0) });

type Student = Pick<Visit, "course" | "assignment" | "member">;

function stateOf({ course, assignment, member }: Student): [Person, string] {
  return [{ place: course.place, userId: member.id }, `exercise ${course.id} ${assignment.number}`];
}

async function load({ store }: Context, student: Student): Promise<z.infer<typeof DEALINGS> & { version: number }> {
  const { data, version } = await store.states.load(...stateOf(student));
  return { ...DEALINGS.parse(data ?? {}), version };
}

/** To be called when a student is shown their own version. Says whether it is the first time for a varied exercise. */
export async function noteShown(context: Context, student: Student): Promise<boolean> {
  if (!student.assignment.exercise.variants) return false;
  const { shown, guesses, version } = await load(context, student);
  if (!shown)
    await context.store.states.save(...stateOf(student), { data: { shown: true, guesses }, version }, context.at);
  return !shown;
}

/** `final` says that a wrong answer leaves no attempt. */
export async function gradeScored(
  context: Context,
  student: Student,
  answer: string,
  final: boolean,
): Promise<{ grade: Grade; feedback: Reply }> {
  const sitting = { exercise: student.assignment.exercise, student: student.member.id };
  if (await noteShown(context, student)) {
    const own = await context.work("exercisePresent", sitting);
    const why = "Each student has a version of their own, and you had not seen yours. Here it is.";
    return {
      grade: { marks: 0, bonus: false, state: "unreadable", normalForm: "" },
      feedback: { ...own, text: [{ strong: "Not marked." }, why, "", ...own.text] },
    };
  }
  const strictly = await context.work("exerciseGrade", { ...sitting, answer, final, strict: true });
  if (!strictly.grade.guessed) return strictly;
  const { shown, guesses, version } = await load(context, student);
  // It is counted first, so that sending many at once wins nothing.
  const counted = { data: { shown, guesses: guesses + 1 }, version };
  const isTried =
    guesses < GUESSES_TRIED && (await context.store.states.save(...stateOf(student), counted, context.at));
  return isTried ? context.work("exerciseGrade", { ...sitting, answer, final }) : strictly;
}
