/** The views of a plan that go exercise by exercise, in the order of posting. */

import { type Exercise, HARDEST } from "../../../../exercises/core/exercise.js";
import { dayAt } from "../../../../exercises/course/calendar.js";
import type { Course } from "../../../../exercises/course/course.js";
import { kindOf } from "../../../../exercises/kinds/catalog.js";
import { skipping } from "../../../../exercises/plan/edit.js";
import { type Entry, type Item, queueOf, showNumbers, stakesIn } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context, Option } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted, textFile } from "../../../core/text.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { revisePlan, situationOf } from "../plan/revise.js";
import { openEntry, type Upcoming, upcoming } from "../schedule/opening.js";
import { Outbox, type Sender } from "../schedule/outbox.js";
import { forecast, NOTHING_LEFT, nextPost, showTurn, type Timetable, timetableOf } from "../timetable.js";
import { button, showMoment, showStakes } from "../words.js";
import { subcommand } from "./declare.js";

const QUEUE_PAGE = 10;

const POSITION_OPTION = {
  type: "integer",
  description: "Its place in the queue (the next exercise if left out)",
} as const satisfies Option;

/** A button holds the key of the exercise that it was shown with, so that a second press cannot hit the one after. */
const KEY_OPTION = { type: "text", description: "The exercise that is meant", hidden: true } as const satisfies Option;

export interface Spot {
  readonly item: Item;
  readonly entry: Entry;
  /** The entry's, among those that wait. */
  readonly index: number;
  readonly day: string | undefined;
}

/** Every exercise that waits. The queue's come first. */
export function lineupOf(timetable: Timetable, at: Date): Spot[] {
  return [...forecast(timetable, at.getTime())].flatMap(([index, day]) => {
    const entry = timetable.plan.waiting[index];
    return entry.items.map((item) => ({ item, entry, index, day }));
  });
}

export function queueIn(timetable: Timetable, at: Date): Spot[] {
  const { length } = queueOf(timetable.plan);
  return lineupOf(timetable, at).filter(({ index }) => index < length);
}

type Found = Spot & { readonly exercise: Exercise };

async function exerciseAt({ work, at }: Context, next: Upcoming, position = 1, key?: string): Promise<Found> {
  const lineup = lineupOf({ ...next, plan: { ...next.plan, waiting: [...next.entries] } }, at);
  const spot: Spot | undefined = lineup[position - 1];
  const [exercise] = spot ? await work("planExercises", { items: [spot.item] }) : [];
  if (key !== undefined && exercise?.key !== key) {
    throw new InputError("That exercise has been posted, skipped or moved since. See /course preview.");
  }
  if (spot) return { ...spot, exercise };
  if (lineup.length === 0) throw new InputError(NOTHING_LEFT);
  const queued = counted(queueIn(next, at).length, "exercise");
  throw new InputError(`The queue has ${queued}. /course queue lists them, and /plan show the whole plan.`);
}

async function upcomingIn(context: Context, course: Course): Promise<Upcoming> {
  return upcoming(context, await timetableOf(context.store, course));
}

export async function previewOf(
  context: Context,
  next: Upcoming,
  position = 1,
  news: readonly Line[] = [],
): Promise<Reply> {
  const { exercise, entry, item, day } = await exerciseAt(context, next, position);
  const { kind, difficulty, topics, key } = exercise;
  const shown = await context.work("exercisePresent", { exercise });
  const [place, { length }] = [entry.items.indexOf(item), entry.items];
  const within = [entry.title, length > 1 && `${place + 1} of ${length} on its sheet`].filter(Boolean);
  return {
    ...shown,
    text: [
      ...news,
      { strong: `${position === 1 ? "Next" : `Number ${position} in the queue`} · ${kindOf({ kind }).title}` },
      `Difficulty ${difficulty} of ${HARDEST} · ${topics.join(", ")}`,
      [...within, showStakes(stakesIn(next.plan, entry, place, exercise))].join(" · "),
      "",
      ...shown.text,
      "",
      position === 1 ? nextPost(next, context.at.getTime()) : `To be posted: ${showTurn(day)}.`,
    ],
    controls: [
      button("Solution", "course preview", { position, solution: true, key }),
      button("Skip it", "course skip", { position, key }, { replaces: true }),
      ...(position === 1 ? [button(length > 1 ? "Post the sheet now" : "Post it now", "course post", { key })] : []),
      ...(place + 1 < length
        ? [button("Next on the sheet", "course preview", { position: position + 1 }, { replaces: true })]
        : []),
    ],
  };
}

