/** What /derive needs to build the derivation that an exercise asks for. */

import type { Exercise } from "../../../exercises/core/exercise.js";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { tutorsOf } from "../../../exercises/kinds/catalog.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Context } from "../../core/command.js";
import type { Call } from "../../core/reply.js";
import { noteShown } from "./exercise/grading.js";
import { openFor } from "./student/choice.js";
import { costOf, takeHint, whyFree } from "./student/hint.js";
import { practiceCall, practiceInHand } from "./student/practice.js";
import { answerCall } from "./student/question.js";
import { type Sitting, sit, standing, whyForfeited } from "./student/sitting.js";

export interface DerivationTask {
  /** Changes with the exercise. */
  readonly key: string;
  readonly formula: string;
  readonly logic: Logic;
  readonly unaided: boolean;
  /** With `option` set to the moves, this call hands the derivation in. */
  readonly handIn: Call;
  readonly option: string;
  /** Left out for practice. */
  readonly sitting?: Sitting;
  /** Whether the work can earn points. */
  readonly scored: boolean;
}

export function derivationKey(course: Course, { number }: Assignment): string {
  return `exercise ${course.id} ${number}`;
}

export async function practiceTask(context: Context): Promise<DerivationTask> {
  const practice = await practiceInHand(context);
  const { call, option } = practiceCall(practice);
  const goal = await goalOf(context, practice.exercise);
  return { ...goal, unaided: false, key: `practice ${practice.round}`, handIn: call, option, scored: false };
}

/** The exercise with this number, else the one with this key if it is open, else the likeliest open derivation. */
export async function exerciseTask(context: Context, number?: number, key?: string): Promise<DerivationTask> {
  const sitting = await openDerivation(context, number, key);
  const { course, assignment, member } = sitting;
  const { call, option } = answerCall(assignment);
  const goal = await goalOf(context, assignment.exercise, member.id);
  await noteShown(context, sitting);
  const scored = !sitting.unscored && !(await whyForfeited(context, sitting));
  const unaided = tutorsOf(assignment.exercise).some((tutor) => tutor.unaided);
  return { ...goal, unaided, key: derivationKey(course, assignment), handIn: call, option, sitting, scored };
}

/** Takes one hint on the derivation, as /hint does, and says what it cost. */
export async function spendHint(context: Context, sitting: Sitting): Promise<string> {
  const free = whyFree(sitting);
  if (free) return free;
  const step = await takeHint(context, sitting);
  if (!step) throw new InputError("You have had every hint on this exercise. What you have so far earns part marks.");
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

async function openDerivation(context: Context, number?: number, key?: string): Promise<Sitting> {
  const sitting = await sit(context, number);
  const open = (await openFor(context, sitting.course)).filter(({ exercise }) =>
    tutorsOf(exercise).some(({ command }) => command === "derive"),
  );
  const inHand = open.find((assignment) => derivationKey(sitting.course, assignment) === key);
  const current = open.find((assignment) => assignment.number === sitting.assignment.number);
  const wanted = number === undefined ? (inHand ?? current ?? open.at(-1)) : current;
  if (wanted) return wanted === current ? sitting : sit(context, wanted.number);
  const fault =
    number === undefined ? "No open exercise asks for a derivation" : `Exercise ${number} is not an open derivation`;
  throw new InputError(`${fault}. For one to try, send /practice kind:derive.`);
}

async function goalOf(
  context: Context,
  exercise: Exercise,
  student?: string,
): Promise<Pick<DerivationTask, "formula" | "logic">> {
  const goal = await context.work("exerciseDerivationGoal", { exercise, student });
  if (!goal)
    throw new InputError("This exercise asks for no derivation. For one that does, send /practice kind:derive.");
  return goal;
}
