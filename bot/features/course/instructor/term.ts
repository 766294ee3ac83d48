/** /course term: the same course again, with a new class. */
import { addDays, dateOf, dayAt, weekOf } from "../../../../exercises/course/calendar.js";
import type { Assignment, Course, Extension, Settings } from "../../../../exercises/course/course.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { isOpen } from "../../../../exercises/course/scoring.js";
import { rewound } from "../../../../exercises/plan/edit.js";
import { exercisesIn, isShipped, type Plan, sizeOf } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import type { Context } from "../../../core/command.js";
import type { Line } from "../../../core/reply.js";
import { counted, listed, textFile } from "../../../core/text.js";
import { courseHere } from "../access.js";
import { situationOf } from "../plan/revise.js";
import { type Timetable, timetableOf } from "../timetable.js";
import { readDate } from "../typed/dates.js";
import { button, showDay, showKeys, showMoment, someOf } from "../words.js";
import { CONFIRM_OPTION, LONG_JOB, subcommand } from "./declare.js";
import { newSeed } from "./seed.js";
import { overview } from "./status.js";

/** A new term may have begun already, but not this long ago. */
const LONGEST_UNDER_WAY_DAYS = 60;
const FURTHEST_START_DAYS = 2 * 365;

const UNFINISHED = {
  unmarked: ["answer", "to mark"],
  held: ["mark", "to release"],
  appealed: ["appeal", "to decide"],
};

interface Dates extends Pick<Settings, "firstDay" | "lastDay"> {
  /** How many days later the plan's dates come. It is whole weeks, so each keeps its weekday. */
  readonly shift: number;
}

/** The plan's dates keep their week of term, and none comes before the start. */
function datesOf({ course, plan, set }: Timetable, today: string, start?: string, end?: string): Dates {
  const firstDay = start ? readDate(start, today) : today;
  if (firstDay < addDays(today, -LONGEST_UNDER_WAY_DAYS) || firstDay > addDays(today, FURTHEST_START_DAYS)) {
    throw new InputError(
      `${showDay(firstDay)} is ${firstDay < today ? "long past" : "years away"}, so no term was started. Give the new term's first day, or leave start out for today.`,
    );
  }
  const { firstDay: oldStart = set.at(0)?.day ?? today, lastDay: oldEnd } = course.settings;
  const daysBetween = (from: string, to: string): number => dateOf(to).diff(dateOf(from), "days").days;
  const [earliest = firstDay] = [...plan.posted, ...plan.waiting].flatMap(({ date }) => date ?? []).sort();
  const shift = Math.max(
    daysBetween(weekOf(oldStart), weekOf(firstDay)),
    7 * Math.ceil(daysBetween(earliest, firstDay) / 7),
  );
  const lastDay = end ? readDate(end, firstDay) : oldEnd && addDays(oldEnd, shift);
  if (lastDay && lastDay < firstDay) {
    throw new InputError(`The term would end (${lastDay}) before it starts (${firstDay}). Give both start and end.`);
  }
  if (lastDay && lastDay < today)
    throw new InputError(`That term would have ended on ${showDay(lastDay)}. Give a later start or end.`);
  return { firstDay, lastDay, shift };
}

/** The generated exercises are drawn again, since the channel holds the solutions of the old ones. */
async function planFor({ work }: Context, timetable: Timetable, seed: string, shift: number): Promise<Plan> {
  const skipped = exercisesIn(timetable.plan.posted).map(({ key }) => key);
  const plan = { ...rewound(timetable.plan, shift), skipped };
  return {
    ...(await work("planGenerateAgain", { ...situationOf(timetable), plan, seed, set: [] }, LONG_JOB)),
    skipped: [],
  };
}

async function endingExtensions({ store, at }: Context, { course, set }: Timetable): Promise<string[]> {
  const isCounted = ({ number }: Extension): boolean => set.some((one) => one.number === number && !one.voided);
  const running = (await store.assignments.extensions(course, at.getTime())).filter(isCounted);
  if (running.length === 0) return [];
  const students = await store.students.list(course);
  const whose = [...new Set(running.map(({ userId }) => userId))].map((id) => {
    const last = Math.max(...running.flatMap(({ userId, dueAt }) => (userId === id ? dueAt : [])));
    const name = students.find(({ userId }) => userId === id)?.name ?? id;
    return `${name} (until ${showMoment(last, course.settings, at.getTime())})`;
  });
  return [`Extensions that are still running end at once, and nobody is told: ${someOf(whose, 5)}.`];
}

