/** A written answer, from the student's form to the marker and back, through each platform's real client library. */
import { describe, expect, test, vi } from "vitest";
import { cutOff, pdf, photo } from "../../exercises/files/samples.js";
import { connect, control, files, PLATFORMS, reply, running } from "./harness.js";

const PROMPT = `Show that truth persists. ${"Take care with each case of the induction. ".repeat(60)}That is all.`;
const PLAN = `plan:\n  - { kind: written, prompt: "${PROMPT}", rubric: "4 for Atoms; 6 for Modalities" }`;

describe.each(PLATFORMS)("on %s", (platform) => {
  test("photographs, a PDF and text are handed in, marked in private and released", async () => {
    const { chat, store, instructor, student, other, stop } = await running(platform);
    const say = (person, name, args = {}) => reply(chat, chat.command(person, name, args));
    const withButtons = (turn) => chat.until(() => turn.messages.find(({ controls }) => controls.length > 0));
    const filesOf = (person) =>
      [...chat.messages].filter(({ onlyFor }) => onlyFor === person.id).flatMap((each) => each.files);
    const uploads = () => (platform === "slack" ? chat.count(/POST \/upload/) : new Set(files(chat)));

    /** Slack asks for a command's file in a form. */
    async function withFile(person, name, args, file) {
      const turn = chat.command(person, name, args, { file });
      return platform === "slack" && (await chat.until(() => turn.form)) ? chat.submit(turn, {}) : turn;
    }

    await say(instructor, "course setup", { time: "09:00", timezone: "UTC" });
    await reply(chat, await withFile(instructor, "plan import", {}, { name: "plan.yaml", data: Buffer.from(PLAN) }));
    await say(instructor, "course post");
    const post = await chat.until(() =>
      [...chat.messages].find(({ onlyFor, controls }) => !onlyFor && controls.length > 0),
    );

    const opened = chat.press(student, post, control(post, /Hand in/));
    await chat.until(() => opened.form);
    chat.fail(/attachments|download/, { status: 503 });
    const pages = [await photo(1), await cutOff(), await photo(2), pdf()];
    const receipt = await withButtons(chat.submit(opened, { text: "By induction on <>A." }, pages));
    expect(receipt.text).toMatch(/cut\.jpg.*2 photographs, 1 PDF and 4 words/s);
    await chat.until(() => filesOf(student).length === 3);
    await withButtons(await withFile(other, "handin", { exercise: 1 }, await photo(3)));
    await chat.until(() => filesOf(other).length === 1);

    const asked = chat.command(instructor, "marks next");
    const card = await chat.until(() =>
      asked.messages.find(({ controls, ephemeral }) => controls.length > 0 && !ephemeral),
    );
    const first = await chat.until(() => filesOf(instructor).length > 0 && filesOf(instructor));
    expect(card.text).toMatch(/That is all\..*Rubric/s);
    expect(first.map(({ name }) => name).join()).not.toMatch(/reply\.txt|Ada|IMG/);
    const sent = uploads();
    chat.press(instructor, card, control(card, /Atoms/));
    await chat.until(() => card.controls.some(({ label }) => label === "Save 4/10"));
    expect(uploads()).toEqual(sent);
    expect(filesOf(instructor).every((file, i) => file === first[i])).toBe(true);

    chat.press(instructor, card, control(card, /Save 4/));
    await chat.until(() => filesOf(instructor).length === 4 - first.length && !filesOf(instructor).includes(first[0]));
    chat.press(instructor, card, control(card, /Full marks/));
    await chat.until(
      () => filesOf(instructor).length === 0 && card.controls.some(({ label }) => /Release/.test(label)),
    );
    const before = new Set(chat.messages);
    chat.press(instructor, card, control(card, /Release/));
    const isTold = ({ id }) => [...chat.messages].some((each) => !before.has(each) && each.onlyFor === id);
    await chat.until(() => isTold(student) && isTold(other));
    expect([...chat.messages].filter(({ onlyFor, files }) => !onlyFor && files.length > 0)).toEqual([]);
    if (platform === "discord") return;

    // Slack's copies for the students go after an hour, also if the bot has been restarted meanwhile.
    await stop();
    const later = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_601_000);
    await connect(chat, { store });
    await chat.until(() => files(chat).length === 0).finally(() => later.mockRestore());
  });
});
