/** What the staff's commands say is what happened, and what they destroy can be brought back. */
import { describe, expect, it, vi } from "vitest";
import { Undelivered } from "../../../../bot/core/delivery.js";
import { openRehearsal } from "../../../../bot/features/course/schedule/rehearsal.js";
import { readDeadline } from "../../../../bot/features/course/typed/deadlines.js";
import { showDeadline } from "../../../../bot/features/course/words.js";
import { PLACE, testBot } from "../../../support/bot.js";
import { CLASSIFY, classroom, lesson, MODELS, ONE, quickPool, REFUTE, TEACHER, TWO } from "./classroom.js";
import { staffroom } from "./staffroom.js";

const SHEETS = `plan:
  - date: Tue 8 Sep
    title: Shet one
    exercises:
      - { kind: refute, formula: "[]p -> p" }
      - { kind: refute, formula: "p -> []p" }
  - date: 24 Nov
    title: Sheet two
    syllabus: 3-4
`;
const UNDATED = SHEETS.replace(/date: .*\n +/g, "");

describe("a change to the plan", () => {
  it.each([
    "/course skip",
    "/course skip all:yes",
    "/plan use classical",
    "/plan move from:2 to:1",
    `/course add ${CLASSIFY}`,
    "/plan import text:kind: derive",
  ])("by %s is undone by its button, and redone", async (command) => {
    const room = await staffroom(SHEETS);
    const before = await room.exported();
    const reply = await (command.includes("text:") ? room.load("plan:\n  - syllabus: 9") : room.staff(command));
    const after = await room.exported();
    expect(after).not.toBe(before);
    const undone = await room.tap(reply, "Undo");
    expect(await room.exported()).toBe(before);
    expect((await room.tap(reply, "Undo")).plain).toContain("Nothing changed");
    await room.tap(undone, "Redo");
    expect(await room.exported()).toBe(after);
  });

  it("is taken back step by step with /plan undo, and an old button asks before it takes back more", async () => {
    const room = await staffroom(SHEETS);
    const first = await room.exported();
    const skipped = await room.staff("/course skip");
    expect(skipped.plain).toMatch(/^Skipped 1 exercise: “Refute .*□p ⊃ p/);
    const second = await room.exported();
    await room.staff("/plan use classical");
    expect((await room.tap(skipped, "Undo")).plain).toContain("changed since");
    for (const expected of [second, first]) {
      await room.staff("/plan undo");
      expect(await room.exported()).toBe(expected);
    }
    expect((await room.staff("/plan undo")).plain).toContain("75 exercises to come");
    expect((await room.staff("/plan undo")).plain).toContain("nothing to undo");
  });

  it("is undone without setting again what has been posted since", async () => {
    const room = await staffroom(UNDATED);
    const skipped = await room.staff("/course skip position:3");
    await room.tick("07 09:00");
    expect((await room.tap(skipped, "Undo")).plain).toContain("What has been posted since stays posted.");
    await room.tick("08 09:00");
    expect((await room.set()).map(({ title }) => title)).toEqual(["Shet one", "Shet one", "Sheet two", "Sheet two"]);
  });

  it("by /course post is taken back, and the class is told", async () => {
    const room = await staffroom(UNDATED);
    const before = await room.exported();
    const posted = await room.teach("post");
    for (const _ of ["once", "twice"]) await room.tap(posted, "Take it back");
    expect([await room.exported(), room.posts.length]).toEqual([before, 2]);
    expect(await room.set()).toMatchObject([{ voided: true }, { voided: true }]);
  });

  it("attaches the old plan when it breaks up a sheet of syllabus exercises", async () => {
    const room = await staffroom("plan:\n  - { date: 8 Sep, title: One, syllabus: 3-4 }");
    expect((await room.staff("/plan use syllabus")).files).toHaveLength(1);
  });

  it("is not made by a skip that Discord may have stripped of its number", async () => {
    const room = await staffroom(SHEETS);
    const before = await room.exported();
    const call = { command: "course skip", args: {} };
    const asked = await room.send({ kind: "call", call, bare: true }, room.as(TEACHER));
    expect([asked.plain.includes("□p ⊃ p"), await room.exported()]).toEqual([true, before]);
    expect((await room.tap(asked, "Skip it")).plain).toContain("Skipped 1 exercise");
  });
});

