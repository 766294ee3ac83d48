/** /course extend: more time for one student, or for the whole class. */

import { unlessRefused } from "../../../../exercises/core/refusals.js";
import type { Student } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { countsForClassUntil } from "../../../../exercises/course/deadlines.js";
import { byNumber, exerciseOf, showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, isPerfect } from "../../../../exercises/course/scoring.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Button, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { assignmentsIn, EXERCISE_OPTION, type Named, PART_OPTION, postedIn } from "../access.js";
import { readOpen } from "../open-exercises.js";
import { whyForfeited } from "../student/sitting.js";
import { readMoment } from "../typed/dates.js";
import { button, showMoment, subjectOf } from "../words.js";
import { subcommand } from "./declare.js";
import { tellClass } from "./notice.js";
import { personIn, STUDENT_OPTION, tellStudent } from "./people.js";

const LONGEST_EXTENSION_MS = 366 * 86_400_000;
const MOST_OFFERS = 20;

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

/** Takes the sheet out of `sheet 3 by 2 days`, and the word alone out of `sheet 2 days` or `2 days sheet`. */
function splitSheet(text: string): { sheet: string; until: string } | undefined {
  const [, number, rest] = /^sheet (\d+),? (.+)/i.exec(text) ?? [];
  if (rest && /^(?:\d|(?:by|until|to|for) )/i.test(rest)) return { sheet: number, until: rest };
  const until = text.replace(/^sheet | sheet$/i, "");
  return until === text ? undefined : { sheet: "yes", until };
}

export const extend = subcommand("extend", {
  description: "Move a deadline for one student, or for the whole class",
  assistantsToo: true,
  options: {
    until: {
      type: "text",
      description: "The extra time (2 days) or the new deadline (Friday 17:00)",
      required: true,
      rest: true,
    },
    // Before the student, whose option would otherwise take the bare word "sheet".
    sheet: {
      type: "text",
      description: "A sheet's number, or yes for the rest of that exercise's sheet",
      read: (word) => (/^sheet$/i.test(word) ? "yes" : undefined),
    },
    student: { ...STUDENT_OPTION, description: "The student (everyone if left out)" },
    exercise: { ...EXERCISE_OPTION, description: "The exercise's number (the latest exercise or sheet if left out)" },
    part: PART_OPTION,
    undo: { type: "flag", description: "Allow an earlier deadline than the present one", hidden: true },
    restore: { type: "text", description: "The deadlines to go back to, each as number=time", hidden: true },
  },
  examples: ["/course extend until:2 days"],
  async run(context, course, given) {
    const at = context.at.getTime();
    const args = { ...given, ...splitSheet(given.until) };
    const [named, time] = args.student ? [args.student, args.until] : await splitStudent(context, course, args.until);
    const student = named === undefined ? undefined : await personIn(context, course, named);
    const posted = await postedIn(context, course, student?.userId);
    const request = { context, course, student, posted };
    if (args.restore) return apply(request, restored(args.restore, posted));
    const group = await groupIn(request, args);
    const [{ closesAt, dueAt }] = group;
    const until = readMoment(time, course.settings.zone, at, Math.max(at, dueAt));
    const show = (moment: number): string => showMoment(moment, course.settings, at);
    if (until <= at) throw new InputError(`${show(until)} has passed. Give a later time.`);
    if (until > at + LONGEST_EXTENSION_MS) throw new InputError("That is more than a year away. Give an earlier time.");
    const moved = group.filter((one) => one.dueAt === dueAt || one.dueAt < until);
    const moves = moved.map((assignment) => ({ assignment, until: student ? Math.max(until, closesAt) : until }));
    if (until >= closesAt || (args.undo && !student)) return apply(request, moves);
    const anyway = `${subject(moved, posted)} open until ${show(closesAt)} anyway.`;
    if (student && dueAt === closesAt) throw new InputError(`${anyway} Give a later time.`);
    const [question, label] = student
      ? [
          `One student's deadline cannot be earlier than that. End the extension of ${student.name}?`,
          "End the extension",
        ]
      : [`Bring the deadline forward to ${show(until)}, for everyone? Nothing has changed yet.`, "Bring it forward"];
    return { text: [`${anyway} ${question}`], controls: [moveButton(label, request, moves)] };
  },
});

