import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import type { Reply } from "../../../../bot/core/reply.js";
import { commands } from "../../../../bot/features/course/commands.js";
import { contents } from "../../../exercises/store/sample.js";
import { CHANNEL, CLASSIFY, classroom, lesson, MODELS, ONE, REFUTE, TEACHER, THREE, TWO } from "./classroom.js";

const textOf = ({ files = [] }: Reply<unknown>) => Buffer.from(files[0].data).toString();
const file = (text: string) => ({ file: { name: "set.csv", data: Buffer.from(text) } });
const ELSEWHERE = { ...CHANNEL, channel: "11" };

describe("who may run a course", () => {
  it("is no student, by any subcommand", async () => {
    const room = await lesson(REFUTE);
    const names = commands.map(({ name }) => name).filter((name) => name.startsWith("course "));
    expect(names.length).toBeLessThanOrEqual(25);
    for (const name of names)
      expect((await room.say(ONE, `/${name}`)).plain).toContain("Only this course's instructors");
  });

  it("is whoever is listed, by name or role, in that channel alone and only while they are", async () => {
    const room = await classroom();
    await room.teach(`instructors user:<@${ONE}> role:55`);
    await room.teach("setup timezone:UTC", { place: ELSEWHERE });
    const preview = await room.say(ONE, "/course preview");
    expect(preview.failed).toBeFalsy();
    expect((await room.say(TWO, "/course status", { roles: ["55"] })).failed).toBeFalsy();
    expect((await room.say(ONE, "/course status", { place: ELSEWHERE })).failed).toBe(true);
    await room.teach(`instructors user:${ONE} remove`);
    expect((await room.press(preview, "Solution", room.as(ONE))).plain).toContain("Only this course's instructors");
    expect((await room.teach(`instructors role:${CHANNEL.server}`)).plain).toContain("every student an instructor");
    expect((await room.teach(`instructors user:${TEACHER} remove`)).plain).toContain("Add another instructor");
  });
});

describe("setting up", () => {
  it("repeats what it understood, and changes only what is given", async () => {
    const room = await classroom("days:Mon, Wed deadline:2 days at 6pm end:18 Dec");
    expect((await room.teach("setup time:2:30pm timezone:new york")).plain).toContain(
      [
        "Posts: on Monday and Wednesday at 14:30 in America/New_York, where it is now 04:00.",
        "Deadline: at 18:00, 2 days after the post.",
        "Term: until Fri 18 Dec 2026.",
      ].join("\n"),
    );
  });

  it.each(["9 am New York", "New York 9:00", "09:00, in America/New_York", "time:9 tz:EST", "New York"])(
    "takes %s",
    async (text) => {
      const room = await classroom();
      expect((await room.teach(`setup ${text}`)).plain).toContain("at 09:00 in America/New_York");
    },
  );

  it("changes nothing if any part is wrong", async () => {
    const room = await classroom();
    const { settings } = await room.course();
    for (const text of ["time:10:00 timezone:Atlantis", "time:10:00 start:1 Dec end:1 Nov"]) {
      expect((await room.teach(`setup ${text}`)).failed).toBe(true);
      expect(
        (await room.teach(`setup ${text} ${text.includes("timezone") ? "" : "timezone:UTC"}`, { place: ELSEWHERE }))
          .failed,
      ).toBe(true);
    }
    expect((await room.course()).settings).toEqual(settings);
    expect(await room.store.courses.at(ELSEWHERE)).toBeUndefined();
  });

  it("asks for the zone with a form, and refuses a direct message", async () => {
    const room = await classroom();
    const as = room.as(TEACHER, { instructor: true, place: ELSEWHERE });
    const fields = { time: "8", timezone: "Tokyo" };
    expect((await room.press(await room.teach("setup", as), /Set up/, { ...as, fields })).plain).toContain(
      "08:00 in Asia/Tokyo",
    );
    expect((await room.teach("setup timezone:UTC", { place: { ...CHANNEL, server: "" } })).plain).toContain(
      "lives in a channel",
    );
  });

  it.each([{ channel: "11" }, { server: "2" }, { platform: "slack" }] as const)(
    "keeps a course apart from one in %o",
    async (other) => {
      const room = await lesson(REFUTE);
      const place = { ...CHANNEL, ...other };
      await room.say(ONE, "/answer a");
      expect((await room.say(ONE, "/leaderboard", { place })).plain).toContain("no course");
      await room.teach("setup timezone:UTC", { place });
      expect((await room.teach("export", { place })).plain).toContain("0 students and 0 exercises");
      expect((await room.teach("void 1", { place })).failed).toBe(true);
      await room.press(await room.teach("delete", { place }), "Delete the course", room.as(TEACHER, { place }));
      expect((await contents(room.store)).courses).toHaveLength(1);
      expect((await room.say(ONE, "/progress")).plain).toContain("12 points (full marks: 10)");
    },
  );
});

