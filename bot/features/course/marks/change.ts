/** The one way in which a mark is changed: logged, told to the student, and with a way back. */
import { overrules } from "../../../../exercises/course/changes.js";
import type { Change, Effort } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import { markOf } from "../../../../exercises/course/scoring.js";
import type { Changed, Decision } from "../../../../exercises/store/changes.js";
import { oneLine } from "../../../../exercises/store/students.js";
import type { Visit } from "../../../../exercises/store/work.js";
import { InputError } from "../../../../prover/base/errors.js";
import { capitalized } from "../../../../render/text/words.js";
import type { Context } from "../../../core/command.js";
import type { Reply, Span } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { assignmentIn, shortId } from "../access.js";
import { personIn, tellStudent } from "../instructor/people.js";
import { showScore, standing } from "../student/sitting.js";
import { button, titleOf } from "../words.js";

const LONGEST_REASON = 300;
const LONGEST_ANSWER = 200;

export interface Case extends Visit {
  /** The course had no record of the student. */
  readonly isNew: boolean;
}

export async function caseOf(
  context: Context,
  course: Course,
  args: { student: string; exercise: number },
): Promise<Case> {
  const { userId, name } = await personIn(context, course, args.student);
  if (userId === context.user.id)
    throw new InputError("Nobody can change their own marks. Name a student, or ask another of the staff.");
  const { instructors, assistants } = course.settings;
  const isNew = (await context.store.students.list(course, userId)).length === 0;
  if (isNew && [...instructors, ...assistants].includes(userId))
    throw new InputError("That is one of the staff, who have no marks. Name a student.");
  const assignment = await assignmentIn(context, course, args.exercise, userId);
  const requestId = shortId(context);
  return {
    course,
    assignment,
    member: { id: userId, name, nameIsFallback: true },
    requestId,
    at: context.at.getTime(),
    isNew,
  };
}

/** @param remarks What else the staff should know once the change is made. */
export async function change(
  context: Context,
  subject: Case,
  why: string | undefined,
  decide: (effort: Effort) => Decision,
  remarks: (changed: Changed) => Reply = () => ({ text: [] }),
): Promise<Reply> {
  const { assignment, member, isNew } = subject;
  if ([...(why ?? "")].length > LONGEST_REASON)
    throw new InputError(`A reason may have ${LONGEST_REASON} characters. Shorten it, and send it again.`);
  const reason = oneLine(why ?? "", LONGEST_REASON);
  const changed = await context.store.changes.make(subject, { by: context.user, reason }, decide);
  const { change: made, log, before, after } = changed;
  const what = capitalized(showChange(made, log));
  const isOver = assignment.dueAt <= subject.at;
  const told = await tellStudent(context, member.id, {
    text: [
      { strong: titleOf(assignment) },
      `${what}, by ${made.by.name}.`,
      ...(reason ? [`Reason: ${reason}`] : []),
      ...(made.kind === "set"
        ? []
        : [isOver ? (showScore(after) ?? "You have no mark for it.") : standing(assignment, after)]),
    ],
    controls: [
      button(`Exercise ${assignment.number}`, "exercise", { exercise: assignment.number }),
      button("My progress", "progress"),
    ],
  });
  const [was, is] = [before, after].map(showMark);
  const isOverruled = !overrules(made) && made.kind !== "undo" && after.changes.some(overrules);
  const { text, controls = [] } = remarks(changed);
  return {
    text: [
      { strong: `${member.name} · ${titleOf(assignment)}` },
      made.kind === "set"
        ? `${what} (before: ${was}).`
        : `${what}. Mark: ${was === is ? `still ${is}` : `${is} (before: ${was})`}.`,
      ...(isOverruled ? ["An earlier change overrules their answers. /marks log shows it, and can undo it."] : []),
      ...(assignment.voided ? ["The exercise is void, so this counts only if it is restored."] : []),
      ...(isNew
        ? [
            `${member.name} had not used this course, and is now in its gradebook. If that is a slip, /course remove takes them out.`,
          ]
        : []),
      ...text,
      told,
    ],
    controls: [
      ...controls,
      ...(made.kind === "undo" ? [] : [button("Undo", "marks undo", { change: made.id }, { replaces: true })]),
    ],
  };
}

function showMark(effort: Effort): string {
  const mark = markOf(effort) ?? "none";
  return typeof mark === "number" ? counted(mark, "point") : mark;
}

/** @param log Holds the change that an undo refers to. */
export function showChange({ kind, points = 0, target, userId, number }: Change, log: readonly Change[]): string {
  if (kind === "set") return `mark set to ${counted(points, "point")}`;
  if (kind === "excuse") return "excused";
  if (kind === "attempt") return "one more attempt granted";
  if (kind === "accept") return "late answer accepted";
  if (kind !== "undo") return `marked again, for ${counted(points, "point")}`;
  const undone = log.find((one) => one.step === target && one.userId === userId && one.number === number);
  return `“${undone && showChange(undone, log)}” undone`;
}

/** A student's answer on one line, short enough to list. */
export function excerpt(answer: string): Span {
  const letters = [...answer.replace(/\s*\n\s*/g, "; ")];
  return { code: letters.length > LONGEST_ANSWER ? `${letters.slice(0, LONGEST_ANSWER).join("")}…` : letters.join("") };
}
