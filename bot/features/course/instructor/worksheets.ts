/** Worksheets: of exercises by their numbers, and of a plan's entries. */

import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseOf, keyOf, partOf } from "../../../../exercises/course/numbers.js";
import { type Item, numbered, sizeOf } from "../../../../exercises/plan/plan.js";
import type { Printed } from "../../../../exercises/worksheet.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { ArgsOf, Context, Options } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted, textFile } from "../../../core/text.js";
import { assignmentsIn, postedIn, SHEET_OPTION } from "../access.js";
import { NOTHING_LEFT, type Timetable, timetableOf } from "../timetable.js";
import { LONG_JOB, staffCommand, subcommand } from "./declare.js";
import { queueIn } from "./lineup.js";
import { checkEntry, entriesOf } from "./plan-pages.js";

const USUAL = 10;
const MOST = 50;

const VERSIONS = "Generated exercises are printed in one version. In chat a student may be set another.";

const LOOK = {
  title: { type: "text", description: "The worksheet's title" },
  solutions: { type: "flag", description: "Whether the solutions follow (yes if left out)" },
} as const satisfies Options;

function checkSize(count: number): void {
  if (count === 0) throw new InputError("There is no exercise in that range. /course status counts them.");
  if (count > MOST)
    throw new InputError(`A worksheet holds at most ${MOST} exercises. Choose them with from: and to:.`);
}

async function print(
  { work }: Context,
  { settings }: Course,
  exercises: readonly Printed[],
  { title, solutions = true }: ArgsOf<typeof LOOK>,
): Promise<Reply> {
  const count = new Set(exercises.map(({ number }, index) => exerciseOf(number ?? index + 1))).size;
  const usual = settings.logics.includes("LIK") ? "Intuitionistic modal logic" : "Modal logic";
  const latex = await work("exerciseWorksheet", { title: title ?? usual, exercises, solutions }, LONG_JOB);
  return {
    text: [
      `A worksheet of ${counted(count, "exercise")} ${solutions ? "with" : "without"} solutions. Compile it with pdflatex.`,
      ...(exercises.some(({ exercise }) => exercise.variants) ? [VERSIONS] : []),
    ],
    files: [textFile("worksheet.tex", latex)],
  };
}

const byExercise = subcommand("worksheet", {
  description: "Download exercises, with or without solutions, as a LaTeX document",
  options: {
    from: { type: "integer", description: `The first exercise's number (the last ${USUAL} if left out)` },
    to: { type: "integer", description: "The last exercise's number" },
    sheet: SHEET_OPTION,
    queue: { type: "flag", description: "Take them from the queue, not from those posted" },
    ...LOOK,
  },
  examples: ["/course worksheet"],
  async run(context, course, { queue, sheet, from, to, ...look }) {
    const { store, at } = context;
    const isWanted = (number: number): boolean => (from ?? 1) <= number && number <= (to ?? number);
    if (queue) {
      const spots = queueIn(await timetableOf(store, course), at).filter((_, index) => isWanted(index + 1));
      checkSize(spots.length);
      const items = spots.flatMap((spot) => spot.items);
      return print(context, course, await unposted(context, items, 1), look);
    }
    const posted =
      sheet === undefined ? await postedIn(context, course) : await assignmentsIn(context, course, { sheet });
    const wanted = partsByExercise(posted.filter(({ number, voided }) => !voided && isWanted(exerciseOf(number))));
    const chosen = from === undefined && sheet === undefined ? wanted.slice(-USUAL) : wanted;
    checkSize(chosen.length);
    if (sheet === undefined) return print(context, course, renumbered(chosen), look);
    const printed = chosen.flat().map(printedOf);
    return print(context, course, printed, { ...look, title: look.title ?? posted[0].title });
  },
});

function partsByExercise(assignments: readonly Assignment[]): Assignment[][] {
  const numbers = new Set(assignments.map(({ number }) => exerciseOf(number)));
  return [...numbers].map((wanted) => assignments.filter(({ number }) => exerciseOf(number) === wanted));
}

function printedOf({ exercise, number, shared }: Assignment): Printed {
  return { exercise, number, shared };
}

/** Counted from 1. */
function renumbered(exercises: readonly (readonly Assignment[])[]): Printed[] {
  return exercises.flatMap((parts, index) =>
    parts.map(({ exercise, number, shared }) => ({ exercise, number: keyOf(index + 1, partOf(number)), shared })),
  );
}

async function unposted({ work }: Context, items: readonly Item[], first: number): Promise<Printed[]> {
  const exercises = await work("planExercises", { items });
  return numbered(items, first).map((place, index) => ({ ...place, exercise: exercises[index] }));
}

/** What is posted is printed as the class had it, and under the same numbers if nothing else is printed with it. */
async function printable(
  context: Context,
  { set }: Timetable,
  entries: ReturnType<typeof entriesOf>,
): Promise<Printed[]> {
  const posted = entries.flatMap((entry) => {
    const { number: first } = entry;
    return set.filter(
      ({ number, voided }) =>
        first && !voided && first <= exerciseOf(number) && exerciseOf(number) < first + sizeOf([entry]),
    );
  });
  const [exercises, waiting] = [partsByExercise(posted), entries.filter(({ number }) => !number)];
  checkSize(exercises.length + sizeOf(waiting));
  if (waiting.length === 0) return posted.map(printedOf);
  const items = waiting.flatMap((entry) => entry.items);
  return [...renumbered(exercises), ...(await unposted(context, items, exercises.length + 1))];
}

const byEntry = staffCommand("plan worksheet", {
  description: "Download entries of the plan, with or without solutions, as a LaTeX document",
  options: {
    from: {
      type: "integer",
      description: "The first entry's number in /plan show (the next to be posted if left out)",
    },
    to: { type: "integer", description: "The last entry's number (the same if left out)" },
    ...LOOK,
  },
  examples: ["/plan worksheet from:2 to:6 solutions:no"],
  async run(context, course, { from, to, ...look }) {
    const timetable = await timetableOf(context.store, course);
    const { posted, waiting } = timetable.plan;
    const first = from ?? (to === undefined ? posted.length + Math.min(1, waiting.length) : 1);
    if (posted.length + waiting.length === 0) throw new InputError(NOTHING_LEFT);
    checkEntry(timetable, first);
    const entries = entriesOf(timetable).slice(first - 1, Math.max(0, to ?? first));
    const title = look.title ?? (entries.length === 1 ? entries[0].title : undefined);
    return print(context, course, await printable(context, timetable, entries), { ...look, title });
  },
});

export const worksheetCommands = [byExercise, byEntry];
