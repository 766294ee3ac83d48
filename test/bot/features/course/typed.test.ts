import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDate, readDateRanges, readMoment, readWeekdays } from "../../../../bot/features/course/typed/dates.js";
import { readDeadline } from "../../../../bot/features/course/typed/deadlines.js";
import { readTime } from "../../../../bot/features/course/typed/times.js";
import { readZone } from "../../../../bot/features/course/typed/zones.js";
import { showDay, showDeadline, showWeekdays } from "../../../../bot/features/course/words.js";
import { InputError } from "../../../../prover/base/errors.js";

/** A Monday. */
const TODAY = "2026-10-19";
const NOW = Date.parse("2026-10-19T10:00:00Z");

/** Each row is a meaning and its spellings; then come texts that are refused, with a part of the message. */
function reads(
  name: string,
  read: (text: string) => unknown,
  rows: [unknown, ...string[]][],
  refusals: Record<string, string>,
) {
  describe(name, () => {
    it.each(rows.flatMap(([meaning, ...texts]) => texts.map((text) => ({ text, meaning }))))(
      "$text",
      ({ text, meaning }) => {
        expect(read(text)).toEqual(meaning);
        expect(read(` “${text.toUpperCase().replaceAll(" ", "\u00a0")}”\u200b `)).toEqual(meaning);
      },
    );

    it.each(Object.entries(refusals))("refuses %s", (text, message) => {
      expect(() => read(text)).toThrow(message);
    });

    it("reads or refuses any mix of such words", () => {
      const words = [...rows.flatMap(([, ...texts]) => texts), ...Object.keys(refusals)].flatMap((text) =>
        text.split(/\b/),
      );
      const texts = fc.array(fc.constantFrom(...words, "constructor", "99999", "0"), { maxLength: 7 });
      const survives = (parts: string[]) => {
        try {
          return !/NaN|Invalid|null|undefined/.test(JSON.stringify(read(parts.join(""))));
        } catch (error) {
          return error instanceof InputError;
        }
      };
      fc.assert(fc.property(texts, survives), { seed: 1, numRuns: 300 });
    });
  });
}

reads(
  "times",
  readTime,
  [
    ["09:00", "9", "09:00", "9:00", "9am", "9 a.m.", "0900", "9h", "9.00", "09:00:00", "at 9 o'clock", "０９：００"],
    ["14:30", "14:30", "2:30pm", "2.30 PM", "14h30", "1430"],
    ["17:00", "17h", "5p", "5 in the afternoon"],
    ["05:00", "05:00", "5am"],
    ["00:00", "midnight", "12am", "24:00", "0:00"],
    ["12:00", "noon", "12pm"],
  ],
  {
    "25:00": "not a time",
    "9:60": "not a time",
    "13pm": "not a time",
    "9:5": "not a time",
    morning: "like 09:00",
    "5:00": "5:00am or 17:00",
  },
);

reads(
  "deadlines",
  readDeadline,
  [
    [{ days: 0, minutes: 1440 }, "24h", "24 hours"],
    [{ days: 0, minutes: 90 }, "90 min", "1h30m", "1.5 hours", "1 hour and 30 minutes"],
    [{ days: 7, minutes: 0 }, "a week", "7d", "1 week"],
    [{ days: 1, minutes: 0 }, "1 day", "next day"],
    [{ days: 0, minutes: 0, time: "23:59" }, "23:59", "11:59pm", "same day at 23:59", "end of day", "EOD"],
    [{ days: 1, minutes: 0, time: "23:59" }, "end of the next day", "next day EOD", "11:59pm the next day"],
    [{ days: 2, minutes: 0, time: "18:00" }, "2 days at 18:00", "2d 6pm", "2 days later, 18:00", "6pm in two days"],
    [{ days: 1, minutes: 0, time: "00:00" }, "midnight"],
  ],
  {
    "24": "not a deadline",
    "0h": "a minute to 60 days",
    "100 days": "a minute to 60 days",
    "-2h": "not a deadline",
    "11:59": "11:59am or 23:59",
    "2 days at 5": "before noon or after",
  },
);

reads(
  "zones",
  readZone,
  [
    ["Europe/Paris", "Europe/Paris", "paris", "CET", "CEST", "Europe / Paris", "Paris time"],
    ["America/New_York", "America/New York", "new york", "EST", "Eastern Standard Time"],
    ["America/Sao_Paulo", "São Paulo"],
    ["Asia/Kolkata", "Asia/Kolkata", "Kolkata"],
    ["UTC", "utc", "GMT", "UTC+0"],
    ["UTC+5:30", "UTC+5:30", "+0530"],
    ["UTC-3", "GMT−3"],
  ],
  { IST: "Asia/Kolkata, Europe/Dublin or", "Europe/Pariss": "Did you mean Europe/Paris?", "UTC+20": "no time zone" },
);

reads(
  "weekdays",
  readWeekdays,
  [
    [
      [1, 2, 3, 4, 5],
      "weekdays",
      "mon-fri",
      "Monday to Friday",
      "Mon – Fri",
      "daily except weekends",
      "Mo-Fr",
      "M-F",
      "MTWRF",
      "MTWTF",
      "MTuWThF",
    ],
    [
      [1, 3, 5],
      "mon wed fri",
      "Mon, Wed & Fri",
      "MWF",
      "on Mondays, Wednesdays and Fridays",
      "fri/mon/wed",
      "mon-wed-fri",
    ],
    [[2, 4], "tues, thurs", "Tu. Th.", "TTh", "TR", "T/Th", "TuTh", "T, R"],
    [[1, 2, 3, 4, 7], "sun-thu"],
    [[1, 2, 3, 4, 5, 6, 7], "every day"],
  ],
  {
    T: "not a day of the week",
    "t s": "not a day of the week",
    "1-5": "not a day of the week",
    "mon except mon": "/course pause",
  },
);

