/** A week with stalls, jumps of the host's clock and a slow database gives the marks of the same week without them. */
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Clock } from "../../../bot/core/clock.js";
import { serveCourse } from "../../../bot/features/course/schedule/scheduler.js";
import { Timekeeper } from "../../../bot/service/time.js";
import { quickPool } from "../features/course/classroom.js";
import { PLATFORMS, people, running, silent } from "./harness.js";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const FIRST_POST = Date.parse("2026-09-07T09:00Z");
const DAYS = 7;
const RIGHT = "FIK, IK, LIK";

/** What goes wrong around each day's deadline. The stall begins before it, and ends after it. */
const TROUBLE = fc.record({
  error: fc.constantFrom(0, -30 * MINUTE, -HOUR, 2 * HOUR, 73 * HOUR, 30 * DAY),
  stallBefore: fc.integer({ min: 3 * SECOND, max: 4 * MINUTE }),
  stallAfter: fc.integer({ min: 6 * SECOND, max: 8 * MINUTE }),
  queryMs: fc.constantFrom(0, 2, 4),
});

async function week(platform, troubles = []) {
  const world = { now: FIRST_POST - HOUR, error: 0, queryMs: 0 };
  const clock = new Clock(silent, { host: () => world.now + world.error, monotonic: () => world.now });
  const { chat, core, store, place, connection, stop } = await running(platform, { pool: quickPool, clock });
  const { instructor, student, other } = people(platform);
  const [third, fourth] = [4, 5].map((n) => ({ id: student.id.replace(/1$/, `${n}`), name: `student-${n}` }));
  chat.now = () => world.now;
  const keeper = new Timekeeper(clock, core, [connection], 1);
  const run = store.database.run.bind(store.database);
  vi.spyOn(store.database, "run").mockImplementation(async (query) => {
    if (world.queryMs > 0) await sleep(world.queryMs);
    return run(query);
  });
  const handled = vi.spyOn(core, "handle");

  /** Time passes with the process awake. */
  function passUntil(time: number) {
    for (; world.now < time; clock.sinceStall()) world.now = Math.min(world.now + SECOND, time);
  }

  /** Resolves when the core has the request, with a way to wait for its reply. */
  async function send(person, line, sent = world.now) {
    const count = handled.mock.calls.length;
    chat.nextMinute?.();
    chat.type(person, line, { sent: new Date(sent) });
    await vi.waitUntil(() => handled.mock.calls.length > count, { interval: 1, timeout: 60_000 });
    return () => handled.mock.results[count].value;
  }
  const say = async (person, line) => (await send(person, line))();

  async function tick() {
    const at = await keeper.timeToAct();
    if (at) await serveCourse(core, silent, await store.courses.at(place), at);
  }

  await say(instructor, "/course setup time:09:00 timezone:UTC deadline:18:00");
  for (let day = 0; day < DAYS; day++) {
    await say(instructor, `/course add kind:classify formula:${"[]".repeat(day)}(p -> p)`);
  }
  for (let day = 0; day < DAYS; day++) {
    const { error = 0, stallBefore, stallAfter, queryMs = 0 } = troubles[day] ?? {};
    const [opens, answer] = [FIRST_POST + day * DAY, `/answer exercise:${day + 1} answer:${RIGHT}`];
    const end = opens + 9 * HOUR + MINUTE;
    passUntil(opens);
    await tick();
    passUntil(end - HOUR);
    world.error = error;
    await tick();
    await say(student, answer);

    // Slack gives a typed command no time, so one that is sent late in a stall gets the benefit of the doubt.
    const around = [[other, end - 2 * SECOND], ...(platform === "discord" ? [[third, end + 5 * SECOND]] : [])];
    if (stallBefore === undefined) {
      for (const [person, time] of around) {
        passUntil(time);
        await say(person, answer);
      }
      passUntil(end + 15 * SECOND);
      await tick();
    } else {
      passUntil(end - stallBefore);
      Object.assign(world, { now: end + stallAfter, queryMs });
      // On waking, timers fire before any socket is read.
      const ticking = tick();
      const replies = [];
      for (const [person, time] of around) replies.push(await send(person, answer, time));
      passUntil(world.now + 3 * SECOND);
      await Promise.all([ticking, ...replies.map((reply) => reply())]);
      world.queryMs = 0;
    }
    passUntil(end + 10 * MINUTE);
    await say(fourth, answer);
    world.error = 0;
  }
  await Promise.all([keeper.stop(), stop()]);

  const course = await store.courses.at(place);
  const marks = [];
  for (const { number, day } of await store.assignments.list(course)) {
    const answers = await store.answers.list(course, { number });
    marks.push([day, ...answers.map(({ userId, points }) => `${userId}: ${points}`).sort()]);
  }
  const posts = [...chat.messages].filter(({ onlyFor }) => !onlyFor).map(({ text }) => text.replace(/\n-# \w+$/, ""));
  return { marks, posts };
}

test.each(PLATFORMS)("on %s", async (platform) => {
  const calm = await week(platform);
  const { student, other } = people(platform);
  expect(calm.marks.map((row) => row.slice(1))).toEqual(Array(DAYS).fill([`${student.id}: 10`, `${other.id}: 10`]));
  expect(await week(platform, fc.sample(TROUBLE, { numRuns: DAYS, seed: 24 + platform.length }))).toEqual(calm);
});
