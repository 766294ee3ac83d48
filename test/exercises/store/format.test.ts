import { readFileSync } from "node:fs";
import Libsql from "libsql";
import { expect, it, onTestFinished } from "vitest";
import { serveCourse } from "../../../bot/features/course/schedule/scheduler.js";
import { formatOf } from "../../../exercises/files/format.js";
import { FORMAT } from "../../../exercises/store/migrations.js";
import { CHANNEL, ONE, silent, TEACHER, THREE, TWO } from "../../bot/features/course/classroom.js";
import { testBot } from "../../support/bot.js";
import { engines, scratchSqlite, storeAt } from "../../support/database.js";
import { dumpOf, restore } from "./dumps.js";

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

it("has a fixture of every format, and the latest has the tables that the migrations make", async () => {
  const tablesOf = (file: string) => {
    const database = new Libsql(file);
    onTestFinished(() => void database.close());
    return database.prepare("select sql from sqlite_master where sql is not null order by name").pluck().all();
  };
  const [dumped, made] = [await scratchSqlite(), await scratchSqlite()];
  for (let format = 1; format <= FORMAT; format++) expect(dumpOf(`format-${format}`)).toContain("COMMIT;");
  const old = new Libsql(dumped);
  old.exec(dumpOf(`format-${FORMAT}`).join("\n"));
  old.close();
  await storeAt(made);
  expect(tablesOf(dumped)).toEqual(tablesOf(made));
});

it.each(engines())("carries on a sheet that was stored in format 3, on $engine", async ({ scratch }) => {
  const dump = dumpOf("format-3");
  const bot = await testBot({ store: await storeAt(await restore(dump, await scratch())) });
  const as = (user: string) => ({ user, name: `student-${user}`, place: CHANNEL, at: "2026-09-09T12:10Z" });
  const read = async (user: string, text: string) => (await bot.say(text, as(user))).plain;
  const fileOf = async (text: string) => Buffer.from((await bot.say(text, as(TEACHER))).files?.[0].data ?? []);
  const totals = async () => String(await fileOf("/course export columns:sheets")).match(/(?<=:10\d",).*/g);

  expect(await totals()).toEqual(["14.5,14.5,88.5", "waiting,0,84", ",0,88.5", "waiting,7.5,84"]);
  const { files = [] } = await bot.say("/handin exercise:1", as(ONE));
  expect(files.map(({ data }) => formatOf(data))).toEqual(["jpeg", "pdf"]);
  expect(await read(TEACHER, "/marks next")).toContain("By the second student.");
  expect(await read(TEACHER, "/marks next exercise:2")).toContain("I meant invalid.");
  const release = dump.findLast((row) => row.includes('"label":"Release'))?.split("'")[1] ?? "";
  await bot.send({ kind: "control", id: release }, as("800"));
  expect(await read("104", "/exercise 1")).toMatch(/2.25 points \(3, less 25%.*Say why it sees itself/s);

  expect(await read(THREE, "/tableau exercise:8")).toMatch(/^3\. F w: □\w$/m);
  const [course] = await bot.store.courses.on("discord");
  for (const { number, exercise } of (await bot.store.assignments.list(course)).slice(1))
    await bot.say(`/answer exercise:${number} answer:${exercise.answer}`, as(THREE));
  expect((await totals())?.[2]).toBe("84,84,88.5");

  const exported = { name: "plan.yaml", data: await fileOf("/plan export") };
  expect((await bot.say("/plan import", { ...as(TEACHER), file: exported })).plain).toMatch(/^Nothing changed/);
  await serveCourse(bot.core, silent, course, new Date("2026-09-14T09:11Z"));
  expect(bot.posts.map(({ plain }) => plain.split("\n")[0]).sort()).toEqual(["Sheet 1 · closed", "Sheet 2"]);
});
