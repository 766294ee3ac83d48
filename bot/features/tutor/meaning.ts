/**
 * Which proof a request to a tutor is about. A step may cost a hint or an attempt, so it goes to a scored exercise only if
 * the student plainly meant that one. Otherwise they are asked.
 */
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { showNumber } from "../../../exercises/course/numbers.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Context } from "../../core/command.js";
import type { Call, Reply } from "../../core/reply.js";
import { assignmentsIn, courseHere, openFor } from "../course/access.js";
import { type Hand, inHand, isRecent } from "../course/student/hand.js";
import { askWhich } from "../course/student/meaning.js";
import { practiceInHand } from "../course/student/practice.js";
import { hintPrice } from "../course/student/question.js";
import { entriesFor } from "../course/student/sheet.js";
import { button } from "../course/words.js";
import { exerciseKey, isFor } from "./course.js";
import type { Desk, Task } from "./session.js";
import type { Tutor, Wish } from "./tutor.js";

export const isSubmit = (step = ""): boolean => /^(?:submit|hand in)\.?$/i.test(step);

export type Meant =
  | { readonly task: Exclude<Task, "exercise"> }
  | { readonly task: "exercise"; readonly number: number }
  | { readonly question: Reply };

export async function meantBy(context: Context, tutor: Tutor, wish: Wish, stored: Desk): Promise<Meant> {
  const hand = await inHand(context);
  const isNamed = wish.exercise !== undefined || wish.part !== undefined;
  const task =
    wish.task ??
    (isNamed ? "exercise" : wish.formula === undefined ? await taskInHand(context, tutor, hand, stored) : "free");
  if (task !== "exercise") return { task };

  const course = await courseHere(context);
  const open = (await openFor(context, course)).filter(({ exercise }) => isFor(tutor, exercise));
  const named = isNamed ? await assignmentsIn(context, course, wish, context.user.id) : undefined;
  const candidates = open.filter(({ number }) => named?.some((one) => one.number === number) ?? true);
  if (candidates.length === 0) throw noneOpen(tutor, named?.[0]);
  const begun = candidates.find((one) => exerciseKey(course, one) === stored.sessions.exercise?.key);
  const chosen = candidates.find(({ number }) => number === hand.number);
  if (wish.step === undefined && (!named || candidates.length === 1)) {
    // Turning to "the exercise" is for the one that the student last opened.
    const likeliest = (wish.task === undefined ? begun : undefined) ?? chosen ?? candidates[candidates.length - 1];
    return { task, number: likeliest.number };
  }
  const unscored = isNamed || wish.task ? {} : { practice: hand.practice, free: hand.free };
  const hasMoved = chosen !== undefined && chosen !== begun && isRecent(context, hand.at);
  // A step for an exercise that has just closed must not be made on the next.
  const isOnlyOne = candidates.length === 1 && (named || chosen || !stored.sessions.exercise || wish.task);
  const plain = begun && !hasMoved && !named ? begun : isOnlyOne && candidates[0];
  if (plain && !unscored.practice && !unscored.free) return { task, number: plain.number };
  return { question: await ask(context, tutor, course, wish, candidates, unscored) };
}

/** What the student last took up, if this tutor serves it, or else what they last did with this tutor. */
async function taskInHand(context: Context, tutor: Tutor, hand: Hand, stored: Desk): Promise<Task> {
  if (hand.last === "free" && hand.free?.command === tutor.words.command) return "free";
  const isPractising = hand.last === "practice" && isFor(tutor, (await practiceInHand(context)).exercise);
  return isPractising ? "practice" : stored.active;
}

function noneOpen({ words: { proof, command } }: Tutor, named: Assignment | undefined): InputError {
  const fault = named
    ? `Exercise ${showNumber(named.number)} is not an open ${proof}`
    : `No open exercise asks for a ${proof}`;
  return new InputError(`${fault}. For one to try, send /practice kind:${command}.`);
}

async function ask(
  context: Context,
  { words: { command } }: Tutor,
  course: Course,
  { step }: Wish,
  candidates: readonly Assignment[],
  unscored: Pick<Hand, "practice" | "free">,
): Promise<Reply> {
  const scored = await entriesFor(context, course, candidates);
  const isHint = /\bhint\b/i.test(step ?? "");
  const again: Call["args"] = step === undefined ? {} : { step };
  return askWhich(
    `Which is that ${isHint ? "hint" : "step"} for? Nothing has been spent.`,
    { scored, unscored },
    {
      scored({ assignment, effort }, name) {
        const ofStep = isSubmit(step) ? "uses an attempt" : "scored";
        const price = isHint ? hintPrice(assignment, effort.hints + 1) : ofStep;
        return button(`${name} (${price})`, command, { exercise: assignment.number, ...again });
      },
      practice: isHint
        ? button("My practice (free)", "practice", { show: "hint" })
        : button("My practice", "practice", { show: "question" }),
      free: (own) => button("My own proof (free)", own, { task: "free", ...((own === command || isHint) && again) }),
    },
  );
}
