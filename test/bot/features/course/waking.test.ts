import { expect, it, onTestFinished, vi } from "vitest";
import { startScheduler } from "../../../../bot/features/course/schedule/scheduler.js";
import { classroom, lesson, MODELS, ONE, REFUTE, silent } from "./classroom.js";

const HOUR_MS = 3_600_000;

/** A scheduler on the machine's clock, which the test sets. It counts its ticks by their look at the courses. */
async function running(options = {}) {
  const room = await classroom();
  vi.useFakeTimers({ now: new Date("2026-09-07T08:10:01Z"), toFake: ["Date", "setTimeout", "clearTimeout"] });
  const looks = vi.spyOn(room.store.courses, "on");
  const prune = vi.spyOn(room.store, "prune");
  const scheduler = startScheduler({ core: room.core, log: silent, ...options });
  onTestFinished(async () => {
    vi.useRealTimers();
    await scheduler.stop();
  });
  return { room, looks, prune };
}

it("goes on ticking after the clock was an hour slow for a moment", async () => {
  const { looks } = await running();
  vi.setSystemTime(Date.now() - HOUR_MS);
  await vi.advanceTimersByTimeAsync(20_000);
  vi.setSystemTime(Date.now() + HOUR_MS);
  looks.mockClear();
  await vi.advanceTimersByTimeAsync(16_000);
  expect(looks).toHaveBeenCalled();
});

it("posts and prunes nothing while the time is in doubt, and then acts by the time that it is given", async () => {
  let time: Date | undefined;
  const { room, looks, prune } = await running({ timeToAct: async () => time });
  vi.setSystemTime(Date.now() + 73 * HOUR_MS);
  await vi.advanceTimersByTimeAsync(31_000);
  expect([looks.mock.calls, prune.mock.calls, room.posts]).toEqual([[], [], []]);
  time = new Date("2026-09-07T09:00Z");
  await vi.advanceTimersByTimeAsync(16_000);
  await vi.waitUntil(() => room.posts.length > 0, { timeout: 20_000 });
  expect(room.posts[0].plain).toContain("due Tue 8 Sep, 09:00");
  expect(prune).toHaveBeenCalledExactlyOnceWith(time);
});

it("posts results only once the requests before them are marked", async () => {
  const room = await lesson(REFUTE, "days:mon");
  const answering = async () => {
    await room.say(ONE, `/answer ${MODELS.larger}`, { at: "2026-09-08T09:00:56Z" });
    return new Date("2026-09-08T09:01:05Z");
  };
  const scheduler = startScheduler({
    core: room.core,
    log: silent,
    now: () => new Date("2026-09-08T09:01:05Z"),
    timeToAct: answering,
  });
  await vi.waitUntil(() => room.posts.length > 1, { timeout: 20_000 });
  await scheduler.stop();
  expect(room.posts[1].plain).toContain("1 student answered, and 1 got it right");
});

it("scores nothing once the solution is out, whatever the clock says, until the staff extend", async () => {
  const room = await lesson(REFUTE, "days:mon");
  await room.tick("08 09:01");
  const setBack = { at: "2026-09-08T08:31Z" };
  expect((await room.say(ONE, `/answer exercise:1 ${MODELS.smallest}`, setBack)).plain).toContain("does not count");
  await room.teach("extend until:2 days", setBack);
  expect((await room.say("102", `/answer exercise:1 ${MODELS.larger}`, setBack)).plain).toContain("10 points");
});
