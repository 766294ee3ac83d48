import { expect, test } from "vitest";
import { control, fileOf, reply, running, texts } from "../harness.js";
import { PICTURE, samples } from "../samples.js";
import { refused } from "./stand-in.js";

async function sampleBot() {
  const sample = samples();
  return { ...sample, ...(await running("slack", { commands: sample.commands })) };
}

test("escaped and plain text read alike, and nothing is decoded twice", async () => {
  const { chat, student, runs } = await sampleBot();
  await reply(chat, chat.type(student, "/echo <>p & q <-> r"));
  await reply(chat, chat.type(student, "/echo &lt;"));
  chat.escapes = false;
  await reply(chat, chat.type(student, "/binest echo <>p & q <-> r"));
  expect(runs.map(({ args }) => args.text)).toEqual(["<>p & q <-> r", "&lt;", "<>p & q <-> r"]);
});

test("a dropped connection is opened again, through a 500", async () => {
  const { chat, student, connection } = await sampleBot();
  chat.fail(/connections\.open/, { status: 500 });
  chat.drop();
  await chat.until(() => chat.connections === 0);
  await expect.poll(() => connection.connected()).toBe(false);
  await chat.until(() => chat.connections === 1);
  await reply(chat, chat.command(student, "echo"));
  expect(connection.connected()).toBe(true);
});

test("a refresh moves to a new connection", async () => {
  const { chat, student } = await sampleBot();
  const opened = () => chat.calls.filter((call) => call.endsWith("connections.open")).length;
  const before = opened();
  chat.refresh();
  await chat.until(() => chat.connections === 0 || chat.connections === 2);
  await chat.until(() => opened() > before && chat.connections === 1);
  expect((await reply(chat, chat.command(student, "echo"))).text).toContain("You said");
});

test("outside its channels the bot answers, sends the picture directly, and says how to invite it", async () => {
  const { chat, student } = await sampleBot();
  const turn = chat.command(student, "draw", {}, { channel: "C2" });
  const advice = await chat.until(() => turn.messages.find(({ text }) => text.includes("/invite @binest")));
  expect(advice).toMatchObject({ channel: "C2", onlyFor: student.id });
  expect(turn.messages[0]).toMatchObject({ channel: "C2", onlyFor: undefined, text: "Drawn\nAsked by student-1" });
  expect((await fileOf(chat, turn)).message.channel).toBe(`D${student.id}`);
});

test("with direct messages closed, a private picture's result still arrives as text", async () => {
  const { chat, student, stop } = await sampleBot();
  chat.fail(/completeUpload/, refused("messages_tab_disabled"));
  await reply(chat, chat.command(student, "secret"));
  await stop();
  expect(texts(chat).join()).toContain("The secret");
  expect(texts(chat).join()).toContain(PICTURE.alt);
  expect(texts(chat).join()).toContain("Messages Tab");
  expect([...chat.messages].every(({ onlyFor }) => onlyFor === student.id)).toBe(true);
});

test("the controls beside a private picture carry on in the direct messages", async () => {
  const { chat, student, runs, stop } = await sampleBot();
  const turn = chat.command(student, "board");
  const copy = await chat.until(() => turn.messages.find(({ channel, text }) => text && channel.startsWith("D")));
  await chat.until(() => turn.messages.length === 3);
  const next = chat.press(student, copy, control(copy, /Next/));
  await fileOf(chat, next);
  await stop();
  expect(runs[1].place.channel).toBe(chat.channel);
  expect(next.messages.map(({ channel }) => channel)).toEqual([copy.channel, copy.channel]);
});

test("a form that opens too late says to press again", async () => {
  const { chat, student } = await sampleBot();
  const panel = await reply(chat, chat.command(student, "panel"));
  const late = await reply(chat, chat.press(student, panel, control(panel, /Write/), undefined, { expired: true }));
  expect(late).toMatchObject({ onlyFor: student.id, text: expect.stringContaining("Press the button again") });
});

