/** Going through the queue: the next answer or appeal, or what is left to do once there is none. */
import type { Assignment, Course } from "../../../../../exercises/course/course.js";
import { isOver } from "../../../../../exercises/course/scoring.js";
import { LARGEST_COURSE, showSize } from "../../../../../exercises/files/limits.js";
import { RESERVED_MS, type Taken } from "../../../../../exercises/store/queue.js";
import type { Context } from "../../../../core/command.js";
import type { Line, Reply } from "../../../../core/reply.js";
import { counted } from "../../../../core/text.js";
import { assignmentIn, assignmentsIn, postedIn } from "../../access.js";
import { staffCommand } from "../../instructor/declare.js";
import { button } from "../../words.js";
import { hidden, namesAny, WHICH } from "../options.js";
import { card } from "./card.js";
import { ANSWER_OPTION, answerArgs, deskOf, ROUND_OPTIONS, type Round, roundArgs, studentBehind } from "./desk.js";
import { releaseOffer } from "./release.js";

const NEARLY_FULL = 0.8;

export const next = staffCommand("marks next", {
  aliases: ["marks queue"],
  description: "Mark the next written answer or appeal that waits",
  assistantsToo: true,
  options: {
    ...WHICH,
    exercise: { ...WHICH.exercise, description: "Keep to this exercise" },
    names: { type: "flag", description: "Show the students' names, which are hidden otherwise" },
    only: ROUND_OPTIONS.only,
    skip: hidden("integer", "The exercise of the answer to skip"),
    answer: ANSWER_OPTION,
    skipped: hidden("flag", "Come back to the skipped answers"),
  },
  examples: ["/marks next"],
  async run(context, course, args) {
    const { store, user, at } = context;
    const named = namesAny(args) ? await assignmentsIn(context, course, args) : undefined;
    const round = { only: named?.map(({ number }) => number).join(",") ?? args.only, names: args.names };
    if (args.skip !== undefined) {
      const { number } = await assignmentIn(context, course, args.skip);
      const userId = await studentBehind(context, course, number, args.answer ?? "");
      await store.queue.skip(course, user.id, { number, userId }, at.getTime());
    }
    if (args.skipped) await store.queue.forgetSkips(course, user.id);
    return nextCard(context, course, round, { current: args.skip });
  },
});

/** @param current The exercise that the marker is on, which they stay with while it has answers left. */
export async function nextCard(
  context: Context,
  course: Course,
  round: Round,
  { notes = [], current }: { notes?: readonly Line[]; current?: number },
): Promise<Reply> {
  const at = context.at.getTime();
  const only = round.only?.split(",").map(Number);
  const counting = (await postedIn(context, course)).filter(({ voided }) => !voided);
  const wanted = counting.filter(({ number }) => only?.includes(number) ?? true);
  const rank = (one: Assignment): number => (one.number === current ? 0 : isOver(one, at) ? 1 : 2);
  const numbers = wanted.toSorted((a, b) => rank(a) - rank(b)).map(({ number }) => number);
  const taken = await context.store.queue.take(course, context.user.id, numbers, at);
  if (!taken.next) return finished(context, course, round, { taken, notes, wanted, counting });
  const { userId: student, number: exercise } = taken.next;
  const reply = await card(context, await deskOf(context, course, { student, exercise, ...round }), { notes });
  if (current === undefined || current === exercise) return reply;
  const done = await releaseOffer(
    context,
    course,
    wanted.filter(({ number }) => number === current),
  );
  return { ...reply, controls: [...(reply.controls ?? []), ...(done.controls ?? [])] };
}

interface End {
  readonly taken: Taken;
  readonly notes: readonly Line[];
  /** The exercises that the marker keeps to, and all that count. */
  readonly wanted: readonly Assignment[];
  readonly counting: readonly Assignment[];
}

async function finished(context: Context, course: Course, round: Round, end: End): Promise<Reply> {
  const { store, user } = context;
  const { taken, notes, wanted, counting } = end;
  const { skipped, reserved } = taken;
  const others = counting.filter((one) => !wanted.includes(one)).map(({ number }) => number);
  const waiting = await store.queue.waiting(course);
  const elsewhere = waiting.filter(({ number, state }) => state !== "held" && others.includes(number)).length;
  const offer = await releaseOffer(context, course, wanted);
  const last = await store.markings.lastBy(course, user.id);
  const back = last && answerArgs(course, last, round);
  const fullness = await store.files.fullness(course);
  const replaces = { replaces: true };
  return {
    text: [
      ...notes,
      { strong: skipped + reserved + elsewhere > 0 ? "Nothing more for you here." : "Nothing waits to be marked." },
      ...(skipped > 0 ? [`You skipped ${counted(skipped, "answer")}.`] : []),
      ...(reserved > 0
        ? [
            `Other markers have ${reserved} in hand. One that they leave comes free after ${RESERVED_MS / 60_000} minutes.`,
          ]
        : []),
      ...(elsewhere > 0 ? [`Other exercises have ${elsewhere} to mark.`] : []),
      ...offer.text,
      ...(fullness >= NEARLY_FULL
        ? [
            `The students' files take ${Math.floor(100 * fullness)}% of the ${showSize(LARGEST_COURSE)} that a term may have.`,
          ]
        : []),
    ],
    controls: [
      ...(offer.controls ?? []),
      ...(skipped > 0
        ? [button("Mark the skipped", "marks next", { ...roundArgs(round), skipped: true }, replaces)]
        : []),
      ...(elsewhere > 0 ? [button("Mark the others", "marks next", roundArgs({ names: round.names }), replaces)] : []),
      ...(back ? [button("Back", "marks show", back, replaces)] : []),
    ],
    continues: true,
  };
}
