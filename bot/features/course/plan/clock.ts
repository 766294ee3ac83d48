/** The dates and deadlines of a plan, read as they are in the course's commands. */

import { orRefusal, unlessRefused } from "../../../../exercises/core/refusals.js";
import { addDays, dateOf, dayAt, isFar, local, momentOf } from "../../../../exercises/course/calendar.js";
import type { Deadline, Settings } from "../../../../exercises/course/course.js";
import { plainTime } from "../../../../exercises/plan/export.js";
import type { Clock } from "../../../../exercises/plan/values.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { readDate, readMoment } from "../typed/dates.js";
import { readDeadline } from "../typed/deadlines.js";
import { lengthIn, tidy } from "../typed/times.js";

const LONGEST_TERM_DAYS = 300;

export type Now = Pick<Settings, "zone" | "time"> & { readonly at: number };

export function clockAt({ at, zone, time }: Now): Clock {
  const today = dayAt(at, zone);

  /** A moment is kept as the time since the entry's date, so that it moves with that date. */
  function deadline(text: string, date?: string): Deadline {
    const relative = orRefusal(() => readDeadline(text));
    const opensAt = date ? momentOf(date, time, zone) : at;
    const closesAt = unlessRefused(() => readMoment(text, zone, opensAt, opensAt));
    if (!(relative instanceof InputError)) {
      // An entry that is dated on a Friday, and due on "Friday 17:00", is due that same day.
      const isSameDay = date && relative.weekday && closesAt && closesAt > opensAt && dayAt(closesAt, zone) === date;
      return isSameDay ? { days: 0, minutes: 0, time: relative.time } : relative;
    }
    if (closesAt === undefined) throw relative;
    if (!date)
      throw new InputError(`${quoted(text)} needs a date for its entry. Give one, or the time allowed (7 days).`);
    if (closesAt <= opensAt)
      throw new InputError(`${quoted(text)} is not after the post of ${date}. Give a later one.`);
    const { days } = dateOf(dayAt(closesAt, zone)).diff(dateOf(date), "days");
    return readDeadline(`${days} days at ${plainTime(local(closesAt, zone).toFormat("HH:mm"))}`);
  }

  /** A date with no year is the coming one, unless it is far off and last year's fits better. */
  function date(text: string, fitsTerm: (day: string) => boolean): string {
    const coming = orRefusal(() => readDate(text, today));
    const past = unlessRefused(() => readDate(text, today, addDays(today, -LONGEST_TERM_DAYS)));
    if (typeof coming === "string")
      return past && past < coming && isFar(coming, today) && fitsTerm(past) ? past : coming;
    if (past === undefined) throw coming;
    return past;
  }

  return { today, date, deadline, minutes };
}

function minutes(text: string): number {
  const length = /^(?:none|no|0)$/.test(tidy(text)) ? { days: 0, minutes: 0 } : lengthIn(tidy(text));
  if (!length) throw new InputError(`${quoted(text)} is not a length of time. Write it like 10 minutes or 2 hours.`);
  return length.days * 24 * 60 + length.minutes;
}
