import { describe, expect, it } from "vitest";
import { Undelivered } from "../../../../bot/core/delivery.js";
import { inlinePool } from "../../../../bot/service/inline.js";
import { contents } from "../../../exercises/store/sample.js";
import { CHANNEL, CLASSIFY, lesson, MODELS, ONE, REFUTE, THREE, TWO } from "./classroom.js";

const direct = { place: { ...CHANNEL, server: "", channel: "77" } };
const other = { place: { ...CHANNEL, channel: "11" } };

describe("a direct message", () => {
  it("acts on the student's course, once the bot knows it", async () => {
    const room = await lesson(REFUTE);
    expect((await room.say(ONE, "/answer a", direct)).plain).toContain("once in your course's channel");
    await room.say(ONE, "/leaderboard");
    expect((await room.say(ONE, "/exercise", direct)).plain).toMatch(/^Exercise 1/);
    await room.say(ONE, "/hint", direct);
    await room.say(ONE, `/answer ${MODELS.larger}`, direct);
    for (const where of [direct, {}]) expect((await room.say(ONE, "/progress", where)).plain).toContain("8 points");
  });

  it("asks which of several courses, and spends nothing until then", async () => {
    const room = await lesson(REFUTE);
    for (const text of ["setup time:09:00 timezone:UTC", `add ${CLASSIFY}`, "post"]) await room.teach(text, other);
    for (const where of [{}, other]) await room.say(ONE, "/exercise", where);
    const asked = await room.say(ONE, "/answer FIK IK LIK", direct);
    expect(asked.controls?.map(({ label }) => label).sort()).toEqual(["Channel 10", "Channel 11"]);
    expect((await contents(room.store)).answers).toEqual([]);
    expect((await room.press(asked, "Channel 11", room.as(ONE, direct))).plain).toMatch(/Classify.*10 points/s);
  });

  it("goes on with the practice or derivation in hand, even from a channel with no course", async () => {
    const room = await lesson(CLASSIFY, "", { pool: inlinePool });
    await room.say(ONE, "/exercise");
    await room.tick("07 09:01");
    await room.say(ONE, "/practice classify", other);
    expect((await room.say(ONE, "/hint", direct)).plain).toMatch(/^Practice/);
    await room.say(ONE, "/derive p -> q -> p", other);
    expect((await room.say(ONE, "/derive 1", direct)).failed).toBeFalsy();
    expect((await room.say(ONE, "/hint", direct)).plain).toMatch(/^Practice/);
    expect(await contents(room.store)).toMatchObject({ hints: [] });
  });
});

describe("a reminder", () => {
  it("goes once, before their own deadline, to those who asked and have something to solve", async () => {
    const room = await lesson(REFUTE, "days:mon");
    for (const user of [ONE, TWO, THREE, "104"]) await room.say(user, "/progress remind:on");
    await room.say("105", "/progress");
    await room.say("104", "/progress remind:off");
    await room.say(TWO, `/answer ${MODELS.larger}`);
    await room.teach(`extend student:${THREE} until:1 day`);
    const reminded = async (time: string) => {
      room.told.length = 0;
      await room.tick(time);
      return room.told.map(({ userId }) => userId);
    };
    expect(await reminded("08 05:59")).toEqual([]);
    expect(await reminded("08 06:00")).toEqual([ONE]);
    expect(room.told[0].plain).toMatch(/^Due on Tue 8 Sep, 09:00.*Exercise 1/s);
    expect(await reminded("08 07:00")).toEqual([]);
    expect(await reminded("09 08:00")).toEqual([THREE]);
    expect((await room.press(room.told[0], "Stop reminders", room.as(THREE, direct))).plain).toContain("no reminders");
  });

  it.each([
    [false, "waiting"],
    [true, "refused"],
  ])("that fails (for good: %s) is queued once, and is then %s", async (lasting, state) => {
    const room = await lesson(REFUTE, "days:mon");
    await room.say(ONE, "/progress remind:1 day");
    let tries = 0;
    const tell = () => Promise.reject(new Undelivered(`Failure ${++tries}.`, lasting));
    room.core.connect({ platform: "discord", post: async () => {}, tell });
    for (const time of ["07 20:59", "07 21:00", "07 21:01", "07 21:05"]) await room.tick(time);
    expect(tries).toBe(1);
    expect((await contents(room.store)).direct_messages).toEqual([expect.stringContaining(`"state":"${state}"`)]);
  });

  it.each([
    ["6h", "6 hours before"],
    ["1,5 hours", "90 minutes before"],
    ["2 Days before", "2 days before"],
    ["soon", "Write remind:on"],
    ["9 days", "Write remind:on"],
  ])("is asked for with %s", async (text, reply) => {
    const room = await lesson(REFUTE);
    expect((await room.say(ONE, `/progress remind:${text}`)).plain).toContain(reply);
  });
});
