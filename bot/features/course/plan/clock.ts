/** The dates and deadlines of a plan, read as they are in the course's commands. */

import { orRefusal, unlessRefused } from "../../../../exercises/core/refusals.js";
import { dateOf, dayAt, local, momentOf } from "../../../../exercises/course/calendar.js";
import type { Deadline, Settings } from "../../../../exercises/course/course.js";
import { plainTime } from "../../../../exercises/plan/export.js";
import type { Clock } from "../../../../exercises/plan/read.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { readCourseDeadline } from "../deadline.js";
import { readDate, readMoment } from "../typed/dates.js";

export type Now = Pick<Settings, "zone" | "time"> & { readonly at: number };

export function clockAt({ at, zone, time }: Now): Clock {
  const today = dayAt(at, zone);

  /** A moment is kept as the time since the entry's date, so that it moves with that date. */
  function deadline(text: string, date?: string): Deadline {
    const relative = orRefusal(() => readCourseDeadline(text));
    if (!(relative instanceof InputError)) return relative;
    const opensAt = date ? momentOf(date, time, zone) : at;
    const closesAt = unlessRefused(() => readMoment(text, zone, opensAt, opensAt));
    if (closesAt === undefined) throw relative;
    if (!date)
      throw new InputError(`${quoted(text)} needs a date for its entry. Give one, or the time allowed (7 days).`);
    if (closesAt <= opensAt)
      throw new InputError(`${quoted(text)} is not after the post of ${date}. Give a later one.`);
    const { days } = dateOf(dayAt(closesAt, zone)).diff(dateOf(date), "days");
    return readCourseDeadline(`${days} days at ${plainTime(local(closesAt, zone).toFormat("HH:mm"))}`);
  }

  return { today, date: (text) => readDate(text, today), deadline };
}
