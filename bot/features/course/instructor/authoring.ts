/** The commands that put an instructor's own exercises in the queue. */

import type { Course } from "../../../../exercises/course/course.js";
import { FIELDS, identityOf, KINDS } from "../../../../exercises/kinds/catalog.js";
import { enqueued } from "../../../../exercises/plan/edit.js";
import { PLAN_LIMITS, queueOf, sizeOf, wholeOf } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { ArgsOf, Context, Option, Options } from "../../../core/command.js";
import type { Attachment, Reply } from "../../../core/reply.js";
import { counted, listed } from "../../../core/text.js";
import { revisePlan } from "../plan/revise.js";
import { upcoming } from "../schedule/opening.js";
import { button } from "../words.js";
import { LONG_JOB, subcommand } from "./declare.js";
import { lineupOf, previewOf } from "./lineup.js";
import { strayOffer } from "./void.js";

const FIRST_OPTION = { type: "flag", description: "Go to the front of the queue" } as const satisfies Option;

const FIELD_OPTIONS = {
  ...Object.fromEntries(
    Object.entries(FIELDS)
      .filter(([, { option }]) => option)
      .map(([name, { about, choices }]) => [name, { type: "text", description: about, choices } as const]),
  ),
  kind: { type: "text", description: FIELDS.kind.about, choices: KINDS },
  formula: { type: "text", description: FIELDS.formula.about, rest: true },
} as const satisfies Options;

const EXAMPLE = "/course add kind:classify formula:<>(p | q) -> <>p | <>q";

const add = subcommand("add", {
  description: "Add an exercise of your own to the queue; the prover checks it",
  options: {
    ...FIELD_OPTIONS,
    first: FIRST_OPTION,
    points: { type: "integer", description: "What it is worth" },
    attempts: { type: "integer", description: "How many attempts a student has" },
  },
  examples: [EXAMPLE],
  async run(context, course, { first = false, points, attempts, ...fields }) {
    if (!fields.kind) throw new InputError(`Give the kind of exercise: ${listed(KINDS, "or")}. For example:`, EXAMPLE);
    const { logics, systems } = course.settings;
    const stakes = { ...within("points", points), ...within("attempts", attempts) };
    const { items, notes } = await context.work("exerciseFromFields", { fields, logics, systems });
    const added = [{ ...items[0], ...stakes }];
    const revised = await revisePlan(context, course, ({ plan }) => ({ plan: enqueued(plan, added, first) }));
    const identity = identityOf(items[0].exercise);
    const index = lineupOf(revised, context.at).findIndex(
      ({ items: [item] }) => "exercise" in item && !wholeOf(item) && identityOf(item.exercise) === identity,
    );
    const news = revised.undo.length > 0 ? "Added to the queue." : "Nothing changed: the queue has this already.";
    return previewOf(context, await upcoming(context, revised), index + 1, {
      text: [news, ...notes],
      controls: revised.undo,
    });
  },
});

function within(name: "points" | "attempts", value: number | undefined): object {
  if (value === undefined) return {};
  if (value >= 1 && value <= PLAN_LIMITS[name]) return { [name]: value };
  throw new InputError(`${name}: ${value} will not do. Give a whole number from 1 to ${PLAN_LIMITS[name]}.`);
}

export const FILE_OPTIONS = {
  file: { type: "file", description: "A YAML, CSV or Excel file of exercises" },
  text: { type: "text", description: "The content of such a file", hidden: true },
} as const satisfies Options;

export function fileIn({ file, text }: ArgsOf<typeof FILE_OPTIONS>): Attachment | undefined {
  return file ?? (text === undefined ? undefined : { name: "pasted text", data: new TextEncoder().encode(text) });
}

export function askForFile(command: string, what: string, formats: string, example: string): Reply {
  const fields = [{ option: "text", label: formats, multiline: true }];
  return {
    text: [`Attach a ${formats} file to /${command}, or paste its content. For example:`, { pre: example }],
    controls: [{ kind: "form", label: `Paste ${what}`, title: `Import ${what}`, call: { command, args: {} }, fields }],
  };
}

/** Adds a file's exercises to the queue, all or nothing. */
export async function addFile(
  context: Context,
  course: Course,
  file: Attachment,
  first: boolean,
  news: readonly string[] = [],
): Promise<Reply> {
  const { logics, systems } = course.settings;
  const { items, notes } = await context.work("exerciseImport", { file, logics, systems }, LONG_JOB);
  const { count, undo, before, ...timetable } = await revisePlan(context, course, (before) => {
    const { plan, set } = before;
    const had = new Set(set.flatMap(({ exercise, voided }) => (voided ? [] : identityOf(exercise))));
    const fresh = items.filter(({ exercise }) => !had.has(identityOf(exercise)));
    return { plan: enqueued(plan, fresh, first), count: fresh.length, before };
  });
  const stray = strayOffer(before);
  const old = items.length - count;
  return {
    text: [
      ...news,
      { strong: `Imported ${counted(count, "exercise")}. The queue now has ${sizeOf(queueOf(timetable.plan))}.` },
      ...(old > 0 ? [`Left out, because the class has had them: ${counted(old, "exercise")}.`] : []),
      ...notes,
      ...stray.text,
    ],
    controls: [
      button("List the queue", "course queue"),
      button("Preview the next", "course preview"),
      ...undo,
      ...stray.controls,
    ],
  };
}

const TABLE = "kind,formula,logic\nclassify,<>(p | q) -> <>p | <>q,\nrefute,[]p -> p,LIK";

const importSet = subcommand("import", {
  description: "Add a set of exercises from a YAML, CSV or Excel file, all or nothing",
  options: { file: FILE_OPTIONS.file, first: FIRST_OPTION, text: FILE_OPTIONS.text },
  async run(context, course, { first = false, ...args }) {
    const file = fileIn(args);
    if (!file) return askForFile("course import", "exercises", "YAML or CSV", TABLE);
    if (await context.work("planInFile", file)) {
      throw new InputError(
        "This file is a whole plan, so nothing was added. /plan import puts it in the place of what is to come.",
      );
    }
    return addFile(context, course, file, first);
  },
});

export const authoringCommands = [add, importSet];
