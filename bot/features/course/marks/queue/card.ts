/** One answer or appeal, as the marker sees it. */
import { overrules } from "../../../../../exercises/course/changes.js";
import type { Effort } from "../../../../../exercises/course/class.js";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import { type Assessment, NO_POINTS, pointsAwarded } from "../../../../../exercises/course/rubric.js";
import { isOpen, markOf } from "../../../../../exercises/course/scoring.js";
import type { Appeal, Written } from "../../../../../exercises/course/written.js";
import { isMarkedByPerson } from "../../../../../exercises/kinds/catalog.js";
import type { Scheme } from "../../../../../exercises/store/markings.js";
import type { Context } from "../../../../core/command.js";
import type { Control, Form, Line, Reply } from "../../../../core/reply.js";
import { counted } from "../../../../core/text.js";
import { button, showMoment, titleOf } from "../../words.js";
import { besideRubric, quotedLines, readable, showContents, showWritten, signed } from "../../written.js";
import { answerLines } from "../answers.js";
import { showMark } from "../change.js";
import { answerArgs, codeOf, type Desk, deskArgs, draftArgs, roundArgs, whoseIs, whoseOf } from "./desk.js";
import { rubricControls, seenIn } from "./rubric-controls.js";

export interface Shown {
  /** Lines above the card, such as what the last press did. */
  readonly notes?: readonly Line[];
  /** What the marker has pressed so far. */
  readonly draft?: Assessment;
}

const REPLACES = { replaces: true } as const;

export async function card(context: Context, desk: Desk, { notes = [], draft }: Shown = {}): Promise<Reply> {
  const { store } = context;
  const { course, assignment, member } = desk;
  const { number, exercise, shared } = assignment;
  const effort = await store.answers.effort(course, number, member.id);
  const written = isMarkedByPerson(exercise) ? await store.handIns.read(course, number, member.id) : undefined;
  const appeal = (await store.appeals.list(course, { number, user_id: member.id })).find(({ settled }) => !settled);
  const question = await context.work("markingQuestion", { exercise, shared, student: member.id });
  const answer = written && (await showWritten(context, course, number, written));
  const byRubric = written?.counts && !effort.changes.some(overrules) && course.endedAt === undefined;
  const marking = byRubric
    ? await rubricPart(context, desk, written, draft, appeal)
    : await pointsPart(context, desk, effort, appeal);
  const waiting = (await store.queue.waiting(course)).filter((one) => one.number === number);
  const left = waiting.filter(({ state }) => state !== "held").length;
  return {
    text: [
      ...notes,
      { strong: `${titleOf(assignment)} · ${left} to mark` },
      ...question.text,
      "",
      { strong: `${whoseIs(desk)}${written ? ` · ${showContents(written)}` : ""}` },
      ...(written ? circumstances(desk, written) : []),
      ...(answer?.text ?? answerLines(course, effort, true)),
      ...(appeal ? ["", { strong: `Appeal of ${showMoment(appeal.at, course.settings)}` }] : []),
      ...(appeal ? quotedLines(appeal.reason) : []),
      "",
      ...marking.text,
    ],
    pictures: question.pictures,
    files: [...(answer?.files ?? []), ...(question.files ?? [])],
    controls:
      course.endedAt === undefined
        ? [...(marking.controls ?? []), ...(await movingOn(context, desk, written, draft))]
        : [],
    continues: true,
  };
}

function circumstances({ course, assignment, at }: Desk, written: Written): string[] {
  const { counts, latePercent, hints, marking } = written;
  const when = showMoment(written.at, course.settings);
  return [
    ...(counts ? [] : [`It came on ${when}, too late to count.`]),
    ...(latePercent > 0 ? [`It came late, on ${when}. The bot takes ${latePercent}% off your mark.`] : []),
    ...(hints > 0 && assignment.hintCost > 0 ? [`The bot takes ${hints * assignment.hintCost} off for a hint.`] : []),
    ...(isOpen(assignment, at) && !marking?.released
      ? ["It is still open for them. If they change it, it comes back to be marked."]
      : []),
  ];
}