describe("a deadline", () => {
  it.each([
    ["23:59:59", "at the next 23:59 after the post"],
    ["3 days at 11:59:59 pm", "at 23:59, 3 days after the post"],
    ["Friday 23:59", "at 23:59 on the Friday after the post"],
    ["5pm on Fridays", "at 17:00 on the Friday after the post"],
    ["every Thurs. at noon", "at 12:00 on the Thursday after the post"],
    ["end of day Sunday", "at 23:59 on the Sunday after the post"],
    ["the following Monday, 9am", "at 09:00 on the Monday after the post"],
    ["Friday midnight", "at 23:59 on the Friday after the post"],
    ["wed", "at 23:59 on the Wednesday after the post"],
    ["second Monday 10:00", "at 10:00 on the second Monday after the post"],
  ])("of %s is %s", (text, meant) => expect(showDeadline(readDeadline(text))).toBe(meant));

  it.each(["Friday at 5", "Friday or Monday", "Friday 11:59:59", "Friday 12 March"])("of %s is refused", (text) =>
    expect(() => readDeadline(text)).toThrow(/noon or after|is not a deadline/),
  );

  it("on a weekday is the first such day after the post", async () => {
    const room = await classroom("days:mon fri deadline:Friday 23:59");
    for (const time of ["07 09:00", "11 09:00"]) await room.tick(time);
    expect(room.posts.map(({ plain }) => /due (.*) \(/.exec(plain)?.[1])).toEqual([
      "Fri 11 Sep, 23:59",
      "Fri 18 Sep, 23:59",
    ]);
  });

  it("that the plan overrides is reported as such, and can be made to hold", async () => {
    const room = await staffroom(`deadline: 7 days\n${UNDATED}`);
    const reply = await room.teach("deadline 2 days");
    expect(reply.plain).toMatch(/^That deadline is not in use yet.*Deadline: 7 days after the post, as the plan says/s);
    await room.tap(reply, "Use it for the whole plan");
    expect((await room.teach("preview")).plain).toContain("Due Wed 9 Sep, 09:00");
  });

  it.each(["next posting day", "Tuesday 09:00"])("of %s leaves a week to a sheet posted a day early", async (text) => {
    const room = await staffroom(UNDATED, `days:tue deadline:${text}`);
    await room.tick("07 15:00");
    expect((await room.teach("preview")).plain).toContain("Due Tue 15 Sep, 09:00");
    expect((await room.teach("post")).plain).toContain("open until Tue 15 Sep, 09:00");
  });

  it("counts its whole last minute, and the solution waits for it", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.teach(`extend student:${ONE} until:end of day Thursday`);
    await room.tick("10 23:59:15");
    expect(room.posts.at(-1)?.plain).not.toContain("(exerciseSolution)");
    expect((await room.say(ONE, `/answer ${MODELS.larger}`, { at: "2026-09-10T23:59:20Z" })).plain).toContain(
      "10 points",
    );
  });
});

describe("a new course", () => {
  it("posts nothing at once when it is set up after the day's hour", async () => {
    const bot = await testBot({ pool: quickPool });
    const at = new Date("2026-09-08T14:00Z");
    await openRehearsal(bot.core, PLACE, at);
    const reply = await bot.say("/course setup time:09:00 timezone:UTC days:tue", { at, instructor: true });
    expect(reply.plain).toContain("Next post: Tue 15 Sep");
    await openRehearsal(bot.core, PLACE, at);
    expect((await bot.say("/exercise", { at })).plain).toContain("No exercise has been posted yet");
  });

  it("posts nothing at once when its days are corrected to include today", async () => {
    const room = await classroom("days:tue");
    await room.tick("07 14:00");
    await room.teach("days mon");
    await room.tick("07 14:01");
    expect(room.posts).toEqual([]);
  });

  it("is offered, with its first plan, to withdraw the syllabus's exercise, which no new term brings back", async () => {
    const room = await staffroom();
    await room.tick("07 09:00");
    await room.tap(await room.load(UNDATED), "Withdraw exercise 1");
    expect(await room.set()).toMatchObject([{ voided: true }]);
    expect((await room.load(UNDATED)).controls?.map(({ label }) => label)).not.toContain("Withdraw exercise 1");
    expect((await room.teach("term start:1 Feb")).plain).toContain("It opens with “Shet one”");
  });
});