const preview = subcommand("preview", {
  description: "See the next exercise before the class does",
  options: { position: POSITION_OPTION, solution: { type: "flag", description: "Show its solution" }, key: KEY_OPTION },
  examples: ["/course preview"],
  async run(context, course, { position, solution, key }) {
    const next = await upcomingIn(context, course);
    if (!solution) return previewOf(context, next, position);
    const { exercise } = await exerciseAt(context, next, position, key);
    return context.work("exerciseSolution", { exercise });
  },
});

const skip = subcommand("skip", {
  description: "Drop the next exercise, so that another takes its place",
  options: { position: POSITION_OPTION, all: { type: "flag", description: "Empty the whole queue" }, key: KEY_OPTION },
  examples: ["/course skip"],
  async run(context, course, { position, all, key }) {
    const { count, backup, ...revised } = await revisePlan(context, course, async (timetable): Promise<Skipped> => {
      if (all) return emptied(context, timetable);
      const next = await upcoming(context, timetable);
      const { item, exercise } = await exerciseAt(context, next, position, key);
      if (item.source !== "generate") return { plan: skipping(next.plan, [item], [exercise.key]), count: 1 };
      const situation = situationOf({ ...next, plan: skipping(next.plan, [], [exercise.key]) });
      return { plan: await context.work("planGenerateAgain", situation), count: 1 };
    });
    const news = `Skipped ${counted(count, "exercise")}. (To skip a day, use /course holidays.)`;
    const next = await upcoming(context, revised);
    const reply =
      next.entries.length > 0 ? await previewOf(context, next, 1, [news, ""]) : { text: [news, NOTHING_LEFT] };
    return backup ? { ...reply, files: [textFile("plan-before.yaml", backup)] } : reply;
  },
});

interface Skipped {
  readonly plan: Timetable["plan"];
  readonly count: number;
  readonly backup?: string;
}

async function emptied({ work }: Context, timetable: Timetable): Promise<Skipped> {
  const items = queueOf(timetable.plan).flatMap((entry) => entry.items);
  const keys = (await work("planExercises", { items })).map(({ key }) => key);
  const backup = items.length > 0 ? await work("planExport", situationOf(timetable)) : undefined;
  return { plan: skipping(timetable.plan, items, keys), count: items.length, backup };
}

const post = subcommand("post", {
  aliases: ["course post now"],
  description: "Post the next exercise or sheet now, as today's or as an extra one",
  options: { key: KEY_OPTION },
  async run(context, course, { key }) {
    const at = context.at.getTime();
    const next = await upcomingIn(context, course);
    const { index } = await exerciseAt(context, next, 1, key);
    const opened = await openEntry(context, next, index, { day: dayAt(at, course.settings.zone), at });
    if (opened.length === 0)
      throw new InputError("The course changed just now, so nothing was posted. See /course status.");
    const [{ number, closesAt }] = opened;
    const send: Sender["post"] = (_, reply, delivery) => context.post(reply, delivery.key, delivery.retrySince);
    const failures = await new Outbox({ ...context, post: send }, course, at).flush(number);
    const isOut = failures.every(({ kind }) => kind === "partial");
    const name = opened.length > 1 ? `The sheet of ${showNumbers(number, opened.length)}` : `Exercise ${number}`;
    const outcome = isOut ? "and has been posted" : "but could not be posted. The bot keeps trying";
    return {
      text: [
        `${name} is open until ${showMoment(closesAt, course.settings)}, ${outcome}.`,
        ...failures.map(({ reason }) => reason),
        nextPost(await timetableOf(context.store, course), at),
      ],
    };
  },
});

const queue = subcommand("queue", {
  description: "List your own exercises that wait to be posted",
  options: { page: PAGE_OPTION },
  examples: ["/course queue"],
  async run({ store, work, at }, course, args) {
    const timetable = await timetableOf(store, course);
    const waiting = queueIn(timetable, at);
    if (waiting.length === 0) {
      const isOver = timetable.plan.waiting.length === 0 && timetable.plan.afterwards === "stop";
      const sequel = isOver ? "and nothing more is planned" : "so the bot chooses the exercises";
      return { text: [`The queue is empty, ${sequel}. /course add and /course import fill it.`] };
    }
    const page = pageOf(waiting, QUEUE_PAGE, args.page);
    const exercises = await work("planExercises", { items: page.items.map(({ item }) => item) });
    const summaries = await Promise.all(exercises.map((exercise) => work("exerciseSummary", { exercise })));
    return {
      text: [
        { strong: `${counted(waiting.length, "exercise")} in the queue` },
        ...summaries.map((summary, index) => `#${page.offset + index + 1} ${summary}`),
      ],
      controls: [...pageButtons(page, "course queue"), button("The whole plan", "plan show")],
    };
  },
});

export const lineupCommands = [preview, skip, post, queue];
