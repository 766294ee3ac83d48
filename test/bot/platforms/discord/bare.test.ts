/** Discord's app drops text that has no option's name before it, where all of a command's options are optional. */
import { expect, test } from "vitest";
import { visibleOptions } from "../../../../bot/core/arguments.js";
import { plainText } from "../../../../bot/core/text.js";
import { commands } from "../../../../bot/features/commands.js";
import { withNamedOptions } from "../../../../bot/platforms/discord/named.js";
import { KEYS } from "../../../../exercises/store/schema.js";
import { CLASSIFY, quickPool, REFUTE } from "../../features/course/classroom.js";
import { control, reply, running, termClock } from "../harness.js";

const ALL_OPTIONAL = commands.filter((command) => {
  const names = visibleOptions(command);
  return !command.hidden && names.length > 0 && names.every((name) => !command.options[name].required);
});

/** These hold buttons, what a user last looked at, and which marker has which answer on their screen. */
const PASSING = ["claims", "controls", "states", "reservations"];

test("no bare command spends, deletes or publishes anything", async () => {
  const clock = termClock();
  const { chat, core, store, place, instructor, student, other } = await running("discord", {
    pool: quickPool,
    now: clock.now,
  });
  const say = (person, line) => reply(chat, chat.type(person, line));
  await say(instructor, "/course setup time:09:00 timezone:UTC");
  for (const exercise of [REFUTE, CLASSIFY]) await say(instructor, `/course add ${exercise}`);
  await clock.tick(core, place, "07T09:00");
  for (const person of [student, other]) await say(person, "/exercise");
  await say(student, "/hint step:1");
  const asked = await say(student, "/hint 1");
  expect(asked.text).toContain("Discord drops");
  expect((await reply(chat, chat.press(student, asked, control(asked, /Hint 2.*−2/)))).text).toContain("hint 2 of 3");
  await say(instructor, `/marks set student:${other.id} exercise:1 points:3 reason:On paper`);
  await say(other, "/practice kind:classify");

  async function everything() {
    const tables = Object.keys(KEYS).filter((table) => !PASSING.includes(table));
    const rows = await Promise.all(
      tables.map((table) => store.database.run((db) => db.selectFrom(table).selectAll().execute())),
    );
    const { data } = await store.states.load({ place, userId: other.id }, "practice");
    const inPublic = [...chat.messages].filter(({ onlyFor }) => !onlyFor).length;
    return { ...Object.fromEntries(tables.map((table, i) => [table, rows[i]])), practice: data.exercise, inPublic };
  }

  expect(ALL_OPTIONAL.length).toBeGreaterThanOrEqual(26);
  for (const { name, instructorsOnly } of ALL_OPTIONAL) {
    for (const person of instructorsOnly ? [instructor] : [other, student]) {
      const before = await everything();
      const { text } = await say(person, `/${name} 2 private`);
      expect.soft(text, name).not.toContain("went wrong");
      expect.soft(await everything(), `/${name} by ${person.name}`).toEqual(before);
    }
  }

  const [, toPublish] = /`(\/leaderboard .*)`/.exec((await say(student, "/leaderboard private")).text);
  expect((await say(student, toPublish)).onlyFor).toBeUndefined();
});

test.each([
  [{ code: "/hint 1" }, "/hint step:1"],
  [{ code: "/course skip all" }, "/course skip all:True"],
  [{ code: "/practice refute" }, "/practice kind:refute"],
  [{ code: "/prove IK []p -> p" }, "/prove logic:IK formula:[]p -> p"],
  [{ code: "/leaderboard private:no" }, "/leaderboard private:False"],
  [{ code: "/binest help forward confluence" }, "/binest help topic:forward confluence"],
  [
    "/course skip all empties it, and /course void 2 undo restores it.",
    "/course skip all:True empties it, and /course void exercise:2 undo:True restores it.",
  ],
  ["Start your own, as in /derive []p -> p.", "Start your own, as in /derive formula:[]p -> p."],
  [
    "Run /course import first, and/or see /course stats, or 1/2.",
    "Run /course import first, and/or see /course stats, or 1/2.",
  ],
])("a reply prints %j in the form that works", (span, printed) => {
  expect(plainText(withNamedOptions({ text: [span] }, commands).text)).toBe(printed);
});
