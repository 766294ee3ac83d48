import { HINTS } from "../../../../exercises/core/exercise.js";
import type { Stakes } from "../../../../exercises/course/course.js";
import { attemptsLeft, worth } from "../../../../exercises/course/scoring.js";
import { InputError } from "../../../../prover/base/errors.js";
import { type Context, command } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { noteShown } from "../exercise/grading.js";
import { titleOf } from "../words.js";
import { choose } from "./choice.js";
import { question } from "./exercise.js";
import { practiceHint, practiceMeant, withWayBack } from "./practice.js";
import { hintButton } from "./question.js";
import { askWhich } from "./sheet.js";
import { EXERCISE_OPTION, refuseIfForfeited, type Sitting, sit } from "./sitting.js";

export const hint = command({
  name: "hint",
  description: "Take the next hint on today's exercise, which costs points",
  options: {
    step: { type: "integer", description: `Which hint, from 1 to ${HINTS}. One that you have had is free` },
    exercise: EXERCISE_OPTION,
  },
  examples: ["/hint"],
  visibility: "private",
  inCourse: true,
  async run(context, args) {
    if (args.step !== undefined && (args.step < 1 || args.step > HINTS)) {
      throw new InputError(
        `The hints are numbered from 1 to ${HINTS}. Send /hint alone for the next, and add exercise:${args.step} if you mean that exercise.`,
      );
    }
    const practice = await practiceMeant(context, args.exercise);
    if (practice)
      return withWayBack(context, await practiceHint(context, practice, args.step), { command: "hint", args: {} });
    const call = { command: "hint", args: { ...(args.step && { step: args.step }) } };
    const which = args.exercise === undefined && (await askWhich(context, call, "Which exercise is the hint for?"));
    if (which) return which;
    const sitting = await sit(context, args.exercise);
    if (args.exercise !== undefined) await choose(context, sitting, "opened");
    const { assignment, member, effort } = sitting;
    const free = whyFree(sitting);
    if (!free && (await noteShown(context, sitting))) {
      const own = await question(context, sitting);
      return {
        ...own,
        text: ["No hint was taken, since you had not seen your own version. Here it is.", "", ...own.text],
      };
    }
    const wanted = args.step ?? (free ? Math.min(effort.hints + 1, HINTS) : HINTS);
    const taken = free ? undefined : await takeHint(context, sitting, wanted);
    const step = taken ?? wanted;
    const shown = await context.work("exerciseHint", { exercise: assignment.exercise, student: member.id, step });
    const cost =
      free ?? (taken ? costOf(taken, assignment) : "You had taken this hint already, so it costs nothing more.");
    const next = hintButton(assignment, step + 1);
    const isPaid = !free && step >= effort.hints;
    return {
      ...shown,
      text: [{ strong: `${titleOf(assignment)} · hint ${step} of ${HINTS}` }, ...shown.text, "", cost],
      controls: step < HINTS ? [isPaid ? next : { ...next, label: `Hint ${step + 1}` }] : [],
    };
  },
});

/** Why a hint costs this user nothing, if it does not. */
export function whyFree({ assignment, effort, unscored, at }: Sitting): string | undefined {
  if (assignment.voided && at < assignment.dueAt) throw new InputError(`${unscored} Try /practice instead.`);
  const finished = attemptsLeft(assignment, effort) === 0;
  return unscored ?? (finished ? "You have finished this exercise, so hints cost nothing." : undefined);
}

export async function takeHint(context: Context, sitting: Sitting, upTo = HINTS): Promise<number | undefined> {
  await refuseIfForfeited(context, sitting);
  return context.store.answers.takeHint(sitting, upTo);
}

export function costOf(hints: number, stakes: Stakes): string {
  return `A right answer now earns ${counted(worth(stakes, hints), "point")}.`;
}