async function rubricPart(
  context: Context,
  desk: Desk,
  written: Written,
  draft: Assessment | undefined,
  appeal: Appeal | undefined,
): Promise<Reply> {
  const { markings } = context.store;
  const stored = await markings.scheme(desk.course, desk.assignment);
  const scheme = { ...stored, rubric: await readable(context, stored.rubric) };
  const assessment = draft ?? written.marking ?? written.outdated ?? NO_POINTS;
  const { lines } = assessment;
  const others = await markings.list(desk.course, desk.assignment.number);
  return {
    text: [
      { strong: scheme.rubric.length > 0 ? "Rubric" : `Mark, out of ${scheme.points}` },
      ...scheme.rubric.map(
        (line, place) => `${lines.includes(place) ? "☑" : "☐"} ${place + 1}. ${line.for} (${signed(line.points)})`,
      ),
      ...(await besideRubric(context, scheme.rubric, assessment)),
      ...history(scheme, written),
    ],
    controls: [
      ...rubricControls(desk, written, scheme, assessment, others),
      ...(appeal && written.marking ? [markStands(desk)] : []),
      button("Change the rubric", "marks rubric", { exercise: desk.assignment.number }),
    ],
  };
}

function history(scheme: Scheme, { marking, outdated }: Written): string[] {
  const given = (one: Assessment): string => `${pointsAwarded(scheme, scheme.rubric, one)} of ${scheme.points}`;
  if (outdated) return [`${outdated.by.name} gave ${given(outdated)} before the student changed the answer.`];
  if (!marking) return [];
  const state = marking.released ? "It has been released, so a change counts at once" : "It is held";
  return [`${marking.by.name} gave ${given(marking)}. ${state}.`];
}

/** For a mark that no rubric gives: the prover's, one that was set, or the 0 of a missed exercise. */
async function pointsPart({ store }: Context, desk: Desk, effort: Effort, appeal: Appeal | undefined): Promise<Reply> {
  const { course, assignment, member } = desk;
  const log = await store.changes.list(course, { number: assignment.number, user_id: member.id });
  const ruling = effort.changes.findLast(overrules);
  const source = ruling ? `, by ${ruling.by.name}${ruling.reason && ` (${ruling.reason})`}` : "";
  const args = { ...deskArgs(desk), seen: log.length };
  const mark = markOf(effort);
  const full = { ...args, points: `${assignment.points}`, reason: "The staff looked at your answer again" };
  const change: Form = {
    kind: "form",
    label: "Change the mark",
    title: `Mark exercise ${showNumber(assignment.number)}`,
    call: { command: "marks settle", args },
    fields: [
      { option: "points", label: `Mark, out of ${assignment.points}` },
      { option: "reason", label: "Why, for the student", multiline: true },
    ],
    ...REPLACES,
  };
  const accept = button("Accept the late answer", "marks settle", { ...args, accept: true }, REPLACES);
  return {
    text: [`Mark: ${showMark(effort)}${source}. The exercise is worth ${counted(assignment.points, "point")}.`],
    controls: [
      ...(typeof mark === "number" && mark >= assignment.points
        ? []
        : [button("Full marks", "marks settle", full, REPLACES)]),
      change,
      ...(effort.late.length > 0 && !effort.answers.some(({ late }) => late) ? [accept] : []),
      ...(appeal ? [markStands(desk)] : []),
      ...(isMarkedByPerson(assignment.exercise)
        ? []
        : [button("Solution", "marks show", { ...deskArgs(desk), solution: true })]),
    ],
  };
}

function markStands(desk: Desk): Form {
  return {
    kind: "form",
    label: "The mark stands",
    title: "The mark stands",
    call: { command: "marks settle", args: deskArgs(desk) },
    fields: [{ option: "reason", label: "Why, for the student", multiline: true, optional: true }],
    ...REPLACES,
  };
}

async function movingOn(
  { store, user }: Context,
  desk: Desk,
  written: Written | undefined,
  draft: Assessment | undefined,
): Promise<Control[]> {
  const { course, assignment, round } = desk;
  const isMine = written?.marking?.by.id === user.id;
  const previous = await store.markings.lastBy(course, user.id, isMine ? written?.marking?.at : undefined);
  const back = previous && answerArgs(course, previous, round);
  const pressed = draft && written && { ...draftArgs(draft), seen: seenIn(written) };
  const skip = { skip: assignment.number, answer: codeOf(course, whoseOf(desk)), ...roundArgs(round) };
  return [
    button("Skip", "marks next", skip, REPLACES),
    ...(back ? [button("Back", "marks show", back, REPLACES)] : []),
    button(
      round.names ? "Hide names" : "Show names",
      "marks show",
      { ...deskArgs(desk), ...pressed, names: !round.names },
      REPLACES,
    ),
  ];
}
