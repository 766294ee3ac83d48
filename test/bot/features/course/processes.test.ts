import { fork } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished, vi } from "vitest";
import { SETTINGS } from "../../../../exercises/course/course.js";
import { queue, refute } from "../../../exercises/store/sample.js";
import { hasPostgres, scratchPostgres, scratchSqlite, storeAt } from "../../../support/database.js";
import { standIn } from "../../platforms/harness.js";
import { MODELS } from "./classroom.js";

const PATIENTLY = { timeout: 90_000 };
const students = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ id: `2000000000000${10000 + index}`, name: `student-${index}` }));

/** A course whose first post is due now, and a way to start real bots that serve it through the Discord stand-in. */
async function deployment(url: string) {
  const [chat, store] = [await standIn("discord"), await storeAt(url)];
  const postingTime = Math.floor(Date.now() / 60_000) * 60_000;
  const place = { platform: "discord", server: chat.serverId, channel: chat.channel } as const;
  const settings = SETTINGS.parse({ time: new Date(postingTime).toISOString().slice(11, 16) });
  await store.courses.create({ place, settings, seed: "seed", createdAt: postingTime });
  const [course] = await store.courses.on("discord");
  await queue(store, course, refute("first"));
  async function start() {
    const child = fork(new URL("instance.mjs", import.meta.url), {
      env: { ...chat.environment, DATABASE_URL: url },
      execArgv: [],
    });
    const exited = once(child, "exit");
    const kill = async () => {
      child.kill("SIGKILL");
      await exited;
    };
    onTestFinished(kill);
    await Promise.race([
      once(child, "message"),
      exited.then(() => Promise.reject(new Error("The bot did not start."))),
    ]);
    return { kill, setClock: (at: number) => child.send(at), posting: once(child, "message") };
  }
  return { chat, store, course, postingTime, start };
}

it("killing the bot in a burst of answers loses none that was acknowledged", async () => {
  const url = await scratchSqlite();
  const { chat, course, postingTime, start } = await deployment(url);
  const bot = await start();
  bot.setClock(postingTime);
  await chat.until(() => chat.messages.size);
  const burst = students(120);
  const turns = burst.slice(0, 20).map((student) => chat.command(student, "answer", { answer: MODELS.smallest }));
  const acknowledged = () =>
    burst.filter((_, index) => turns[index]?.messages.some(({ text }) => text.includes("12 points")));
  await chat.until(() => acknowledged().length >= 10);
  turns.push(...burst.slice(20).map((student) => chat.command(student, "answer", { answer: MODELS.smallest })));
  await chat.until(() => acknowledged().length >= 25);
  await bot.kill();
  const stored = await (await storeAt(url)).answers.list(course, { number: 1 });
  expect(acknowledged().length).toBeLessThan(burst.length);
  expect(stored.map(({ userId }) => userId)).toEqual(expect.arrayContaining(acknowledged().map(({ id }) => id)));
});

it.runIf(hasPostgres())(
  "two bots on one PostgreSQL, one killed as it posts, give one post and one score per answer",
  async () => {
    const { chat, store, course, postingTime, start } = await deployment(await scratchPostgres());
    const bots = await Promise.all([start(), start()]);
    // The post goes through, but its sender is told to wait, and dies before it can record anything.
    const wait = { status: 429, headers: { "retry-after": "600" }, body: { retry_after: 600 } };
    chat.fail(/POST .*channels.*messages/, { ...wait, tookEffect: true });
    for (const bot of bots) bot.setClock(postingTime);
    const sender = await Promise.race(bots.map((bot) => bot.posting.then(() => bot)));
    await chat.until(() => chat.messages.size);
    await sender.kill();
    expect(await store.posts.unsent(course)).toMatchObject([{ kind: "exercise", tries: 1 }, { kind: "results" }]);

    chat.nonces.clear();
    for (const bot of [...bots.filter((other) => other !== sender), await start()]) bot.setClock(postingTime + 120_000);
    await vi.waitUntil(async () => (await store.posts.unsent(course)).length === 1, PATIENTLY);
    expect([...chat.messages].map(({ text }) => text)).toEqual([expect.stringContaining("Exercise 1")]);
    expect(await store.assignments.list(course)).toHaveLength(1);

    // Both bots get every request, and get it twice.
    const answers = [MODELS.wrong[0], MODELS.larger];
    const turns = students(8).flatMap((student) =>
      answers.map((answer) => chat.command(student, "answer", { answer })),
    );
    for (const turn of turns) turn.repeat();
    await chat.until(() => turns.every(({ messages }) => messages.length > 0));
    expect(await store.answers.list(course, { number: 1 })).toHaveLength(turns.length);
    const scored = await store.answers.scored(course, await store.students.list(course));
    expect(scored.map(({ scores }) => scores[1])).toEqual(Array(8).fill(10));
  },
);
