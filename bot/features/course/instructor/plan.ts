/** /plan: the whole plan, entry by entry. */
import { type Course, USUAL_POINTS } from "../../../../exercises/course/course.js";
import { moved } from "../../../../exercises/plan/edit.js";
import { type Entry, showNumbers, sizeOf } from "../../../../exercises/plan/plan.js";
import { SHIPPED, SHIPPED_NAMES } from "../../../../exercises/shipped.js";
import { InputError } from "../../../../prover/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import type { Context, Option } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted, listed, textFile } from "../../../core/text.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import type { Replacement } from "../plan/jobs.js";
import { revisePlan, situationOf } from "../plan/revise.js";
import { forecast, nextPost, showTurn, type Timetable, timetableOf } from "../timetable.js";
import { button, showDay, showDeadline } from "../words.js";
import { addFile, askForFile, FILE_OPTIONS, fileIn } from "./authoring.js";
import { LONG_JOB, staffCommand } from "./declare.js";
import { lineupOf } from "./lineup.js";

const ENTRIES_A_PAGE = 10;

const NAME_OPTION = {
  type: "text",
  description: "A plan that comes with binest",
  choices: SHIPPED_NAMES,
} as const satisfies Option;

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
  const dayOf = (first: number): string => showDay(set.find(({ number }) => number === first)?.day ?? "");
  return [
    ...plan.posted.map(({ number, items }) => `${dayOf(number)}, posted as ${showNumbers(number, items.length)}`),
    ...plan.waiting.map((_, index) => showTurn(days.get(index))),
  ];
}

