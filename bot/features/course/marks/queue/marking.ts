/** What the buttons of a marker's card do. */
import type { Assignment } from "../../../../../exercises/course/course.js";
import { exerciseOf, showNumber } from "../../../../../exercises/course/numbers.js";
import { type Assessment, comingTo, pointsAwarded } from "../../../../../exercises/course/rubric.js";
import type { Written } from "../../../../../exercises/course/written.js";
import type { Scheme } from "../../../../../exercises/store/markings.js";
import { oneLine } from "../../../../../exercises/store/students.js";
import { InputError } from "../../../../../prover/base/errors.js";
import type { ArgsOf, Context } from "../../../../core/command.js";
import type { Call, Reply } from "../../../../core/reply.js";
import { assignmentsIn } from "../../access.js";
import { staffCommand } from "../../instructor/declare.js";
import { TERM_OPTION, termIn } from "../../instructor/options.js";
import { STUDENT_OPTION, tellStudent } from "../../instructor/people.js";
import { showScore } from "../../student/sitting.js";
import { button, titleOf } from "../../words.js";
import { assessmentLines } from "../../written.js";
import { linksTo, makeChanges, readReason, showMark } from "../change.js";
import { lateAnswer } from "../decisions.js";
import { hidden, namesAny, readMark, termArgs, WHICH } from "../options.js";
import { card } from "./card.js";
import { ANSWER_OPTION, type Desk, DRAFT_OPTIONS, deskOf, draftFrom, ROUND_OPTIONS, whoseIs, whoseOf } from "./desk.js";
import { nextCard } from "./next.js";
import { seenIn } from "./rubric-controls.js";

const LONGEST_COMMENT = 1000;
const MOST_OFFERED = 25;

const WHOSE = { exercise: { ...WHICH.exercise, required: true }, answer: ANSWER_OPTION } as const;

const IN_OTHER_HANDS = "Another marker has that answer in hand.";

const show = staffCommand("marks show", {
  description: "See one student's answer with its files, and mark it or mark it again",
  assistantsToo: true,
  options: {
    student: STUDENT_OPTION,
    ...WHICH,
    answer: ANSWER_OPTION,
    term: TERM_OPTION,
    ...ROUND_OPTIONS,
    ...DRAFT_OPTIONS,
    solution: hidden("flag", "Show the solution to the student's version"),
  },
  async run(context, running, args) {
    const course = await termIn(context, running, args.term);
    if ((args.student ?? args.answer) === undefined || !namesAny(args))
      throw new InputError(
        "Say whose answer with student: and exercise:, or send /marks next for the next that waits.",
      );
    const found = await assignmentsIn(context, course, args);
    if (found.length > 1) return whichOf(found, { student: args.student ?? "", ...termArgs(course) });
    const [{ number, exercise }] = found;
    const desk = await deskOf(context, course, { ...args, exercise: number, names: args.names ?? !args.answer });
    if (args.solution) return context.work("exerciseSolution", { exercise, student: desk.member.id });
    if (!(await inHand(context, desk))) {
      if (args.seen) return onwards(context, desk, IN_OTHER_HANDS);
      return { ...(await card(context, desk, { notes: [`${IN_OTHER_HANDS} You can only look.`] })), controls: [] };
    }
    if (!args.seen) return card(context, desk);
    const written = await context.store.handIns.read(course, number, desk.member.id);
    const change = written && changeSince(context, args.seen, written);
    const draft = assessmentIn(desk, await context.store.markings.scheme(course, desk.assignment), args);
    return card(context, desk, change ? { notes: [change] } : { draft });
  },
});

/** With too many parts for a button each, an exercise's button leads to its parts. */
function whichOf(found: readonly Assignment[], whose: Call["args"]): Reply {
  const keys = found.map(({ number }) => (found.length > MOST_OFFERED ? exerciseOf(number) : number));
  return {
    text: ["Which of their answers?"],
    controls: [...new Set(keys)].map((key) =>
      button(`Exercise ${showNumber(key)}`, "marks show", { ...whose, exercise: key }),
    ),
  };
}

const save = staffCommand("marks save", {
  description: "Store the mark of a written answer, and show the next",
  assistantsToo: true,
  hidden: true,
  options: { ...WHOSE, ...ROUND_OPTIONS, ...DRAFT_OPTIONS },
  async run(context, course, args) {
    const { store, user } = context;
    const desk = await deskOf(context, course, args);
    if (!(await isFree(context, desk))) return onwards(context, desk, `${IN_OTHER_HANDS} Your mark was not saved.`);
    const assessment = assessmentIn(desk, await store.markings.scheme(course, desk.assignment), args);
    const saved = await store.markings.save(desk, user, assessment, (written) =>
      changeSince(context, args.seen, written),
    );
    if (typeof saved === "string") {
      await inHand(context, desk);
      return card(context, desk, { notes: [`${saved} Your mark was not saved.`] });
    }
    const { before, scheme, isNew, wasAppealed } = saved;
    const given = `${whoseIs(desk)}: ${pointsAwarded(scheme, scheme.rubric, assessment)} of ${scheme.points}`;
    if (!before?.released) return onwards(context, desk, `${given}, held.`);
    if (!isNew && !wasAppealed) return onwards(context, desk, `${given}, as before.`);
    const what = isNew ? `has marked your answer again${wasAppealed ? ", on your appeal" : ""}` : STANDS;
    const told = await tell(context, desk, what, await assessmentLines(context, scheme.rubric, assessment));
    return onwards(context, desk, `${given}, which counts at once. ${told}`);
  },
});

