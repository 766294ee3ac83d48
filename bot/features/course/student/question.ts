import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { bonusOf, worth } from "../../../../exercises/course/scoring.js";
import { offersBonus } from "../../../../exercises/kinds/catalog.js";
import type { Option } from "../../../core/command.js";
import type { Button, Call, Line } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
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
export function hintButton(assignment: Assignment, step: number): Button {
  const cost = worth(assignment, step - 1) - worth(assignment, step);
  return button(`Hint ${step} (${cost > 0 ? `−${counted(cost, "point")}` : "free"})`, "hint", {
    exercise: assignment.number,
    step,
  });
}

export function heading({ settings }: Course, assignment: Assignment, hints = 0): Line[] {
  const bonus = offersBonus(assignment.exercise) ? ` + ${bonusOf(assignment)} bonus` : "";
  return [
    { strong: titleOf(assignment) },
    `${counted(worth(assignment, hints), "point")}${bonus} · due ${showMoment(assignment.dueAt, settings)}`,
  ];
}
