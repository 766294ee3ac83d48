/** How long each exercise stays open, as people type it. */
import { type Deadline, NEXT_POSTING_DAY } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { closingTimeIn, endsDay, lengthIn, readTime, tidy, withClock } from "./times.js";
import { weekdayIn } from "./weekdays.js";

const LONGEST_DEADLINE_DAYS = 60;

/** A length of time after the post, a time of day, whole days and a time of day, a weekday, or the next posting day. */
export function readDeadline(text: string): Deadline {
  const deadline = postingDayIn(tidy(text)) ?? onWeekday(tidy(text)) ?? deadlineIn(tidy(text));
  if (!deadline) {
    throw new InputError(
      `${quoted(text)} is not a deadline. Give the time allowed (12 hours, 2 days), a time of day (23:59), both (2 days at 18:00), or a weekday (Friday 23:59).`,
    );
  }
  const days = deadline.days + deadline.minutes / (24 * 60);
  if ((days === 0 && !deadline.time) || days > LONGEST_DEADLINE_DAYS) {
    throw new InputError(`An exercise can be open for a minute to ${LONGEST_DEADLINE_DAYS} days. Give a time between.`);
  }
  return deadline;
}

function deadlineIn(tidied: string): Deadline | undefined {
  const text = withClock(tidied)
    .replace(/\b(on )?(the )?(next|following) day\b|\btomorrow\b/, "1 day")
    .replace(/\b(on )?(the )?same day\b|\btoday\b|\btonight\b/, "0 days")
    .replace(/ after (the )?post(ing)?$/, "");
  // A bare number could be hours, days or an hour of the day.
  if (/^\d\d?$/.test(text)) return undefined;
  const length = lengthIn(text);
  if (length) return length;
  const [, before = "0 days", clock] = /^(?:(.*(?:days?|weeks?|\dd|\dw)(?: later)?),? )?(.*)$/.exec(text) ?? [];
  const [, first, after] = /^(.+?),? ((?:in )?\w+ (?:days?|weeks?)(?: later)?)$/.exec(text) ?? [];
  return daysAndTime(before, clock) ?? (after ? daysAndTime(after, first) : undefined);
}

function daysAndTime(days: string, clock: string): Deadline | undefined {
  const whole = lengthIn(days);
  const time = whole?.minutes === 0 ? closingTimeIn(clock) : undefined;
  return whole && time ? { days: whole.days + Number(endsDay(clock)), minutes: 0, time } : undefined;
}

function postingDayIn(tidied: string): Deadline | undefined {
  const [match, time] = /^(?:on |at |until )?(?:the )?next post(?:ing)?(?: day)?(?:,? (.+))?$/.exec(tidied) ?? [];
  if (!match) return undefined;
  return time ? { ...NEXT_POSTING_DAY, time: readTime(time) } : NEXT_POSTING_DAY;
}

/** Such as `Friday 23:59`, `5pm on Fridays` or `second Monday at noon`. A day alone means its end. */
function onWeekday(tidied: string): Deadline | undefined {
  const words = withClock(tidied).split(/[ ,]+|(?<=[a-z]{3})\.(?: |$)/);
  const place = words.findIndex((word) => word.length > 2 && weekdayIn(word));
  const weekday = place < 0 ? undefined : weekdayIn(words[place]);
  const rest = words.toSpliced(place, 1).join(" ");
  const clock = rest
    .replace(
      /\b(after (the )?post(ing)?|end of|each week|weekly|every|each|the|on|by|due|until|next|following|first|second|2nd)\b/g,
      "",
    )
    .replace(/ +/g, " ")
    .trim();
  const isEnd = clock === "" || /^(at )?(12 )?(midnight|24:00|night)$/.test(clock);
  const time = weekday && (isEnd ? "23:59" : closingTimeIn(clock));
  return time ? { days: /\b(second|2nd)\b/.test(rest) ? 8 : 1, minutes: 0, time, weekday } : undefined;
}
