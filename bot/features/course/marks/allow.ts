/** /marks allow: more time for one student on every deadline. */
import type { Course } from "../../../../exercises/course/course.js";
import { isOpen } from "../../../../exercises/course/scoring.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Line } from "../../../core/reply.js";
import { quoted } from "../../../core/text.js";
import { postedIn } from "../access.js";
import { staffCommand } from "../instructor/declare.js";
import { personIn, STUDENT_OPTION, tellStudent } from "../instructor/people.js";
import { showLength } from "../student/reminders.js";
import { lengthIn, tidy } from "../typed/times.js";
import { button, showKeys, showMoment, subjectOf } from "../words.js";

const MINUTE_MS = 60_000;
const LONGEST_DAYS = 60;

export const allow = staffCommand("marks allow", {
  description: "Give a student more time on every deadline",
  assistantsToo: true,
  options: {
    student: { ...STUDENT_OPTION, required: true },
    time: { type: "text", description: "The extra time, such as 2 days, or none to end it", required: true },
  },
  async run(context, course, args) {
    const { store } = context;
    const { userId, name } = await personIn(context, course, args.student);
    const { instructors, assistants } = course.settings;
    const [known] = await store.students.list(course, userId);
    if (userId === context.user.id || (!known && [...instructors, ...assistants].includes(userId)))
      throw new InputError("That is one of the staff, who have no deadlines. Name a student.");
    const [minutes, before] = [readAllowance(args.time), (known?.allowanceMs ?? 0) / MINUTE_MS];
    if (minutes === before) return { text: [`${name} already has ${showAllowance(minutes)}, so nothing changed.`] };
    const member = { id: userId, name, nameIsFallback: true };
    await store.students.enrol(course, member, { allowance_ms: minutes * MINUTE_MS });
    const { deadlines, notes } = await applyTo(context, course, userId);
    const told = await tellStudent(context, userId, {
      text: [`You now have ${showAllowance(minutes)}, as set by ${context.user.name}.`, ...deadlines],
      controls: [button("My progress", "progress")],
    });
    const back = { student: userId, time: before > 0 ? showLength(before) : "none" };
    return {
      text: [
        `${name} now has ${showAllowance(minutes)}${before > 0 ? ` (before: ${showLength(before)})` : ""}.`,
        ...deadlines,
        ...notes,
        ...(minutes > 0 ? ["The class's results and solutions wait until this student's time is up."] : []),
        ...(known ? [] : [`${name} had not used this course. If that is a slip, /course remove takes them out.`]),
        told,
      ],
      controls: [button("Undo", "marks allow", back, { replaces: true })],
    };
  },
});

/** In minutes. */
function readAllowance(text: string): number {
  if (/^(?:none|no|off|0)$/.test(tidy(text))) return 0;
  const length = lengthIn(tidy(text));
  const minutes = length && length.days * 1440 + length.minutes;
  if (minutes !== undefined && minutes <= LONGEST_DAYS * 1440) return minutes;
  throw new InputError(
    `${quoted(text)} is not a length of time of up to ${LONGEST_DAYS} days. Write it like time:2 days, or time:none to end it.`,
  );
}

function showAllowance(minutes: number): string {
  return minutes > 0 ? `${showLength(minutes)} more on every deadline` : "no extra time";
}

/** Judges their late answers by the new deadlines. Gives those deadlines, and what else the staff should know. */
async function applyTo(
  context: Context,
  course: Course,
  userId: string,
): Promise<Record<"deadlines" | "notes", Line[]>> {
  const posted = await postedIn(context, course, userId);
  const mended = [];
  for (const assignment of posted) {
    const changed = await context.store.answers.applyDeadline(course, assignment.number, userId);
    if (changed.length > 0) mended.push(assignment);
  }
  const open = posted.filter((assignment) => isOpen(assignment, context.at.getTime()));
  const solved = open.filter(({ solutionAt }) => solutionAt !== undefined);
  const dueOn = (dueAt: number): string => {
    const due = open.filter((one) => one.dueAt === dueAt);
    return `${subjectOf(due, posted).name}: due ${showMoment(dueAt, course.settings)}`;
  };
  return {
    deadlines: [
      ...[...new Set(open.map(({ dueAt }) => dueAt))].map(dueOn),
      ...(mended.length > 0
        ? [`Late answers to exercise ${showKeys(mended, posted)} now go by the new deadline.`]
        : []),
    ],
    notes:
      solved.length > 0 ? [`${subjectOf(solved, posted).name} had closed, so they may have seen the solution.`] : [],
  };
}
