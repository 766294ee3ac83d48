import { dayAt, local, nextSlot } from "../../../../exercises/course/calendar.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { isOpen } from "../../../../exercises/course/scoring.js";
import type { Context } from "../../../core/command.js";
import type { Line, Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { button, showDay, showDeadline, showMoment, showPost, showRange, showWeekdays, someOf } from "../words.js";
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
  const posted = await store.assignments.list(course);
  const open = posted.filter((assignment) => isOpen(assignment, at)).map(({ number }) => String(number));
  const holidays = settings.holidays.filter(({ to }) => to >= dayAt(at, zone)).map(showRange);
  const term = [firstDay && `from ${showDay(firstDay)}`, lastDay && `until ${showDay(lastDay)}`].filter(Boolean);
  const stuck = (await store.posts.unsent(course)).filter(({ error }) => error !== null).slice(-2);
  const [students, { waiting }] = [await store.students.list(course), await store.queue.read(course)];
  const clocks = /^(UTC|Etc\/)/.test(zone) ? ", and which has no summer time" : "";
  const text: Line[] = [
    { strong: headline },
    `Posts: ${showWeekdays(days)} at ${time} in ${zone}, where it is now ${local(at, zone).toFormat("HH:mm")}${clocks}.`,
    `Deadline: ${showDeadline(deadline)}.`,
    ...(term.length > 0 ? [`Term: ${term.join(" ")}.`] : []),
    ...(holidays.length > 0 ? [`Holidays: ${someOf(holidays, 12)}.`] : []),
    ...(settings.threads ? ["Each exercise gets a thread."] : []),
    `Leaderboard: for ${leaderboard}.`,
    `${counted(students.length, "student")} · ${counted(posted.length, "exercise")} posted · ${waiting.length} in the queue`,
    ...(open.length > 0 ? [`Open now: exercise ${someOf(open, 10)}.`] : []),
    nextPost(course, at, posted),
    ...stuck.map((post) => `The bot could not post ${showPost(post)}, and keeps trying. ${post.error}`),
  ];
  return {
    text,
    controls: [button("Preview the next", "course preview"), ...(paused ? [button("Resume", "course resume")] : [])],
  };
}

export function nextPost(course: Course, at: number, posted: readonly Assignment[]): string {
  if (course.settings.paused) return "The course is paused: nothing new is posted until /course resume.";
  const next = nextSlot(course, at, posted);
  if (!next) return "No more posts are due. To go on, give /course setup a later end.";
  return `Next post: ${next.at <= at ? "in a moment" : showMoment(next.at, course.settings)}.`;
}
