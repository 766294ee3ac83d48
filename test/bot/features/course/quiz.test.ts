import { expect, it } from "vitest";
import { Undelivered } from "../../../../bot/core/delivery.js";
import { quizResults } from "../../../../bot/features/course/quiz/results.js";
import { contents } from "../../../exercises/store/sample.js";
import { testBot } from "../../../support/bot.js";
import { CHANNEL, classroom, lesson, ONE, quickPool, REFUTE, TEACHER, THREE, TWO } from "./classroom.js";

const minute = (count: number) => new Date(Date.UTC(2026, 8, 7, 10, count));
const tick = ({ core }, at: Date) => quizResults.onPlatform?.(core, "discord", at);

async function lecture(text = "/quiz p | ~p") {
  const bot = await testBot({ pool: quickPool });
  const as = (user: string, at = 0) => ({ user, place: CHANNEL, at: minute(at), instructor: user === TEACHER });
  return { ...bot, as, quiz: await bot.say(text, as(TEACHER)) };
}

it("needs no course, counts each student's last vote, and posts the results once, after a restart", async () => {
  const { quiz, press, as, store } = await lecture();
  expect(quiz).toMatchObject({ private: false, plain: expect.stringContaining("Is this valid in LIK?") });
  for (const [user, label] of [
    [ONE, "Valid"],
    [ONE, "Invalid"],
    [ONE, "Invalid"],
    [TWO, "Invalid"],
    [THREE, "Valid"],
    [TEACHER, "Valid"],
  ])
    expect((await press(quiz, label, as(user, 1))).private).toBe(true);
  expect((await press(quiz, "Valid", as(TWO, 3))).plain).toContain("not counted");

  const restarted = await testBot({ store, pool: quickPool });
  await tick(restarted, minute(2));
  expect(restarted.posts).toEqual([]);
  await Promise.all([tick(restarted, minute(3)), tick(restarted, minute(3))]);
  await tick(restarted, minute(30));
  expect(restarted.posts).toHaveLength(1);
  const [{ plain, pictures = [] }] = restarted.posts;
  expect(plain).toMatch(/Valid: 1 · Invalid: 2 · Not sure: 0.*Invalid in LIK/s);
  expect(pictures.map(({ name }) => name)).toEqual(["votes.png", "countermodel.png"]);
  expect(pictures[0].alt).toContain("Invalid ✓: 2 (67%)");
  expect(await contents(store)).toMatchObject({ votes: [], students: [], answers: [] });
  expect((await press(quiz, "Valid", as(TWO, 9))).plain).toMatch(/not counted.*Invalid: 2/s);
});

it("is started and closed early by instructors alone", async () => {
  const { quiz, press, say, as, posts, core } = await lecture("/quiz logic:IK minutes:10 p -> p");
  for (const refused of [await say("/quiz p", as(ONE)), await press(quiz, /Close/, as(ONE))])
    expect(refused.plain).toContain("Only this course's instructors");
  expect(posts).toEqual([]);
  await say("/quiz close", as(TEACHER, 1));
  await tick({ core }, minute(20));
  expect(posts).toMatchObject([{ plain: expect.stringContaining("Valid in IK") }]);
  for (const text of ["/quiz p ->", "/quiz minutes:0 p"])
    expect(await say(text, as(TEACHER))).toMatchObject({ failed: true, private: true });
});

it("tries a failed post again, with the same votes", async () => {
  const { quiz, press, as, core, store } = await lecture();
  await press(quiz, "Not sure", as(ONE));
  const refuse = () => Promise.reject(new Undelivered("Try later.", false));
  core.connect({ platform: "discord", post: refuse, tell: refuse });
  await expect(tick({ core }, minute(3))).rejects.toThrow("Try later.");
  const restarted = await testBot({ store, pool: quickPool });
  await tick(restarted, minute(6));
  expect(restarted.posts).toMatchObject([{ plain: expect.stringContaining("Not sure: 1") }]);
});

