import { readFileSync } from "node:fs";
import Libsql from "libsql";
import { expect, it } from "vitest";
import { serveCourse } from "../../../bot/features/course/schedule/scheduler.js";
import { CHANNEL, ONE, silent, TEACHER, THREE, TWO } from "../../bot/features/course/classroom.js";
import { testBot } from "../../support/bot.js";
import { scratchSqlite, storeAt } from "../../support/database.js";

it("carries on a course that was stored in format 1", async () => {
  const file = await scratchSqlite();
  const old = new Libsql(file);
  old.exec(readFileSync(new URL("format-1.sql", import.meta.url), "utf8"));
  const [menu] = old.prepare("select id from controls where id like 'menu.%'").pluck().all();
  old.close();
  const bot = await testBot({ store: await storeAt(file) });
  const as = (user: string, at = "2026-09-08T12:00Z") => ({ user, name: `student-${user}`, place: CHANNEL, at });

  expect((await bot.say("/leaderboard", as(ONE))).plain).toContain(
    "#1 student-101 · 10 points\n#1 (name hidden) · 10 points",
  );
  expect((await bot.send({ kind: "control", id: String(menu), chosen: ["none"] }, as(ONE))).plain).toContain(
    "0 points",
  );
  expect((await bot.say("/practice show:solution", as(ONE))).plain).toMatch(/^Practice · Classify/);
  expect((await bot.say("/derive", as(TWO))).plain).toContain("p ⊃ p ∨ q");

  const [course] = await bot.store.courses.on("discord");
  await serveCourse(bot.core, silent, course, new Date("2026-09-09T07:00Z"));
  await serveCourse(bot.core, silent, (await bot.store.courses.on("discord"))[0], new Date("2026-09-09T07:02Z"));
  expect(bot.posts.map(({ plain }) => plain.split("\n")[0])).toEqual([
    "Exercise 3 · Derive",
    "Exercise 1 · Refute · closed",
  ]);
  expect((await bot.say("/answer exercise:1 a", as(TWO, "2026-09-10T06:00Z"))).plain).toContain("12 points");
});

it("carries on a course that was stored in format 2", async () => {
  const file = await scratchSqlite();
  const old = new Libsql(file);
  old.exec(readFileSync(new URL("format-2.sql", import.meta.url), "utf8"));
  old.close();
  const bot = await testBot({ store: await storeAt(file) });
  const as = { user: TEACHER, place: CHANNEL, at: "2026-09-11T10:01Z" };
  const fileOf = async (text: string) => Buffer.from((await bot.say(text, as)).files?.[0].data ?? []);

  expect((await bot.say(`/marks accept student:${THREE} exercise:2`, { ...as, user: "800" })).failed).toBeFalsy();
  expect(String(await fileOf("/course export term:1"))).toContain('"discord:101",25,0,25,50');
  expect(String(await fileOf("/course export"))).toMatch(/"discord:102",12.5,0,12.5,50.*"discord:103",,22,22,25/s);
  const exported = { name: "plan.yaml", data: await fileOf("/plan export") };
  expect((await bot.say("/plan import", { ...as, file: exported })).plain).toMatch(/^Nothing changed/);
  await bot.say("/quiz close", as);
  expect(bot.posts[0].plain).toContain("Valid: 1 · Invalid: 0");

  const [course] = await bot.store.courses.on("discord");
  await serveCourse(bot.core, silent, course, new Date("2026-09-15T09:00Z"));
  expect(bot.posts[1].plain).toMatch(/^Sheet two\n2 exercises · 20 points · due Fri 18 Sep, 09:00/);
});
