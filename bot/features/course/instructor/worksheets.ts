/** Worksheets: of exercises by their numbers, and of a plan's entries. */
import type { Course } from "../../../../exercises/course/course.js";
import type { Printed } from "../../../../exercises/worksheet.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { ArgsOf, Context, Options } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted, textFile } from "../../../core/text.js";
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
  const usual = settings.logics.includes("LIK") ? "Intuitionistic modal logic" : "Modal logic";
  const latex = await work("exerciseWorksheet", { title: title ?? usual, exercises, solutions }, LONG_JOB);
  return {
    text: [
      `A worksheet of ${counted(exercises.length, "exercise")} ${solutions ? "with" : "without"} solutions. Compile it with pdflatex.`,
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
    queue: { type: "flag", description: "Take them from the queue, not from those posted" },
    ...LOOK,
  },
  examples: ["/course worksheet"],
  async run(context, course, { queue, from, to, ...look }) {
    const { store, work, at } = context;
    const isWanted = (number: number): boolean => (from ?? 1) <= number && number <= (to ?? number);
    if (queue) {
      const spots = queueIn(await timetableOf(store, course), at).filter((_, index) => isWanted(index + 1));
      checkSize(spots.length);
      const exercises = await work("planExercises", { items: spots.map(({ item }) => item) });
      return print(
        context,
        course,
        exercises.map((exercise) => ({ exercise })),
        look,
      );
    }
    const posted = await store.assignments.list(course, { postedBy: at.getTime() });
    const wanted = posted.filter(({ number, voided }) => !voided && isWanted(number));
    const chosen = from === undefined ? wanted.slice(-USUAL) : wanted;
    checkSize(chosen.length);
    return print(
      context,
      course,
      chosen.map(({ exercise }) => ({ exercise })),
      look,
    );
  },
});

/** What is posted is printed as the class had it, and under the same numbers. */
async function printable(
  { work }: Context,
  { set }: Timetable,
  entries: ReturnType<typeof entriesOf>,
): Promise<Printed[]> {
  const posted = entries.flatMap(({ number: first, items }) =>
    set.filter(({ number, voided }) => first && !voided && first <= number && number < first + items.length),
  );
  const items = entries.flatMap((entry) => (entry.number ? [] : entry.items));
  checkSize(posted.length + items.length);
  if (items.length === 0) return posted.map(({ exercise, number }) => ({ exercise, number }));
  const exercises = [...posted.map(({ exercise }) => exercise), ...(await work("planExercises", { items }))];
  return exercises.map((exercise) => ({ exercise }));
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