describe("a file that is imported again", () => {
  it.each(["Tue 8 Sep", "8 Sep"])("in November still means this September by %s", async (date) => {
    const yaml = SHEETS.replace("Tue 8 Sep", date);
    const room = await staffroom(yaml);
    await room.tick("08 09:00");
    const reply = await room.load(yaml, { at: "2026-11-20T10:00Z" });
    expect(reply.plain).toMatch(/^Nothing changed.\nNext post: Tue 24 Nov/);
  });

  it("does not post a sheet again whose title and one exercise were corrected", async () => {
    const room = await staffroom(UNDATED);
    await room.tick("07 09:00");
    const reply = await room.load(UNDATED.replace("Shet", "Sheet").replace("p -> []p", "p -> [][]p"));
    expect(reply.plain).toMatch(/^Nothing changed.\nLine 2: This entry has been posted/);
  });

  it("sets a sheet again that was voided and then mended, and only once", async () => {
    const room = await staffroom(UNDATED);
    await room.tick("07 09:00");
    await room.teach("void sheet:1");
    expect((await room.load(UNDATED)).plain).toMatch(/^Nothing changed/);
    const mended = UNDATED.replace("p -> []p", "p -> [][]p");
    expect((await room.load(mended)).plain).toContain("Added 2 exercises: “Shet one”.");
    await room.tick("08 09:00");
    expect((await room.load(mended)).plain).toMatch(/^Nothing changed.\nNext post/);
  });

  it("shows the year of a date that is over six months away", async () => {
    const room = await staffroom();
    const reply = await room.load("plan:\n  - { date: 20 May, syllabus: 3 }");
    expect(reply.plain).toMatch(/read as 2027-05-20.*Next post: Thu 20 May 2027, 09:00/s);
  });
});

describe("the class", () => {
  it("is told of an extension, a void and their undoing", async () => {
    const room = await staffroom(UNDATED, "days:mon");
    await room.tick("07 09:00");
    const extended = await room.teach("extend sheet:1 until:2 days");
    expect(extended.plain).toContain("The class has been told");
    await room.tap(extended, "Undo");
    await room.tap(await room.teach("void sheet:1"), "Undo");
    expect(room.posts.slice(1).map(({ plain }) => plain)).toEqual([
      "More time\nExercises 1 and 2 are open for everyone until Wed 16 Sep, 09:00 (UTC).",
      "An earlier deadline\nExercises 1 and 2 are open for everyone until Mon 14 Sep, 09:00 (UTC).",
      "Exercises 1 and 2 are void: they count in no score, streak or gradebook.",
      "Exercises 1 and 2 count again. The deadline is Mon 14 Sep, 09:00 (UTC).",
    ]);
  });

  it("gets a solution that was held for an extension, soon after that is undone", async () => {
    const room = await lesson(REFUTE, "days:mon");
    const extended = await room.teach(`extend student:${ONE} until:200 days`);
    await room.tick("08 09:01");
    await room.press(extended, "Undo", room.as(TEACHER));
    await room.tick("08 10:01");
    expect(room.posts.map(({ plain }) => plain.includes("(exerciseSolution)"))).toEqual([false, false, true]);
  });

  it("is said not to have been told when the post fails", async () => {
    const room = await lesson(REFUTE);
    const post = () => Promise.reject(new Undelivered("Give the bot Send Messages.", true));
    room.core.connect({ platform: "discord", post, tell: async () => {} });
    expect((await room.teach("extend 1 day")).plain).toMatch(/could not be told.*Give the bot Send Messages/);
  });

  it("has the answers counted that an extension makes timely", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.tick("08 09:05");
    for (const user of [ONE, TWO]) await room.say(user, `/answer exercise:1 ${MODELS.larger}`);
    expect((await room.teach(`extend student:${TWO} until:1 hour`)).plain).toContain(
      "late answer of student-102 now counts",
    );
    expect((await room.teach("extend until:Friday 18:00")).plain).toContain("Late answers from 1 student now count.");
    expect((await room.teach("stats exercise:1")).plain).toContain("2 students answered, and 2 got it right");
  });

  it("has an extension cut back once that is confirmed, and so has one student", async () => {
    const room = await staffroom(UNDATED, "days:mon");
    await room.tick("07 09:00");
    const days = async (userId?: string) => (await room.set(userId)).map(({ dueAt }) => new Date(dueAt).getUTCDate());
    await room.teach("extend until:20 Oct 23:59");
    const asked = await room.teach("extend until:22 Sep 23:59");
    expect(await days()).toEqual([20, 20]);
    await room.tap(asked, "Bring it forward");
    await room.teach(`extend student:${ONE} until:3 days`);
    expect([await days(), await days(ONE)]).toEqual([
      [22, 22],
      [25, 25],
    ]);
    await room.tap(await room.teach(`extend student:${ONE} until:21 Sep`), "End the extension");
    expect(await days(ONE)).toEqual([22, 22]);
    expect(room.told.at(-1)?.plain).toContain("Your extension has been cut back.");
  });
});

