/** What a student has in hand in a channel: the exercise that they last turned to, and any unscored work. */
import { z } from "zod";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import type { Context } from "../../../core/command.js";
import { openFor, personOf } from "../access.js";

const STATE_NAME = "chosen exercise";
/** For this long after turning to something, a student is taken to be working on it. */
export const RECENT_MS = 3_600_000;

const UNSCORED = z.object({ at: z.number(), done: z.boolean() });

const HAND = z.object({
  last: z.enum(["exercise", "practice", "free"]).optional(),
  practice: UNSCORED.optional(),
  /** A proof of their own, which they are building with this command. */
  free: UNSCORED.extend({ command: z.string() }).optional(),
  /** The scored exercise, and the newest that was open then. The next term numbers its exercises afresh. */
  number: z.int().optional(),
  newest: z.int().optional(),
  course: z.string().optional(),
  at: z.number().optional(),
  /** An answer to it has been marked, so they may have moved on to the next of its sheet unseen. */
  answered: z.boolean().optional(),
  /** They have opened another too since their last answer, and could be working on either. */
  browsing: z.boolean().optional(),
});

export type Hand = z.infer<typeof HAND>;

export async function inHand(context: Context): Promise<Hand> {
  const { states } = context.store;
  const hand = HAND.safeParse((await states.load(personOf(context), STATE_NAME)).data).data ?? {};
  if (hand.last) return hand;
  // Earlier releases noted this with the practice exercise.
  const { since } = Object((await states.load(personOf(context), "practice")).data);
  return typeof since === "number" ? { ...hand, last: "practice", practice: { at: since, done: false } } : hand;
}

export function isRecent({ at: now }: Context, at: number | undefined): boolean {
  return at !== undefined && Math.abs(now.getTime() - at) < RECENT_MS;
}

/** To be called whenever the student does anything with their practice exercise, or with a proof of their own. */
export async function takeUpUnscored(
  context: Context,
  work: { task: "practice"; done: boolean } | { task: "free"; command: string; done: boolean },
): Promise<void> {
  const hand = await inHand(context);
  const { task, ...more } = work;
  await save(context, { ...hand, last: task, [task]: { ...more, at: context.at.getTime() } });
}

/**
 * To be called whenever the student turns to a scored exercise. Working on it or answering it puts their unscored work
 * down. A look does so only if that work is finished or old, since they may have glanced at the deadline and gone back.
 */
export async function takeUpExercise(
  context: Context,
  { course, assignment: { number } }: { course: Course; assignment: Assignment },
  how: "looked" | "worked" | "answered",
): Promise<void> {
  const hand = await inHand(context);
  const open = await openFor(context, course);
  const isAtWork = chosenIn(hand, course, open) && isRecent(context, hand.at) && !hand.answered;
  const chosen = {
    ...{ course: course.id, number, newest: open.at(-1)?.number, at: context.at.getTime() },
    answered: how === "answered",
    browsing: how === "looked" && isAtWork && (hand.browsing === true || hand.number !== number),
  };
  const stays = <Work extends z.infer<typeof UNSCORED>>(work: Work | undefined): Work | undefined =>
    how === "looked" && work && !work.done && isRecent(context, work.at) ? work : undefined;
  await save(context, {
    ...hand,
    // Reading the solution of a closed exercise does not take it up.
    ...((how !== "looked" || open.some((one) => one.number === number)) && chosen),
    ...{ last: "exercise", practice: stays(hand.practice), free: stays(hand.free) },
  });
}

/** The open exercise that they last turned to, unless a newer one has been posted since. */
export function chosenIn(hand: Hand, { id }: Course, open: readonly Assignment[]): Assignment | undefined {
  const holds = hand.newest === open.at(-1)?.number && (hand.course ?? id) === id;
  return holds ? open.find(({ number }) => number === hand.number) : undefined;
}

/** The likeliest open exercise, for a request that spends nothing. */
export async function currentExercise(context: Context, course: Course): Promise<Assignment | undefined> {
  const open = await openFor(context, course);
  return (open.length > 1 ? chosenIn(await inHand(context), course, open) : undefined) ?? open.at(-1);
}

function save(context: Context, hand: Hand): Promise<void> {
  return context.store.states.put(personOf(context), STATE_NAME, hand, context.at);
}
