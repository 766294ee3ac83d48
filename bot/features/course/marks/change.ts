/** The one way in which a mark is overruled: logged, told to the student, and with a way back. */
import { inForce, overrules } from "../../../../exercises/course/changes.js";
import type { Change, Effort } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { byNumber, showNumber } from "../../../../exercises/course/numbers.js";
import { isOver, markOf } from "../../../../exercises/course/scoring.js";
import { isMarkedByPerson } from "../../../../exercises/kinds/catalog.js";
import type { Changed, Decision } from "../../../../exercises/store/changes.js";
import { StoreUnavailable } from "../../../../exercises/store/database.js";
import { oneLine } from "../../../../exercises/store/students.js";
import type { Visit } from "../../../../exercises/store/work.js";
import { InputError } from "../../../../prover/base/errors.js";
import { capitalized } from "../../../../render/text/words.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply, Span } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { assignmentsIn, type Named, shortId } from "../access.js";
import { personIn, tellStudent } from "../instructor/people.js";
import { showScore, standing } from "../student/sitting.js";
import { button, subjectOf, titleOf } from "../words.js";

const LONGEST_REASON = 300;
const MOST_REPORTED = 12;
const MOST_REFUSALS = 3;
const LONGEST_ANSWER = 200;

/** One student and one exercise or part, as one of the staff has named them. */
export interface Case extends Visit {
  /** The course had no record of the student. */
  readonly isNew: boolean;
}

type Decide = (effort: Effort, subject: Case) => Decision;

export interface Made extends Changed {
  readonly subject: Case;
}

/** One for each exercise or part that the options stand for. */
export async function casesOf(context: Context, course: Course, args: Named & { student: string }): Promise<Case[]> {
  if (args.exercise === undefined && args.sheet === undefined)
    throw new InputError("Say which mark: add exercise: with its number, or sheet: for a whole sheet.");
  const { userId, name } = await personIn(context, course, args.student);
  if (userId === context.user.id)
    throw new InputError("Nobody can change their own marks. Name a student, or ask another of the staff.");
  const { instructors, assistants } = course.settings;
  const isNew = (await context.store.students.list(course, userId)).length === 0;
  if (isNew && [...instructors, ...assistants].includes(userId))
    throw new InputError("That is one of the staff, who have no marks. Name a student.");
  const member = { id: userId, name, nameIsFallback: true };
  const request = { course, member, requestId: shortId(context), at: context.at.getTime(), isNew };
  return (await assignmentsIn(context, course, args, userId)).map((assignment) => ({ ...request, assignment }));
}

export function readReason(why = ""): string {
  if ([...why].length <= LONGEST_REASON) return oneLine(why, LONGEST_REASON);
  throw new InputError(`A reason may have ${LONGEST_REASON} characters. Shorten it, and send it again.`);
}

/**
 * Makes the change in each case, and tells the student. A case for which `decide` throws is left as it is,
 * with the reason among `refusals`. If that is so for all, this throws.
 */
export async function makeChanges(
  context: Context,
  cases: readonly Case[],
  why: string | undefined,
  decide: Decide,
): Promise<{ made: Made[]; refusals: string[]; told: string }> {
  const author = { by: context.user, reason: readReason(why) };
  const [made, refusals]: [Made[], string[]] = [[], []];
  for (const subject of cases) {
    try {
      const changed = await context.store.changes.make(subject, author, (effort) => decide(effort, subject));
      made.push({ ...changed, subject });
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof StoreUnavailable) throw error;
      refusals.push(error.message);
    }
  }
  if (made.length === 0) throw new InputError(inBrief(refusals).join("\n"));
  return { made, refusals, told: await tellEach(context, made) };
}

/** Sends each student one message, and gives a sentence for the staff on how that went. */
export async function tellEach(context: Context, made: readonly Made[]): Promise<string> {
  const notices = [...new Set(made.map(({ change }) => change.userId))].map((userId) => ({
    ...{ userId, key: `marks ${context.id}` },
    reply: notice(made.filter(({ change }) => change.userId === userId)),
  }));
  if (notices.length === 1) return tellStudent(context, notices[0].userId, notices[0].reply);
  await context.notify(notices);
  return `A message is on its way to ${counted(notices.length, "student")}.`;
}

function notice(made: readonly Made[]): Reply {
  const lines = ({ subject: { assignment, at }, change, log, after }: Made): Line[] => {
    const isPast = isOver(assignment, at) || isMarkedByPerson(assignment.exercise);
    const score = isPast ? (showScore(after) ?? "You have no mark for it.") : standing(assignment, after);
    return [
      `${capitalized(showChange(change, log))}, by ${change.by.name}.`,
      ...(change.kind === "set" ? [] : [score]),
    ];
  };
  const [{ change, subject }] = made;
  const text = alike(made, lines).flatMap((group) => [{ strong: group.title }, ...group.lines]);
  return {
    text: change.reason ? text.toSpliced(2, 0, `Reason: ${change.reason}`) : text,
    controls: linksTo(subject.assignment),
  };
}