describe("a new term", () => {
  it("names the extensions that it ends, and refuses a start that is long past", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.say(ONE, "/exercise");
    await room.teach(`extend student:${ONE} until:9 days`);
    await room.tick("10 09:00");
    expect((await room.teach("term start:1 Feb")).plain).toMatch(
      /Extensions .* end at once.*student-101 \(until Thu 17 Sep/,
    );
    expect((await room.teach("term start:1 Feb 2020")).plain).toContain("long past, so no term was started");
    expect((await room.teach("term start:1 Feb 2037")).plain).toContain("years away");
  });

  it("warns of marking that it would leave undone for good", async () => {
    const room = await staffroom("plan:\n  - { kind: written, prompt: Why?, points: 4 }");
    await room.tick("07 09:00");
    for (const user of [ONE, TWO]) await room.say(user, "/answer Because it is so.");
    await room.tick("08 09:01");
    await room.tap(await room.staff("/marks next"), /^Full marks/);
    expect((await room.teach("term start:1 Feb")).plain).toContain(
      "Finish the marking first: 1 answer to mark and 1 mark to release.",
    );
  });

  it("after /plan use classical opens with the first classical exercise", async () => {
    const room = await staffroom();
    await room.teach(`add ${REFUTE}`);
    for (const time of ["07 09:00", "08 09:00"]) await room.tick(time);
    await room.staff("/plan use classical");
    await room.tick("09 09:00");
    const [, , classical] = await room.set();
    const asked = await room.teach("term start:10 Sep");
    expect(asked.plain).toContain("Left out, being from an earlier plan: exercise 1 and 2.");
    expect((await room.tap(asked, "Start the new term")).files).toHaveLength(1);
    await room.tick("10 09:00");
    expect(await room.set()).toMatchObject([{ number: 1, exercise: classical.exercise }]);
  });
});

it("an instructor whom a warning could not reach gets it later", async () => {
  const room = await classroom();
  const told: string[] = [];
  let isReachable = false;
  room.core.connect({
    platform: "discord",
    post: () => Promise.reject(new Undelivered("No access.", true)),
    tell: async (_place, userId) => {
      if (!isReachable) throw new Undelivered("Too fast.", false);
      told.push(userId);
    },
  });
  await room.tick("07 09:00");
  isReachable = true;
  vi.spyOn(room.core.clock, "now").mockReturnValue(new Date(Date.now() + 60_000));
  for (const time of ["07 09:05", "07 09:30", "07 10:30"]) await room.tick(time);
  expect(told).toEqual([TEACHER]);
});
