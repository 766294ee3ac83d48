import { pino } from "pino";
import { describe, expect, it, vi } from "vitest";
import { command } from "../../../bot/core/command.js";
import type { Control } from "../../../bot/core/reply.js";
import { commands as real } from "../../../bot/features/commands.js";
import { StoreUnavailable } from "../../../exercises/store/database.js";
import { PLACE, requestOf, testBot } from "../../support/bot.js";

const echo = { command: "echo", args: { word: "fixed" } };
const controls: Control[] = [
  { kind: "button", label: "Mine", call: echo, replaces: true },
  { kind: "button", label: "Anyone", call: echo, shared: true },
  { kind: "button", label: "Staff", call: { command: "staff", args: {} }, shared: true },
  { kind: "menu", label: "Menu", call: echo, option: "more", choices: [{ label: "A", value: "a" }] },
  { kind: "form", label: "Form", call: echo, title: "Form", fields: [{ option: "more", label: "More" }] },
  { kind: "form", label: "Staff form", call: { command: "staff", args: {} }, title: "Form", fields: [], shared: true },
];
const text = { type: "text", description: "" } as const;
const base = { description: "", visibility: "public", options: {} } as const;
let release = () => {};
let released = Promise.resolve();
const hold = () => {
  released = new Promise((resolve) => {
    release = resolve;
  });
};

const commands = [
  ...real,
  command({
    ...base,
    name: "echo",
    options: { word: text, more: text, private: { type: "flag", description: "" } },
    run: async ({ place }, { word, more = "" }) => ({ text: [`${word} ${more} in ${place.channel}`], controls }),
  }),
  command({
    ...base,
    name: "staff",
    instructorsOnly: true,
    options: { file: { type: "file", description: "" } },
    run: async (_, { file }) => ({ text: [`got ${file?.name}`] }),
  }),
  command({ ...base, name: "wait", run: () => released.then(() => ({ text: ["done"] })) }),
  command({
    ...base,
    name: "crash",
    options: { word: text },
    run: async (_, { word }) => Promise.reject(Object.assign(new Error("broken"), { detail: word })),
  }),
];
const start = (options = {}) => testBot({ commands, ...options });

describe("the plan", () => {
  it("is private for a private option and for a fault, and agrees with the reply", async () => {
    const bot = await start();
    for (const [text, plan] of [
      ["/echo a", "public"],
      ["/echo a private:yes", "private"],
      ["/ecko", "private"],
      ["/prove", "private"],
    ]) {
      expect(bot.core.acknowledgement({ kind: "text", text })).toBe(plan);
      expect((await bot.say(text)).private).toBe(plan === "private");
    }
  });

  it("replaces only a private message, and opens a form only once", async () => {
    const bot = await start();
    const plans = async (text: string, fields?: Record<string, string>) =>
      (await bot.say(text)).controls?.map(({ id }) => bot.core.acknowledgement({ kind: "control", id, fields }));
    expect(await plans("/echo a")).toEqual(["private", "private", "private", "private", "form", "form"]);
    expect(await plans("/echo a private", {})).toEqual(["replace", ...Array(5).fill("private")]);
  });
});

describe("a control", () => {
  it("works after a restart, and answers in private", async () => {
    const first = await start();
    const reply = await first.say("/echo a");
    const second = await start({ store: first.store });
    expect(await second.press(reply, "Mine")).toMatchObject({ plain: "fixed  in logic", private: true });
  });

  it("works only for whom and where it is meant", async () => {
    const bot = await start();
    const reply = await bot.say("/echo a");
    expect((await bot.press(reply, "Mine", { user: "student-2" })).plain).toMatch(/for the person who asked/);
    expect((await bot.press(reply, "Anyone", { user: "student-2" })).failed).toBeUndefined();
    for (const place of [{ channel: "other" }, { server: "other" }, { platform: "slack" as const }]) {
      expect((await bot.press(reply, "Mine", { place: { ...PLACE, ...place } })).plain).toMatch(/another channel/);
    }
    const secret = await bot.say("/echo a private");
    expect((await bot.press(secret, "Anyone", { user: "student-2" })).failed).toBe(true);
    expect((await bot.send({ kind: "control", id: "button.new.unheard-of" })).plain).toMatch(/expired/);
  });

  it("acts on its own channel when its owner uses it in a direct message", async () => {
    const bot = await start();
    const place = { platform: "slack", server: "T1", channel: "C1" } as const;
    await bot.core.tell(place, "student-1", { text: [], controls });
    expect((await bot.press(bot.told[0], "Mine", { place: { ...place, channel: "D1" } })).plain).toMatch(/in C1$/);
  });

  it("of a post is for everyone", async () => {
    const bot = await start();
    await bot.core.post(PLACE, { text: [], controls }, { key: "k" });
    expect((await bot.press(bot.posts[0], "Mine", { user: "student-9" })).failed).toBeUndefined();
  });

  it("takes only the choices and fields that it offered", async () => {
    const bot = await start();
    const reply = await bot.say("/echo a");
    expect((await bot.press(reply, "Menu", { chosen: ["a"] })).plain).toBe("fixed a in logic");
    expect((await bot.press(reply, "Menu", { chosen: ["z"] })).plain).toMatch(/not on the menu/);
    expect((await bot.press(reply, "Form", { fields: { more: "m", word: "changed" } })).plain).toBe("fixed m in logic");
  });
});

