/** The options that the /marks commands share. */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import { bonusOf, toHundredths } from "../../../../exercises/course/scoring.js";
import { offersBonus } from "../../../../exercises/kinds/catalog.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Option } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { EXERCISE_OPTION, type Named, PART_OPTION, SHEET_OPTION } from "../access.js";
import { readPoints } from "../instructor/options.js";

export const WHICH = {
  exercise: { ...EXERCISE_OPTION, description: "The exercise's number" },
  part: PART_OPTION,
  sheet: SHEET_OPTION,
} as const;

export const REASON_OPTION = {
  type: "text",
  description: "Why. It is logged, and the student is told it",
} as const satisfies Option;

export function namesAny({ exercise, part, sheet }: Named): boolean {
  return (exercise ?? part ?? sheet) !== undefined;
}

/** Those of the three options that were given, for a button. */
export function givenOf({ exercise, part, sheet }: Named): Record<string, string | number> {
  return { ...(exercise && { exercise }), ...(part && { part }), ...(sheet !== undefined && { sheet }) };
}

/** Such as "exercise:3 part:b". */
export function typedOptions(key: number): string {
  return `exercise:${exerciseOf(key)}${partOf(key) ? ` part:${partOf(key)}` : ""}`;
}

/** Points, or a percentage of the exercise's points. */
export function readMark(assignment: Assignment, text: string): number {
  const amount = readPoints(text.replace(new RegExp(` ?(%|/ ?${assignment.points})$`), ""));
  const points = text.endsWith("%") ? toHundredths((amount * assignment.points) / 100) : amount;
  const most = assignment.points + (offersBonus(assignment.exercise) ? bonusOf(assignment) : 0);
  if (points <= most) return points;
  throw new InputError(
    `Exercise ${showNumber(assignment.number)} earns at most ${counted(most, "point")}. Give a mark from 0 to ${most}.`,
  );
}

/** What the options were found to stand for: "sheet 2", "exercise 3" or "exercise 3b". */
export function showNamed({ exercise, sheet }: Named, found: readonly Assignment[]): string {
  if (sheet !== undefined && exercise === undefined) return `sheet ${sheet}`;
  return `exercise ${found.length === 1 ? showNumber(found[0].number) : exerciseOf(found[0].number)}`;
}

/** Such as " in term 1", for an archived term. Nothing for the running one. */
export function showTerm({ term, endedAt }: Course, before: string): string {
  return endedAt === undefined ? "" : `${before}term ${term}`;
}

/** Keeps a button in the term that it was made for. */
export function termArgs({ term, endedAt }: Course): { term?: number } {
  return endedAt === undefined ? {} : { term };
}

/** An option that only buttons give. */
export function hidden<const Type extends Option["type"]>(
  type: Type,
  description: string,
): { type: Type; description: string; hidden: true } {
  return { type, description, hidden: true };
}