interface Request {
  readonly context: Context;
  readonly course: Course;
  readonly student: Pick<Student, "userId" | "name"> | undefined;
  /** With the student's deadlines, if there is one. */
  readonly posted: readonly Assignment[];
}

interface Move {
  readonly assignment: Assignment;
  readonly until: number;
}

/** What is to be extended and is not void. Extra time is counted from the deadline of the first. */
async function groupIn(
  { context, course, student, posted }: Request,
  { exercise, part, sheet }: Omit<Named, "sheet"> & { sheet?: string },
): Promise<Assignment[]> {
  const isFlag = /^(?:yes|true|on|no|false|off)$/i.test(sheet ?? "no");
  const number = isFlag ? undefined : Number(sheet?.replace("#", ""));
  if (number !== undefined && !Number.isInteger(number))
    throw new InputError("Give the sheet's number, as in sheet:2, or sheet:yes for the rest of an exercise's sheet.");
  // To the flag that this option once was, 1 meant yes.
  const isYes = /^(?:yes|true|on)$/i.test(sheet ?? "") || (number === 1 && exercise !== undefined);
  const asked = await assignmentsIn(
    context,
    course,
    { exercise, part, sheet: isYes ? undefined : number },
    student?.userId,
  );
  const [first] = asked;
  const isWidened = first.sheet !== undefined && (isYes || (sheet === undefined && exercise === undefined));
  // One that has been given a deadline of its own keeps it.
  const isAlike = (other: Assignment): boolean => other.sheet === first.sheet && other.closesAt === first.closesAt;
  const others = isWidened
    ? posted.filter((one) => isAlike(one) && !asked.some(({ number }) => number === one.number))
    : [];
  const group = [...asked, ...others].filter(({ voided }) => !voided);
  if (group.length > 0) return group;
  const restore = `/course void exercise:${exerciseOf(first.number)} undo:True`;
  throw new InputError(`${subject(asked, posted)} void. Restore it first: ${restore}`);
}

function moveButton(label: string, { student }: Request, moves: readonly Move[]): Button {
  const restore = moves.map(({ assignment, until }) => `${assignment.number}=${until}`).join();
  const args = { until: "as before", restore, ...(student && { student: student.userId }) };
  return button(label, "course extend", args, { replaces: true });
}

function restored(text: string, posted: readonly Assignment[]): Move[] {
  return [...text.matchAll(/(\d+)=(\d{1,13})\b/g)].flatMap(([, key, until]) => {
    const assignment = posted.find(({ number }) => number === Number(key));
    return assignment ? { assignment, until: Number(until) } : [];
  });
}

async function apply(request: Request, wanted: readonly Move[]): Promise<Reply> {
  const { context, course, student } = request;
  const { assignments, answers } = context.store;
  const moves = wanted
    .filter(({ assignment, until }) => assignment.dueAt !== until)
    .sort((one, other) => byNumber(one.assignment.number, other.assignment.number));
  if (moves.length === 0) return { text: ["Nothing changed: that is the deadline already."] };
  const admitted = new Set<string>();
  for (const { assignment, until } of moves) {
    if (student) await assignments.extend(course, assignment.number, student.userId, until);
    else await assignments.moveDeadline(course, assignment.number, until);
    for (const userId of await answers.applyDeadline(course, assignment.number, student?.userId)) admitted.add(userId);
  }
  await readOpen(context.store, course, context.at.getTime());
  const reply = student
    ? await forStudent(request, student, moves, admitted)
    : await forClass(request, moves, admitted);
  // Leaving the student out by mistake would otherwise move the whole class's deadline for good.
  const back = moves.map(({ assignment }) => ({ assignment, until: assignment.dueAt }));
  return { ...reply, controls: [...(reply.controls ?? []), moveButton("Undo", request, back)] };
}

function subject(assignments: readonly Assignment[], posted: readonly Assignment[]): string {
  const { name, isPlural } = subjectOf(assignments, posted);
  return `${name} ${isPlural ? "are" : "is"}`;
}

