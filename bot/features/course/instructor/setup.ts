/** The commands that change a course's settings. */

import { isDirect } from "../../../../exercises/core/place.js";
import { orRefusal } from "../../../../exercises/core/refusals.js";
import { dayAt, merged, without } from "../../../../exercises/course/calendar.js";
import { type Course, SETTINGS, type Settings } from "../../../../exercises/course/course.js";
import { withoutDeadlines } from "../../../../exercises/plan/edit.js";
import { isShipped } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import { type ArgsOf, type Context, command, type Options } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { courseHere } from "../access.js";
import { revisePlan } from "../plan/revise.js";
import { timetableOf } from "../timetable.js";
import { readDate, readDateRanges, readWeekdays } from "../typed/dates.js";
import { readDeadline } from "../typed/deadlines.js";
import { readTime, tidy } from "../typed/times.js";
import { readZone, splitTimeAndZone } from "../typed/zones.js";
import { button, showRange, someOf } from "../words.js";
import { CONFIRM_OPTION, subcommand } from "./declare.js";
import { newSeed } from "./seed.js";
import { overview } from "./status.js";

const SETUP = {
  time: { type: "text", description: "The local time of the daily post, such as 09:00", rest: true },
  timezone: { type: "text", description: "The time zone or its city, such as Europe/Paris or New York" },
  days: { type: "text", description: "The days to post on, such as mon-fri, mon wed fri, or daily" },
  deadline: {
    type: "text",
    description: "The time allowed (2 days), a time (23:59), both, a weekday (Friday 18:00), or next posting day",
  },
  start: { type: "text", description: "The first day of term, such as 2027-01-11 (none removes it)" },
  end: { type: "text", description: "The last day with a post (none removes it)" },
  threads: { type: "flag", description: "Open a thread under each exercise (Discord)" },
} as const satisfies Options;

const EXAMPLE = "/course setup time:09:00 timezone:Europe/Paris days:mon-fri";

const ASK_FOR_SETTINGS: Reply = {
  text: [
    "A course needs its time zone. Use the form, or send a command like this in the course's channel:",
    { code: EXAMPLE },
  ],
  controls: [
    {
      kind: "form",
      label: "Set up the course",
      title: "Set up the course",
      call: { command: "course setup", args: {} },
      fields: [
        { option: "time", label: "Time of the daily post", placeholder: "09:00" },
        { option: "timezone", label: "Time zone or city", placeholder: "Europe/Paris" },
        { option: "days", label: "Days", placeholder: "daily", optional: true },
        { option: "deadline", label: "Time allowed", placeholder: "next posting day", optional: true },
        { option: "end", label: "Last day of term", optional: true },
      ],
    },
  ],
};

const setup = command({
  name: "course setup",
  aliases: ["course set up"],
  description: "Start a course in this channel, or change its time, zone, days, deadline or term",
  options: SETUP,
  examples: [EXAMPLE],
  visibility: "private",
  instructorsOnly: true,
  async run(context, given) {
    const { store, place, user, at } = context;
    const args = given.time && !given.timezone ? { ...given, ...splitTimeAndZone(given.time) } : given;
    if (isDirect(place)) {
      throw new InputError("A course lives in a channel. Send this in the channel where the exercises should appear.");
    }
    const existing = await store.courses.at(place);
    if (!existing && args.timezone === undefined) return ASK_FOR_SETTINGS;
    const { refusal, notes } = await context.checkChannel();
    if (!existing) {
      if (refusal) throw new InputError(`The course is not set up. ${refusal}`);
      const settings = { ...changed(SETTINGS.parse({}), args, at), instructors: [user.id] };
      await store.courses.create({ place, settings, seed: newSeed(), createdAt: at.getTime() });
    }
    const isNew = !existing?.settings.instructors.length;
    const isChange = isNew || Object.values(args).some((value) => value !== undefined);
    const before = existing ?? (await courseHere(context));
    const headline = isNew
      ? "The course is set up."
      : isChange
        ? "The settings are now as follows."
        : "Nothing changed.";
    const course = isChange ? await setUp(context, before, args, isNew) : before;
    const reply = await withOverride(context, course, await overview(context, course, headline), args.deadline);
    const test = place.platform === "rehearsal" ? [] : [button("Test the channel", "course test")];
    return {
      ...reply,
      text: [...reply.text, ...(refusal ? [refusal] : []), ...notes],
      controls: [...(reply.controls ?? []), ...test],
    };
  },
});

