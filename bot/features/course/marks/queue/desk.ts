/** What a marker has in front of them. The buttons carry all of it, so an old card does what it says. */
import type { Course } from "../../../../../exercises/course/course.js";
import type { Assessment } from "../../../../../exercises/course/rubric.js";
import type { Whose } from "../../../../../exercises/course/written.js";
import { labelOf } from "../../../../../exercises/store/queue.js";
import { InputError } from "../../../../../prover/base/errors.js";
import type { ArgsOf, Context } from "../../../../core/command.js";
import type { Call } from "../../../../core/reply.js";
import { type Case, casesOf } from "../change.js";
import { hidden } from "../options.js";

/** How a marker goes through the queue. */
export interface Round {
  /** The exercises that they keep to, with commas between. All, if it is left out. */
  readonly only?: string;
  readonly names?: boolean;
}

export const ROUND_OPTIONS = {
  only: hidden("text", "The exercises to keep to"),
  names: hidden("flag", "Show the students' names"),
} as const;

export const DRAFT_OPTIONS = {
  lines: hidden("text", "The rubric's lines that apply, counted from 1"),
  extra: hidden("text", "Points beside those of the lines"),
  points: hidden("text", "The mark as the marker typed it"),
  comment: hidden("text", "For the student"),
  seen: hidden("text", "The answer and the mark that the marker saw"),
} as const;

export interface Desk extends Case {
  readonly round: Round;
}

/** Buttons name an answer by a code, since the command line and the page show what a button sends. */
export const ANSWER_OPTION = hidden("text", "The answer's code");

const [CODE_LENGTH, SHOWN_LENGTH] = [10, 5];

export function codeOf(course: Course, whose: Whose): string {
  return labelOf(course, whose).slice(0, CODE_LENGTH);
}

export async function studentBehind({ store }: Context, course: Course, number: number, code: string): Promise<string> {
  const students = await store.students.list(course);
  const found = students.find(({ userId }) => codeOf(course, { number, userId }) === code);
  if (found) return found.userId;
  throw new InputError("That student's data has been deleted. /marks next shows another answer.");
}

export async function deskOf(
  context: Context,
  course: Course,
  { exercise, student, answer = "", only, names }: Round & { exercise: number; student?: string; answer?: string },
): Promise<Desk> {
  const whose = student ?? (await studentBehind(context, course, exercise, answer));
  const [subject] = await casesOf(context, course, { student: whose, exercise });
  if (subject.isNew) throw new InputError("That student has no work in this course. /marks next shows what waits.");
  return { ...subject, round: { only, names } };
}

export function whoseOf({ assignment, member }: Case): Whose {
  return { number: assignment.number, userId: member.id };
}

export function roundArgs({ only, names }: Round): Call["args"] {
  return { ...(only && { only }), ...(names && { names }) };
}

export function answerArgs(course: Course, whose: Whose, round: Round): Call["args"] {
  return { exercise: whose.number, answer: codeOf(course, whose), ...roundArgs(round) };
}

export function deskArgs(desk: Desk): Call["args"] {
  return answerArgs(desk.course, whoseOf(desk), desk.round);
}

export function draftArgs({ lines, extra, comment }: Assessment): Call["args"] {
  return {
    ...(lines.length > 0 && { lines: lines.map((place) => place + 1).join(",") }),
    ...(extra !== 0 && { extra: `${extra}` }),
    ...(comment && { comment }),
  };
}

export function draftFrom({ lines, extra, comment = "" }: ArgsOf<typeof DRAFT_OPTIONS>, length: number): Assessment {
  const pressed = lines?.split(",").map(Number) ?? [];
  const places = Array.from({ length }, (_, place) => place).filter((place) => pressed.includes(place + 1));
  return { lines: places, extra: Number.isFinite(Number(extra)) ? Number(extra) : 0, comment };
}

/** The student's name if the marker has asked for names, and otherwise a label that tells nothing about them. */
export function whoseIs(desk: Desk): string {
  return desk.round.names ? desk.member.name : `Answer ${codeOf(desk.course, whoseOf(desk)).slice(0, SHOWN_LENGTH)}`;
}
