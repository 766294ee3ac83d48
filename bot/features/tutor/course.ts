/** What the tutor needs of the course, to build the proof that an exercise asks for. */
import type { Exercise } from "../../../exercises/core/exercise.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { tutorsOf } from "../../../exercises/kinds/catalog.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Context } from "../../core/command.js";
import type { Call } from "../../core/reply.js";
import { noteShown } from "../course/exercise/grading.js";
import { costOf, takeHint, whyFree } from "../course/student/hint.js";
import { practiceCall, practiceInHand } from "../course/student/practice.js";
import { answerCall } from "../course/student/question.js";
import { type Sitting, sit, standing, whyForfeited } from "../course/student/sitting.js";
import type { Tutor } from "./tutor.js";

export function isFor({ words }: Tutor, exercise: Exercise): boolean {
  return tutorsOf(exercise).some(({ command }) => command === words.command);
}

/** A proof that an exercise or practice asks for. */
export interface SetProof {
  /** Changes with the exercise. */
  readonly key: string;
  readonly formula: string;
  readonly logic: Logic;
  readonly unaided: boolean;
  readonly undecided?: boolean;
  /** With `option` set to the answer, this call hands the proof in. */
  readonly handIn: Call;
  readonly option: string;
  /** Left out for practice. */
  readonly sitting?: Sitting;
  /** Whether the work can earn points. */
  readonly scored: boolean;
}

export function exerciseKey(course: Course, { number }: Assignment): string {
  return `exercise ${course.id} ${number}`;
}

export async function practiceTask(context: Context, tutor: Tutor): Promise<SetProof> {
  const practice = await practiceInHand(context);
  const { call, option } = practiceCall(practice);
  const goal = await goalOf(context, tutor, practice.exercise);
  return { ...goal, unaided: false, key: `practice ${practice.round}`, handIn: call, option, scored: false };
}

export async function exerciseTask(context: Context, tutor: Tutor, number: number): Promise<SetProof> {
  const sitting = await sit(context, number);
  const { course, assignment, member } = sitting;
  const { call, option } = answerCall(assignment);
  const goal = await goalOf(context, tutor, assignment.exercise, member.id);
  await noteShown(context, sitting);
  const scored = !sitting.unscored && !(await whyForfeited(context, sitting));
  return { ...goal, key: exerciseKey(course, assignment), handIn: call, option, sitting, scored };
}

/** Takes one hint on the proof, as /hint does, and says what it cost. */
export async function spendHint(context: Context, sitting: Sitting): Promise<string> {
  const free = whyFree(sitting);
  if (free) return free;
  const step = await takeHint(context, sitting);
  if (!step) throw new InputError("You have had every hint on this exercise.");
  return costOf(step, sitting.assignment);
}

/** Hands in the steps so far as an attempt, even if they have been handed in before, and says where that leaves them. */
export async function spendAttempt(context: Context, sitting: Sitting, moves: string, slips: number): Promise<string> {
  const { assignment, member } = sitting;
  const answers = [{ student: member.id, answer: moves }];
  const [grade] = await context.work("exerciseMark", { exercise: assignment.exercise, answers });
  const normalForm = `${grade.normalForm} (${slips} rules misapplied)`.trim();
  const effort = await context.store.answers.record(sitting, moves, {
    ...grade,
    normalForm,
    mistake: "rules misapplied",
  });
  return standing(assignment, effort);
}

async function goalOf(
  context: Context,
  tutor: Tutor,
  exercise: Exercise,
  student?: string,
): Promise<Pick<SetProof, "formula" | "logic" | "unaided" | "undecided">> {
  const { proof, command } = tutor.words;
  const goal = await context.work("exerciseDerivationGoal", { exercise, student, command });
  if (goal) return goal;
  throw new InputError(`This exercise asks for no ${proof}. For one that does, send /practice kind:${command}.`);
}
