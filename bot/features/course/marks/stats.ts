import type { Answer, Class } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { usedAttempt } from "../../../../exercises/course/scoring.js";
import { byName } from "../../../../exercises/course/standings.js";
import {
  byTopic,
  type Group,
  goneQuiet,
  grouped,
  QUIET_AFTER,
  tally,
} from "../../../../exercises/course/statistics.js";
import { batches } from "../../../../exercises/store/database.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted as count } from "../../../core/text.js";
import { assignmentIn } from "../access.js";
import { classOf, resultsOn } from "../class.js";
import { ANSWERS_A_JOB, LONG_JOB, subcommand } from "../instructor/declare.js";
import { TERM_OPTION, termIn } from "../instructor/options.js";
import { personIn, STUDENT_OPTION } from "../instructor/people.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { progressLines } from "../student/progress.js";
import { EXERCISE_OPTION } from "../student/sitting.js";
import { button, showDay, showMoment, showResults, someOf, titleOf } from "../words.js";
import { excerpt } from "./change.js";
import { mistakesChart, type Rate, ratesChart } from "./charts.js";
import { logLine } from "./log.js";

const LABELS = { exercises: "By exercise", topics: "By topic", quiet: "Gone quiet" };
const VIEWS = ["exercises", "topics", "quiet"] as const;
const [PAGE, FEW, CHARTED] = [20, 5, 10];

export const stats = subcommand("stats", {
  aliases: ["course statistics"],
  description: "See how the class is doing: by exercise, by topic, and who has gone quiet",
  assistantsToo: true,
  options: {
    exercise: { ...EXERCISE_OPTION, description: "One exercise, with its kinds of mistake" },
    student: { ...STUDENT_OPTION, description: "One student; with an exercise, their answers to it" },
    view: { type: "text", description: "One of the lists in full", choices: VIEWS },
    page: PAGE_OPTION,
    term: TERM_OPTION,
  },
  examples: ["/course stats", "/course stats exercise:1"],
  async run(context, running, { exercise, student, view, term, page: wanted }) {
    const course = await termIn(context, running, term);
    if (student !== undefined) return ofStudent(context, course, student, exercise);
    if (exercise !== undefined) return ofExercise(context, course, exercise);
    const all = await classOf(context, course);
    const when = { ...(term && { term }) };
    if (!view) return summary(context, all, when);
    const rates = view === "quiet" ? undefined : pageOf(RATES[view](all), PAGE, wanted);
    const page = pageOf(view === "quiet" ? quietLines(all) : RATES[view](all).map(rateLine), PAGE, wanted);
    return {
      text: [{ strong: LABELS[view] }, ...(page.items.length > 0 ? page.items : ["None so far."])],
      pictures: await ratesChart(context, { [LABELS[view]]: rates?.items ?? [] }),
      controls: pageButtons(page, "course stats", { view, ...when }),
    };
  },
});

async function summary(context: Context, all: Class, when: { term?: number }): Promise<Reply> {
  const { students, counted } = all;
  const section = (title: string, lines: readonly Line[]): Line[] =>
    lines.length > 0 ? ["", { strong: title }, ...lines] : [];
  const quiet = goneQuiet(students, counted, all.at).map(({ name }) => name);
  const latest = counted.at(-1)?.number;
  const exercises = RATES.exercises({ ...all, counted: counted.slice(-CHARTED) });
  const topics = RATES.topics(all).slice(0, CHARTED);
  return {
    text: [
      { strong: `${count(students.length, "student")} · ${count(counted.length, "exercise")}` },
      "A percentage is the share of full points earned by those who answered.",
      ...section("Latest exercises", exercises.slice(0, FEW).map(rateLine)),
      ...section("Weakest topics", topics.slice(0, FEW).map(rateLine)),
      ...section(`No answer to the last ${QUIET_AFTER} exercises`, quiet.length > 0 ? [someOf(quiet, 10)] : []),
    ],
    pictures: await ratesChart(context, { "Latest exercises": exercises, "Topics, weakest first": topics }),
    controls: [
      ...(latest ? [button(`Exercise ${latest}`, "course stats", { exercise: latest, ...when })] : []),
      ...VIEWS.map((view) => button(LABELS[view], "course stats", { view, ...when })),
    ],
  };
}

const RATES = {
  exercises: ({ students, counted }: Class): Rate[] =>
    counted.toReversed().map((assignment) => ({ label: titleOf(assignment), ...tally(students, [assignment]) })),
  topics: ({ students, counted }: Class): Rate[] =>
    byTopic(students, counted).map(({ topic, ...rate }) => ({ label: topic, ...rate })),
};

