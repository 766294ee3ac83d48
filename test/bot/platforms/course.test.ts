/** A course on each platform, where the platform does not let the bot do all that it would. */
import { describe, expect, test, vi } from "vitest";
import { fateOf } from "../../../bot/core/delivery.js";
import { manifest } from "../../../bot/platforms/slack/manifest.js";
import { SEND_MESSAGES } from "./discord/guild.js";
import {
  connect,
  control,
  fileOf,
  files,
  forbidFiles,
  forbidHistory,
  PLATFORMS,
  reply,
  running,
  termClock,
  texts,
} from "./harness.js";
import { PICTURE } from "./samples.js";

// The pauses between tries take no time.
vi.mock("node:timers/promises", async (original) => ({ ...(await original()), setTimeout: async () => {} }));

const SETTINGS = { time: "09:00", timezone: "UTC" };
const CLASSIFY = { kind: "classify", formula: "[](p -> q) -> <>p -> <>q" };

describe.each(PLATFORMS)("on %s", (platform) => {
  const SECOND = platform === "discord" ? "700000000000000002" : "C2";

  /** The clock stands an hour before the first post. */
  async function classroom() {
    const clock = termClock();
    const bot = await running(platform, { now: clock.now });
    const { chat, core, place, instructor } = bot;
    const say = (person, name, args = {}, setting = {}) => reply(chat, chat.command(person, name, args, setting));
    const tick = (time, channel = chat.channel) => clock.tick(core, { ...place, channel }, time);
    async function lesson(channel = chat.channel) {
      chat.workspace?.joined.add(channel);
      await say(instructor, "course setup", SETTINGS, { channel });
      await say(instructor, "course add", CLASSIFY, { channel });
    }
    return { ...bot, say, tick, lesson, now: clock.now };
  }

  describe("where files are refused", () => {
    test.each([true, false])("a post goes out once, in words (history readable: %s)", async (readable) => {
      const { chat, core, store, place } = await running(platform);
      forbidFiles(chat);
      const post = { text: ["Exercise 1"], pictures: [{ ...PICTURE, text: "a ≤ b\np: b" }] };
      await core.post(place, post, { key: "1" });
      if (!readable) forbidHistory(chat);
      await core.post(place, post, { key: "1", retrySince: new Date() });
      expect(texts(chat)).toEqual([expect.stringContaining("Exercise 1"), expect.stringContaining("a ≤ b\np: b")]);
      expect(await fateOf(store, place, "1")).toEqual({
        seen: true,
        shortfalls: [expect.stringMatching(/Attach Files|file uploads/)],
      });
    });

    test("no exercise is withdrawn, and the instructor is told once", async () => {
      const { chat, store, place, instructor, say, tick } = await classroom();
      await say(instructor, "course setup", SETTINGS);
      forbidFiles(chat);
      forbidHistory(chat);
      const before = chat.messages.size;
      for (const day of ["07", "08", "09", "10"]) for (const time of ["09:00", "09:20"]) await tick(`${day}T${time}`);
      const posted = await store.assignments.list(await store.courses.at(place));
      expect(posted.map(({ voided }) => voided)).toEqual([false, false, false, false]);
      const since = [...chat.messages].slice(before);
      expect(since.filter(({ onlyFor }) => onlyFor).map(({ text }) => text)).toEqual([
        expect.stringMatching(/Attach Files|file uploads/),
      ]);
      const headings = since.flatMap(({ text, onlyFor }) => (!onlyFor && /^\*+Exercise.*/.exec(text)) || []);
      expect(headings).toEqual([...new Set(headings)]);
    });

    test("a reply's picture comes in words", async () => {
      const { chat, student, stop } = await running(platform);
      forbidFiles(chat);
      chat.fail(/PATCH/, { status: 403, body: { code: 50013, message: "No" } });
      await reply(chat, chat.command(student, "countermodel", { formula: "p | ~p" }));
      await stop();
      expect(texts(chat)).toEqual([expect.stringContaining("Invalid"), expect.stringMatching(/in words.*≤/s)]);
      expect([...chat.messages].map(({ onlyFor }) => onlyFor)).toEqual([undefined, undefined]);
    });
  });

  if (platform === "slack")
    test("a picture that fails for a while follows its text, which is not sent again", async () => {
      const { chat, core, store, place } = await running(platform);
      forbidHistory(chat);
      chat.fail(/getUploadURL/, { status: 503, every: 1 });
      const post = { text: ["Exercise 1"], pictures: [PICTURE] };
      await expect(core.post(place, post, { key: "1" })).rejects.toMatchObject({ lasting: false });
      expect((await fateOf(store, place, "1")).seen).toBe(true);
      chat.mend();
      chat.fail(/completeUpload/, { status: 500, tookEffect: true });
      await core.post(place, post, { key: "1", retrySince: new Date() });
      expect([texts(chat), files(chat).length]).toEqual([["Exercise 1"], 1]);
    });

  test("a history that keeps failing holds up a post for two tries, and no longer", async () => {
    const { chat, core, place } = await running(platform);
    chat.fail(/history|GET .*messages/, { status: 503, every: 1 });
    const post = () => core.post(place, { text: ["Post"] }, { key: "1", retrySince: new Date() });
    for (let tries = 0; tries < 2; tries++) await expect(post()).rejects.toMatchObject({ lasting: false });
    await post();
    expect(texts(chat)).toHaveLength(1);
  });

  if (platform === "slack")
    test("an app that declares none of a group's commands reaches them, with their files", async () => {
      const { chat, core, instructor, lesson } = await classroom();
      await lesson();
      chat.install(manifest(core.commands, true));
      const file = {
        name: "plan.yaml",
        data: Buffer.from("plan:\n  - exercises:\n      - { kind: classify, formula: p | ~p }\n"),
      };
      const asked = chat.type(instructor, "/binest plan import", { file });
      await chat.until(() => asked.form);
      const sent = chat.submit(asked, {});
      expect(await chat.until(() => sent.errors?.file ?? sent.messages[0]?.text)).toMatch(/1 exercise/);
      chat.type(instructor, "/binest marks fill");
      await chat.until(() => texts(chat).some((text) => text.includes("needs its column")));
      const filling = chat.type(instructor, "/binest marks fill column:Logic", { file });
      expect(await chat.until(() => filling.form)).toEqual(["file"]);
    });

  const unfit =
    platform === "discord"
      ? [
          ["a forum", (chat) => chat.guild.forums.add(SECOND), /forum/],
          ["a channel that it may only read", (chat) => chat.guild.denied.set(SECOND, SEND_MESSAGES), /Send Messages/],
        ]
      : [
          ["a channel without the bot", () => {}, /\/invite @binest/],
          ["the same, with no history scopes", forbidHistory, /\/invite @binest/],
        ];

  test.each(unfit)("no course is set up in %s", async (_, spoil, cure) => {
    const { chat, store, instructor, say } = await classroom();
    spoil(chat);
    const thread = chat.guild?.forums.size ? "600000000000000001" : undefined;
    expect((await say(instructor, "course setup", SETTINGS, { channel: SECOND, thread })).text).toMatch(cure);
    expect(await store.courses.on(platform)).toEqual([]);
  });

  test("a course is set up where only files are refused, with a word on that", async () => {
    const { chat, store, instructor, say } = await classroom();
    forbidFiles(chat);
    expect((await say(instructor, "course setup", SETTINGS)).text).toMatch(/Attach Files|file uploads/);
    expect(await store.courses.on(platform)).toHaveLength(1);
  });

  test("the self-test posts for real, and says what worked", async () => {
    const { chat, student, instructor, say } = await classroom();
    const report = async (setting = {}) => {
      const turn = chat.command(instructor, "course test", {}, setting);
      return (await chat.until(() => turn.messages.find(({ text }) => /[✓✗]/.test(text)))).text;
    };
    expect((await say(student, "course test")).text).toContain("instructors");
    expect(await report()).toMatch(/✓ A text.*✓ A picture.*✓ A direct message/s);
    expect(files(chat).map(({ data }) => String(data.subarray(1, 4)))).toEqual(["PNG"]);
    forbidFiles(chat);
    expect(await report()).toMatch(/✓ A text.*✗.*(Attach Files|file uploads).*✓ A direct message/s);
    chat.guild?.forums.add(SECOND);
    expect(await report({ channel: SECOND })).toMatch(/✗ A text.*(forum|\/invite)/);
  });

  test("Prove this answers for the formula in a message, in its thread", async () => {
    const { chat, student } = await running(platform);
    const thread = "600000000000000001";
    const turn = chat.onMessage(student, "Prove this", "Why is <>(p & q) -> <>p valid? I am lost", { thread });
    const answer = await reply(chat, turn);
    expect(answer).toMatchObject({ onlyFor: undefined, text: expect.stringMatching(/Valid in LIK.*◇\(p ∧ q\) ⊃ ◇p/) });
    const { message } = await fileOf(chat, turn);
    if (platform === "slack") expect([answer.thread, message.thread]).toEqual([thread, thread]);
  });

  describe("in a direct message", () => {
    test("a derivation from any channel goes on", async () => {
      const { chat, student } = await classroom();
      await fileOf(chat, chat.command(student, "derive", { formula: "p -> p" }));
      await chat.until(() => chat.messages.size === (platform === "slack" ? 3 : 1));
      const turn = chat.command(student, "derive", { formula: "1" }, { channel: chat.directChannel(student) });
      expect((await reply(chat, turn)).text).toMatch(/Derived|p ⇒ p/);
    });

    test("a hint and an answer count in the student's course, under the name that they have there", async () => {
      const { chat, store, place, say, tick, lesson, student: known } = await classroom();
      const student = { ...known, fullName: "Student One" };
      await lesson();
      await tick("07T09:00");
      await say(student, "exercise");
      const direct = { channel: chat.directChannel(student) };
      expect((await say(student, "hint", { step: 1 }, direct)).text).toMatch(/Hint 1/i);
      expect((await say(student, "answer", { answer: "FIK, IK, LIK" }, direct)).text).toMatch(/points/);
      const course = await store.courses.at(place);
      expect(await store.answers.list(course, { number: 1 })).toHaveLength(1);
      expect(await store.students.list(course)).toMatchObject([{ name: "Student One" }]);
    });

    test("a student of two courses is asked which", async () => {
      const { chat, store, place, student, say, tick, lesson } = await classroom();
      for (const channel of [chat.channel, SECOND]) await lesson(channel);
      for (const channel of [chat.channel, SECOND]) {
        await tick("07T09:00", channel);
        await say(student, "exercise", {}, { channel });
      }
      const asked = await say(student, "answer", { answer: "IK" }, { channel: chat.directChannel(student) });
      expect(asked.controls).toHaveLength(2);
      await reply(chat, chat.press(student, asked, control(asked, /logic-c?1/)));
      const answers = async (channel) =>
        store.answers.list(await store.courses.at({ ...place, channel }), { number: 1 });
      expect([(await answers(chat.channel)).length, (await answers(SECOND)).length]).toEqual([1, 0]);
    });
  });

  if (platform === "slack")
    test("a name that Slack is slow to give leaves the stored one alone", async () => {
      const { chat, store, place, say, tick, lesson, stop, now, student: known } = await classroom();
      const student = { ...known, fullName: "Student One" };
      await lesson();
      await tick("07T09:00");
      await say(student, "answer", { answer: "IK" });
      await stop();
      await chat.until(() => chat.connections === 0);
      await connect(chat, { store, now });
      chat.fail(/users\.info/, { status: 429, headers: { "retry-after": "60" }, every: 1 });
      await say(student, "answer", { answer: "LIK" });
      expect(await store.students.list(await store.courses.at(place))).toMatchObject([{ name: "Student One" }]);
    });

  if (platform === "discord")
    test("a student is offered the exercises that are posted, and no others", async () => {
      const { chat, student, tick, lesson } = await classroom();
      await lesson();
      await tick("07T09:00");
      const turn = chat.command(student, "hint", { exercise: "" }, { focused: "exercise" });
      expect((await chat.until(() => turn.suggestions)).map(({ value }) => value)).toEqual([1]);
    });
});
