/** /course stats for one student. */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { showNumber } from "../../../../exercises/course/numbers.js";
import { pointsAwarded } from "../../../../exercises/course/rubric.js";
import { usedAttempt } from "../../../../exercises/course/scoring.js";
import { isMarkedByPerson } from "../../../../exercises/kinds/catalog.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { assignmentsIn, type Named } from "../access.js";
import { classOf } from "../class.js";
import { personIn } from "../instructor/people.js";
import { progressLines } from "../student/progress.js";
import { button, showMoment, titleOf } from "../words.js";
import { assessmentLines, showContents } from "../written.js";
import { answerLines } from "./answers.js";
import { showMark } from "./change.js";
import { logLine } from "./log.js";
import { namesAny, showNamed, showTerm, termArgs } from "./options.js";

const [FEW, MOST_BUTTONS] = [5, 25];

export async function ofStudent(context: Context, course: Course, student: string, named: Named): Promise<Reply> {
  const { userId, name } = await personIn(context, course, student);
  const own = await classOf(context, course, userId);
  const term = showTerm(course, " · ");
  if (own.students.length === 0)
    throw new InputError(`${name} has not used this course${showTerm(course, " in ")}. /course export lists who has.`);
  if (!namesAny(named)) return { text: [{ strong: `${name}${term}` }, ...progressLines(own)] };
  const assignments = await assignmentsIn(context, course, named, userId);
  const whose = { student: userId, ...termArgs(course) };
  if (assignments.length === 1) {
    const [assignment] = assignments;
    return {
      text: [
        { strong: `${name} · ${titleOf(assignment)}${term}` },
        ...(await workOn(context, course, assignment, userId)),
      ],
      controls: [button("See and mark it", "marks show", { ...whose, exercise: assignment.number })],
    };
  }
  const text: Line[] = [{ strong: `${name} · ${showNamed(named, assignments)}${term}` }];
  for (const assignment of assignments) {
    const effort = await context.store.answers.effort(course, assignment.number, userId);
    text.push(`${titleOf(assignment)}: ${assignment.voided ? "void" : showMark(effort)}`);
  }
  const each = assignments.map(({ number }) =>
    button(showNumber(number), "course stats", { ...whose, exercise: number }),
  );
  return { text, controls: each.slice(0, MOST_BUTTONS) };
}

/** The mark as it stands comes first, since the staff may have overruled the answers. */
async function workOn(context: Context, course: Course, assignment: Assignment, userId: string): Promise<Line[]> {
  const { store } = context;
  const which = { number: assignment.number, user_id: userId };
  const effort = await store.answers.effort(course, assignment.number, userId);
  const log = await store.changes.list(course, which);
  const appeals = await store.appeals.list(course, which);
  const show = (moment: number): string => showMoment(moment, course.settings);
  const section = (title: string, lines: readonly Line[]): Line[] =>
    lines.length > 0 ? ["", { strong: title }, ...lines] : [];
  const isWritten = isMarkedByPerson(assignment.exercise);
  const attempts = isWritten ? "" : `${counted(effort.answers.filter(usedAttempt).length, "attempt")} · `;
  return [
    `Mark: ${showMark(effort)}, out of ${assignment.points}`,
    `${attempts}${counted(effort.hints, "hint")} · deadline ${show(assignment.dueAt)}`,
    ...answerLines(course, effort),
    ...(isWritten ? await writtenLines(context, course, assignment, userId) : []),
    ...section(
      "Appeals",
      appeals.flatMap(({ at, reason, settled }) => [
        `${show(at)}: ${reason}`,
        settled ? `Decided by ${settled.by.name} on ${show(settled.at)}. ${settled.reply}`.trim() : "It is waiting.",
      ]),
    ),
    ...section(
      "Changes",
      log.slice(-FEW).map((change) => logLine(course, change, log)),
    ),
  ];
}

async function writtenLines(context: Context, course: Course, assignment: Assignment, userId: string): Promise<Line[]> {
  const written = await context.store.handIns.read(course, assignment.number, userId);
  if (!written) return [];
  const received = `Received on ${showMoment(written.at, course.settings)}: ${showContents(written)}.`;
  const { marking } = written;
  if (!marking) return [received];
  const scheme = await context.store.markings.scheme(course, assignment);
  return [
    received,
    `${marking.by.name} gave ${pointsAwarded(scheme, scheme.rubric, marking)}${marking.released ? "" : ", which is held"}.`,
    ...(await assessmentLines(context, scheme.rubric, marking)),
  ];
}