it("forgets the vote of a student who deletes their data", async () => {
  const { quiz, press, say, as, store } = await lecture();
  await press(quiz, "Valid", as(ONE));
  await press(await say("/progress delete", as(ONE)), /this channel/, as(ONE));
  expect((await contents(store)).votes).toEqual([]);
});

it("gives away no exercise that is open to anyone in the server", async () => {
  const room = await lesson(REFUTE, "days:mon");
  const hall = { place: { ...CHANNEL, channel: "11" }, instructor: true };
  const isRefused = async () => (await room.say(TEACHER, "/quiz []a -> a", hall)).plain.includes("give away");
  expect(await isRefused()).toBe(true);
  await room.teach(`extend student:${ONE} until:1 hour`);
  await room.tick("08 09:30");
  expect(await isRefused()).toBe(true);
  await room.tick("08 10:00:59");
  expect(await isRefused()).toBe(true);
  await room.tick("08 10:01");
  expect(await isRefused()).toBe(false);
});

it("holds its answer back if such an exercise opens meanwhile", async () => {
  const room = await classroom();
  await room.teach(`add ${REFUTE}`);
  await room.say(TEACHER, "/quiz []p -> p", { at: "2026-09-07T08:59Z" });
  await room.tick("07 09:00");
  await tick(room, minute(0));
  const { plain, pictures = [] } = room.posts[1];
  expect(plain).toContain("held back");
  expect([plain, ...pictures.map(({ alt }) => alt)].join()).not.toMatch(/✓|countermodel|Invalid in/);
});

it("closes the quiz that is running, though an earlier one was planned to end later", async () => {
  const { say, as, posts } = await lecture("/quiz minutes:30 p | ~p");
  await say("/quiz close", as(TEACHER, 1));
  await say("/quiz q -> q", as(TEACHER, 2));
  expect((await say("/quiz close it now", as(TEACHER, 3))).plain).toContain("The quiz is closed");
  expect(posts.map(({ plain }) => /(In)?valid in LIK:.*/i.exec(plain)?.[0])).toEqual([
    "Invalid in LIK: p ∨ ¬p",
    "Valid in LIK: q ⊃ q",
  ]);
  expect((await say("/quiz results", as(TEACHER, 4))).plain).toMatch(/q ⊃ q.*closed already/s);
});

it("asks which of two running quizzes to close", async () => {
  const { say, press, as, posts, store } = await lecture();
  await say("/quiz q -> q", as(TEACHER, 1));
  const asked = await say("/quiz close", as(TEACHER, 2));
  expect(posts).toEqual([]);
  await press(asked, /q ⊃ q/, as(TEACHER, 2));
  expect(posts).toMatchObject([{ plain: expect.stringContaining("q ⊃ q") }]);
  expect(await store.quizzes.running(CHANNEL)).toHaveLength(1);
});

it("cancels a quiz with no results, tells the channel, and offers to ask it again", async () => {
  const { quiz, say, press, as, posts, core } = await lecture();
  await press(quiz, "Valid", as(ONE));
  const cancelled = await say("/quiz cancel", as(TEACHER, 1));
  await tick({ core }, minute(20));
  expect(posts).toMatchObject([{ plain: expect.stringContaining("is cancelled") }]);
  expect((await press(quiz, "Valid", as(TWO, 2))).plain).toContain("was cancelled");
  await press(cancelled, "Ask it again", as(TEACHER, 21));
  expect(posts.at(-1)?.plain).toContain("Is this valid in LIK?");
});

it.each(["help", "status", "list", "start"])("starts no quiz on the word %s", async (word) => {
  const { say, store } = await testBot({ pool: quickPool });
  const reply = await say(`/quiz ${word}`, { instructor: true, place: CHANNEL });
  expect(reply).toMatchObject({ private: true, plain: expect.stringContaining("/quiz close") });
  expect(await store.quizzes.running(CHANNEL)).toEqual([]);
});
