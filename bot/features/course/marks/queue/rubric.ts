/** Changing a rubric after marking has begun. */

import { unlessRefused } from "../../../../../exercises/core/refusals.js";
import { LONGEST_RUBRIC_LINE, MOST_RUBRIC_LINES, readLinePoints } from "../../../../../exercises/core/rubric.js";
import type { Assignment, Course } from "../../../../../exercises/course/course.js";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import { pointsAwarded, rubricTotal } from "../../../../../exercises/course/rubric.js";
import { isMarkedByPerson } from "../../../../../exercises/kinds/catalog.js";
import type { Scheme } from "../../../../../exercises/store/markings.js";
import { oneLine } from "../../../../../exercises/store/students.js";
import { InputError } from "../../../../../prover/base/errors.js";
import type { ArgsOf, Context } from "../../../../core/command.js";
import type { Control, Form, Reply } from "../../../../core/reply.js";
import { counted } from "../../../../core/text.js";
import { assignmentsIn, type Named, postedIn } from "../../access.js";
import { staffCommand } from "../../instructor/declare.js";
import { readPoints } from "../../instructor/options.js";
import { button, titleOf } from "../../words.js";
import { readable, signed } from "../../written.js";
import { namesAny, WHICH } from "../options.js";
import { News } from "./release.js";

const MOST_OFFERED = 20;
const MOST_WORTH = 1000;

const OPTIONS = {
  ...WHICH,
  line: { type: "integer", description: "The line to change, counted from 1; one more than the last adds a line" },
  points: { type: "text", description: "The line's points, such as 3, 1.5, or -1 for a deduction" },
  for: { type: "text", description: "The line's wording" },
  worth: { type: "text", description: "What the exercise is out of" },
} as const;

type Args = ArgsOf<typeof OPTIONS>;

export const rubric = staffCommand("marks rubric", {
  description: "See a written exercise's rubric, or change a line, and with it every mark that used the line",
  assistantsToo: true,
  options: OPTIONS,
  async run(context, course, args) {
    const isChange = (args.points ?? args.for ?? args.worth) !== undefined;
    const found = await writtenIn(context, course, args);
    if (found.length === 1 && !isChange) return shown(context, course, found[0]);
    if (found.length === 1 && namesAny(args)) return changed(context, course, found[0], args);
    const { exercise, part, sheet, ...given } = args;
    const kept = Object.fromEntries(
      Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
    );
    return {
      text: ["Which exercise's rubric?"],
      controls: found
        .slice(-MOST_OFFERED)
        .map((one) => button(titleOf(one), "marks rubric", { ...kept, exercise: one.number })),
    };
  },
});

async function writtenIn(context: Context, course: Course, named: Named): Promise<Assignment[]> {
  const all = await (namesAny(named) ? assignmentsIn(context, course, named) : postedIn(context, course));
  const written = all.filter(({ exercise }) => isMarkedByPerson(exercise));
  if (written.length > 0) return written;
  const lack = namesAny(named) ? "The prover marks that, so it has no rubric" : "No written exercise has been posted";
  throw new InputError(`${lack}. /marks set changes one student's mark.`);
}

function readWorth(text: string): number {
  const worth = unlessRefused(() => readPoints(text));
  if (worth !== undefined && worth <= MOST_WORTH) return worth;
  throw new InputError(`An exercise may be worth 0 to ${MOST_WORTH} points. Write it like worth:12`);
}

function revised(scheme: Scheme, { line, points, for: wording, worth: typed }: Args): Scheme {
  const worth = typed === undefined ? undefined : readWorth(typed);
  if (points === undefined && wording === undefined) return { ...scheme, points: worth ?? scheme.points };
  const { rubric: old } = scheme;
  const last = Math.min(old.length + 1, MOST_RUBRIC_LINES);
  if (line === undefined || line < 1 || line > last) {
    const more = last > old.length ? ` line:${last} adds one.` : ` A rubric may have no more.`;
    throw new InputError(`Say which line, counted from 1. The rubric has ${counted(old.length, "line")}.${more}`);
  }
  if (line > old.length && (points === undefined || wording === undefined))
    throw new InputError(`A new line needs both, as in line:${line} points:2 for:The base case`);
  if (wording && wording.length > LONGEST_RUBRIC_LINE)
    throw new InputError(`A line may have ${LONGEST_RUBRIC_LINE} characters. Shorten it.`);
  const next = {
    points: points === undefined ? old[line - 1].points : readLinePoints(points),
    for: wording === undefined ? old[line - 1].for : oneLine(wording, LONGEST_RUBRIC_LINE),
  };
  const lines = old.toSpliced(line - 1, 1, next);
  const total = rubricTotal(lines);
  // An exercise that was worth its rubric's sum goes on being so. A line that is added may be a way to part marks.
  const follows = line <= old.length && rubricTotal(old) === scheme.points && total > 0;
  return { ...scheme, rubric: lines, points: worth ?? (follows ? Math.min(total, MOST_WORTH) : scheme.points) };
}

