/** A lecturer's own sheets: prompts, parts, lists, late policies and Hilbert systems, from the file to the last post. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openRehearsal, rehearsalCourse } from "../../../../bot/features/course/schedule/rehearsal.js";
import { inlinePool } from "../../../../bot/service/inline.js";
import { showNumber } from "../../../../exercises/course/numbers.js";
import { PLACE, testBot } from "../../../support/bot.js";
import { MODELS, ONE, TWO } from "./classroom.js";
import { staffroom } from "./staffroom.js";

const EXAMPLES = new URL("../../../../docs/examples/", import.meta.url);
const example = (name: string) => readFileSync(new URL(name, EXAMPLES), "utf8");

const SHEET = `grace: 10 minutes
late: { days: 3, per_day: 20% }
plan:
  - title: Sheet two
    exercises:
      - title: "2.9"
        prompt: Refute each of these.
        kind: refute
        attempts: 2
        parts:
          - formula: "[]p -> p"
          - { formula: "<>p -> []p", points: 5, prompt: This one is harder. }
      - { kind: classify, formula: "[](p -> q) -> <>p -> <>q" }
  - { late: none, kind: refute, formula: "p -> []p" }
`;

describe.each(["classical.yaml", "intuitionistic.yaml"])("the example %s", (name) => {
  it("imports with no note, comes back from its export, and is one post at each end", async () => {
    const room = await staffroom(example(name), "days:mon");
    expect(room.imported?.plain).not.toContain("Line");
    const yaml = await room.exported();
    expect((await room.load(yaml)).plain).toMatch(/^Nothing changed/);
    const elsewhere = await staffroom(yaml, "days:mon");
    for (const each of [room, elsewhere])
      for (const time of ["07 09:00", "14 09:11", "17 09:00"]) await each.tick(time);
    expect(await elsewhere.set()).toEqual(await room.set());
    expect(room.posts.map(({ plain }) => plain.split("\n")[0])).toEqual(["Sheet 1", "Sheet 1 · closed"]);
    expect(room.posts[1].files).toHaveLength(1);
  });
});

it("a sheet that is too long for its post is attached whole, without its solutions", async () => {
  const prompt = `${"Consider this at length. ".repeat(80)}Why?`;
  const room = await staffroom(`plan:
  - exercises:
      - { kind: written, prompt: "${prompt}", solution: Because of confluence. }
      - { kind: refute, formula: "[]p -> p" }`);
  await room.tick("07 09:00");
  const [{ plain, files = [] }] = room.posts;
  expect([plain.includes("Why?"), files.map(({ name }) => name)]).toEqual([false, ["sheet.html"]]);
  const html = Buffer.from(files[0].data).toString();
  expect(html).toMatch(/at length. Why\?.*Exercise 2.*□p ⊃ p/s);
  expect(html).not.toMatch(/Solution|confluence\./);
});

it("a rubric's sum comes before the entry's points, and points that differ from it get a note", async () => {
  const room = await staffroom(`plan:
  - points: 20
    exercises:
      - { kind: written, prompt: Why?, rubric: 1.5 A; 1.1 B }
      - { kind: written, prompt: How?, rubric: 4 A; 6 B, points: 5 }
      - { kind: written, prompt: When? }`);
  expect(room.imported?.plain.match(/^Line.*/gm)).toEqual([
    "Line 5: This is worth 5, but its rubric adds up to 10, so no mark goes above 5.",
  ]);
  await room.tick("07 09:00");
  expect((await room.set()).map(({ points }) => points)).toEqual([2.6, 5, 20]);
  expect(room.posts[0].plain).toContain("3 exercises · 27.6 points");
});

it.each(["tableau", "derive"])("/%s promises no part marks where the formula is to be decided", async (proof) => {
  const plan = `plan: [{ kind: decide, logic: K, proof: ${proof}, formula: "[]p & []q -> <>p" }]`;
  const room = await staffroom(plan, "", { pool: inlinePool });
  await room.tick("07 09:00");
  await room.press(await room.say(ONE, "/exercise 1"), /^Build it/, room.as(ONE));
  const { plain, controls = [] } = await room.say(ONE, `/${proof} 1`);
  expect(plain).toContain("An unfinished proof earns nothing.");
  expect([plain, ...controls.map(({ label }) => label)].join()).not.toMatch(/part marks|Hand in|submit|not valid/);
  expect((await room.say(ONE, `/${proof} hint`)).plain).toMatch(/earns 8 points.*look for a countermodel/s);
  expect((await room.say(ONE, "/answer exercise:1 w")).plain).toContain("Your score: 8 points.");
});