describe("the queue", () => {
  const SET = "kind,formula\nrefute,[]p -> p\nclassify,<>(p | q) -> <>p | <>q\n";

  it("posts what was previewed, and never what was skipped", async () => {
    const room = await classroom();
    const previewed = async () => (await room.teach("preview")).controls?.[0].call.args.key;
    const skipped = await previewed();
    await room.teach("skip");
    const next = await previewed();
    for (const day of ["07", "08", "09"]) await room.tick(`${day} 09:00`);
    const keys = (await room.store.assignments.list(await room.course())).map(({ exercise }) => exercise.key);
    expect(keys[0]).toBe(next);
    expect(new Set([...keys, skipped]).size).toBe(4);
  });

  it("takes a file all or nothing, and a second import adds only what is new", async () => {
    const room = await classroom();
    expect((await room.teach("import", file(`${SET}refute,p -> p\n`))).plain).toMatch(/line 4/i);
    expect((await room.teach("queue")).plain).toContain("The queue is empty");
    expect((await room.teach("import", file(SET))).plain).toContain("Imported 2 exercises");
    await room.tick("07 09:00");
    expect(room.posts[0].plain).toContain("Exercise 1 · Refute");
    const pasted = await room.press(await room.teach("import"), /Paste/, {
      ...room.as(TEACHER),
      fields: { text: SET },
    });
    expect(pasted.plain).toMatch(/The queue now has 1.\nLeft out, because the class has had them: 1 exercise/);
    expect(textOf(await room.teach("worksheet queue"))).toContain("\\begin{document}");
    await room.teach("skip all");
    expect((await room.teach("status")).plain).toContain("0 in the queue");
  });
});

it("an extension can be undone, but shortens no deadline", async () => {
  const room = await lesson(REFUTE);
  const due = async (user: string) => /due (.*), 09:00/.exec((await room.say(user, "/exercise")).plain)?.[1];
  await room.press(await room.teach("extend 1 week"), "Undo", room.as(TEACHER));
  expect(await due(ONE)).toBe("Tue 8 Sep");
  await room.teach("extend @student-101 for 2 days");
  expect([await due(ONE), await due(TWO)]).toEqual(["Thu 10 Sep", "Tue 8 Sep"]);
  await room.teach(`extend student:${ONE} tomorrow 09:00`);
  expect(await due(ONE)).toBe("Tue 8 Sep");
  expect((await room.teach("extend today 18:00")).plain).toContain("anyway");
});

