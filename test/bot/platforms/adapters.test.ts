import { describe, expect, test } from "vitest";
import { StoreUnavailable } from "../../../exercises/store/database.js";
import { connect, control, fileOf, files, PLATFORMS, reply, running, texts } from "./harness.js";
import { PICTURE, samples } from "./samples.js";

describe.each(PLATFORMS)("on %s", (platform) => {
  async function sampleBot() {
    const sample = samples();
    return { ...sample, ...(await running(platform, { commands: sample.commands })) };
  }

  test("a command is acknowledged before its work is done, and stopping waits for its reply", async () => {
    const { chat, student, hold, stop } = await sampleBot();
    const release = hold();
    const turn = chat.command(student, "slow");
    await chat.until(() => turn.acknowledgedAt);
    const stopping = stop();
    await chat.until(() => chat.connections === 0);
    expect(turn.messages).toEqual([]);
    release();
    await stopping;
    expect(turn.messages[0].text).toContain("At last");
  });

  test("a picture comes with its alt text, in public or for the asker alone", async () => {
    const { chat, student } = await sampleBot();
    const shown = await fileOf(chat, chat.command(student, "draw", { private: false }));
    expect(shown).toMatchObject({ data: PICTURE.png, alt: PICTURE.alt, message: { onlyFor: undefined } });
    const hidden = await fileOf(chat, chat.command(student, "draw", { private: true }));
    expect(hidden).toMatchObject({ data: PICTURE.png, alt: PICTURE.alt, message: { onlyFor: student.id } });
  });

  test("a public command's private reply or error reaches the asker, and nobody else sees a thing", async () => {
    const { chat, student, stop } = await sampleBot();
    await fileOf(chat, chat.command(student, "secret"));
    const error = await reply(chat, chat.command(student, "fail"));
    await stop();
    expect(texts(chat).join()).toContain("The secret");
    expect(texts(chat).join()).toMatch(/That is wrong\. Try another\.\n```\np -(>|&gt;)\n {4}\^\n```/);
    expect(error.channel).toBe(chat.channel);
    expect([...chat.messages].filter(({ onlyFor }) => onlyFor !== student.id)).toEqual([]);
  });

  test("formulas survive in both directions, and nothing pings", async () => {
    const { chat, student, runs } = await sampleBot();
    const typed = "~~p || q <-> <>r & *s* `t` @everyone <!channel> <@U1>";
    const { text } = await reply(chat, chat.command(student, "echo", { text: typed }));
    expect(runs[0].args.text).toBe(typed);
    expect(text).toMatch(/You said `~~p \|\| q [^`]+`/);
    expect(text).not.toContain("@everyone");
  });

  test("buttons, menus and forms answer privately, and leave the public message as it is", async () => {
    const { chat, student, other, runs } = await sampleBot();
    const panel = await reply(chat, chat.command(student, "panel"));
    const pressed = await reply(chat, chat.press(other, panel, control(panel, /Anyone/)));
    expect(pressed).toMatchObject({ onlyFor: other.id, text: "You said `shared`" });
    await reply(chat, chat.press(student, panel, control(panel, /Choose/), "<>p & q"));
    const opened = chat.press(student, panel, control(panel, /Write/));
    expect(await chat.until(() => opened.form)).toEqual(["text"]);
    expect((await reply(chat, chat.submit(opened, { text: "p <-> q" }))).onlyFor).toBe(student.id);
    expect(runs.slice(2).map(({ args }) => args.text)).toEqual(["<>p & q", "p <-> q"]);
    expect(panel.text).toContain("A panel");
  });

  test.each([/Of 3/, /Of 12/])("several values are chosen at once from the menu %s", async (label) => {
    const { chat, student } = await sampleBot();
    const sets = await reply(chat, chat.command(student, "sets"));
    const turn = await chat.choose(student, sets, control(sets, label), ["w2", "w0"]);
    expect(await reply(chat, turn)).toMatchObject({ onlyFor: student.id, text: "You said `w0,w2`" });
  });

  test("controls work after a restart, and only for whom they are meant", async () => {
    const { chat, student, other, stop, store, commands } = await sampleBot();
    const panel = await reply(chat, chat.command(student, "panel"));
    await stop();
    await chat.until(() => chat.connections === 0);
    await connect(chat, { store, commands });
    for (const label of [/Mine/, /Write/]) {
      const refusal = await reply(chat, chat.press(other, panel, control(panel, label)));
      expect(refusal).toMatchObject({ onlyFor: other.id, text: expect.stringContaining("person who asked") });
    }
    expect((await reply(chat, chat.press(student, panel, control(panel, /Mine/)))).text).toContain("pressed");
  });

  test("a private message is replaced by its next step, but not by an error", async () => {
    const { chat, student } = await sampleBot();
    const opening = chat.command(student, "board");
    const board = await chat.until(() => opening.messages.find(({ channel }) => channel === chat.channel));
    const failing = chat.press(student, board, control(board, /Fail/));
    await chat.until(() => failing.messages.some(({ text }) => text.includes("That is wrong")));
    expect(board.text).toContain("first board");
    chat.press(student, board, control(board, /Next/));
    await chat.until(() => board.text.includes("second board"));
    expect(board.onlyFor).toBe(student.id);
  });

  test("a reply past every limit arrives whole, with its verdict in view", async () => {
    const { chat, student, stop } = await sampleBot();
    const turn = chat.command(student, "huge");
    const whole = String((await fileOf(chat, turn, /reply\.txt/)).data);
    await stop();
    expect(whole).toContain("p & ".repeat(2000));
    expect(whole).toContain("Line 899 *of* <many>");
    expect(turn.messages[0].text).toMatch(/The verdict.*whole text is in reply\.txt/s);
    expect(turn.messages.flatMap(({ files }) => files)).toHaveLength(13);
    expect(turn.messages.flatMap(({ controls }) => controls)).toHaveLength(30);
  });

  test("a command gets its file, and one that is too large is refused", async () => {
    const { chat, student } = await sampleBot();
    async function send(data) {
      const turn = chat.command(student, "group read", {}, { file: { name: "set.csv", data } });
      const sent = platform === "slack" && (await chat.until(() => turn.form)) ? chat.submit(turn, {}) : turn;
      return chat.until(() => sent.errors?.file ?? sent.messages[0]?.text);
    }
    expect(await send(Buffer.from("hello"))).toContain("set.csv says hello");
    expect(await send(Buffer.alloc(5_000_001))).toContain("larger than 5 MB");
  });

  test("a request delivered twice, even to two instances, is answered once", async () => {
    const { chat, student, other, runs, stop, store, commands } = await sampleBot();
    const second = await connect(chat, { store, commands });
    const turn = chat.command(student, "echo", { text: "once" });
    turn.repeat();
    await reply(chat, turn);
    turn.repeat();
    await reply(chat, chat.command(other, "slow"));
    if (platform === "slack") await chat.until(() => turn.acknowledgements === 3);
    await Promise.all([stop(), second.stop()]);
    expect(runs.filter(({ name }) => name === "echo")).toHaveLength(1);
    expect(texts(chat).filter((text) => text.includes("once"))).toHaveLength(1);
  });

  test.each([
    ["a 429", { status: 429, headers: { "retry-after": "1" }, body: { retry_after: 1 } }],
    ["5xx", { status: 503, times: 2 }],
    ["a broken connection", { reset: true }],
  ])("a reply and its picture get through %s", async (_, fault) => {
    const { chat, student, stop } = await sampleBot();
    const routes = platform === "discord" ? [/callback/, /PATCH/] : [/respond/, /getUploadURL/];
    for (const route of routes) chat.fail(route, fault);
    await fileOf(chat, chat.command(student, "draw"));
    await stop();
    expect(texts(chat)).toEqual([expect.stringContaining("Drawn")]);
    for (const route of routes) expect(chat.calls.filter((call) => route.test(call)).length).toBeGreaterThan(1);
  });

  test("an expired request still counts, and its reply finds another way", async () => {
    const { chat, student, runs } = await sampleBot();
    chat.command(student, "board", {}, { expired: true });
    const late = await chat.until(() => [...chat.messages].find(({ text }) => text.includes("first board")));
    expect(late.onlyFor).toBe(student.id);
    expect(runs).toHaveLength(1);
  });

  test("one user's flood is turned away while another is answered", async () => {
    const { chat, student, other, hold } = await sampleBot();
    const release = hold();
    for (let i = 0; i < 30; i++) chat.command(student, "slow");
    await chat.until(() => texts(chat).some((text) => text.includes("Slow down")));
    chat.command(other, "echo", { text: "meanwhile" });
    await chat.until(() => texts(chat).some((text) => text.includes("meanwhile")));
    expect(texts(chat).join()).not.toContain("At last");
    release();
    await chat.until(() => texts(chat).length === 31);
  });

  test("while the database is away a button says so, and afterwards it works", async () => {
    const { chat, student, store } = await sampleBot();
    const panel = await reply(chat, chat.command(student, "panel"));
    const { run } = store.database;
    const away = new StoreUnavailable(new Error("connection refused"));
    store.database.run = () => Promise.reject(away);
    expect((await reply(chat, chat.command(student, "echo"))).text).toContain("You said");
    expect((await reply(chat, chat.press(student, panel, control(panel, /Mine/)))).text).toContain("database");
    store.database.run = run;
    expect((await reply(chat, chat.press(student, panel, control(panel, /Mine/)))).text).toContain("pressed");
  });

  describe("a daily post", () => {
    const POST = { text: ["Exercise 1"], pictures: [PICTURE] };
    const SEND = platform === "discord" ? /POST .*channels\/\d+\/messages/ : /postMessage/;

    test("appears once when the answer to it is lost", async () => {
      const { chat, core, place } = await sampleBot();
      chat.fail(SEND, { status: 500, tookEffect: true });
      chat.fail(/completeUpload/, { reset: true, tookEffect: true });
      await core.post(place, POST, { key: "day 1" });
      expect(texts(chat)).toHaveLength(1);
      expect(files(chat)).toHaveLength(1);
    });

    test("is looked for on a later retry, and sent only if it is missing", async () => {
      const { chat, core, place } = await sampleBot();
      const retrySince = new Date();
      await core.post(place, POST, { key: "day 1" });
      for (let i = 0; i < 3; i++) await core.post(place, { text: ["Chatter"] }, { key: `chatter ${i}` });
      chat.nonces?.clear();
      await core.post(place, POST, { key: "day 1", retrySince });
      expect(files(chat)).toHaveLength(1);
      await core.post(place, POST, { key: "day 2", retrySince });
      expect(texts(chat).filter((text) => text.includes("Exercise 1"))).toHaveLength(2);
    });

    test("is sent even if the history may not be read", async () => {
      const { chat, core, place } = await sampleBot();
      chat.fail(/GET .*messages/, { status: 403, body: { code: 50001, message: "Missing Access" } });
      chat.scopes = chat.scopes?.filter((scope) => !scope.endsWith("history"));
      await core.post(place, POST, { key: "day 1", retrySince: new Date() });
      expect(texts(chat)).toHaveLength(1);
    });

    test.each([
      ["a deleted channel", 10003, "channel_not_found", /no longer exists|has been deleted/],
      ["lost permissions", 50013, "restricted_action", /may not post.*ermissions/],
      ["lost access", 50001, "not_in_channel", /allow me View Channel|\/invite @binest/],
    ])("fails with its cure after %s", async (_, code, error, cure) => {
      const { chat, core, place } = await sampleBot();
      const refusal =
        platform === "discord" ? { status: 403, body: { code, message: "No" } } : { body: { ok: false, error } };
      chat.fail(SEND, { ...refusal, every: 1 });
      await expect(core.post(place, POST, { key: "day 1" })).rejects.toMatchObject({
        lasting: true,
        message: expect.stringMatching(cure),
      });
      chat.mend();
      await core.post(place, POST, { key: "day 1" });
      expect(texts(chat)).toHaveLength(1);
    });

    test("can be followed by a direct message, which says so if those are closed", async () => {
      const { chat, core, place, instructor, runs } = await sampleBot();
      const controls = [{ kind: "button", label: "Retry", call: { command: "echo", args: {} } }];
      await core.tell(place, instructor.id, { text: ["A notice"], controls });
      const [notice] = chat.messages;
      expect(notice).toMatchObject({ text: "A notice", onlyFor: instructor.id });
      await reply(chat, chat.press(instructor, notice, notice.controls[0]));
      expect(runs[0].place).toEqual(place);
      const closed =
        platform === "discord"
          ? { status: 403, body: { code: 50007, message: "No" } }
          : { body: { ok: false, error: "messages_tab_disabled" } };
      chat.fail(SEND, closed);
      await expect(core.tell(place, instructor.id, POST)).rejects.toThrow(/direct messages/i);
    });
  });
});
