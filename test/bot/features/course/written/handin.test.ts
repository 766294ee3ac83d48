import { describe, expect, it } from "vitest";
import { Files } from "../../../../../exercises/store/files.js";
import { cutOff, pdf, photo } from "../../../../exercises/files/samples.js";
import { contents } from "../../../../exercises/store/sample.js";
import { ONE, TEACHER, TWO } from "../classroom.js";
import { ESSAY, labelsOf, namesOf, PROOF, REFUTE, sheetOf } from "./room.js";

const photos = (...numbers: number[]) => Promise.all(numbers.map(photo));

describe("an answer", () => {
  it("grows page by page, shows what was received, and takes nothing twice", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    const first = await room.say(ONE, "/handin", { files: await photos(1, 2) });
    expect(first.plain).toMatch(/Received on Mon 7 Sep, 09:00 \(UTC\): 2 photographs.\nIt is waiting to be marked/);
    const added = await room.press(ONE, first, "Add to it", {
      files: [await photo(2), pdf()],
      fields: { text: "QED" },
    });
    expect(added.plain).toMatch(/1 file had been handed in already.*2 photographs, 1 PDF and 1 word.*QED/s);
    expect(namesOf(added)).toEqual(["exercise-1-3.pdf"]);
    const all = await room.press(ONE, added, "See all of it");
    expect(namesOf(all)).toEqual(["exercise-1-1.jpg", "exercise-1-2.jpg", "exercise-1-3.pdf"]);
    expect(all.files?.every(({ confidential }) => confidential)).toBe(true);
    expect(await room.read(ONE, "/handin QED")).toContain("Your answer is as it was");
  });

  it("can be replaced, corrected and cut down, and each of those can be undone", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    await room.say(ONE, "/handin Frist.", { files: await photos(1, 2) });
    const replaced = await room.say(ONE, "/handin replace:yes", { file: await photo(3) });
    expect(replaced.plain).toContain(": 1 photograph.");
    expect((await room.press(ONE, replaced, "Undo")).plain).toMatch(/2 photographs and 1 word.*Frist/s);
    const second = await room.say(ONE, "/handin First.");
    expect(second.plain).toContain("Frist.\n\nFirst.");
    const corrected = await room.press(ONE, second, "Keep only the new text");
    expect(corrected.plain).toMatch(/2 photographs and 1 word.*\nFirst.$/s);
    const value = corrected.controls?.find(({ kind }) => kind === "menu")?.choices[0].value;
    const removed = await room.press(ONE, corrected, "Remove a file", { chosen: [value] });
    expect(removed.plain).toContain("1 photograph and 1 word");
    expect((await room.press(ONE, removed, "Undo")).plain).toContain("2 photographs and 1 word");
  });

  it("loses no page to a file that cannot be read, even when that was to replace it", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    await room.say(ONE, "/handin", { file: await photo(1) });
    const refused = await room.say(ONE, "/handin replace:yes", { file: await cutOff() });
    expect(refused).toMatchObject({
      failed: true,
      plain: expect.stringMatching(/“cut.jpg” is cut off.*no earlier page/s),
    });
    const partly = await room.read(ONE, "/handin replace:yes", { files: [await cutOff(), await photo(2)] });
    expect(partly).toMatch(/is cut off.*nothing was replaced.*: 2 photographs/s);
    expect(await room.read(ONE, "/handin replace:yes")).toMatch(/nothing was replaced.*: 2 photographs/s);
  });

  it("is withdrawn when its last file goes", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    const sent = await room.say(ONE, "/handin", { file: await photo(1) });
    const value = sent.controls?.find(({ kind }) => kind === "menu")?.choices[0].value;
    expect((await room.press(ONE, sent, "Remove a file", { chosen: [value] })).plain).toContain("handed in nothing");
    expect((await room.marks("next")).plain).toContain("Nothing waits");
    await room.store.prune(new Date("2026-09-10T00:00Z"));
    expect(await contents(room.store)).toMatchObject({ answers: [], files: [], file_contents: [] });
  });

  it("keeps to the limits on files, bytes and text, and so does the course", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    const small = (from: number) => Array.from({ length: 10 }, (_, index) => pdf(from + index));
    for (const from of [0, 10]) await room.say(ONE, "/handin", { files: small(from) });
    expect(await room.read(ONE, "/handin", { file: pdf(99) })).toMatch(/did not fit.*20 files and 20 MB.*20 PDFs/s);
    const large = ["a", "b", "c"].map((fill) => pdf(7e6, fill));
    expect(await room.read(TWO, "/handin", { files: large })).toMatch(/1 file did not fit.*2 PDFs/s);
    expect(await room.read(TWO, `/handin text:${"word ".repeat(4001)}`)).toMatch(/20,000 characters|too long/);
    Object.assign(room.store, { files: new Files(room.store.database, 21e6) });
    expect(await room.read(ONE, "/handin replace:yes", { file: pdf(9) })).toContain("that a term may have");
  });
});