/** A sentence for each new deadline. */
function deadlinesFor(whom: string, { context, course, posted }: Request, moves: readonly Move[]): string {
  const at = context.at.getTime();
  const sentences = [...new Set(moves.map(({ until }) => until))].map((until) => {
    const group = moves.flatMap((move) => (move.until === until ? move.assignment : []));
    const moment = showMoment(until, course.settings, at);
    const state =
      until > at ? `open for ${whom} until ${moment}` : `past the deadline for ${whom}, which is ${moment} again`;
    return `${subject(group, posted)} ${state}.`;
  });
  return sentences.join(" ");
}

function isLater(moves: readonly Move[]): boolean {
  return moves.some(({ assignment, until }) => assignment.dueAt < until);
}

function aboutSolution({ context }: Request, moves: readonly Move[]): string {
  const at = context.at.getTime();
  if (!isLater(moves)) return "Answers that were sent in the extra time still count.";
  return moves.some(({ assignment }) => countsForClassUntil(assignment) <= at)
    ? "It had closed, so its solution may have been seen."
    : "The solution waits until then.";
}

function exerciseButtons(moves: readonly Move[]): Button[] {
  const numbers = new Set(moves.map(({ assignment }) => exerciseOf(assignment.number)));
  return [...numbers].map((number) => button(`Exercise ${number}`, "exercise", { exercise: number }));
}

async function forClass(request: Request, moves: readonly Move[], admitted: ReadonlySet<string>): Promise<Reply> {
  const news = deadlinesFor("everyone", request, moves);
  const headline = isLater(moves) ? "More time" : "An earlier deadline";
  const timely = admitted.size > 0 ? ["Answers that came after the old deadline now count."] : [];
  const told = await tellClass(request.context, {
    text: [{ strong: headline }, news, ...timely],
    controls: exerciseButtons(moves),
  });
  const counting = `Late answers from ${counted(admitted.size, "student")} now count.`;
  return { text: [`${news} ${aboutSolution(request, moves)}`, ...(admitted.size > 0 ? [counting] : []), told] };
}

/** More time is of use only to a student who can still answer, so the reply says where it is not. */
async function forStudent(
  request: Request,
  { userId, name }: Pick<Student, "userId" | "name">,
  moves: readonly Move[],
  admitted: ReadonlySet<string>,
): Promise<Reply> {
  const { context, course } = request;
  const usable: Move[] = [];
  const notes: string[] = admitted.has(userId) ? [`The late answer of ${name} now counts.`] : [];
  const controls: Button[] = [];
  for (const move of moves) {
    const { assignment, until } = move;
    const number = showNumber(assignment.number);
    const effort = await context.store.answers.effort(course, assignment.number, userId);
    const whose = { student: userId, exercise: assignment.number };
    if (until < assignment.dueAt) usable.push(move);
    else if (await whyForfeited(context, { course, assignment, member: { id: userId, name } })) {
      notes.push(
        `${name} deleted their work on exercise ${number} and cannot take it again, so more time changes nothing.`,
      );
    } else if (isPerfect(assignment.exercise, effort.answers)) {
      notes.push(`${name} has solved exercise ${number} and has no attempts left, so more time changes nothing.`);
    } else if (attemptsLeft(assignment, effort) === 0) {
      notes.push(
        `${name} has no attempts left on exercise ${number}, so more time alone changes nothing. /marks attempt grants one, to be used until ${showMoment(until, course.settings)}.`,
      );
      controls.push(button(`Grant an attempt at ${number}`, "marks attempt", whose));
    } else usable.push(move);
    if (effort.late.length > 0) {
      notes.push(`A late answer of theirs to exercise ${number} counts only if it is accepted.`);
      controls.push(button(`Accept the late answer to ${number}`, "marks accept", whose));
    }
  }
  const offered = controls.slice(0, MOST_OFFERS);
  if (usable.length === 0 && !admitted.has(userId))
    return { text: [...notes, "They have not been told."], controls: offered };
  const headline = isLater(moves) ? "You have an extension." : "Your extension has been cut back.";
  const told = await tellStudent(context, userId, {
    text: [
      `${headline} ${deadlinesFor("you", request, usable)}`.trim(),
      ...(admitted.has(userId) ? ["Your late answer now counts."] : []),
    ],
    controls: exerciseButtons(moves),
  });
  const news = usable.length > 0 ? [`${deadlinesFor(name, request, usable)} ${aboutSolution(request, moves)}`] : [];
  return { text: [...news, ...notes, told], controls: offered };
}
