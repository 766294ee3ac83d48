import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { countsUntil } from "../../../../exercises/course/deadlines.js";
import { bonusOf, daysLate, latePercent, worth } from "../../../../exercises/course/scoring.js";
import { offersBonus } from "../../../../exercises/kinds/catalog.js";
import type { Option } from "../../../core/command.js";
import type { Button, Call, Line } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { button, showLateness, showMoment, titleOf } from "../words.js";

export const ANSWER_OPTION = {
  type: "text",
  description: "Your answer, written as the exercise asks",
  rest: true,
} as const satisfies Option;

export const WHICH_OPTION = {
  type: "flag",
  description: "Ask which scored exercise is meant",
  hidden: true,
} as const satisfies Option;

/** What an exercise's menu or form fills in. */
export function answerCall({ number }: Assignment): { call: Call; option: string } {
  return { call: { command: "answer", args: { exercise: number } }, option: "answer" };
}

export function hintPrice(assignment: Assignment, step: number): string {
  const cost = worth(assignment, step - 1) - worth(assignment, step);
  return cost > 0 ? `−${counted(cost, "point")}` : "free";
}

/** A button that is pressed twice shows the same hint twice, and costs once. */
export function hintButton(assignment: Assignment, step: number): Button {
  return button(`Hint ${step} (${hintPrice(assignment, step)})`, "hint", { exercise: assignment.number, step });
}

export function heading(course: Course, assignment: Assignment, hints = 0): Line[] {
  const bonus = offersBonus(assignment.exercise) ? ` + ${bonusOf(assignment)} bonus` : "";
  return [
    { strong: titleOf(assignment) },
    `${counted(worth(assignment, hints), "point")}${bonus} · due ${showMoment(assignment.dueAt, course.settings)}`,
  ];
}

/** What lateness costs, and when the deadline has passed, what it costs now. */
export function lateTerms({ settings }: Course, assignment: Assignment, at: number): string[] {
  if (daysLate(assignment, at) === 0) return showLateness(assignment);
  const percent = latePercent(assignment, at);
  const until = showMoment(countsUntil(assignment) - 1, settings);
  const cost = percent > 0 ? ` One sent now loses ${percent}% of its points.` : "";
  return [`The deadline has passed, but late answers count until ${until}.${cost}`];
}
