/** A moment, as people type it: a date, a time of day and a time zone in any order, or a length of time. */
import { DateTime } from "luxon";
import { addDays, dayAt, local, momentOf } from "../../../../exercises/course/calendar.js";
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";
import { dateIn } from "./days.js";
import { closingTimeIn, endsDay, lengthIn, tidy, withClock } from "./times.js";
import { zoneIn } from "./zones.js";

/** As Discord and Slack write a moment for each reader's own clock. */
const TIMESTAMP = /^<(?:t:(\d{9,10})(?::[a-z])?|!date\^(\d{9,10})\^[^>]*)>$/;
const CLOCKS = [
  /\d\d?(?:[:.]\d\d(?::[0-5]\d)?)? ?(?:[ap]\.?m\.?|[ap](?![a-z])|oclock|uhr)/,
  /\d\d?[:h]\d\d(?::[0-5]\d)?(?: ?h(?:rs)?)?|\d\d?h|\d{4} ?h(?:rs)?/,
  /(?<=(?:at|@) ?)\d\d?(?:\.?\d\d)?/,
  // Neither a date nor a year.
  /(?:1[3-9]|2[1-3]|20(?=\.))\.?(?:00|15|30|45|59)/,
  /(?:12 )?(?:noon|midday|midnight)/,
];
const CLOCK = new RegExp(`(?<=^|[ ,])(?:(?:at|by|@) ?)?(?:${CLOCKS.map(({ source }) => source).join("|")})(?=$|[ ,-])`);

/** A length of time after `base`, or a date or time or both. A date alone means the end of that day. */
export function readMoment(text: string, zone: string, at: number, base: number): number {
  const tidied = tidy(text).replace(/^(until|till|to) /, "");
  const length = lengthIn(tidied);
  if (length) return local(base, zone).plus(length).toMillis();
  const [stamp, discord, slack] = TIMESTAMP.exec(tidied) ?? [];
  if (stamp) return 1000 * Number(discord ?? slack);
  const exact = /^\d{4}-\d\d-\d\dt/.test(tidied) ? DateTime.fromISO(tidied.toUpperCase(), { zone }) : undefined;
  if (exact?.isValid) return exact.toMillis();
  const words = withClock(tidied)
    .replace(/(?<=:\d\d)\+/, " +")
    .split(" ");
  // The last few words may name a zone.
  for (let count = 0; count < Math.min(words.length, 5); count++) {
    const own = count === 0 ? zone : zoneIn(words.slice(-count).join(" "));
    const moment = own && momentIn(words.slice(0, words.length - count).join(" "), own, at);
    if (moment) return moment;
  }
  throw new InputError(
    `${quoted(text)} is not a time. Give the extra time (2 days), or the new deadline (Friday 17:00, ${dayAt(at, zone)} 17:00), as in /course extend student:… until:2 days`,
  );
}

function momentIn(text: string, zone: string, at: number): number | undefined {
  const today = dayAt(at, zone);
  const [clock] = CLOCK.exec(text) ?? [];
  const date = text
    .replace(CLOCK, " ")
    .replace(/^[ ,-]+|[ ,-]+$/g, "")
    .replace(/^(by|before|end of) /, "");
  const day = date === "" ? clock && today : dateIn(date, today);
  const time = day && (clock ? closingTimeIn(clock) : "00:00");
  return day && time ? momentOf(!clock || endsDay(clock) ? addDays(day, 1) : day, time, zone) : undefined;
}