it("one task under other words, or with another proof, is no repeat", async () => {
  const plan = `logics: [K]
plan:
  - exercises:
      - { kind: formula, prompt: "With p for I stay: I must stay.", equivalent: "[]p" }
      - { kind: decide, formula: "[](p & q) -> []p" }
      - { kind: decide, formula: "[](p & q) -> []p", proof: tableau }
      - { kind: written, title: "1.3", prompt: Do this one from the book. }
      - { kind: written, title: "1.4", prompt: Do this one from the book. }
      - { kind: written, title: "1.4", prompt: Do this one from the book. }
      - { kind: frames, model: "a R b; p: a; q: b", parts: [{ formula: "[]p" }, { formula: "<>q" }] }
`;
  const room = await staffroom(plan);
  expect(room.imported?.plain.match(/^Line \d+: This repeats|^Line.*/gm)).toEqual(["Line 9: This repeats"]);
  await room.tick("07 09:00");
  const next = '  - { kind: formula, prompt: "With p for I pay: I have to pay.", equivalent: "[]p" }';
  expect((await room.load(plan + next)).plain).toMatch(/^The plan has 1 exercise to come/);
});

it("parts that end in the same instructions or model have them once, in the post and on paper", async () => {
  const room = await staffroom(`logics: [K, S4]
plan:
  - exercises:
      - prompt: Prove or refute.
        kind: decide
        proof: tableau
        parts: [{ formula: "[]p -> p" }, { formula: "[](p -> p)" }, { formula: "[]q -> q", logic: S4 }]
      - { kind: formula, model: "a R b; b R c", parts: [{ true_at: a }, { true_at: c }] }`);
  await room.tick("07 09:00");
  const paper = String(Buffer.from((await room.teach("worksheet sheet:1 solutions:no")).files?.[0].data ?? []));
  for (const text of [room.posts[0].plain, paper]) expect(text.match(/countermodel|closed\stableau/g)).toHaveLength(4);
  expect([room.posts[0].pictures?.length, paper.match(/begin\{tikzpicture/g)?.length]).toEqual([1, 1]);
});

it("a system's fault is reported once, and not for each exercise in it", async () => {
  const { plain } = await (await staffroom()).load(`systems:
  Notes: { logic: K, axioms: { T: "[]A -> A" }, rules: [MP] }
plan: [{ kind: hilbert, system: notes, formula: "[]p -> p" }]`);
  expect(plain.match(/^Line \d+/gm)).toEqual(["Line 2"]);
});

it("a rehearsal posts in the plan's notation", async () => {
  const bot = await testBot();
  const file = { name: "plan.yaml", data: Buffer.from(`notation: textbook\n${SHEET}`) };
  await rehearsalCourse(bot.core, PLACE);
  await bot.say("/plan import", { instructor: true, file });
  await openRehearsal(bot.core, PLACE, new Date("2026-09-07T10:00Z"));
  expect(bot.posts[0].plain).toContain("□p → p");
});

it("the guide's sheet is the start of the classical example", () => {
  const [, shown] = /```yaml\n(.*?)```/s.exec(example("../instructors.md")) ?? [];
  expect(example("classical.yaml")).toContain(shown);
});

describe("an exercise with parts", () => {
  it("is one exercise on its sheet, and each part takes what it lacks from it", async () => {
    const room = await staffroom(SHEET);
    expect(room.imported?.plain).toContain("The plan has 3 exercises to come.");
    expect((await room.staff("/plan show")).plain).toMatch(/Sheet two .* 2 exercises · 25 points/);
    for (const time of ["07 09:00", "08 09:00"]) await room.tick(time);
    const set = await room.set();
    expect(
      set.map(({ number, points, attempts, exercise }) => [showNumber(number), points, attempts, exercise.prompt]),
    ).toEqual([
      ["1a", 10, 2, "Refute each of these."],
      ["1b", 5, 2, "This one is harder."],
      ["2", 10, 1, undefined],
      ["3", 10, 3, undefined],
    ]);
    expect(set[1].shared).toEqual({ title: "2.9", prompt: "Refute each of these." });
    const [{ plain, controls }] = room.posts;
    expect(plain).toMatch(
      /^Sheet two\n2 exercises · 25 points.*Exercise 1 \(15 points\) · 2.9\nRefute each of these.\n\(a\)/s,
    );
    expect(plain.match(/Refute each of these/g)).toHaveLength(1);
    expect(controls?.map(({ label }) => label)).toEqual(["Exercise 1", "Exercise 2", "My sheet"]);
  });

  it("is previewed part by part, and skipped as a whole", async () => {
    const room = await staffroom(SHEET);
    const second = await room.tap(await room.teach("preview"), "Next part");
    expect(second.plain).toMatch(
      /1 of 2 on its sheet · part b of 2 · 5 points.*Late answers count for 3 days, less 20%/s,
    );
    expect((await room.teach("preview part:c")).plain).toContain("Choose a or b.");
    expect((await room.tap(second, "Skip it")).plain).toMatch(
      /^Skipped 1 exercise: “2.9”, with its 2 parts.*Next · Classify/s,
    );
  });

  it("is voided and extended whole or by the part", async () => {
    const room = await staffroom(SHEET, "days:mon");
    await room.tick("07 09:00");
    expect((await room.teach("extend exercise:1 until:1 day")).plain).toMatch(
      /^Exercise 1 is open for everyone until Tue 15/,
    );
    expect((await room.teach("void exercise:1 part:b")).plain).toMatch(/^Exercise 1b is void/);
    await room.tap(await room.teach("void sheet:1"), "Undo");
    expect((await room.set()).map(({ voided }) => voided)).toEqual([false, true, false]);
    expect((await room.teach("status")).plain).toMatch(/2 exercises posted.*Open now: exercise 1a and 2\./s);
  });
});

it.each([
  ["sheet:1 until:2 days", "Exercises 1 and 2"],
  ["sheet:2 until:2 days", "Exercises 1 and 2"],
  ["sheet 1 by 2 days", "Exercises 1 and 2"],
  ["exercise:2 sheet:yes 2 days", "Exercises 1 and 2"],
  ["exercise:2 sheet 2 days", "Exercises 1 and 2"],
  ["exercise:2 sheet until:2 days", "Exercises 1 and 2"],
  ["2 days", "Exercises 1 and 2"],
  ["exercise:2 sheet:no until:2 days", "Exercise 2"],
  ["exercise:1 part:b 2 days", "Exercise 1b"],
])("/course extend %s gives two days for %s", async (text, what) => {
  const room = await staffroom(SHEET, "days:mon");
  await room.tick("07 09:00");
  expect((await room.teach(`extend ${text}`)).plain).toMatch(
    new RegExp(`^${what} \\w+ open for everyone until Wed 16 Sep`),
  );
});

describe("a sheet closes", () => {
  it("in one post, once no late answer counts", async () => {
    const room = await staffroom(SHEET, "days:mon deadline:1 day");
    await room.tick("07 09:00");
    expect(room.posts[0].plain).toContain("An answer up to 10 minutes late is on time.");
    await room.tick("09 09:00");
    expect((await room.say(ONE, `/answer exercise:1 part:a ${MODELS.larger}`)).plain).toContain("8 points");
    await room.tick("11 09:10:59");
    expect(room.posts).toHaveLength(1);
    for (const time of ["11 09:11", "11 09:12"]) await room.tick(time);
    expect(room.posts.slice(1)).toMatchObject([
      { plain: expect.stringMatching(/^Sheet two · closed\n1a · 1 .*\n1b · .*\n2 · /), files: [{}] },
    ]);
    expect((await room.press(room.posts[1], "Solution 2", room.as(TWO))).plain).toContain("(exerciseSolution)");
  });

  it("without its solutions while an extension on any of it runs", async () => {
    const room = await staffroom(SHEET.replace(/^late.*/m, ""), "days:mon deadline:1 day");
    await room.tick("07 09:00");
    await room.teach(`extend student:${ONE} exercise:2 until:1 day`);
    for (const time of ["08 09:11", "09 09:10", "09 09:11", "09 09:12"]) await room.tick(time);
    expect(room.posts.slice(1).map(({ files = [] }) => files.length)).toEqual([0, 1]);
  });

  it("in one post under an allowance too, when that student's time is up", async () => {
    const room = await staffroom(SHEET.replace(/^late.*/m, ""), "days:mon deadline:1 day");
    await room.tick("07 09:00");
    await room.staff(`/marks allow student:${ONE} time:2 days`);
    for (const time of ["08 09:11", "10 09:10"]) await room.tick(time);
    expect(room.posts).toHaveLength(1);
    expect((await room.say(TWO, "/exercise 2")).plain).toContain("The solution comes on Thu 10 Sep, 09:11");
    for (const time of ["10 09:11", "10 09:12"]) await room.tick(time);
    expect(room.posts.slice(1)).toMatchObject([{ plain: expect.stringMatching(/^Sheet two · closed/), files: [{}] }]);
  });

  it("once, though its post fails at first and two schedulers try again", async () => {
    const room = await staffroom(SHEET.replace(/^late.*/m, ""), "days:mon deadline:1 day");
    await room.tick("07 09:00");
    const keys: string[] = [];
    const post = async (_place, _reply, { key }) => {
      if (keys.push(key) === 1) throw new Error("No access.");
    };
    room.core.connect({ platform: "discord", post, tell: async () => {} });
    await room.tick("08 09:11");
    for (const time of ["08 09:30", "08 10:30"]) await Promise.all([room.tick(time), room.tick(time)]);
    expect(keys).toEqual([keys[0], keys[0]]);
    expect(await room.store.posts.unsent(await room.course())).toEqual([]);
  });
});
