import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import type { Reply } from "../../../../bot/core/reply.js";
import { commands } from "../../../../bot/features/commands.js";
import { serveCourse } from "../../../../bot/features/course/schedule/scheduler.js";
import { contents } from "../../../exercises/store/sample.js";
import { testBot } from "../../../support/bot.js";
import { engines, storeAt } from "../../../support/database.js";
import { CHANNEL, lesson, ONE, quickPool, REFUTE, silent, TEACHER, THREE, TWO } from "./classroom.js";

const ASSISTANT = "800";
const DAY = 86_400_000;
const WEEKS = 10;
const FIRST_TUESDAY = Date.parse("2026-09-08T09:00Z");
const textOf = ({ files = [] }: Reply<unknown>) => Buffer.from(files[0].data).toString();
const dateOf = (at: number) => new Date(at).toISOString().slice(0, 10);

/** The lecturer's own formula of each week is valid in all three logics. The seventh week is a reading week. */
const tuesday = (week: number) => FIRST_TUESDAY + 7 * DAY * (week < 6 ? week : week + 1);
const sheet = (week: number, points = 20) => `
  - date: ${dateOf(tuesday(week))}
    title: Sheet ${week + 1}
    points: ${points}
    exercises:
      - kind: classify
        formula: ${"[]".repeat(week % 5)}(p & q) -> ${"[]".repeat(week % 5)}${week < 5 ? "p" : "(p | r)"}
      - syllabus: ${[3, 6, 10, 14, 20, 21, 24, 25, 28, 29][week]}
        points: 5
      - generate: { kind: classify }`;
const plan = (lastPoints?: number) =>
  `deadline: 6 days at 18:00\nhint_cost: 3\nplan:${Array.from({ length: WEEKS }, (_, week) => sheet(week, week === WEEKS - 1 ? lastPoints : undefined)).join("")}\n`;

