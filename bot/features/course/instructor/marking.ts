/** The commands that change or hand out what has been marked. */
import { setImmediate as breathe } from "node:timers/promises";
import type { Grade } from "../../../../exercises/core/exercise.js";
import { dayAt } from "../../../../exercises/course/calendar.js";
import { inForce, overrules } from "../../../../exercises/course/changes.js";
import type { Answer, Student } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseColumns, gradebookCsv, sheetColumns } from "../../../../exercises/course/gradebook.js";
import { countExercises, showNumber } from "../../../../exercises/course/numbers.js";
import { pointsFor } from "../../../../exercises/course/scoring.js";
import { sheetsOf } from "../../../../exercises/course/sheets.js";
import { tally } from "../../../../exercises/course/statistics.js";
import { isMarkedByPerson } from "../../../../exercises/kinds/catalog.js";
import { batches } from "../../../../exercises/store/database.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { assignmentsIn, EXERCISE_OPTION, PART_OPTION, postedIn, SHEET_OPTION } from "../access.js";
import { classOf } from "../class.js";
import { button, someOf } from "../words.js";
import { ANSWERS_A_JOB, LONG_JOB, subcommand } from "./declare.js";
import { TERM_OPTION, termIn } from "./options.js";

const TERMS_OFFERED = 4;
const WAITING_CELLS = "Such a cell says “waiting”, and the exercise is left out of that student's Total and Possible.";
const BLANK_IDS =
  "Moodle can give such a row's marks to the student above it, so for an LMS use /marks fill. Students give their ID with /progress id:";

const regrade = subcommand("regrade", {
  description: "Mark an exercise's stored answers again, as after an upgrade",
  assistantsToo: true,
  options: {
    exercise: { ...EXERCISE_OPTION, description: "The exercise's number" },
    part: PART_OPTION,
    sheet: SHEET_OPTION,
  },
  async run(context, course, args) {
    if ((args.exercise ?? args.sheet) === undefined)
      throw new InputError("Say which: add exercise: with its number, or sheet: for a whole sheet.");
    const text: string[] = [];
    for (const assignment of await assignmentsIn(context, course, args))
      text.push(...(await regraded(context, course, assignment)));
    return { text };
  },
});

async function regraded(context: Context, course: Course, assignment: Assignment): Promise<string[]> {
  const { number, exercise } = assignment;
  const name = `Exercise ${showNumber(number)}`;
  if (isMarkedByPerson(exercise)) return [`${name} is marked by a person. /marks rubric changes all its marks.`];
  const stored = await context.store.answers.kept(course, number);
  const marked: { answer: Answer; grade: Grade }[] = [];
  for (const batch of batches(stored, ANSWERS_A_JOB)) {
    const answers = batch.map(({ userId, text }) => ({ student: userId, answer: text }));
    const grades = await context.work("exerciseMark", { exercise, answers }, LONG_JOB);
    marked.push(...batch.map((answer, index) => ({ answer, grade: grades[index] })));
  }
  // An answer that cannot be settled this time is not thereby wrong.
  const settled = marked.filter(({ grade }) => grade.state === "marked");
  const changes = settled.filter(({ answer, grade }) => grade.marks !== answer.marks || grade.bonus !== answer.bonus);
  const overruled = new Set(
    inForce(await context.store.changes.list(course, { number }))
      .filter(overrules)
      .map(({ userId }) => userId),
  );
  await context.store.answers.regrade(course, changes);
  const gains = changes.map(({ answer, grade }) => pointsFor(assignment, grade, answer.hints) - answer.earned);
  const [up, down] = [gains.filter((gain) => gain > 0).length, gains.filter((gain) => gain < 0).length];
  const unsettled = stored.length - settled.length;
  return [
    `${name}: ${counted(stored.length, "answer")} marked again. ${up} went up and ${down} went down.`,
    ...(unsettled > 0 ? [`${unsettled} could not be settled, and kept their marks.`] : []),
    ...(overruled.size > 0
      ? [`What the staff decided for ${counted(overruled.size, "student")} stands. /marks log shows it.`]
      : []),
  ];
}

const exportGradebook = subcommand("export", {
  aliases: ["course gradebook", "course export gradebook", "course export csv"],
  description: "Download the gradebook as CSV. For an LMS, use /marks fill",
  assistantsToo: true,
  options: {
    separator: {
      type: "text",
      description: "Semicolon suits Excel where decimals have a comma (comma if left out)",
      choices: ["comma", "semicolon"],
    },
    term: TERM_OPTION,
    columns: {
      type: "text",
      description: "A column for each exercise, or for each sheet (exercises if left out)",
      choices: ["exercises", "sheets"],
    },
    sheet: { ...SHEET_OPTION, description: "Only this sheet's exercises" },
  },
  examples: ["/course export"],
  async run(context, running, { separator, term, columns: each, sheet }) {
    const course = await termIn(context, running, term);
    const all = await classOf(context, course);
    const extensions = await context.store.assignments.extensions(course, all.at);
    const posted = await postedIn(context, course);
    const wanted = (sheet === undefined ? posted : await assignmentsIn(context, course, { sheet })).filter(
      ({ voided }) => !voided,
    );
    const columns = each === "sheets" ? sheetColumns(posted, wanted) : exerciseColumns(wanted);
    const { waiting } = tally(all.students, wanted);
    const again = { ...(separator && { separator }), ...(each && { columns: each }) };
    const bySheet = { ...again, ...(term && { term }), columns: "sheets" };
    const hasSheets = each !== "sheets" && sheet === undefined && sheetsOf(posted).length > 0;
    const rows: string[] = [];
    for (const row of gradebookCsv(all, columns, extensions, separator === "semicolon" ? ";" : ",")) {
      if (rows.push(row) % 100 === 0) await breathe();
    }
    const shared = sharedIds(all.students);
    const blank = all.students.filter(({ studentId }) => !studentId).map(({ name }) => name);
    const earlier = term === undefined ? await context.store.courses.archived(course) : [];
    return {
      text: [
        `The gradebook${course.term > 1 || course.endedAt ? ` of term ${course.term}` : ""}: ${counted(all.students.length, "student")} and ${counted(countExercises(wanted), "exercise")}.`,
        ...(waiting > 0 ? [`Not yet marked or released: ${counted(waiting, "answer")}. ${WAITING_CELLS}`] : []),
        ...(shared.length > 0 ? [`More than one student gave the id ${someOf(shared, 5)}. Check those rows.`] : []),
        ...(blank.length > 0 ? [`The student ID is blank for ${someOf(blank, 5)}. ${BLANK_IDS}`] : []),
      ],
      controls: [
        ...(hasSheets ? [button("A column for each sheet", "course export", bySheet)] : []),
        ...earlier
          .slice(-TERMS_OFFERED)
          .map((one) => button(`Term ${one.term}`, "course export", { ...again, term: one.term })),
      ],
      files: [
        {
          name: `gradebook-${dayAt(course.endedAt ?? all.at, course.settings.zone)}.csv`,
          data: Buffer.from(rows.join("")),
        },
      ],
    };
  },
});

function sharedIds(students: readonly Student[]): string[] {
  const ids = students.flatMap(({ studentId }) => studentId?.toLowerCase() ?? []).sort();
  return [...new Set(ids.filter((id, index) => id === ids[index - 1]))];
}

export const markingCommands = [regrade, exportGradebook];
