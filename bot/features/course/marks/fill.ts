/** /marks fill: the course's totals, written into the gradebook that an LMS exported. */
import { z } from "zod";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { isOpen, possible, total } from "../../../../exercises/course/scoring.js";
import { byName } from "../../../../exercises/course/standings.js";
import type { Filled, Result } from "../../../../exercises/lms/fill.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import type { ArgsOf, Command, Context, Options } from "../../../core/command.js";
import type { Attachment, Call, Form, Reply } from "../../../core/reply.js";
import { counted as count, listed, quoted, textFile } from "../../../core/text.js";
import { assignmentsIn, personOf, SHEET_OPTION, shortId } from "../access.js";
import { classOf } from "../class.js";
import { LONG_JOB, staffCommand } from "../instructor/declare.js";
import { readPoints, TERM_OPTION, termIn } from "../instructor/options.js";
import { button, someOf } from "../words.js";

/** A longer list is cut short in the reply, and attached whole. */
const MOST_NAMED = 8;

/** The file is kept this long, and only if the reply asks something, so that its buttons need no second upload. */
const KEPT_MS = 3_600_000;
const KEPT = "gradebook to fill";

const OPTIONS = {
  column: { type: "text", description: "The column's heading, or the start of it", required: true },
  points: { type: "text", description: "What the column is out of (as the file says, or else 100)" },
  from: { type: "integer", description: "The first exercise that counts (1 if left out)" },
  to: { type: "integer", description: "The last exercise that counts (the latest if left out)" },
  sheet: SHEET_OPTION,
  id: { type: "text", description: "The heading of the column of student IDs, if it is not found" },
  term: TERM_OPTION,
} as const satisfies Options;

const fill = staffCommand("marks fill", {
  description: "Fill in one column of the gradebook file that Canvas, Moodle or another LMS exported",
  assistantsToo: true,
  options: {
    file: { type: "file", description: "The gradebook, as exported in CSV or plain text", required: true },
    ...OPTIONS,
  },
  run: (context, course, { file, ...args }) => fillIn(context, course, file, args),
});

const refill: Command = {
  ...staffCommand("marks refill", {
    description: "Fill in the gradebook that was just sent, in another way",
    assistantsToo: true,
    options: { ...OPTIONS, kept: { type: "text", description: "Which upload", required: true } },
    async run(context, course, { kept, ...args }) {
      const { data } = await context.store.states.load(personOf(context), KEPT);
      const file = KEPT_FILE.safeParse(data).data;
      if (file?.id !== kept) throw new InputError("That file is no longer kept. Send /marks fill with it again.");
      return fillIn(context, course, { name: file.name, data: Buffer.from(file.base64, "base64") }, args, kept);
    },
  }),
  hidden: true,
};

export const fillCommands = [fill, refill];

const KEPT_FILE = z.object({ id: z.string(), name: z.string(), base64: z.string() });

async function fillIn(
  context: Context,
  running: Course,
  file: Attachment,
  args: ArgsOf<typeof OPTIONS>,
  kept?: string,
): Promise<Reply> {
  const { column, id, sheet, from = 1, to = Number.POSITIVE_INFINITY } = args;
  const points = args.points === undefined ? undefined : readPoints(args.points);
  if (points === 0) throw new InputError("A column cannot be out of 0. Give its full marks, as in points:20.");
  const all = await classOf(context, await termIn(context, running, args.term));
  const onSheet = sheet === undefined ? all.counted : await assignmentsIn(context, all.course, { sheet });
  const counted = onSheet.filter(
    ({ number, voided }) => !voided && from <= exerciseOf(number) && exerciseOf(number) <= to,
  );
  if (counted.length === 0) {
    throw new InputError(
      "No exercise counts there, so there are no marks to fill in. /course stats lists those that count, and term: chooses an earlier term.",
    );
  }
  const latest = new Map((await context.store.students.list(running)).map((one) => [one.userId, one.studentId]));
  const results = all.students.toSorted(byName).map((student) => ({
    ...{ name: student.name, id: latest.get(student.userId) ?? student.studentId },
    ...{ total: total(student, counted), possible: possible(student, counted) },
    waiting: counted.some(({ number }) => student.waiting.includes(number)),
  }));
  const filled = await context.work("fillGradebook", { data: file.data, column, points, id, results }, LONG_JOB);
  async function again(): Promise<Call> {
    const upload = { id: kept ?? shortId(context), name: file.name, base64: Buffer.from(file.data).toString("base64") };
    if (!kept) await context.store.states.put(personOf(context), KEPT, upload, context.at, KEPT_MS);
    const given = Object.entries(args).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
    return { command: "marks refill", args: { ...Object.fromEntries(given), kept: upload.id } };
  }
  if ("choices" in filled) {
    const { command, args } = await again();
    const controls = filled.choices.map(({ label, column }) => button(label, command, { ...args, column }));
    return { text: [filled.message], controls };
  }
  const extended = (await context.store.assignments.extensions(all.course, all.at)).map(({ number }) => number);
  const open = counted.filter(
    (one) => all.course.endedAt === undefined && (isOpen(one, all.at) || extended.includes(one.number)),
  );
  const reply = replyWith(filled, file.name, numbersOf(counted).length, numbersOf(open));
  if (!filled.assumed || !filled.data) return reply;
  const question = [
    { strong: `Is this column out of ${filled.points}?` },
    ` The file does not say. If it is not, do not import this file: every mark would be wrong. Press “Other points”, or send it again with points:`,
  ];
  const fields = [{ option: "points", label: "What the column is out of", placeholder: "20" }];
  const form: Form = { kind: "form", label: "Other points", title: "The column's points", call: await again(), fields };
  return { ...reply, text: [question, "", ...reply.text], controls: [form] };
}

