/** What /derive needs to build the derivation that an exercise asks for. */
import type { Exercise } from "../../../exercises/exercise.js";
import { InputError } from "../../../prover/errors.js";
import type { Logic } from "../../../prover/logics.js";
import type { Context } from "../../core/command.js";
import type { Call } from "../../core/reply.js";
import { costOf, takeHint, whyFree } from "./student/hint.js";
import { practiceCall, practiceInHand } from "./student/practice.js";
import { answerCall } from "./student/question.js";
import { openFor, type Sitting, sit } from "./student/sitting.js";

export interface DerivationTask {
  /** Changes with the exercise. */
  readonly key: string;
  readonly formula: string;
  readonly logic: Logic;
  /** With `option` set to the moves, this call hands the derivation in. */
  readonly handIn: Call;
  readonly option: string;
}

export async function derivationTask(context: Context, task: "exercise" | "practice"): Promise<DerivationTask> {
  if (task === "practice") {
    const practice = await practiceInHand(context);
    const { call, option } = practiceCall(practice);
    return { ...(await goalOf(context, practice.exercise)), key: `practice ${practice.round}`, handIn: call, option };
  }
  const { course, assignment, member } = await openDerivation(context);
  const { call, option } = answerCall(assignment);
  const key = `exercise ${course.id} ${assignment.number}`;
  return { ...(await goalOf(context, assignment.exercise, member.id)), key, handIn: call, option };
}

/** Takes one hint on the open derivation, as /hint does, and says what it cost. */
export async function spendHint(context: Context): Promise<string> {
  const sitting = await openDerivation(context);
  const free = whyFree(sitting);
  if (free) return free;
  const step = await takeHint(context, sitting);
  if (!step) throw new InputError("You have had every hint on this exercise. What you have so far earns part marks.");
  return costOf(step);
}

/** The current exercise if it is a derivation, or else the newest open one that is. */
async function openDerivation(context: Context): Promise<Sitting> {
  const sitting = await sit(context, undefined);
  const open = (await openFor(context, sitting.course)).filter(({ exercise }) => exercise.kind === "derive");
  if (open.some(({ number }) => number === sitting.assignment.number)) return sitting;
  if (open.length > 0) return sit(context, open.at(-1)?.number);
  throw new InputError("No open exercise asks for a derivation. For one to try, send /practice kind:derive.");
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
