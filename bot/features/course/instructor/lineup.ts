/** The commands that decide which exercise comes next, and when. */
import { dayAt } from "../../../../exercises/course/calendar.js";
import type { Course } from "../../../../exercises/course/course.js";
import { type Exercise, HARDEST, KIND_NAMES } from "../../../../exercises/exercise.js";
import { InputError } from "../../../../prover/errors.js";
import type { Context, Option } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { openNext, upcoming } from "../schedule/opening.js";
import { Outbox, type Sender } from "../schedule/outbox.js";
import { button, showMoment } from "../words.js";
import { subcommand } from "./declare.js";
import { nextPost } from "./status.js";

const QUEUE_PAGE = 10;

const POSITION_OPTION = {
  type: "integer",
  description: "Its place in the queue (the next exercise if left out)",
} as const satisfies Option;

/** A button holds the key of the exercise that it was shown with, so that a second press cannot hit the one after. */
const KEY_OPTION = { type: "text", description: "The exercise that is meant", hidden: true } as const satisfies Option;

async function exerciseAt(context: Context, course: Course, position = 1, key?: string): Promise<Exercise> {
  const { exercise: next, waiting } = await upcoming(context, course);
  const exercise = position === 1 ? next : waiting[position - 1];
  if (key !== undefined && exercise?.key !== key) {
    throw new InputError("That exercise has been posted, skipped or moved since. See /course preview.");
  }
  if (!exercise)
    throw new InputError(`The queue has ${counted(waiting.length, "exercise")}. /course queue lists them.`);
  return exercise;
}

export async function previewOf(
  context: Context,
  course: Course,
  position = 1,
  news: readonly Line[] = [],
): Promise<Reply> {
  const exercise = await exerciseAt(context, course, position);
  const { kind, difficulty, topics, key } = exercise;
  const shown = await context.work("exercisePresent", { exercise });
  const posted = await context.store.assignments.list(course);
  return {
    ...shown,
    text: [
      ...news,
      { strong: `${position === 1 ? "Next" : `Number ${position} in the queue`} · ${KIND_NAMES[kind]}` },
      `Difficulty ${difficulty} of ${HARDEST} · ${topics.join(", ")}`,
      "",
      ...shown.text,
      ...(position === 1 ? ["", nextPost(course, context.at.getTime(), posted)] : []),
    ],
    controls: [
      button("Solution", "course preview", { position, solution: true, key }),
      button("Skip it", "course skip", { position, key }, { replaces: true }),
      ...(position === 1 ? [button("Post it now", "course post", { key })] : []),
    ],
  };
}

const preview = subcommand("preview", {
  description: "See the next exercise before the class does",
  options: { position: POSITION_OPTION, solution: { type: "flag", description: "Show its solution" }, key: KEY_OPTION },
  examples: ["/course preview"],
  async run(context, course, { position, solution, key }) {
    if (!solution) return previewOf(context, course, position);
    return context.work("exerciseSolution", { exercise: await exerciseAt(context, course, position, key) });
  },
});

const skip = subcommand("skip", {
  description: "Drop the next exercise, so that another takes its place",
  options: { position: POSITION_OPTION, all: { type: "flag", description: "Empty the whole queue" }, key: KEY_OPTION },
  examples: ["/course skip"],
  async run(context, course, { position, all, key }) {
    const { queue } = context.store;
    const dropped = all ? (await queue.read(course)).waiting : [await exerciseAt(context, course, position, key)];
    await queue.skip(course, dropped);
    const news = `Skipped ${counted(dropped.length, "exercise")}. (To skip a day, use /course holidays.)`;
    return previewOf(context, course, 1, [news, ""]);
  },
});

const post = subcommand("post", {
  aliases: ["course post now"],
  description: "Post the next exercise now, as today's or as an extra one",
  options: { key: KEY_OPTION },
  async run(context, course, { key }) {
    const at = context.at.getTime();
    const day = dayAt(at, course.settings.zone);
    if (key !== undefined) await exerciseAt(context, course, 1, key);
    const opened = await openNext(context, course, day, at);
    if (!opened) throw new InputError("The course changed just now, so nothing was posted. See /course status.");
    const send: Sender["post"] = (_, reply, delivery) => context.post(reply, delivery.key, delivery.retrySince);
    const failures = await new Outbox({ ...context, post: send }, course, at).flush(opened.number);
    const isOut = failures.every(({ kind }) => kind === "partial");
    const news = `Exercise ${opened.number} is open until ${showMoment(opened.closesAt, course.settings)}`;
    return {
      text: [
        `${news}, ${isOut ? "and has been posted" : "but could not be posted. The bot keeps trying"}.`,
        ...failures.map(({ reason }) => reason),
        nextPost(course, at, await context.store.assignments.list(course)),
      ],
    };
  },
});

const queue = subcommand("queue", {
  description: "List your own exercises that wait to be posted",
  options: { page: PAGE_OPTION },
  examples: ["/course queue"],
  async run(context, course, args) {
    const { waiting } = await context.store.queue.read(course);
    if (waiting.length === 0) {
      return {
        text: ["The queue is empty, so the bot chooses the exercises. /course add and /course import fill it."],
      };
    }
    const page = pageOf(waiting, QUEUE_PAGE, args.page);
    const summaries = await Promise.all(page.items.map((exercise) => context.work("exerciseSummary", { exercise })));
    return {
      text: [
        { strong: `${counted(waiting.length, "exercise")} in the queue` },
        ...summaries.map((summary, index) => `#${page.offset + index + 1} ${summary}`),
      ],
      controls: pageButtons(page, "course queue"),
    };
  },
});

export const lineupCommands = [preview, skip, post, queue];
