import { expect, it } from "vitest";
import {
  closingTime,
  merged,
  momentOf,
  postingDayFrom,
  reachedSlot,
  without,
} from "../../../exercises/course/calendar.js";
import { SETTINGS, type Settings } from "../../../exercises/course/course.js";

const at = (time: string) => Date.parse(`${time}Z`);
const settingsOf = (settings: Partial<Settings>) => SETTINGS.parse(settings);

it.each([
  ["Europe/Paris", "2026-03-28", "09:00", "2026-03-28T08:00"],
  ["Europe/Paris", "2026-03-29", "09:00", "2026-03-29T07:00"],
  ["Europe/Paris", "2026-03-29", "02:30", "2026-03-29T01:30"],
  ["Europe/Paris", "2026-10-25", "02:30", "2026-10-25T00:30"],
  ["America/New_York", "2026-11-01", "01:30", "2026-11-01T05:30"],
  ["America/Santiago", "2026-09-06", "00:00", "2026-09-06T04:00"],
  ["Australia/Lord_Howe", "2026-10-04", "02:15", "2026-10-03T15:45"],
  ["UTC+5:30", "2026-06-01", "09:00", "2026-06-01T03:30"],
])("in %s on %s, %s is %s UTC", (zone, day, time, expected) => {
  expect(momentOf(day, time, zone)).toBe(at(expected));
});

it.each([
  ["Europe/Paris", "02:30", "2026-03-27"],
  ["Europe/Paris", "02:30", "2026-10-23"],
  ["America/Nuuk", "23:30", "2026-03-26"],
  ["Pacific/Kiritimati", "23:59", "2026-01-10"],
])("in %s at %s, no day around %s goes without its post", (zone, time, from) => {
  const days = new Set<string>();
  for (let minutes = 0; minutes < 5 * 24 * 60; minutes += 30) {
    days.add(reachedSlot(settingsOf({ zone, time }), at(`${from}T00:10`) + minutes * 60_000)?.day ?? "");
  }
  const dates = [...days].filter(Boolean).map((day) => Number(day.slice(8)));
  expect(dates.length).toBeGreaterThanOrEqual(5);
  expect(dates).toEqual(dates.map((_, index) => dates[0] + index));
});

it("counts a deadline in days by the calendar, and one in hours by the stopwatch", () => {
  const closes = (deadline: Settings["deadline"], posted = "2026-10-24T07:00") =>
    closingTime(settingsOf({ zone: "Europe/Paris", deadline }), "2026-10-24", at(posted));
  expect(closes({ days: 1, minutes: 0 })).toBe(at("2026-10-25T08:00"));
  expect(closes({ days: 0, minutes: 1440 })).toBe(at("2026-10-25T07:00"));
  expect(closes({ days: 0, minutes: 0, time: "18:00" })).toBe(at("2026-10-24T16:00"));
  expect(closes({ days: 0, minutes: 0, time: "08:00" })).toBe(at("2026-10-25T07:00"));
  // Posted late: a little, and then so much that the usual deadline would be unfair.
  expect(closes({ days: 0, minutes: 240 }, "2026-10-24T08:00")).toBe(at("2026-10-24T11:00"));
  expect(closes({ days: 0, minutes: 240 }, "2026-10-24T12:00")).toBe(at("2026-10-24T16:00"));
});

it("finds the next post past weekends, holidays and the start of term, and none after its end", () => {
  const term = { days: [1, 2, 3, 4, 5], firstDay: "2026-09-05", holidays: [{ from: "2026-09-07", to: "2026-09-08" }] };
  expect(postingDayFrom(settingsOf(term), "2026-09-01")).toBe("2026-09-09");
  expect(postingDayFrom(settingsOf({ ...term, lastDay: "2026-09-08" }), "2026-09-01")).toBeUndefined();
});

it("joins and splits holidays", () => {
  const range = (from: number, to: number) => ({ from: `2026-12-${from}`, to: `2026-12-${to}` });
  expect(merged([range(20, 22), range(10, 15), range(11, 12), range(16, 17)])).toEqual([range(10, 17), range(20, 22)]);
  expect(without([range(10, 17), range(20, 22)], range(12, 13))).toEqual([range(10, 11), range(14, 17), range(20, 22)]);
  expect(without([range(10, 17), range(20, 22)], range(10, 20))).toEqual([range(21, 22)]);
});
