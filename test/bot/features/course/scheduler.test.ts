import { expect, it, onTestFinished, vi } from "vitest";
import type { Outlet } from "../../../../bot/core/port.js";
import { openRehearsal } from "../../../../bot/features/course/schedule/rehearsal.js";
import { startScheduler } from "../../../../bot/features/course/schedule/scheduler.js";
import { PLACE, testBot } from "../../../support/bot.js";
import {
  CHANNEL,
  CLASSIFY,
  classroom,
  lesson,
  MODELS,
  ONE,
  quickPool,
  REFUTE,
  silent,
  TEACHER,
  TWO,
} from "./classroom.js";

/** Replaces the room's Discord with one whose posts go through `post`. */
function reroute(room: Awaited<ReturnType<typeof classroom>>, post: (key: string, retrySince?: Date) => Promise<void>) {
  const tell: Outlet["tell"] = async (place, userId, reply) =>
    void room.told.push({ ...reply, place, userId, plain: JSON.stringify(reply.text) });
  room.core.connect({
    platform: "discord",
    tell,
    post: (_place, _reply, { key, retrySince }) => post(key.replace(/^[^:]*:/, ""), retrySince),
  });
}

it("posts on the chosen days, once, with the results and the solution at the deadline", async () => {
  const room = await classroom("days:mon wed deadline:1 day");
  await room.teach(`add ${CLASSIFY}`);
  for (const time of ["07 08:59", "07 09:00", "07 09:01"]) await room.tick(time);
  await room.say(ONE, "/answer FIK, IK, LIK");
  await room.say(TWO, "/answer IK");
  for (const time of ["08 08:59", "08 09:00", "08 12:00", "09 09:00"]) await room.tick(time);
  expect(room.headings()).toEqual(["Exercise 1", "Exercise 1 · closed", "Exercise 2"]);
  expect(room.posts[1].plain).toMatch(/2 students answered, and 1 got it right \(50%\).*\(exerciseSolution\)/s);
});

it.each([
  ["", "Mon 14 Sep, 09:00"],
  ["end:11 Sept", "Mon 14 Sep, 09:00"],
  ["deadline:next posting day at 18:00", "Mon 14 Sep, 18:00"],
  ["deadline:1 day", "Sat 12 Sep, 09:00"],
])("gives Friday's exercise, with the settings %j, until %s", async (settings, due) => {
  const room = await classroom(`days:mon-fri ${settings}`);
  await room.tick("11 09:00");
  expect(room.posts[0].plain).toContain(`due ${due}`);
});

it("lets no exercise fall due in a holiday, unless a length of time was chosen", async () => {
  const room = await classroom("days:mon-fri");
  await room.teach("holidays 8 Sept to 14 Sept");
  await room.tick("07 09:00");
  expect(room.posts[0].plain).toContain("due Tue 15 Sep, 09:00");
});

it("waits for the next posting time after setup, and posts nothing while paused or on holiday", async () => {
  const room = await classroom();
  await room.teach("setup time:07:00");
  await room.teach("holidays 8 Sept");
  for (const time of ["07 12:00", "08 12:00"]) await room.tick(time);
  await room.teach("pause");
  await room.tick("09 12:00");
  expect(room.posts).toEqual([]);
  await room.teach("resume");
  await room.tick("09 12:01");
  expect(room.headings()).toEqual(["Exercise 1"]);
});

it("after a long absence posts the last results and today's exercise, and no backlog", async () => {
  const room = await classroom("deadline:3 days");
  for (const day of ["07", "08", "09"]) await room.tick(`${day} 09:00`);
  await room.tick("21 15:00");
  expect(room.headings().slice(3)).toEqual(["Exercise 3 · closed", "Exercise 4"]);
  expect(room.posts[4].plain).toContain("due Thu 24 Sep, 09:00");
});

it("lets /course post stand for the day's post, or add to it", async () => {
  const room = await classroom();
  expect((await room.teach("post")).plain).toContain("Next post: Tue 8 Sep");
  await room.tick("07 09:00");
  expect(room.headings()).toEqual(["Exercise 1"]);
  const preview = await room.teach("preview");
  const press = () => room.press(preview, "Post it now", room.as(TEACHER));
  await press();
  expect((await press()).plain).toContain("has been posted, skipped or moved since");
  expect(room.headings()).toEqual(["Exercise 1", "Exercise 2"]);
});

it("retries a failed post with growing pauses, and tells the instructor once", async () => {
  const room = await classroom();
  const post = vi.fn().mockRejectedValue(new Error("Give the bot Send Messages."));
  reroute(room, post);
  for (const time of ["09:00:00", "09:00:30", "09:01:00", "09:02:00", "09:03:00"]) await room.tick(`07 ${time}`);
  expect(post).toHaveBeenCalledTimes(3);
  expect(room.told).toMatchObject([{ userId: TEACHER, plain: expect.stringContaining("Give the bot Send Messages.") }]);
  expect((await room.teach("status")).plain).toContain("could not post exercise 1, and keeps trying. Give the bot");
  post.mockResolvedValue(undefined);
  for (const time of ["07 10:00", "07 11:00"]) await room.tick(time);
  expect(post.mock.calls.slice(3)).toEqual([["1:exercise", new Date("2026-09-07T09:00Z")]]);
  expect((await room.teach("status")).plain).not.toContain("could not");
});