async function setUp(context: Context, before: Course, args: ArgsOf<typeof SETUP>, isNew: boolean): Promise<Course> {
  const { store, user, at } = context;
  const course = await store.courses.change(before, (settings) => ({
    ...changed(settings, args, at),
    ...(isNew && { instructors: [user.id] }),
  }));
  if (isNew && course.place.platform === "rehearsal") await restartIfUnused(context, course);
  // The lecturer may be about to import a plan, so an hour that has passed already brings no first exercise.
  return store.courses.startAt(course, at.getTime());
}

/** Adds to the reply about a new deadline that the plan overrides it, if it does, and a button to end that. */
async function withOverride({ store }: Context, course: Course, reply: Reply, deadline?: string): Promise<Reply> {
  const { defaults, waiting } = await store.plans.read(course);
  if (deadline === undefined || !(defaults.deadline || waiting.some((entry) => entry.deadline))) return reply;
  const isUnused = defaults.deadline || waiting.every((entry) => entry.deadline);
  const headline = isUnused
    ? "That deadline is not in use yet, because the plan sets its own."
    : "That deadline holds from the next exercise on, except where the plan sets its own.";
  const everywhere = button(
    "Use it for the whole plan",
    "course deadline",
    { deadline, everywhere: true },
    { replaces: true },
  );
  return {
    ...reply,
    text: [{ strong: headline }, ...reply.text.slice(1)],
    controls: [everywhere, ...(reply.controls ?? [])],
  };
}

/** Words that name no option end up in some setting, so a fault in one comes with the form of the whole command. */
function changed(settings: Settings, args: ArgsOf<typeof SETUP>, at: Date): Settings {
  const result = orRefusal(() => settingsFrom(settings, args, at));
  if (!(result instanceof InputError)) return result;
  throw new InputError(`${result.message} Name each setting, and send it in the course's own channel:`, EXAMPLE);
}

function settingsFrom(settings: Settings, args: ArgsOf<typeof SETUP>, at: Date): Settings {
  const zone = args.timezone === undefined ? settings.zone : readZone(args.timezone);
  const date = (text: string | undefined, old: string | undefined): string | undefined => {
    if (text === undefined) return old;
    return tidy(text) === "none" ? undefined : readDate(text, dayAt(at.getTime(), zone));
  };
  const [firstDay, lastDay] = [date(args.start, settings.firstDay), date(args.end, settings.lastDay)];
  if (firstDay && lastDay && lastDay < firstDay) {
    throw new InputError(`The term would end (${lastDay}) before it starts (${firstDay}). Give both start and end.`);
  }
  return {
    ...settings,
    ...{ zone, firstDay, lastDay },
    ...(args.time && { time: readTime(args.time) }),
    ...(args.days && { days: readWeekdays(args.days) }),
    ...(args.deadline && { deadline: readDeadline(args.deadline) }),
    threads: args.threads ?? settings.threads,
  };
}

/** A rehearsal opens with an exercise before anyone can set it up. That one would not follow the new settings. */
async function restartIfUnused({ store }: Context, course: Course): Promise<void> {
  const { plan, set } = await timetableOf(store, course);
  const isUnused =
    set.length > 0 &&
    plan.posted.length === set.length &&
    plan.posted.every(isShipped) &&
    (await store.students.list(course)).length === 0;
  if (isUnused) await store.assignments.clear(course);
}

async function change(context: Context, course: Course, headline: string, settings: Partial<Settings>): Promise<Reply> {
  return overview(context, await context.store.courses.change(course, () => settings), headline);
}

