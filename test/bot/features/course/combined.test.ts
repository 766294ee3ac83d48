import { expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { CLASSIFY, classroom, lesson, MODELS, ONE, REFUTE, TEACHER, TWO } from "./classroom.js";

const file = (name: string, text: string) => ({ instructor: true, file: { name, data: Buffer.from(text) } });
const entry = (more: string, ...formulas: string[]) =>
  file(
    "plan.yaml",
    `plan:\n  - { ${more}, exercises: [${formulas.map((each) => `{ kind: classify, formula: "${each}" }`)}] }\n`,
  );
type Room = Awaited<ReturnType<typeof classroom>>;

async function newTerm(room: Room) {
  const asked = await room.teach("term start:1 Feb");
  await room.press(asked, "Start the new term", room.as(TEACHER, { instructor: true }));
  return asked;
}

async function halfDerived() {
  const room = await lesson("kind:derive formula:[](p | q) -> <>p | []q", "", { pool: inlinePool });
  await room.say(ONE, "/derive task:exercise step:->R; |R; []R; <>R");
  return room;
}

const exported = async (room: Room, more = "") =>
  Buffer.from((await room.teach(`export ${more}`)).files?.[0].data ?? []).toString();

it("a new term hands in the derivations that it closes", async () => {
  const room = await halfDerived();
  await room.tick("07 12:00");
  await newTerm(room);
  expect(await exported(room, "term:1")).toMatch(/student-101.*,5,5,10/);
});

it("a derivation that was void at its deadline has its part marks once restored", async () => {
  const room = await halfDerived();
  for (const command of ["pause", "void 1"]) await room.teach(command);
  await room.tick("09 12:00");
  await room.teach("void 1 undo");
  expect(await exported(room)).toMatch(/student-101.*,5,5,10/);
});

it("extending a sheet takes no time from an exercise that had more", async () => {
  const room = await classroom("days:mon");
  await room.say(TEACHER, "/plan import", entry("title: One", "[]p -> p", "p -> <>p"));
  await room.tick("07 09:00");
  await room.say(ONE, "/answer exercise:2 none");
  await room.teach(`extend student:${ONE} until:7 days exercise:1`);
  await room.teach(`extend student:${ONE} until:1 day`);
  const own = await room.store.assignments.list(await room.course(), { userId: ONE });
  expect(own.map(({ dueAt }) => new Date(dueAt).getUTCDate())).toEqual([21, 15]);
});

it("next week's entry may have this week's title", async () => {
  const room = await classroom("days:mon");
  await room.say(TEACHER, "/plan import", entry("title: Homework", "[]p -> p"));
  await room.tick("07 09:00");
  await room.say(TEACHER, "/plan import", entry("title: Homework, date: 2026-09-14", "p -> <>p"));
  await room.tick("14 09:00");
  const set = await room.store.assignments.list(await room.course());
  expect(set.map(({ exercise }) => exercise.formula)).toEqual(["[]p -> p", "p -> <>p"]);
});

it("an ID given in the new term serves the old term's marks, and a void exercise is named before it returns", async () => {
  const room = await lesson(REFUTE);
  await room.say(ONE, `/answer ${MODELS.larger}`);
  await room.tick("08 09:00");
  await room.teach("void 2");
  expect((await newTerm(room)).plain).toContain("set again unless you skip it: exercise 2");
  await room.say(ONE, "/progress id:s1");
  const filled = await room.say(
    TEACHER,
    "/marks fill column:Daily term:1 points:10",
    file("a.csv", "Name,ID,Daily\nOne,S1,\n"),
  );
  expect(Buffer.from(filled.files?.[0].data ?? []).toString()).toMatch(/S1,10/);
});

it("the staff are told what reopening and a further attempt leave out, and have no marks themselves", async () => {
  const room = await lesson(REFUTE);
  for (const model of MODELS.wrong) await room.say(ONE, `/answer ${model}`);
  const marks = async (text: string, user = TEACHER) =>
    (await room.say(user, `/marks ${text} exercise:1`, { instructor: true })).plain;
  expect(await marks(`attempt student:${ONE}`)).toContain("hints have been free");
  expect(await marks(`excuse student:<@${TEACHER}>`, TWO)).toContain("one of the staff");
  await room.tick("08 09:05");
  expect((await room.teach("extend exercise:1 until:2 days")).plain).toContain("its solution may have been seen");
});

it("an option that the command lacks is named, also after one that takes a single word", async () => {
  const room = await classroom();
  expect(await room.teach(`add ${CLASSIFY} points:20 weight:3`)).toMatchObject({
    failed: true,
    plain: expect.stringMatching(/no option.*weight/),
  });
});
