/** What the bot posts in a course's channel. */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import type { Reply } from "../../../core/reply.js";
import { resultsOn } from "../class.js";
import { answerCall, heading, hintButton } from "../student/question.js";
import { button, showMoment, showResults, titleOf } from "../words.js";
import type { Services } from "./opening.js";

export async function exercisePost({ work }: Services, course: Course, assignment: Assignment): Promise<Reply> {
  const { exercise, number } = assignment;
  const shown = await work("exercisePresent", { exercise, answer: answerCall(assignment), task: "exercise" });
  const buttons = [button("My version", "exercise", { exercise: number }), hintButton(assignment, 1)];
  return {
    ...shown,
    text: [
      ...heading(course, assignment),
      "",
      ...shown.text,
      "",
      ["Answer in private, below or with ", { code: "/answer" }],
    ],
    controls: [...(shown.controls ?? []), ...buttons.map((control) => ({ ...control, shared: true }))],
    thread: course.settings.threads ? titleOf(assignment) : undefined,
  };
}

/** How the class did, with the worked solution unless it is held back until an extension ends. */
export async function closingPost(
  { store, work }: Services,
  course: Course,
  assignment: Assignment,
  heldUntil: number | undefined,
): Promise<Reply> {
  const { exercise, number } = assignment;
  const results = await resultsOn(store, course, assignment);
  const text = [{ strong: `${titleOf(assignment)} · closed` }, showResults(results)];
  const board = course.settings.leaderboard === "everyone";
  const controls = [
    button(heldUntil ? "Solution" : "My result", "exercise", { exercise: number }, { shared: true }),
    ...(board ? [button("Leaderboard", "leaderboard", { private: true }, { shared: true })] : []),
  ];
  if (heldUntil) {
    const later = `An extension runs until ${showMoment(heldUntil, course.settings)}, so the solution is posted then.`;
    return { text: [...text, `${later} If your own deadline has passed, the button shows it to you now.`], controls };
  }
  const solution = await work("exerciseSolution", { exercise });
  return { ...solution, text: [...text, "", ...solution.text], controls };
}
