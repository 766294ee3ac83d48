/** /plan show: the whole plan, entry by entry. */
import { USUAL_POINTS } from "../../../../exercises/course/course.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { byExercise, type Entry, latenessIn, showNumbers, sizeOf } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted, listed } from "../../../core/text.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { forecast, nextPost, showTurn, type Timetable, timetableOf } from "../timetable.js";
import { button, showDay, showDeadline, showLateness } from "../words.js";
import { staffCommand } from "./declare.js";
import { lineupOf } from "./lineup.js";

const ENTRIES_A_PAGE = 10;

/** Entries are numbered from 1, the posted ones first. */
export function entriesOf({ plan }: Timetable): (Entry & { number?: number })[] {
  return [...plan.posted, ...plan.waiting];
}

export function checkEntry(timetable: Timetable, number: number): void {
  const { length } = entriesOf(timetable);
  if (number < 1 || number > length) {
    throw new InputError(`There is no entry ${number}: the plan has ${length}. /plan show lists them.`);
  }
}

/** When each entry was posted, or will be. */
function daysOf(timetable: Timetable, at: Date): string[] {
  const { plan, set } = timetable;
  const days = forecast(timetable, at.getTime());
  const dayOf = (first: number): string => showDay(set.find(({ number }) => exerciseOf(number) === first)?.day ?? "");
  return [
    ...plan.posted.map((entry) => `${dayOf(entry.number)}, posted as ${showNumbers(entry.number, sizeOf([entry]))}`),
    ...plan.waiting.map((_, index) => showTurn(days.get(index))),
  ];
}

/** By default, the page with the next entry. */
export async function planPage(
  { work, at }: Context,
  timetable: Timetable,
  wanted?: number,
  news: readonly Line[] = [],
): Promise<Reply> {
  const { course, plan } = timetable;
  const page = pageOf(entriesOf(timetable), ENTRIES_A_PAGE, wanted ?? pageWith(plan.posted.length + 1));
  const captions = await work("planCaptions", { entries: page.items, defaults: plan.defaults });
  const days = daysOf(timetable, at);
  const lines = page.items.map((entry, index): Line => {
    const { title, items } = entry;
    const total = captions[index].points;
    const size = sizeOf([entry]) > 1 && title && counted(sizeOf([entry]), "exercise");
    const facts = [
      days[page.offset + index],
      size,
      (items.length > 1 || total !== USUAL_POINTS) && counted(total, "point"),
    ];
    return [
      `#${page.offset + index + 1} `,
      { strong: clip(captions[index].name, 80) },
      ` · ${facts.filter(Boolean).join(" · ")}`,
    ];
  });
  const sequel =
    plan.afterwards === "generate"
      ? "Then the bot generates an exercise for each posting day."
      : "Then nothing more is posted.";
  const sizes = `${counted(sizeOf(plan.posted), "exercise")} posted, ${sizeOf(plan.waiting)} to come`;
  const choices = captions.map(({ name }, index) => ({
    label: `#${page.offset + index + 1} ${name}`,
    value: `${page.offset + index + 1}`,
  }));
  const open = {
    kind: "menu",
    label: "Look into an entry",
    call: { command: "plan show", args: {} },
    option: "entry",
    choices,
  } as const;
  return {
    text: [
      ...news,
      { strong: `The plan · ${listed(course.settings.logics)} · ${sizes}` },
      ...lines,
      ...(page.number === page.last ? [sequel] : []),
      nextPost(timetable, at.getTime()),
    ],
    controls: [
      ...(choices.length > 0 ? [open] : []),
      ...pageButtons(page, "plan show"),
      button("Export", "plan export"),
    ],
  };
}

export function pageWith(number: number): number {
  return Math.ceil(number / ENTRIES_A_PAGE);
}

async function entryPage({ work, at }: Context, timetable: Timetable, number: number): Promise<Reply> {
  checkEntry(timetable, number);
  const { course, plan } = timetable;
  const entry = entriesOf(timetable)[number - 1];
  const [{ name, items }] = await work("planCaptions", { entries: [entry] });
  const position = lineupOf(timetable, at).findIndex((spot) => spot.entry === entry) + 1;
  const deadline = showDeadline(entry.deadline ?? plan.defaults.deadline ?? course.settings.deadline);
  const sources = byExercise(entry.items).map(([item, ...others]) => {
    if (item.source === "syllabus") return `${item.name} ${item.number}`;
    return item.source === "generate"
      ? "generated"
      : others.length > 0
        ? `yours, in ${others.length + 1} parts`
        : "yours";
  });
  return {
    text: [
      { strong: `#${number} ${name}` },
      `${daysOf(timetable, at)[number - 1]}${position > 0 ? ` · due ${deadline}` : ""}`,
      ...showLateness(latenessIn(plan, entry)),
      ...items.map((caption, index) => `${index + 1}. ${caption} (${sources[index]})`),
    ],
    controls: [
      ...(position > 0 ? [button("Preview", "course preview", { position })] : []),
      button("Worksheet", "plan worksheet", { from: number, to: number, solutions: false }),
      button("With solutions", "plan worksheet", { from: number, to: number }),
    ],
  };
}

export const show = staffCommand("plan show", {
  description: "List the course's plan, with the day of each entry",
  options: { entry: { type: "integer", description: "An entry's number, to see its exercises" }, page: PAGE_OPTION },
  examples: ["/plan show"],
  async run(context, course, { entry, page }) {
    const timetable = await timetableOf(context.store, course);
    return entry === undefined ? planPage(context, timetable, page) : entryPage(context, timetable, entry);
  },
});
