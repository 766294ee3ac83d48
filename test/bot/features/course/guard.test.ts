import { describe, expect, it, vi } from "vitest";
import { rememberOpenExercises } from "../../../../bot/features/course/open-exercises.js";
import { StoreUnavailable } from "../../../../exercises/store/database.js";
import { testBot } from "../../../support/bot.js";
import { CHANNEL, lesson, ONE, REFUTE, TEACHER, TWO } from "./classroom.js";

const [SET, OTHER] = ["/prove []q -> q", "/prove q -> q"];
const elsewhere = (where) => ({ place: { ...CHANNEL, channel: "11", ...where } });
const goAway = ({ store }) =>
  vi.spyOn(store.database, "run").mockRejectedValue(new StoreUnavailable(new Error("away")));

describe("while the database does not answer", () => {
  it("what was last known to be open is declined, to each until their own deadline, and the rest is answered", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.teach(`extend student:${TWO} until:1 day`);
    await rememberOpenExercises.onPlatform?.(room.core, "discord", new Date("2026-09-07T09:00Z"));
    goAway(room);
    const ask = async (user: string, text: string, at = "07T10:00") =>
      (await room.say(user, text, { at: `2026-09-${at}Z` })).plain;
    expect(await ask(ONE, SET)).toContain("still open");
    expect(await ask(ONE, OTHER)).toMatch(/^Valid/);
    expect(await ask(TEACHER, SET)).toMatch(/^Invalid/);
    expect(await ask(ONE, SET, "08T10:00")).toMatch(/^Invalid/);
    expect(await ask(TWO, SET, "08T10:00")).toContain("still open");
  });

  it("a slow one is not waited for, and opens nothing", async () => {
    const room = await lesson(REFUTE);
    await room.say(TWO, OTHER);
    vi.spyOn(room.store.assignments, "list").mockReturnValue(new Promise(() => {}));
    expect((await room.say(ONE, SET)).plain).toContain("still open");
  });

  it("a bot that has never found out what is open says so, and answers nothing", async () => {
    const bot = await testBot();
    goAway(bot);
    expect(await bot.say(SET)).toMatchObject({ failed: true, plain: expect.stringContaining("cannot check") });
  });
});

describe("someone who has only read the post", () => {
  it.each([
    ["another channel", {}],
    ["a direct message", { server: "" }],
    ["a server with no course", { server: "2" }],
  ])("is declined in %s, also after deleting their data", async (_, where) => {
    const room = await lesson(REFUTE);
    expect((await room.say(ONE, SET, elsewhere(where))).plain).toContain("still open");
    await room.say(ONE, "/exercise");
    await room.press(await room.say(ONE, "/progress delete"), /every channel/, room.as(ONE));
    expect((await room.say(ONE, SET, elsewhere(where))).plain).toContain("still open");
    expect((await room.say(TEACHER, SET, elsewhere(where))).plain).toMatch(/^Invalid/);
  });

  it("is declined when the clock has been set back to before the post", async () => {
    const room = await lesson(REFUTE);
    expect((await room.say(ONE, SET, { at: "2026-09-07T08:30Z" })).plain).toContain("still open");
  });
});

it("a course in another server does not hinder one that has its own, but for those who take both", async () => {
  const room = await lesson(REFUTE);
  await room.teach("setup time:12:00 timezone:UTC", elsewhere({ server: "2" }));
  await room.say(ONE, "/exercise");
  expect((await room.say(ONE, SET, elsewhere({ server: "2" }))).plain).toContain("still open");
  expect((await room.say(TWO, SET, elsewhere({ server: "2" }))).plain).toMatch(/^Invalid/);
});

describe("once a student has been shown the answer", () => {
  const BACK = { at: "2026-09-08T08:40Z" };

  it("in the channel, nothing scores when the clock goes back, until the staff extend", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.tick("08 09:10");
    expect((await room.say(ONE, "/answer a", BACK)).plain).toMatch(/solution of exercise 1 is out.*It is kept/);
    await room.teach(`extend student:${TWO} until:1 day`);
    expect((await room.say(TWO, "/answer a")).plain).toContain("12 points");
  });

  it.each(["/exercise 1", "/hint step:3", "/answer a R a"])("by %s, the same holds for them alone", async (text) => {
    const room = await lesson(REFUTE, "days:mon");
    await room.say(ONE, text, { at: "2026-09-08T11:00Z" });
    expect((await room.say(ONE, "/answer a", BACK)).plain).toContain("is out, so this does not count");
    expect((await room.say(TWO, "/answer a", BACK)).plain).toContain("12 points");
  });
});
