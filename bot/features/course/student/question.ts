import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { BONUS_POINTS, HINT_COST, offersBonus, worth } from "../../../../exercises/course/scoring.js";
import type { Option } from "../../../core/command.js";
import type { Button, Call, Line } from "../../../core/reply.js";
import { button, showMoment, titleOf } from "../words.js";

export const ANSWER_OPTION = {
  type: "text",
  description: "Your answer, written as the exercise asks",
  rest: true,
} as const satisfies Option;

/** What an exercise's menu or form fills in. */
export function answerCall({ number }: Assignment): { call: Call; option: string } {
  return { call: { command: "answer", args: { exercise: number } }, option: "answer" };
}

/** A button that is pressed twice shows the same hint twice, and costs once. */
export function hintButton({ number }: Assignment, step: number): Button {
  return button(`Hint ${step} (−${HINT_COST} points)`, "hint", { exercise: number, step });
}

export function heading({ settings }: Course, assignment: Assignment, hints = 0): Line[] {
  const bonus = offersBonus(assignment.exercise) ? ` + ${BONUS_POINTS} bonus` : "";
  return [
    { strong: titleOf(assignment) },
    `${worth(hints)} points${bonus} · due ${showMoment(assignment.dueAt, settings)}`,
  ];
}
