import type { Stakes } from "../../../../exercises/course/course.js";
import { exerciseOf, showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, worth } from "../../../../exercises/course/scoring.js";
import { hintCount } from "../../../../exercises/kinds/catalog.js";
import { InputError } from "../../../../prover/base/errors.js";
import { confirmIfBare } from "../../../core/bare.js";
import { type Context, command } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { courseHere, EXERCISE_OPTION, openFor, PART_OPTION } from "../access.js";
import { noteShown } from "../exercise/grading.js";
import { button, showKeys, titleOf } from "../words.js";
import { question } from "./exercise.js";
import { takeUpExercise } from "./hand.js";
import { askWhich, meaningOf, type Offer, withWayBack } from "./meaning.js";
import { practiceHint, practiceInHand } from "./practice.js";
import { hintButton, hintPrice, WHICH_OPTION } from "./question.js";
import { type Entry, entriesFor } from "./sheet.js";
import { refuseIfForfeited, revealOrHold, type Sitting, sitAt } from "./sitting.js";

const WHICH = "Which exercise is the hint for? Nothing is spent until you choose.";

export const hint = command({
  name: "hint",
  description: "Take the next hint on today's exercise, which costs points",
  options: {
    step: { type: "integer", description: "Which hint, counted from 1. One that you have had is free" },
    exercise: EXERCISE_OPTION,
    part: PART_OPTION,
    which: WHICH_OPTION,
  },
  examples: ["/hint"],
  visibility: "private",
  inCourse: true,
  async run(context, { step, which, ...named }) {
    if (step !== undefined && step < 1)
      throw new InputError("Hints are counted from 1. Send /hint alone for the next.");
    const meant = await meaningOf(context, named);
    const { plain, scored, unscored } = { ...meant, scored: meant.scored.filter(hasHints) };
    const meaning = { plain, scored, unscored };
    if (scored.length === 0 && !unscored.practice && !unscored.free)
      throw new InputError(`There are no hints for exercise ${showKeys(meant.scored.map((one) => one.assignment))}.`);
    if (which) return askWhich(WHICH, { scored, unscored: {} }, offerFor(step));
    if (plain === "practice") {
      const shown = await practiceHint(context, await practiceInHand(context), step);
      return withWayBack(shown, meaning, offerFor(), { command: "hint", args: {} });
    }
    if (!plain) return askWhich(WHICH, meaning, offerFor(step));
    const sitting = await sitAt(context, await courseHere(context), plain);
    const { effort } = plain;
    const most = hintCount(plain.assignment.exercise);
    const costs = !whyFree(sitting) && effort.hints < most && (step === undefined || step > effort.hints);
    // The number in `/hint 2` may be that of an exercise.
    const open = step !== undefined && named.exercise === undefined ? await openFor(context, sitting.course) : [];
    const others = open.filter(({ number }) => exerciseOf(number) === step && number !== plain.assignment.number);
    if (step !== undefined && (step > most || (costs && (others.length > 0 || step > effort.hints + 1)))) {
      const doubt = {
        scored: [plain, ...(await entriesFor(context, sitting.course, others)).filter(hasHints)],
        unscored: {},
      };
      return askWhich(whyAsked(plain, step, others.length > 0), doubt, offerFor());
    }
    if (costs) confirmIfBare(context, offerOfNext(sitting));
    return giveHint(context, sitting, step);
  },
});

function hasHints({ assignment }: Entry): boolean {
  return hintCount(assignment.exercise) > 0;
}

function whyAsked({ assignment, effort }: Entry, step: number, mayBeExercise: boolean): string {
  const name = `exercise ${showNumber(assignment.number)}`;
  const had = `Hints come in order, and you have had ${effort.hints} of the ${hintCount(assignment.exercise)} on ${name}.`;
  return `${mayBeExercise ? `The ${step} could be a hint's number or an exercise's.` : had} Nothing is spent until you choose.`;
}

/** Each button is for one hint, so that pressing it again buys no other. It is `wanted` if that has been paid for. */
function offerFor(wanted = Number.POSITIVE_INFINITY): Offer {
  return {
    scored({ assignment, effort, open }, name) {
      const step = Math.min(wanted, effort.hints + 1, hintCount(assignment.exercise));
      const costs = open && step > effort.hints && attemptsLeft(assignment, effort) > 0;
      const label = `${name}: hint ${step} (${costs ? hintPrice(assignment, step) : "free"})`;
      return button(label, "hint", { exercise: assignment.number, step });
    },
    practice: button("My practice (free)", "practice", { show: "hint" }),
    free: (command) => button("My own proof (free)", command, { task: "free", step: "hint" }),
  };
}

function offerOfNext({ assignment, effort: { hints } }: Sitting): Reply {
  const again = Array.from({ length: hints }, (_, index) =>
    button(`Hint ${index + 1} again (free)`, "hint", { exercise: assignment.number, step: index + 1 }),
  );
  return {
    text: [{ strong: titleOf(assignment) }, "Which hint would you like? Nothing is spent until you choose."],
    controls: [...again, hintButton(assignment, hints + 1)],
  };
}

async function giveHint(context: Context, sitting: Sitting, wanted: number | undefined): Promise<Reply> {
  const { assignment, member, effort, over } = sitting;
  const free = whyFree(sitting);
  if (!free && (await noteShown(context, sitting))) {
    const own = await question(context, sitting);
    return {
      ...own,
      text: ["No hint was taken, since you had not seen your own version. Here it is.", "", ...own.text],
    };
  }
  if (over) await revealOrHold(context, sitting);
  await takeUpExercise(context, sitting, "worked");
  const most = hintCount(assignment.exercise);
  const upTo = wanted ?? Math.min(effort.hints + 1, most);
  const taken = free ? undefined : await takeHint(context, sitting, upTo);
  const step = taken ?? upTo;
  const shown = await context.work("exerciseHint", { exercise: assignment.exercise, student: member.id, step });
  const cost =
    free ?? (taken ? costOf(taken, assignment) : "You had taken this hint already, so it costs nothing more.");
  const next = hintButton(assignment, step + 1);
  const isPaid = !free && step >= effort.hints;
  return {
    ...shown,
    text: [{ strong: `${titleOf(assignment)} · hint ${step} of ${most}` }, ...shown.text, "", cost],
    controls: step < most ? [isPaid ? next : { ...next, label: `Hint ${step + 1}` }] : [],
  };
}

/** Why a hint costs this user nothing, if it does not. */
export function whyFree({ assignment, effort, unscored, over }: Sitting): string | undefined {
  if (assignment.voided && !over) throw new InputError(`${unscored} Try /practice instead.`);
  const finished = attemptsLeft(assignment, effort) === 0;
  return unscored ?? (finished ? "You have finished this exercise, so hints cost nothing." : undefined);
}

export async function takeHint(context: Context, sitting: Sitting, upTo?: number): Promise<number | undefined> {
  await refuseIfForfeited(context, sitting);
  return context.store.answers.takeHint(sitting, upTo);
}

export function costOf(hints: number, stakes: Stakes): string {
  return `A right answer now earns ${counted(worth(stakes, hints), "point")}.`;
}
