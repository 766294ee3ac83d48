import type { Class } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import { byName } from "../../../../exercises/course/standings.js";
import { byTopic, goneQuiet, grouped, QUIET_AFTER, tally } from "../../../../exercises/course/statistics.js";
import { InputError } from "../../../../prover/errors.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply, Span } from "../../../core/reply.js";
import { counted as count } from "../../../core/text.js";
import { assignmentIn } from "../access.js";
import { classOf, resultsOn } from "../class.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { progressLines } from "../student/progress.js";
import { button, showDay, showMoment, showResults, someOf, titleOf } from "../words.js";
import { subcommand } from "./declare.js";
import { personIn, STUDENT_OPTION } from "./people.js";

const LISTS = { exercises: byExercise, topics: topicLines, quiet: quietLines };
const LABELS = { exercises: "By exercise", topics: "By topic", quiet: "Gone quiet" };
const VIEWS = ["exercises", "topics", "quiet"] as const;
const [PAGE, FEW, LONGEST_ANSWER] = [20, 5, 200];

export const stats = subcommand("stats", {
  aliases: ["course statistics"],
  description: "See how the class is doing: by exercise, by topic, and who has gone quiet",
  options: {
    exercise: { type: "integer", description: "One exercise, with its commonest wrong answers" },
    student: { ...STUDENT_OPTION, description: "One student; with an exercise, their answers to it" },
    view: { type: "text", description: "One of the lists in full", choices: VIEWS },
    page: PAGE_OPTION,
  },
  examples: ["/course stats", "/course stats exercise:1"],
  async run(context, course, { exercise, student, view, page: wanted }) {
    if (student !== undefined) return ofStudent(context, course, student, exercise);
    if (exercise !== undefined) return ofExercise(context, course, exercise);
    const all = await classOf(context, course);
    if (!view) return summary(all);
    const page = pageOf(LISTS[view](all), PAGE, wanted);
    return {
      text: [{ strong: LABELS[view] }, ...(page.items.length > 0 ? page.items : ["None so far."])],
      controls: pageButtons(page, "course stats", { view }),
    };
  },
});

function summary(all: Class): Reply {
  const { students, counted } = all;
  const section = (title: string, lines: readonly Line[]): Line[] =>
    lines.length > 0 ? ["", { strong: title }, ...lines] : [];
  const quiet = goneQuiet(students, counted, all.at).map(({ name }) => name);
  const latest = counted.at(-1)?.number;
  return {
    text: [
      { strong: `${count(students.length, "student")} · ${count(counted.length, "exercise")}` },
      "A percentage is the share of full points earned by those who answered.",
      ...section("Latest exercises", byExercise({ ...all, counted: counted.slice(-FEW) })),
      ...section("Weakest topics", topicLines(all).slice(0, FEW)),
      ...section(`No answer to the last ${QUIET_AFTER} exercises`, quiet.length > 0 ? [someOf(quiet, 10)] : []),
    ],
    controls: [
      ...(latest ? [button(`Exercise ${latest}`, "course stats", { exercise: latest })] : []),
      ...VIEWS.map((view) => button(LABELS[view], "course stats", { view })),
    ],
  };
}

function byExercise({ students, counted }: Class): Line[] {
  return counted.toReversed().map((assignment) => {
    const { answered, percent } = tally(students, [assignment]);
    return `${titleOf(assignment)}: ${answered > 0 ? `${percent}%, ${answered} answered` : "no answers"}`;
  });
}

function topicLines({ students, counted }: Class): Line[] {
  return byTopic(students, counted).map(
    ({ topic, percent, answered }) => `${topic}: ${percent}%, ${answered} answered`,
  );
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
  const wrong = grouped(results.wrong, ({ normalForm }) => normalForm)
    .slice(0, FEW)
    .map(({ label, students }) => [`${count(students, "student")}: `, excerpt(label)]);
  return {
    text: [
      { strong: `${titleOf(assignment)}${voided ? " · void" : ""}` },
      await context.work("exerciseSummary", { exercise }),
      `Topics: ${exercise.topics.join(", ")} · deadline ${showMoment(closesAt, course.settings)}`,
      ["A right answer: ", excerpt(exercise.answer)],
      showResults(results),
      ...(wrong.length > 0 ? ["", { strong: "Commonest wrong answers" }, ...wrong] : []),
    ],
  };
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
  const { answers, hints } = await context.store.answers.effort(course, assignment.number, userId);
  return {
    text: [
      { strong: `${name} · ${titleOf(assignment)}` },
      `${count(answers.length, "attempt")} · ${count(hints, "hint")} · deadline ${showMoment(assignment.dueAt, course.settings)}`,
      ...answers.map(({ points, text }) => [`${count(points, "point")}: `, excerpt(text)]),
    ],
  };
}

function excerpt(answer: string): Span {
  const letters = [...answer.replace(/\s*\n\s*/g, "; ")];
  return { code: letters.length > LONGEST_ANSWER ? `${letters.slice(0, LONGEST_ANSWER).join("")}…` : letters.join("") };
}
