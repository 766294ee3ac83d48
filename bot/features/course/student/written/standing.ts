/** What a student sees of their written answer and of their appeals. */
import { overrules } from "../../../../../exercises/course/changes.js";
import type { Assignment } from "../../../../../exercises/course/course.js";
import { countsUntil, onTimeUntil } from "../../../../../exercises/course/deadlines.js";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import { latePercent, markOf } from "../../../../../exercises/course/scoring.js";
import type { Written } from "../../../../../exercises/course/written.js";
import type { Context } from "../../../../core/command.js";
import type { Control, Field, Form, Line } from "../../../../core/reply.js";
import { counted } from "../../../../core/text.js";
import { button, showMoment } from "../../words.js";
import { assessmentLines, showContents } from "../../written.js";
import { type Sitting, showScore } from "../sitting.js";

const FIELDS: readonly Field[] = [
  { option: "text", label: "Text, if any", multiline: true, optional: true },
  { option: "file", label: "Photographs or a PDF, if any", files: true, optional: true },
];

/** Opens the form for text and files. What is sent with it is added to the answer, unless it is to `replace` it. */
export function handInButton({ number }: Pick<Assignment, "number">, label = "Hand in", replace = false): Form {
  return {
    kind: "form",
    label,
    title: `${replace ? "Replace" : "Hand in"} exercise ${showNumber(number)}`,
    call: { command: "handin", args: { exercise: number, ...(replace && { replace }) } },
    fields: FIELDS,
  };
}

export function appealButton({ number }: Pick<Assignment, "number">): Form {
  return {
    kind: "form",
    label: "Appeal",
    title: `Appeal exercise ${showNumber(number)}`,
    call: { command: "appeal", args: { exercise: number } },
    fields: [{ option: "reason", label: "What should the staff look at again?", multiline: true }],
  };
}

export function takesAnswers({ over, assignment }: Sitting): boolean {
  return !over && !assignment.voided;
}

/** An answer that does not count may be changed at any time, as the staff see when it came. */
export function canChange(sitting: Sitting, written: Written | undefined): boolean {
  return takesAnswers(sitting) || (!written?.counts && !sitting.assignment.voided);
}

/** For the card of an exercise that a person marks: where the answer stands, and what the student can do next. */
export async function writtenStanding(
  context: Context,
  sitting: Sitting,
): Promise<{ text: Line[]; controls: Control[] }> {
  const { course, assignment, member, effort } = sitting;
  const written = await context.store.handIns.read(course, assignment.number, member.id);
  const first = takesAnswers(sitting) ? "Hand in" : "Hand in late";
  return {
    text: [...(await answerLines(context, sitting, written)), ...(await appealLines(context, sitting))],
    controls: [
      ...(canChange(sitting, written) ? [handInButton(assignment, written ? "Add to it" : first)] : []),
      ...(written ? [button("My answer", "handin", { exercise: assignment.number })] : []),
      ...(typeof markOf(effort) === "number" ? [appealButton(assignment)] : []),
    ],
  };
}

export async function answerLines(context: Context, sitting: Sitting, written: Written | undefined): Promise<Line[]> {
  const { course, assignment, effort } = sitting;
  const ruling = effort.changes.some(overrules) ? showScore(effort) : undefined;
  if (!written) return [ruling ?? `You ${takesAnswers(sitting) ? "have handed in nothing yet" : "handed in nothing"}.`];
  const received = `Received on ${showMoment(written.at, course.settings)}: ${showContents(written)}.`;
  if (ruling) return [received, ruling];
  if (!written.counts) {
    return [
      received,
      "It came after the deadline, so it does not count. It is kept, in case the staff accept it late.",
    ];
  }
  const { marking } = written;
  if (!marking?.released) {
    const cost = written.latePercent > 0 ? [`It is late, which will cost ${written.latePercent}% of its mark.`] : [];
    return [received, ...cost, `It is waiting to be marked.${whileOpen(sitting, written)}`];
  }
  const { rubric, hintCost } = await context.store.markings.scheme(course, assignment);
  return [
    received,
    showScore(effort) ?? "",
    ...(await assessmentLines(context, rubric, marking)),
    ...(written.hints * hintCost > 0 ? [`−${written.hints * hintCost} for ${counted(written.hints, "hint")}`] : []),
  ];
}

/** Until when the answer can be changed at no further cost. */
function whileOpen(sitting: Sitting, written: Written): string {
  const { course, assignment, at } = sitting;
  if (!takesAnswers(sitting)) return "";
  const show = (moment: number): string => showMoment(moment, course.settings);
  if (at < onTimeUntil(assignment)) return ` You can add to it or replace it until ${show(assignment.dueAt)}.`;
  const isDearer = latePercent(assignment, countsUntil(assignment) - 1) > written.latePercent;
  return ` You can change it until ${show(countsUntil(assignment) - 1)}${isDearer ? ", but it is as late as its last change" : ""}.`;
}

/** What became of the student's latest appeal on any kind of exercise. Nothing if they made none. */
export async function appealLines(
  { store }: Context,
  { course, assignment, member }: Pick<Sitting, "course" | "assignment" | "member">,
): Promise<string[]> {
  const appeal = (await store.appeals.list(course, { number: assignment.number, user_id: member.id })).at(-1);
  if (!appeal) return [];
  const { settled } = appeal;
  if (!settled) return [`Your appeal of ${showMoment(appeal.at, course.settings)} is waiting for the staff.`];
  return [`${settled.by.name} has looked at your appeal${settled.reply ? `: ${settled.reply}` : "."}`];
}
