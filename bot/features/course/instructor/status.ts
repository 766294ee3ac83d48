import { dayAt, local } from "../../../../exercises/course/calendar.js";
import type { Course, Deadline } from "../../../../exercises/course/course.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { isOpen } from "../../../../exercises/course/scoring.js";
import { type Plan, queueOf, sizeOf } from "../../../../exercises/plan/plan.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { nextPost, timetableOf } from "../timetable.js";
import { button, showDay, showDeadline, showKeys, showPost, showRange, showWeekdays, someOf } from "../words.js";
import { subcommand } from "./declare.js";

export const status = subcommand("status", {
  description: "Show the course's settings, what comes next, and any post that is stuck",
  options: {},
  examples: ["/course status"],
  run: (context, course) => overview(context, course, "This channel's course"),
});

/** The settings as the bot has understood them. Every change is answered with this, so that a misreading shows. */
export async function overview({ store, at: now }: Context, course: Course, headline: string): Promise<Reply> {
  const at = now.getTime();
  const { settings } = course;
  const { time, zone, days, deadline, firstDay, lastDay, leaderboard, paused } = settings;
  const timetable = await timetableOf(store, course);
  const { plan, set: posted } = timetable;
  const open = posted.filter((assignment) => isOpen(assignment, at));
  const count = new Set(posted.map(({ number }) => exerciseOf(number))).size;
  const holidays = settings.holidays.filter(({ to }) => to >= dayAt(at, zone)).map(showRange);
  const term = [firstDay && `from ${showDay(firstDay)}`, lastDay && `until ${showDay(lastDay)}`].filter(Boolean);
  const stuck = (await store.posts.unsent(course)).filter(({ error }) => error !== null).slice(-2);
  const students = await store.students.list(course);
  const clocks = /^(UTC|Etc\/)/.test(zone) ? ", and which has no summer time" : "";
  const text: Line[] = [
    { strong: headline },
    `Posts: ${showWeekdays(days)} at ${time} in ${zone}, where it is now ${local(at, zone).toFormat("HH:mm")}${clocks}.`,
    ...deadlineLines(plan, deadline),
    ...(term.length > 0 ? [`Term: ${term.join(" ")}.`] : []),
    ...(holidays.length > 0 ? [`Holidays: ${someOf(holidays, 12)}.`] : []),
    ...(settings.threads ? ["Each exercise gets a thread."] : []),
    `Leaderboard: for ${leaderboard}.`,
    `${counted(students.length, "student")} · ${counted(count, "exercise")} posted · ${sizeOf(queueOf(plan))} in the queue`,
    ...(open.length > 0 ? [`Open now: exercise ${showKeys(open, posted)}.`] : []),
    nextPost(timetable, at),
    ...stuck.map((post) => `The bot could not post ${showPost(post)}, and keeps trying. ${post.error}`),
  ];
  return {
    text,
    controls: [
      ...(plan.waiting.length > 0 || plan.afterwards === "generate"
        ? [button("Preview the next", "course preview")]
        : []),
      button("Show the plan", "plan show"),
      ...(paused ? [button("Resume", "course resume")] : []),
    ],
  };
}

/** The plan's deadlines come before the course's. */
function deadlineLines({ defaults, waiting }: Plan, usual: Deadline): string[] {
  const own = waiting.filter(({ deadline }) => deadline).length;
  return [
    `Deadline: ${showDeadline(defaults.deadline ?? usual)}${defaults.deadline ? ", as the plan says" : ""}.`,
    ...(own > 0 ? [`The plan gives ${own} of its ${waiting.length} coming entries a deadline of their own.`] : []),
  ];
}
