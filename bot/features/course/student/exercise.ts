import type { Course } from "../../../../exercises/course/course.js";
import { exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, markOf } from "../../../../exercises/course/scoring.js";
import { hintCount, isMarkedByPerson } from "../../../../exercises/kinds/catalog.js";
import { type Context, command } from "../../../core/command.js";
import type { Button, Control, Line, Reply } from "../../../core/reply.js";
import { assignmentsIn, courseHere, EXERCISE_OPTION, openFor, PART_OPTION, SHEET_OPTION, teaches } from "../access.js";
import { noteShown } from "../exercise/grading.js";
import { nextSlot, timetableOf } from "../timetable.js";
import { button, showMoment, titleOf } from "../words.js";
import { takeUpExercise } from "./hand.js";
import { lastPosted, meaningOf } from "./meaning.js";
import { answerCall, heading, hintButton, lateTerms } from "./question.js";
import { entriesFor, isLeft, sheetCard, statusLines } from "./sheet.js";
import { revealOrHold, type Sitting, showClosing, showScore, sit, sitAt, standing, whyForfeited } from "./sitting.js";
import { appealButton, appealLines, writtenStanding } from "./written/standing.js";

const OTHERS_SHOWN = 5;

interface Section {
  readonly text: readonly Line[];
  readonly controls: readonly Control[];
}

export const exercise = command({
  name: "exercise",
  description: "Show today's exercise or sheet, or an earlier one with its solution",
  options: {
    exercise: EXERCISE_OPTION,
    part: PART_OPTION,
    sheet: SHEET_OPTION,
    all: { type: "flag", description: "The whole of that exercise's sheet", hidden: true },
  },
  examples: ["/exercise"],
  visibility: "private",
  inCourse: true,
  async run(context, { all, ...named }) {
    const course = await courseHere(context);
    if ((named.exercise ?? named.part ?? named.sheet) === undefined) return current(context, course);
    const found =
      (named.exercise ?? named.sheet) === undefined
        ? (await meaningOf(context, named)).scored.map(({ assignment }) => assignment)
        : await assignmentsIn(context, course, named, context.user.id);
    const isOne = found.every(({ number }) => exerciseOf(number) === exerciseOf(found[0].number));
    if (all ? found[0].sheet !== undefined : !isOne) return sheetCard(context, course, found);
    const entries = await entriesFor(context, course, found);
    return show(context, await sitAt(context, course, entries.find(isLeft) ?? entries[0]));
  },
});

/** What is open, or else what was posted last. */
async function current(context: Context, course: Course): Promise<Reply> {
  const open = await openFor(context, course);
  const latest = open.length > 0 ? open : await lastPosted(context, course);
  const reply = latest.some(({ sheet }) => sheet !== undefined)
    ? await sheetCard(context, course, latest)
    : await show(context, await sit(context, undefined));
  return open.length > 0 ? reply : { ...reply, text: [await nothingOpen(context, course), ...reply.text] };
}

function show(context: Context, sitting: Sitting): Promise<Reply> {
  return sitting.over || sitting.assignment.voided ? solution(context, sitting) : question(context, sitting);
}

export async function question(context: Context, sitting: Sitting): Promise<Reply> {
  const { course, assignment, effort, member, at } = sitting;
  if (!teaches(context, course)) await context.store.students.enrol(course, member);
  await takeUpExercise(context, sitting, "looked");
  await noteShown(context, sitting);
  const { exercise, shared } = assignment;
  const forfeit = await whyForfeited(context, sitting);
  const canAnswer = !forfeit && attemptsLeft(assignment, effort) > 0;
  const shown = await context.work("exercisePresent", {
    exercise,
    shared,
    student: member.id,
    task: "exercise",
    answer: canAnswer && !isMarkedByPerson(exercise) ? answerCall(assignment) : undefined,
  });
  const own = forfeit ? { text: [forfeit], controls: [] } : await ownWork(context, sitting);
  const around = await surroundings(context, sitting);
  return {
    ...shown,
    text: [
      ...heading(course, assignment, effort.hints),
      ...lateTerms(course, assignment, at),
      "",
      ...shown.text,
      "",
      ...own.text,
      ...around.text,
    ],
    controls: [
      ...(shown.controls ?? []),
      ...own.controls,
      ...(canAnswer && effort.hints < hintCount(exercise) ? [hintButton(assignment, effort.hints + 1)] : []),
      ...around.controls,
    ],
  };
}

