/** The commands that hand out and change a whole plan. */
import type { Course } from "../../../../exercises/course/course.js";
import { moved } from "../../../../exercises/plan/edit.js";
import { sizeOf } from "../../../../exercises/plan/plan.js";
import { VERSIONS_KEPT } from "../../../../exercises/store/plans.js";
import { SHIPPED, SHIPPED_NAMES } from "../../../../exercises/syllabus/shipped.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context, Option } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted, textFile } from "../../../core/text.js";
import type { Replacement } from "../plan/jobs.js";
import { revisePlan, situationOf } from "../plan/revise.js";
import { forecast, nextPost, type Timetable, timetableOf } from "../timetable.js";
import { button } from "../words.js";
import { addFile, askForFile, FILE_OPTIONS, fileIn } from "./authoring.js";
import { LONG_JOB, staffCommand } from "./declare.js";
import { checkEntry, pageWith, planPage, show } from "./plan-pages.js";
import { strayOffer } from "./void.js";

const NAME_OPTION = {
  type: "text",
  description: "A plan that comes with binest",
  choices: SHIPPED_NAMES,
} as const satisfies Option;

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
  change: (timetable: Timetable) => Promise<Replacement & Partial<Reply> & { isRestored?: boolean }>,
): Promise<Reply> {
  const {
    changes,
    notes,
    backup,
    undo,
    text = [],
    controls = [],
    ...timetable
  } = await revisePlan(context, course, change);
  const { plan, isRestored } = timetable;
  const size = `The plan has ${counted(sizeOf(plan.waiting), "exercise")} to come.`;
  const late = [...forecast(timetable, context.at.getTime()).values()].filter((day) => !day).length;
  return {
    text: [
      { strong: isRestored ? `Done. ${size}` : changes.length > 0 ? size : "Nothing changed." },
      ...changes,
      ...notes,
      ...(late > 0
        ? [`The term ends too soon for ${late} of the entries. /course setup can give it a later end.`]
        : []),
      ...(backup ? ["Undo brings back what was removed. The plan as it was is also attached."] : []),
      ...text,
      nextPost(timetable, context.at.getTime()),
    ],
    files: backup ? [textFile("plan-before.yaml", backup)] : [],
    controls: [
      button("Show the plan", "plan show"),
      ...(plan.waiting.length > 0 ? [button("Preview the next", "course preview")] : []),
      ...undo,
      ...controls,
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
    return replace(context, course, async (timetable) => {
      const { zone, time } = timetable.course.settings;
      const now = { zone, time, at: context.at.getTime() };
      const imported = await context.work("planImport", { file, situation: situationOf(timetable), now }, LONG_JOB);
      // A file that lists what was posted has taken it over.
      const isOwn = imported.plan.posted.some(({ retired }) => !retired);
      return isOwn ? imported : { ...imported, ...strayOffer(timetable) };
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
    const { isRedated, undo, ...timetable } = await revisePlan(context, course, (before) => {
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
    const page = await planPage(context, timetable, pageWith(to), [undo.length > 0 ? news : "Nothing changed.", ""]);
    return { ...page, controls: [...(page.controls ?? []), ...undo] };
  },
});

const undo = staffCommand("plan undo", {
  description: "Take back the last change to the plan",
  options: {
    version: { type: "integer", description: "The version of the plan to go back to", hidden: true },
    after: { type: "integer", description: "The version before the plan that the button was shown with", hidden: true },
  },
  async run(context, course, { version, after }) {
    const { previous = -1 } = await context.store.plans.read(course);
    const wanted = version ?? previous;
    const earlier = Math.abs(wanted) < 2 ** 31 ? await context.store.plans.version(course, wanted) : undefined;
    if (!earlier) {
      throw new InputError(
        `There is nothing to undo: only the last ${VERSIONS_KEPT} changes to this term's plan are kept. /plan show has the plan as it is.`,
      );
    }
    if ((earlier.plan.previous ?? -1) === previous) return { text: ["Nothing changed: that has been done already."] };
    if ((after ?? previous) !== previous) {
      return {
        text: ["The plan has been changed since. Going back that far takes back the later changes too."],
        controls: [
          button("Go back that far", "plan undo", { version: wanted, after: previous }, { replaces: true }),
          button("Undo only the last change", "plan undo", { version: previous, after: previous }, { replaces: true }),
        ],
      };
    }
    return replace(context, course, async (timetable) => {
      const restored = await context.work("planRestore", { earlier, situation: situationOf(timetable) }, LONG_JOB);
      const isOvertaken = earlier.plan.posted.length < timetable.plan.posted.length;
      return { ...restored, isRestored: true, text: isOvertaken ? ["What has been posted since stays posted."] : [] };
    });
  },
});

export const planCommands = [show, exportPlan, importPlan, use, move, undo];
