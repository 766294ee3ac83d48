/** The views of a plan that go exercise by exercise, in the order of posting. */

import { type Exercise, HARDEST } from "../../../../exercises/core/exercise.js";
import { topicsShown } from "../../../../exercises/core/topics.js";
import { dayAt, momentOf } from "../../../../exercises/course/calendar.js";
import type { Course } from "../../../../exercises/course/course.js";
import { exerciseOf, letterOf } from "../../../../exercises/course/numbers.js";

import { kindOf } from "../../../../exercises/kinds/catalog.js";
import { skipping } from "../../../../exercises/plan/edit.js";
import {
  byExercise,
  type Entry,
  exercisesIn,
  type Item,
  latenessIn,
  numbered,
  queueOf,
  showNumbers,
  sizeOf,
  stakesIn,
  wholeOf,
} from "../../../../exercises/plan/plan.js";
import { deadlineOf } from "../../../../exercises/plan/turns.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import { confirmIfBare } from "../../../core/bare.js";
import type { Context, Option } from "../../../core/command.js";
import type { Button, Call, Reply } from "../../../core/reply.js";
import { counted, listed, quoted, textFile } from "../../../core/text.js";
import { PART_OPTION } from "../access.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { revisePlan, situationOf } from "../plan/revise.js";
import { openEntry, type Upcoming, upcoming } from "../schedule/opening.js";
import { Outbox, type Sender } from "../schedule/outbox.js";
import { forecast, NOTHING_LEFT, nextPost, showTurn, type Timetable, timetableOf } from "../timetable.js";
import { button, showLateness, showMoment, showStakes } from "../words.js";
import { subcommand } from "./declare.js";
import { takeBackButton, voidExercise } from "./void.js";

const QUEUE_PAGE = 10;

const POSITION_OPTION = {
  type: "integer",
  description: "Its place in the queue (the next exercise if left out)",
} as const satisfies Option;

/** A button holds the key of the exercise that it was shown with, so that a second press cannot hit the one after. */
const KEY_OPTION = { type: "text", description: "The exercise that is meant", hidden: true } as const satisfies Option;

/** An exercise that waits. */
export interface Spot {
  /** Its parts, or the exercise alone. */
  readonly items: readonly Item[];
  readonly entry: Entry;
  /** The entry's, among those that wait. */
  readonly index: number;
  readonly day: string | undefined;
}

/** Every exercise that waits. The queue's come first. */
export function lineupOf(timetable: Timetable, at: Date): Spot[] {
  return [...forecast(timetable, at.getTime())].flatMap(([index, day]) => {
    const entry = timetable.plan.waiting[index];
    return byExercise(entry.items).map((items) => ({ items, entry, index, day }));
  });
}

export function queueIn(timetable: Timetable, at: Date): Spot[] {
  const { length } = queueOf(timetable.plan);
  return lineupOf(timetable, at).filter(({ index }) => index < length);
}

/** `exercises` go with the items, and `key` is that of the first. */
type Found = Spot & { readonly exercises: readonly Exercise[]; readonly key: string };

async function exerciseAt({ work, at }: Context, next: Upcoming, position = 1, key?: string): Promise<Found> {
  const lineup = lineupOf({ ...next, plan: { ...next.plan, waiting: [...next.entries] } }, at);
  const spot: Spot | undefined = lineup[position - 1];
  const exercises = spot ? await work("planExercises", { items: spot.items }) : [];
  if (key !== undefined && exercises[0]?.key !== key) {
    throw new InputError("That exercise has been posted, skipped or moved since. See /course preview.");
  }
  if (spot) return { ...spot, exercises, key: exercises[0].key };
  if (lineup.length === 0) throw new InputError(NOTHING_LEFT);
  const queued = counted(queueIn(next, at).length, "exercise");
  throw new InputError(`The queue has ${queued}. /course queue lists them, and /plan show the whole plan.`);
}

