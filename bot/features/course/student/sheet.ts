/** A sheet's open exercises, for a student to choose from. */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { attemptsLeft, markOf } from "../../../../exercises/course/scoring.js";
import type { Context } from "../../../core/command.js";
import type { Call, Line, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { courseHere } from "../access.js";
import { button, titleOf } from "../words.js";
import { isInDoubt, openFor } from "./choice.js";

const MOST_OFFERED = 25;

/** Asks, if it is in doubt which exercise the call is for. Each button makes the call for one of them. */
export async function askWhich(context: Context, call: Call, question: Line): Promise<Reply | undefined> {
  const course = await courseHere(context);
  const open = await openFor(context, course);
  if (!(await isInDoubt(context, course, open))) return undefined;
  const offered = open.slice(-MOST_OFFERED);
  const lines: Line[] = [];
  for (const assignment of offered) lines.push(await lineFor(context, course, assignment));
  return {
    text: [question, ...lines, "", ["To name one yourself, add ", { code: `exercise:${offered[0].number}` }]],
    controls: offered.map(({ number }) =>
      button(`Exercise ${number}`, call.command, { ...call.args, exercise: number }),
    ),
  };
}

async function lineFor({ store, user }: Context, course: Course, assignment: Assignment): Promise<Line> {
  const effort = await store.answers.effort(course, assignment.number, user.id);
  const [mark, left] = [markOf(effort), attemptsLeft(assignment, effort)];
  if (typeof mark === "string") return `${titleOf(assignment)}: ${mark}`;
  if (mark === undefined) return `${titleOf(assignment)}: not answered`;
  return `${titleOf(assignment)}: ${counted(mark, "point")}, ${left > 0 ? `${counted(left, "attempt")} left` : "finished"}`;
}
