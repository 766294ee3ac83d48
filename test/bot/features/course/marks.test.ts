import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { Undelivered } from "../../../../bot/core/delivery.js";
import { commands } from "../../../../bot/features/commands.js";
import { contents } from "../../../exercises/store/sample.js";
import { CLASSIFY, lesson, MODELS, ONE, REFUTE, TEACHER, THREE, TWO } from "./classroom.js";

const ASSISTANT = "800";

async function course(exercise = REFUTE, settings = "days:mon") {
  const room = await lesson(exercise, settings);
  const marks = (text: string, user = TEACHER) => room.say(user, `/marks ${text}`);
  /** Each student's cells of the gradebook, from the first exercise on. */
  const gradebook = async () => {
    const { files = [] } = await room.teach("export");
    const rows = parse(Buffer.from(files[0].data), { bom: true, from_line: 2 });
    return Object.fromEntries(rows.map((row) => [row[2].replace("discord:", ""), row.slice(3).join()]));
  };
  return { ...room, marks, gradebook };
}

describe("a mark that is set", () => {
  it("is logged, told, and shown wherever marks are, until it is undone", async () => {
    const room = await course();
    await room.say(ONE, `/answer ${MODELS.wrong[0]}`);
    await room.say(TWO, `/answer ${MODELS.larger}`);
    const set = await room.marks(`set student:${ONE} exercise:1 points:7,5 reason:Right but for one arrow`);
    expect(set.plain).toMatch(/Mark set to 7.5 points \(before: 0 points\).*They have been told/s);
    expect(room.told).toMatchObject([
      {
        userId: ONE,
        plain: expect.stringMatching(/set to 7.5 points, by student-900.\nReason: Right but for one arrow/),
      },
    ]);
    expect(await room.gradebook()).toEqual({ [ONE]: "7.5,7.5,10", [TWO]: "10,10,10" });
    expect((await room.say(ONE, "/leaderboard")).plain).toContain("#2 student-101 · 7.5 points");
    expect((await room.say(ONE, "/progress")).plain).toContain("7.5 points (full marks: 10)");
    expect((await room.say(ONE, "/exercise")).plain).toContain("7.5 points, as set by student-900");
    expect((await room.teach("stats")).plain).toContain("Refute: 88%, 2 answered");

    await room.press(set, "Undo", room.as(TEACHER));
    expect((await room.gradebook())[ONE]).toBe("0,0,10");
    expect(room.told[1].plain).toContain("undone");
    expect((await room.press(set, "Undo", room.as(TEACHER))).plain).toContain("undone already");
    expect((await room.marks("log")).plain.split("\n").slice(1)).toEqual([
      "student-101, exercise 1: “mark set to 7.5 points” undone, by student-900 on Mon 7 Sep, 09:00 (UTC). No reason was given.",
      "student-101, exercise 1: mark set to 7.5 points (since undone), by student-900 on Mon 7 Sep, 09:00 (UTC). Reason: Right but for one arrow",
    ]);
  });

  it("outlives a regrade and later answers, up or down", async () => {
    const room = await course();
    await room.say(ONE, `/answer ${MODELS.larger}`);
    await room.marks(`set student:${ONE} exercise:1 points:3/10 reason:Copied`);
    expect((await room.say(ONE, `/answer ${MODELS.smallest}`)).plain).toContain("3 points, as set by");
    expect((await room.teach("regrade 1")).plain).toContain("What the staff decided for 1 student stands");
    expect((await room.gradebook())[ONE]).toBe("3,3,10");
    expect((await room.teach("stats 1")).plain).toContain("none got it right");
    await room.marks(`undo student:${ONE} exercise:1`);
    expect((await room.gradebook())[ONE]).toBe("12,12,10");
  });

  it("gives way to a later change, and any of them can be undone from the log", async () => {
    const room = await course();
    for (const text of ["set points:4 reason:a", "set points:6 reason:b", "excuse"])
      await room.marks(`${text} student:${ONE} exercise:1`);
    const log = await room.marks("log");
    const [menu] = log.controls?.filter((control) => control.kind === "menu") ?? [];
    await room.press(log, menu.label, { ...room.as(TEACHER), chosen: [menu.choices[1].value] });
    expect((await room.gradebook())[ONE]).toBe(",0,0");
    await room.marks(`undo ${ONE} 1`);
    expect((await room.gradebook())[ONE]).toBe("4,4,10");
  });

  it("says so if the student could not be told", async () => {
    const room = await course();
    const refuse = () => Promise.reject(new Undelivered("Their direct messages are closed.", true));
    room.core.connect({ platform: "discord", post: refuse, tell: refuse });
    expect((await room.marks(`set student:${ONE} exercise:1 points:10 reason:On paper`)).plain).toMatch(
      /could not be told.*messages are closed/,
    );
    expect((await room.gradebook())[ONE]).toBe("10,10,10");
  });

  it("keeps the student's name, and takes the real one when a stranger arrives", async () => {
    const room = await course();
    expect((await room.marks(`excuse student:${ONE} exercise:1`)).plain).toContain("had not used this course");
    await room.say(ONE, "/progress", { name: "Student 1" });
    expect((await room.marks(`undo student:${ONE} exercise:1`)).plain).toMatch(/^Student 1 · /);
  });

  it.each([
    [`set student:${ONE} exercise:1 points:13 reason:x`, "at most 12 points"],
    [`set student:${ONE} exercise:1 points:-1 reason:x`, "from 0 up"],
    [`set student:${ONE} exercise:1 points:7/20 reason:x`, "from 0 up"],
    [`set student:${ONE} exercise:1 points:5`, "needs its reason"],
    [`set student:${ONE} exercise:1 points:5 reason:${"x".repeat(301)}`, "300 characters"],
    [`set student:${ONE} exercise:2 points:5 reason:x`, "no exercise 2"],
    [`set student:${TEACHER} exercise:1 points:5 reason:x`, "their own marks"],
    ["excuse student:nobody exercise:1", "knows nobody called"],
    [`accept student:${ONE} exercise:1`, "no late answer"],
    [`undo student:${ONE} exercise:1`, "no change to undo"],
    ["undo", "Say whose mark"],
  ])("is refused, with nothing stored: %s", async (text, cause) => {
    const room = await course();
    expect(await room.marks(text)).toMatchObject({ failed: true, plain: expect.stringContaining(cause) });
    expect(await contents(room.store)).toMatchObject({ changes: [], students: [] });
    expect(room.told).toEqual([]);
  });
});

