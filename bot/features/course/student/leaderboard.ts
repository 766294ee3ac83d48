import { addDays, dayAt, weekOf } from "../../../../exercises/course/calendar.js";
import type { Class } from "../../../../exercises/course/class.js";
import type { Assignment } from "../../../../exercises/course/course.js";
import { streak } from "../../../../exercises/course/scoring.js";
import { type Standing, standings } from "../../../../exercises/course/standings.js";
import { InputError } from "../../../../prover/base/errors.js";
import { command } from "../../../core/command.js";
import { PRIVATE_OPTION } from "../../../core/options.js";
import type { Line } from "../../../core/reply.js";
import { counted as count } from "../../../core/text.js";
import { courseHere, teaches } from "../access.js";
import { classOf } from "../class.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { button, showDay } from "../words.js";

/** With names cut to this length, a page fits one message on every platform. */
const PAGE = 20;
const NAME_LENGTH = 32;

export const leaderboard = command({
  name: "leaderboard",
  description: "Show the course's points and streaks, for the term or this week",
  options: {
    page: PAGE_OPTION,
    period: { type: "text", description: "The term (if left out) or this week", choices: ["term", "week"] },

    private: PRIVATE_OPTION,
  },
  examples: ["/leaderboard", "/leaderboard week"],
  visibility: "public",
  inCourse: true,
  async run(context, { period = "term", ...args }) {
    const course = await courseHere(context);
    const restricted = course.settings.leaderboard === "instructors";
    if (restricted && !teaches(context, course)) {
      throw new InputError(
        "In this course the leaderboard is for instructors only. /progress shows how you are doing.",
      );
    }
    const all = await classOf(context, course);
    const monday = weekOf(dayAt(all.at, course.settings.zone));
    const counted = all.counted.filter(({ day }) => period === "term" || (monday <= day && day < addDays(monday, 7)));
    const table = standings(all.students, counted);
    const page = pageOf(table, PAGE, args.page);
    const rows = page.items.map((standing) => row(standing, all, counted));
    // In public, this line would tell who a hidden student is.
    const own = args.private ? table.find(({ student }) => student.userId === context.user.id) : undefined;
    const [otherLabel, other] = period === "term" ? ["This week", "week"] : ["The term", "term"];
    const span = period === "term" ? "the term" : `the week from ${showDay(monday)}`;
    return {
      private: restricted,
      text: [
        { strong: `Leaderboard for ${span}` },
        ...(rows.length > 0 ? rows : ["Nobody has answered yet. /exercise shows what is open."]),
        ...(page.last > 1 ? ["", `Page ${page.number} of ${page.last} · ${count(table.length, "student")}`] : []),
        ...(own ? [`You are number ${own.rank}, with ${scoreOf(own, counted)}.`] : []),
      ],
      controls: [
        ...pageButtons(page, "leaderboard", { period, private: true }),
        button(otherLabel, "leaderboard", { period: other, private: true }, { replaces: true }),
      ].map((control) => ({ ...control, shared: true })),
    };
  },
});

function row(standing: Standing, all: Class, counted: readonly Assignment[]): Line {
  const { rank, student } = standing;
  const letters = [...student.name];
  const name = letters.length > NAME_LENGTH ? `${letters.slice(0, NAME_LENGTH - 1).join("")}…` : student.name;
  const run = streak(student, all.counted, all.at);
  // Not "1.", which chat apps take for a list and renumber.
  return `#${rank} ${student.hidden ? "(name hidden)" : name} · ${scoreOf(standing, counted)}${run > 1 ? ` · streak ${run}` : ""}`;
}

function scoreOf({ student, points }: Standing, counted: readonly Assignment[]): string {
  const waiting = counted.filter(({ number }) => student.waiting.includes(number)).length;
  const isUnmarked = waiting > 0 && counted.every(({ number }) => student.scores[number] === undefined);
  const score = [
    ...(isUnmarked ? [] : [count(points, "point")]),
    ...(waiting > 0 ? [`${waiting} waiting to be marked`] : []),
  ];
  return score.join(" · ");
}
