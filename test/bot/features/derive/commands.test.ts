import { describe, expect, test } from "vitest";
import { type Said, testBot } from "../../../support/bot.js";

const RV = "[](p | q) -> <>p | []q";
const picturesOf = (reply: Said) => reply.pictures?.map(({ name }) => name);
const menuOf = (reply: Said, label: string) =>
  reply.controls?.flatMap((control) => (control.kind === "menu" && control.label === label ? control.choices : [])) ??
  [];

function hintedStep({ plain }: Said) {
  const [step] = /^\/derive step:.*$/m.exec(plain) ?? [];
  if (!step) throw new Error(`No hint in: ${plain}`);
  return step;
}

describe("/derive", () => {
  test("is played by menu and hints, in private, across a restart", async () => {
    let bot = await testBot();
    let reply = await bot.say(`/derive ${RV}`);
    expect(reply).toMatchObject({ private: true, pictures: [{ name: "derivation.png" }] });
    expect(menuOf(reply, "Apply a rule")).toEqual([{ label: "1. ⊃R □(p ∨ q) ⊃ ◇p ∨ □q", value: "1" }]);
    reply = await bot.press(reply, "Apply a rule", { chosen: ["1"] });
    bot = await testBot({ store: bot.store });
    for (let left = 7; left > 0; left--) reply = await bot.press(await bot.press(reply, "Hint"), /^Apply \(/);
    expect(reply.plain).toMatch(/^Derived in LIK.*checked derivation in 8 steps/s);
  });

  test("is played by typing alone", async () => {
    const { say } = await testBot();
    await say("/derive IK p | q -> q | p");
    expect((await say("/derive ->R")).plain).toContain("Goal: ⇒ ⟨1: p ∨ q ⇒ q ∨ p⟩");
    expect((await say("/derive 1")).plain).toContain("Goal 1 of 2: ⇒ ⟨1: p ⇒ q ∨ p⟩");
    expect((await say("/derive goal 2")).plain).toContain("Goal 2 of 2: ⇒ ⟨1: q ⇒ q ∨ p⟩");
    const hinted = hintedStep(await say("/derive hint"));
    expect((await say(hinted)).plain).toContain("Goal 2 of 2: ⇒ ⟨1: q ⇒ q, p⟩");
    expect((await say("/derive undo")).plain).toContain("Undid ∨R q ∨ p in ⟨1⟩.");
    expect((await say("/derive")).plain).toContain("Goal 2 of 2: ⇒ ⟨1: q ⇒ q ∨ p⟩");
    expect((await say("/derive |R; id; 1; 1")).plain).toContain("⊃R; ∨L; goal 2: ∨R; goal 2: id; ∨R; id");
  });

  test("takes a rule's bare name as a step, and anything more as a formula", async () => {
    const { say } = await testBot();
    await say("/derive []true");
    expect((await say("/derive []R")).plain).toContain("Applied □R □⊤.");
    await say("/derive p -> []true");
    expect((await say("/derive implies right")).plain).toContain("Applied ⊃R");
    expect((await say("/derive box R")).plain).toContain("Applied □R");
    expect((await say("/derive D -> D")).plain).toContain("Goal: ⇒ D ⊃ D");
  });

  test("a double click moves once, and an old button not at all", async () => {
    const { say, press } = await testBot();
    const start = await say(`/derive ${RV}`);
    const twice = await Promise.all([1, 2].map(() => press(start, "Apply a rule", { chosen: ["1"] })));
    for (const { plain } of twice) expect(plain).toContain("Goal: ⇒ ⟨1: □(p ∨ q) ⇒ ◇p ∨ □q⟩");
    expect(twice.filter(({ plain }) => plain.includes("changed nothing"))).toHaveLength(1);
    await say("/derive p -> p");
    expect((await press(twice[0], "Undo")).plain).toMatch(/changed nothing.*Goal: ⇒ p ⊃ p/s);
  });

  test("each student has their own, and a bad step or formula loses nothing", async () => {
    const { say } = await testBot();
    await say(`/derive ${RV} step:1`);
    expect((await say("/derive 1", { user: "student-2" })).plain).toContain("no derivation in hand");
    for (const [typed, message] of [
      ["1; 1; 99", /Step 3.*no step 99/],
      ["goal:7", /no goal 7/],
      ["p ->", /Expected/],
      ["back", /starts with a rule's name/],
      ["ax", /\(id\) does not apply/],
      ["logic:IK", /is in LIK/],
      ["submit", /Only an exercise/],
      ["undo; undo", /no step to undo/],
      [`${"[]".repeat(200)}p`, /too long/],
      ["logic:K |- <p |- p>", /K has no ⟨⟩/],
    ] as const) {
      expect((await say(`/derive ${typed}`)).plain).toMatch(message);
    }
    expect((await say("/derive")).plain).toContain("Goal: ⇒ ⟨1: □(p ∨ q) ⇒ ◇p ∨ □q⟩");
  });

  test.each([
    ["[]p -> <>p | []q", "->R; |R; <>R", /there is no \[ \] block yet\. \(□R\) makes one\.\n⇒ ⟨□p ⇒ ◇p, □q⟩/],
    ["<>p", "<>R", /no \[ \] block yet\. \(◇L\) or \(□R\) makes one/],
    ["|- <>p, <|- [p |-]>", "<>R", /no \[ \] block is in the same sequent as ◇p\. It would apply after \(inter↓\)/],
    ["p & q |- p", "&R", /no formula on the right has ∧ as its main connective, and p ∧ q is on the left/],
    ["p -> p | q", "|R", /the ∨ in p ⊃ p ∨ q is still inside it\. It would apply after \(⊃R\)/],
    ["[]p |- []p", "id", /only atoms, and □p is not one/],
    ["p |- q", "trans", /no ⟨⟩ block lacks/],
    ["logic:IKB []p |- p", "B[]", /□p is not directly inside a \[ \] block/],
    ["logic:KB []p |- p", "B[]", /□p is not directly inside a successor \[ \]/],
    ["logic:CK |- <>p", "<>R", /no ◇ is on the left beside ◇p/],
  ])("says what %s lacks for %s", async (goal, steps, words) => {
    const { say } = await testBot();
    await say(`/derive ${goal}`);
    expect((await say(`/derive step:${steps}`)).plain).toMatch(words);
  });

  test.each([
    ["KTB", "p -> []<>p"],
    ["IK5", "<>[]p -> []p"],
    ["K45", "<>p -> [][]<>p"],
    ["CK", "[](p -> q) -> <>p -> <>q"],
    ["CS4", "<><>p -> <>p"],
    ["CPL", "((p -> q) -> p) -> p"],
  ])("hints lead to the end in %s, and the steps can be typed again", async (logic, formula) => {
    const { say } = await testBot();
    let reply = await say(`/derive logic:${logic} ${formula}`);
    while (reply.plain.startsWith("Derive in")) reply = await say(hintedStep(await say("/derive hint")));
    expect(reply.plain).toContain(`Derived in ${logic}`);
    await say(`/derive logic:${logic} ${formula}`);
    expect((await say(`/derive step:${reply.plain.split("\n").at(-1)}`)).plain).toContain(`Derived in ${logic}`);
  });

  test("blames a step that loses the proof, which only a constructive rule can", async () => {
    const { say } = await testBot();
    await say("/derive logic:CK <>p, <>q |- <>p");
    expect((await say("/derive step:<>R <>p, <>q")).plain).toContain("undo a step");
  });

  test("takes the logic from the turnstile, and refuses what the logic cannot say", async () => {
    const { say } = await testBot();
    expect((await say("/derive IK ⊢ []p -> []p")).plain).toContain("Derive in IK");
    expect((await say("/derive logic:IPL []p")).plain).toContain("IPL is propositional");
  });

  test("says when the goal in hand is not provable, with its countermodel", async () => {
    const { say, press } = await testBot();
    expect((await say("/derive true & (p | ~p) step:&R")).plain).not.toContain("not provable");
    const reply = await say("/derive goal:2");
    expect(reply.plain).toMatch(/not provable in LIK.*W = \{w0, w1\}/s);
    expect(picturesOf(reply)).toEqual(["derivation.png", "countermodel.png"]);
    expect((await press(reply, "Explain the countermodel")).plain).toContain("Invalid in LIK");
  });

  test("pages a long list of rules, and keeps every menu within the platforms' limits", async () => {
    const { say, press } = await testBot();
    const long = (end: string) => `[](${"somethinglong & ".repeat(6)}${end})`;
    const blocks = [..."abcdefghijklm"].map((name) => `[${name} |-]`);
    let reply = await say(`/derive ${long("x")}, ${long("y")} |- ${blocks.join(", ")}`);
    const labels: string[] = [];
    for (const next of [2, 3, 1]) {
      labels.push(...menuOf(reply, "Apply a rule").map(({ label }) => label));
      if (next > 1) reply = await press(reply, `More rules (${next} of 3)`);
    }
    expect(new Set(labels.map((label) => label.replace(/^\d+/, ""))).size).toBe(26);
    expect(Math.max(...labels.map((label) => label.length))).toBeLessThanOrEqual(75);

    const splits = [..."abcdefghijklmnopqrstuwxyzABC"];
    const many = await say(`/derive ${splits.join(" & ")} step:${"&R;".repeat(27)} goal 28`);
    const goals = menuOf(many, "Work on another goal");
    expect([goals.length, goals.at(-1)?.label]).toEqual([25, "Goal 28: ⇒ C"]);
  });
});

describe("/derive for the course", () => {
  const formula = "[]p & []q -> [](p & q)";

  async function withOpenExercise() {
    const bot = await testBot();
    for (const typed of ["setup time:09:00 timezone:UTC", `add kind:derive logic:LIK formula:${formula}`, "post"]) {
      expect(await bot.say(`/course ${typed}`, { instructor: true })).not.toHaveProperty("failed");
    }
    return bot;
  }

  async function finish(bot: Awaited<ReturnType<typeof testBot>>) {
    for (;;) {
      const reply = await bot.say(hintedStep(await bot.say("/derive hint")));
      if (!reply.plain.startsWith("Derive in")) return reply;
    }
  }

  test("the open exercise is declined as a free formula", async () => {
    const { say } = await withOpenExercise();
    expect((await say("/derive []b & []a -> [](b & a)")).plain).toContain("still open");
    expect((await say(`/steps ${formula}`)).plain).toContain("still open");
  });

  test("a hint is paid for once, there are three, and the work is handed in for part marks", async () => {
    const { say, press } = await withOpenExercise();
    await press(await say("/exercise"), /^Build/);
    const start = await say("/derive ->R; &L; []R");
    const twice = await Promise.all([1, 2].map(() => press(start, "Hint (costs points)")));
    expect(twice.filter(({ plain }) => plain.includes("now earns"))).toHaveLength(1);
    let reply = await press(twice[0], /^Apply \(/);
    await say("/derive p -> p");
    for (const _ of [2, 3]) reply = await press(await press(reply, /^Hint/), /^Apply \(/);
    for (const _ of [4, 5]) expect((await press(reply, /^Hint/)).plain).toContain("every hint");
    expect((await say("/derive submit")).plain).toMatch(/Unfinished: \d+%/);
    expect((await press(reply, "Hand in unfinished")).plain).toContain("used no attempt");
  });

  test("practice has free hints, and finishing hands it in", async () => {
    const bot = await testBot();
    await bot.say("/practice kind:derive");
    await bot.say("/derive practice");
    expect((await finish(bot)).plain).toMatch(/hands it in.*Practice.*Right/s);
  });
});