test("a 429 on uploads holds up no form", async () => {
  const { chat, student } = await sampleBot();
  const panel = await reply(chat, chat.command(student, "panel"));
  chat.fail(/getUploadURL/, { status: 429, headers: { "retry-after": "1" }, times: Number.POSITIVE_INFINITY });
  chat.command(student, "draw");
  await chat.until(() => chat.calls.some((call) => call.includes("getUploadURL")));
  const opened = chat.press(student, panel, control(panel, /Write/));
  await chat.until(() => opened.form);
  expect([...chat.messages].flatMap(({ files }) => files)).toEqual([]);
  chat.mend();
  await fileOf(chat, opened);
});

test("admins are known by their profile, and nobody is one if Slack will not say", async () => {
  const { chat, instructor, runs } = await sampleBot();
  chat.fail(/users\.info/, refused("missing_scope"));
  await reply(chat, chat.command(instructor, "echo"));
  await reply(chat, chat.command(instructor, "echo"));
  expect(runs.map(({ user }) => user.admin)).toEqual([false, true]);
});

test("an admin of another workspace is no admin here", async () => {
  const { chat, instructor, runs } = await sampleBot();
  chat.fail(/users\.info/, { body: { ok: true, user: { id: instructor.id, team_id: "T2", is_admin: true } } });
  await reply(chat, chat.command(instructor, "echo"));
  expect(runs[0].user.admin).toBe(false);
});

test("a typed name or a mention becomes the user's id", async () => {
  const { chat, student, instructor } = await sampleBot();
  await reply(chat, chat.command(student, "echo"));
  const who = async (typed) => (await reply(chat, chat.type(instructor, `/group who ${typed}`))).text.split("\n")[0];
  expect(await who("@Student-1")).toBe(`It is ${student.id}`);
  expect(await who(`student:<@${student.id}|student-1>`)).toBe(`It is ${student.id}`);
  expect(await who("@nobody")).toBe("It is @nobody");
});

test("the token is not sent with a file that is kept outside Slack", async () => {
  const { chat, student } = await sampleBot();
  const turn = chat.command(student, "group read", {}, { file: { name: "set.csv", data: Buffer.from("p") } });
  await chat.until(() => turn.form);
  // The stand-in itself, under another name.
  const elsewhere = chat.environment.SLACK_API_URL.replace("127.0.0.1", "localhost");
  expect((await reply(chat, chat.submit(turn, {}, `${elsewhere}elsewhere`))).text).toContain("outside Slack");
  expect(chat.calls.join()).not.toContain("elsewhere");
});

test("a formula from a phone, with emoji names and a long dash, reads as a clean one", async () => {
  const { chat, student } = await running("slack");
  const { text } = await reply(chat, chat.type(student, "/prove IK (<>p :left_right_arrow: q) & <>p —> q"));
  expect(text).toContain("Valid in IK:* `(◇p ↔ q) ∧ ◇p ⊃ q`");
});

test("an instructors' command waits to learn who is an admin", async () => {
  const { chat, instructor } = await running("slack");
  chat.fail(/users\.info/, { status: 503, times: 2 });
  expect((await reply(chat, chat.type(instructor, "/course setup time:09:00 timezone:UTC"))).text).toContain("09:00");
});

test("a user's direct messages are opened once", async () => {
  const { chat, student } = await sampleBot();
  await fileOf(chat, chat.command(student, "secret"));
  await fileOf(chat, chat.command(student, "secret"));
  expect(chat.calls.filter((call) => call.endsWith("conversations.open"))).toHaveLength(1);
});

test("a post is found again even if Slack dropped its metadata", async () => {
  const { chat, core, place } = await sampleBot();
  chat.keepsMetadata = false;
  await core.post(place, { text: ["Post"] }, { key: "1" });
  await core.post(place, { text: ["Post"] }, { key: "1", retrySince: new Date() });
  expect(texts(chat)).toEqual(["Post"]);
});
