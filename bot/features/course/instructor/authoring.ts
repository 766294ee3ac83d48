/** The commands that put an instructor's own exercises in the queue. */
import type { Course } from "../../../../exercises/course/course.js";
import { type Exercise, FIELDS, FRAME_QUESTIONS, KINDS } from "../../../../exercises/exercise.js";
import { InputError } from "../../../../prover/errors.js";
import { LOGICS } from "../../../../prover/logics.js";
import type { Context, Option, Options } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted, listed } from "../../../core/text.js";
import { button } from "../words.js";
import { LONG_JOB, subcommand } from "./declare.js";
import { previewOf } from "./lineup.js";

const LONGEST_QUEUE = 1000;

/** Adds to the queue, all or nothing, and gives the queue as it then stands. */
async function enqueue(
  { store }: Context,
  course: Course,
  exercises: readonly Exercise[],
  first = false,
): Promise<Exercise[]> {
  const { waiting } = await store.queue.read(course);
  if (new Set([...waiting, ...exercises].map(({ key }) => key)).size > LONGEST_QUEUE) {
    throw new InputError(
      `The queue holds at most ${LONGEST_QUEUE} exercises, so nothing was added. /course skip all empties it.`,
    );
  }
  await store.queue.add(course, exercises, first ? "front" : "back");
  return (await store.queue.read(course)).waiting;
}

const FIRST_OPTION = { type: "flag", description: "Go to the front of the queue" } as const satisfies Option;

const FIELD_OPTIONS = {
  ...Object.fromEntries(
    Object.entries(FIELDS).map(([name, description]) => [name, { type: "text", description } as const]),
  ),
  kind: { type: "text", description: "The kind of exercise", choices: KINDS },
  formula: { type: "text", description: FIELDS.formula, rest: true },
  logic: { type: "text", description: FIELDS.logic, choices: LOGICS },
  against: { type: "text", description: FIELDS.against, choices: LOGICS },
  question: { type: "text", description: FIELDS.question, choices: FRAME_QUESTIONS },
} as const satisfies Options;

const EXAMPLE = "/course add kind:classify formula:<>(p | q) -> <>p | <>q";

const add = subcommand("add", {
  description: "Add an exercise of your own to the queue; the prover checks it",
  options: { ...FIELD_OPTIONS, first: FIRST_OPTION },
  examples: [EXAMPLE],
  async run(context, course, { first, ...fields }) {
    if (!fields.kind) throw new InputError(`Give the kind of exercise: ${listed(KINDS, "or")}. For example:`, EXAMPLE);
    const { exercise, notes } = await context.work("exerciseFromFields", { fields });
    const waiting = await enqueue(context, course, [exercise], first);
    const position = waiting.findIndex(({ key }) => key === exercise.key) + 1;
    return previewOf(context, course, position, ["Added to the queue.", ...notes, ""]);
  },
});

const ASK_FOR_EXERCISES: Reply = {
  text: [
    "Attach a YAML or CSV file to /course import, or paste its content. For example:",
    { pre: "kind,formula,logic\nclassify,<>(p | q) -> <>p | <>q,\nrefute,[]p -> p,LIK" },
  ],
  controls: [
    {
      kind: "form",
      label: "Paste exercises",
      title: "Import exercises",
      call: { command: "course import", args: {} },
      fields: [{ option: "text", label: "YAML or CSV", multiline: true }],
    },
  ],
};

const importSet = subcommand("import", {
  description: "Add a set of exercises from a YAML or CSV file, all or nothing",
  options: {
    file: { type: "file", description: "A YAML or CSV file of exercises" },
    first: FIRST_OPTION,
    text: { type: "text", description: "The content of such a file", hidden: true },
  },
  async run(context, course, { file, text, first }) {
    const source =
      file ?? (text === undefined ? undefined : { name: "pasted text", data: new TextEncoder().encode(text) });
    if (!source) return ASK_FOR_EXERCISES;
    const { exercises, notes } = await context.work("exerciseImport", source, LONG_JOB);
    const posted = (await context.store.assignments.list(course)).filter(({ voided }) => !voided);
    const fresh = exercises.filter(({ key }) => !posted.some(({ exercise }) => exercise.key === key));
    const waiting = await enqueue(context, course, fresh, first);
    const old = exercises.length - fresh.length;
    return {
      text: [
        { strong: `Imported ${counted(fresh.length, "exercise")}. The queue now has ${waiting.length}.` },
        ...(old > 0 ? [`Left out, because the class has had them: ${counted(old, "exercise")}.`] : []),
        ...notes,
      ],
      controls: [button("List the queue", "course queue"), button("Preview the next", "course preview")],
    };
  },
});

export const authoringCommands = [add, importSet];
