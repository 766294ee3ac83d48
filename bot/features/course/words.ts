/** How a course's times and exercises are put into words. */

import type { Exercise } from "../../../exercises/core/exercise.js";
import { dateOf, dayAt, isFar, local, WEEKDAYS } from "../../../exercises/course/calendar.js";

import type { Assignment, DayRange, Deadline, Settings, Stakes } from "../../../exercises/course/course.js";
import { exerciseOf, showNumber } from "../../../exercises/course/numbers.js";
import { hintCount, isMarkedByPerson, kindOf } from "../../../exercises/kinds/catalog.js";
import type { Post } from "../../../exercises/store/posts.js";
import type { Button, Call } from "../../core/reply.js";
import { counted, listed } from "../../core/text.js";

/** With `now`, a moment that is over six months from it shows its year. */
export function showMoment(at: number, { zone }: Settings, now = at): string {
  const year = at !== now && isFar(dayAt(at, zone), dayAt(now, zone)) ? " yyyy" : "";
  const city = zone.includes("/") ? `${zone.split("/").at(-1)?.replaceAll("_", " ")} time` : zone;
  return `${local(at, zone).toFormat(`ccc d LLL${year}, HH:mm`)} (${city})`;
}

export function showDay(day: string): string {
  return dateOf(day).toFormat("ccc d LLL yyyy");
}

export function showRange({ from, to }: DayRange): string {
  return from === to ? showDay(from) : `${showDay(from)} to ${showDay(to)}`;
}

export function showWeekdays(days: readonly number[]): string {
  if (days.length === 7) return "every day";
  return days.join() === "1,2,3,4,5" ? "Monday to Friday" : `on ${listed(days.map((day) => WEEKDAYS[day - 1]))}`;
}

export function showDeadline({ days, minutes, time, postingDay, weekday }: Deadline): string {
  if (weekday) return `at ${time} on the ${days > 7 ? "second " : ""}${WEEKDAYS[weekday - 1]} after the post`;
  if (postingDay) return `on the next posting day, at ${time ?? "the time of the post"}`;
  const amounts = { day: days, hour: Math.floor(minutes / 60), minute: minutes % 60 };
  const length = listed(Object.entries(amounts).flatMap(([unit, count]) => (count ? [counted(count, unit)] : [])));
  if (time === undefined) return `${length} after the post`;
  return days === 0 ? `at the next ${time} after the post` : `at ${time}, ${length} after the post`;
}

export function titleOf({ number, exercise }: Assignment): string {
  return `Exercise ${showNumber(number)} · ${kindOf(exercise).title}`;
}

/** Such as "3a and 4". With `all`, an exercise whose parts are all there is named once, without them. */
export function showKeys(assignments: readonly Pick<Assignment, "number">[], all?: readonly Assignment[]): string {
  const isChosen = ({ number }: Assignment): boolean => assignments.some((one) => one.number === number);
  const names = assignments.map(({ number }) => {
    const isWhole = all?.every((other) => exerciseOf(other.number) !== exerciseOf(number) || isChosen(other));
    return showNumber(isWhole ? exerciseOf(number) : number);
  });
  return someOf([...new Set(names)], 12);
}

/** The subject of a sentence, such as "Exercises 3 and 4b". */
export function subjectOf(
  assignments: readonly Assignment[],
  all?: readonly Assignment[],
): { name: string; isPlural: boolean } {
  const keys = showKeys(assignments, all);
  const isPlural = keys.includes(" ");
  return { name: `${isPlural ? "Exercises" : "Exercise"} ${keys}`, isPlural };
}

/** What becomes of an answer after the deadline, if it can still count. */
export function showLateness({ graceMs, late }: Pick<Assignment, "graceMs" | "late">): string[] {
  const cost = late?.percent ? `, less ${late.percent}% for each day begun` : " in full";
  return [
    ...(graceMs ? [`An answer up to ${counted(graceMs / 60_000, "minute")} late is on time.`] : []),
    ...(late?.days ? [`Late answers count for ${counted(late.days, "day")}${cost}.`] : []),
  ];
}

export function showStakes({ points, attempts, hintCost }: Stakes, exercise: Exercise): string {
  return [
    counted(points, "point"),
    ...(isMarkedByPerson(exercise) ? [] : [counted(attempts, "attempt")]),
    ...(hintCount(exercise) > 0 ? [hintCost ? `${hintCost} for a hint` : "free hints"] : []),
  ].join(" · ");
}

export function showPost({ kind, number }: Post): string {
  return kind === "exercise" ? `exercise ${showNumber(number)}` : `the ${kind} of exercise ${showNumber(number)}`;
}

/** The first few, and how many more there are. */
export function someOf(items: readonly string[], most: number): string {
  return listed(items, "and", most + 1);
}

export function button(label: string, command: string, args: Call["args"] = {}, more: Partial<Button> = {}): Button {
  return { kind: "button", label, call: { command, args }, ...more };
}