it("lets an instructor pause the course of a deleted channel from the warning, which ends the retries", async () => {
  const room = await classroom();
  const post = vi.fn().mockRejectedValue(new Error("The channel is gone."));
  reroute(room, post);
  await room.tick("07 09:00");
  const direct = room.as(TEACHER, { place: { ...CHANNEL, server: "", channel: "12" } });
  expect((await room.press(room.told[0], /Export/, direct)).files).toHaveLength(1);
  await room.press(room.told[0], /Pause/, direct);
  for (const time of ["07 10:00", "08 09:00", "09 09:00"]) await room.tick(time);
  expect([post.mock.calls.length, room.told.length]).toEqual([1, 1]);
});

it("gives the class its full time when a post gets through shortly before the deadline", async () => {
  const room = await classroom();
  reroute(room, vi.fn().mockRejectedValueOnce(new Error("No access.")));
  for (const time of ["07 09:00", "08 08:30"]) await room.tick(time);
  expect((await room.say(ONE, "/exercise")).plain).toContain("due Wed 9 Sep, 08:30");
});

it("voids an exercise whose post never went out, and sets it again", async () => {
  const room = await classroom();
  await room.teach(`add ${CLASSIFY}`);
  const post = vi.fn().mockRejectedValueOnce(new Error("No access.")).mockRejectedValueOnce(new Error("No access."));
  reroute(room, post);
  for (const time of ["07 09:00", "08 08:59", "08 09:00", "08 09:01", "08 09:02"]) await room.tick(time);
  const [first, second] = await room.store.assignments.list(await room.course());
  expect([first.voided, second.voided, second.exercise]).toEqual([true, false, first.exercise]);
  expect(post.mock.calls.map(([key]) => key)).toEqual(["1:exercise", "1:exercise", "2:exercise"]);
});

it("leaves a post alone while its sender lives, and takes it over when the lease has run out", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const room = await classroom();
  const post = vi.fn().mockReturnValueOnce(new Promise(() => {}));
  reroute(room, post);
  void room.tick("07 09:00");
  while (post.mock.calls.length === 0) await new Promise(setImmediate);
  await vi.advanceTimersByTimeAsync(120_000);
  await room.tick("07 09:02");
  expect(post).toHaveBeenCalledTimes(1);
  await room.tick("07 09:04");
  expect(post.mock.calls[1]).toEqual(["1:exercise", new Date("2026-09-07T09:00Z")]);
});

it("holds the solution back from the channel, and from that student, while an extension runs", async () => {
  const room = await lesson(REFUTE, "days:mon");
  await room.teach(`extend student:${ONE} until:2 days`);
  await room.tick("08 09:01");
  const results = room.posts[1];
  expect(results.plain).toContain("An extension runs until Thu 10 Sep, 09:00");
  expect(results.plain).not.toContain("(exerciseSolution)");
  expect((await room.press(results, "Solution", room.as(TWO))).plain).toContain("(exerciseSolution)");
  expect((await room.press(results, "Solution", room.as(ONE))).plain).not.toContain("(exerciseSolution)");
  expect((await room.say(ONE, `/answer ${MODELS.larger}`)).plain).toContain("10 points");
  for (const time of ["10 08:59", "10 09:00", "10 09:01"]) await room.tick(time);
  expect(room.posts.slice(2)).toMatchObject([
    { plain: expect.stringMatching(/1 student answered.*\(exerciseSolution\)/s) },
  ]);
});

it("moves the results with the class's deadline, and posts none for a void exercise", async () => {
  const room = await lesson(REFUTE, "days:mon thu");
  await room.teach("extend Wednesday 12:00");
  await room.tick("09 11:59");
  expect(room.headings()).toEqual(["Exercise 1", "More time"]);
  await room.tick("10 09:00");
  await room.teach("void 2");
  await room.tick("11 09:01");
  expect(room.headings().slice(2)).toEqual([
    "Exercise 1 · closed",
    "Exercise 2",
    expect.stringMatching(/^Exercise 2 is void/),
  ]);
});

it("runs by itself, serves no rehearsal, and is not held up by one channel", async () => {
  const room = await classroom();
  await room.teach("setup timezone:UTC", { place: { ...CHANNEL, platform: "slack" } });
  await room.teach("setup timezone:UTC", { place: PLACE });
  let release = () => {};
  reroute(room, () => new Promise((resolve) => (release = resolve)));
  let now = new Date("2026-09-07T08:59Z");
  const scheduler = startScheduler({ core: room.core, log: silent, now: () => now, ticks: "* * * * * *" });
  await new Promise(setImmediate);
  now = new Date("2026-09-07T09:00Z");
  await vi.waitUntil(() => room.posts.length > 0, { timeout: 60_000 });
  const stopped = scheduler.stop();
  const releasing = setInterval(() => release(), 10);
  await stopped.finally(() => clearInterval(releasing));
  expect(room.posts.map(({ place }) => place.platform)).toEqual(["slack"]);
  expect(await room.store.posts.unsent(await room.course())).toMatchObject([{ kind: "results" }]);
});

it("gives a rehearsal the exercise of any day, in any order, and follows a first setup", async () => {
  const bot = await testBot({ pool: quickPool });
  const say = async (at: string, text: string, instructor = false) => {
    await openRehearsal(bot.core, PLACE, new Date(at));
    return (await bot.say(text, { at, instructor })).plain;
  };
  await say("2026-09-07T06:00Z", "/course setup time:09:00 timezone:Paris deadline:18:00", true);
  expect(await say("2026-09-07T06:30Z", "/exercise")).toContain("No exercise has been posted yet");
  expect(await say("2026-09-07T15:00Z", "/exercise")).toMatch(/^Exercise 1.*due Mon 7 Sep, 18:00/s);
  expect(await say("2020-01-01T10:00Z", "/exercise")).toMatch(/^Exercise 2.*due Wed 1 Jan, 18:00/s);
  await expect(openRehearsal(bot.core, CHANNEL, new Date())).rejects.toThrow("real channel");
});