describe.each(engines())("on $engine", ({ scratch }) => {
  it("a lecturer runs a term from their own plan, with an appeal, an excuse and an assistant, and then another", async () => {
    const url = await scratch();
    let bot = await testBot({ store: await storeAt(url), pool: quickPool });
    let now = FIRST_TUESDAY - 5 * DAY;
    const posts = [bot.posts];
    const as = (user: string) => ({ user, name: `student-${user}`, place: CHANNEL, at: new Date(now) });
    const course = async () => (await bot.store.courses.on("discord"))[0];
    async function say(user: string, text: string, file?: string) {
      const attached = file === undefined ? undefined : { name: "file", data: Buffer.from(file) };
      const reply = await bot.say(text, { ...as(user), instructor: user === TEACHER, file: attached });
      expect(reply.failed, `${text}: ${reply.plain}`).toBeFalsy();
      return reply;
    }
    async function passTo(at: number) {
      for (; now < at; now += DAY) await serveCourse(bot.core, silent, await course(), new Date(now + DAY));
    }
    const gradebook = async (more = "") => parse(textOf(await say(TEACHER, `/course export ${more}`)), { bom: true });

    await say(TEACHER, "/course setup time:09:00 timezone:UTC days:tue start:2026-09-07 end:2026-11-30");
    await say(TEACHER, `/course instructors user:${ASSISTANT} assistant:yes`);
    await say(TEACHER, "/plan import", plan());

    for (let week = 0; week < WEEKS; week++) {
      await passTo(tuesday(week));
      const set = await bot.store.assignments.list(await course(), { sheet: 3 * week + 1 });
      const [own, written, generated] = set.map(
        ({ number, exercise }) => `/answer exercise:${number} ${exercise.answer}`,
      );
      // The first student does everything, the second takes a hint and leaves the last, the third gets the first wrong.
      for (const text of [own, written, `/exercise ${3 * week + 3}`, generated]) await say(ONE, text);
      if (week !== 3) for (const text of [`/hint exercise:${3 * week + 1}`, own, written]) await say(TWO, text);
      await say(THREE, `/answer exercise:${3 * week + 1} none`);
      if (week === 1) {
        await say(ASSISTANT, `/marks attempt student:${THREE} exercise:4 reason:Misread the question`);
        await say(THREE, own);
      }
      if (week === 2) await say(TEACHER, `/marks set student:${THREE} exercise:1 points:12 reason:Appeal upheld`);
      if (week === 3) {
        for (const number of [10, 11, 12])
          await say(ASSISTANT, `/marks excuse student:${TWO} exercise:${number} reason:Ill`);
      }
      if (week === 4) {
        expect((await say(TEACHER, "/plan import", plan(40))).plain).toContain("Changed: “Sheet 10” (points).");
        bot = await testBot({ store: await storeAt(url), pool: quickPool });
        posts.push(bot.posts);
      }
      if (week === 5) {
        await passTo(tuesday(week) + 8 * DAY);
        await say(THREE, written);
        await say(ASSISTANT, `/marks accept student:${THREE} exercise:17`);
      }
    }
    await passTo(tuesday(WEEKS) + 7 * DAY);

    const headings = posts.flat().map(({ plain }) => plain.split("\n")[0]);
    expect(headings.filter((heading) => !heading.endsWith("closed"))).toEqual(
      Array.from({ length: WEEKS }, (_, week) => `Sheet ${week + 1}`),
    );
    expect(headings).toHaveLength(2 * WEEKS);
    const marks = await gradebook();
    const full = 9 * 45 + 85;
    expect(marks.slice(1).map((row) => row.slice(-2).map(Number))).toEqual([
      [full, full],
      [8 * (17 + 5) + (37 + 5), full - 45],
      [12 + 20 + 5, full],
    ]);
    expect((await say(ASSISTANT, "/marks log")).plain).toContain("Appeal upheld");
    expect((await say(ASSISTANT, "/course stats")).pictures?.length).toBeGreaterThan(0);

    const exported = textOf(await say(TEACHER, "/plan export"));
    const [old, firstSet] = [await course(), await bot.store.assignments.list(await course())];
    const question = await say(TEACHER, "/course term start:2027-02-01");
    expect(question.plain).toContain("from Mon 1 Feb 2027 until Mon 26 Apr 2027");
    expect((await course()).id).toBe(old.id);
    const confirm = () => bot.press(question, "Start the new term", as(TEACHER));
    expect((await confirm()).plain).toContain("Next post: Tue 2 Feb, 09:00");
    expect((await confirm()).plain).toContain("archived already");

    const bare = (yaml: string) => yaml.replace(/ *#.*|date: .*/g, "").replace(/\n+/g, "\n");
    expect(bare(textOf(await say(TEACHER, "/plan export")))).toBe(bare(exported));
    expect((await course()).settings).toEqual({ ...old.settings, firstDay: "2027-02-01", lastDay: "2027-04-26" });
    await passTo(Date.parse("2027-02-02T09:00Z"));
    const again = await bot.store.assignments.list(await course());
    expect(again.map(({ exercise }, index) => exercise.key === firstSet[index].exercise.key)).toEqual([
      true,
      true,
      false,
    ]);
    expect((await bot.press(posts[0][0], "Exercise 1", as(ONE))).plain).toContain("expired");
    expect((await say(ONE, "/leaderboard")).plain).toContain("Nobody has answered");
    expect((await say(THREE, "/answer exercise:1 FIK, IK, LIK")).plain).toContain("20 points");
    expect((await gradebook()).slice(1)).toEqual([["student-103", "", "discord:103", "20", "", "", "20", "45"]]);
    expect(await gradebook("term:1")).toEqual(marks);

    await say(TEACHER, "/course delete confirm:yes");
    expect(await contents(bot.store)).toMatchObject({ courses: [], plans: [], answers: [], changes: [] });
  }, 120_000);
});

describe("a command for the staff", () => {
  const FOR_ASSISTANTS = /^(marks |course (stats|extend|export|regrade)$)/;
  const staff = commands.filter(({ name }) => /^(course |plan |marks |quiz$)/.test(name));
  const args = {
    student: ONE,
    exercise: 1,
    points: "1",
    reason: "x",
    from: 2,
    to: 3,
    name: "classical",
    confirm: true,
    text: "plan: []",
  };

  it("is refused to students, and unless it is theirs to assistants, both typed and by anyone's button", async () => {
    const room = await lesson(REFUTE);
    await room.say(ONE, "/answer a R a");
    await room.teach(`instructors user:${ASSISTANT} assistant:yes`);
    const controls = staff.map(({ name, options }) => {
      const call = {
        command: name,
        args: Object.fromEntries(Object.entries(args).filter(([option]) => option in options)),
      };
      return { kind: "button", label: name, call, shared: true } as const;
    });
    await room.core.post(CHANNEL, { text: [], controls }, { key: "buttons" });
    const state = async () => ({ ...(await contents(room.store)), claims: [], controls: [], states: [] });
    const before = await state();
    const refusals = async (user: string, name: string) => {
      const replies = [await room.say(user, `/${name}`), await room.press(room.posts[1], name, room.as(user))];
      return replies.map(({ plain }) => plain.startsWith("Only this course's instructors"));
    };
    expect(staff.filter(({ name }) => !name.startsWith("course ")).length).toBeGreaterThanOrEqual(14);
    for (const { name } of staff) {
      expect(await refusals(ONE, name), name).toEqual([true, true]);
      if (!FOR_ASSISTANTS.test(name)) expect(await refusals(ASSISTANT, name), name).toEqual([true, true]);
    }
    expect(await state()).toEqual(before);
    for (const { name } of staff.filter((each) => FOR_ASSISTANTS.test(each.name))) {
      expect(await refusals(ASSISTANT, name), name).toEqual([false, false]);
    }
  });
});
