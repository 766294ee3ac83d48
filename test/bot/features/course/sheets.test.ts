import { expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { contents } from "../../../exercises/store/sample.js";
import { CHANNEL, classroom, MODELS, ONE, TEACHER, TWO } from "./classroom.js";

const PLAN = `
plan:
  - points: 25
    attempts: 2
    hint cost: 10
    exercises:
      - { kind: refute, formula: "[]p -> p" }
      - { kind: classify, formula: "[](p -> q) -> <>p -> <>q" }
`;

async function sheet(options = {}) {
  const room = await classroom("days:mon", options);
  const imported = await room.say(TEACHER, "/plan import", { file: { name: "plan.yaml", data: Buffer.from(PLAN) } });
  expect(imported.failed, imported.plain).toBeFalsy();
  await room.tick("07 09:00");
  return { ...room, send: async (text: string, user = ONE) => (await room.say(user, text)).plain };
}

it("an answer or a hint with no number asks which exercise of a sheet it is for, and spends nothing", async () => {
  const room = await sheet();
  expect(await room.send("/exercise")).toMatch(/1 · Refute: not answered\nExercise 2 · Classify: not answered/);
  expect(await room.send("/hint")).toMatch(/^Which exercise/);
  const asked = await room.say(ONE, `/answer ${MODELS.larger}`);
  expect(await contents(room.store)).toMatchObject({ answers: [], hints: [] });
  expect((await room.press(asked, "Exercise 1 (uses 1 of 2 attempts)", room.as(ONE))).plain).toContain(
    "Your score: 25 points",
  );
});

it("it means the one exercise that was just opened, until an answer is marked or an hour has passed", async () => {
  const room = await sheet();
  await room.send("/exercise 1");
  expect(await room.send("/hint")).toMatch(/^Exercise 1/);
  expect(await room.send(`/answer ${MODELS.wrong[0]}`)).toMatch(/^Exercise 1/);
  expect(await room.send("/answer IK")).toMatch(/^Which exercise/);
  for (const text of ["/exercise 1", "/exercise 2"]) await room.send(text);
  expect(await room.send("/answer IK")).toMatch(/^Which exercise/);
  await room.send("/exercise 2", TWO);
  await room.tick("07 10:00");
  expect(await room.send("/answer IK", TWO)).toMatch(/^Which exercise/);
});

it("the plan's points, attempts and cost of hints hold, and no score falls below 0", async () => {
  const room = await sheet();
  const opened = await room.say(ONE, "/exercise 2");
  expect(opened.plain).toMatch(/25 points · due.*You have 2 attempts/s);
  expect((await room.press(opened, "Hint 1 (−10 points)", room.as(ONE))).plain).toContain("earns 15 points");
  await room.send("/answer exercise:2 IK");
  expect(await room.send("/answer exercise:2 FIK IK LIK")).toContain("Your score: 15 points");
  for (let step = 1; step <= 3; step++) await room.send("/hint exercise:1");
  expect(await room.send(`/answer exercise:1 ${MODELS.larger}`)).toContain("Your score: 0 points");
  expect(await room.send("/progress")).toContain("15 points (full marks: 50)");
  expect((await room.teach("stats")).plain).toContain("Classify: 60%");
});

it("the right answer is shown only once the last attempt is used, which a repeated answer does not do", async () => {
  const room = await sheet({ pool: inlinePool });
  await room.send("/exercise 2");
  const shows: boolean[] = [];
  for (const text of ["IK", "IK", "LIK"])
    shows.push((await room.send(`/answer exercise:2 ${text}`)).includes("right answer is"));
  expect(shows).toEqual([false, false, true]);
});

it("an extension with no number covers the sheet, and can be undone", async () => {
  const room = await sheet();
  const deadlines = async (userId?: string) =>
    (await room.store.assignments.list(await room.course(), { userId })).map(({ dueAt }) =>
      new Date(dueAt).getUTCDate(),
    );
  const extended = await room.teach("extend 1 day");
  expect(extended.plain).toContain("Exercises 1 and 2 are open for everyone");
  expect(await deadlines()).toEqual([15, 15]);
  await room.press(extended, "Undo", room.as(TEACHER));
  await room.teach(`extend student:${ONE} until:2 days`);
  await room.teach(`extend student:${TWO} exercise:1 until:2 days`);
  expect([await deadlines(), await deadlines(ONE), await deadlines(TWO)]).toEqual([
    [14, 14],
    [16, 16],
    [16, 14],
  ]);
  expect(room.told.map(({ userId }) => userId)).toEqual([ONE, TWO]);
});

it("a student is offered the numbers of posted exercises only", async () => {
  const room = await sheet();
  const user = { id: ONE, name: ONE, roles: [], admin: false };
  const input = { kind: "call", call: { command: "answer", args: {} } } as const;
  const offered = (at: string) =>
    room.core.suggest({ id: at, at: new Date(at), place: CHANNEL, user, input }, "exercise");
  expect(await offered("2026-09-07T08:30Z")).toEqual([]);
  expect(await offered("2026-09-07T09:30Z")).toEqual([
    { label: "Exercise 1 · Refute · open", value: 1 },
    { label: "Exercise 2 · Classify · open", value: 2 },
  ]);
});

it("an earlier term's marks and log can still be read, until the student deletes their data", async () => {
  const room = await sheet();
  await room.send("/progress id:s1");
  await room.send(`/marks set student:${ONE} exercise:2 points:20 reason:On paper`, TEACHER);
  await room.tick("14 09:00");
  const question = await room.teach("term");
  await room.press(question, question.controls?.[0].label ?? "", room.as(TEACHER));
  const fileOf = ({ files = [] }) => `${Buffer.from(files[0].data)}`;
  const fresh = await room.teach("export");
  expect(fileOf(fresh)).not.toContain("s1");
  expect(fileOf(await room.press(fresh, "Term 1", room.as(TEACHER)))).toContain('"s1","discord:101",0,20,');
  const file = { name: "list.csv", data: Buffer.from("ID,Logic\ns1,\n") };
  expect(fileOf(await room.say(TEACHER, "/marks fill column:Logic term:1 to:2", { file }))).toBe(
    "ID,Logic\ns1,40.00\n",
  );
  expect(await room.send("/marks log term:1", TEACHER)).toContain("On paper");
  expect(await room.send("/marks log term:3", TEACHER)).toContain("There is no term 3");
  await room.press(await room.say(ONE, "/progress delete"), /this channel/, room.as(ONE));
  expect(await contents(room.store)).toMatchObject({ students: [], changes: [] });
});
