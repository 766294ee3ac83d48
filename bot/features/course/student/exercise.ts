import { HINTS } from "../../../../exercises/core/exercise.js";
import { attemptsLeft, isOpen } from "../../../../exercises/course/scoring.js";
import { type Context, command } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { teaches } from "../access.js";
import { noteShown } from "../exercise/grading.js";
import { nextSlot, timetableOf } from "../timetable.js";
import { button, showMoment, titleOf } from "../words.js";
import { choose, openFor } from "./choice.js";
import { putPracticeAside } from "./practice.js";
import { answerCall, heading, hintButton } from "./question.js";
import { askWhich } from "./sheet.js";
import { EXERCISE_OPTION, type Sitting, showScore, sit, standing, whyForfeited } from "./sitting.js";

const OTHERS_SHOWN = 5;

export const exercise = command({
  name: "exercise",
  description: "Show today's exercise, or an earlier one with its solution",
  options: { exercise: EXERCISE_OPTION },
  examples: ["/exercise"],
  visibility: "private",
  inCourse: true,
  async run(context, args) {
    await putPracticeAside(context);
    const call = { command: "exercise", args: {} };
    const which = args.exercise === undefined && (await askWhich(context, call, { strong: "Open exercises" }));
    if (which) return which;
    const sitting = await sit(context, args.exercise);
    if (isOpen(sitting.assignment, sitting.at)) return question(context, sitting);
    const reply = await solution(context, sitting);
    return args.exercise === undefined
      ? { ...reply, text: [await nothingOpen(context, sitting), ...reply.text] }
      : reply;
  },
});

export async function question(context: Context, sitting: Sitting): Promise<Reply> {
  const { course, assignment, effort, member } = sitting;
  if (!teaches(context, course)) await context.store.students.enrol(course, member);
  const open = await openFor(context, course);
  await choose(context, sitting, "opened");
  await noteShown(context, sitting);
  const { exercise } = assignment;
  const forfeit = await whyForfeited(context, sitting);
  const canAnswer = !forfeit && attemptsLeft(assignment, effort) > 0;
  const shown = await context.work("exercisePresent", {
    exercise,
    student: member.id,
    task: "exercise",
    answer: canAnswer ? answerCall(assignment) : undefined,
  });
  const others = open.filter(({ number }) => number !== assignment.number).slice(-OTHERS_SHOWN);
  return {
    ...shown,
    text: [
      ...heading(course, assignment, effort.hints),
      "",
      ...shown.text,
      "",
      forfeit ?? standing(assignment, effort),
    ],
    controls: [
      ...(shown.controls ?? []),
      ...(canAnswer && effort.hints < HINTS ? [hintButton(assignment, effort.hints + 1)] : []),
      ...others.map(({ number }) => button(`Also open: exercise ${number}`, "exercise", { exercise: number })),
    ],
  };
}

/** A void exercise can be restored, so its solution too waits for the deadline. */
async function solution(context: Context, sitting: Sitting): Promise<Reply> {
  const { course, assignment, effort, member, at } = sitting;
  const title = { strong: titleOf(assignment) };
  const voided = "This exercise was voided, so it does not count.";
  if (at < assignment.dueAt) return { text: [title, voided] };
  await noteShown(context, sitting);
  const shown = await context.work("exerciseSolution", { exercise: assignment.exercise, student: member.id });
  const score = showScore(effort) ?? `You did not answer${effort.late.length > 0 ? " in time" : ""}.`;
  const closed = `Closed on ${showMoment(assignment.dueAt, course.settings)}.`;
  const outcome = `${closed} ${score}`;
  return { ...shown, text: [title, assignment.voided ? voided : outcome, "", ...shown.text] };
}

async function nothingOpen({ store }: Context, { course, at }: Sitting): Promise<Line> {
  const next = nextSlot(await timetableOf(store, course), at);
  const when = next ? ` The next comes on ${showMoment(next.at, course.settings)}.` : "";
  return `No exercise is open.${when} This was the last:`;
}
