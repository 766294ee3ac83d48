/** The real commands, through each real client library. */
import { describe, expect, test } from "vitest";
import { control, fileOf, PLATFORMS, reply, running, termClock, texts } from "./harness.js";

const RV = "[](p|q) -> <>p | []q";
const FISCHER_SERVI = "(<>p -> []q) -> [](p -> q)";
const EXERCISES = `kind,formula,logic\nclassify,${FISCHER_SERVI},\nrefute,[]p -> p,LIK\n`;

describe.each(PLATFORMS)("on %s", (platform) => {
  /** A whole reply: its message in the channel, once the picture has come too. */
  async function pictured(chat, turn) {
    const picture = await fileOf(chat, turn);
    expect(picture.data.subarray(1, 4).toString()).toBe("PNG");
    expect(picture.alt.length).toBeGreaterThan(20);
    return shown(chat, turn);
  }

  /** Slack also repeats a private reply in the direct messages, which may come late. */
  function shown(chat, turn) {
    return chat.until(() => turn.messages.find(({ text, channel }) => text && channel === chat.channel));
  }

  test("prove, countermodel, compare, check and help", async () => {
    const { chat, student, other } = await running(platform);
    const ask = (name, args) => pictured(chat, chat.command(student, name, args));

    const proof = await ask("prove", { formula: RV });
    expect(proof).toMatchObject({ onlyFor: undefined, text: expect.stringMatching(/\bValid in LIK/) });
    expect(proof.text).toContain("□(p ∨ q) ⊃ ◇p ∨ □q");
    expect((await ask("countermodel", { formula: FISCHER_SERVI })).text).toMatch(/Invalid in LIK/);
    expect((await ask("check", { model: "a <= b; p: b", formula: "p | ~p" })).text).toContain("p ∨ ¬p");

    const comparison = await ask("compare", { formula: FISCHER_SERVI });
    const opened = await pictured(chat, chat.press(other, comparison, control(comparison, /\bIK\b/)));
    expect(opened).toMatchObject({ onlyFor: other.id, text: expect.stringMatching(/\bValid in IK/) });

    const mistake = await shown(chat, chat.command(student, "prove", { formula: "p -> & q" }));
    expect(mistake).toMatchObject({ onlyFor: student.id, text: expect.stringContaining("^") });
    const help = await shown(chat, chat.command(student, "binest help"));
    expect(help.text).toContain("/prove");
    expect(help.text).not.toContain("reply.txt");
  });

  test("set up, import, daily post, answers, leaderboard and export", async () => {
    const clock = termClock();
    const { chat, core, place, student, other, instructor } = await running(platform, { now: clock.now });
    const say = (person, name, args) => shown(chat, chat.command(person, name, args));
    const press = (person, message, label) => chat.press(person, message, control(message, label));
    async function postOn(day, number) {
      await clock.tick(core, place, `${day}T09:00:10`);
      const isPost = ({ onlyFor, text, controls }) =>
        !onlyFor && text.includes(`Exercise ${number}`) && controls.length;
      return [...chat.messages].find(isPost);
    }

    const settings = { time: "09:00", timezone: "UTC" };
    expect((await say(student, "course setup", settings)).text).toContain("instructors");
    expect((await say(instructor, "course setup", settings)).text).toContain("09:00");
    const importing = chat.command(
      instructor,
      "course import",
      {},
      { file: { name: "set.csv", data: Buffer.from(EXERCISES) } },
    );
    const sent =
      platform === "slack" && (await chat.until(() => importing.form)) ? chat.submit(importing, {}) : importing;
    expect((await reply(chat, sent)).text).toContain("2 exercises");

    const first = await postOn("07", 1);
    const chosen = await chat.choose(student, first, control(first, /Choose/), ["IK"]);
    expect((await shown(chat, chosen)).text).toMatch(/\b10 points/);
    expect((await say(other, "answer", { answer: "LIK" })).onlyFor).toBe(other.id);

    const second = await postOn("08", 2);
    const form = press(student, await shown(chat, press(student, second, /My version/)), /^Answer/);
    const [field] = await chat.until(() => form.form);
    expect((await shown(chat, chat.submit(form, { [field]: "a <= a" }))).text).toMatch(/\b1\d points/);

    const leaderboard = await say(other, "leaderboard", platform === "discord" ? { private: false } : {});
    expect(leaderboard).toMatchObject({ onlyFor: undefined, text: expect.stringContaining(student.name) });
    const gradebook = await fileOf(chat, chat.command(instructor, "course export"), /\.csv$/);
    expect(gradebook.message.onlyFor).toBe(instructor.id);
    expect(String(gradebook.data)).toMatch(/student-1.*\bstudent-2/s);
    expect(texts(chat).join()).not.toContain("reply.txt");
  });

  test("a derivation is played through, by menu and hints, in one message", async () => {
    const { chat, student } = await running(platform);
    const board = await pictured(chat, chat.command(student, "derive", { formula: RV }));
    async function use(label, value) {
      const before = board.controls;
      chat.press(student, board, control(board, label), value);
      await chat.until(() => board.controls !== before);
    }
    await use(/Apply a rule/, "1");
    for (let steps = 0; steps < 20 && !board.text.includes("Derived"); steps++) {
      await use(/^Hint/);
      await use(/^Apply \(/);
    }
    expect(board).toMatchObject({ onlyFor: student.id, text: expect.stringContaining("Derived in LIK") });
  });
});
