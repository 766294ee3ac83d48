import { pino } from "pino";
import { describe, expect, it, vi } from "vitest";
import { Clock } from "../../../bot/core/clock.js";
import { Timekeeper } from "../../../bot/service/time.js";

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];

/** `world.now` is the true time, and the host's clock is `error` ahead of it. */
function setUp(error = 0) {
  const world = { now: Date.parse("2026-09-07T12:00Z"), error, monotonic: 0 };
  const log = pino({ level: "silent" });
  const complaints = vi.spyOn(log, "error");
  const clock = new Clock(log, { host: () => world.now + world.error, monotonic: () => world.monotonic });
  function pass(ms: number) {
    world.now += ms;
    world.monotonic += ms;
  }
  const platform = { connected: () => true, time: async () => world.now, stop: async () => {} };
  const offBy = () => Math.abs(clock.now().getTime() - world.now);
  return { world, clock, pass, platform, complaints, offBy };
}

describe("the clock", () => {
  it.each([-30 * MINUTE, 2 * HOUR, 73 * HOUR, 720 * HOUR])("is not moved by a jump of %i ms", async (error) => {
    const { world, clock, pass, platform, complaints, offBy } = setUp();
    world.error = error;
    expect([clock.follows, offBy(), complaints.mock.calls.length]).toEqual(["doubt", 0, 1]);
    await clock.compare(platform.time);
    pass(HOUR);
    expect([clock.follows, offBy()]).toEqual(["platform", 0]);
    world.error = 0;
    expect([clock.follows, offBy()]).toEqual(["host", 0]);
  });

  it("follows a jump that the platform confirms, as after the machine has slept", async () => {
    const { world, clock, platform, offBy } = setUp();
    world.now += 8 * HOUR;
    expect(clock.follows).toBe("doubt");
    await clock.compare(platform.time);
    expect([clock.follows, offBy()]).toEqual(["host", 0]);
  });

  it("finds out a host that was wrong from the start, by asking or from a request", async () => {
    const [ahead, behind] = [setUp(HOUR), setUp(-HOUR)];
    await ahead.clock.compare(ahead.platform.time);
    expect(ahead.offBy()).toBeLessThanOrEqual(SECOND);
    expect(behind.clock.timeOfRequest(behind.world.now).getTime()).toBe(behind.world.now);
    expect([behind.offBy(), behind.complaints.mock.calls.length]).toEqual([0, 1]);
  });

  it("dates a request by the platform, or else by the start of a stall, within 15 minutes", () => {
    const { world, clock, pass } = setUp();
    const age = (time?: number) => world.now - clock.timeOfRequest(time).getTime();
    const stopWatching = clock.watch();
    expect([age(), age(world.now - 14 * MINUTE), age(world.now - 16 * MINUTE), age(world.now + 900)]).toEqual([
      0,
      14 * MINUTE,
      0,
      0,
    ]);
    pass(6 * SECOND);
    expect([age(), age(world.now - SECOND)]).toEqual([6 * SECOND, SECOND]);
    for (let beat = 0; beat < 8; beat++) {
      pass(250);
      clock.sinceStall();
    }
    expect(age()).toBe(0);
    pass(HOUR);
    expect(age()).toBe(15 * MINUTE);
    stopWatching();
  });
});

describe("the scheduler's time", () => {
  it("is withheld while the clock is in doubt, and given only once earlier requests are answered", async () => {
    const { world, clock, platform } = setUp();
    let finish: () => void;
    const answered = vi.fn(() => new Promise<void>((resolve) => (finish = resolve)));
    const time = vi.spyOn(platform, "time").mockRejectedValueOnce(new Error("away"));
    const keeper = new Timekeeper(clock, { answered }, [platform], 1);
    world.error = 2 * HOUR;
    expect(await keeper.timeToAct()).toBeUndefined();
    const given = vi.fn();
    const waiting = keeper.timeToAct().then(given);
    await vi.waitUntil(() => finish, 30_000);
    expect([given.mock.calls, time.mock.calls.length]).toEqual([[], 2]);
    finish();
    await waiting;
    expect(given).toHaveBeenCalledWith(new Date(world.now));
    await keeper.stop();
  });
});