/** One student's exercises of which the same is said go under one title, so that a whole sheet takes a few lines. */
function alike(
  made: readonly Made[],
  linesOf: (one: Made) => Line[],
): { name: string; title: string; lines: Line[] }[] {
  const groups = new Map<string, { name: string; assignments: Assignment[]; lines: Line[] }>();
  for (const one of made.toSorted((a, b) => byNumber(a.change.number, b.change.number))) {
    const [{ member, assignment }, lines] = [one.subject, linesOf(one)];
    const key = JSON.stringify([member.id, lines]);
    groups.set(key, { name: member.name, assignments: [...(groups.get(key)?.assignments ?? []), assignment], lines });
  }
  return [...groups.values()].map(({ assignments, ...group }) => ({
    ...group,
    title: assignments.length > 1 ? subjectOf(assignments).name : titleOf(assignments[0]),
  }));
}

function inBrief(refusals: readonly string[]): string[] {
  const all = [...new Set(refusals)];
  if (all.length <= MOST_REFUSALS + 1) return all;
  return [...all.slice(0, MOST_REFUSALS), `${all.length - MOST_REFUSALS} more were left as they are.`];
}

/** For a message to a student about their mark. */
export function linksTo({ number }: Assignment): Reply["controls"] {
  return [
    button(`Exercise ${showNumber(number)}`, "exercise", { exercise: number }),
    button("My progress", "progress"),
  ];
}

/** @param remarks What else the staff should know once a change is made. */
export async function change(
  context: Context,
  cases: readonly Case[],
  why: string | undefined,
  decide: Decide,
  remarks: (made: Made) => Reply = () => ({ text: [] }),
): Promise<Reply> {
  const { made, refusals, told } = await makeChanges(context, cases, why, decide);
  const [{ change: first, subject }] = made;
  const { name } = subject.member;
  const remarked = made.map(remarks);
  const groups = alike(made, (one) => [...report(one), ...remarked[made.indexOf(one)].text]);
  const enrolled = `${name} had not used this course, and is now in its gradebook. If that is a slip, /course remove takes them out.`;
  const offers = new Map(remarked.flatMap(({ controls = [] }) => controls).map((control) => [control.label, control]));
  return {
    text: [
      ...groups
        .slice(0, MOST_REPORTED)
        .flatMap((group) => [{ strong: `${group.name} · ${group.title}` }, ...group.lines]),
      ...(groups.length > MOST_REPORTED ? ["/marks log shows the rest."] : []),
      ...inBrief(refusals),
      ...(subject.isNew ? [enrolled] : []),
      told,
    ],
    controls: [
      ...offers.values(),
      ...(first.kind === "undo" ? [] : [button("Undo", "marks undo", { change: first.id }, { replaces: true })]),
    ],
  };
}

function report({ subject: { assignment }, change: made, log, before, after }: Made): Line[] {
  const what = capitalized(showChange(made, log));
  const [was, is] = [before, after].map(showMark);
  const isOverruled = !overrules(made) && made.kind !== "undo" && after.changes.some(overrules);
  return [
    made.kind === "set"
      ? `${what} (before: ${was}).`
      : `${what}. Mark: ${was === is ? `still ${is}` : `${is} (before: ${was})`}.`,
    ...(isOverruled ? ["An earlier change overrules their answers. /marks log shows it, and can undo it."] : []),
    ...(assignment.voided ? ["The exercise is void, so this counts only if it is restored."] : []),
  ];
}

/** A written answer that was marked again is put right by marking it once more. */
export function canBeUndone(log: readonly Change[]): Change[] {
  return inForce(log).filter(({ kind }) => kind !== "remark");
}

export function showMark(effort: Effort): string {
  const mark = markOf(effort) ?? "none";
  return typeof mark === "number" ? counted(mark, "point") : mark;
}

/** @param log Holds the change that an undo refers to. */
export function showChange({ kind, points = 0, target, userId, number }: Change, log: readonly Change[]): string {
  if (kind === "set") return `mark set to ${counted(points, "point")}`;
  if (kind === "remark") return `marked again, for ${counted(points, "point")}`;
  if (kind !== "undo")
    return { excuse: "excused", attempt: "one more attempt granted", accept: "late answer accepted" }[kind];
  const undone = log.find((one) => one.step === target && one.userId === userId && one.number === number);
  return `“${undone && showChange(undone, log)}” undone`;
}

/** A student's answer on one line, short enough to list. */
export function excerpt(answer: string): Span {
  const letters = [...answer.replace(/\s*\n\s*/g, "; ")];
  return { code: letters.length > LONGEST_ANSWER ? `${letters.slice(0, LONGEST_ANSWER).join("")}…` : letters.join("") };
}
