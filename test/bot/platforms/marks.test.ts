/** A quiz, a change of mark and a gradebook file, through each platform's real client library. */
import { describe, expect, test } from "vitest";
import { quizResults } from "../../../bot/features/course/quiz/results.js";
import { control, fileOf, files, PLATFORMS, reply, running, texts } from "./harness.js";

describe.each(PLATFORMS)("on %s", (platform) => {
  test("a quiz is public, its votes are private, and its results bring the chart and the evidence", async () => {
    const { chat, core, instructor, student, other } = await running(platform);
    const turn = chat.command(instructor, "quiz", { formula: "p | ~p" });
    const quiz = await chat.until(() => turn.messages.find(({ controls }) => controls.length > 0));
    expect(quiz.onlyFor).toBeUndefined();
    for (const person of [student, other]) {
      const voted = await reply(chat, chat.press(person, quiz, control(quiz, /Invalid/)));
      expect(voted).toMatchObject({ onlyFor: person.id, text: expect.stringContaining("Your vote") });
    }
    await quizResults.onPlatform?.(core, platform, new Date(Date.now() + 180_000));
    expect(texts(chat).filter((text) => text.includes("Invalid: 2"))).toHaveLength(1);
    await chat.until(() => files(chat).length === 2);
    expect(files(chat).map(({ name }) => name.split("-").at(-1))).toEqual(["votes.png", "countermodel.png"]);
  });

  test("a mark that is set reaches the student, and the gradebook's file", async () => {
    const { chat, instructor, student } = await running(platform);
    const say = (person, name, args = {}) => reply(chat, chat.command(person, name, args));
    await say(instructor, "course setup", { time: "09:00", timezone: "UTC" });
    await say(instructor, "course post");
    await say(student, "progress", { id: "s1" });
    await say(instructor, "marks set", {
      student: student.id,
      exercise: 1,
      points: "7.5",
      reason: "On paper",
    });
    await chat.until(() => texts(chat).some((text) => text.includes("They have been told")));
    const told = [...chat.messages].filter(({ text }) => text.includes("Reason: On paper"));
    expect(told.map(({ onlyFor }) => onlyFor)).toEqual([student.id]);

    const file = { name: "list.csv", data: Buffer.from("ID,Logic marks\ns1,\n") };
    const filling = chat.command(instructor, "marks fill", { column: "Logic marks" }, { file });
    const sent = platform === "slack" && (await chat.until(() => filling.form)) ? chat.submit(filling, {}) : filling;
    const { data, message } = await fileOf(chat, sent, /\.csv$/);
    expect([`${data}`, message.onlyFor]).toEqual(["ID,Logic marks\ns1,75.00\n", instructor.id]);
  });
});