async function unfinishedMarking({ store }: Context, course: Course): Promise<Line[]> {
  const waiting = await store.queue.waiting(course);
  const counts = Object.entries(UNFINISHED).flatMap(([state, [noun, what]]) => {
    const { length } = waiting.filter((one) => one.state === state);
    return length > 0 ? `${counted(length, noun)} ${what}` : [];
  });
  if (counts.length === 0) return [];
  return [
    [{ strong: `Finish the marking first: ${listed(counts)}.` }, " It cannot be done afterwards. Send /marks next."],
  ];
}

export const term = subcommand("term", {
  aliases: ["course new term", "course newterm", "course new-term", "course next term"],
  description: "Start a new term: keep the plan and settings, archive the marks (you are asked to confirm)",
  options: {
    start: { type: "text", description: "The new term's first day (today if left out)", rest: true },
    end: { type: "text", description: "Its last day with a post (after as many weeks as before if left out)" },
    confirm: CONFIRM_OPTION,
    course: { type: "text", description: "The course's id", hidden: true },
  },
  examples: ["/course term start:1 Feb"],
  async run(context, course, args) {
    const { store } = context;
    const at = context.at.getTime();
    if ((args.course ?? course.id) !== course.id) {
      throw new InputError(
        `That term has been archived already, and term ${course.term} is running. See /course status.`,
      );
    }
    const timetable = await timetableOf(store, course);
    const today = dayAt(at, course.settings.zone);
    const { shift, ...days } = datesOf(timetable, today, args.start, args.end);
    const archive = `/course export term:${course.term}`;
    if (args.confirm) {
      const holidays = course.settings.holidays.filter(({ to }) => to >= today);
      const next = {
        settings: { ...course.settings, ...days, holidays, paused: false },
        seed: newSeed(),
        createdAt: at,
      };
      if (!(await store.terms.start(course, next, await planFor(context, timetable, next.seed, shift), at))) {
        throw new InputError(
          "The course changed just now. See /course status, and send this again if the term is still the old one.",
        );
      }
      // Its exercises have just closed, and no tick comes to an archived term.
      await context.doDuties({ ...course, endedAt: at });
      const reply = await overview(context, await courseHere(context), `Term ${course.term + 1} is set up.`);
      const losesWork = timetable.plan.posted.some((entry) => entry.retired && !isShipped(entry));
      const files = losesWork
        ? [textFile("plan-before.yaml", await context.work("planExport", situationOf(timetable)))]
        : [];
      return { ...reply, text: [...reply.text, ["The old marks are under ", { code: archive }]], files };
    }
    const { set, plan } = timetable;
    const open = set.filter((assignment) => isOpen(assignment, at));
    const entryOf = ({ number }: Assignment): Plan["posted"][number] | undefined =>
      plan.posted.find(
        (entry) => entry.number <= exerciseOf(number) && exerciseOf(number) < entry.number + sizeOf([entry]),
      );
    const retired = set.filter((one) => entryOf(one)?.retired);
    const voided = set.filter((one) => one.voided && entryOf(one) && !retired.includes(one));
    const [opening] = await context.work("planCaptions", { entries: rewound(plan).waiting.slice(0, 1) });
    const isDated = [...timetable.plan.posted, ...timetable.plan.waiting].some(({ date }) => date);
    const span = [days.firstDay, days.lastDay].flatMap((day) => (day ? showDay(day) : [])).join(" until ");
    const confirmed = {
      start: days.firstDay ?? today,
      ...(days.lastDay && { end: days.lastDay }),
      confirm: true,
      course: course.id,
    };
    return {
      text: [
        { strong: `Start a new term, from ${span}?` },
        ...(await unfinishedMarking(context, course)),
        "The settings and the staff stay. The plan begins again, and the standings start empty.",
        ...(opening ? [`It opens with “${clip(opening.name, 100)}”.`] : []),
        ...(retired.length > 0 ? [`Left out, being from an earlier plan: exercise ${showKeys(retired, set)}.`] : []),
        ...(isDated && shift !== 0
          ? [`The plan's dates move ${shift < 0 ? "back " : ""}by ${counted(Math.abs(shift) / 7, "week")}.`]
          : []),
        ["This term's marks can no longer be changed, but stay under ", { code: archive }],
        ...(voided.length > 0
          ? [`Void this term, but set again unless you skip it: exercise ${showKeys(voided, set)}.`]
          : []),
        ...(open.length > 0 ? [`Still open, and closed at once: exercise ${showKeys(open, set)}.`] : []),
        ...(await endingExtensions(context, timetable)),
      ],
      controls: [button("Start the new term", "course term", confirmed, { replaces: true })],
    };
  },
});
