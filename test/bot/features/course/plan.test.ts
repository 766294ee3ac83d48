import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import type { Reply } from "../../../../bot/core/reply.js";
import { shippedExercise } from "../../../../exercises/syllabus/syllabus.js";
import { CLASSIFY, classroom, ONE, REFUTE, TEACHER } from "./classroom.js";

const textOf = ({ files = [] }: Reply<unknown>) => Buffer.from(files[0].data).toString();

const PLAN = `logics: [FIK, IK, LIK]
plan:
  - date: 2026-09-08
    title: Sheet one
    points: 25          # for each exercise of this entry
    deadline: 2026-09-14 18:00
    exercises:
      - kind: classify
        formula: "~<>p -> []~p"
      - syllabus: 12
        points: 5
      - generate: { kind: refute, logic: LIK, topic: negation }
  - title: Reflexivity
    attempts: 1
    hint_cost: 1
    exercises:
      - kind: refute
        formula: []p -> p
  - exercises:
      - generate: { kind: classify }
`;

const dated = (...days: string[]) =>
  `plan:\n${days.map((day, index) => `  - ${day && `date: 2026-09-${day}\n    `}title: S${index + 1}\n    syllabus: ${index + 1}\n`).join("")}`;

async function planned(yaml: string, settings = "") {
  const room = await classroom(settings);
  const plan = (text: string, file?: string) =>
    room.say(TEACHER, `/plan ${text}`, { file: file ? { name: "plan.yaml", data: Buffer.from(file) } : undefined });
  const imported = await plan("import", yaml);
  expect(imported.failed, imported.plain).toBeFalsy();
  const set = async () => room.store.assignments.list(await room.course());
  return {
    ...room,
    plan,
    imported,
    set,
    stored: async () => room.store.plans.read(await room.course()),
    /** Runs the scheduler on these days, and gives the title and day of all that has been posted. */
    async run(from: number, to: number) {
      for (let day = from; day <= to; day++) await room.tick(`${String(day).padStart(2, "0")} 09:00`);
      return (await set()).map(({ title, day }) => `${title} ${day.slice(8)}`);
    },
  };
}

describe("a sheet", () => {
  it("is one post with one deadline, whose exercises have their own numbers and points", async () => {
    const room = await planned(PLAN);
    await room.run(7, 8);
    expect(room.posts).toHaveLength(1);
    expect(room.posts[0].plain).toMatch(/^Sheet one\n3 exercises · 55 points · due Mon 14 Sep, 18:00 \(UTC\)\n/);
    expect((await room.press(room.posts[0], "Exercise 2", room.as(ONE))).plain).toMatch(/^Exercise 2.*\n5 points/);
    expect((await room.say(ONE, "/answer exercise:1 IK")).plain).toContain("25 points");
    await room.run(9, 12);
    expect(
      (await room.set()).map(({ sheet, points, attempts, hintCost }) => [sheet, points, attempts, hintCost]),
    ).toEqual([
      [1, 25, 1, 5],
      [1, 5, 3, 1],
      [1, 25, 3, 5],
      [undefined, 10, 1, 1],
      [undefined, 10, 1, 2],
    ]);
    expect((await room.teach("status")).plain).toContain("Nothing is left in the plan");
  });

  it("is listed in a line for each exercise when its questions would not fit in a message", async () => {
    const room = await planned("plan:\n  - exercises:\n      - syllabus: 1-20\n");
    await room.run(7, 7);
    expect(room.posts[0].plain).toContain("Exercise 20 (10 points) · ");
    expect(room.posts[0].plain.length).toBeLessThan(1900);
    expect(room.posts[0].controls).toHaveLength(21);
  });

  it("is voided and set again as a whole if its post never went out", async () => {
    const room = await planned(dated("07").replace("syllabus: 1", "syllabus: 1-2"));
    let isDown = true;
    const post = async () => (isDown ? Promise.reject(new Error("No access.")) : undefined);
    room.core.connect({ platform: "discord", post, tell: async () => {} });
    await room.run(7, 7);
    isDown = false;
    await room.run(8, 8);
    await room.tick("08 09:01");
    const set = await room.set();
    expect(set.map(({ voided, sheet }) => [voided, sheet])).toEqual([
      [true, 1],
      [true, 1],
      [false, 3],
      [false, 3],
    ]);
    expect(set[2].closesAt).toBe(Date.parse("2026-09-09T09:00Z"));
    expect((await room.stored()).posted).toMatchObject([{ number: 3 }]);
  });
});

