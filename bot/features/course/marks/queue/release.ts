/** Marks on written answers are held until the staff release them, so that they can be compared and changed first. */
import { setImmediate as breathe } from "node:timers/promises";
import type { Assignment, Course } from "../../../../../exercises/course/course.js";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import type { Assessment } from "../../../../../exercises/course/rubric.js";
import { isOpen } from "../../../../../exercises/course/scoring.js";
import type { Waiting } from "../../../../../exercises/course/written.js";
import { confirmIfBare } from "../../../../core/bare.js";
import type { Context } from "../../../../core/command.js";
import type { Line, Reply } from "../../../../core/reply.js";
import { counted } from "../../../../core/text.js";
import { assignmentsIn, postedIn } from "../../access.js";
import { staffCommand } from "../../instructor/declare.js";
import { showScore } from "../../student/sitting.js";
import { button, someOf, titleOf } from "../../words.js";
import { assessmentLines } from "../../written.js";
import { linksTo } from "../change.js";
import { namesAny, WHICH } from "../options.js";
import { ROUND_OPTIONS } from "./desk.js";

export const release = staffCommand("marks release", {
  aliases: ["marks publish"],
  description: "Let the students see the marks that are held",
  assistantsToo: true,
  options: {
    ...WHICH,
    exercise: { ...WHICH.exercise, description: "Only this exercise's (all if left out)" },
    only: ROUND_OPTIONS.only,
  },
  examples: ["/marks release"],
  async run(context, course, args) {
    const { store } = context;
    const only = args.only?.split(",").map(Number);
    const named = await (namesAny(args) ? assignmentsIn(context, course, args) : postedIn(context, course));
    const wanted = named.filter(({ number, voided }) => !voided && (only?.includes(number) ?? true));
    const waiting = await store.queue.waiting(course);
    const held = wanted.filter((assignment) => countIn(waiting, [assignment], "held") > 0);
    const ending = async (outcome: string): Promise<Reply> => {
      const rest = await queueSummary(context, course, wanted);
      return { ...rest, text: [outcome, ...rest.text] };
    };
    if (held.length === 0) return ending("No mark is held, so none was released.");
    confirmIfBare(context, await releaseOffer(context, course, held));
    const news = new News("Your answer has been marked.");
    for (const assignment of held) {
      await news.add(
        context,
        course,
        assignment,
        await store.markings.release(course, assignment, context.at.getTime()),
      );
    }
    const told = await news.send(context);
    return ending(`Released ${counted(news.marks, "mark")} on ${showNumbers(held)}. ${told}`);
  },
});

function countIn(waiting: readonly Waiting[], among: readonly Assignment[], state: Waiting["state"]): number {
  return waiting.filter((one) => one.state === state && among.some(({ number }) => number === one.number)).length;
}

function numbersOf(assignments: readonly Assignment[]): string {
  return assignments.map(({ number }) => number).join(",");
}

function showNumbers(assignments: readonly Assignment[]): string {
  const numbers = assignments.map(({ number }) => showNumber(number));
  return `exercise${numbers.length > 1 ? "s" : ""} ${someOf(numbers, 6)}`;
}

/** How many marks are held on these exercises, with the button that releases them. Nothing if none is. */
export async function releaseOffer(context: Context, course: Course, among: readonly Assignment[]): Promise<Reply> {
  const waiting = await context.store.queue.waiting(course);
  const held = among.filter((assignment) => countIn(waiting, [assignment], "held") > 0);
  if (held.length === 0) return { text: [] };
  const marks = counted(countIn(waiting, held, "held"), "mark");
  const open = held.filter((assignment) => isOpen(assignment, context.at.getTime()));
  return {
    text: [
      `Held on ${showNumbers(held)}: ${marks}. Students see nothing of a mark until it is released.`,
      ...(open.length > 0
        ? [`Answers to ${showNumbers(open)} still count, so a student who sees their mark can hand in again.`]
        : []),
    ],
    controls: [
      button(`Release ${marks} on ${showNumbers(held)}`, "marks release", { only: numbersOf(held) }, { primary: true }),
    ],
  };
}

/** What waits on these exercises, with the buttons that deal with it. */
export async function queueSummary(context: Context, course: Course, among: readonly Assignment[]): Promise<Reply> {
  const waiting = await context.store.queue.waiting(course);
  const [answers, appeals] = [countIn(waiting, among, "unmarked"), countIn(waiting, among, "appealed")];
  const counts = [
    ...(answers > 0 ? [counted(answers, "answer")] : []),
    ...(appeals > 0 ? [counted(appeals, "appeal")] : []),
  ];
  const offer = await releaseOffer(context, course, among);
  const only = numbersOf(among.filter(({ number }) => waiting.some((one) => one.number === number)));
  const controls = [
    ...(counts.length > 0 ? [button("Mark the next", "marks next", { only })] : []),
    ...(offer.controls ?? []),
  ];
  return {
    text: [...(counts.length > 0 ? [`Waiting for the staff: ${counts.join(" and ")}.`] : []), ...offer.text],
    controls: course.endedAt === undefined ? controls : [],
  };
}

/** One message for each student, however many of their marks it is about. */
export class News {
  marks = 0;
  private readonly messages = new Map<string, { first: Assignment; text: Line[] }>();

  constructor(private readonly opening: string) {}

  async add(
    context: Context,
    course: Course,
    assignment: Assignment,
    markings: readonly (Assessment & { userId: string })[],
  ): Promise<void> {
    const { store } = context;
    const { rubric } = await store.markings.scheme(course, assignment);
    for (const marking of markings) {
      const score = showScore(await store.answers.effort(course, assignment.number, marking.userId));
      const { first = assignment, text = [] } = this.messages.get(marking.userId) ?? {};
      const lines = [
        { strong: titleOf(assignment) },
        `${this.opening} ${score}`,
        ...(await assessmentLines(context, rubric, marking)),
      ];
      this.messages.set(marking.userId, { first, text: [...text, ...lines] });
      if (++this.marks % 20 === 0) await breathe();
    }
  }

  /** Gives a sentence for the staff on who is told. */
  async send({ notify, id }: Context): Promise<string> {
    if (this.messages.size === 0) return "No student needs to be told.";
    await notify(
      [...this.messages].map(([userId, { first, text }]) => ({
        userId,
        key: `marks ${id}`,
        reply: { text, controls: linksTo(first) },
      })),
    );
    return `A message is on its way to ${counted(this.messages.size, "student")}.`;
  }
}