const numbersOf = (assignments: readonly Assignment[]): string[] => [
  ...new Set(assignments.map(({ number }) => `${exerciseOf(number)}`)),
];

function replyWith(filled: Filled, name: string, exercises: number, open: readonly string[]): Reply {
  const lists = leftOut(filled).filter(([, names]) => names.length > 0);
  const whole = lists.flatMap(([title, names]) => [`${title}:`, ...names.map((name) => `  ${name}`), ""]);
  const stillOpen = `Still open: exercise ${someOf(open, MOST_NAMED)}. Whoever has not answered yet has 0 for it; to: leaves it out.`;
  const lacksIds = filled.unknown.length + filled.unclaimed.length + filled.keyless.length > 0;
  return {
    text: [
      ...(filled.data
        ? [...report(filled, exercises), ...(open.length > 0 ? [stillOpen] : [])]
        : [{ strong: "No mark could be filled in." }]),
      ...(lists.length > 0 ? ["", { strong: "Their marks are left alone" }] : []),
      ...lists.map(([title, names]) => `${title}: ${someOf(names, MOST_NAMED)}.`),
      ...(filled.waiting.length > 0 ? ["Mark what waits with /marks next, release it, and fill the file again."] : []),
      ...(lacksIds || lists.length + filled.filled === 0
        ? ["Students give their ID, login or email address with /progress id:"]
        : []),
    ],
    files: [
      ...(filled.data
        ? [{ name: `gradebook-filled.${/\.(txt|tsv)$/i.exec(name)?.[1] ?? "csv"}`, data: filled.data }]
        : []),
      ...(lists.some(([, names]) => names.length > MOST_NAMED + 1)
        ? [textFile("not-matched.txt", whole.join("\n"))]
        : []),
    ],
  };
}

const SEPARATORS: Readonly<Record<string, string>> = { ",": "Comma", ";": "Semicolon", "\t": "Tab", ":": "Colon" };

function report(
  { system, heading, filled, points, rescaled, capped, converted, keys, delimiter }: Filled,
  exercises: number,
): string[] {
  const by = listed(keys.map(quoted), "or");
  const how = {
    Canvas: "Import it in Canvas's gradebook.",
    Moodle: `Import it in Moodle as CSV, with the separator ${SEPARATORS[delimiter] ?? delimiter}. Map from ${by}, change “Map to” from User ID to the same field, and map the column to its grade item.`,
    worksheet: "Upload it in the assignment, under “Upload grading worksheet”.",
    table: `Its rows are identified by ${by}.`,
  };
  return [
    `“${clip(heading, 80)}” is filled in for ${count(filled, "student")}, from ${count(exercises, "exercise")}, out of ${points}.`,
    ...(rescaled ? [`Importing it makes the assignment out of ${points} in Canvas.`] : []),
    ...(capped > 0 ? [`Bonuses took ${count(capped, "student")} past full marks, so they get ${points}.`] : []),
    `The file has only these students and this column of marks, so it overwrites nothing else. ${how[system]}`,
    ...(converted ? ["It is in UTF-8, and has commas or semicolons between its cells, as its importer needs."] : []),
  ];
}

function leftOut({
  unknown,
  ambiguous,
  rivals,
  unclaimed,
  excused,
  keyless,
  waiting,
  exempt,
}: Filled): [title: string, names: string[]][] {
  const named = ({ name, id }: Result): string => `${clip(name, 40)}${id ? ` (${id})` : ""}`;
  return [
    ["Gave no ID", unknown.filter(({ id }) => !id).map(named)],
    ["Gave an ID that is not in the file", unknown.filter(({ id }) => id).map(named)],
    [
      "More than one account claims the same student",
      rivals.map((group) => listed(group.map(named), "and", MOST_NAMED)),
    ],
    ["Gave an ID that is in more than one row", ambiguous.map(named)],
    ["Have no ID in the column that identifies the others", keyless.map(named)],
    ["Have an answer that waits to be marked or released", waiting.map(named)],
    ["Already excused in the file", exempt.map(named)],
    ["Excused from every exercise", excused.map(named)],
    ["In the file, but claimed by nobody", unclaimed.map((name) => quoted(name))],
  ];
}
