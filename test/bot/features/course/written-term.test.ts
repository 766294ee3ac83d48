import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { cutOff, pdf, photo } from "../../../exercises/files/samples.js";
import type { Said } from "../../../support/bot.js";
import { engines, storeAt } from "../../../support/database.js";
import { classroom, TEACHER } from "./classroom.js";

const [ADA, BO, CY, DI] = ["101", "102", "103", "104"];
const MARKER = "800";

/** The example's sheet, due on Sunday 13 at 23:59 with two late days at 25%, and a second one a week later. */
const PLAN = `${readFileSync("docs/examples/intuitionistic.yaml", "utf8")}
  - title: Sheet 2
    exercises:
      - { kind: choice, prompt: Which is T?, options: ["$[]q -> q$", "$[]q -> p$"], answer: [1] }
      - { kind: written, prompt: Why is necessitation sound?, points: 4 }
`;

it.each(engines())(
  "a term of a lecturer's own sheets gives the marks that the rules say, on $engine",
  async ({ scratch }) => {
    const room = await classroom("days:mon", { store: await storeAt(await scratch()) });
    const say = async (user: string, text: string, more = {}) => {
      const reply = await room.say(user, text, more);
      expect(reply.failed, `${text}: ${reply.plain}`).toBeFalsy();
      return reply;
    };
    const read = async (user: string, text: string, more = {}) => (await say(user, text, more)).plain;
    const press = (user: string, reply: Said, label: string | RegExp, more = {}) =>
      room.press(reply, label, { ...room.as(user), ...more });
    const gradebook = async () => {
      const { files = [] } = await say(TEACHER, "/course export");
      const rows: Record<string, string>[] = parse(Buffer.from(files[0].data), { columns: true, bom: true });
      return (user: string, heading: RegExp) =>
        Object.entries(rows.find(({ Account }) => Account.endsWith(user)) ?? {}).find(([name]) =>
          heading.test(name),
        )?.[1];
    };
    await say(TEACHER, "/plan import", { file: { name: "plan.yaml", data: Buffer.from(PLAN) } });
    await say(TEACHER, `/course instructors user:${MARKER} assistant:yes`);

    // The first week. Ada does it all, Bo slips, and Cy leaves the proof too late. Di has two more days.
    await room.tick("07 09:00");
    await say(DI, "/exercise");
    await say(TEACHER, `/marks allow student:${DI} time:2 days`);
    for (const text of ["exercise:1 part:a all", "1b LIK", "1c IK", "2a valid"]) await say(ADA, `/answer ${text}`);
    const first = await read(ADA, "/handin exercise:4 part:b", { files: [await photo(1), await cutOff()] });
    expect(first).toContain("cut.jpg");
    await say(ADA, "/handin", { files: [await photo(2)] });
    await say(BO, "/hint exercise:1 part:a");
    for (const text of ["1a all", "2b valid", "4b Bo argues that atoms persist."]) await say(BO, `/answer ${text}`);
    await say(CY, "/answer 1a all", { at: "2026-09-13T23:59:40Z" });

    // The late days, in which the second sheet opens and no solution is out.
    await room.tick("14 10:00");
    expect(await read(CY, "/handin exercise:4b Cy's proof", { files: [pdf()] })).toContain("cost 25%");
    expect(await read(CY, "/answer 1b LIK")).toContain("3.75 points (5, less 25% for lateness)");
    expect(await read(DI, "/answer 1b LIK")).toContain("Your score: 5 points.");
    await say(ADA, "/answer exercise:5 1");
    await say(ADA, "/answer exercise:6 A theorem holds at every world, so at every successor.");
    expect(await read(ADA, "/exercise 2a")).not.toContain("exerciseSolution");
    await room.tick("18 10:00");
    expect(await read(ADA, "/exercise 2a")).toContain("exerciseSolution");
    expect(await read(DI, "/handin exercise:4b", { files: [await photo(3)] })).toContain("does not count");
    expect((await gradebook())(ADA, /4b/)).not.toBe("0");

    // Two markers work at once, and never on the same answer.
    const lines = { Bo: [1], Cy: [1, 2], photo: [1, 2, 3] };
    const cards = await Promise.all([TEACHER, MARKER].map((marker) => say(marker, "/marks next exercise:4b")));
    const seen: string[] = [];
    for (const [turn, marker] of [TEACHER, MARKER, TEACHER].entries()) {
      let card = cards[turn % 2];
      const whose = /Bo(?= argues)|Cy(?='s proof)|photo/.exec(card.plain)?.[0] ?? card.plain;
      expect(card.plain).not.toContain("student-10");
      if (whose === "photo") expect(card.files).toHaveLength(2);
      seen.push(whose);
      for (const line of lines[whose]) card = await press(marker, card, new RegExp(`^☐ ${line}\\.`));
      cards[turn % 2] = await press(marker, card, /^Save/);
    }
    expect(seen.sort()).toEqual(["Bo", "Cy", "photo"]);
    expect(await read(BO, "/exercise 4b")).toContain("waiting to be marked");
    await press(TEACHER, cards[0], /^Release 3 marks/);
    expect(await read(CY, "/exercise 4b")).toMatch(/4\.5 points \(6, less 25% for lateness\).*forward confluence/s);
    expect(room.told.findLast(({ userId }) => userId === BO)?.plain).toContain("Your score: 2 points.");

    // Bo appeals against the prover's 0, and the assistant gives a point.
    const closed = await say(BO, "/exercise 2b");
    await press(BO, closed, "Appeal", { fields: { reason: "I read it classically." } });
    const appeal = await say(MARKER, "/marks next exercise:2");
    expect(appeal.plain).toContain("I read it classically.");
    await press(MARKER, appeal, "Change the mark", { fields: { points: "1", reason: "Right in K" } });
    expect(await read(BO, "/exercise 2b")).toMatch(/Your score: 1 point, as set by.*has looked at your appeal/s);

    await room.tick("28 09:00");
    expect(await read(ADA, "/progress")).toMatch(/40 points \(full marks: 65\).*1 answer waiting/s);
    await press(MARKER, await press(MARKER, await say(MARKER, "/marks next"), "3/4"), /^Release/);
    const cell = await gradebook();
    expect([ADA, BO, CY, DI].map((user) => cell(user, /^Total/))).toEqual(["43", "7", "13.25", "5"]);
    expect([ADA, BO, CY, DI].map((user) => cell(user, /4b/))).toEqual(["10", "2", "4.5", "0"]);
    expect(room.posts.map(({ plain }) => plain.split("\n")[0]).filter((line) => /^Sheet \d$/.test(line))).toHaveLength(
      2,
    );
  },
);
