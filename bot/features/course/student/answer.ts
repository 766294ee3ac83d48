import { type Grade, HINTS } from "../../../../exercises/core/exercise.js";
import type { Effort } from "../../../../exercises/course/class.js";
import { attemptsLeft, isOpen } from "../../../../exercises/course/scoring.js";
import { InputError } from "../../../../prover/base/errors.js";
import { type Context, command } from "../../../core/command.js";
import type { Control, Reply } from "../../../core/reply.js";
import { teaches } from "../access.js";
import { gradeScored } from "../exercise/grading.js";
import { button, titleOf } from "../words.js";
import { choose } from "./choice.js";
import { markPractice, practiceMeant, withWayBack } from "./practice.js";
import { ANSWER_OPTION, hintButton } from "./question.js";
import { askWhich } from "./sheet.js";
import { EXERCISE_OPTION, refuseIfForfeited, type Sitting, sit, standing, whyForfeited } from "./sitting.js";

export const answer = command({
  name: "answer",
  description: "Answer today's exercise, in private",
  options: { answer: { ...ANSWER_OPTION, required: true }, exercise: EXERCISE_OPTION },
  examples: ["/answer IK, LIK"],
  visibility: "private",
  inCourse: true,
  async run(context, args) {
    const practice = await practiceMeant(context, args.exercise);
    const call = { command: "answer", args: { answer: args.answer } };
    if (practice) return withWayBack(context, await markPractice(context, practice, args.answer), call);
    const question = "Which exercise is this answer for? It is not marked until you choose.";
    const which = args.exercise === undefined && (await askWhich(context, call, question));
    if (which) return which;
    const sitting = await sit(context, args.exercise);
    const { assignment, effort, unscored, at } = sitting;
    if (assignment.voided && at < assignment.dueAt) throw new InputError(`${unscored} Try /practice instead.`);
    const left = attemptsLeft(assignment, effort);
    if (!unscored) {
      await refuseIfForfeited(context, sitting);
      if (left === 0) throw nothingLeft(sitting, effort);
    }
    const { grade, feedback } = await gradeScored(context, sitting, args.answer, unscored !== undefined || left === 1);
    if (unscored) {
      const kept = await keepIfLate(context, sitting, args.answer, grade);
      const note = kept ? " It is kept, in case your instructor accepts it late." : "";
      return framed(sitting, feedback, `${unscored}${note}`, solutionButton(sitting));
    }
    await choose(context, sitting, "answered");
    if (grade.state === "unreadable") {
      const correction = grade.guessed || feedback.pictures?.length ? undefined : feedback.text;
      return { ...framed(sitting, feedback, standing(assignment, effort), nextSteps(sitting, effort)), correction };
    }
    const recorded = await context.store.answers.record(sitting, args.answer, grade);
    // No feedback for an answer that lost the race for the last attempt, or sending several at once would tell all.
    if (recorded.outcome === "refused") throw nothingLeft(sitting, recorded);
    const note = recorded.outcome === "repeated" ? "You gave this answer before, so it used no attempt. " : "";
    // Feedback on the last attempt may tell the right answer, so it is for an answer that has used that attempt.
    const isPremature = left === 1 && grade.marks < 1 && attemptsLeft(assignment, recorded) > 0;
    const again = { exercise: assignment.exercise, student: sitting.member.id, answer: args.answer, final: false };
    const shown = isPremature ? (await context.work("exerciseGrade", again)).feedback : feedback;
    return framed(sitting, shown, `${note}${standing(assignment, recorded)}`, nextSteps(sitting, recorded));
  },
});

async function keepIfLate(context: Context, sitting: Sitting, text: string, grade: Grade): Promise<boolean> {
  const { course, assignment, at } = sitting;
  if (at < assignment.dueAt || assignment.voided || grade.state === "unreadable" || teaches(context, course))
    return false;
  return !(await whyForfeited(context, sitting)) && context.store.answers.keepLate(sitting, text, grade);
}

function framed({ assignment }: Sitting, feedback: Reply, outcome: string, controls: readonly Control[]): Reply {
  return {
    ...feedback,
    text: [{ strong: titleOf(assignment) }, ...feedback.text, "", outcome],
    controls: [...(feedback.controls ?? []), ...controls],
  };
}

function nextSteps({ assignment }: Sitting, effort: Effort): Control[] {
  const { hints } = effort;
  if (attemptsLeft(assignment, effort) === 0) {
    const rest = assignment.sheet === undefined ? [] : [button("Rest of the sheet", "exercise", {}, { primary: true })];
    return [...rest, button("Practise", "practice"), button("My progress", "progress")];
  }
  const again = button("Try again", "exercise", { exercise: assignment.number }, { primary: true });
  return hints < HINTS ? [again, hintButton(assignment, hints + 1)] : [again];
}

function solutionButton({ assignment, at }: Sitting): Control[] {
  return isOpen(assignment, at) ? [] : [button("Solution", "exercise", { exercise: assignment.number })];
}

function nothingLeft({ assignment }: Sitting, effort: Effort): InputError {
  return new InputError(
    `You have finished exercise ${assignment.number}, so this answer was not marked. ${standing(assignment, effort)} /practice has more.`,
  );
}