reads(
  "dates",
  (text) => readDate(text, TODAY),
  [
    [
      "2026-11-03",
      "2026-11-03",
      "2026/11/3",
      "3 Nov",
      "November 3rd, 2026",
      "3.11.2026",
      "3.11.",
      "Tue 3 Nov",
      "the 3rd of November",
    ],
    ["2026-12-24", "24/12", "12/24/26", "24-12-2026"],
    ["2027-01-04", "4 Jan"],
    ["2026-09-07", "7 Sept"],
    ["2026-10-20", "tomorrow", "Tuesday", "this Tuesday", "Tuesday the 20th", "20 Oct (Tue)"],
    ["2026-10-26", "next Monday", "Monday next week"],
  ],
  {
    "3/11": "3 November or March 11",
    "2026-02-30": "not a date",
    "Mon 3 Nov": "is a Tuesday",
    "next Friday": "2026-10-23 or 2026-10-30",
    "2026-11": "not a date",
  },
);

reads(
  "ranges of dates",
  (text) =>
    readDateRanges(text, TODAY)
      .map(({ from, to }) => `${from} ${to}`)
      .join(),
  [
    [
      "2026-12-21 2027-01-04",
      ...["21 Dec to 4 Jan", "Dec 21 – Jan 4", "2026-12-21..2027-01-04", "2026-12-21 - 2027-01-04", "21.12.-4.1."],
      ...["from Dec 21, 2026 until Jan 4, 2027", "21 Dec - 4 Jan 2027", "2026-12-21-2027-01-04"],
    ],
    [
      "2026-11-03 2026-11-05",
      "3-5 Nov",
      "Nov 3, 4, 5",
      "3, 4 and 5 November 2026",
      "Nov 3/4, 5",
      "Nov 3-5 (reading days, no class)",
      "Autumn break: Nov 3-5",
      "Nov 3-5 - autumn break",
      "Nov 3-5",
      "Nov 3-5, 2026",
      "3 Nov, 4 Nov and 5 Nov",
      "2026-11-03 2026-11-04 2026-11-05",
    ],
    ["2026-11-03 2026-11-03", "2026-11-03", "Tuesday, 3 November 2026", "3-Nov-2026"],
    ["2026-11-11 2026-11-11,2027-05-01 2027-05-01", "1 May; 11 Nov", "2027-05-01, 2026-11-11", "1 May\n11 Nov"],
    ["2026-11-23 2026-11-29", "week of Nov 25"],
    ["2026-12-24 2026-12-26", "24/12 to 26/12"],
    ["2027-11-26 2027-11-27", "Nov 26, 27, 2027"],
    ["2026-10-23 2026-10-26", "Friday to Monday"],
  ],
  {
    "2026-11-05 to 2026-11-03": "ends before",
    "5 Nov to 3 Nov": "ends before",
    "Nov 26 27": "two days, or a day and a year",
    "Nov 2, 3, 4 Dec": "not a date",
    "Nov 26 (and Friday)": "not a date",
    Christmas: "not a date",
    "3 Nov, soon": "not a date",
  },
);

reads(
  "new deadlines in Paris, where the clocks go back on 25 October",
  (text) => new Date(readMoment(text, "Europe/Paris", NOW, Date.parse("2026-10-24T07:00Z"))).toISOString().slice(0, 16),
  [
    ["2026-10-26T08:00", "2 days", "+2d", "two more days"],
    ["2026-10-26T07:00", "48 hours"],
    [
      "2026-10-23T15:00",
      "Friday 17:00",
      "fri at 5pm",
      "2026-10-23 17:00",
      "2026-10-23T17:00",
      "2026-10-23T15:00Z",
      "23 Oct, 5 pm",
      ...["5pm Friday", "5 pm on Friday", "Friday 17h", "Friday 17.00", "Friday 1700", "Friday afternoon at 5"],
      ...["Friday 17:00 CET", "Friday 11am New York time", "2026-10-23 17:00+02:00", "Fri, 23 Oct 2026 15:00:00 UTC"],
      ...["the 23rd @ 5p", "23.10. 17 Uhr", "<t:1792767600:F>", "<!date^1792767600^{date}|Friday>"],
    ],
    ["2026-10-23T22:00", "Friday", "2026-10-23", "friday midnight", "this Friday", "by Friday", "end of Friday"],
    ["2026-10-24T11:59", "Friday 23:59 AoE", "Friday EOD UTC-12"],
    ["2026-10-23T03:00", "Friday 05:00", "Friday 5am"],
    ["2026-10-19T16:00", "18:00"],
  ],
  {
    soon: "not a time",
    "friday 25:00": "not a time",
    "Friday at 5:00": "5:00am or 17:00",
    "Friday 5pm CST": "several time zones",
    "Friday 17:00 18:00": "not a time",
  },
);

it("reads what it prints", () => {
  for (const days of [
    [1, 2, 3, 4, 5],
    [2, 6],
    [1, 2, 3, 4, 5, 6, 7],
  ])
    expect(readWeekdays(showWeekdays(days))).toEqual(days);
  expect(readDate(showDay("2027-03-14"), TODAY)).toBe("2027-03-14");
  expect(showDeadline(readDeadline("1.5 days"))).toBe("1 day and 12 hours after the post");
});
