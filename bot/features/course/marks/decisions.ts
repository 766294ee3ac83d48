/** The commands by which the staff overrule the prover and the deadline for one student. */
import type { Answer, Effort } from "../../../../exercises/course/class.js";
import { showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, isOpen, isOver, isPerfect, markOf } from "../../../../exercises/course/scoring.js";
import { isMarkedByPerson, kindOf } from "../../../../exercises/kinds/catalog.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Reply } from "../../../core/reply.js";
import { counted, listed } from "../../../core/text.js";
import { staffCommand } from "../instructor/declare.js";
import { STUDENT_OPTION } from "../instructor/people.js";
import { whyForfeited } from "../student/sitting.js";
import { button, showMoment } from "../words.js";
import { type Case, casesOf, change, excerpt, type Made } from "./change.js";
import { givenOf, REASON_OPTION, readMark, typedOptions, WHICH } from "./options.js";
import { undo } from "./undo.js";

const STUDENT = { student: { ...STUDENT_OPTION, required: true } } as const;

const set = staffCommand("marks set", {
  description: "Replace a student's mark on an exercise",
  assistantsToo: true,
  options: {
    ...STUDENT,
    exercise: WHICH.exercise,
    points: { type: "text", description: "The mark, such as 7, 7.5 or 50%", required: true },
    reason: { ...REASON_OPTION, required: true },
    part: WHICH.part,
    sheet: WHICH.sheet,
  },
  async run(context, course, args) {
    const cases = await casesOf(context, course, args);
    if (cases.length > 1 && !/%$|^0+$/.test(args.points)) {
      const numbers = listed(cases.map(({ assignment }) => showNumber(assignment.number)));
      throw new InputError(
        `Exercises ${numbers} each have their own mark. Name one, as in ${typedOptions(cases[0].assignment.number)}, or give them all the same share, as in points:50%.`,
      );
    }
    return change(
      context,
      cases,
      args.reason,
      (_, { assignment }) => ({ kind: "set", points: readMark(assignment, args.points) }),
      ({ subject: { assignment, at }, after }) => ({
        text:
          isOpen(assignment, at) && attemptsLeft(assignment, after) > 0
            ? ["They can still answer, but no answer changes a mark that has been set."]
            : [],
      }),
    );
  },
});

const excuse = staffCommand("marks excuse", {
  description: "Leave an exercise or a sheet out of a student's total",
  assistantsToo: true,
  options: { ...STUDENT, ...WHICH, reason: REASON_OPTION },
  async run(context, course, args) {
    return change(context, await casesOf(context, course, args), args.reason, (effort, { member, assignment }) => {
      if (markOf(effort) !== "excused") return { kind: "excuse" };
      throw new InputError(
        `${member.name} is excused from exercise ${showNumber(assignment.number)} already. /marks undo takes that back.`,
      );
    });
  },
});

const attempt = staffCommand("marks attempt", {
  description: "Grant a student one more attempt at an exercise",
  assistantsToo: true,
  options: { ...STUDENT, ...WHICH, reason: REASON_OPTION },
  async run(context, course, args) {
    const cases = await casesOf(context, course, args);
    const forfeits = await Promise.all(cases.map((subject) => whyForfeited(context, subject)));
    const whose = { student: cases[0].member.id, ...givenOf(args) };
    const extend = button("Extend by 2 days", "course extend", { ...whose, until: "2 days" });
    return change(
      context,
      cases,
      args.reason,
      ({ answers }, subject) => {
        const { member, assignment } = subject;
        const name = `exercise ${showNumber(assignment.number)}`;
        if (forfeits[cases.indexOf(subject)]) {
          throw new InputError(
            `${member.name} deleted their work on ${name}, and cannot take it again. /marks set can give them a mark.`,
          );
        }
        if (isMarkedByPerson(assignment.exercise)) {
          throw new InputError(
            `A written answer can be changed any number of times while ${name} is open. /course extend gives more time.`,
          );
        }
        if (!isPerfect(assignment.exercise, answers)) return { kind: "attempt" };
        throw new InputError(
          `${member.name} has a right answer to ${name}, so another attempt earns nothing. /marks set changes the mark.`,
        );
      },
      ({ subject: { assignment, at }, before, after }) => {
        const closed = `It closed for them on ${showMoment(assignment.dueAt, course.settings)}, so they need an extension to use it.`;
        if (isOver(assignment, at)) return { text: [closed], controls: [extend] };
        const hasSeen = kindOf(assignment.exercise).attempts === 1 && attemptsLeft(assignment, before) === 0;
        const free = attemptsLeft(assignment, before) === 0 ? " Since their last attempt, hints have been free." : "";
        const seen = hasSeen ? " The feedback on their last attempt showed them the right answer." : free;
        return { text: [`They have ${counted(attemptsLeft(assignment, after), "attempt")} left.${seen}`] };
      },
    );
  },
});

const accept = staffCommand("marks accept", {
  description: "Count an answer that a student sent after the deadline",
  assistantsToo: true,
  options: {
    ...STUDENT,
    ...WHICH,
    reason: REASON_OPTION,
    answer: { type: "integer", description: "Which of their late answers, as /course stats numbers them" },
  },
  async run(context, course, args) {
    return change(
      context,
      await casesOf(context, course, args),
      args.reason,
      (effort, subject) => ({ kind: "accept", target: lateAnswer(subject, effort, args.answer).attempt }),
      acceptedAnswer,
    );
  },
});

function acceptedAnswer({ subject: { course, assignment }, change: { target }, after }: Made): Reply {
  const show = (moment: number): string => showMoment(moment, course.settings);
  const accepted = after.answers.filter((answer) => answer.late && answer.attempt === target);
  if (markOf(after) === "waiting") {
    return {
      text: accepted.map(
        ({ at }) => `Sent on ${show(at)}, when the solution could be seen. It now waits to be marked.`,
      ),
      controls: [button("Mark it", "marks next", { exercise: assignment.number })],
    };
  }
  return {
    text: [
      ...accepted.map(({ at, text }) => [`Sent on ${show(at)}, when the solution could be seen: `, excerpt(text)]),
      ...after.late.map(
        (one) => `Not counted: answer:${one.attempt}, for ${counted(one.points, "point")}, of ${show(one.at)}.`,
      ),
    ],
  };
}

/** The one that is named. Or else the best of as many as they had attempts left for, and at least the first. */
export function lateAnswer({ assignment, member }: Case, effort: Effort, wanted?: number): Answer {
  const { late, answers } = effort;
  const choices = late.map((answer) => `answer:${answer.attempt}`).join(", ");
  const accepted = answers.some((answer) => answer.late);
  if (late.length === 0) {
    const lack = `${member.name} has no ${accepted ? "other " : ""}late answer to exercise ${showNumber(assignment.number)}.`;
    throw new InputError(
      `${lack} They can send one with /answer ${typedOptions(assignment.number)}, or /marks set can give them a mark.`,
    );
  }
  if (wanted === undefined && accepted)
    throw new InputError(`One of their late answers counts already. To count another, name it: ${choices}.`);
  const inTurn = late.slice(0, Math.max(1, attemptsLeft(assignment, effort)));
  const found =
    wanted === undefined
      ? inTurn.toSorted((a, b) => b.points - a.points)[0]
      : late.find((one) => one.attempt === wanted);
  if (!found) throw new InputError(`No late answer ${wanted} is waiting. Choose from ${choices}.`);
  return found;
}

export const decisionCommands = [set, excuse, attempt, accept, undo];