it("an excuse leaves the exercise out of the total, the streak and the statistics", async () => {
  const room = await course(REFUTE, "");
  for (const [day, exercise] of [
    ["08", CLASSIFY],
    ["09", "kind:refute formula:p -> []p"],
  ]) {
    await room.say(ONE, day === "08" ? `/answer ${MODELS.larger}` : "/answer IK");
    await room.teach(`add ${exercise}`);
    await room.tick(`${day} 09:00`);
  }
  await room.marks(`set student:${ONE} exercise:3 points:10 reason:On paper`);
  await room.marks(`excuse student:${ONE} exercise:2 reason:Ill`);
  expect((await room.gradebook())[ONE]).toBe("10,,10,20,20");
  expect((await room.say(ONE, "/progress")).plain).toMatch(
    /20 points \(full marks: 20\) · 2 of 2 exercises answered · streak 2.*Classify: excused/s,
  );
  expect((await room.teach("stats 2")).plain).toContain("Nobody answered");
  expect((await room.teach("stats 3")).plain).toContain("1 got it right");
  expect((await room.marks(`excuse student:${ONE} exercise:2`)).plain).toContain("already");
});

describe("a granted attempt", () => {
  it("is one more, for that student alone, and cannot be taken back once used", async () => {
    const room = await course(CLASSIFY);
    for (const user of [ONE, TWO, THREE]) await room.say(user, "/answer IK");
    for (const user of [ONE, THREE]) await room.marks(`attempt student:${user} exercise:1`);
    await room.marks(`undo student:${THREE} exercise:1`);
    await room.say(ONE, "/answer LIK");
    for (const user of [ONE, TWO, THREE])
      expect((await room.say(user, "/answer FIK IK LIK")).plain).toContain("was not marked");
    expect((await room.marks(`undo student:${ONE} exercise:1`)).plain).toContain("has used that attempt");
    await room.marks(`attempt student:${ONE} exercise:1`);
    expect((await room.say(ONE, "/answer FIK IK LIK")).plain).toContain("Your score: 10 points");
    expect((await room.marks(`attempt student:${ONE} exercise:1`)).plain).toContain("earns nothing");
  });

  it("is offered by an extension that would change nothing, and offers one after the deadline", async () => {
    const room = await course(CLASSIFY);
    for (const user of [ONE, TWO]) await room.say(user, "/answer IK");
    await room.tick("08 10:00");
    const extended = await room.teach(`extend student:${ONE} until:1 day`);
    expect(extended.plain).toContain("has no attempts left on exercise 1, so more time alone changes nothing");
    expect(extended.plain).not.toContain("open");
    await room.press(extended, /Grant an attempt/, room.as(TEACHER));
    const granted = await room.marks(`attempt student:${TWO} exercise:1`);
    expect(granted.plain).toContain("need an extension");
    await room.press(granted, /Extend/, room.as(TEACHER));
    for (const user of [ONE, TWO]) await room.say(user, "/answer FIK IK LIK");
    expect(await room.gradebook()).toEqual({ [ONE]: "10,10,10", [TWO]: "10,10,10" });
  });
});

