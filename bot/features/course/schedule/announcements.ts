/** What the bot posts in a course's channel. */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import type { Reply } from "../../../core/reply.js";
import { counted, listed } from "../../../core/text.js";
import { resultsOn } from "../class.js";
import { answerCall, heading, hintButton } from "../student/question.js";
import { button, showMoment, showResults, titleOf } from "../words.js";
import type { Services } from "./opening.js";

/** One exercise, or those of a sheet. */
export function openingPost(services: Services, course: Course, assignments: readonly Assignment[]): Promise<Reply> {
  return assignments.length > 1
    ? sheetPost(services, course, assignments)
    : exercisePost(services, course, assignments[0]);
}

async function sheetPost({ work }: Services, { settings }: Course, assignments: readonly Assignment[]): Promise<Reply> {
  const [{ number: first, title = "Sheet", dueAt }] = assignments;
  const questions = assignments.map(({ number, exercise, points }) => ({
    label: `Exercise ${number} (${counted(points, "point")})`,
    exercise,
  }));
  const shown = await work("planSheet", { questions });
  const varied = assignments.flatMap(({ number, exercise }) => (exercise.variants ? `${number}` : []));
  const total = assignments.reduce((sum, { points }) => sum + points, 0);
  return {
    ...shown,
    text: [
      { strong: title },
      `${counted(assignments.length, "exercise")} · ${counted(total, "point")} · due ${showMoment(dueAt, settings)}`,
      ...shown.text,
      "",
      ...(varied.length > 0 ? [`Your own version of exercise ${listed(varied)} may have another formula.`] : []),
      ["Open each below to answer it in private, or use ", { code: `/answer exercise:${first}` }],
    ],
    controls: assignments.map(({ number }) =>
      button(`Exercise ${number}`, "exercise", { exercise: number }, { shared: true }),
    ),
    thread: settings.threads ? title : undefined,
  };
}

async function exercisePost({ work }: Services, course: Course, assignment: Assignment): Promise<Reply> {
  const { exercise, number, title } = assignment;
  const shown = await work("exercisePresent", { exercise, answer: answerCall(assignment), task: "exercise" });
  const buttons = [button("My version", "exercise", { exercise: number }), hintButton(assignment, 1)];
  return {
    ...shown,
    text: [
      ...heading(course, assignment),
      ...(title ? [title] : []),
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
