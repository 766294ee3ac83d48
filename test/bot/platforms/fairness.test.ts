/** Time, direct messages and people, where the platform or the host is at fault and the student is not. */
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Clock } from "../../../bot/core/clock.js";
import { CLASSIFY, quickPool } from "../features/course/classroom.js";
import { refused } from "./discord/stand-in.js";
import { connect, control, PLATFORMS, people, reply, running, silent, spawnBot, standIn, texts } from "./harness.js";
import { PICTURE, samples } from "./samples.js";
import { refused as refusedBySlack } from "./slack/stand-in.js";

/** A course whose one exercise is open until `end`, on a clock that the test moves. */
async function lesson(platform) {
  const world = { now: Date.parse("2026-09-07T08:00Z") };
  const clock = new Clock(silent, { host: () => world.now, monotonic: () => world.now });
  const bot = await running(platform, { pool: quickPool, clock });
  const { chat, instructor, store, place } = bot;
  chat.now = () => world.now;
  const say = (person, line, setting = {}) => reply(chat, chat.type(person, line, setting));
  await say(instructor, "/course setup time:09:00 timezone:UTC");
  await say(instructor, `/course add ${CLASSIFY}`);
  await say(instructor, "/course post");
  const course = await store.courses.at(place);
  const [{ dueAt }] = await store.assignments.list(course);
  const counted = async () => (await store.answers.list(course, { number: 1 })).map(({ userId }) => userId);
  return { ...bot, world, clock, say, course, counted, end: dueAt + 60_000 };
}

describe.each(PLATFORMS)("on %s", (platform) => {
  test("an answer that was sent in time and read late counts, and a late one does not", async () => {
    const { world, clock, say, student, other, counted, end } = await lesson(platform);
    world.now = end - 4000;
    // Slack gives a typed command no time, so there the stall must be noticed.
    const stopWatching = platform === "slack" ? clock.watch() : () => {};
    world.now = end + 3000;
    await say(student, "/answer FIK, IK, LIK", { sent: new Date(end - 2000) });
    stopWatching();
    world.now = end + 60_000;
    await say(other, "/answer FIK, IK, LIK");
    expect(await counted()).toEqual([student.id]);
  });

  test("a press keeps the time that the platform gives it", async () => {
    const { commands } = samples();
    const { chat, core, student } = await running(platform, { commands });
    const handled = vi.spyOn(core, "handle");
    const panel = await reply(chat, chat.command(student, "panel"));
    const sent = new Date(Date.now() - 90_000);
    await reply(chat, chat.press(student, panel, control(panel, /Mine/), undefined, { sent }));
    expect(Math.abs(handled.mock.lastCall[0].at - sent)).toBeLessThanOrEqual(1);
  });

  test("queued direct messages outlast a restart and a closed inbox, and each is sent once", async () => {
    const { commands } = samples();
    const { chat, core, store, place, stop, student, other, instructor } = await running(platform, { commands });
    const notices = [instructor, student, other].map(({ id }) => ({
      userId: id,
      key: "marks",
      reply: { text: [`For ${id}`], pictures: [PICTURE] },
    }));
    await Promise.all([stop(), core.close()]);
    await core.notify(place, notices);
    chat.fail(
      /channels\/\d+\/messages|chat\.postMessage/,
      platform === "discord" ? refused(403, 50007) : refusedBySlack("user_disabled"),
    );
    const again = await connect(chat, { commands, store });
    onTestFinished(() => again.core.close());
    await again.core.notify(place, notices);
    const states = async () =>
      (await store.database.run((db) => db.selectFrom("direct_messages").selectAll().execute()))
        .map(({ state }) => state)
        .sort();
    await vi.waitFor(async () => expect(await states()).toEqual(["refused", "sent", "sent"]), 60_000);
    expect(new Set(texts(chat)).size).toBe(2);
    expect([...chat.messages].flatMap(({ files }) => files.map(({ data }) => data))).toEqual([
      PICTURE.png,
      PICTURE.png,
    ]);
  });
});

describe("on Discord", () => {
  test("a direct message that is refused as too fast arrives later, and its channel is opened once", async () => {
    const { chat, core, place, student } = await running("discord", { commands: samples().commands });
    chat.fail(/@me\/channels/, refused(400, 40003));
    await expect(core.tell(place, student.id, { text: ["Your mark"] })).rejects.toMatchObject({ lasting: false });
    await chat.until(() => texts(chat).includes("Your mark"));
    chat.fail(/messages/, refused(403, 50278));
    await expect(core.tell(place, student.id, { text: ["More"] })).rejects.toThrow(/may have left it/);
    expect(chat.count(/@me\/channels/)).toBe(2);
  });

  test("staff by a role are no students in a direct message", async () => {
    const { chat, store, course, say, instructor, other, counted } = await lesson("discord");
    const assistant = { ...other, roles: ["600000000000000001"] };
    await say(instructor, `/course instructors role:${assistant.roles[0]} assistant:True`);
    await say(assistant, "/exercise");
    await say(assistant, "/answer FIK, IK, LIK", { channel: chat.directChannel(assistant) });
    expect([await counted(), await store.students.list(course)]).toEqual([[], []]);
  });
});

describe("in Slack", () => {
  test("a mention is looked up once, after the rights, and is never guessed", async () => {
    const { chat, store, course, say, instructor, student, other } = await lesson("slack");
    const [ada, namesake] = [
      { ...student, name: "ada", fullName: "Ada L" },
      { ...other, name: "other", fullName: "Ada" },
    ];
    for (const person of [ada, namesake]) await say(person, `/progress id:${person.id}`);
    const send = (person, line, expected) => {
      const { messages } = chat.type(person, line);
      return chat.until(() => messages.some(({ text }) => text.includes(expected)));
    };
    const SET = "/marks set student:@ada exercise:1 points:7 reason:Seen";
    await send(namesake, SET, "Only this course's");
    expect(chat.count(/users\.list/)).toBe(0);
    chat.fail(/users\.list/, refusedBySlack("access_denied"));
    await send(instructor, SET, "nothing was done");
    expect(await store.changes.list(course, {})).toEqual([]);
    await send(instructor, "/course stats student:@ada", "Ada L");
    await send(instructor, SET, "They have been told");
    expect((await store.changes.list(course, {})).map(({ userId }) => userId)).toEqual([ada.id]);
    expect(chat.count(/users\.list/)).toBe(2);

    await send(namesake, "/plan import", "Only this course's");
    expect(chat.count(/views\.open/)).toBe(0);
  });

  test("a type of file that the workspace forbids gets advice that can help", async () => {
    const { chat, student } = await running("slack", { commands: samples().commands });
    chat.fail(/getUploadURLExternal/, refusedBySlack("file_type_not_allowed"));
    chat.command(student, "secret");
    expect(await chat.until(() => texts(chat).find((text) => text.includes("could not send")))).toContain(
      "One of its owners",
    );
  });

  test("a command that waits through a stall is answered on the same socket", async () => {
    const chat = await standIn("slack");
    const { child, started } = spawnBot(chat.environment);
    await started;
    // Left to itself, the library would ping after 1.7 s, and from then on close a socket that is quiet for 5 s.
    await sleep(2000);
    const opened = chat.count(/connections\.open/);
    child.kill("SIGSTOP");
    const turn = chat.command(people("slack").student, "binest help");
    await sleep(5500);
    child.kill("SIGCONT");
    expect((await reply(chat, turn)).text).toContain("proves and refutes");
    // On waking, the command may be read just before the library's timer closes the socket.
    await sleep(500);
    expect([chat.connections, chat.count(/connections\.open/)]).toEqual([1, opened]);
  });
});
