import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { serveCourse } from "../../../../bot/features/course/schedule/scheduler.js";
import type { Exercise, Grade } from "../../../../exercises/core/exercise.js";
import { openStore } from "../../../../exercises/store/store.js";
import { requestOf, testBot } from "../../../support/bot.js";
import { scratchSqlite } from "../../../support/database.js";
import { CHANNEL, quickPool, silent } from "./classroom.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const FIRST_MONDAY = Date.parse("2026-09-07T00:00Z");
const STUDENTS = Array.from({ length: 200 }, (_, index) => `${1000 + index}`);
/** Wrong for most exercises, and unreadable for some. */
const GUESSES = ["IK", "none", "a R b", "a <= b; p: b", "p", "<>p", "->R", "p & ("];

/** Days of the term, from 0. On day 48 the clocks of Paris go back. */
const [CLOCK_CHANGE, HOLIDAYS, OUTAGE, VOID] = [48, [51, 52], [23, 24], 16];
const nineInParis = (day: number) => FIRST_MONDAY + day * DAY + (day < CLOCK_CHANGE ? 7 : 8) * HOUR;
const dateOf = (day: number) => new Date(FIRST_MONDAY + day * DAY).toISOString().slice(0, 10);

interface Act {
  readonly at: number;
  readonly student: string;
  readonly number: number;
  /** Left out for a hint. */
  readonly answer?: string;
}

/** The rules of the students' guide, written again with nothing from exercises/course or the store. */
function score(exercise: Exercise, deadline: number, acts: readonly (Act & { grade?: Grade })[]) {
  const allowed = ["classify", "frames", "flaw"].includes(exercise.kind) ? 1 : 3;
  const given = new Set<string>();
  let [hints, best] = [0, 0];
  for (const { grade } of acts.filter(({ at }) => at < deadline + 60_000)) {
    if (!grade) hints = Math.min(hints + 1, 3);
    if (grade?.state !== "marked" || given.size === allowed) continue;
    given.add(grade.normalForm);
    best = Math.max(best, Math.floor(grade.marks * (10 - 2 * hints) + 0.000001) + (grade.bonus ? 2 : 0));
  }
  return best;
}

it("a term of 14 weeks and 200 students gives the gradebook that the rules say", async () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const file = await scratchSqlite();
  const boot = async () => testBot({ store: await openStore(file), pool: quickPool });
  let bot = await boot();
  const posts = [bot.posts];
  const teach = (text: string, at: number) =>
    bot.say(`/course ${text}`, { instructor: true, place: CHANNEL, at: new Date(at) });
  const course = async () => (await bot.store.courses.at(CHANNEL)) ?? Promise.reject(new Error("There is no course."));
  const tick = async (at: number) => serveCourse(bot.core, silent, await course(), new Date(at));
  async function restart() {
    await bot.core.close();
    await bot.store.close();
    bot = await boot();
    posts.push(bot.posts);
  }
  await teach(`setup time:09:00 timezone:Paris days:mon-fri deadline:3 days end:${dateOf(95)}`, FIRST_MONDAY);
  await teach(`holidays ${HOLIDAYS.map(dateOf).join(" to ")}`, FIRST_MONDAY);

  const set: { day: number; exercise: Exercise; extended: string }[] = [];
  const done: (Act & { grade?: Grade })[] = [];
  let planned: Act[] = [];
  let redelivery: Parameters<typeof bot.core.handle>[0] | undefined;

  function plan(student: string, number: number, { day, exercise, extended }: (typeof set)[0]) {
    // From those who hardly miss a day to those who seldom come.
    const keenness = 0.95 - (0.8 * STUDENTS.indexOf(student)) / STUDENTS.length;
    if (student !== extended && random() > keenness) return;
    // Some start in the last half hour, or just too late.
    const late = student === extended || random() < 0.15;
    let at = late ? nineInParis(day + 3) + (random() - 0.5) * HOUR : nineInParis(day) + random() * 2 * DAY;
    for (let more = true; more; more = random() < 0.3) {
      at = Math.round(at + 1000 + random() * HOUR * 0.1);
      if (random() < 0.15) planned.push({ at: at - 1, student, number });
      const answer = random() < 0.6 ? exercise.answer : GUESSES[Math.floor(random() * GUESSES.length)];
      planned.push({ at, student, number, answer });
    }
  }

  async function perform(act: Act) {
    const { at, student, number, answer } = act;
    const call =
      answer === undefined
        ? { command: "hint", args: { exercise: number } }
        : { command: "answer", args: { exercise: number, answer } };
    const request = requestOf({ kind: "call", call }, { user: student, place: CHANNEL, at: new Date(at) });
    await bot.core.handle(request);
    if (answer === undefined) redelivery = request;
    const marked = answer && (await bot.core.work("exerciseGrade", { exercise: set[number - 1].exercise, answer }));
    done.push({ ...act, grade: marked ? marked.grade : undefined });
  }

  for (let day = 0; day < 14 * 7 + 2; day++) {
    const [start, end] = [nineInParis(day), nineInParis(day + 1)];
    if (!OUTAGE.includes(day)) {
      if (!OUTAGE.includes(day - 1)) await tick(start - 1000);
      await tick(start);
      if (day % 9 === 0) await restart();
      if (redelivery) await bot.core.handle(redelivery);
      await tick(start + 1000);
    }
    if (day % 7 < 5 && day <= 95 && ![...HOLIDAYS, ...OUTAGE].includes(day)) {
      const number = set.length + 1;
      const [{ exercise, opensAt }] = await bot.store.assignments.list(await course(), { number });
      expect(opensAt).toBe(start);
      set.push({ day, exercise, extended: STUDENTS[(7 * number) % STUDENTS.length] });
      await teach(`extend student:${set[number - 1].extended} exercise:${number} until:2 hours`, start);
      for (const student of STUDENTS) plan(student, number, set[number - 1]);
    }
    const today = planned.filter(({ at }) => at < end).sort((a, b) => a.at - b.at);
    planned = planned.filter(({ at }) => at >= end);
    if (!OUTAGE.includes(day)) for (const act of today) await perform(act);
  }

  const end = nineInParis(101);
  await teach(`void ${VOID}`, end);
  const [header, ...rows] = parse(Buffer.from((await teach("export", end)).files?.[0].data ?? []), { bom: true });
  await bot.store.close();

  const counted = set.map((entry, index) => ({ ...entry, number: index + 1 })).filter(({ number }) => number !== VOID);
  const expected = STUDENTS.map((student) => {
    const own = done.filter((act) => act.student === student);
    const points = counted.map(({ day, exercise, extended, number }) => {
      const deadline = nineInParis(day + 3) + (student === extended ? 2 * HOUR : 0);
      return score(
        exercise,
        deadline,
        own.filter((act) => act.number === number),
      );
    });
    return [student, "", `discord:${student}`, ...points, points.reduce((a, b) => a + b), 10 * counted.length].map(
      String,
    );
  });
  expect(header.slice(3, -2)).toEqual(counted.map(({ number, day }) => `Exercise ${number} (${dateOf(day)})`));
  expect(rows).toEqual(expected);
  expect(new Set(expected.flatMap((row) => row.slice(3, -2))).size).toBeGreaterThan(4);

  expect(set).toHaveLength(14 * 5 - 4);
  expect(new Set(set.map(({ exercise }) => exercise.key)).size).toBe(set.length);
  const keys = posts.flat().map(({ key }) => key);
  expect(new Set(keys).size).toBe(keys.length);
  expect(keys.filter((key) => key.endsWith(":exercise"))).toHaveLength(set.length);
}, 300_000);
