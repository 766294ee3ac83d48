/** The commands that change or hand out what has been marked. */
import { setImmediate as breathe } from "node:timers/promises";
import { dayAt } from "../../../../exercises/course/calendar.js";
import type { Answer, Student } from "../../../../exercises/course/class.js";
import { gradebookCsv } from "../../../../exercises/course/gradebook.js";
import { pointsFor } from "../../../../exercises/course/scoring.js";
import type { Grade } from "../../../../exercises/exercise.js";
import { batches } from "../../../../exercises/store/database.js";
import { InputError } from "../../../../prover/errors.js";
import type { Option } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { assignmentIn } from "../access.js";
import { classOf } from "../class.js";
import { button, someOf } from "../words.js";
import { LONG_JOB, subcommand } from "./declare.js";

const NUMBER_OPTION = {
  type: "integer",
  description: "The exercise's number",
  required: true,
} as const satisfies Option;
const ANSWERS_A_JOB = 100;
const WORKSHEET_USUAL = 10;
const WORKSHEET_MOST = 50;

const voidExercise = subcommand("void", {
  description: "Make an exercise count for nobody, or restore it",
  options: { exercise: NUMBER_OPTION, undo: { type: "flag", description: "Make it count again" } },
  async run(context, course, { exercise, undo = false }) {
    const { number } = await assignmentIn(context, course, exercise);
    await context.store.assignments.setVoided(course, number, !undo);
    if (undo) return { text: [`Exercise ${number} counts again.`] };
    return {
      text: [`Exercise ${number} is void: it counts in no score, streak or gradebook. Its answers are kept.`],
      controls: [button("Undo", "course void", { exercise: number, undo: true }, { replaces: true })],
    };
  },
});

const regrade = subcommand("regrade", {
  description: "Mark an exercise's stored answers again, as after an upgrade",
  options: { exercise: NUMBER_OPTION },
  async run(context, course, args) {
    const assignment = await assignmentIn(context, course, args.exercise);
    const { number, exercise } = assignment;
    const stored = await context.store.answers.list(course, { number });
    const marked: { answer: Answer; grade: Grade }[] = [];
    for (const batch of batches(stored, ANSWERS_A_JOB)) {
      const answers = batch.map(({ userId, text }) => ({ student: userId, answer: text }));
      const grades = await context.work("exerciseMark", { exercise, answers }, LONG_JOB);
      marked.push(...batch.map((answer, index) => ({ answer, grade: grades[index] })));
    }
    // An answer that cannot be settled this time is not thereby wrong.
    const settled = marked.filter(({ grade }) => grade.costsAttempt);
    const changes = settled.filter(({ answer, grade }) => grade.marks !== answer.marks || grade.bonus !== answer.bonus);
    await context.store.answers.regrade(course, changes);
    const gains = changes.map(({ answer, grade }) => pointsFor(assignment, grade, answer.hints) - answer.points);
    const [up, down] = [gains.filter((gain) => gain > 0).length, gains.filter((gain) => gain < 0).length];
    const unsettled = stored.length - settled.length;
    return {
      text: [
        `Exercise ${number}: ${counted(stored.length, "answer")} marked again. ${up} went up and ${down} went down.`,
        ...(unsettled > 0 ? [`${unsettled} could not be settled, and kept their marks.`] : []),
      ],
    };
  },
});

const exportGradebook = subcommand("export", {
  aliases: ["course gradebook", "course export gradebook", "course export csv"],
  description: "Download the gradebook as CSV, for Excel or an LMS",
  options: {
    separator: {
      type: "text",
      description: "Semicolon suits Excel where decimals have a comma (comma if left out)",
      choices: ["comma", "semicolon"],
    },
  },
  examples: ["/course export"],
  async run(context, course, { separator }) {
    const all = await classOf(context, course);
    const extensions = await context.store.assignments.extensions(course, all.at);
    const rows: string[] = [];
    for (const row of gradebookCsv(all, extensions, separator === "semicolon" ? ";" : ",")) {
      if (rows.push(row) % 100 === 0) await breathe();
    }
    const shared = sharedIds(all.students);
    return {
      text: [
        `The gradebook: ${counted(all.students.length, "student")} and ${counted(all.counted.length, "exercise")}.`,
        ...(shared.length > 0 ? [`More than one student gave the id ${someOf(shared, 5)}. Check those rows.`] : []),
      ],
      files: [{ name: `gradebook-${dayAt(all.at, course.settings.zone)}.csv`, data: Buffer.from(rows.join("")) }],
    };
  },
});

function sharedIds(students: readonly Student[]): string[] {
  const ids = students.flatMap(({ studentId }) => studentId?.toLowerCase() ?? []).sort();
  return [...new Set(ids.filter((id, index) => id === ids[index - 1]))];
}

const worksheet = subcommand("worksheet", {
  description: "Download exercises with their solutions as a LaTeX document",
  options: {
    from: { type: "integer", description: `The first exercise's number (the last ${WORKSHEET_USUAL} if left out)` },
    to: { type: "integer", description: "The last exercise's number" },
    queue: { type: "flag", description: "Take them from the queue, not from those posted" },
    title: { type: "text", description: "The worksheet's title" },
  },
  examples: ["/course worksheet"],
  async run({ store, work, at }, course, { queue, title = "Intuitionistic modal logic", ...range }) {
    const numbered = queue
      ? (await store.queue.read(course)).waiting.map((exercise, index) => ({ number: index + 1, exercise }))
      : (await store.assignments.list(course, { postedBy: at.getTime() })).filter(({ voided }) => !voided);
    const inRange = numbered.filter(({ number }) => (range.from ?? 1) <= number && number <= (range.to ?? number));
    const chosen = range.from === undefined && !queue ? inRange.slice(-WORKSHEET_USUAL) : inRange;
    if (chosen.length === 0) throw new InputError("There is no exercise in that range. /course status counts them.");
    if (chosen.length > WORKSHEET_MOST) {
      throw new InputError(`A worksheet holds at most ${WORKSHEET_MOST} exercises. Choose them with from: and to:.`);
    }
    const latex = await work(
      "exerciseWorksheet",
      { title, exercises: chosen.map(({ exercise }) => exercise) },
      LONG_JOB,
    );
    return {
      text: [`A worksheet of ${counted(chosen.length, "exercise")} with solutions. Compile it with pdflatex.`],
      files: [{ name: "worksheet.tex", data: Buffer.from(latex) }],
    };
  },
});

export const markingCommands = [voidExercise, regrade, exportGradebook, worksheet];
