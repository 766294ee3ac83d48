/** /marks fill: the course's totals, written into the gradebook that an LMS exported. */
import { isOpen, possible, total } from "../../../../exercises/course/scoring.js";
import { byName } from "../../../../exercises/course/standings.js";
import type { Filled, Result } from "../../../../exercises/lms/fill.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import { counted as count, listed, quoted, textFile } from "../../../core/text.js";
import { classOf } from "../class.js";
import { LONG_JOB, staffCommand } from "../instructor/declare.js";
import { readPoints, TERM_OPTION, termIn } from "../instructor/options.js";
import { someOf } from "../words.js";

/** A longer list is cut short in the reply, and attached whole. */
const MOST_NAMED = 8;

export const fill = staffCommand("marks fill", {
  description: "Fill in one column of the gradebook file that Canvas, Moodle or another LMS exported",
  assistantsToo: true,
  options: {
    file: { type: "file", description: "The gradebook, as exported in CSV or plain text", required: true },
    column: { type: "text", description: "The column's heading, or the start of it", required: true },
    points: { type: "text", description: "What the column is out of (as the file says, or else 100)" },
    from: { type: "integer", description: "The first exercise that counts (1 if left out)" },
    to: { type: "integer", description: "The last exercise that counts (the latest if left out)" },
    id: { type: "text", description: "The heading of the column of student IDs, if it is not found" },
    term: TERM_OPTION,
  },
  async run(context, running, { file, column, id, from = 1, to = Number.POSITIVE_INFINITY, ...args }) {
    const points = args.points === undefined ? undefined : readPoints(args.points);
    if (points === 0) throw new InputError("A column cannot be out of 0. Give its full marks, as in points:20.");
    const all = await classOf(context, await termIn(context, running, args.term));
    const counted = all.counted.filter(({ number }) => from <= number && number <= to);
    if (counted.length === 0) {
      throw new InputError(
        "No exercise counts there, so there are no marks to fill in. /course stats lists those that count, and term: chooses an earlier term.",
      );
    }
    const latest = new Map((await context.store.students.list(running)).map((one) => [one.userId, one.studentId]));
    const results = all.students.toSorted(byName).map((student) => ({
      ...{ name: student.name, id: latest.get(student.userId) ?? student.studentId },
      ...{ total: total(student, counted), possible: possible(student, counted) },
    }));
    const filled = await context.work("fillGradebook", { data: file.data, column, points, id, results }, LONG_JOB);
    const extended = (await context.store.assignments.extensions(all.course, all.at)).map(({ number }) => number);
    const open = counted.filter(
      (one) => all.course.endedAt === undefined && (isOpen(one, all.at) || extended.includes(one.number)),
    );
    const lists = leftOut(filled).filter(([, names]) => names.length > 0);
    const whole = lists.flatMap(([title, names]) => [`${title}:`, ...names.map((name) => `  ${name}`), ""]);
    const stillOpen = `Still open: exercise ${someOf(
      open.map(({ number }) => `${number}`),
      MOST_NAMED,
    )}. Whoever has not answered yet has 0 for it; to: leaves it out.`;
    return {
      text: [
        ...(filled.data
          ? [...report(filled, counted.length), ...(open.length > 0 ? [stillOpen] : [])]
          : [{ strong: "No mark could be filled in." }]),
        ...(lists.length > 0 ? ["", { strong: "Not matched, so their marks are left alone" }] : []),
        ...lists.map(([title, names]) => `${title}: ${someOf(names, MOST_NAMED)}.`),
        ...(lists.length > 0 || !filled.data
          ? ["Students give their ID, login or email address with /progress id:"]
          : []),
      ],
      files: [
        ...(filled.data
          ? [{ name: `gradebook-filled.${/\.(txt|tsv)$/i.exec(file.name)?.[1] ?? "csv"}`, data: filled.data }]
          : []),
        ...(lists.some(([, names]) => names.length > MOST_NAMED + 1)
          ? [textFile("not-matched.txt", whole.join("\n"))]
          : []),
      ],
    };
  },
});

function report(
  { system, heading, filled, points, assumed, rescaled, capped, converted, keys }: Filled,
  exercises: number,
): string[] {
  const by = listed(keys.map(quoted), "or");
  const how = {
    Canvas: "Import it in Canvas's gradebook.",
    Moodle: `Import it in Moodle as CSV: identify users by ${by}, and map the column to its grade item.`,
    table: `Its rows are identified by ${by}.`,
  };
  return [
    `“${clip(heading, 80)}” is filled in for ${count(filled, "student")}, from ${count(exercises, "exercise")}, out of ${points}.`,
    ...(assumed
      ? [`The file does not say what the column is out of. If it is not ${points}, send it again with points:`]
      : []),
    ...(rescaled ? [`Importing it makes the assignment out of ${points} in Canvas.`] : []),
    ...(capped > 0 ? [`Bonuses took ${count(capped, "student")} past full marks, so they get ${points}.`] : []),
    `The file has only these students and this column of marks, so it overwrites nothing else. ${how[system]}`,
    ...(converted ? ["It is in UTF-8, and has commas or semicolons between its cells, as Canvas needs."] : []),
  ];
}

function leftOut({
  unknown,
  ambiguous,
  rivals,
  unclaimed,
  excused,
  keyless,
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
    ["Excused from every exercise", excused.map(named)],
    ["In the file, but claimed by nobody", unclaimed.map((name) => quoted(name))],
  ];
}
