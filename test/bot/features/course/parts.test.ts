import { expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { sheetsOf } from "../../../../exercises/course/sheets.js";
import { MODELS, ONE, TWO } from "./classroom.js";
import { ESSAY, labelsOf, sheetOf } from "./written/room.js";

const PARTS = String.raw`
      - title: "2.9"
        prompt: Refute what you can, reading $\Box$ as necessity.
        logic: LIK
        parts:
          - { kind: refute, formula: "[]p -> p" }
          - { kind: decide, formula: "p -> <>p", points: 5, prompt: And this one? }
      - { kind: choice, prompt: Which is T?, options: ["$[]q -> q$", "$[]q -> p$"], answer: [1] }${ESSAY}`;

const sheet = (options = {}) => sheetOf(PARTS, options);

it.each([
  "/answer exercise:1 part:a answer:MODEL",
  "/answer exercise:1 part:A MODEL",
  "/answer exercise:1a MODEL",
  "/answer exercise:1(a) MODEL",
  "/answer part:a MODEL",
  "/answer part a MODEL",
  "/answer 1a MODEL",
  "/answer ex 1(a) MODEL",
])("a part is answered by %s", async (text) => {
  const room = await sheet();
  expect(await room.read(ONE, text.replace("MODEL", MODELS.larger))).toMatch(/^Exercise 1a.*Your score: 10 points/s);
});

it("a part has its own attempts and hints, and an exercise's number alone asks which part", async () => {
  const room = await sheet();
  expect(await room.read(ONE, "/hint 1b")).toMatch(/^Exercise 1b · Decide · hint 1 of 3.*earns 4 points/s);
  expect(labelsOf(await room.say(ONE, "/hint exercise:1"))).toEqual([
    "Exercise 1a: hint 1 (−2 points)",
    "Exercise 1b: hint 2 (−1 point)",
  ]);
  const asked = await room.say(ONE, "/answer exercise:1 valid");
  expect((await room.press(ONE, asked, "Exercise 1b (uses 1 of 3 attempts; a verdict is final)")).plain).toContain(
    "Your score: 0 points. That verdict was final",
  );
  expect(await room.read(ONE, "/answer exercise:1b a")).toContain("You have finished exercise 1b");
  expect(await room.read(ONE, "/exercise 1 a")).toContain("You have 3 attempts.");
  await room.marks(`attempt student:${ONE} exercise:1b`);
  expect(await room.read(ONE, "/answer exercise:1b p: a")).toContain("Your score: 4 points");
});

it.each([
  ["/answer exercise:1 part:c a", "Exercise 1 has no part “c”. Choose a or b."],
  ["/answer exercise:2b 1", "Exercise 2 has no parts"],
  ["/exercise 7b", "There is no exercise 7. The latest is exercise 3."],
  ["/exercise sheet:2", "There is no sheet 2. The latest is sheet 1."],
  ["/hint exercise:2", "There are no hints for exercise 2."],
])("%s is refused with the cause", async (text, reason) => {
  expect(await (await sheet()).read(ONE, text)).toContain(reason);
});

it("a part is shown under its exercise's words, and leads to the other parts", async () => {
  const room = await sheet({ pool: inlinePool });
  await room.say(ONE, `/answer exercise:1a ${MODELS.larger}`);
  const card = await room.say(ONE, "/exercise 1");
  expect(card.plain).toMatch(/^Exercise 1b.*2\.9\nRefute what you can, reading □ as necessity.*And this one\?/s);
  expect((await room.press(ONE, card, "Part a")).plain.match(/Refute what you can/g)).toHaveLength(1);
});

it("the sheet's card shows what is done, what waits and what is left, and never a waiting answer as 0", async () => {
  const room = await sheet();
  await room.say(ONE, `/answer exercise:1a ${MODELS.wrong[0]}`);
  await room.say(ONE, "/answer exercise:2 1");
  for (const user of [ONE, TWO]) await room.say(user, "/answer exercise:3 It keeps truth at every world.");
  const card = await room.press(ONE, room.posts[0], "My sheet");
  expect(card.plain.split("\n")).toEqual([
    "Sheet 1",
    "Due Tue 8 Sep, 09:00 (UTC)",
    "",
    "Exercise 1 (2.9)",
    "(a) Refute: 0 of 10 points, 2 attempts left",
    "(b) Decide: not answered",
    "Exercise 2 · Multiple choice: 10 of 10 points",
    "Exercise 3 · Written answer: waiting to be marked",
    "",
    "10 points so far (full marks: 29). 1 answer waiting to be marked. Left to do: 1a, 1b.",
  ]);
  for (const text of ["/exercise", "/exercise sheet:1"]) expect(await room.read(ONE, text)).toBe(card.plain);
  await room.tick("08 10:00");
  expect(await room.read(ONE, "/progress")).toMatch(
    /full marks: 25\) · 3 of 3 exercises answered · streak 1\n1 answer waiting.*Written answer: waiting/s,
  );
  expect((await room.read(ONE, "/leaderboard")).split("\n").slice(1)).toEqual([
    "#1 student-101 · 10 points · 1 waiting to be marked",
    "#2 student-102 · 1 waiting to be marked",
  ]);
});

it.each(["(a)", "a)"])(
  "an answer that starts with %s is for that part, unless it may be a written one",
  async (name) => {
    const room = await sheet();
    const asked = await room.say(ONE, `/answer ${name} ${MODELS.larger}`);
    expect(labelsOf(asked).map((label) => /exercise \w+/.exec(label)?.[0])).toEqual(["exercise 1a", "exercise 3"]);
    await room.say(ONE, "/exercise 1b");
    const marked = await room.say(ONE, `/answer ${name} ${MODELS.smallest}`);
    expect(marked.plain).toMatch(/^Exercise 1a.*Your score: 12 points/s);
    expect(labelsOf(marked)).toContain("Next: exercise 1b");
  },
);

it("a sheet has the number in its title, or else the next, and a lone exercise is no sheet", () => {
  const titles = ["Sheet two", "Revision in S4", undefined, "Problem set 7"];
  const posted = titles.flatMap((title, place) =>
    [0, 1].map((next) => ({ title, sheet: 2 * place + 1, number: 2 * place + 1 + next })),
  );
  expect(sheetsOf([...posted, { number: 9 }, { number: 10, title: "HW8" }]).map(({ number }) => number)).toEqual([
    2, 3, 4, 7, 8,
  ]);
});
