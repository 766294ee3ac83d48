/** Private pictures, which Slack can take only in a direct message. */
import { expect, test } from "vitest";
import { connect, control, fileOf, files, running, texts } from "../harness.js";
import { samples } from "../samples.js";

const WAIT = { status: 429, headers: { "retry-after": "1" }, every: 1 };

async function sampleBot() {
  const sample = samples();
  const bot = await running("slack", { commands: sample.commands });
  const direct = () => [...bot.chat.messages].filter(({ channel }) => channel === bot.chat.directChannel(bot.student));
  return { ...sample, ...bot, direct };
}

/** A board that was asked for in the channel, once its copy and its picture are in the direct messages. */
async function boardBot() {
  const bot = await sampleBot();
  const first = await fileOf(bot.chat, bot.chat.command(bot.student, "board"));
  return { ...bot, first, board: bot.direct()[0] };
}

test("a class's first pictures do not wait for the 50 conversations that may be opened in a minute", async () => {
  const { chat } = await sampleBot();
  for (let i = 0; i < 60; i++) chat.command({ id: `U${100 + i}`, name: `student-${i}` }, "secret");
  await chat.until(() => files(chat).length === 60 || chat.count(/conversations\.open/) > 50);
  expect(chat.count(/conversations\.open/)).toBe(0);
});

test("a user's channel is known after a restart", async () => {
  const { chat, student, stop, store, commands, direct } = await sampleBot();
  await fileOf(chat, chat.command(student, "secret"));
  await stop();
  await chat.until(() => chat.connections === 0);
  const again = await connect(chat, { store, commands });
  await fileOf(chat, chat.command(student, "secret", {}, { channel: chat.directChannel(student) }));
  await again.stop();
  expect(chat.count(/conversations\.open/)).toBe(0);
  expect(direct().filter(({ ephemeral }) => ephemeral)).toEqual([]);
});

test("in a direct message the text waits neither for its picture nor for the conversation to be opened", async () => {
  const { chat, student } = await sampleBot();
  chat.fail(/getUploadURL|conversations\.open/, WAIT);
  const turn = chat.command(student, "board", {}, { channel: chat.directChannel(student) });
  await chat.until(() => turn.messages.some(({ controls }) => controls.length), 20_000);
  expect(files(chat)).toEqual([]);
  chat.mend();
  await fileOf(chat, turn);
});

test.each([
  ["a button there", ({ chat, student, board }) => chat.press(student, board, control(board, /Next/))],
  ["a typed step", ({ chat, student }) => chat.type(student, "/board second", { channel: `D${student.id}` })],
  [
    "a button in the channel",
    ({ chat, student }) => {
      const own = [...chat.messages].find(({ channel }) => channel === chat.channel);
      return chat.press(student, own, control(own, /Next/));
    },
  ],
])("a board in the direct messages changes in place, with one picture, after %s", async (_, step) => {
  const bot = await boardBot();
  await bot.chat.until(() => bot.chat.messages.size === 3);
  const { message } = await fileOf(bot.chat, step(bot));
  await bot.stop();
  expect(bot.board.text).toBe("The second board");
  expect(bot.direct()).toEqual([bot.board, message]);
  expect(message).not.toBe(bot.first.message);
});

test("a board's buttons act on the channel that it was asked for in", async () => {
  const { chat, student, board, runs } = await boardBot();
  await fileOf(chat, chat.press(student, board, control(board, /Next/)));
  expect(runs[1].place.channel).toBe(chat.channel);
});

test("a fresh board, or a step after another message, goes below", async () => {
  const { chat, student, core, place, board, stop } = await boardBot();
  const setting = { channel: chat.directChannel(student) };
  await fileOf(chat, chat.type(student, "/board", setting));
  await core.tell(place, student.id, { text: ["A reminder"] });
  await fileOf(chat, chat.type(student, "/board third", setting));
  await stop();
  expect(board.text).toBe("The first board");
  expect(texts(chat).slice(-3)).toEqual(["The first board", "A reminder", "The third board"]);
  expect(files(chat)).toHaveLength(3);
});

test("steps that outrun their pictures end with the last picture alone", async () => {
  const { chat, student, board, stop } = await boardBot();
  chat.fail(/getUploadURL/, WAIT);
  for (const text of ["second", "third", "fourth"]) {
    chat.type(student, `/board ${text}`, { channel: board.channel });
    await chat.until(() => board.text.includes(text));
  }
  chat.mend();
  await stop();
  const captions = [...chat.messages].filter((message) => message.files.length).map(({ text }) => text);
  expect(captions).toEqual([expect.stringContaining("fourth")]);
});

test.each([/chat\.update/, /files\.info/, /chat\.delete/, /files\.delete/])(
  "a step and its picture arrive although %s is refused",
  async (route) => {
    const { chat, student, board, stop, direct } = await boardBot();
    chat.fail(route, { body: { ok: false, error: "missing_scope" }, every: 1 });
    await fileOf(chat, chat.type(student, "/board second", { channel: board.channel }));
    await stop();
    expect(chat.count(route)).toBe(1);
    expect(direct().filter(({ text }) => text === "The second board")).toHaveLength(1);
  },
);
