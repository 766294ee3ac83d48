import { describe, expect, it } from "vitest";
import { lesson, MODELS, ONE, REFUTE, TEACHER, THREE, TWO } from "./classroom.js";
import { labelsOf, REFUTE as ON_SHEET, sheetOf } from "./written/room.js";

const LATE = "grace: 10 minutes\nlate: { days: 2, per_day: 25% }";
const at = (time: string) => ({ at: `2026-09-${time.replace(" ", "T")}Z` });

describe("with grace and late days, for a deadline on the 8th at 09:00,", () => {
  it.each([
    ["08 09:10:59", "Your score: 10 points."],
    ["08 09:11:00", "Your score: 7.5 points (10, less 25% for lateness)."],
    ["09 09:10:59", "Your score: 7.5 points"],
    ["09 09:11:00", "Your score: 5 points (10, less 50% for lateness)."],
    ["10 09:10:59", "Your score: 5 points"],
    ["10 09:11:00", "closed on Thu 10 Sep, 09:10 (UTC), so this does not count"],
  ])("an answer at %s gets: %s", async (time, outcome) => {
    const room = await sheetOf(ON_SHEET, { top: LATE });
    expect(await room.read(ONE, `/answer ${MODELS.larger}`, at(time))).toContain(outcome);
  });

  it("the price is shown beforehand, the solution is hidden, and a late answer lowers no score", async () => {
    const room = await sheetOf(ON_SHEET, { top: LATE });
    await room.say(ONE, `/answer ${MODELS.larger}`);
    await room.tick("09 12:00");
    const card = await room.read(ONE, "/exercise 1");
    expect(card).toMatch(/late answers count until Thu 10 Sep, 09:10 \(UTC\). One sent now loses 50%/);
    expect(`${card} ${room.posts.map(({ plain }) => plain)}`).not.toContain("exerciseSolution");
    expect(await room.read(ONE, "/prove []p -> p")).toContain("still open");
    expect(await room.read(ONE, `/answer ${MODELS.smallest}`)).toContain("Your score: 10 points.");
    expect(await room.read(TWO, "/progress")).toContain("late, but counts until Thu 10 Sep, 09:10");
    await room.tick("10 09:11");
    expect(await room.read(ONE, "/exercise 1")).toContain("exerciseSolution");
  });

  it("more time lowers the cost of an answer that was late, and taking it back raises nothing", async () => {
    const room = await sheetOf(ON_SHEET, { top: LATE });
    await room.tick("09 12:00");
    for (const user of [ONE, TWO]) await room.say(user, `/answer ${MODELS.larger}`);
    const points = async () => (await room.read(ONE, "/leaderboard")).match(/[\d.]+(?= points)/g);
    const allowed = await room.marks(`allow student:${ONE} time:1 day`);
    expect(allowed.plain).toContain("Late answers to exercise 1 now go by the new deadline");
    expect(await points()).toEqual(["7.5", "5"]);
    await room.press(TEACHER, allowed, "Undo");
    expect(await points()).toEqual(["7.5", "5"]);
    await room.teach("extend until:Friday 09:00");
    expect(await points()).toEqual(["10", "10"]);
  });
});

describe("/marks allow", () => {
  it("moves every deadline of one student, tells them, and holds the solution back from the others", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.say(ONE, "/exercise");
    const reply = await room.say(TEACHER, `/marks allow student:${ONE} time:2 days`);
    expect(reply.plain).toMatch(/2 days more on every deadline.*Exercise 1: due Thu 10 Sep, 09:00.*been told/s);
    expect(room.told.map(({ userId }) => userId)).toEqual([ONE]);
    await room.tick("09 12:00");
    expect((await room.say(TWO, "/exercise 1")).plain).toContain("The solution comes on Thu 10 Sep, 09:01");
    expect((await room.say(TWO, "/answer a")).plain).toContain("does not count");
    expect((await room.say(ONE, "/answer a")).plain).toContain("Your score: 12 points.");
    await room.tick("14 09:00");
    expect((await room.say(TWO, "/exercise 1")).plain).toContain("exerciseSolution");
    expect((await room.say(ONE, "/exercise")).plain).toContain("due Thu 17 Sep, 09:00");
    expect((await room.say(ONE, "/progress")).plain).toContain("Extra time on every deadline: 2 days");
    await room.say(TEACHER, `/marks allow student:${ONE} time:none`);
    expect((await room.say(ONE, "/exercise")).plain).toContain("due Tue 15 Sep, 09:00");
  });

  it.each([
    [TEACHER, `student:${ONE} time:soon`, "not a length of time"],
    [TEACHER, `student:${ONE} time:90 days`, "up to 60 days"],
    [TEACHER, `student:${TEACHER} time:1 day`, "one of the staff"],
    [ONE, `student:${ONE} time:1 day`, "Only this course's"],
  ])("is refused from %s with %s", async (user, options, reason) => {
    const room = await lesson(REFUTE);
    expect((await room.say(user, `/marks allow ${options}`)).plain).toContain(reason);
    expect(await room.store.students.longestAllowance(await room.course())).toBe(0);
  });
});

it("answers that an extension makes timely count in the order in which they came, as far as attempts go", async () => {
  const room = await lesson(REFUTE, "days:mon");
  await room.tick("08 10:00");
  for (const model of [MODELS.wrong[0], MODELS.larger]) await room.say(TWO, `/answer ${model}`);
  for (const model of [...MODELS.wrong, MODELS.larger]) await room.say(THREE, `/answer ${model}`);
  await room.teach("extend exercise:1 until:1 day");
  expect((await room.say(TWO, "/exercise")).plain).toContain("10 points. You have 1 attempt left");
  const card = await room.say(THREE, "/exercise");
  expect(card.plain).toContain("0 points. You have no attempts left");
  expect(labelsOf(card)).toContain("Appeal");
});