describe("marks", () => {
  it("leave every total when an exercise is voided, and return when it is restored", async () => {
    const room = await lesson(REFUTE);
    await room.say(ONE, "/answer a");
    const voided = await room.teach("void 1");
    expect((await room.say(ONE, "/leaderboard")).plain).toContain("Nobody has answered");
    for (const text of ["/exercise", "/hint", "/answer a"])
      expect((await room.say(TWO, text)).plain).toMatch(/^(?!.*\((exercise|feedback)).*voided/s);
    await room.press(voided, "Undo", room.as(TEACHER));
    expect((await room.say(ONE, "/leaderboard")).plain).toContain("12 points");
  });

  it("are put right by a regrade, which keeps the cost of hints", async () => {
    const room = await lesson(REFUTE);
    await room.say(ONE, "/hint");
    await room.say(ONE, "/answer a");
    await room.say(TWO, `/answer ${MODELS.wrong[0]}`);
    const course = await room.course();
    const right = await room.store.answers.list(course, { number: 1 });
    const faulty = right.map((answer) => ({
      answer,
      grade: { ...answer, marks: 1 - answer.marks, bonus: false, state: "marked" },
    }));
    await room.store.answers.regrade(course, faulty);
    expect((await room.teach("regrade 1")).plain).toContain("2 answers marked again. 1 went up and 1 went down.");
    expect(await room.store.answers.list(course, { number: 1 })).toEqual(right);
  });

  it("are summed up by exercise, topic and student, with the commonest mistakes and who has gone quiet", async () => {
    const room = await lesson(`${CLASSIFY} topics:diamonds`);
    for (const [user, answer] of [
      [ONE, "IK"],
      [TWO, "ik"],
      [THREE, "none"],
      ["104", "FIK, IK, LIK"],
    ])
      await room.say(user, `/answer ${answer}`);
    expect((await room.teach("stats 1")).plain).toMatch(
      /1 got it right \(25%\).*Commonest wrong answers\n2 students: .*IK.*\n1 student: /s,
    );
    expect((await room.teach("stats student:STUDENT-102 exercise:1")).plain).toContain("0 points: ik");
    await room.teach(`add ${REFUTE}`);
    await room.tick("08 09:00");
    for (const user of [ONE, TWO]) await room.say(user, "/answer a");
    for (const day of ["09", "10", "11"]) await room.tick(`${day} 09:00`);
    const stats = await room.teach("stats");
    expect(stats.plain).toMatch(/diamonds: 25%, 4 answered.*last 3 exercises\nstudent-103 and student-104$/s);
    expect((await room.press(stats, "Gone quiet", room.as(TEACHER))).plain).toContain(
      "student-103: last answered exercise 1",
    );
  });

  it("of a student whom the instructor removes are gone", async () => {
    const room = await lesson(REFUTE);
    await room.say(ONE, "/answer a");
    expect((await room.teach("remove student-10")).plain).toContain("Did you mean “student-101”?");
    await room.press(await room.teach("remove student-101"), "Delete them", room.as(TEACHER));
    expect((await contents(room.store)).answers).toEqual([]);
  });
});

describe("the gradebook", () => {
  it("is UTF-8 for Excel, with a row for each student, hidden or not", async () => {
    const room = await lesson(REFUTE);
    await room.say("123456789012345678", "/progress id:s-1 name:hide");
    await room.say("123456789012345678", "/answer a", { name: 'Ü, "x"' });
    for (const user of [ONE, TWO]) await room.say(user, "/exercise");
    await room.teach(`extend student:${ONE} 1 day`);
    await room.tick("08 09:01");
    expect(textOf(await room.teach("export")).split("\r\n")).toEqual([
      '\uFEFF"Name","Student ID","Account","Exercise 1 (2026-09-07)","Exercise 2 (2026-09-08)","Total","Possible"',
      '"student-101","","discord:101",,,0,20',
      '"student-102","","discord:102",0,,0,20',
      '"Ü, ""x""","s-1","discord:123456789012345678",12,,12,20',
      "",
    ]);
  });

  it.each([",", ";"])("holds names as text, never as formulas, with %s between cells", async (delimiter) => {
    const room = await lesson(REFUTE);
    const names = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "\r\n=1", "＝1", '";=1;"', "\uFEFF=1"];
    for (const [index, name] of names.entries()) await room.say(`${index}`, "/exercise", { name });
    const csv = textOf(await room.teach(`export ${delimiter === "," ? "comma" : "semicolon"}`));
    const rows = parse(csv, { bom: true, delimiter });
    expect(rows).toHaveLength(names.length + 1);
    expect(rows.flat().filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
  });
});

it("reads an instructor's guesses, or says what to type", async () => {
  const room = await lesson(REFUTE);
  await room.say(ONE, "/exercise");
  await room.say(TWO, "/exercise", { name: "Friday" });
  for (const [guess, reply] of [
    ["extend student-101 2 days", "open for student-101 until Thu 10 Sep"],
    ["extend Friday 17:00", "open for everyone until Fri 11 Sep, 17:00"],
    ["extend student-109 2 days", "/course extend student:… until:2 days"],
    ["holidays add 21 Dec", "No posts: Mon 21 Dec"],
    ["instructors add 555", "900 (you) and 555."],
    ["setup 09:00 UTC mon-fri", "/course setup time:09:00 timezone:Europe/Paris days:mon-fri"],
    ["add []p -> p", "/course add kind:classify"],
  ])
    expect((await room.teach(guess)).plain).toContain(reply);
});
