import { describe, expect, it } from "vitest";
import { engines, storeAt } from "../../../../support/database.js";
import { MODELS, ONE, TEACHER, THREE, TWO } from "../classroom.js";
import { ESSAY, labelsOf, MARKER, PROOF, REFUTE, sheetOf } from "./room.js";

/** Each student's text gives their place in the list, and not their id. */
async function handedIn(students: string[], exercises = PROOF + REFUTE, options = {}) {
  const room = await sheetOf(exercises, options);
  for (const [place, id] of students.entries()) await room.say(id, `/handin exercise:1 text:Proof ${place}.`);
  return room;
}

const whose = ({ plain }) => /Proof (\d+)\./.exec(plain)?.[1];
const CLASS = Array.from({ length: 8 }, (_, place) => `${200 + place}`);

describe("the queue", () => {
  it("shows the prompt, the solution and the rubric, and a name only when asked", async () => {
    const room = await handedIn([ONE]);
    const card = await room.marks("next");
    expect(card.plain).toMatch(
      /truth persists.*forward confluence.*Answer \w{5} · 2 words.*Proof 0.*☐ 1. Atoms \(\+4\)/s,
    );
    expect(JSON.stringify([card.text, card.controls?.map(({ id, ...rest }) => rest)])).not.toMatch(/student-|"101"/);
    const named = await room.pressAll(TEACHER, card, /Atoms/, "Show names");
    expect(named.plain).toMatch(/student-101 · 2 words.*☑ 1. Atoms/s);
    expect((await room.marks("next names:yes")).plain).toContain("student-101");
  });

  it("goes through one question across the class, in an order that is not the class's and does not change", async () => {
    const room = await handedIn(CLASS, PROOF + ESSAY);
    await room.say(CLASS[0], "/handin exercise:2 An essay.");
    const pass = async (label: string, user: string) => {
      const order = [];
      for (let card = await room.marks("next", user); whose(card); card = await room.press(user, card, label))
        order.push(whose(card));
      return order.join("");
    };
    const skipped = await pass("Skip", MARKER);
    expect([...skipped].sort().join("")).toBe("01234567");
    expect(skipped).not.toBe("01234567");
    expect(await pass("Full marks", TEACHER)).toBe(skipped);
    expect((await room.marks("next exercise:1")).plain).toContain("Other exercises have 1 to mark");
  });

  it("brings a skipped answer back when asked, and goes back through one's own marks", async () => {
    const room = await handedIn([ONE, TWO, THREE]);
    const first = await room.marks("next");
    const second = await room.press(TEACHER, first, "Skip");
    const third = await room.pressAll(TEACHER, second, /Atoms/, "Save 4/10");
    const end = await room.press(TEACHER, third, "Full marks");
    expect(end.plain).toContain("You skipped 1 answer");
    const back = await room.pressAll(TEACHER, end, "Back", "Back");
    expect([whose(back), labelsOf(back).includes("Back")]).toEqual([whose(second), false]);
    const again = await room.pressAll(TEACHER, back, /☑ 1. Atoms/, "Save 0/10", "Mark the skipped");
    expect(whose(again)).toBe(whose(first));
  });

  it.each(engines())("never gives two markers the same answer, on $engine", async ({ scratch }) => {
    const room = await handedIn(CLASS, PROOF + REFUTE, { store: await storeAt(await scratch()) });
    const marked = [];
    const marker = async (user: string) => {
      let card = await room.say(user, "/marks next", { instructor: true });
      for (; whose(card); card = await room.press(user, card, "Full marks", { instructor: true }))
        marked.push(whose(card));
    };
    await Promise.all(["901", "902", "903", "904"].map(marker));
    expect(marked.sort().join("")).toBe("01234567");
  });

  it("passes on an answer that was left for half an hour, and the old card then changes nothing", async () => {
    const room = await handedIn([ONE]);
    const left = await room.marks("next");
    expect((await room.marks("next", MARKER)).plain).toContain("Other markers have 1 in hand");
    await room.tick("07 09:30");
    const taken = await room.marks("next", MARKER);
    expect((await room.press(TEACHER, left, "Full marks")).plain).toContain("Your mark was not saved");
    await room.pressAll(MARKER, taken, /Atoms/, "Save 4/10");
    expect((await room.press(TEACHER, left, "Full marks")).plain).toMatch(/student-800 has marked this.*not saved/);
  });

  it("takes a double press for one, and offers the commonest lines in one press", async () => {
    const rubric = "rubric: 1 A; 2 B; 3 C; -1 Untidy";
    const room = await handedIn([ONE, TWO, THREE], PROOF.replace(/rubric:.*/, rubric) + REFUTE);
    const ticked = await room.pressAll(TEACHER, await room.marks("next"), /1. A/, /3. C/, /Untidy/);
    const [once, twice] = [
      await room.press(TEACHER, ticked, "Save 3/6"),
      await room.press(TEACHER, ticked, "Save 3/6"),
    ];
    expect(whose(twice)).toBe(whose(once));
    expect((await room.press(TEACHER, twice, "Lines 1+3+4: 3/6")).plain).toMatch(/3 of 6, held.*1 to mark/s);
  });

  it("takes points directly where there is no rubric", async () => {
    const room = await handedIn([ONE, TWO], ESSAY + REFUTE);
    const next = await room.press(TEACHER, await room.marks("next"), "3/4");
    expect((await room.press(TEACHER, next, /^Comment/, { fields: { points: "5" } })).plain).toContain(
      "at most 4 points",
    );
    const typed = await room.press(TEACHER, next, /^Comment/, { fields: { points: "2,5" } });
    await room.pressAll(TEACHER, typed, "Save 2.5/4", /^Release/);
    expect(
      Object.values(await room.gradebook())
        .slice(0, 2)
        .sort(),
    ).toEqual(["2.5,,2.5,14", "3,,3,14"]);
  });

  it("has an answer again if the student changes it, and saves no mark for what the marker did not see", async () => {
    const room = await handedIn([ONE]);
    const card = await room.marks("next");
    await room.say(ONE, "/handin One more step.");
    const fresh = await room.press(TEACHER, card, "Full marks");
    expect(fresh.plain).toMatch(/has changed this answer.*not saved.*One more step/s);
    const end = await room.press(TEACHER, fresh, "Full marks");
    await room.say(ONE, "/handin And another.");
    expect((await room.press(TEACHER, end, /^Release/)).plain).toContain("No mark is held");
    await room.pressAll(TEACHER, await room.marks("next"), "Save 10/10", /^Release/);
    const asked = await room.say(ONE, "/handin Worse.");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "10,,10,20" });
    await room.press(ONE, asked, "Change it, and give up the mark");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "waiting,,0,10" });
  });
});