function rateLine({ label, percent, answered }: Rate): Line {
  return `${label}: ${answered > 0 ? `${percent}%, ${answered} answered` : "no answers"}`;
}

function quietLines({ students, counted, at }: Class): Line[] {
  return goneQuiet(students, counted, at)
    .sort(byName)
    .map(({ name, scores }) => {
      const last = counted.findLast(({ number }) => scores[number] !== undefined);
      return `${name}: ${last ? `last answered exercise ${last.number}, of ${showDay(last.day)}` : "never answered"}`;
    });
}

async function ofExercise(context: Context, course: Course, wanted: number): Promise<Reply> {
  const assignment = await assignmentIn(context, course, wanted);
  const { exercise, closesAt, voided } = assignment;
  const results = await resultsOn(context.store, course, assignment);
  const mistakes = (await byMistake(context, assignment, results.wrong)).slice(0, CHARTED);
  const written = results.wrong.filter(({ text }) => text !== "");
  const commonest = grouped(written, ({ normalForm }) => normalForm).slice(0, FEW);
  const who = ({ students }: Group): string => `${count(students, "student")}: `;
  return {
    text: [
      { strong: `${titleOf(assignment)}${voided ? " · void" : ""}` },
      await context.work("exerciseSummary", { exercise }),
      `Topics: ${exercise.topics.join(", ")} · deadline ${showMoment(closesAt, course.settings)}`,
      ["A right answer: ", excerpt(exercise.answer)],
      showResults(results),
      ...(mistakes.length > 0 ? ["", { strong: "Kinds of mistake" }] : []),
      ...mistakes.map((group) => `${who(group)}${group.label}`),
      ...(commonest.length > 0 ? ["", { strong: "Commonest wrong answers" }] : []),
      ...commonest.map((group) => [who(group), excerpt(group.label)]),
    ],
    pictures: await mistakesChart(context, titleOf(assignment), results, mistakes),
  };
}

/** An answer that was stored without its kind of mistake is marked again to find it, once for all that are alike. */
async function byMistake({ work }: Context, { exercise }: Assignment, wrong: readonly Answer[]): Promise<Group[]> {
  const unlabelled = grouped(
    wrong.filter(({ mistake }) => mistake === undefined),
    ({ normalForm }) => normalForm,
  );
  const found = new Map<string, string | undefined>();
  for (const batch of batches(unlabelled, ANSWERS_A_JOB)) {
    const answers = batch.map(({ answers: [{ userId, text }] }) => ({ student: userId, answer: text }));
    const grades = await work("exerciseMark", { exercise, answers }, LONG_JOB);
    for (const [index, { label }] of batch.entries()) found.set(label, grades[index].mistake);
  }
  return grouped(wrong, ({ mistake, normalForm }) => mistake ?? found.get(normalForm) ?? "another kind");
}

async function ofStudent(
  context: Context,
  course: Course,
  student: string,
  exercise: number | undefined,
): Promise<Reply> {
  const { userId, name } = await personIn(context, course, student);
  const own = await classOf(context, course, userId);
  if (own.students.length === 0)
    throw new InputError(`${name} has not used this course. /course export lists who has.`);
  if (exercise === undefined) return { text: [{ strong: name }, ...progressLines(own)] };
  const assignment = await assignmentIn(context, course, exercise, userId);
  const { answers, late, hints } = await context.store.answers.effort(course, assignment.number, userId);
  const log = await context.store.changes.list(course, { number: assignment.number, user_id: userId });
  const show = (moment: number): string => showMoment(moment, course.settings);
  const source = (answer: Answer): string => {
    if (answer.late)
      return `Late answer ${answer.attempt}, of ${show(answer.at)}, ${late.includes(answer) ? "not counted" : "accepted"}, `;
    return usedAttempt(answer) ? "" : "Unfinished at the deadline, ";
  };
  return {
    text: [
      { strong: `${name} · ${titleOf(assignment)}` },
      `${count(answers.filter(usedAttempt).length, "attempt")} · ${count(hints, "hint")} · deadline ${show(assignment.dueAt)}`,
      ...[...answers, ...late].map((one) => [
        `${source(one)}${count(one.points, "point")}: `,
        one.text ? excerpt(one.text) : (one.mistake ?? ""),
      ]),
      ...(log.length > 0
        ? ["", { strong: "Changes" }, ...log.slice(-FEW).map((change) => logLine(course, change, log))]
        : []),
    ],
  };
}
