import { describe, expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { contents } from "../../../exercises/store/sample.js";
import { CHANNEL, CLASSIFY, classroom, lesson, MODELS, ONE, REFUTE, TEACHER, THREE, TWO } from "./classroom.js";

const drawing = { pool: inlinePool };

describe("answering", () => {
  it("works from the post's menu, privately, with one attempt at a multiple choice", async () => {
    const room = await lesson(CLASSIFY, "", drawing);
    const [post] = room.posts;
    const menu = post.controls?.find((control) => control.kind === "menu");
    const scores: string[] = [];
    for (const [index, chosen] of [["none"], ["IK"], ["LIK"], ["IK", "LIK"], ["FIK", "IK", "LIK"]].entries()) {
      const choose = (user: string) => room.press(post, menu?.label ?? "", { ...room.as(user), chosen });
      const [own, again] = [await choose(`20${index}`), await choose(ONE)];
      expect(own.private).toBe(true);
      expect(again.plain.includes("was not marked")).toBe(index > 0);
      scores.push(/Your score: (\d+)/.exec(own.plain)?.[1] ?? "");
    }
    expect(scores.filter((score) => score !== "0")).toEqual(["10"]);
  });

  it("takes no attempt for a typo or the same answer again, and stops after three", async () => {
    const room = await lesson(REFUTE);
    const answer = async (text: string) => (await room.say(ONE, `/answer ${text}`)).plain;
    expect(await answer("a R R <=")).toContain("You have 3 attempts.");
    expect(await answer(MODELS.wrong[0])).toContain("2 attempts left");
    expect(await answer(MODELS.wrong[0])).toMatch(/used no attempt.*2 attempts left/);
    await answer(MODELS.wrong[1]);
    expect(await answer(MODELS.wrong[2])).toContain("no attempts left");
    expect(await answer(MODELS.smallest)).toMatch(/not marked. Your score: 0 points/);
  });

  it("gives no feedback on answers sent at once beyond the limit", async () => {
    const room = await lesson(CLASSIFY);
    const replies = await Promise.all(
      ["IK", "LIK", "none", "FIK IK LIK"].map((text) => room.say(ONE, `/answer ${text}`)),
    );
    expect(replies.filter(({ plain }) => plain.includes("(feedback)"))).toHaveLength(1);
  });

  it("keeps the best answer, and leaves the bonus open", async () => {
    const room = await lesson(REFUTE);
    expect((await room.say(ONE, `/answer ${MODELS.larger}`)).plain).toContain(
      "10 points. You have 2 attempts left to try for the bonus",
    );
    expect((await room.say(ONE, `/answer ${MODELS.wrong[0]}`)).plain).toContain("10 points");
    expect((await room.say(ONE, `/answer ${MODELS.smallest}`)).plain).toMatch(/12 points.$/);
  });

  it("goes by when the answer arrived, and marks a late one without scoring it", async () => {
    const room = await lesson(REFUTE, "days:mon");
    const arriving = async (user: string, at: string) => (await room.say(user, "/answer a", { at })).plain;
    expect(await arriving(ONE, "2026-09-08T09:00:59.999Z")).toContain("12 points");
    await room.tick("08 09:05");
    expect(await arriving(TWO, "2026-09-08T09:01:00Z")).toMatch(
      /\(feedback\).*closed on Tue 8 Sep, 09:00 \(UTC\), so this does not count/s,
    );
    expect((await room.say(TWO, "/exercise")).plain).toMatch(
      /^No exercise is open. The next comes on Mon 14 Sep.*You did not answer/s,
    );
  });

  it("means the newest exercise, or the one last opened by number", async () => {
    const room = await lesson(REFUTE, "deadline:1 week");
    await room.tick("08 09:00");
    const meant = async () => (await room.say(ONE, "/answer ???")).plain.slice(0, 10);
    expect(await meant()).toBe("Exercise 2");
    await room.press(await room.say(ONE, "/exercise"), "Also open: exercise 1", room.as(ONE));
    expect(await meant()).toBe("Exercise 1");
    await room.tick("09 09:00");
    expect(await meant()).toBe("Exercise 3");
    for (const number of [4, 0, 99999999999]) {
      expect((await room.say(ONE, `/exercise ${number}`)).plain).toContain("The latest is exercise 3");
    }
  });

  it("records nothing of an instructor's", async () => {
    const room = await lesson(REFUTE);
    for (const text of ["/exercise", "/hint", "/answer a", "/progress"]) await room.say(TEACHER, text);
    expect(await room.store.students.list(await room.course())).toEqual([]);
  });

  it("gives part marks for an unfinished derivation, handed in from /derive", async () => {
    const room = await lesson("kind:derive formula:[](p | q) -> <>p | []q", "", drawing);
    await room.say(ONE, "/derive task:exercise");
    const board = await room.say(ONE, "/derive ->R; |R; []R");
    expect((await room.press(board, /Hand in/, room.as(ONE))).plain).toMatch(
      /Your score: [1-9] points?\. You have 2 attempts left/,
    );
    const [{ exercise }] = await room.store.assignments.list(await room.course());
    expect((await room.say(ONE, `/answer ${exercise.answer}`)).plain).toContain("Your score: 10 points");
  });
});

describe("hints", () => {
  it("come in steps, and each costs once", async () => {
    const room = await lesson(REFUTE);
    const press = async () => (await room.press(room.posts[0], /^Hint/, room.as(ONE))).plain;
    expect(await press()).toMatch(/hint 1 of 3.*earns 8 points/s);
    expect(await press()).toMatch(/hint 1 of 3.*costs nothing more/s);
    expect((await room.say(ONE, "/hint step:2")).plain).toMatch(/hint 2 of 3.*earns 6 points/s);
    await room.say(ONE, "/hint");
    expect((await room.say(ONE, "/hint")).plain).toMatch(/hint 3 of 3.*costs nothing more/s);
    expect((await room.say(ONE, `/answer ${MODELS.larger}`)).plain).toContain("4 points");
  });

  it("take nothing from an answer given before", async () => {
    const room = await lesson(REFUTE);
    await room.say(ONE, `/answer ${MODELS.larger}`);
    await room.say(ONE, "/hint");
    expect((await room.say(ONE, "/progress")).plain).toContain("10 points (full marks: 10)");
  });
});

describe("an open exercise", () => {
  const RENAMED = "<>a & [](a -> b) -> <>b";
  const OPEN = "kind:classify formula:[](p -> q) & <>p -> <>q";

  it.each(["prove", "countermodel", "compare", "derive"])("is declined by /%s, renamed and reordered", async (name) => {
    const room = await lesson(OPEN);
    expect(await room.say(ONE, `/${name} ${RENAMED}`)).toMatchObject({
      private: true,
      plain: expect.stringContaining("still open"),
    });
  });

  it("is declined to students anywhere, until their own deadline, but not to the staff or on another platform", async () => {
    const room = await lesson(OPEN, "days:mon");
    await room.say(ONE, "/exercise");
    const declined = async (user: string, place = CHANNEL) =>
      (await room.say(user, `/prove ${RENAMED}`, { place })).plain.includes("still open");
    const [next, direct] = [
      { ...CHANNEL, channel: "11" },
      { ...CHANNEL, server: "", channel: "12" },
    ];
    expect([await declined(ONE, next), await declined(ONE, direct)]).toEqual([true, true]);
    expect([await declined(TEACHER), await declined(ONE, { ...CHANNEL, platform: "slack" })]).not.toContain(true);
    await room.teach(`extend student:${ONE} 1 day`);
    await room.tick("08 09:01");
    expect([await declined(ONE), await declined(TWO)]).toEqual([true, false]);
  });
});

describe("practice", () => {
  it("needs no course, scores nothing, and keeps an old button from the next exercise", async () => {
    const room = await classroom("", drawing);
    const as = room.as(ONE, { place: { ...CHANNEL, channel: "11" } });
    const first = await room.say(ONE, "/practice classify", as);
    const { data } = await room.store.states.load({ place: as.place, userId: ONE }, "practice");
    const marked = await room.say(ONE, `/practice answer:${Object(data).exercise.answer}`, as);
    expect(marked.controls?.map(({ label }) => label)).not.toContain("Hint");
    expect((await room.press(first, "Hint", as)).failed).toBeFalsy();
    const second = await room.press(marked, "Another", as);
    expect(second.plain).toMatch(/^Practice · Classify/);
    expect(second.plain).not.toBe(first.plain);
    expect((await room.press(first, "Solution", as)).plain).toContain("moved on");
    expect((await contents(room.store)).answers).toEqual([]);
  });

  it("takes /answer and /hint until the student turns back to the course, at no cost", async () => {
    const room = await lesson(CLASSIFY);
    const title = async (text: string) => (await room.say(ONE, text)).plain.split("\n")[0];
    await room.say(ONE, "/practice refute");
    expect(await title("/hint")).toBe("Practice · Refute");
    const astray = await room.say(ONE, "/answer all");
    expect(astray.plain).toMatch(/^Practice · Refute.*To return to exercise 1/s);
    expect(await contents(room.store)).toMatchObject({ answers: [], hints: [] });
    await room.say(ONE, "/exercise");
    const asked = await room.say(ONE, "/hint 1");
    expect((await room.press(asked, "Exercise 1: hint 1 (−2 points)", room.as(ONE))).plain).toContain("hint 1 of 3");
    expect(await title("/practice next")).toBe("Practice · Refute");
    const back = await room.press(astray, "I meant exercise 1 (uses your only attempt)", room.as(ONE));
    expect(back.plain).toContain("Your score: 8 points");
    expect(await title("/hint")).toMatch(/^Exercise 1/);
    for (const text of ["/practice refute", "/practice solution", "/exercise"]) await room.say(ONE, text);
    expect(await title("/hint")).toMatch(/^Exercise 1/);
  });

  it("leans to the topics that the student got wrong", async () => {
    const asked: unknown[] = [];
    const workFor = (owner: string) => (name, input) => {
      if (name === "exercisePractice") asked.push(input.missed);
      return inlinePool.workFor(owner)(name, input);
    };
    const room = await lesson(`${CLASSIFY} topics:negation`, "", { pool: { ...inlinePool, workFor } });
    await room.say(ONE, "/answer IK");
    await room.say(TWO, "/answer FIK IK LIK");
    for (const user of [ONE, TWO]) await room.say(user, "/practice");
    expect(asked).toEqual([["negation"], []]);
  });
});

describe("the leaderboard", () => {
  it("shares ranks in a tie, counts streaks, and knows the week from the term", async () => {
    const room = await lesson(REFUTE, "days:mon");
    await room.teach(`add ${CLASSIFY}`);
    for (const user of [TWO, ONE]) await room.say(user, "/answer a");
    await room.tick("14 09:00");
    for (const user of [THREE, TWO, ONE]) await room.say(user, "/answer FIK IK LIK");
    await room.tick("15 09:00");
    const rows = async (text: string) => (await room.say(ONE, text)).plain.split("\n").slice(1);
    expect(await rows("/leaderboard")).toEqual([
      "#1 student-101 · 22 points · streak 2",
      "#1 student-102 · 22 points · streak 2",
      "#3 student-103 · 10 points",
    ]);
    await room.say(ONE, "/progress name:hide");
    expect(await rows("/leaderboard week")).toEqual([
      "#1 student-102 · 10 points · streak 2",
      "#1 student-103 · 10 points",
      "#1 (name hidden) · 10 points · streak 2",
    ]);
    expect(await rows("/leaderboard private")).toContain("You are number 1, with 22 points.");
  });

  it("pages through 1,000 students, each page within a message", async () => {
    const room = await lesson(REFUTE);
    const course = await room.course();
    const [assignment] = await room.store.assignments.list(course);
    for (let index = 0; index < 1000; index++) {
      const visit = {
        course,
        assignment,
        member: { id: `${index}`, name: `${index} `.padEnd(80, "x") },
        requestId: "",
        at: 0,
      };
      await room.store.answers.record(visit, "a", {
        marks: (index % 11) / 10,
        bonus: false,
        state: "marked",
        normalForm: "a",
      });
    }
    const second = await room.press(await room.say(ONE, "/leaderboard"), "Next", room.as(TWO));
    expect(second).toMatchObject({ private: true, plain: expect.stringContaining("Page 2 of 50 · 1,000 students") });
    const last = await room.say(ONE, "/leaderboard page:99");
    expect(last.plain).toMatch(/^#910 .*Page 50 of 50/ms);
    expect(last.plain.length).toBeLessThan(1500);
  });

  it("can be for instructors only, old buttons included", async () => {
    const room = await lesson(REFUTE);
    const board = await room.say(ONE, "/leaderboard");
    await room.teach("leaderboard instructors");
    expect((await room.press(board, "This week", room.as(ONE))).plain).toContain("for instructors only");
    expect(await room.say(TEACHER, "/leaderboard")).toMatchObject({
      private: true,
      plain: expect.stringMatching(/^Leaderboard/),
    });
  });
});

it("deleting one's data asks first, leaves no trace of them, and brings back no attempt", async () => {
  const room = await lesson(CLASSIFY);
  const user = "123456789012345678";
  for (const text of ["/hint", "/answer IK", "/practice", "/progress id:s-1", "/leaderboard"])
    await room.say(user, text);
  await room.teach(`extend student:${user} 1 hour`);
  const question = await room.say(user, "/progress delete");
  expect(JSON.stringify(await contents(room.store))).toContain(user);
  await room.press(question, /every channel/, room.as(user));
  expect(JSON.stringify(await contents(room.store))).not.toContain(user);
  for (const text of ["/answer FIK IK LIK", "/exercise"])
    expect((await room.say(user, text)).plain).toContain("cannot take it again");
});