describe("a mark", () => {
  it("is held until it is released, and then shows its lines and the comment", async () => {
    const room = await handedIn([ONE]);
    const ticked = await room.press(TEACHER, await room.marks("next"), /Atoms/);
    const commented = await room.press(TEACHER, ticked, /^Comment/, { fields: { comment: "Mind the diamond." } });
    const end = await room.press(TEACHER, commented, "Save 4/10");
    for (const text of ["/handin", "/exercise 1", "/progress"]) {
      expect(await room.read(ONE, text)).toMatch(/^(?!.*(Atoms|diamond|4 points)).*waiting/s);
    }
    expect((await room.teach("stats")).plain).toMatch(/Held on exercise 1: 1 mark.*Written answer: 1 waiting/s);
    const bare = await room.send(
      { kind: "call", call: { command: "marks release", args: {} }, bare: true },
      room.as(TEACHER),
    );
    expect([labelsOf(bare), room.told]).toEqual([["Release 1 mark on exercise 1"], []]);
    for (const _ of [1, 2]) await room.press(TEACHER, end, /^Release/);
    await room.tick("07 09:05");
    const seen = "Your score: 4 points.\n+4 Atoms\nComment: Mind the diamond.";
    expect(room.told.map(({ userId, plain }) => [userId, plain])).toEqual([[ONE, expect.stringContaining(seen)]]);
    expect(await room.read(ONE, "/exercise 1")).toContain(seen);
  });

  it("that is set counts at once and settles the answer, until it is undone", async () => {
    const room = await handedIn([ONE]);
    const set = await room.marks(`set student:${ONE} exercise:1 points:7 reason:Seen on paper`);
    expect(set.plain).toContain("before: waiting");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "7,,7,20" });
    expect((await room.marks("next")).plain).toContain("Nothing waits");
    await room.press(TEACHER, set, "Undo");
    expect(whose(await room.marks("next"))).toBe("0");
  });

  it("follows the rubric's line, whether it is held or released, and Undo takes it back", async () => {
    const room = await handedIn([ONE, TWO, THREE]);
    const mark = async (id: string, ...labels) =>
      room.pressAll(TEACHER, await room.marks(`show student:${id} exercise:1`), ...labels);
    await mark(ONE, "Full marks");
    await mark(TWO, /Modalities/, /^Save/);
    await room.marks("release");
    await mark(THREE, /Atoms/, /^Save/);
    const changed = await room.marks("rubric exercise:1 line:1 points:5");
    expect(changed.plain).toMatch(/now out of 11.*2 marks changed. 1 had been released/s);
    await room.marks("release");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "11,,11,21", [TWO]: "6,,6,21", [THREE]: "5,,5,21" });
    await room.press(TEACHER, changed, "Keep it out of 10");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "10,,10,20", [THREE]: "5,,5,20" });
    await room.press(TEACHER, changed, "Undo");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "10,,10,20", [TWO]: "6,,6,20", [THREE]: "4,,4,20" });
    await room.marks("rubric exercise:1 line:3 points:-1.5 for:No base case");
    await mark(ONE, /No base case/, "Save 8.5/10");
    expect((await room.marks("log")).plain).toMatch(/marked again, for 8.5 points.*had given 10/);
    expect((await room.teach("stats exercise:1")).plain).toMatch(/mean mark is 6.17 of 10.*2 got Atoms/s);
  });
});

