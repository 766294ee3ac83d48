import { expect, test } from "vitest";
import { control, fileOf, reply, running, texts } from "../harness.js";
import { PICTURE, samples } from "../samples.js";
import { BETWEEN_PEOPLE, refused } from "./workspace.js";

async function sampleBot(options = {}) {
  const sample = samples();
  return { ...sample, ...(await running("slack", { commands: sample.commands, ...options })) };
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
  const sent = chat.submit(turn, {}, [{ ...turn.setting.file, url: `${elsewhere}elsewhere` }]);
  expect((await chat.until(() => sent.errors)).file).toContain("outside Slack");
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

test("a post is found again even if Slack dropped its metadata", async () => {
  const { chat, core, place } = await sampleBot();
  chat.workspace.keepsMetadata = false;
  chat.fail(/postMessage/, { status: 500, tookEffect: true });
  await core.post(place, { text: ["Post"] }, { key: "1" });
  expect(texts(chat)).toEqual(["Post"]);
});

test("a start opens one connection", async () => {
  const { chat } = await sampleBot();
  expect(chat.count(/connections\.open/)).toBe(1);
});

test("in Enterprise Grid, an admin whose first workspace is another is an admin if they belong to this one", async () => {
  const { chat, instructor, other, runs } = await sampleBot();
  await reply(chat, chat.command({ ...instructor, teams: ["T2", "T1"] }, "echo"));
  await reply(chat, chat.command({ ...other, admin: true, teams: ["T2", "T3"] }, "echo"));
  expect(runs.map(({ user }) => user.admin)).toEqual([true, false]);
});

test("between two people, nobody is advised to invite the bot", async () => {
  const { chat, student, stop } = await sampleBot();
  const picture = await fileOf(chat, chat.command(student, "draw", {}, { channel: BETWEEN_PEOPLE }));
  await stop();
  expect(picture.message.channel).toBe(chat.directChannel(student));
  expect(texts(chat).join()).toContain("direct messages");
  expect(texts(chat).join()).not.toContain("/invite");
});

test("a picture that is shared late says whose it is, and of what", async () => {
  const { chat, student, other, stop } = await running("slack");
  const late = [];
  chat.workspace.lateShares = late;
  chat.command(student, "prove", { formula: "p -> p" });
  await chat.until(() => late.length);
  await reply(chat, chat.command(other, "prove", { formula: "q -> q" }));
  await stop();
  for (const share of late) share();
  expect([...chat.messages].slice(2).map(({ text }) => text)).toEqual([
    expect.stringMatching(/p ⊃ p.*student-1/s),
    expect.stringMatching(/q ⊃ q.*student-2/s),
  ]);
});

test("a slow command says that it is working, to the asker alone, and a quick one does not", async () => {
  const { chat, student, hold, stop } = await sampleBot({ slowMs: 1000 });
  const release = hold();
  const turn = chat.command(student, "slow");
  expect(await chat.until(() => turn.messages[0])).toMatchObject({ onlyFor: student.id });
  release();
  await stop();
  expect(texts(chat)).toEqual([expect.stringContaining("Still working"), expect.stringContaining("At last")]);
});

test("a form stays open with its error, also when the same text is sent again, and closes once it is right", async () => {
  const { chat, student, stop } = await sampleBot();
  const panel = await reply(chat, chat.command(student, "strict"));
  const opened = chat.press(student, panel, control(panel, /Write/));
  await chat.until(() => opened.form);
  const errors = [];
  for (const text of ["wrong", "wrong", "unclear", "right"]) {
    const turn = chat.submit(opened, { text });
    await chat.until(() => turn.acknowledgedAt);
    errors.push(turn.errors?.text);
  }
  await stop();
  expect(errors).toEqual([...Array(2).fill("That is wrong. p -> ▸& q"), "Say it again.", undefined]);
  expect(texts(chat).slice(1)).toEqual(["Took right"]);
});

test("more students than Slack names in a minute can press a post's button at once", async () => {
  const { chat, core, place, runs } = await sampleBot();
  const controls = [{ kind: "button", label: "Valid", shared: true, call: { command: "echo", args: {} } }];
  await core.post(place, { text: ["A quiz"], controls }, { key: "quiz" });
  const [post] = chat.messages;
  for (let i = 0; i < 110; i++) chat.press({ id: `U${100 + i}`, name: `student-${i}` }, post, post.controls[0]);
  await chat.until(() => chat.messages.size === 111);
  expect(new Set(runs.map(({ user }) => user.id)).size).toBe(110);
  expect([...chat.messages].filter(({ onlyFor }) => !onlyFor)).toEqual([expect.objectContaining({ text: "A quiz" })]);
});
