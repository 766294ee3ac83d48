/** What the bot posts in a course's channel. */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { countsUntil, type Timing } from "../../../../exercises/course/deadlines.js";
import { exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import { fullMarks } from "../../../../exercises/course/scoring.js";
import { hintCount, isMarkedByPerson } from "../../../../exercises/kinds/catalog.js";
import type { Button, Line, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { publicResults } from "../class.js";
import { answerCall, heading, hintButton } from "../student/question.js";
import { handInButton } from "../student/written/standing.js";
import { button, showKeys, showLateness, showMoment, titleOf } from "../words.js";
import type { Services } from "./opening.js";

const DOCUMENT_JOB = { timeoutMs: 60_000 };

/** One exercise, or those of a sheet. */
export function openingPost(services: Services, course: Course, assignments: readonly Assignment[]): Promise<Reply> {
  return assignments.length > 1 || assignments[0].shared
    ? sheetPost(services, course, assignments)
    : exercisePost(services, course, assignments[0]);
}

/** A button for each exercise. One with parts leads to its parts. */
function exerciseButtons(assignments: readonly Assignment[], label: string): Button[] {
  const numbers = [...new Set(assignments.map(({ number }) => exerciseOf(number)))];
  return numbers.map((number) => button(`${label} ${number}`, "exercise", { exercise: number }, { shared: true }));
}

/** The entry's title. Failing that, it is a sheet or the parts of one exercise. */
function nameOf(assignments: readonly Assignment[]): string {
  const [{ title, number }] = assignments;
  const isOne = assignments.every((one) => exerciseOf(one.number) === exerciseOf(number));
  return title ?? (isOne ? `Exercise ${exerciseOf(number)}` : "Sheet");
}

async function sheetPost({ work }: Services, { settings }: Course, assignments: readonly Assignment[]): Promise<Reply> {
  const [first] = assignments;
  const questions = assignments.map(({ number, exercise, points, shared }) => ({ number, exercise, points, shared }));
  const shown = await work("planSheet", { title: nameOf(assignments), questions }, DOCUMENT_JOB);
  const varied = assignments.filter(({ exercise }) => exercise.variants);
  const buttons = exerciseButtons(assignments, "Exercise");
  const size = buttons.length > 1 ? counted(buttons.length, "exercise") : counted(assignments.length, "part");
  const example = `/answer exercise:${exerciseOf(first.number)}${partOf(first.number) ? ` part:${partOf(first.number)}` : ""}`;
  return {
    ...shown,
    text: [
      { strong: nameOf(assignments) },
      `${size} · ${counted(fullMarks(assignments), "point")} · due ${showMoment(first.dueAt, settings)}`,
      ...showLateness(first),
      ...shown.text,
      "",
      ...(varied.length > 0 ? [`Your own version of exercise ${showKeys(varied)} may have another formula.`] : []),
      ["Open each below to answer it in private, or use ", { code: example }],
    ],
    controls: [...buttons, button("My sheet", "exercise", { exercise: first.number, all: true }, { shared: true })],
    thread: settings.threads ? nameOf(assignments) : undefined,
  };
}

async function exercisePost({ work }: Services, course: Course, assignment: Assignment): Promise<Reply> {
  const { exercise, number, title } = assignment;
  const isHandedIn = isMarkedByPerson(exercise);
  const answer = isHandedIn ? undefined : answerCall(assignment);
  const shown = await work("exercisePresent", { exercise, answer, task: "exercise" });
  const buttons = [
    ...(isHandedIn ? [handInButton(assignment)] : []),
    button(isHandedIn ? "My answer" : "My version", "exercise", { exercise: number }),
    ...(hintCount(exercise) > 0 ? [hintButton(assignment, 1)] : []),
  ];
  return {
    ...shown,
    text: [
      ...heading(course, assignment),
      ...(title ? [title] : []),
      ...showLateness(assignment),
      "",
      ...shown.text,
      "",
      ["Answer in private, below or with ", { code: isHandedIn ? "/handin" : "/answer" }],
    ],
    controls: [...(shown.controls ?? []), ...buttons.map((control) => ({ ...control, shared: true }))],
    thread: course.settings.threads ? titleOf(assignment) : undefined,
  };
}

/** How the class did on exercises that close together, with the solutions unless they are `held` for an extension. */
export async function closingPost(
  services: Services,
  course: Course,
  closing: readonly Assignment[],
  at: number,
  held: Timing | undefined,
): Promise<Reply> {
  const post = await (closing.length > 1 ? sheetResults : exerciseResults)(services, course, closing, !held);
  const open = await services.store.assignments.list(course, { openAt: at });
  const latest = open.findLast(({ opensAt }) => opensAt >= closing[0].closesAt);
  const controls = [
    ...(post.controls ?? []),
    ...(course.settings.leaderboard === "everyone" ? [button("Leaderboard", "leaderboard", { private: true })] : []),
    // The last minute of one exercise is often the first of the next, whose post this one then follows.
    ...(latest
      ? [button("Open now", "exercise", { exercise: latest.number, ...(latest.sheet && { all: true }) })]
      : []),
  ];
  const isPrivateToo = held && (await services.store.students.longestAllowance(course)) > 0;
  const notes = held ? [heldNote(held, course, closing.length > 1, !isPrivateToo)] : [];
  return { ...post, text: [...post.text, ...notes], controls: controls.map((one) => ({ ...one, shared: true })) };
}

function heldNote(held: Timing, { settings }: Course, isSheet: boolean, isShownPrivately: boolean): string {
  const until = showMoment(countsUntil(held) - 1, settings);
  const note = `An extension runs until ${until}, so the ${isSheet ? "solutions are" : "solution is"} posted then.`;
  const meanwhile = `If your own deadline has passed, the ${isSheet ? "buttons show them" : "button shows it"} to you now.`;
  return isShownPrivately ? `${note} ${meanwhile}` : note;
}

async function exerciseResults(
  { store, work }: Services,
  course: Course,
  [assignment]: readonly Assignment[],
  withSolution: boolean,
): Promise<Reply> {
  const { exercise, number, shared } = assignment;
  const text = [{ strong: `${titleOf(assignment)} · closed` }, await publicResults(store, course, assignment)];
  const controls = [button(withSolution ? "My result" : "Solution", "exercise", { exercise: number })];
  if (!withSolution) return { text, controls };
  const solution = await work("exerciseSolution", { exercise, shared });
  return { ...solution, text: [...text, "", ...solution.text], controls };
}

async function sheetResults(
  { store, work }: Services,
  course: Course,
  closing: readonly Assignment[],
  withSolutions: boolean,
): Promise<Reply> {
  const title = nameOf(closing);
  const text: Line[] = [{ strong: `${title} · closed` }];
  for (const assignment of closing) {
    text.push([{ strong: showNumber(assignment.number) }, ` · ${await publicResults(store, course, assignment)}`]);
  }
  const card = button("My results", "exercise", { exercise: closing[0].number, all: true });
  const controls = [...exerciseButtons(closing, "Solution"), card];
  if (!withSolutions) return { text, controls };
  const exercises = closing.map(({ exercise, number, shared }) => ({ exercise, number, shared }));
  // The buttons have every solution too, so a document that cannot be made does not hold up the results.
  const file = await work("exerciseDocument", { title, exercises, solutions: true }, DOCUMENT_JOB).catch(() => {});
  return {
    text: [...text, "", `Each button shows you a worked solution in private.${file ? " The file has them all." : ""}`],
    files: file ? [file] : [],
    controls,
  };
}