/** By default, the page with the next entry. */
async function planPage(
  { work, at }: Context,
  timetable: Timetable,
  wanted?: number,
  news: readonly Line[] = [],
): Promise<Reply> {
  const { course, plan } = timetable;
  const page = pageOf(entriesOf(timetable), ENTRIES_A_PAGE, wanted ?? pageWith(plan.posted.length + 1));
  const captions = await work("planCaptions", { entries: page.items });
  const days = daysOf(timetable, at);
  const lines = page.items.map(({ title, items, points = plan.defaults.points }, index): Line => {
    const each = items.map((item) => item.points ?? points ?? USUAL_POINTS);
    const total = each.reduce((a, b) => a + b);
    const size = items.length > 1 && title && counted(items.length, "exercise");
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

function pageWith(number: number): number {
  return Math.ceil(number / ENTRIES_A_PAGE);
}

async function entryPage({ work, at }: Context, timetable: Timetable, number: number): Promise<Reply> {
  checkEntry(timetable, number);
  const { course, plan } = timetable;
  const entry = entriesOf(timetable)[number - 1];
  const [{ name, items }] = await work("planCaptions", { entries: [entry] });
  const position = lineupOf(timetable, at).findIndex((spot) => spot.entry === entry) + 1;
  const deadline = showDeadline(entry.deadline ?? plan.defaults.deadline ?? course.settings.deadline);
  const sources = entry.items.map((item) =>
    item.source === "syllabus" ? `${item.name} ${item.number}` : item.source === "own" ? "yours" : "generated",
  );
  return {
    text: [
      { strong: `#${number} ${name}` },
      `${daysOf(timetable, at)[number - 1]}${position > 0 ? ` · due ${deadline}` : ""}`,
      ...items.map((caption, index) => `${index + 1}. ${caption} (${sources[index]})`),
    ],
    controls: [
      ...(position > 0 ? [button("Preview", "course preview", { position })] : []),
      button("Worksheet", "plan worksheet", { from: number, to: number, solutions: false }),
      button("With solutions", "plan worksheet", { from: number, to: number }),
    ],
  };
}

const show = staffCommand("plan show", {
  description: "List the course's plan, with the day of each entry",
  options: { entry: { type: "integer", description: "An entry's number, to see its exercises" }, page: PAGE_OPTION },
  examples: ["/plan show"],
  async run(context, course, { entry, page }) {
    const timetable = await timetableOf(context.store, course);
    return entry === undefined ? planPage(context, timetable, page) : entryPage(context, timetable, entry);
  },
});

const exportPlan = staffCommand("plan export", {
  description: "Download the plan as a YAML file to edit",
  options: {
    name: { ...NAME_OPTION, description: "A plan that comes with binest, written out, in place of the course's" },
  },
  examples: ["/plan export"],
  async run({ store, work }, course, { name }) {
    const yaml = name
      ? await work("planShipped", { name })
      : await work("planExport", situationOf(await timetableOf(store, course)));
    return {
      text: ["Edit this file, then send it with /plan import."],
      files: [textFile(`${name ?? "plan"}.yaml`, yaml)],
    };
  },
});

async function replace(
  context: Context,
  course: Course,
  change: (timetable: Timetable) => Promise<Replacement>,
): Promise<Reply> {
  const { changes, notes, backup, ...timetable } = await revisePlan(context, course, change);
  const { plan } = timetable;
  const late = [...forecast(timetable, context.at.getTime()).values()].filter((day) => !day).length;
  return {
    text: [
      {
        strong:
          changes.length > 0
            ? `The plan has ${counted(sizeOf(plan.waiting), "exercise")} to come.`
            : "Nothing changed.",
      },
      ...changes,
      ...notes,
      ...(late > 0
        ? [`The term ends too soon for ${late} of the entries. /course setup can give it a later end.`]
        : []),
      ...(backup ? ["The plan as it was is attached. Importing it brings back what was removed."] : []),
      nextPost(timetable, context.at.getTime()),
    ],
    files: backup ? [textFile("plan-before.yaml", backup)] : [],
    controls: [
      button("Show the plan", "plan show"),
      ...(plan.waiting.length > 0 ? [button("Preview the next", "course preview")] : []),
    ],
  };
}

const EXAMPLE =
  "plan:\n  - title: Sheet one\n    exercises:\n      - kind: refute\n        formula: '[]p -> p'\n      - syllabus: 12";

const importPlan = staffCommand("plan import", {
  description: "Replace what is still to come with a YAML plan, all or nothing",
  options: { ...FILE_OPTIONS, file: { type: "file", description: "A plan, as /plan export gives it" } },
  async run(context, course, args) {
    const file = fileIn(args);
    if (!file) return askForFile("plan import", "a plan", "YAML", EXAMPLE);
    if (!(await context.work("planInFile", file))) {
      return addFile(context, course, file, false, [
        "This is a list of exercises with no “plan:”, so it joins the queue.",
      ]);
    }
    return replace(context, course, (timetable) => {
      const { zone, time } = timetable.course.settings;
      const now = { zone, time, at: context.at.getTime() };
      return context.work("planImport", { file, situation: situationOf(timetable), now }, LONG_JOB);
    });
  },
});

const use = staffCommand("plan use", {
  description: "Follow a plan that comes with binest",
  options: {
    name: { ...NAME_OPTION, rest: true },
    keep: { type: "flag", description: "Keep your queue, to be posted first" },
  },
  examples: ["/plan use syllabus"],
  async run(context, course, { name, keep = false }) {
    if (name) {
      return replace(context, course, (timetable) =>
        context.work("planUse", { name, situation: situationOf(timetable), keep }, LONG_JOB),
      );
    }
    return {
      text: [
        "Each of these takes the place of what is still to come:",
        ...SHIPPED_NAMES.map((each) => [{ strong: each }, ` · ${SHIPPED[each].about}`]),
      ],
      controls: SHIPPED_NAMES.map((each) => button(`Use ${each}`, "plan use", { name: each, keep })),
    };
  },
});

const move = staffCommand("plan move", {
  description: "Move an entry to another place in the plan",
  options: {
    from: { type: "integer", description: "The entry's number in /plan show", required: true },
    to: { type: "integer", description: "The number that it is to have", required: true },
  },
  examples: ["/plan move from:5 to:3"],
  async run(context, course, { from, to }) {
    const { isRedated, ...timetable } = await revisePlan(context, course, (before) => {
      const { posted, waiting } = before.plan;
      for (const number of [from, to]) {
        checkEntry(before, number);
        if (number <= posted.length) {
          throw new InputError(
            `Entry ${number} has been posted, so it keeps its place. Only those after ${posted.length} can move.`,
          );
        }
      }
      const [old, now] = [from, to].map((number) => number - posted.length - 1);
      const plan = moved(before.plan, old, now);
      return { plan, isRedated: plan.waiting[now].date !== waiting[old].date };
    });
    const news = `Entry ${from} is now entry ${to}.${isRedated ? " The dates kept their order, so it exchanged dates with those that it passed." : ""}`;
    return planPage(context, timetable, pageWith(to), [news, ""]);
  },
});

export const planCommands = [show, exportPlan, importPlan, use, move];