/** The place among the exercise's parts of the one with this letter, or of the first. */
function placeOf({ items }: Spot, part: string | undefined): number {
  const letters = items.flatMap((item, place) => (wholeOf(item) ? letterOf(place) : []));
  const place = part === undefined ? 0 : letters.indexOf(part.toLowerCase().replace(/[\s().]/g, ""));
  if (place >= 0) return place;
  const next = letters.length > 0 ? `Choose ${listed(letters, "or")}.` : "Send it again without one.";
  throw new InputError(`That exercise has no part ${quoted(part ?? "")}. ${next}`);
}

async function upcomingIn(context: Context, course: Course): Promise<Upcoming> {
  return upcoming(context, await timetableOf(context.store, course));
}

/** When the exercise will be due, and for the next one also what /course post would make of that. */
function dueLines(
  { plan, course: { settings } }: Upcoming,
  { entry, day }: Spot,
  at: number,
  isNext: boolean,
): string[] {
  const show = (moment: number): string => showMoment(moment, settings, at);
  const ifNow = deadlineOf(plan, entry, settings, dayAt(at, settings.zone), at);
  const planned =
    day && deadlineOf(plan, entry, settings, day, Math.max(at, momentOf(day, settings.time, settings.zone)));
  const due = [planned && `Due ${show(planned)}.`, isNext && planned !== ifNow && `If posted now, due ${show(ifNow)}.`];
  return [[...due, ...showLateness(latenessIn(plan, entry))].filter(Boolean).join(" ")].filter(Boolean);
}

export async function previewOf(
  context: Context,
  next: Upcoming,
  position = 1,
  news: Reply = { text: [] },
  part?: string,
): Promise<Reply> {
  const at = context.at.getTime();
  const found = await exerciseAt(context, next, position);
  const { entry, items, day, key } = found;
  const place = placeOf(found, part);
  const [exercise, whole] = [found.exercises[place], wholeOf(items[place])];
  const shown = await context.work("exercisePresent", { exercise, shared: numbered(items, 1)[place].shared });
  const sheet = byExercise(entry.items);
  const turn = sheet.findIndex(([first]) => first === items[0]) + 1;
  const facts = [
    entry.title,
    sheet.length > 1 && `${turn} of ${sheet.length} on its sheet`,
    whole && `part ${letterOf(place)} of ${items.length}`,
    showStakes(stakesIn(next.plan, entry, entry.items.indexOf(items[place]), exercise), exercise),
  ];
  const onward = (label: string, args: Call["args"]): Button =>
    button(label, "course preview", args, { replaces: true });
  return {
    ...shown,
    text: [
      ...news.text,
      ...(news.text.length > 0 ? [""] : []),
      { strong: `${position === 1 ? "Next" : `Number ${position} in the queue`} · ${kindOf(exercise).title}` },
      `Difficulty ${exercise.difficulty} of ${HARDEST} · ${topicsShown(exercise).join(", ")}`,
      facts.filter(Boolean).join(" · "),
      "",
      ...shown.text,
      "",
      position === 1 ? nextPost(next, at) : `To be posted: ${showTurn(day)}.`,
      ...dueLines(next, found, at, position === 1),
    ],
    controls: [
      ...(news.controls ?? []),
      button("Solution", "course preview", { position, solution: true, key, ...(whole && { part: letterOf(place) }) }),
      button("Skip it", "course skip", { position, key }, { replaces: true }),
      ...(position === 1
        ? [button(sheet.length > 1 ? "Post the sheet now" : "Post it now", "course post", { key })]
        : []),
      ...(place + 1 < items.length ? [onward("Next part", { position, part: letterOf(place + 1) })] : []),
      ...(turn < sheet.length ? [onward("Next on the sheet", { position: position + 1 })] : []),
    ],
  };
}

const preview = subcommand("preview", {
  description: "See the next exercise before the class does",
  options: {
    position: POSITION_OPTION,
    part: PART_OPTION,
    solution: { type: "flag", description: "Show its solution" },
    key: KEY_OPTION,
  },
  examples: ["/course preview"],
  async run(context, course, { position, part, solution, key }) {
    const next = await upcomingIn(context, course);
    if (!solution) return previewOf(context, next, position, undefined, part);
    const found = await exerciseAt(context, next, position, key);
    const place = placeOf(found, part);
    return context.work("exerciseSolution", {
      exercise: found.exercises[place],
      shared: numbered(found.items, 1)[place].shared,
    });
  },
});