describe("a late answer", () => {
  it("counts once accepted, less the hints that were paid for, and follows a regrade", async () => {
    const room = await course();
    await room.say(ONE, "/hint");
    await room.tick("08 10:00");
    for (const text of [MODELS.wrong[0], MODELS.larger])
      expect((await room.say(ONE, `/answer ${text}`)).plain).toContain("It is kept");
    expect((await room.gradebook())[ONE]).toBe("0,0,10");
    expect((await room.marks(`accept student:${ONE} exercise:1`)).plain).toContain("8 points (before: none)");
    const held = await room.course();
    const [answer] = await room.store.answers.list(held, { number: 1 });
    await room.store.answers.regrade(held, [{ answer, grade: { ...answer, marks: 0, state: "marked" } }]);
    expect((await room.gradebook())[ONE]).toBe("0,0,10");
    await room.teach("regrade 1");
    expect((await room.gradebook())[ONE]).toBe("8,8,10");
    await room.marks(`undo student:${ONE} exercise:1`);
    expect((await room.gradebook())[ONE]).toBe("0,0,10");
  });

  it("is not found by trying every choice in turn, unless the staff name it", async () => {
    const room = await course(CLASSIFY);
    await room.tick("08 10:00");
    for (const text of ["IK", "FIK IK LIK"]) await room.say(ONE, `/answer ${text}`);
    expect((await room.marks(`accept student:${ONE} exercise:1`)).plain).toMatch(/0 points.*answer:2, for 10 points/s);
    expect((await room.marks(`accept student:${ONE} exercise:1`)).plain).toContain("name it: answer:2");
    await room.marks(`accept student:${ONE} exercise:1 answer:2`);
    expect((await room.gradebook())[ONE]).toBe("10,10,10");
  });
});

it("deleting a student's data takes their late answers, changes and the staff's buttons with it", async () => {
  const room = await course();
  const user = "123456789012345678";
  await room.tick("08 10:00");
  await room.say(user, "/answer a");
  for (const text of ["attempt", "accept"]) await room.marks(`${text} student:${user} exercise:1`);
  await room.press(await room.say(user, "/progress delete"), /this channel/, room.as(user));
  expect(JSON.stringify(await contents(room.store))).not.toContain(user);
});

