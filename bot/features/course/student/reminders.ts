/** A direct message before a deadline, for the students who ask for one. */

import type { Student } from "../../../../exercises/course/class.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { showNumber } from "../../../../exercises/course/numbers.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Duty } from "../../../core/port.js";
import type { Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import type { Notice } from "../../../core/user.js";
import { button, showMoment, titleOf } from "../words.js";
import { isLeft } from "./sheet.js";

const MINUTE_MS = 60_000;
const USUAL_MINUTES = 180;
const [FEWEST_MINUTES, MOST_MINUTES] = [10, 7 * 1440];
const MINUTES_IN = { d: 1440, h: 60, m: 1 };
const MOST_NAMED = 20;

/** The minutes before a deadline, or null for no reminder. */
export function readReminder(text: string): number | null {
  if (/^(on|yes|true|me)$/i.test(text)) return USUAL_MINUTES;
  if (/^(off|no|none|never|false|0)$/i.test(text)) return null;
  const [, amount, unit = "h"] =
    /^(\d+(?:[.,]\d+)?)\s*(d|days?|h|hrs?|hours?|m|mins?|minutes?)?(?:\s+before)?$/i.exec(text) ?? [];
  const minutes = Math.round(Number(amount?.replace(",", ".")) * MINUTES_IN[unit[0].toLowerCase() as "d" | "h" | "m"]);
  if (minutes >= FEWEST_MINUTES && minutes <= MOST_MINUTES) return minutes;
  throw new InputError("Write remind:on, remind:off, or a time from 10 minutes to 7 days, such as remind:6 hours.");
}

export function showLength(minutes: number): string {
  if (minutes % 1440 === 0) return counted(minutes / 1440, "day");
  return minutes % 60 === 0 ? counted(minutes / 60, "hour") : counted(minutes, "minute");
}

export const reminders: Duty = {
  name: "reminders",
  async inCourse(core, course, now) {
    const { store } = core;
    const at = now.getTime();
    const students = await store.students.wantingReminders(course);
    if (students.length === 0) return;
    const common = await store.assignments.list(course, { openAt: at });
    const extended = new Set((await store.assignments.extensions(course, at)).map(({ userId }) => userId));
    const unposted = (await store.posts.unsent(course)).filter(({ kind }) => kind === "exercise");
    const notices: Notice[] = [];
    const settled: [key: string, dueAt: Date][] = [];
    for (const student of students) {
      const { userId } = student;
      const open = extended.has(userId) ? await store.assignments.list(course, { userId, openAt: at }) : common;
      const near = open.filter((assignment) => remindAt(student, assignment) <= at && at < assignment.dueAt);
      for (const dueAt of new Set(near.map((assignment) => assignment.dueAt))) {
        const due = open.filter((assignment) => assignment.dueAt === dueAt);
        const key = `reminder ${course.id} ${dueAt} ${userId}`;
        const isUnseen = due.some(({ number }) => unposted.some((post) => post.number === number));
        if (isUnseen || (await store.claims.has(key))) continue;
        const numbers = due.map(({ number }) => number);
        const efforts = await store.answers.efforts(course, numbers, userId);
        const left = due.filter((assignment, index) => isLeft({ assignment, effort: efforts[index], open: true }));
        if (left.length > 0) notices.push({ userId, key, reply: reminder(course, left.slice(0, MOST_NAMED)) });
        settled.push([key, new Date(dueAt)]);
      }
    }
    // The queue drops a second notice with the same key. The claim spares the next tick from looking again.
    if (notices.length > 0) await core.notify(course.place, notices);
    for (const [key, dueAt] of settled) await store.claims.claim(key, dueAt);
  },
};

/** Not before half of the time is gone, or a long notice would arrive with the exercise itself. */
function remindAt({ remind = 0 }: Student, { opensAt, dueAt }: Assignment): number {
  return Math.max(dueAt - remind * MINUTE_MS, (opensAt + dueAt) / 2);
}

function reminder({ settings }: Course, waiting: readonly Assignment[]): Reply {
  return {
    text: [
      { strong: `Due on ${showMoment(waiting[0].dueAt, settings)}` },
      ...waiting.map((assignment) => `${titleOf(assignment)} is still to be solved.`),
    ],
    controls: [
      ...waiting.map(({ number }) =>
        button(`Exercise ${showNumber(number)}`, "exercise", { exercise: number }, { primary: true }),
      ),
      button("Stop reminders", "progress", { remind: "off" }),
    ],
  };
}