describe("an entry is posted", () => {
  it.each([
    ["on its date, even at a weekend, and then those below it", ["12", "", ""], ["S1 12", "S2 14", "S3 15"]],
    ["on its date, ahead of those above it", ["", "", "", "08"], ["S1 07", "S4 08", "S2 09", "S3 10"]],
    ["beside another of the same date", ["09", "09"], ["S1 09", "S2 09"]],
  ])("%s", async (_, days, expected) => {
    const room = await planned(dated(...days), "days:mon-fri");
    const shown = (await room.plan("show")).plain.matchAll(/(S\d) · \w+ (\d+) Sep/g);
    expect([...shown].map(([, title, day]) => `${title} ${day.padStart(2, "0")}`).sort()).toEqual(expected.toSorted());
    expect(await room.run(7, 16)).toEqual(expected);
  });

  it("after a holiday that covers its date, with its whole time", async () => {
    const room = await planned(`deadline: 7 days\n${dated("08", "10", "21")}`, "days:mon-fri");
    await room.teach("holidays 8 Sept to 11 Sept");
    expect(await room.run(7, 21)).toEqual(["S1 14", "S2 15", "S3 21"]);
    expect((await room.set())[0].closesAt).toBe(Date.parse("2026-09-21T09:00Z"));
  });

  it("as soon as an outage or a pause is over, one a day, and keeps its deadline while that is fair", async () => {
    const room = await planned(`deadline: 7 days\n${dated("08", "15", "16", "22")}`, "days:tue");
    await room.run(9, 9);
    await room.teach("pause");
    await room.run(10, 20);
    await room.teach("resume");
    expect(await room.run(21, 23)).toEqual(["S1 09", "S2 21", "S3 22", "S4 22"]);
    expect((await room.set()).map(({ closesAt }) => new Date(closesAt).getUTCDate())).toEqual([15, 28, 29, 29]);
  });

  it("never after the end of term, which the import says", async () => {
    const room = await planned(dated("08", "15", ""), "end:10 Sept");
    expect(room.imported.plain).toContain("The term ends too soon for 2 of the entries");
    expect(await room.run(7, 16)).toEqual(["S1 08"]);
  });

  it("and a generated exercise follows the last only if the plan asks for it", async () => {
    const room = await planned(`afterwards: generate\n${dated("08")}`);
    await room.run(7, 8);
    const { key } = (await room.teach("preview")).controls?.[0].call.args ?? {};
    expect(await room.run(9, 10)).toEqual(["S1 08", "undefined 09", "undefined 10"]);
    expect((await room.set())[1].exercise.key).toBe(key);
  });
});

describe("an import", () => {
  it("of an export changes nothing, before and after posts, additions and skips", async () => {
    const room = await planned(PLAN);
    const steps = [
      () => room.run(7, 8),
      () => room.teach(`add ${CLASSIFY} title:it's #1: "null" points:7`),
      () => room.teach("add kind:classify formula:~<>p -> []~p"),
      () => room.plan("use syllabus keep:yes"),
      () => room.teach("add kind:refute formula:~q | ~~q logic:IPL first:yes"),
      () => room.teach("skip position:3"),
      () => room.run(9, 14),
    ];
    for (const step of [async () => {}, ...steps]) {
      await step();
      const [before, yaml] = [await room.stored(), textOf(await room.plan("export"))];
      expect(parse(yaml).plan[0].exercises).toHaveLength(3);
      expect((await room.plan("import", yaml)).plain).toMatch(/^Nothing changed.\n(Next post|Nothing is left)/);
      expect(await room.stored()).toEqual(before);
    }
  });

  it("recognises what is posted in the author's own file, leaves it alone, and says what it changed", async () => {
    const room = await planned(PLAN);
    await room.run(7, 8);
    const [set, before] = [await room.set(), await room.stored()];
    const edited = PLAN.replace("25", "50").replace("[]~p", "[]~~p").replace("attempts: 1", "attempts: 2");
    const { plain } = await room.plan("import", `${edited}  - syllabus: 12\n  - syllabus: 13\n`);
    expect(plain).toContain("Added 1 exercise: “Proof by cases”.\nChanged: “Reflexivity” (attempts).");
    expect(plain).toMatch(/Line 3: This entry has been posted.*\nLine 21: The class has had this exercise/);
    const after = await room.stored();
    expect([await room.set(), after.posted, after.waiting[1]]).toEqual([set, before.posted, before.waiting[1]]);
  });

  it("hands back the plan as it was when it removes the instructor's work", async () => {
    const room = await planned(PLAN);
    const before = textOf(await room.plan("export"));
    expect(room.imported.files).toEqual([]);
    const used = await room.plan("use syllabus");
    expect(used.plain).toContain("Removed 5 exercises: “Sheet one”, “Reflexivity”");
    expect(textOf(used)).toBe(before);
  });

  it("changes nothing if any line is at fault", async () => {
    const room = await planned(PLAN);
    const before = await room.stored();
    const faulty = PLAN.replace("FIK, IK", "S4, IK").replace("12", "99").replace("[]p -> p", "p -> p");
    expect((await room.plan("import", faulty)).plain).toMatch(
      /these 2 faults.*\nLine 10: syllabus.*\nLine 18: formula/,
    );
    expect([await room.stored(), (await room.course()).settings.logics]).toEqual([before, ["FIK", "IK", "LIK"]]);
  });

  it("is not undone by a post or an addition that comes at the same time", async () => {
    const room = await planned(dated("07", ""));
    await Promise.all([room.teach(`add ${REFUTE}`), room.teach(`add ${CLASSIFY}`), room.run(7, 7)]);
    await room.run(7, 7);
    const { posted, waiting } = await room.stored();
    expect([posted.length, waiting.length]).toEqual([1, 3]);
  });

  it("of the wrong sort of file is sent the right way", async () => {
    const room = await planned("kind,formula\nrefute,[]p -> p\n");
    expect(room.imported.plain).toContain("The queue now has 1.");
    const file = { name: "plan.yaml", data: Buffer.from(PLAN) };
    expect((await room.teach("import", { file })).plain).toContain("/plan import");
  });
});

