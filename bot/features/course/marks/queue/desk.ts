/** What a marker has in front of them. The buttons carry all of it, so an old card does what it says. */
import type { Course } from "../../../../../exercises/course/course.js";
import type { Assessment } from "../../../../../exercises/course/rubric.js";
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
  lines: hidden("text", "The places of the rubric's lines that apply"),
  extra: hidden("text", "Points beside those of the lines"),
  points: hidden("text", "The mark as the marker typed it"),
  comment: hidden("text", "For the student"),
  seen: hidden("text", "The answer and the mark that the marker saw"),
} as const;

export interface Desk extends Case {
  readonly round: Round;
}

export async function deskOf(
  context: Context,
  course: Course,
  args: Round & { student: string; exercise: number },
): Promise<Desk> {
  const [subject] = await casesOf(context, course, args);
  if (subject.isNew) throw new InputError("That student has no work in this course. /marks next shows what waits.");
  return { ...subject, round: { only: args.only, names: args.names } };
}

export function roundArgs({ only, names = false }: Round): Call["args"] {
  return { ...(only && { only }), names };
}

/** The student's id stays in the database with the button, so the marker's app never has it. */
export function deskArgs({ member, assignment, round }: Desk): Call["args"] {
  return { student: member.id, exercise: assignment.number, ...roundArgs(round) };
}

export function draftArgs({ lines, extra, comment }: Assessment): Call["args"] {
  return { lines: lines.join(","), extra: `${extra}`, comment };
}

export function draftFrom({ lines, extra, comment = "" }: ArgsOf<typeof DRAFT_OPTIONS>, length: number): Assessment {
  const pressed = lines?.split(",").map(Number) ?? [];
  const places = Array.from({ length }, (_, place) => place).filter((place) => pressed.includes(place));
  return { lines: places, extra: Number.isFinite(Number(extra)) ? Number(extra) : 0, comment };
}

/** The student's name if the marker has asked for names, and otherwise a label that tells nothing about them. */
export function whoseIs({ course, assignment, member, round }: Desk): string {
  if (round.names) return member.name;
  return `Answer ${labelOf(course, { number: assignment.number, userId: member.id }).slice(0, 4)}`;
}