describe("an assistant", () => {
  const staffOnly = commands.filter(({ instructorsOnly }) => instructorsOnly).map(({ name }) => name);

  it.each([
    [`user:${ASSISTANT}`, []],
    ["role:55", ["55"]],
  ])("added with %s has statistics, extensions and marks, and nothing else", async (who, roles) => {
    const room = await course();
    await room.teach(`instructors ${who} assistant:yes`);
    const allowed = async (user: string, roles: string[]) => {
      const names: string[] = [];
      for (const name of staffOnly) {
        if (!/^Only this course's instructors/.test((await room.say(user, `/${name}`, { roles })).plain))
          names.push(name);
      }
      return names.sort();
    };
    expect(await allowed(ASSISTANT, roles)).toEqual([
      ...["course export", "course extend", "course regrade", "course stats"],
      ...[
        "accept",
        "accept-all",
        "allow",
        "attempt",
        "excuse",
        "fill",
        "log",
        "next",
        "refill",
        "release",
        "rubric",
        "save",
        "set",
        "settle",
        "show",
        "undo",
      ].map((word) => `marks ${word}`),
    ]);
    expect(await allowed(ONE, [])).toEqual([]);
  });

  it("has no marks, and loses the buttons with the post", async () => {
    const room = await course();
    await room.teach(`instructors user:${ASSISTANT}`);
    const removal = await room.say(ASSISTANT, `/course remove student:${ONE}`);
    await room.teach(`instructors user:${ASSISTANT} assistant`);
    expect((await room.press(removal, "Delete them", room.as(ASSISTANT))).plain).toContain("Only this course's");
    expect((await room.say(ASSISTANT, "/answer a")).plain).toContain("not recorded");
    const excused = await room.marks(`excuse student:${ONE} exercise:1`, ASSISTANT);
    expect((await room.press(excused, "Undo", room.as(ONE))).failed).toBe(true);
    await room.teach(`instructors user:${ASSISTANT} remove`);
    expect((await room.press(excused, "Undo", room.as(ASSISTANT))).plain).toContain("Only this course's");
    expect(await room.gradebook()).toEqual({ [ONE]: ",0,0" });
  });
});

it("statistics group wrong answers by their kind of mistake, also those stored without one", async () => {
  const room = await course("kind:refute formula:[]p -> p logic:LIK");
  await room.say(ONE, "/answer a <= b; b R c");
  await room.say(TWO, "/answer a <= b; b R c; b R d");
  await room.say(THREE, "/answer a <= b; p: a");
  const labelled = await room.teach("stats 1");
  expect(labelled.plain).toContain("Kinds of mistake\n2 students: DC fails\n1 student: not hereditary");
  expect(labelled.pictures?.[0].alt).toContain("DC fails: 2");
  await room.store.database.run((db) => db.updateTable("answers").set({ mistake: null }).execute());
  expect((await room.teach("stats 1")).plain).toBe(labelled.plain);
  expect((await room.teach("stats")).pictures?.[0].alt).toMatch(/Exercise 1 · Refute: 0% \(3\)\. Topics/);
});

it.each(["o'one@example.edu", "o’one@example.edu", "<mailto:o'one@example.edu|o'one@example.edu>"])(
  "an email address is taken as an ID when it arrives as %s",
  async (typed) => {
    const room = await course();
    expect((await room.say(ONE, `/progress id:${typed}`)).plain).toMatch(/gradebook: o'one@example.edu$/);
  },
);

it("/marks fill writes the totals into the file, and the export warns of blank IDs", async () => {
  const room = await course();
  const csv = "Student,ID,SIS Login ID,Section,Logic (7)\nPoints Possible,,,,50\nOne,1,s1,A,\nTwo,2,s2,A,3\n";
  for (const user of [ONE, TWO]) await room.say(user, `/answer ${MODELS.larger}`);
  await room.say(ONE, "/progress id:S1");
  await room.marks(`set student:${ONE} exercise:1 points:7 reason:x`);
  const file = { name: "grades.csv", data: Buffer.from(csv) };
  const { plain, files = [] } = await room.say(TEACHER, "/marks fill column:log", { file });
  expect(`${Buffer.from(files[0].data)}`).toBe(
    "Student,ID,SIS Login ID,Section,Logic (7)\n    Points Possible,,,,50\nOne,1,s1,A,35.00\n",
  );
  expect(plain).toMatch(/Still open: exercise 1.*Gave no ID: student-102.*claimed by nobody: “Two”/s);
  expect((await room.teach("export")).plain).toContain("ID is blank for student-102");
});
