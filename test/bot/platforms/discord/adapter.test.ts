import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { fateOf } from "../../../../bot/core/delivery.js";
import { connect, fileOf, people, reply, running, standIn, texts } from "../harness.js";
import { samples } from "../samples.js";
import { CREATE_THREADS } from "./guild.js";
import { refused } from "./stand-in.js";

async function sampleBot() {
  const sample = samples();
  return { ...sample, ...(await running("discord", { commands: sample.commands })) };
}

test("the declarations are registered at start, with the Guilds intent alone", async () => {
  const { chat } = await running("discord");
  const named = (list, name) => list.find((each) => each.name === name);
  const prove = named(chat.commands, "prove");
  expect(prove.options[0]).toMatchObject({ name: "formula", type: 3, required: true });
  expect(named(prove.options, "logic").autocomplete).toBe(true);
  expect(named(named(chat.commands, "binest").options, "help").type).toBe(1);
  expect(named(named(chat.commands, "course").options, "import").options.map(({ type }) => type)).toContain(11);
  expect(chat.gateway.intents).toEqual([1]);
});

test("a dropped connection resumes, and what was sent meanwhile is answered", async () => {
  const { chat, student, connection } = await sampleBot();
  chat.drop();
  await reply(chat, chat.command(student, "echo"));
  expect(chat.gateway.resumes).toBe(1);
  expect(connection.connected()).toBe(true);
});

test("a session that cannot be resumed is started afresh", async () => {
  const { chat, student } = await sampleBot();
  chat.gateway.sessions.clear();
  chat.drop();
  await chat.until(() => chat.gateway.sessions.size);
  expect((await reply(chat, chat.command(student, "echo"))).text).toContain("You said");
});

test("each shard answers its own servers", async () => {
  const chat = await standIn("discord");
  const shards = [samples(), samples()];
  for (const [id, { commands }] of shards.entries()) {
    await connect(chat, { commands, environment: { DISCORD_SHARD_ID: String(id), DISCORD_SHARD_COUNT: "2" } });
  }
  const servers = [10n ** 11n, 10n ** 11n + 1n].map((high) => String(high << 22n));
  for (const server of servers) {
    chat.serverId = server;
    await reply(chat, chat.command(people("discord").student, "echo"));
  }
  expect(shards.map(({ runs }) => runs.map(({ place }) => place.server))).toEqual([[servers[0]], [servers[1]]]);
});

test("an acknowledgement whose answer is lost is not taken for a failure", async () => {
  const { chat, student } = await sampleBot();
  chat.fail(/callback/, { status: 502, tookEffect: true });
  expect((await reply(chat, chat.command(student, "echo"))).channel).toBe(chat.channel);
});

test("a private reply stays private even if the public placeholder cannot be removed", async () => {
  const { chat, student, stop } = await sampleBot();
  chat.fail(/DELETE/, { ...refused(404, 0), times: 2 });
  await fileOf(chat, chat.command(student, "secret"));
  chat.fail(/PATCH/, refused(404, 0));
  chat.command(student, "secret");
  await chat.until(() => chat.messages.size === 3);
  await stop();
  expect([...chat.messages].map(({ onlyFor, channel }) => [onlyFor, channel])).toEqual([
    [undefined, chat.channel],
    [student.id, chat.channel],
    [student.id, student.id],
  ]);
  expect(texts(chat)[0]).toBe("Answered privately.");
});

test("an expired interaction with direct messages closed harms no later one", async () => {
  const { chat, student } = await sampleBot();
  chat.fail(/channels\/\d+\/messages/, refused(403, 50007));
  chat.command(student, "echo", {}, { expired: true });
  await chat.until(() => chat.calls.some((call) => /channels\/\d+\/messages/.test(call)));
  await reply(chat, chat.command(student, "echo"));
  expect(texts(chat)).toHaveLength(1);
});

test("roles and rights come from the payload, and a direct message has neither", async () => {
  const { chat, instructor, runs } = await sampleBot();
  await reply(chat, chat.command({ ...instructor, roles: ["42"] }, "echo"));
  await reply(chat, chat.command(instructor, "echo", {}, { channel: instructor.id }));
  expect(runs[0].user).toMatchObject({ ...instructor, roles: ["42"] });
  expect(runs[1]).toMatchObject({ user: { admin: false, roles: [], nameIsFallback: true }, place: { server: "" } });
});

