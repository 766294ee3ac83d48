/** /course stats for one exercise or part. */
import { topicsShown } from "../../../../exercises/core/topics.js";
import type { Answer } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { pointsAwarded } from "../../../../exercises/course/rubric.js";
import { toHundredths } from "../../../../exercises/course/scoring.js";
import { type Group, grouped, type Results } from "../../../../exercises/course/statistics.js";
import { isMarkedByPerson } from "../../../../exercises/kinds/catalog.js";
import { batches } from "../../../../exercises/store/database.js";
import type { Context } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { resultsOn, showResults } from "../class.js";
import { ANSWERS_A_JOB, LONG_JOB } from "../instructor/declare.js";
import { showMoment, titleOf } from "../words.js";
import { readable, signed } from "../written.js";
import { excerpt } from "./change.js";
import { mistakesChart, rubricChart } from "./charts.js";
import { lateAnswers } from "./late.js";
import { showTerm } from "./options.js";
import { queueSummary } from "./queue/release.js";

const [FEW, CHARTED] = [5, 10];

export async function ofExercise(context: Context, course: Course, assignment: Assignment): Promise<Reply> {
  const { exercise, closesAt, voided } = assignment;
  const results = await resultsOn(context.store, course, assignment);
  const details = await (isMarkedByPerson(exercise)
    ? byRubric(context, course, assignment)
    : mistakesIn(context, assignment, results));
  const queue = await queueSummary(context, course, voided ? [] : [assignment]);
  const late = await lateAnswers(context, course, [assignment]);
  const right = await context.work("answersReprinted", exercise.answer ? [exercise.answer] : []);
  const topics = exercise.topics.length > 0 ? `Topics: ${topicsShown(exercise).join(", ")} · deadline` : "Deadline";
  return {
    text: [
      { strong: `${titleOf(assignment)}${voided ? " · void" : ""}${showTerm(course, " · ")}` },
      await context.work("exerciseSummary", { exercise }),
      `${topics} ${showMoment(closesAt, course.settings)}`,
      ...right.map((answer) => ["A right answer: ", excerpt(answer)]),
      results.answered === 0 && late.text.length > 0 ? "No answer counts so far." : showResults(assignment, results),
      ...late.text,
      ...queue.text,
      ...details.text,
    ],
    pictures: details.pictures,
    controls: [...(queue.controls ?? []), ...(late.controls ?? [])],
  };
}

async function mistakesIn(context: Context, assignment: Assignment, results: Results): Promise<Reply> {
  const mistakes = (await byMistake(context, assignment, results.wrong)).slice(0, CHARTED);
  const typed = results.wrong.filter(({ text }) => text !== "");
  const commonest = grouped(typed, ({ normalForm }) => normalForm).slice(0, FEW);
  const answers = await context.work(
    "answersReprinted",
    commonest.map(({ label }) => label),
  );
  const who = ({ students }: Group): string => `${counted(students, "student")}: `;
  return {
    text: [
      ...(mistakes.length > 0 ? ["", { strong: "Kinds of mistake" }] : []),
      ...mistakes.map((group) => `${who(group)}${group.label}`),
      ...(commonest.length > 0 ? ["", { strong: "Commonest wrong answers" }] : []),
      ...commonest.map((group, index) => [who(group), excerpt(answers[index])]),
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

/** Held marks are included, so that the markers can be compared before anything is released. */
async function byRubric(context: Context, course: Course, assignment: Assignment): Promise<Reply> {
  const scheme = await context.store.markings.scheme(course, assignment);
  const markings = await context.store.markings.list(course, assignment.number);
  if (markings.length === 0) return { text: [] };
  const lines = (await readable(context, scheme.rubric)).map(({ points, for: label }, place) => ({
    ...{ label, points },
    uses: markings.filter((marking) => marking.lines.includes(place)).length,
  }));
  const markers = [...new Map(markings.map(({ by }) => [by.id, by.name]))].map(([id, name]) => {
    const given = markings.filter(({ by }) => by.id === id).map((one) => pointsAwarded(scheme, scheme.rubric, one));
    const mean = toHundredths(given.reduce((sum, points) => sum + points) / given.length);
    return `${name}: ${counted(given.length, "mark")}, with a mean of ${mean}`;
  });
  return {
    text: [
      ...(lines.length > 0 ? ["", { strong: `Lines of the rubric, in ${counted(markings.length, "mark")}` }] : []),
      ...lines.map(({ label, points, uses }) => `${uses} got ${label} (${signed(points)})`),
      "",
      { strong: "Markers" },
      ...markers,
    ],
    pictures: await rubricChart(context, titleOf(assignment), markings.length, lines),
  };
}
