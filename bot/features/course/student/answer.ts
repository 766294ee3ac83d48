import { attemptsLeft, isOpen } from "../../../../exercises/course/scoring.js";
import { HINTS } from "../../../../exercises/exercise.js";
import type { Effort } from "../../../../exercises/store/answers.js";
import { InputError } from "../../../../prover/errors.js";
import { command } from "../../../core/command.js";
import type { Control, Reply } from "../../../core/reply.js";
import { button, titleOf } from "../words.js";
import { markPractice, practiceMeant, withWayBack } from "./practice.js";
import { ANSWER_OPTION, hintButton } from "./question.js";
import { EXERCISE_OPTION, refuseIfForfeited, type Sitting, sit, standing } from "./sitting.js";

export const answer = command({
  name: "answer",
  description: "Answer today's exercise, in private",
  options: { answer: { ...ANSWER_OPTION, required: true }, exercise: EXERCISE_OPTION },
  examples: ["/answer IK, LIK"],
  visibility: "private",
  async run(context, args) {
    const practice = await practiceMeant(context, args.exercise);
    if (practice) {
      const call = { command: "answer", args: { answer: args.answer } };
      return withWayBack(context, await markPractice(context, practice, args.answer), call);
    }
    const sitting = await sit(context, args.exercise);
    const { assignment, effort, member, unscored, at } = sitting;
    if (assignment.voided && at < assignment.dueAt) throw new InputError(`${unscored} Try /practice instead.`);
    if (!unscored) {
      await refuseIfForfeited(context, sitting);
      if (attemptsLeft(assignment.exercise, effort.answers) === 0) throw nothingLeft(sitting, effort);
    }
    const { grade, feedback } = await context.work("exerciseGrade", {
      exercise: assignment.exercise,
      student: member.id,
      answer: args.answer,
    });
    if (unscored) return framed(sitting, feedback, unscored, solutionButton(sitting));
    if (!grade.costsAttempt) return framed(sitting, feedback, standing(assignment, effort), nextSteps(sitting, effort));
    const recorded = await context.store.answers.record(sitting, args.answer, grade);
    // No feedback for an answer that lost the race for the last attempt, or sending several at once would tell all.
    if (recorded.outcome === "refused") throw nothingLeft(sitting, recorded);
    const note = recorded.outcome === "repeated" ? "You gave this answer before, so it used no attempt. " : "";
    return framed(sitting, feedback, `${note}${standing(assignment, recorded)}`, nextSteps(sitting, recorded));
  },
});

function framed({ assignment }: Sitting, feedback: Reply, outcome: string, controls: readonly Control[]): Reply {
  return {
    ...feedback,
    text: [{ strong: titleOf(assignment) }, ...feedback.text, "", outcome],
    controls: [...(feedback.controls ?? []), ...controls],
  };
}

function nextSteps({ assignment }: Sitting, { answers, hints }: Effort): Control[] {
  if (attemptsLeft(assignment.exercise, answers) === 0) {
    return [button("Practise", "practice"), button("My progress", "progress")];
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
