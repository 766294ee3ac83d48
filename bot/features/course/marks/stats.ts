import type { Class } from "../../../../exercises/course/class.js";
import { countExercises, showNumber } from "../../../../exercises/course/numbers.js";
import { byName } from "../../../../exercises/course/standings.js";
import { byTopic, goneQuiet, hasAnswered, QUIET_AFTER, tally } from "../../../../exercises/course/statistics.js";
import { capitalized } from "../../../../render/text/words.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted as count } from "../../../core/text.js";
import { assignmentsIn } from "../access.js";
import { classOf } from "../class.js";
import { subcommand } from "../instructor/declare.js";
import { TERM_OPTION, termIn } from "../instructor/options.js";
import { STUDENT_OPTION } from "../instructor/people.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { button, showDay, someOf, titleOf } from "../words.js";
import { type Rate, ratesChart } from "./charts.js";
import { ofExercise } from "./exercise-stats.js";
import { lateAnswers } from "./late.js";
import { namesAny, showNamed, showTerm, termArgs, WHICH } from "./options.js";
import { queueSummary } from "./queue/release.js";
import { ofStudent } from "./student-stats.js";

const LABELS = { exercises: "By exercise", topics: "By topic", quiet: "Gone quiet" };
const VIEWS = ["exercises", "topics", "quiet"] as const;
const [PAGE, FEW, CHARTED] = [20, 5, 10];

export const stats = subcommand("stats", {
  aliases: ["course statistics"],
  description: "See how the class is doing: by exercise, by topic, and who has gone quiet",
  assistantsToo: true,
  options: {
    exercise: { ...WHICH.exercise, description: "One exercise, with its kinds of mistake" },
    student: { ...STUDENT_OPTION, description: "One student; with an exercise, their answers to it" },
    view: { type: "text", description: "One of the lists in full", choices: VIEWS },
    page: PAGE_OPTION,
    term: TERM_OPTION,
    part: WHICH.part,
    sheet: WHICH.sheet,
  },
  examples: ["/course stats", "/course stats exercise:1"],
  async run(context, running, args) {
    const { student, view, page: wanted } = args;
    const course = await termIn(context, running, args.term);
    if (student !== undefined) return ofStudent(context, course, student, args);
    const named = namesAny(args) ? await assignmentsIn(context, course, args) : undefined;
    if (named?.length === 1) return ofExercise(context, course, named[0]);
    const all = await classOf(context, course);
    if (named) return ofSeveral(context, { ...all, counted: named }, capitalized(showNamed(args, named)));
    if (!view) return summary(context, all);
    const rates = view === "quiet" ? undefined : pageOf(RATES[view](all), PAGE, wanted);
    const page = pageOf(view === "quiet" ? quietLines(all) : RATES[view](all).map(rateLine), PAGE, wanted);
    return {
      text: [
        { strong: `${LABELS[view]}${showTerm(course, " · ")}` },
        ...(page.items.length > 0 ? page.items : ["None so far."]),
      ],
      pictures: await ratesChart(context, { [LABELS[view]]: rates?.items ?? [] }),
      controls: pageButtons(page, "course stats", { view, ...termArgs(course) }),
    };
  },
});

async function summary(context: Context, all: Class): Promise<Reply> {
  const { course, students, counted } = all;
  const when = termArgs(course);
  const queue = await queueSummary(context, course, counted);
  const section = (title: string, lines: readonly Line[]): Line[] =>
    lines.length > 0 ? ["", { strong: title }, ...lines] : [];
  const quiet = goneQuiet(students, counted, all.at).map(({ name }) => name);
  const latest = counted.at(-1)?.number;
  const exercises = RATES.exercises({ ...all, counted: counted.slice(-CHARTED) });
  const topics = RATES.topics(all).slice(0, CHARTED);
  return {
    text: [
      {
        strong: `${count(students.length, "student")} · ${count(countExercises(counted), "exercise")}${showTerm(course, " · ")}`,
      },
      "A percentage is the share of full points earned by those who answered.",
      ...queue.text,
      ...section("Latest exercises", exercises.slice(0, FEW).map(rateLine)),
      ...section("Weakest topics", topics.slice(0, FEW).map(rateLine)),
      ...section(`No answer to the last ${QUIET_AFTER} exercises`, quiet.length > 0 ? [someOf(quiet, 10)] : []),
    ],
    pictures: await ratesChart(context, { "Latest exercises": exercises, "Topics, weakest first": topics }),
    controls: [
      ...(queue.controls ?? []),
      ...(latest ? [button(`Exercise ${showNumber(latest)}`, "course stats", { exercise: latest, ...when })] : []),
      ...VIEWS.map((view) => button(LABELS[view], "course stats", { view, ...when })),
    ],
  };
}

/** A sheet, or the parts of one exercise. */
async function ofSeveral(context: Context, all: Class, name: string): Promise<Reply> {
  const { course, students, counted } = all;
  const rates = counted.map((one) => ({
    label: `${titleOf(one)}${one.voided ? " · void" : ""}`,
    ...tally(students, [one]),
  }));
  const counting = counted.filter(({ voided }) => !voided);
  const [queue, late] = [await queueSummary(context, course, counting), await lateAnswers(context, course, counting)];
  const each = counted.map(({ number }) =>
    button(showNumber(number), "course stats", { exercise: number, ...termArgs(course) }),
  );
  return {
    text: [
      { strong: `${name}${showTerm(course, " · ")}` },
      rateLine({ label: "In all", ...tally(students, counting) }),
      ...queue.text,
      "",
      ...rates.map(rateLine),
      ...late.text,
    ],
    pictures: await ratesChart(context, { [name]: rates.slice(0, PAGE) }),
    controls: [...(queue.controls ?? []), ...(late.controls ?? []), ...each.slice(0, PAGE)],
  };
}

const RATES = {
  exercises: ({ students, counted }: Class): Rate[] =>
    counted.toReversed().map((assignment) => ({ label: titleOf(assignment), ...tally(students, [assignment]) })),
  topics: ({ students, counted }: Class): Rate[] =>
    byTopic(students, counted).map(({ topic, ...rate }) => ({ label: topic, ...rate })),
};

function rateLine({ label, percent, answered, waiting }: Rate): Line {
  if (waiting > 0) return `${label}: ${answered > 0 ? `${percent}%, ${answered} marked, ` : ""}${waiting} waiting`;
  return `${label}: ${answered > 0 ? `${percent}%, ${answered} answered` : "no answers"}`;
}

function quietLines({ students, counted, at }: Class): Line[] {
  return goneQuiet(students, counted, at)
    .sort(byName)
    .map((student) => {
      const last = counted.findLast(({ number }) => hasAnswered(student, number));
      return `${student.name}: ${last ? `last answered exercise ${showNumber(last.number)}, of ${showDay(last.day)}` : "never answered"}`;
    });
}
