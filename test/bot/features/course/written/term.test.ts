import { describe, expect, it } from "vitest";
import { backUp } from "../../../../../exercises/store/copy.js";
import { pdf, photo } from "../../../../exercises/files/samples.js";
import { contents } from "../../../../exercises/store/sample.js";
import { engines, scratchSqlite, storeAt } from "../../../../support/database.js";
import { MODELS, ONE, TEACHER, THREE, TWO } from "../classroom.js";
import { MARKER, namesOf, PROOF, REFUTE, sheetOf } from "./room.js";

describe.each(engines())("on $engine", ({ scratch }) => {
  it("a term has photographs, two markers, a late answer, an appeal, a backup and an end", async () => {
    const url = await scratch();
    const top = "late: { days: 2, per_day: 20% }";
    const room = await sheetOf(PROOF + REFUTE, { top, store: await storeAt(url) });
    await room.say(ONE, "/handin", { files: [await photo(1), await photo(2)] });
    await room.say(TWO, "/handin exercise:1 text:By two.", { file: pdf(300_000) });
    await room.say(ONE, `/answer exercise:2 ${MODELS.wrong[0]}`);
    await room.tick("08 12:00");
    expect(await room.read(THREE, "/handin exercise:1 By three.")).toContain("late, which will cost 20% of its mark");
    await room.tick("10 12:00");
    expect(room.posts.at(-1)?.plain).toContain("3 students answered, and the answers are waiting to be marked");

    const marks = {
      "2 photographs": ["Full marks"],
      "By two.": [/Atoms/, "Save 4/10"],
      "By three.": [/Modal/, /^Save/],
    };
    const mark = (user, card) =>
      room.pressAll(user, card, ...Object.entries(marks).find(([text]) => card.plain.includes(text))[1]);
    const [first, second] = await Promise.all([room.marks("next"), room.marks("next", MARKER)]);
    const third = await mark(TEACHER, first);
    expect((await mark(MARKER, second)).plain).toContain("Other markers have 1 in hand");
    const end = await mark(TEACHER, third);
    expect(await room.gradebook()).toMatchObject({ [ONE]: "waiting,0,0,10", [THREE]: "waiting,0,0,10" });
    expect(room.told).toEqual([]);

    expect((await room.press(TEACHER, end, /^Release 3 marks/)).plain).toContain("on its way to 3 students");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "10,0,10,20", [TWO]: "4,0,4,20", [THREE]: "4.8,0,4.8,20" });
    expect(await room.read(THREE, "/handin 1")).toContain("4.8 points (6, less 20% for lateness).\n+6 Modalities");

    await room.say(TWO, "/appeal exercise:1 reason:See page 2.");
    const appeal = await room.marks("next", MARKER);
    expect(appeal.plain).toContain("See page 2.");
    expect(appeal.files?.[0].data.equals(pdf(300_000).data)).toBe(true);
    await room.pressAll(MARKER, appeal, /Modalities/, "Save 10/10");
    await room.marks("rubric exercise:1 line:2 points:5.5");
    expect(await room.gradebook("columns:sheets")).toMatchObject({ [ONE]: "9.5,9.5,19.5", [TWO]: "9.5,9.5,19.5" });

    const file = await scratchSqlite();
    await backUp(url, file);
    expect(await contents(await storeAt(file))).toEqual(await contents(room.store));

    await room.press(TEACHER, await room.teach(`remove student:${TWO}`), /^Delete/);
    const left = await contents(room.store);
    expect(JSON.stringify({ ...left, file_contents: [] })).not.toMatch(new RegExp(`\\\\"${TWO}\\\\"|By two|See page`));
    expect(left.file_contents).toHaveLength(2);

    await room.press(TEACHER, await room.teach("term start:14 Sep 2026"), /^Start/);
    expect((await room.marks("next")).plain).toContain("Nothing waits");
    const archived = await room.marks(`show student:${ONE} exercise:1 term:1`);
    expect([namesOf(archived), archived.controls]).toEqual([["exercise-1-1.jpg", "exercise-1-2.jpg"], []]);
  });
});