describe("the queue, as a view of the plan", () => {
  it("goes before the syllabus, holds each exercise once, and passes over a syllabus exercise that it has set", async () => {
    const room = await planned("afterwards: generate\nplan:\n  - syllabus: 1\n  - syllabus: 2\n");
    for (const text of [REFUTE, CLASSIFY, `${REFUTE} title:Again`]) await room.teach(`add ${text}`);
    await room.teach(`add kind:classify formula:${shippedExercise("syllabus", 1).formula} first:yes`);
    expect((await room.teach("queue")).plain).toMatch(
      /^3 exercises in the queue\n#1 Classify.*\n#2 Refute.*\n#3 Classify/,
    );
    await room.run(7, 10);
    const titles = (await room.set()).map(({ exercise }) => exercise.title);
    expect(titles).toEqual([undefined, "Again", undefined, shippedExercise("syllabus", 2).title]);
  });

  it("skips one exercise of a sheet, and draws a generated one again", async () => {
    const room = await planned(PLAN);
    const keyAt = async (position: number) => (await room.teach(`preview ${position}`)).controls?.[0].call.args.key;
    const [first, , third] = [await keyAt(1), await keyAt(2), await keyAt(3)];
    await room.teach("skip position:3");
    const drawn = await keyAt(3);
    await room.teach("skip position:2");
    expect((await room.teach("post")).plain).toContain(
      "The sheet of exercises 1 and 2 is open until Mon 14 Sep, 18:00",
    );
    expect((await room.set()).map(({ exercise }) => exercise.key)).toEqual([first, drawn]);
    expect(drawn).not.toBe(third);
  });
});

it("moves an entry, with the dates staying in their order, but never one that is posted", async () => {
  const room = await planned(dated("07", "09", "", "14"));
  await room.run(7, 7);
  expect((await room.plan("move from:4 to:1")).plain).toContain("Entry 1 has been posted");
  expect((await room.plan("move from:5 to:2")).plain).toContain("There is no entry 5");
  expect((await room.plan("move from:4 to:2")).plain).toContain("exchanged dates");
  expect(await room.run(8, 16)).toEqual(["S1 07", "S4 09", "S2 14", "S3 15"]);
});

it("makes worksheets of any entry, posted or not, with or without solutions", async () => {
  const room = await planned(PLAN);
  const before = textOf(await room.plan("worksheet"));
  expect(before).toMatch(/\{Sheet one\}.*Exercise 3.*\{Solutions\}/s);
  await room.run(7, 8);
  expect(textOf(await room.plan("worksheet from:1"))).toBe(before);
  for (const reply of [
    await room.plan("worksheet from:1 to:3 solutions:no"),
    await room.teach("worksheet solutions:no"),
  ]) {
    expect(textOf(reply)).toContain("Exercise 3");
    expect(textOf(reply)).not.toContain("Solutions");
  }
});
