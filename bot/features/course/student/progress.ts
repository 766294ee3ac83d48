import type { Class, Marks } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { countsUntil } from "../../../../exercises/course/deadlines.js";
import { countExercises } from "../../../../exercises/course/numbers.js";
import { daysLate, fullMarks, isOpen, owed, possible, streak, total } from "../../../../exercises/course/scoring.js";
import { byTopic } from "../../../../exercises/course/statistics.js";
import { InputError } from "../../../../prover/base/errors.js";
import { type Context, command } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted as count } from "../../../core/text.js";
import { courseHere, openFor, personOf, teaches } from "../access.js";
import { classOf } from "../class.js";
import { button, showMoment, titleOf } from "../words.js";
import { readReminder, showLength } from "./reminders.js";
import { forfeitKey, showClosing } from "./sitting.js";

const RECENT = 7;
const MOST_LISTED = 25;
const TOPICS_SHOWN = 10;

export const progress = command({
  name: "progress",
  description: "See your points, streak and weak topics; get reminders; hide your name; delete your data",
  options: {
    name: { type: "text", description: "Hide or show your name on the leaderboard", choices: ["hide", "show"] },
    id: { type: "text", description: "Your student number or login, for the gradebook (none removes it)" },
    remind: { type: "text", description: "A reminder before each deadline: on, off, or how long before (6 hours)" },
    delete: { type: "flag", description: "Delete your data (you are asked to confirm)" },
    confirm: { type: "text", description: "Where to delete it", choices: ["here", "everywhere"], hidden: true },
  },
  examples: ["/progress", "/progress name:hide", "/progress remind:on"],
  visibility: "private",
  inCourse: true,
  async run(context, args) {
    if (args.delete) return args.confirm ? deleteData(context, args.confirm) : ASK_BEFORE_DELETING;
    const course = await courseHere(context);
    if (teaches(context, course)) {
      return {
        text: ["You teach this course, so you have no scores. /course stats shows how the class is doing."],
      };
    }
    await context.store.students.enrol(course, context.user, {
      ...(args.name && { hidden: Number(args.name === "hide") }),
      ...(args.id && { student_id: studentIdIn(args.id) }),
      ...(args.remind && { remind: readReminder(args.remind) }),
    });
    const own = await classOf(context, course, context.user.id);
    const { hidden, studentId, remind } = own.students[0];
    const listing = hidden ? "Your name is hidden on the leaderboard." : "The leaderboard shows your name.";
    return {
      text: [
        { strong: "Your progress" },
        ...progressLines(own),
        "",
        studentId ? `${listing} Your id in the gradebook: ${studentId}` : listing,
        ...(remind
          ? [`You get a direct message ${showLength(remind)} before a deadline, if something is unsolved.`]
          : []),
        ...(args.remind && !remind ? ["You get no reminders."] : []),
      ],
      controls: [
        button("Practise", "practice", {}, { primary: true }),
        button(
          `${hidden ? "Show" : "Hide"} my name`,
          "progress",
          { name: hidden ? "show" : "hide" },
          { replaces: true },
        ),
        button(
          remind ? "Stop reminders" : "Remind me",
          "progress",
          { remind: remind ? "off" : "on" },
          { replaces: true },
        ),
        button("Delete my data", "progress", { delete: true }),
      ],
    };
  },
});

function studentIdIn(text: string): string | null {
  const id = text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    // Slack turns an email address into a link, and a phone curls the apostrophe in one.
    .replace(/^<(?:mailto:)?([^|>]+)(?:\|[^>]*)?>$/, "$1")
    .replaceAll("’", "'");
  if (id.toLowerCase() === "none") return null;
  if (/^[\p{L}\p{N}][\p{L}\p{N} _.@+/'-]{0,79}$/u.test(id)) return id;
  throw new InputError(
    "An id has up to 80 letters and digits, with _ . @ + / ' - between them. Check it and send it again.",
  );
}

/** About the class's first student, who is its only one. */
export function progressLines({ course, students, counted, at }: Class): Line[] {
  const [student] = students;
  if (counted.length === 0) return ["No exercise counts yet."];
  const waiting = counted.filter(({ number }) => student.waiting.includes(number));
  const marked = counted.filter(({ number }) => student.scores[number] !== undefined);
  const pending = fullMarks(waiting);
  const points =
    marked.length === 0 && waiting.length > 0
      ? "No marks yet"
      : `${count(total(student, counted), "point")} (full marks: ${possible(student, counted) - pending})`;
  // The topics of an open exercise may hint at its answer.
  const closed = counted.filter((assignment) => !isOpen(assignment, at));
  const recent = counted
    .filter(
      (assignment, index) => index >= counted.length - RECENT || isOpen(assignment, at) || waiting.includes(assignment),
    )
    .slice(-MOST_LISTED);
  const topics = byTopic(students, closed).slice(0, TOPICS_SHOWN);
  return [
    `${points} · ${countExercises([...marked, ...waiting])} of ${count(countExercises(owed(student, counted)), "exercise")} answered · streak ${streak(student, counted, at)}`,
    ...(waiting.length > 0
      ? [`${count(waiting.length, "answer")} waiting to be marked, worth up to ${count(pending, "point")} more.`]
      : []),
    ...(student.allowanceMs ? [`Extra time on every deadline: ${showLength(student.allowanceMs / 60_000)}`] : []),
    "",
    ...recent.map((assignment) => `${titleOf(assignment)}: ${outcome(course, assignment, student, at)}`),
    ...(topics.length > 0 ? ["", { strong: "Topics, weakest first" }] : []),
    ...topics.map((topic) => `${topic.topic}: ${topic.percent}% on ${count(topic.answered, "exercise")}`),
  ];
}

function outcome(course: Course, assignment: Assignment, { scores, excused, waiting }: Marks, at: number): string {
  if (excused.includes(assignment.number)) return "excused";
  if (waiting.includes(assignment.number)) return "waiting to be marked";
  const points = scores[assignment.number];
  if (points !== undefined) return count(points, "point");
  if (!isOpen(assignment, at)) return "missed";
  if (daysLate(assignment, at) === 0) return `open until ${showMoment(assignment.dueAt, course.settings)}`;
  return `late, but counts until ${showClosing(course, assignment)}`;
}

const ASK_BEFORE_DELETING: Reply = {
  text: [
    { strong: "Delete your data?" },
    "Your name, answers, hints, points and saved work will be gone for good, from the gradebook too. You cannot take an open exercise again once you have worked on it.",
  ],
  controls: [
    button("Delete it in this channel", "progress", { delete: true, confirm: "here" }, { replaces: true }),
    button("Delete it in every channel", "progress", { delete: true, confirm: "everywhere" }, { replaces: true }),
  ],
};

async function deleteData(context: Context, reach: "here" | "everywhere"): Promise<Reply> {
  const { store, user, place } = context;
  for (const course of await store.courses.takenBy(personOf(context))) {
    if (reach === "here" && course.place.channel !== place.channel) continue;
    for (const assignment of await openFor(context, course)) {
      const { number } = assignment;
      const { answers, late, hints, changes } = await store.answers.effort(course, number, user.id);
      if (answers.length + late.length + hints > 0 || changes.some(({ kind }) => kind === "set"))
        await store.claims.claim(forfeitKey(course, number, user.id), new Date(countsUntil(assignment)));
    }
  }
  await store.students.forget(personOf(context), reach);
  return { text: [`Your data has been deleted in ${reach === "here" ? "this" : "every"} channel.`] };
}