describe("a file with no number", () => {
  it("is stored before the bot asks, and counts from when it was sent", async () => {
    const room = await sheetOf(PROOF + ESSAY);
    await room.tick("08 09:00");
    const asked = await room.say(ONE, "/handin", { file: await photo(1) });
    expect(labelsOf(asked)).toEqual(["Exercise 1 · Written answer", "Exercise 2 · Written answer"]);
    expect((await room.marks("next")).plain).toContain("Nothing waits");
    await room.tick("08 09:05");
    expect((await room.press(ONE, asked, /^Exercise 2/)).plain).toMatch(/09:00 \(UTC\): 1 photograph.\nIt is waiting/);
    expect((await room.press(ONE, asked, /^Exercise 1/)).plain).toContain("is in another answer");
  });

  it("is refused by an exercise that the prover marks, with nothing stored", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    expect(await room.read(ONE, "/handin exercise:2", { file: await photo(1) })).toContain(
      "Type your answer with /answer",
    );
    expect(await room.read(TEACHER, "/handin", { file: await photo(1) })).toContain("nothing is recorded");
    expect(await contents(room.store)).toMatchObject({ files: [], answers: [] });
  });
});

describe("after the deadline", () => {
  it("an answer stays as it was, and a first one is kept until the staff accept it", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    await room.say(ONE, "/handin In time.");
    await room.tick("08 09:01");
    expect(await room.read(ONE, "/handin exercise:1 replace:yes Copied.")).toContain("stays as it was: 2 words");
    for (const file of await photos(1, 2)) await room.say(TWO, "/handin exercise:1", { file });
    expect(await room.read(TWO, "/handin exercise:1")).toMatch(/2 photographs.\nIt came after the deadline/);
    expect((await room.marks("next")).plain).toContain("1 to mark");
    expect((await room.marks(`accept student:${TWO} exercise:1`)).plain).toContain("now waits to be marked");
    expect(await room.read(TWO, "/handin exercise:1 More.")).toContain("stays as it was");
    await room.pressAll(TEACHER, await room.marks("next"), "Full marks", "Full marks", /^Release 2/);
    expect(await room.gradebook()).toMatchObject({ [ONE]: "10,0,10,20", [TWO]: "10,0,10,20" });
  });

  it("a change that would make the answer late names its price first", async () => {
    const room = await sheetOf(PROOF + REFUTE, { top: "late: { days: 2, per_day: 20% }" });
    await room.say(ONE, "/handin", { file: await photo(1) });
    await room.tick("08 10:00");
    const asked = await room.say(ONE, "/handin", { file: await photo(2) });
    expect((await room.press(ONE, asked, "Leave it as it is")).plain).toMatch(/1 photograph.\nIt is waiting/);
    expect((await room.press(ONE, asked, "Change it (−20%)")).plain).toMatch(/2 photographs.\nIt is late.*20%/);
    expect(await room.read(ONE, "/handin", { file: await photo(3) })).toContain("3 photographs");
  });

  it("an extension makes a kept answer wait for a marker, with its files", async () => {
    const room = await sheetOf(PROOF + REFUTE);
    await room.tick("08 09:30");
    await room.say(ONE, "/handin exercise:1", { file: await photo(1) });
    await room.teach(`extend student:${ONE} exercise:1 until:2 days`);
    expect(namesOf(await room.marks("next"))).toEqual(["exercise-1-1.jpg"]);
  });
});

it("no other student gets a file, by a command, a button or the file's id", async () => {
  const room = await sheetOf(PROOF + ESSAY);
  const mine = await room.say(ONE, "/handin exercise:1", { file: await photo(1) });
  await room.say(ONE, "/handin", { file: await photo(2) });
  const ids = (await contents(room.store)).files.map((row) => JSON.parse(row).id);
  const card = await room.marks("next");
  const tries = [
    room.say(TWO, "/handin exercise:1"),
    room.say(TWO, "/marks next"),
    room.say(TWO, `/marks show student:${ONE} exercise:1`),
    room.press(TWO, mine, "Add to it", { fields: { text: "x" } }),
    room.press(TWO, card, "Show names"),
    ...ids.map((stored) =>
      room.send({ kind: "call", call: { command: "handin", args: { exercise: 1, stored } } }, room.as(TWO)),
    ),
  ];
  expect((await Promise.all(tries)).flatMap(namesOf)).toEqual([]);
  expect(await room.read(ONE, "/handin exercise:1")).toContain("1 photograph.");
});