/** Where the student stands, and the way to appeal once they can do no more about it themselves. */
async function ownWork(context: Context, sitting: Sitting): Promise<Section> {
  const { assignment, effort, over } = sitting;
  if (isMarkedByPerson(assignment.exercise)) return writtenStanding(context, sitting);
  const missed = `You did not answer${effort.late.length > 0 ? " in time" : ""}.`;
  const mark = markOf(effort);
  const isShort = typeof mark === "number" ? mark < assignment.points : effort.late.length > 0 && mark === undefined;
  return {
    text: [
      over ? (showScore(effort) ?? missed) : standing(assignment, effort),
      ...(await appealLines(context, sitting)),
    ],
    controls: isShort && (over || attemptsLeft(assignment, effort) === 0) ? [appealButton(assignment)] : [],
  };
}

/** The other parts and the sheet. For an exercise on no sheet, the others that are open. */
async function surroundings(context: Context, { course, assignment, over }: Sitting): Promise<Section> {
  const { number, sheet } = assignment;
  const opening = (label: string, key: number): Button => button(label, "exercise", { exercise: key });
  if (sheet === undefined) {
    const others = over ? [] : (await openFor(context, course)).filter((one) => one.number !== number);
    const controls = others.map((one) => opening(`Also open: exercise ${showNumber(one.number)}`, one.number));
    return { text: [], controls: controls.slice(-OTHERS_SHOWN) };
  }
  const whole = { exercise: exerciseOf(number) };
  const parts = partOf(number) ? await assignmentsIn(context, course, whole, context.user.id) : [];
  const others = parts.filter((one) => one.number !== number);
  const entries = others.length > 0 ? await entriesFor(context, course, others) : [];
  return {
    text: entries.length > 0 ? ["", "Its other parts:", ...statusLines(entries).slice(1)] : [],
    controls: [
      ...others.map((one) => opening(`Part ${partOf(one.number)}`, one.number)),
      button("The whole sheet", "exercise", { exercise: number, all: true }),
    ],
  };
}

/** A void exercise can be restored, so its solution too waits for the deadline. */
async function solution(context: Context, sitting: Sitting): Promise<Reply> {
  const { course, assignment, member, over } = sitting;
  const { exercise, shared } = assignment;
  const title = { strong: titleOf(assignment) };
  const voided = "This exercise was voided, so it does not count.";
  if (!over) return { text: [title, voided] };
  await noteShown(context, sitting);
  await takeUpExercise(context, sitting, "looked");
  const heldUntil = await revealOrHold(context, sitting);
  const shown: Reply = heldUntil
    ? { text: [`The solution comes on ${showMoment(heldUntil, course.settings)}, when everyone's time is up.`] }
    : await context.work("exerciseSolution", { exercise, shared, student: member.id });
  const own = assignment.voided ? { text: [voided], controls: [] } : await ownWork(context, sitting);
  const closed = assignment.voided ? [] : [`Closed on ${showClosing(course, assignment)}.`];
  const around = await surroundings(context, sitting);
  return {
    ...shown,
    text: [title, ...closed, ...own.text, "", ...shown.text, ...around.text],
    controls: [...(shown.controls ?? []), ...own.controls, ...around.controls],
  };
}

async function nothingOpen({ store, at }: Context, course: Course): Promise<Line> {
  const next = nextSlot(await timetableOf(store, course), at.getTime());
  const when = next ? ` The next comes on ${showMoment(next.at, course.settings)}.` : "";
  return `No exercise is open.${when} This was the last:`;
}
