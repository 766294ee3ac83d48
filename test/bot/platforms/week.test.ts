/** A week of a course for each of a platform's methods, while that one misbehaves. */
import { describe, expect, test, vi } from "vitest";
import { quickPool } from "../features/course/classroom.js";
import { connect, PLATFORMS, people, standIn, termClock } from "./harness.js";
import { PICTURE } from "./samples.js";

// The pauses between tries take no time.
vi.mock("node:timers/promises", async (original) => ({ ...(await original()), setTimeout: async () => {} }));

/** Each method, and whether a post can get through without it. */
const METHODS = {
  discord: [
    [/POST .*channels\/7\d+\/messages$/, false],
    [/GET .*channels\/\d+\/messages$/, true],
    [/threads$/, true],
    [/POST .*channels\/1\d+\/messages$/, true],
    [/@me\/channels$/, true],
    [/callback$/, true],
    [/PATCH .*webhooks/, true],
    [/POST .*webhooks/, true],
    [/DELETE .*webhooks/, true],
  ],
  slack: [
    [/chat\.postMessage/, false],
    [/conversations\.history/, true],
    [/getUploadURLExternal/, true],
    [/POST \/upload\//, true],
    [/completeUploadExternal/, true],
    [/POST \/respond\//, true],
    [/chat\.postEphemeral/, true],
    [/conversations\.open/, true],
    [/users\.info/, true],
  ],
};

const REFUSALS = {
  discord: { status: 403, body: { code: 50013, message: "Missing Permissions" } },
  slack: { status: 403, body: { ok: false, error: "access_denied" } },
};

/** The faults of each way to misbehave. Now and then means both before and after the call has taken effect. */
const WAYS = {
  "refuses for good": (platform) => [{ ...REFUSALS[platform], every: 1 }],
  "fails now and then": () => [
    { status: 500, tookEffect: true, every: 3 },
    { reset: true, every: 4 },
  ],
};

const DAYS = ["07", "08", "09", "10", "11", "12", "13"];

/** The real jobs, done once, with a made-up picture in each question, solution and feedback. */
const pool = {
  ...quickPool,
  workFor: (owner) => async (name, input) => {
    const result = await quickPool.workFor(owner)(name, input);
    if (name === "exerciseGrade") return { ...result, feedback: { ...result.feedback, pictures: [PICTURE] } };
    return ["exercisePresent", "exerciseSolution"].includes(name) ? { ...result, pictures: [PICTURE] } : result;
  },
};

describe.each(PLATFORMS)("on %s", (platform) => {
  const cases = METHODS[platform].flatMap((method) => Object.keys(WAYS).map((way) => [method[0], way, method[1]]));

  test.each(cases)("while %s %s, no post is doubled and no answer lost", async (route, way, isDispensable) => {
    const clock = termClock();
    const chat = await standIn(platform);
    const { core, store, place, stop } = await connect(chat, { pool, now: clock.now });
    const { student, other, instructor } = people(platform);
    const handled = vi.spyOn(core, "handle");
    async function send(person, name, args, setting) {
      const before = handled.mock.settledResults.length;
      chat.command(person, name, args, setting);
      await vi.waitUntil(() => handled.mock.settledResults[before]?.type === "fulfilled", {
        interval: 2,
        timeout: 60_000,
      });
    }
    async function tick(time) {
      chat.nextMinute?.();
      chat.nonces?.clear();
      await clock.tick(core, place, time);
    }

    await send(instructor, "course setup", { time: "09:00", timezone: "UTC", days: "daily", threads: true });
    for (const [index] of DAYS.entries()) {
      await send(instructor, "course add", { kind: "classify", formula: `${"[]".repeat(index)}(p -> p)` });
    }
    for (const fault of WAYS[way](platform)) chat.fail(route, fault);
    // A history is read only after a post has failed. One that can be read shows whether the post got through even so.
    if (/history|GET/.test(route.source)) {
      chat.fail(METHODS[platform][0][0], { status: 500, tookEffect: way !== "refuses for good", times: 6 });
    }
    await send(other, "prove", { formula: "p -> p", private: true }, { channel: chat.directChannel(other) });
    const course = await store.courses.at(place);
    const open = [];
    for (const day of DAYS) {
      for (const time of ["09:00", "09:02", "09:20"]) await tick(`${day}T${time}`);
      open.push(...(await store.assignments.list(course, { openAt: clock.now().getTime() })));
      // By turns in the channel and in a direct message, and always one whose reply cannot take the usual route.
      const channel = Number(day) % 2 ? chat.channel : chat.directChannel(student);
      await send(student, "answer", { answer: "FIK, IK, LIK" }, { channel });
      await send(other, "answer", { answer: "IK" }, { expired: true });
    }
    await send(other, "prove", { formula: "p ->" });
    await tick("14T08:59");
    await stop();

    expect(chat.count(route)).toBeGreaterThan(0);
    const posts = [...chat.messages].filter(({ onlyFor }) => !onlyFor);
    const headings = posts.flatMap(({ text }) => /^\*+Exercise.*/.exec(text) ?? []);
    expect(headings).toEqual([...new Set(headings)]);
    const posted = await store.assignments.list(course);
    if (isDispensable || way !== "refuses for good") {
      expect(posted.map(({ voided }) => voided)).toEqual(DAYS.map(() => false));
      expect(headings).toHaveLength(2 * DAYS.length - 1);
      const illustrated = posts.filter(({ files, text }) => files.length > 0 || text.includes("in words"));
      expect(illustrated).toHaveLength(headings.length);
    }
    expect(open.length).toBeGreaterThan(0);
    for (const { number } of open) {
      const answers = await store.answers.list(course, { number });
      expect(answers.map(({ userId }) => userId).sort()).toEqual([student.id, other.id]);
    }
  });
});
