import { describe, expect, it } from "vitest";
import { serveCourse } from "../../../bot/features/course/schedule/scheduler.js";
import { shippedFields } from "../../../exercises/syllabus/syllabus.js";
import { CHANNEL, ONE, quickPool, silent, TEACHER, TWO } from "../../bot/features/course/classroom.js";
import { testBot } from "../../support/bot.js";
import { engines, scratchSqlite, storeAt } from "../../support/database.js";
import { dumpOf, killedAt, restore, rowsAt } from "./dumps.js";

const DUMP = dumpOf("format-1-midterm");
const format1 = (url: string, ...statements: string[]) => restore(DUMP, url, ...statements);

const as = (user: string, at = "2026-09-07T12:00Z") => ({ user, name: `student-${user}`, place: CHANNEL, at });
const textOf = ({ files = [] }: { files?: readonly { data: Uint8Array }[] }) => Buffer.from(files[0].data).toString();

/** As the first release exported them. */
const GRADEBOOK = [
  '"student-101","","discord:101",12,0,0,0,0,0,10,0,0,0,0,0,12,0,0,0,0,0,12,0,0,0,0,0,10,,,,56,280',
  '"student-102","","discord:102",0,0,0,0,0,0,0,0,0,0,0,0,10,0,0,0,0,0,10,0,0,0,0,0,8,,,,28,280',
];

describe.each(engines())("a course in mid-term, stored in format 1 on $engine,", ({ scratch }) => {
  it("goes on with the same marks, queue, extension, derivation, buttons and deadlines", async () => {
    const bot = await testBot({ store: await storeAt(await format1(await scratch())) });
    const [course] = await bot.store.courses.on("discord");
    const press = (label: string, about: string, user: string) => {
      const row = DUMP.findLast((line) => line.includes(`"label":"${label}`) && line.includes(about)) ?? "";
      return bot.send({ kind: "control", id: row.split("'")[1] }, as(user));
    };
    expect(
      textOf(await bot.say("/course export", as(TEACHER)))
        .split("\r\n")
        .slice(1, 3),
    ).toEqual(GRADEBOOK);
    expect((await bot.say("/course queue", as(TEACHER))).plain).toMatch(
      /^2 exercises.*\n#1 Make .*\n#2 Give a formula/,
    );
    expect((await press("Solution", '"position":2', TEACHER)).plain).toContain("□⊥ ∨ ¬□⊥");

    const [extended] = await bot.store.assignments.list(course, { number: 25 });
    expect((await bot.say(`/answer exercise:25 ${extended.exercise.answer}`, as(TWO))).plain).toContain("8 points");
    expect((await bot.say("/exercise 25", as(TWO))).plain).toContain("due Sat 12 Sep, 09:00");
    expect((await press("Hint 1", '"exercise":27', TWO)).plain).toContain("8 points");
    expect((await bot.say("/exercise 26", as(TWO))).plain).toContain("You have 1 attempt.");
    expect((await bot.say("/derive", as(ONE))).plain).toContain("⟨1: ◇m ⇒ □n ⊃ ◇(m ∧ n)⟩");
    expect((await press("Hand in unfinished", "", ONE)).plain).toMatch(/Your score: [1-9] points?/);

    const file = { name: "plan.yaml", data: Buffer.from(textOf(await bot.say("/plan export", as(TEACHER)))) };
    expect((await bot.say("/plan import", { ...as(TEACHER), file })).plain).toMatch(/^Nothing changed.\nNext post/);

    await serveCourse(bot.core, silent, (await bot.store.courses.on("discord"))[0], new Date("2026-09-08T09:00Z"));
    expect(bot.posts.at(-1)?.plain).toMatch(/^Exercise 29 · Fill the gap\n10 points · due Fri 11 Sep, 09:00/);
  });

  it.each(["InsertQueryNode.*plans", "InsertQueryNode.*format", "DropIndexNode.*answers_scores"])(
    "loses nothing to a kill at %s",
    async (statement) => {
      const url = await format1(await scratch());
      const before = await rowsAt(DUMP, url);
      expect(killedAt(url, statement)).toBe("SIGKILL");
      expect(await rowsAt(DUMP, url)).toEqual(before);
      const bot = await testBot({ store: await storeAt(url) });
      expect(
        textOf(await bot.say("/course export", as(TEACHER)))
          .split("\r\n")
          .slice(1, 3),
      ).toEqual(GRADEBOOK);
      expect((await bot.say("/course status", as(TEACHER))).plain).toContain("2 in the queue");
    },
  );
});

it.each([17, 25, 28])("after %i posts, the reordered syllabus is set once and whole", async (count) => {
  const statements = [`delete from assignments where number > ${count}`, "delete from queue", "delete from posts"];
  const bot = await testBot({
    store: await storeAt(await format1(await scratchSqlite(), ...statements)),
    pool: quickPool,
  });
  const [course] = await bot.store.courses.on("discord");
  const plan = await bot.store.plans.read(course);
  for (const _ of plan.waiting) await bot.say("/course post", as(TEACHER));
  const titles = (await bot.store.assignments.list(course)).map(({ exercise }) => exercise.title);
  // The fixture skipped one exercise before its 26th post. Without the record of that, it is still to come.
  expect(titles.filter((title) => title !== "Our own").sort()).toEqual(
    shippedFields("syllabus")
      .map(({ title }) => title)
      .sort(),
  );
});

it("keeps a skipped exercise skipped", async () => {
  const store = await storeAt(await format1(await scratchSqlite()));
  const { posted, waiting } = await store.plans.read((await store.courses.on("discord"))[0]);
  const numbers = [...posted, ...waiting].flatMap(({ items: [item] }) =>
    item.source === "syllabus" ? item.number : [],
  );
  const missing = shippedFields("syllabus").filter((_, index) => !numbers.includes(index + 1));
  expect(missing.map(({ title }) => title)).toEqual(["Moving an implication under ◇"]);
});

describe.each(engines())("a course in its second term, stored in format 2 on $engine,", ({ scratch }) => {
  const dump = dumpOf("format-2");
  const statements = ["AlterTableNode.*late_percent", "InsertQueryNode.*format"];

  it.each(statements)("loses nothing to a kill at %s, and then migrates with the same marks", async (statement) => {
    const url = await restore(dump, await scratch());
    const before = await rowsAt(dump, url);
    expect(killedAt(url, statement)).toBe("SIGKILL");
    expect(await rowsAt(dump, url)).toEqual(before);
    const bot = await testBot({ store: await storeAt(url) });
    const staff = as(TEACHER, "2026-09-11T10:01Z");
    expect(textOf(await bot.say("/course export term:1", staff))).toContain('"discord:101",25,0,25,50');
    await bot.say("/marks accept student:103 exercise:2", staff);
    expect(textOf(await bot.say("/course export", staff))).toMatch(
      /"discord:102",12.5,0,12.5,50.*"discord:103",,22,22,25/s,
    );
  });
});