async function changed(context: Context, course: Course, assignment: Assignment, args: Args): Promise<Reply> {
  const { before, after, markings } = await context.store.markings.rescore(course, assignment, (old) =>
    revised(old, args),
  );
  const moved = markings.filter(
    (one) => pointsAwarded(before, before.rubric, one) !== pointsAwarded(after, after.rubric, one),
  );
  const news = new News("The staff have changed the rubric for everyone.");
  const released = moved.filter((one) => one.released);
  await news.add(context, course, assignment, released);
  const told = released.length > 0 ? ` ${released.length} had been released. ${await news.send(context)}` : "";
  const place = (args.line ?? 0) - 1;
  const [was, is] = [before.rubric[place], after.rubric[place]];
  const [exercise, worth] = [assignment.number, before.points];
  // A line cannot be taken out, as marks refer to it by its place.
  const old = is && { line: place + 1, points: `${was?.points ?? 0}`, for: (was ?? is).for };
  const now = await shown(context, course, assignment);
  return {
    text: [
      ...(is
        ? [`Line ${place + 1} gives ${signed(is.points)} (before: ${was ? signed(was.points) : "no such line"}).`]
        : []),
      ...(after.points === worth ? [] : [`The exercise is now out of ${after.points} (before: ${worth}).`]),
      `${counted(moved.length, "mark")} changed.${told}`,
      "",
      ...now.text,
    ],
    controls: [
      button("Undo", "marks rubric", { exercise, ...old, worth: `${worth}` }, { replaces: true }),
      ...(is && after.points !== worth
        ? [button(`Keep it out of ${worth}`, "marks rubric", { exercise, worth: `${worth}` }, { replaces: true })]
        : []),
      ...(now.controls ?? []),
    ],
  };
}

async function shown(context: Context, course: Course, assignment: Assignment): Promise<Reply> {
  const { number } = assignment;
  const { rubric: lines, points } = await context.store.markings.scheme(course, assignment);
  const markings = await context.store.markings.list(course, number);
  const uses = (place: number): string => counted(markings.filter((one) => one.lines.includes(place)).length, "mark");
  const form = (label: string, place: number): Form => ({
    kind: "form",
    label,
    title: `Exercise ${showNumber(number)}, line ${place + 1}`,
    call: { command: "marks rubric", args: { exercise: number, line: place + 1 } },
    fields: [
      {
        option: "points",
        label: "Points, or below 0 for a deduction",
        value: lines[place] && `${lines[place].points}`,
      },
      { option: "for", label: "What for", value: lines[place]?.for },
    ],
    replaces: true,
  });
  const total = rubricTotal(lines);
  const controls: Control[] = [
    ...lines.map((_, place) => form(`Change line ${place + 1}`, place)),
    ...(lines.length < MOST_RUBRIC_LINES ? [form("Add a line", lines.length)] : []),
    button("Mark the next", "marks next", { exercise: number }),
  ];
  return {
    text: [
      { strong: `${titleOf(assignment)} · out of ${points}` },
      ...(await readable(context, lines)).map(
        (line, place) => `${place + 1}. ${line.for} (${signed(line.points)}), in ${uses(place)}`,
      ),
      ...(lines.length === 0 ? ["It has no rubric, so markers give points directly."] : []),
      ...(total > points ? [`The lines add up to ${total}, but no mark goes above ${points}.`] : []),
      ...(total > 0 && total < points ? [`The lines add up to ${total}, so they alone cannot give full marks.`] : []),
    ],
    controls,
  };
}
