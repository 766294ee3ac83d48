import { dayAt } from "../../../../../exercises/course/calendar.js";
import type { Effort } from "../../../../../exercises/course/class.js";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import { isOver, markOf } from "../../../../../exercises/course/scoring.js";
import { oneLine } from "../../../../../exercises/store/students.js";
import type { Visit } from "../../../../../exercises/store/work.js";
import { InputError } from "../../../../../prover/base/errors.js";
import { type Context, command } from "../../../../core/command.js";
import { assignmentIn, courseHere, EXERCISE_OPTION, type Named, PART_OPTION, teaches } from "../../access.js";
import { button, titleOf } from "../../words.js";
import { sit } from "../sitting.js";

const WHICH = {
  exercise: { ...EXERCISE_OPTION, description: "The exercise's number", required: true },
  part: PART_OPTION,
} as const;

const appeal = command({
  name: "appeal",
  description: "Ask the staff to look at one of your marks again",
  options: {
    exercise: WHICH.exercise,
    reason: { type: "text", description: "What they should look at, and why", required: true, rest: true },
    part: WHICH.part,
  },
  visibility: "private",
  inCourse: true,
  async run(context, args) {
    const visit = await visitOf(context, args);
    const { assignment } = visit;
    const reason = oneLine(args.reason, Number.POSITIVE_INFINITY);
    if (!reason) throw new InputError("An appeal needs a reason. Say what the staff should look at again.");
    const outcome = await context.store.appeals.make(visit, reason, (effort) => allow(visit, effort));
    await tellStaff(context, visit);
    return {
      text: [
        { strong: titleOf(assignment) },
        outcome === "opened" ? "Your appeal is waiting for the staff." : "That has been added to your waiting appeal.",
        "They see your answer and your reason, and you get a message when they have decided. Until then your mark stays.",
      ],
      controls: [button("Withdraw it", "withdraw-appeal", { exercise: assignment.number }, { replaces: true })],
    };
  },
});

const withdraw = command({
  name: "withdraw-appeal",
  description: "Take back an appeal that is waiting",
  options: WHICH,
  visibility: "private",
  inCourse: true,
  hidden: true,
  async run(context, args) {
    const visit = await visitOf(context, args);
    const outcome = (await context.store.appeals.withdraw(visit))
      ? "Your appeal has been withdrawn, and your mark stays."
      : "You have no appeal waiting. /exercise shows how your mark stands.";
    return { text: [{ strong: titleOf(visit.assignment) }, outcome] };
  },
});

async function visitOf(context: Context, named: Named): Promise<Visit> {
  const course = await courseHere(context);
  if (teaches(context, course)) {
    throw new InputError("You teach this course, so you have no marks. /marks next shows the students' appeals.");
  }
  return sit(context, (await assignmentIn(context, course, named, context.user.id)).number);
}

/** Staff whose exercises the prover marks have no other reason to look at the queue. They hear at most once a day. */
function tellStaff({ notify }: Context, { course: { id, settings }, at }: Visit): Promise<void> {
  const key = `appeals ${id} ${dayAt(at, settings.zone)}`;
  const reply = {
    text: ["A student has appealed a mark. You get no more of these messages today."],
    controls: [button("See what waits", "marks next")],
  };
  return notify([...settings.instructors, ...settings.assistants].map((userId) => ({ userId, key, reply })));
}

/** A missed exercise counts as 0, which is a mark like any other. */
function allow({ assignment, at }: Visit, effort: Effort): void {
  const [name, mark] = [`Exercise ${showNumber(assignment.number)}`, markOf(effort)];
  if (assignment.voided)
    throw new InputError(`${name} was voided, so it counts for nobody. There is no mark to appeal.`);
  if (mark === "waiting")
    throw new InputError(`${name} is waiting to be marked. You can appeal once you have its mark.`);
  if (mark === undefined && !isOver(assignment, at)) {
    throw new InputError(`${name} is still open, and you have no mark for it. Answer it first.`);
  }
}

export const appealCommands = [appeal, withdraw];
