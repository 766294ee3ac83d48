/** Times of day and lengths of time, as people type them. */
import { InputError } from "../../../../prover/base/errors.js";
import { quoted } from "../../../core/text.js";

const LONGEST_TEXT = 1000;

/** Lower case, with a phone's look-alikes, quotation marks and invisible characters undone. */
export function tidy(text: string): string {
  if (text.length > LONGEST_TEXT) throw new InputError(`${quoted(text)} is too long. Send it in smaller parts.`);
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\p{Cf}`"'“”‘’]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .replace(/^[ ,;]+|[ ,;]+$/g, "");
}

const NAMED_TIMES = new Map([
  ["noon", "12:00"],
  ["midday", "12:00"],
  ["12 noon", "12:00"],
  ["midnight", "00:00"],
  ["12 midnight", "00:00"],
  ["24:00", "00:00"],
]);

/** Puts `end of day` and `5 in the afternoon` as a clock has them. */
export function withClock(tidied: string): string {
  const clock = String.raw`(?<![\d:.-])(\d\d?(?:[:.]\d\d)?)(?: oclock)?`;
  const half = (hour: string, part: string): string =>
    Number.parseInt(hour, 10) > 12
      ? hour
      : /^12/.test(hour) && part === "night"
        ? "midnight"
        : `${hour}${part === "morning" ? "am" : "pm"}`;
  return tidied
    .replace(
      /\b(?:the )?end of (?:the )?(?:(next|same) )?day\b|\beod\b/,
      (_, which) => `${which ? `${which} day ` : ""}23:59`,
    )
    .replace(new RegExp(`${clock} (?:in the (morning|afternoon|evening)|at (night))`), (_, hour, part, night) =>
      half(hour, part ?? night),
    )
    .replace(
      new RegExp(`\\b(to|this )?(morning|afternoon|evening|night),? (?:at )?${clock}(?: ?[ap]m)?$`),
      (whole, today, part, hour) =>
        /^[1-5](?!\d)/.test(hour) && part === "night" ? whole : `${today ? "today " : ""}at ${half(hour, part)}`,
    );
}

/** HH:MM, if the tidied text is a time of day. Seconds are dropped, since the whole minute of a deadline counts. */
export function timeIn(text: string): string | undefined {
  const bare = withClock(text).replace(/^(at|by|@) ?/, "");
  const [, hours, minutes = "00", half] =
    /^(\d\d?)(?:[:.h]?(\d\d)(?::[0-5]\d)?)? ?(?:([ap])\.? ?m?\.?|oclock|uhr|h|hrs)?$/.exec(bare) ?? [];
  const hour = Number(hours);
  if (!(hour < (half ? 13 : 24) && Number(minutes) < 60)) return NAMED_TIMES.get(bare);
  const onClock = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return `${String(onClock).padStart(2, "0")}:${minutes}`;
}

/** An hour below `earliest`, or 11:59, is as likely to be after noon, unless it is written as a 24-hour clock has it. */
function refuseHalfDay(text: string, time: string, earliest: number): void {
  const [hour, minutes] = time.split(":").map(Number);
  const isBare = /^(?:(?:at|by|@) ?)?[1-9]\d?(?:[:.]?\d\d(?::\d\d)?)?(?: ?oclock)?$/.test(text);
  if (!isBare || !((hour > 0 && hour < earliest) || (hour === 11 && minutes >= 55))) return;
  throw new InputError(
    `${quoted(text)} could be before noon or after. Write ${time.replace(/^0/, "")}am or ${hour + 12}${time.slice(2)}.`,
  );
}

export function readTime(text: string): string {
  const time = timeIn(tidy(text));
  if (time === undefined) throw new InputError(`${quoted(text)} is not a time of day. Write it like 09:00 or 2:30pm.`);
  refuseHalfDay(tidy(text), time, 6);
  return time;
}

/** As `timeIn`, for a time at which something closes. Throws if it could be morning or evening. */
export function closingTimeIn(text: string): string | undefined {
  const time = timeIn(text);
  if (time) refuseHalfDay(text, time, 8);
  return time;
}

/** Midnight on a day is its end. */
export function endsDay(clock: string): boolean {
  return /midnight|24:00/.test(clock);
}

export interface Length {
  /** Calendar days, so that a clock change keeps the time of day. */
  readonly days: number;
  readonly minutes: number;
}

const UNITS: Readonly<Record<string, Length>> = {
  w: { days: 7, minutes: 0 },
  d: { days: 1, minutes: 0 },
  h: { days: 0, minutes: 60 },
  m: { days: 0, minutes: 1 },
};

const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const AMOUNT = /(\d{1,5}(?:[.,]\d)?|\ban?\b) ?(weeks?|wks?|w|days?|d|hours?|hrs?|h|minutes?|mins?|m)(?![a-z])/g;

/** The length of time that the tidied text names, such as `2 days` or `1h 30m`, if it does. */
export function lengthIn(tidied: string): Length | undefined {
  const text = tidied
    .replace(/[a-z]+/g, (word) => String(NUMBERS.indexOf(word) + 1 || word))
    .replace(/\bhalf an?\b/, "0.5")
    .replace(/\banother(?= [a-z])/, "1")
    .replace(/\b(another|more|extra|additional)\b ?/g, "");
  const amounts = [...text.matchAll(AMOUNT)];
  const rest = text.replace(AMOUNT, "").replace(/\b(and|in|by|for|after|later|plus)\b|[+, ]/g, "");
  if (amounts.length === 0 || rest !== "") return undefined;
  let [days, minutes] = [0, 0];
  for (const [, amount, unit] of amounts) {
    const count = /\d/.test(amount) ? Number(amount.replace(",", ".")) : 1;
    days += count * UNITS[unit[0]].days;
    minutes += count * UNITS[unit[0]].minutes;
  }
  return { days: Math.floor(days), minutes: Math.round(minutes + (days % 1) * 24 * 60) };
}
