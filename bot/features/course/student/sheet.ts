/** A student's sheet on one card, with what is done and what is left. */
import { overrules } from "../../../../exercises/course/changes.js";
import type { Effort } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import {
  attemptsLeft,
  bestOf,
  fullMarks,
  isOpen,
  isSolved,
  markOf,
  toHundredths,
} from "../../../../exercises/course/scoring.js";
import { sheetsOf } from "../../../../exercises/course/sheets.js";
import { kindOf } from "../../../../exercises/kinds/catalog.js";
import type { Context } from "../../../core/command.js";
import type { Button, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { postedIn, sheetName } from "../access.js";
import { button, showMoment, titleOf } from "../words.js";
import { lateTerms } from "./question.js";

/** Past this many, the card has a button for each exercise and not for each part. */
const MOST_BUTTONS = 20;
const MOST_SHEETS = 3;

/** An exercise or a part, with the student's work on it. */
export interface Entry {
  readonly assignment: Assignment;
  readonly effort: Effort;
  readonly open: boolean;
}

export async function entriesFor(
  context: Context,
  course: Course,
  assignments: readonly Assignment[],
): Promise<Entry[]> {
  const numbers = assignments.map(({ number }) => number);
  const efforts = await context.store.answers.efforts(course, numbers, context.user.id);
  return assignments.map((assignment, index) => ({
    assignment,
    effort: efforts[index],
    open: isOpen(assignment, context.at.getTime()),
  }));
}

/** Whether the student has yet to answer it, or could still put a wrong answer right. */
export function isLeft({ assignment, effort, open }: Entry): boolean {
  const isSettled = isSolved(effort.answers) || effort.changes.some(overrules) || markOf(effort) === "waiting";
  return open && !isSettled && attemptsLeft(assignment, effort) > 0;
}

/** A line for each. Parts stand under a line for their exercise. */
export function statusLines(entries: readonly Entry[], more: (entry: Entry) => string = () => ""): string[] {
  return entries.flatMap((entry, index) => {
    const { number, shared, exercise } = entry.assignment;
    const title = (text: string | undefined): string => (text ? ` (${text})` : "");
    const state = `${title(exercise.title)}: ${status(entry)}${more(entry)}`;
    if (!partOf(number)) return `${titleOf(entry.assignment)}${state}`;
    const line = `(${partOf(number)}) ${kindOf(exercise).title}${state}`;
    const follows = index > 0 && exerciseOf(entries[index - 1].assignment.number) === exerciseOf(number);
    return follows ? line : [`Exercise ${exerciseOf(number)}${title(shared?.title)}`, line];
  });
}

function status({ assignment, effort, open }: Entry): string {
  if (assignment.voided) return "void";
  const mark = markOf(effort);
  if (mark === undefined) return open ? "not answered" : "closed, not answered";
  if (mark === "excused") return mark;
  if (mark === "waiting") return "waiting to be marked";
  const isSet = effort.changes.some(overrules);
  const late = isSet ? 0 : (bestOf(effort.answers)?.latePercent ?? 0);
  const left = open && !isSet ? attemptsLeft(assignment, effort) : 0;
  const bonus = isSolved(effort.answers) ? " for the bonus" : "";
  return [
    mark > assignment.points ? counted(mark, "point") : `${mark} of ${counted(assignment.points, "point")}`,
    ...(late > 0 ? [`after ${late}% off for lateness`] : []),
    ...(left > 0 ? [`${counted(left, "attempt")} left${bonus}`] : []),
  ].join(", ");
}

/** The card of the newest sheet among these, with a button for whatever else is among them. */
export async function sheetCard(context: Context, course: Course, wanted: readonly Assignment[]): Promise<Reply> {
  const posted = await postedIn(context, course, context.user.id);
  const first = wanted.findLast(({ sheet }) => sheet !== undefined)?.sheet ?? wanted[0].number;
  const firstOf = ({ sheet, number }: Assignment): number => sheet ?? number;
  const nameOf = (key: number): string => {
    const sheet = sheetsOf(posted).find(({ assignments }) => firstOf(assignments[0]) === key);
    return sheet ? sheetName(sheet) : `Exercise ${exerciseOf(key)}`;
  };
  const entries = await entriesFor(
    context,
    course,
    posted.filter((one) => firstOf(one) === first),
  );
  const others = [...new Set(wanted.map(firstOf))].filter((key) => key !== first).slice(-MOST_SHEETS);
  const dueAt = Math.min(
    ...(entries.some(isLeft) ? entries.filter(isLeft) : entries).map((one) => one.assignment.dueAt),
  );
  const [{ assignment: usual }] = entries.filter(({ assignment }) => assignment.dueAt === dueAt);
  const isOver = entries.every(({ open }) => !open);
  const ownDeadline = ({ assignment, open }: Entry): string =>
    open && assignment.dueAt !== dueAt ? ` · due ${showMoment(assignment.dueAt, course.settings)}` : "";
  return {
    text: [
      { strong: nameOf(first) },
      `${isOver ? "Closed on" : "Due"} ${showMoment(dueAt, course.settings)}`,
      ...(isOver ? [] : lateTerms(course, usual, context.at.getTime())),
      "",
      ...statusLines(entries, ownDeadline),
      "",
      summary(entries, isOver),
    ],
    controls: [
      ...exerciseButtons(entries),
      ...others.map((key) =>
        button(`Also open: ${nameOf(key).slice(0, 60)}`, "exercise", { exercise: key, all: true }),
      ),
    ],
  };
}

function summary(entries: readonly Entry[], isOver: boolean): string {
  const owed = entries.filter(({ assignment, effort }) => !assignment.voided && markOf(effort) !== "excused");
  const marks = owed.map(({ effort }) => markOf(effort));
  const earned = toHundredths(marks.reduce<number>((sum, mark) => sum + (typeof mark === "number" ? mark : 0), 0));
  const full = fullMarks(owed.map(({ assignment }) => assignment));
  const waiting = marks.filter((mark) => mark === "waiting").length;
  const left = entries.filter(isLeft).map(({ assignment }) => showNumber(assignment.number));
  return [
    marks.some((mark) => typeof mark === "number") || (isOver && waiting === 0)
      ? `${counted(earned, "point")}${isOver && waiting === 0 ? "" : " so far"} (full marks: ${full}).`
      : `No marks yet (full marks: ${full}).`,
    ...(waiting > 0 ? [`${counted(waiting, "answer")} waiting to be marked.`] : []),
    ...(isOver ? [] : [left.length > 0 ? `Left to do: ${left.join(", ")}.` : "Nothing is left to do."]),
  ].join(" ");
}

function exerciseButtons(entries: readonly Entry[]): Button[] {
  const shown = entries.filter(({ assignment }) => !assignment.voided);
  const keyOf = ({ assignment: { number } }: Entry): number =>
    shown.length > MOST_BUTTONS ? exerciseOf(number) : number;
  const next = entries.find(isLeft);
  return [...new Set(shown.map(keyOf))]
    .slice(0, MOST_BUTTONS)
    .map((key) =>
      button(`Exercise ${showNumber(key)}`, "exercise", { exercise: key }, { primary: next && key === keyOf(next) }),
    );
}