describe.each(engines())("a rubric with half points, on $engine,", ({ scratch }) => {
  it("gives full marks by its lines, before and after a change", async () => {
    const plan = PROOF.replace(/rubric:.*/, "rubric: 1.5 Atoms; 1 Modalities") + REFUTE;
    const room = await handedIn([ONE], plan, { store: await storeAt(await scratch()) });
    const card = await room.marks("next");
    const commented = await room.press(TEACHER, card, /^Comment/, { fields: { comment: "Mind $[]p$." } });
    await room.pressAll(TEACHER, commented, /Atoms/, /Modalities/, "Save 2.5/2.5", /^Release/);
    expect(room.told.at(-1)?.plain).toMatch(/2.5 points.\n\+1.5 Atoms\n\+1 Modalities\nComment: Mind □p.$/);
    const changed = await room.marks("rubric exercise:1 line:2 points:1.1");
    expect((await room.gradebook())[ONE]).toBe("2.6,,2.6,12.6");
    await room.press(TEACHER, changed, "Undo");
    expect((await room.gradebook())[ONE]).toBe("2.5,,2.5,12.5");
  });
});

describe("an appeal", () => {
  async function appealed() {
    const room = await sheetOf(PROOF + REFUTE);
    await room.say(ONE, `/answer exercise:2 ${MODELS.wrong[0]}`);
    const sent = await room.say(ONE, "/appeal exercise:2 reason:I left out one arrow");
    return { ...room, sent };
  }

  it("puts the prover's mark in the queue, where a new mark counts at once", async () => {
    const room = await appealed();
    const card = await room.marks("next");
    expect(card.plain).toMatch(/Refute.*Answer \w{5}\n0 points.*a R a.*I left out one arrow.*Mark: 0 points/s);
    const fields = { points: "6", reason: "Only a slip" };
    const decided = await room.press(TEACHER, card, "Change the mark", { fields });
    expect(decided.plain).toMatch(/6 points \(before: 0 points\). They have been told.*Nothing waits/s);
    expect((await room.press(TEACHER, card, "Full marks")).plain).toContain("left alone");
    expect(room.told.at(-1)?.plain).toContain("Reason: Only a slip");
    await room.press(TEACHER, decided, "Undo that");
    expect((await room.marks("next")).plain).toContain("I left out one arrow");
  });

  it("may be added to, withdrawn or turned down, but not made for ever", async () => {
    const room = await appealed();
    expect(await room.read(ONE, "/appeal exercise:2 It was late at night")).toContain("added to your waiting appeal");
    expect((await room.marks("next")).plain).toContain("one arrow\nIt was late at night");
    expect(room.told.map(({ userId }) => userId).sort()).toEqual([MARKER, TEACHER]);
    await room.press(ONE, room.sent, "Withdraw it");
    expect((await room.marks("next")).plain).toContain("Nothing waits");
    for (const _ of [1, 2, 3]) {
      await room.say(ONE, "/appeal exercise:2 reason:Please");
      await room.press(TEACHER, await room.marks("next"), "The mark stands", { fields: { reason: "p holds at a" } });
    }
    expect(room.told.at(-1)?.plain).toMatch(/the mark stands.*0 points.*p holds at a/s);
    expect(await room.read(ONE, "/appeal exercise:2 reason:Please")).toContain("3 times");
  });

  it("gives no held comment away when the answer has been changed since", async () => {
    const room = await handedIn([ONE]);
    await room.pressAll(TEACHER, await room.marks("next"), "Save 0/10", /^Release/);
    await room.say(ONE, "/appeal exercise:1 reason:Too low");
    await room.press(ONE, await room.say(ONE, "/handin More."), /^Change it/);
    const commented = await room.press(TEACHER, await room.marks("next"), /^Comment/, {
      fields: { comment: "Better" },
    });
    await room.press(TEACHER, commented, "Full marks");
    expect(await room.read(ONE, "/handin")).toMatch(/^(?!.*Better).*waiting to be marked/s);
  });

  it("needs a mark, which a missed exercise has", async () => {
    const room = await handedIn([ONE]);
    expect(await room.read(ONE, "/appeal exercise:1 reason:Why")).toContain("waiting to be marked");
    expect(await room.read(ONE, "/appeal exercise:2 reason:Why")).toContain("still open");
    await room.tick("08 10:00");
    await room.say(ONE, `/answer exercise:2 ${MODELS.larger}`);
    await room.say(ONE, "/appeal exercise:2 reason:My train was late");
    await room.press(TEACHER, await room.marks("next exercise:2"), "Accept the late answer");
    expect(await room.gradebook()).toMatchObject({ [ONE]: "waiting,10,10,10" });
    expect((await room.marks("next exercise:2")).plain).toContain("Nothing more for you here");
  });
});