const days = subcommand("days", {
  description: "Choose the days of the week that get an exercise",
  options: { days: { ...SETUP.days, required: true, rest: true } },
  examples: ["/course days mon wed fri"],
  async run(context, course, args) {
    const chosen = readWeekdays(args.days);
    const started = await context.store.courses.startAt(course, context.at.getTime());
    return change(context, started, "The days have been changed.", { days: chosen });
  },
});

const deadline = subcommand("deadline", {
  description: "Choose how long each exercise stays open",
  options: {
    deadline: { ...SETUP.deadline, required: true, rest: true },
    everywhere: { type: "flag", description: "Also take the plan's own deadlines out", hidden: true },
  },
  examples: ["/course deadline 2 days at 18:00"],
  async run(context, before, args) {
    const chosen = readDeadline(args.deadline);
    const course = await context.store.courses.change(before, () => ({ deadline: chosen }));
    const headline = "The deadline has been changed, from the next exercise on.";
    if (!args.everywhere)
      return withOverride(context, course, await overview(context, course, headline), args.deadline);
    const revised = await revisePlan(context, course, ({ plan }) => ({ plan: withoutDeadlines(plan) }));
    const reply = await overview(context, revised.course, `${headline} The plan no longer sets its own.`);
    return { ...reply, controls: [...(reply.controls ?? []), ...revised.undo] };
  },
});

const holidays = subcommand("holidays", {
  aliases: ["course holiday"],
  description: "Add or remove days with no post",
  options: {
    dates: {
      type: "text",
      description: "Dates and ranges, such as 1 May, 21 Dec to 4 Jan",
      required: true,
      rest: true,
    },
    remove: { type: "flag", description: "Post on these days after all" },
  },
  examples: ["/course holidays 21 Dec to 4 Jan"],
  async run(context, course, { dates, remove }) {
    const ranges = readDateRanges(dates.replace(/^add\s+/i, ""), dayAt(context.at.getTime(), course.settings.zone));
    if (ranges.length === 0) throw new InputError("That names no date. Write them like 1 May, 21 Dec to 4 Jan.");
    const revised = await context.store.courses.change(course, (settings) => ({
      holidays: remove ? ranges.reduce(without, settings.holidays) : merged([...settings.holidays, ...ranges]),
    }));
    return overview(
      context,
      revised,
      `${remove ? "No longer a holiday" : "No posts"}: ${someOf(ranges.map(showRange), 6)}.`,
    );
  },
});

const pause = subcommand("pause", {
  description: "Stop the daily posts; open exercises run to their deadlines",
  options: {},
  run: (context, course) => change(context, course, "The course is paused.", { paused: true }),
});

const resume = subcommand("resume", {
  description: "Start the daily posts again",
  options: {},
  run: (context, course) => change(context, course, "The course is running.", { paused: false }),
});

const leaderboard = subcommand("leaderboard", {
  description: "Choose who may see the leaderboard",
  options: {
    audience: { type: "text", description: "Who may see it", choices: ["everyone", "instructors"], required: true },
  },
  examples: ["/course leaderboard everyone"],
  run: (context, course, args) =>
    change(context, course, `The leaderboard is for ${args.audience}.`, { leaderboard: args.audience }),
});

const remove = subcommand("delete", {
  description: "Delete this channel's course with all its scores (you are asked to confirm)",
  options: { confirm: CONFIRM_OPTION, course: { type: "text", description: "The course's id", hidden: true } },
  async run({ store }, course, args) {
    // The id keeps an old button from deleting next term's course.
    if (args.confirm && (args.course ?? course.id) === course.id) {
      await store.courses.delete(course);
      return { text: ["The course has been deleted. /course setup starts a new one."] };
    }
    return {
      text: [
        { strong: "Delete this course?" },
        "Its settings, plan, answers and scores will be gone for good, with those of earlier terms. To keep the plan for another class, use /course term.",
      ],
      controls: [
        button("Export the gradebook", "course export", {}, { primary: true }),
        button("Delete the course", "course delete", { confirm: true, course: course.id }, { replaces: true }),
      ],
    };
  },
});

export const settingCommands = [setup, days, deadline, holidays, pause, resume, leaderboard, remove];