const skip = subcommand("skip", {
  description: "Drop the next exercise, so that another takes its place",
  options: { position: POSITION_OPTION, all: { type: "flag", description: "Empty the whole queue" }, key: KEY_OPTION },
  examples: ["/course skip"],
  async run(context, course, { position, all, key }) {
    const { news, backup, undo, ...revised } = await revisePlan(context, course, (timetable) =>
      all ? emptied(context, timetable) : withoutOne(context, timetable, position, key),
    );
    const said = { text: [`${news} (To skip a day, use /course holidays.)`], controls: undo };
    const next = await upcoming(context, revised);
    const reply =
      next.entries.length > 0
        ? await previewOf(context, next, 1, said)
        : { ...said, text: [...said.text, NOTHING_LEFT] };
    return backup ? { ...reply, files: [textFile("plan-before.yaml", backup)] } : reply;
  },
});

interface Skipped {
  readonly plan: Timetable["plan"];
  readonly news: string;
  readonly backup?: string;
}

async function withoutOne(context: Context, timetable: Timetable, position?: number, key?: string): Promise<Skipped> {
  const next = await upcoming(context, timetable);
  const found = await exerciseAt(context, next, position, key);
  const { items } = found;
  const [caption] = await context.work("planCaptions", { entries: [{ items: [...items] }] });
  const name = `“${clip(caption.name, 100)}”${items.length > 1 ? `, with its ${items.length} parts` : ""}`;
  confirmIfBare(context, {
    text: [`Skip the next exercise, ${name}?`],
    controls: [button("Skip it", "course skip", { position: 1, key: found.key }, { replaces: true })],
  });
  const keys = found.exercises.map((exercise) => exercise.key);
  if (items[0].source !== "generate")
    return { plan: skipping(next.plan, items, keys), news: `Skipped 1 exercise: ${name}.` };
  const plan = await context.work("planGenerateAgain", situationOf({ ...next, plan: skipping(next.plan, [], keys) }));
  const isStuck = exercisesIn(plan.waiting).some((exercise) => exercise.key === found.key);
  if (isStuck)
    throw new InputError(
      `No other exercise fits what the plan asks for, so ${name} stays. /plan import can remove it.`,
    );
  return { plan, news: `Skipped 1 exercise: ${name}. Another has been generated in its place.` };
}

async function emptied({ work }: Context, timetable: Timetable): Promise<Skipped> {
  const queue = queueOf(timetable.plan);
  const items = queue.flatMap((entry) => entry.items);
  const keys = (await work("planExercises", { items })).map(({ key }) => key);
  const backup = items.length > 0 ? await work("planExport", situationOf(timetable)) : undefined;
  return {
    plan: skipping(timetable.plan, items, keys),
    news: `Skipped ${counted(sizeOf(queue), "exercise")}.`,
    backup,
  };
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
    const [first, size] = [exerciseOf(number), sizeOf([next.entries[index]])];
    const name = size > 1 ? `The sheet of ${showNumbers(first, size)}` : `Exercise ${first}`;
    const outcome = isOut ? "and has been posted" : "but could not be posted. The bot keeps trying";
    return {
      text: [
        `${name} is open until ${showMoment(closesAt, course.settings, at)}, ${outcome}.`,
        ...failures.map(({ reason }) => reason),
        nextPost(await timetableOf(context.store, course), at),
      ],
      controls: [takeBackButton(opened)],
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
    const exercises = await work("planExercises", { items: page.items.map(({ items }) => items[0]) });
    const summaries = await Promise.all(exercises.map((exercise) => work("exerciseSummary", { exercise })));
    return {
      text: [
        { strong: `${counted(waiting.length, "exercise")} in the queue` },
        ...summaries.map((summary, index) => {
          const { length } = page.items[index].items;
          return `#${page.offset + index + 1} ${summary}${length > 1 ? ` (part a of ${length})` : ""}`;
        }),
      ],
      controls: [...pageButtons(page, "course queue"), button("The whole plan", "plan show")],
    };
  },
});

export const lineupCommands = [preview, skip, post, queue, voidExercise];