describe("an instructors' command", () => {
  it("refuses a student by text, button and form, without fetching the file", async () => {
    const bot = await start();
    const fetch = vi.fn(async () => new Uint8Array());
    const files = [{ name: "set.csv", fetch }];
    const typed = await bot.core.handle({ ...requestOf({ kind: "text", text: "/staff" }), files });
    expect(typed).toMatchObject({ private: true, failed: true });
    expect(fetch).not.toHaveBeenCalled();
    const reply = await bot.say("/echo a", { instructor: true });
    expect((await bot.press(reply, "Staff")).plain).toMatch(/instructors/);
    const form = { kind: "control", id: reply.controls?.at(-1)?.id ?? "" } as const;
    expect(await bot.core.form(requestOf(form))).toMatchObject({ failed: true });
    expect(await bot.core.form(requestOf(form, { instructor: true }))).toMatchObject({ kind: "form", title: "Form" });
    expect((await bot.say("/staff", { instructor: true, file: { name: "set.csv", data: await fetch() } })).plain).toBe(
      "got set.csv",
    );
  });
});

describe("a request", () => {
  it("is answered once, however often and wherever it is delivered", async () => {
    const one = await start();
    const two = await start({ store: one.store });
    const request = requestOf({ kind: "text", text: "/echo a" });
    const replies = await Promise.all([one, one, two].map(({ core }) => core.handle(request)));
    expect(replies.filter(Boolean)).toHaveLength(1);
  });

  it("is turned away in a flood, while others are served", async () => {
    const bot = await start();
    hold();
    const flood = Array.from({ length: 20 }, () => bot.say("/wait"));
    expect((await bot.say("/echo a")).plain).toMatch(/Slow down/);
    expect((await bot.say("/echo a", { user: "student-2" })).failed).toBeUndefined();
    release();
    expect((await Promise.all(flood)).map(({ plain }) => plain)).toEqual(Array(20).fill("done"));
    expect((await bot.say("/echo a")).failed).toBeUndefined();
  });

  it("in hand is finished at shutdown, and a new one is told why not", async () => {
    const bot = await start();
    hold();
    const events: string[] = [];
    const waiting = bot.say("/wait");
    const closing = bot.core.close().then(() => events.push("closed"));
    events.push((await bot.say("/echo a")).plain);
    release();
    await closing;
    expect(events).toEqual([expect.stringMatching(/restarting/), "closed"]);
    expect((await waiting).plain).toBe("done");
  });

  it("that crashes gets a private reply, and the log has the fault but not what was typed", async () => {
    const lines: string[] = [];
    const bot = await start({ log: pino({}, { write: (line) => lines.push(line) }) });
    const reply = await bot.say("/crash my-answer", { id: "r1" });
    expect(reply).toMatchObject({ private: true, failed: true, plain: expect.stringContaining("request r1") });
    await bot.say("/my-answer");
    expect(JSON.parse(lines[0])).toMatchObject({
      command: "crash",
      request: "r1",
      stack: expect.stringContaining("broken"),
    });
    expect(lines.join()).not.toContain("my-answer");
  });

  it("to prove is answered while the database is away", async () => {
    const bot = await start();
    await bot.say("/prove q -> q");
    vi.spyOn(bot.store.database, "run").mockRejectedValue(new StoreUnavailable(new Error("away")));
    const reply = await bot.say("/prove p -> p");
    expect(reply.plain).toMatch(/^Valid in LIK.*No buttons this time/s);
    expect(reply.pictures).toHaveLength(1);
    expect(reply.controls).toEqual([]);
  });
});
