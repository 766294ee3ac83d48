/** /course extend: more time for one student, or for the whole class. */

import { unlessRefused } from "../../../../exercises/core/refusals.js";
import type { Student } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { attemptsLeft, isPerfect } from "../../../../exercises/course/scoring.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Button, Reply } from "../../../core/reply.js";
import { listed } from "../../../core/text.js";
import { assignmentIn } from "../access.js";
import { EXERCISE_OPTION, whyForfeited } from "../student/sitting.js";
import { readMoment } from "../typed/dates.js";
import { button, showMoment } from "../words.js";
import { subcommand } from "./declare.js";
import { personIn, STUDENT_OPTION, tellStudent } from "./people.js";

const LONGEST_EXTENSION_MS = 366 * 86_400_000;

/** Takes a mention, or the name or id of a student of the course, off the front of `student-1 2 days`. */
async function splitStudent(
  { store, at }: Context,
  course: Course,
  text: string,
): Promise<[string | undefined, string]> {
  const [, first, rest] = /^(<@[^>]+>|\S+)\s+(.+)/.exec(text) ?? [];
  if (first === undefined) return [undefined, text];
  if (/^<?@/.test(first)) return [first, rest];
  // A student chooses their own name, so one called Friday must not capture the extension of the whole class.
  const isTime = unlessRefused(() => readMoment(text, course.settings.zone, at.getTime(), at.getTime())) !== undefined;
  const students = isTime ? [] : await store.students.list(course);
  const isKnown = students.some(({ userId, name }) => userId === first || name.toLowerCase() === first.toLowerCase());
  return isKnown ? [first, rest] : [undefined, text];
}

export const extend = subcommand("extend", {
  description: "Extend a deadline for one student, or for the whole class",
  assistantsToo: true,
  options: {
    until: {
      type: "text",
      description: "The extra time (2 days) or the new deadline (Friday 17:00)",
      required: true,
      rest: true,
    },
    student: { ...STUDENT_OPTION, description: "The student (everyone if left out)" },
    exercise: { ...EXERCISE_OPTION, description: "The exercise's number (the latest exercise or sheet if left out)" },
    sheet: { type: "flag", description: "The rest of that exercise's sheet too" },
    undo: { type: "flag", description: "Allow an earlier deadline than the present one", hidden: true },
  },
  examples: ["/course extend until:2 days"],
  async run(context, course, args) {
    const { assignments } = context.store;
    const at = context.at.getTime();
    const [named, time] = args.student ? [args.student, args.until] : await splitStudent(context, course, args.until);
    const student = named === undefined ? undefined : await personIn(context, course, named);
    const asked = await assignmentIn(context, course, args.exercise, student?.userId);
    const { number, closesAt, dueAt } = asked;
    const sheet = (args.sheet ?? args.exercise === undefined) && asked.sheet !== undefined;
    // One that has been given a deadline of its own keeps it.
    const isAlike = (other: Assignment): boolean => other.sheet === asked.sheet && other.closesAt === closesAt;
    const group = sheet ? (await assignments.list(course, { userId: student?.userId })).filter(isAlike) : [asked];
    if (group.every(({ voided }) => voided))
      throw new InputError(`Exercise ${number} is void. Restore it first: /course void ${number} undo`);
    const until = readMoment(time, course.settings.zone, at, Math.max(at, dueAt));
    const moved = group.filter((one) => !one.voided && (one.dueAt === dueAt || one.dueAt < until));
    const show = (moment: number): string => showMoment(moment, course.settings);
    if (until <= at) throw new InputError(`${show(until)} has passed. Give a later time.`);
    if (until > at + LONGEST_EXTENSION_MS) throw new InputError("That is more than a year away. Give an earlier time.");
    if (until < closesAt && (student || !args.undo)) {
      throw new InputError(`Exercise ${number} is open until ${show(closesAt)} anyway. Give a later time.`);
    }
    for (const one of moved) {
      if (student) await assignments.extend(course, one.number, student.userId, until);
      else await assignments.moveDeadline(course, one.number, until);
    }
    const solution =
      closesAt <= at ? "It had closed, so its solution may have been seen." : "The solution waits until then.";
    if (student) return forStudent(context, course, student, moved, `until ${show(until)}.`, solution);
    // Leaving the student out by mistake would otherwise move the whole class's deadline for good.
    const back = { exercise: number, until: new Date(dueAt).toISOString(), undo: true, ...(sheet && { sheet }) };
    const resend =
      closesAt <= at ? " Answers sent since it closed count only if sent again, or with /marks accept." : "";
    return {
      text: [`${subject(moved)} open for everyone until ${show(until)}. ${solution}${resend}`],
      controls: !args.undo && at < dueAt ? [button("Undo", "course extend", back, { replaces: true })] : [],
    };
  },
});

function subject(assignments: readonly Assignment[]): string {
  const numbers = listed(assignments.map(({ number }) => `${number}`));
  return assignments.length > 1 ? `Exercises ${numbers} are` : `Exercise ${numbers} is`;
}

/** More time is of use only to a student who can still answer, so the reply says where it is not. */
async function forStudent(
  context: Context,
  course: Course,
  { userId, name }: Pick<Student, "userId" | "name">,
  moved: readonly Assignment[],
  until: string,
  solution: string,
): Promise<Reply> {
  const usable: Assignment[] = [];
  const notes: string[] = [];
  const controls: Button[] = [];
  for (const assignment of moved) {
    const { number, exercise } = assignment;
    const effort = await context.store.answers.effort(course, number, userId);
    const whose = { student: userId, exercise: number };
    if (await whyForfeited(context, { course, assignment, member: { id: userId, name } })) {
      notes.push(
        `${name} deleted their work on exercise ${number} and cannot take it again, so more time changes nothing.`,
      );
    } else if (isPerfect(exercise, effort.answers)) {
      notes.push(`${name} has solved exercise ${number} and has no attempts left, so more time changes nothing.`);
    } else if (attemptsLeft(assignment, effort) === 0) {
      notes.push(
        `${name} has no attempts left on exercise ${number}, so more time alone changes nothing. /marks attempt grants one, to be used ${until}`,
      );
      controls.push(button(`Grant an attempt at ${number}`, "marks attempt", whose));
    } else usable.push(assignment);
    if (effort.late.length > 0) {
      notes.push(`Their late answer to exercise ${number} counts only if it is accepted, or sent again.`);
      controls.push(button(`Accept the late answer to ${number}`, "marks accept", whose));
    }
  }
  if (usable.length === 0) return { text: notes, controls };
  const told = await tellStudent(context, userId, {
    text: [`You have an extension. ${subject(usable)} open for you ${until}`],
    controls: usable.map(({ number }) => button(`Exercise ${number}`, "exercise", { exercise: number })),
  });
  return { text: [`${subject(usable)} open for ${name} ${until} ${solution}`, ...notes, told], controls };
}