test("the look-back turns pages in a busy channel", async () => {
  const { chat, core, place } = await sampleBot();
  const retrySince = new Date();
  for (let i = 0; i <= 101; i++) await core.post(place, { text: [`Post ${i}`] }, { key: String(i) });
  chat.nonces.clear();
  // An instance with no record of the post, as after a crash in the moment of sending.
  await (await connect(chat)).core.post(place, { text: ["Post 0"] }, { key: "0", retrySince });
  expect(chat.messages.size).toBe(102);
});

test("a 429 that gives its wait in the body alone is not sent again at once", async () => {
  const { chat, student } = await sampleBot();
  const edits = () => chat.calls.filter((call) => call.startsWith("PATCH"));
  chat.fail(/PATCH/, { status: 429, body: { retry_after: 0.5 }, times: Number.POSITIVE_INFINITY });
  const turn = chat.command(student, "echo");
  await chat.until(() => edits().length);
  await setTimeout(150);
  expect(edits().length).toBeLessThanOrEqual(2);
  chat.mend();
  expect((await reply(chat, turn)).text).toContain("You said");
});

test("every post that meets a 401 names the token, and one after it gets through", async () => {
  const { chat, core, place } = await sampleBot();
  const post = () => core.post(place, { text: ["Post"] }, { key: "1" });
  chat.fail(/channels/, { ...refused(401, 0), times: 2 });
  await expect(post()).rejects.toThrow("refused DISCORD_TOKEN");
  await expect(post()).rejects.toThrow("refused DISCORD_TOKEN");
  await post();
  expect(chat.messages.size).toBe(1);
});

test("a long wait to register the commands does not hold up the start", async () => {
  const chat = await standIn("discord");
  chat.fail(/PUT/, { status: 429, headers: { "retry-after": "3600" }, body: {} });
  const { core, place } = await connect(chat);
  await core.post(place, { text: ["Post"] }, { key: "1" });
  expect([chat.commands, chat.messages.size]).toEqual([[], 1]);
});

test("commands that Discord refuses to register do not stop the start, which has spent a login", async () => {
  const chat = await standIn("discord");
  chat.fail(/PUT/, refused(403, 50001));
  expect((await connect(chat)).connection.connected()).toBe(true);
});

test("logics are offered as one types, also by their other names", async () => {
  const { chat, student } = await running("discord");
  const offered = async (logic) => {
    const turn = chat.command(student, "prove", { logic }, { focused: "logic" });
    return (await chat.until(() => turn.suggestions)).map(({ value }) => value);
  };
  expect(await offered("")).toHaveLength(25);
  expect((await offered("ik"))[0]).toBe("IK");
  expect(await offered("ik")).toContain("FIK");
  expect((await offered("kt4"))[0]).toBe("S4");
  expect(await offered("no such logic")).toEqual([]);
});

test("a thread is opened under a post once, and a post that may not have one says what to allow", async () => {
  const { chat, core, store, place } = await sampleBot();
  const post = { text: ["Exercise"], thread: `Exercise 1 ${"long ".repeat(30)}` };
  chat.fail(/threads/, { status: 502, tookEffect: true });
  await core.post(place, post, { key: "1" });
  expect([...chat.threads]).toEqual([[[...chat.messages][0].id, expect.stringMatching(/^Exercise 1 long/)]]);
  expect((await fateOf(store, place, "1")).shortfalls).toEqual([]);
  chat.guild.denied.set(chat.channel, CREATE_THREADS);
  await core.post(place, post, { key: "2" });
  expect((await fateOf(store, place, "2")).shortfalls).toEqual([expect.stringContaining("Create Public Threads")]);
  expect(chat.messages.size).toBe(2);
});

test("a sheet that is too long for one message goes on in the next, and its buttons come last", async () => {
  const { chat, core, place } = await sampleBot();
  const text = Array.from({ length: 12 }, (_, i) => `Exercise ${i}: ${"word ".repeat(80)}`);
  const controls = [{ kind: "button", label: "Open", call: { command: "echo", args: {} } }];
  await core.post(place, { text, controls }, { key: "1" });
  expect(
    texts(chat)
      .join()
      .match(/Exercise \d+/g),
  ).toHaveLength(12);
  expect([...chat.messages].map(({ controls, files }) => controls.length + files.length)).toEqual([0, 0, 1]);
});
