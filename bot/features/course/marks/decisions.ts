/** The commands by which the staff overrule the prover and the deadline for one student. */

import type { Answer, Effort } from "../../../../exercises/course/class.js";
import { attemptsLeft, bonusOf, isOpen, isPerfect, markOf, usedAttempt } from "../../../../exercises/course/scoring.js";
import { kindOf, offersBonus } from "../../../../exercises/kinds/catalog.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Option } from "../../../core/command.js";
import { counted } from "../../../core/text.js";
import { staffCommand } from "../instructor/declare.js";
import { NUMBER_OPTION, readPoints } from "../instructor/options.js";
import { STUDENT_OPTION } from "../instructor/people.js";
import { EXERCISE_OPTION, whyForfeited } from "../student/sitting.js";
import { button, showMoment } from "../words.js";
import { type Case, caseOf, change, excerpt } from "./change.js";

const WHOSE = { student: { ...STUDENT_OPTION, required: true }, exercise: NUMBER_OPTION } as const;
const REASON_OPTION = {
  type: "text",
  description: "Why. It is logged, and the student is told it",
} as const satisfies Option;

const set = staffCommand("marks set", {
  description: "Replace a student's mark on an exercise",
  assistantsToo: true,
  options: {
    ...WHOSE,
    points: { type: "text", description: "The mark, such as 7 or 7.5", required: true },
    reason: { ...REASON_OPTION, required: true },
  },
  async run(context, course, args) {
    const subject = await caseOf(context, course, args);
    const { assignment, at } = subject;
    const points = readPoints(args.points.replace(new RegExp(` ?/ ?${assignment.points}$`), ""));
    const most = assignment.points + (offersBonus(assignment.exercise) ? bonusOf(assignment) : 0);
    if (points > most)
      throw new InputError(
        `Exercise ${assignment.number} earns at most ${counted(most, "point")}. Give a mark from 0 to ${most}.`,
      );
    return change(
      context,
      subject,
      args.reason,
      () => ({ kind: "set", points }),
      ({ after }) => ({
        text:
          isOpen(assignment, at) && attemptsLeft(assignment, after) > 0
            ? ["They can still answer, but no answer changes a mark that has been set."]
            : [],
      }),
    );
  },
});

const excuse = staffCommand("marks excuse", {
  description: "Leave an exercise out of a student's total",
  assistantsToo: true,
  options: { ...WHOSE, reason: REASON_OPTION },
  async run(context, course, args) {
    const subject = await caseOf(context, course, args);
    return change(context, subject, args.reason, (effort) => {
      if (markOf(effort) !== "excused") return { kind: "excuse" };
      throw new InputError(
        `${subject.member.name} is excused from exercise ${args.exercise} already. /marks undo takes that back.`,
      );
    });
  },
});

const attempt = staffCommand("marks attempt", {
  description: "Grant a student one more attempt at an exercise",
  assistantsToo: true,
  options: { ...WHOSE, reason: REASON_OPTION },
  async run(context, course, args) {
    const subject = await caseOf(context, course, args);
    const { assignment, member, at } = subject;
    if (await whyForfeited(context, subject)) {
      throw new InputError(
        `${member.name} deleted their work on this exercise, and cannot take it again. /marks set can give them a mark.`,
      );
    }
    const extend = button("Extend by 2 days", "course extend", {
      student: member.id,
      exercise: assignment.number,
      until: "2 days",
    });
    const closed = `It closed for them on ${showMoment(assignment.dueAt, course.settings)}, so they need an extension to use it.`;
    return change(
      context,
      subject,
      args.reason,
      ({ answers }) => {
        if (!isPerfect(assignment.exercise, answers)) return { kind: "attempt" };
        throw new InputError(
          `${member.name} has a right answer, so another attempt earns nothing. /marks set changes the mark.`,
        );
      },
      ({ before, after }) => {
        if (assignment.dueAt <= at) return { text: [closed], controls: [extend] };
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
    ...WHOSE,
    reason: REASON_OPTION,
    answer: { type: "integer", description: "Which of their late answers, as /course stats numbers them" },
  },
  async run(context, course, args) {
    const subject = await caseOf(context, course, args);
    const show = (moment: number): string => showMoment(moment, course.settings);
    return change(
      context,
      subject,
      args.reason,
      (effort) => ({ kind: "accept", target: lateAnswer(subject, effort, args.answer).attempt }),
      ({ change: { target }, after }) => ({
        text: [
          ...after.answers
            .filter((answer) => answer.late && answer.attempt === target)
            .map(({ at, text }) => [`Sent on ${show(at)}, when the solution could be seen: `, excerpt(text)]),
          ...after.late.map(
            (one) => `Not counted: answer:${one.attempt}, for ${counted(one.points, "point")}, of ${show(one.at)}.`,
          ),
        ],
      }),
    );
  },
});

/** The one that is named. Or else the best of as many as they had attempts left for, and at least the first. */
function lateAnswer({ assignment, member }: Case, effort: Effort, wanted: number | undefined): Answer {
  const { late, answers } = effort;
  const choices = late.map((answer) => `answer:${answer.attempt}`).join(", ");
  const accepted = answers.some((answer) => answer.late);
  if (late.length === 0) {
    const lack = `${member.name} has no ${accepted ? "other " : ""}late answer to exercise ${assignment.number}.`;
    throw new InputError(
      `${lack} They can send one with /answer exercise:${assignment.number}, or /marks set can give them a mark.`,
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

const undo = staffCommand("marks undo", {
  description: "Take back the latest change to a student's mark on an exercise",
  assistantsToo: true,
  options: {
    student: STUDENT_OPTION,
    exercise: { ...EXERCISE_OPTION, description: "The exercise's number" },
    reason: REASON_OPTION,
    change: { type: "text", description: "Which change", hidden: true },
  },
  async run(context, course, args) {
    const [named] = args.change ? await context.store.changes.list(course, { request_id: args.change }) : [];
    if (args.change && !named)
      throw new InputError("That change is not in this term's log. /marks log shows those that are.");
    const [student, exercise] = named ? [named.userId, named.number] : [args.student, args.exercise];
    if (student === undefined || exercise === undefined) {
      throw new InputError("Say whose mark with student: and exercise:, or choose the change under /marks log.");
    }
    const subject = await caseOf(context, course, { student, exercise });
    return change(context, subject, args.reason, ({ changes, answers }) => {
      const target = named ? changes.find(({ id }) => id === named.id) : changes.at(-1);
      if (!target)
        throw new InputError(
          `${named ? "That change has been undone already" : "There is no change to undo"}. /marks log shows them all.`,
        );
      const allowed = subject.assignment.attempts + changes.filter(({ kind }) => kind === "attempt").length;
      if (target.kind === "attempt" && answers.filter(usedAttempt).length >= allowed) {
        throw new InputError(
          `${subject.member.name} has used that attempt. To leave its answer out, give the mark with /marks set.`,
        );
      }
      return { kind: "undo", target: target.step };
    });
  },
});

export const decisionCommands = [set, excuse, attempt, accept, undo];
