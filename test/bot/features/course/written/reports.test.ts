import { describe, expect, it } from "vitest";
import { lesson, MODELS, ONE, REFUTE as REFUTATION, TEACHER, TWO } from "../classroom.js";
import { labelsOf, PROOF, REFUTE, sheetOf } from "./room.js";

const PARTS = `
      - kind: refute
        parts: [{ formula: "[]p -> p" }, { formula: "<>p -> p", points: 5 }]`;

describe("after a right answer is set to 9 of 10", () => {
  async function lowered() {
    const room = await sheetOf(REFUTE + PROOF);
    await room.say(ONE, `/answer exercise:1 ${MODELS.larger}`);
    await room.marks(`set student:${ONE} exercise:1 points:9 reason:Untidy`);
    return room;
  }

  it("the public results still count it as right", async () => {
    const room = await lowered();
    await room.tick("08 09:05");
    expect(room.posts.at(-1)?.plain).toContain("1 student answered, and 1 got it right (100%)");
  });

  it("the log of another exercise says that it is about that exercise", async () => {
    const room = await lowered();
    const log = await room.marks("log exercise:2");
    expect(log.plain).toBe("No mark on exercise 2 has been changed. The log has 1 change to other marks.");
    expect((await room.press(TEACHER, log, "The whole log")).plain).toContain("mark set to 9 points");
  });

  it("the student's statistics lead with the mark as it stands, and an earlier term is named", async () => {
    const room = await lowered();
    expect((await room.teach(`stats student:${ONE} exercise:1`)).plain.split("\n")[1]).toBe(
      "Mark: 9 points, out of 10",
    );
    await room.tick("09 09:00");
    await room.press(TEACHER, await room.teach("term start:14 Sep 2026"), /^Start/);
    for (const options of ["", "exercise:1", "sheet:1", `student:${ONE}`, `student:${ONE} exercise:1`, "view:topics"]) {
      expect((await room.teach(`stats term:1 ${options}`)).plain.split("\n")[0]).toMatch(/ · term 1$/);
    }
  });
});

it("the statistics name who has a late answer, and one button accepts them all", async () => {
  const room = await lesson(REFUTATION);
  await room.tick("08 09:05");
  for (const user of [ONE, TWO]) await room.say(user, `/answer exercise:1 ${MODELS.larger}`);
  const stats = await room.teach("stats exercise:1");
  expect(stats.plain).toContain(
    "No answer counts so far.\nLate answers that do not count, from student-101 and student-102",
  );
  const accepted = await room.press(stats, "Accept 2 late answers", room.as(TEACHER));
  expect((await room.teach("stats exercise:1")).plain).toMatch(/^(?!.*Late answers).*2 got it right/s);
  await room.press(accepted, "Undo", room.as(TEACHER));
  expect(labelsOf(await room.teach("stats exercise:1"))).toEqual(["Accept 2 late answers"]);
});

it("an answer that a class extension makes timely is in the statistics", async () => {
  const room = await lesson(REFUTATION);
  await room.tick("08 09:05");
  await room.say(ONE, `/answer exercise:1 ${MODELS.larger}`);
  await room.teach("extend exercise:1 until:Friday 18:00");
  expect((await room.teach("stats exercise:1")).plain).toMatch(/1 got it right|do not count, from student-101/);
});

it("a waiting answer is no 0 in the success rates, and its student has not gone quiet", async () => {
  const room = await sheetOf(PROOF + REFUTE + PARTS);
  for (const user of [ONE, TWO]) await room.say(user, `/handin exercise:1 By ${user}.`);
  await room.marks(`set student:${TWO} exercise:1 points:8 reason:Good`);
  await room.tick("09 09:00");
  expect((await room.teach("stats sheet:1")).plain).toContain("Exercise 1 · Written answer: 80%, 1 marked, 1 waiting");
  expect((await room.teach("stats view:quiet")).plain).toContain("student-101: last answered exercise 1");
  expect((await room.teach("export")).plain).toContain("Not yet marked or released: 1 answer");
});

it("the commands about marks take a part, an exercise's parts or a sheet, and undo them as one", async () => {
  const room = await sheetOf(PROOF + PARTS);
  const whose = `student:${ONE}`;
  await room.say(ONE, "/exercise 1");
  expect((await room.marks(`set ${whose} exercise:2 points:3 reason:x`)).plain).toContain("as in exercise:2 part:a");
  await room.marks(`set ${whose} exercise:2 part:b points:3 reason:x`);
  expect(await room.gradebook()).toEqual({
    Account: '"Exercise 1 (2026-09-07)","Exercise 2a (2026-09-07)","Exercise 2b (2026-09-07)","Total","Possible"',
    [ONE]: ",,3,3,25",
  });
  await room.marks(`set ${whose} exercise:2 points:50% reason:x`);
  expect(await room.gradebook("columns:sheets")).toEqual({
    Account: '"Sheet 1 (2026-09-07)","Total","Possible"',
    [ONE]: "7.5,7.5,25",
  });
  const before = room.told.length;
  await room.marks(`excuse ${whose} sheet:1`);
  expect([(await room.gradebook("columns:sheets"))[ONE], room.told.length - before]).toEqual([",0,0", 1]);
  await room.marks(`undo ${whose} sheet:1`);
  expect((await room.gradebook())[ONE]).toBe(",5,2.5,7.5,25");
  expect((await room.marks("log exercise:2 part:b")).plain).toMatch(/^4 changes to marks on exercise 2b/);
  expect((await room.teach("regrade sheet:1")).plain).toMatch(/1 is marked by a person.*2a: 0 answers.*2b: 0 answers/s);
});

it("a sheet's parts count as one exercise, and what is said of several is said once", async () => {
  const room = await sheetOf(PROOF + PARTS);
  await room.say(ONE, "/handin exercise:1 By induction.");
  expect((await room.teach("stats")).plain).toMatch(/^1 student · 2 exercises/);
  expect((await room.teach("export")).plain).toMatch(/^The gradebook: 1 student and 2 exercises/);
  const which = await room.marks(`show student:${ONE} sheet:1`);
  expect((await room.press(TEACHER, which, "Exercise 1")).plain).toContain("By induction.");
  expect((await room.marks(`excuse student:${ONE} sheet:1`)).plain.split("\n")).toEqual([
    "student-101 · Exercise 1 · Written answer",
    "Excused. Mark: excused (before: waiting).",
    "student-101 · Exercises 2a and 2b",
    "Excused. Mark: excused (before: none).",
    "They have been told.",
  ]);
});
