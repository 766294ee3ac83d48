import { type Deadline, NEXT_POSTING_DAY } from "../../../exercises/course/course.js";
import { readDeadline, readTime, tidy } from "./typed/times.js";

/** What `readDeadline` takes, or the next posting day, with a time of day if one is given. */
export function readCourseDeadline(text: string): Deadline {
  const [match, time] = /^(?:on |at |until )?(?:the )?next post(?:ing)?(?: day)?(?:,? (.+))?$/.exec(tidy(text)) ?? [];
  if (!match) return readDeadline(text);
  return time ? { ...NEXT_POSTING_DAY, time: readTime(time) } : NEXT_POSTING_DAY;
}