const STANDS = "has looked at your appeal, and the mark stands";

const settle = staffCommand("marks settle", {
  description: "Decide an appeal, or change a mark that no rubric gives, and show the next answer",
  assistantsToo: true,
  hidden: true,
  options: {
    ...WHOSE,
    ...ROUND_OPTIONS,
    points: DRAFT_OPTIONS.points,
    accept: hidden("flag", "Count the late answer"),
    reason: hidden("text", "For the student"),
    seen: hidden("integer", "How many lines the log had when the marker saw it"),
  },
  async run(context, course, args) {
    const { store, user } = context;
    const desk = await deskOf(context, course, args);
    const { assignment, member } = desk;
    if (!(await isFree(context, desk))) return onwards(context, desk, `${IN_OTHER_HANDS} Nothing was changed.`);
    const { points, accept } = args;
    if (points === undefined && !accept) {
      const reason = readReason(args.reason);
      if (!(await store.appeals.dismiss(desk, user, reason)))
        return onwards(context, desk, "That appeal no longer waits.");
      const told = await tell(context, desk, STANDS, reason ? [`Reason: ${reason}`] : []);
      return onwards(context, desk, `${whoseIs(desk)}: the mark stands. ${told}`);
    }
    const log = await store.changes.list(course, { number: assignment.number, user_id: member.id });
    if (log.length !== args.seen)
      return onwards(context, desk, "That mark has been changed since, so it was left alone.");
    const { made, told } = await makeChanges(context, [desk], args.reason, (effort) =>
      points === undefined
        ? { kind: "accept", target: lateAnswer(desk, effort).attempt }
        : { kind: "set", points: readMark(assignment, points) },
    );
    const [{ before, after, change }] = made;
    const reply = await onwards(
      context,
      desk,
      `${whoseIs(desk)}: ${showMark(after)} (before: ${showMark(before)}). ${told}`,
    );
    return {
      ...reply,
      controls: [...(reply.controls ?? []), button("Undo that", "marks undo", { change: change.id })],
    };
  },
});

function inHand({ store, user }: Context, desk: Desk): Promise<boolean> {
  return store.queue.reserve(desk.course, user.id, whoseOf(desk), desk.at);
}

function isFree({ store, user }: Context, desk: Desk): Promise<boolean> {
  return store.queue.isFreeFor(desk.course, user.id, whoseOf(desk), desk.at);
}

function onwards(context: Context, { course, assignment, round }: Desk, note: string): Promise<Reply> {
  return nextCard(context, course, round, { notes: [note, ""], current: assignment.number });
}

/** What has happened to the answer since the marker's card was made, if anything has that they did not do themselves. */
function changeSince({ user }: Context, seen: string | undefined, written: Written): string | undefined {
  const { marking } = written;
  if (seen?.split(".")[0] !== seenIn(written).split(".")[0])
    return "The student has changed this answer since you saw it. Here it is now.";
  if (seen === seenIn(written) || !marking || marking.by.id === user.id) return undefined;
  return `${marking.by.name} has marked this answer since you saw it.`;
}

function assessmentIn({ assignment }: Desk, scheme: Scheme, args: ArgsOf<typeof DRAFT_OPTIONS>): Assessment {
  const draft = draftFrom(args, scheme.rubric.length);
  const comment = draft.comment.split(/[\r\n]+/).map((line) => oneLine(line, Number.POSITIVE_INFINITY));
  const tidy = { ...draft, comment: comment.filter((line) => line !== "").join("\n") };
  if (tidy.comment.length > LONGEST_COMMENT) {
    throw new InputError(`A comment may have ${LONGEST_COMMENT} characters. Shorten this one:`, tidy.comment);
  }
  return args.points === undefined ? tidy : comingTo(readMark(assignment, args.points), scheme, scheme.rubric, tidy);
}

async function tell(context: Context, desk: Desk, what: string, more: readonly string[]): Promise<string> {
  const { course, assignment, member } = desk;
  const score = showScore(await context.store.answers.effort(course, assignment.number, member.id));
  return tellStudent(context, member.id, {
    text: [
      { strong: titleOf(assignment) },
      `${oneLine(context.user.name)} ${what}.`,
      ...(score ? [score] : []),
      ...more,
    ],
    controls: linksTo(assignment),
  });
}

export const cardCommands = [show, save, settle];
