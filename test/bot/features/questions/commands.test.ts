import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { plainText } from "../../../../bot/core/text.js";
import { openRehearsal } from "../../../../bot/features/course/schedule/rehearsal.js";
import { commands } from "../../../../bot/features/questions/commands.js";
import { compareLogics } from "../../../../bot/features/questions/compare.js";
import { answerQuestion } from "../../../../bot/features/questions/question.js";
import { decide } from "../../../../prover/decide.js";
import { LOGICS } from "../../../../prover/logics/logics.js";
import { showModel } from "../../../../prover/notation/model.js";
import { show } from "../../../../prover/notation/print.js";
import { formulas } from "../../../support/arbitrary.js";
import { PLACE, type Said, testBot } from "../../../support/bot.js";

const RV = "[](p|q) -> <>p | []q";
const FISCHER_SERVI = "(<>p -> []q) -> [](p -> q)";
let bot: Awaited<ReturnType<typeof testBot>>;
beforeAll(async () => {
  bot = await testBot();
});

const fileText = (reply: Said) => new TextDecoder().decode(reply.files?.[0].data);

function expectPicture(reply: Said, name: string) {
  expect(reply.pictures?.map((picture) => picture.name)).toEqual([name]);
  expect(Buffer.from(reply.pictures?.[0].png ?? []).toString("latin1", 1, 4)).toBe("PNG");
  expect(reply.pictures?.[0].alt).not.toBe("");
}

describe("/prove and /countermodel", () => {
  it.each(["prove", "countermodel"])("/%s shows whichever evidence there is", async (name) => {
    const valid = await bot.say(`/${name} ${RV}`);
    expect(valid.plain).toMatch(/^Valid in LIK: □\(p ∨ q\) ⊃ ◇p ∨ □q\n/);
    expect(valid.plain.includes("no countermodel")).toBe(name === "countermodel");
    expect(valid.private).toBe(false);
    expectPicture(valid, "derivation.png");
    const invalid = await bot.say(`/${name} p | ~p private:yes`);
    expect(invalid.plain).toMatch(/^Invalid in LIK: p ∨ ¬p\nA checked countermodel with 2 worlds, the smallest/);
    expect(invalid.plain).toContain("w0 ≤ w1; V(p) = {w1}");
    expect(invalid.private).toBe(true);
    expectPicture(invalid, "countermodel.png");
  });

  it("obeys the logic", async () => {
    expect((await bot.say(`/prove IK ${FISCHER_SERVI}`)).plain).toMatch(/^Valid in IK/);
    expect((await bot.say(`/prove ${FISCHER_SERVI}`)).plain).toMatch(/^Invalid in LIK/);
  });

  it("says what (conf) is, only where it is used", async () => {
    expect((await bot.say("/prove [](p|q) -> <>p | ([](t & q -> r) -> [](t -> r))")).plain).toContain("(conf)");
    expect((await bot.say(`/prove ${RV}`)).plain).not.toContain("conf");
  });

  it("speaks of the disjunction property, and hands over to the paper's procedure", async () => {
    expect((await bot.say("/prove []false | <>true")).plain).toMatch(/Neither disjunct/);
    expect((await bot.say(`/prove steps:yes ${RV}`)).controls?.[0].call.command).toBe("steps");
  });

  it("shows a fault in private, with a caret, and refuses a formula over the limit", async () => {
    expect(await bot.say("/prove p & & q")).toMatchObject({
      private: true,
      plain: expect.stringMatching(/p & & q\n {4}\^/),
    });
    expect((await bot.say(`/prove ${"p&".repeat(1000)}p`)).plain).toMatch(/2,000/);
  });

  it("says unknown, with no evidence, when the search is stopped", async () => {
    const stopped = { cancelled: () => true };
    const reply = await answerQuestion({ formula: RV, logic: "LIK", wanted: "derivation", page: 1 }, stopped);
    expect(plainText(reply.text)).toMatch(/^Unknown in LIK.*may be valid or not/s);
    expect(reply.pictures).toBeUndefined();
    expect(plainText((await compareLogics({ formula: RV }, stopped)).text)).toMatch(/\nUnknown in FIK, IK, LIK, /);
  });

  it("pages a long derivation, and attaches the whole", async () => {
    const atoms = [..."abcdefghijkl"];
    const first = await bot.say(
      `/prove private [](${atoms.join("&")}) -> ${atoms.map((atom) => `[]${atom}`).join("&")}`,
    );
    expect(first.plain).toMatch(/page 1 of \d+; the whole is attached/);
    expect(fileText(first).match(/\(id\)/g)).toHaveLength(atoms.length);
    const second = await bot.press(first, /^Page 2/);
    expect(second.pictures?.[0].alt).toContain("page 2 of");
    expect((await bot.press(second, /^Page 1/)).pictures).toEqual(first.pictures);
  });

  it("exports to anyone who presses, in private", async () => {
    const other = { user: "student-2" };
    const proof = await bot.say(`/prove ${RV}`);
    expect(fileText(await bot.press(proof, "LaTeX", other))).toMatch(/bussproofs.*\\end\{document\}/s);
    expect(await bot.press(proof, "Text", other)).toMatchObject({
      private: true,
      plain: expect.stringContaining("(∨L)"),
    });
    const model = await bot.say("/prove p | ~p");
    expect(fileText(await bot.press(model, "LaTeX"))).toContain("tikzpicture");
    expect(fileText(await bot.press(model, "SVG"))).toContain("<svg");
  });

  it.each(commands.flatMap(({ examples = [] }) => examples))("answers the example %s", async (example) => {
    expect((await bot.say(example)).pictures).toHaveLength(1);
  });
});

describe("/compare", () => {
  it("gives every verdict, says why they differ, and opens each logic's evidence", async () => {
    const reply = await bot.say(`/compare ${FISCHER_SERVI}`);
    expect(reply.plain).toContain("Valid in IK and K.\nInvalid in FIK, LIK, LIKD, LIKT, LIK4, LIKD4 and LIKT4.");
    expect(reply.plain).toMatch(/satisfies FC and DC but not BC: w\d R w\d ≤ w\d/);
    expectPicture(reply, "comparison.png");
    const labels = reply.controls?.map(({ label }) => label);
    expect(labels?.slice(0, 3)).toEqual(["FIK: countermodel", "IK: proof", "LIK: countermodel"]);
    expect(labels?.slice(LOGICS.length)).toEqual(["IK: in words"]);
    expectPicture(await bot.press(reply, "IK: proof", { user: "student-2" }), "derivation.png");
  });
});

describe("/compare on a sequent with ⟨⟩ blocks", () => {
  it("reads each block in K as part of the sequent around it", async () => {
    expect((await bot.say("/compare ⇒ p, ⟨p ⇒ q⟩")).plain).toContain("Valid in K.\nInvalid in FIK, IK, LIK,");
  });
});

describe("/prove and its kin, while an exercise is open", () => {
  it("decline its formula, typed or behind a button", async () => {
    const { core, store, say, press } = await testBot();
    const at = new Date("2026-09-07T10:00:00Z");
    await openRehearsal(core, PLACE, at);
    const course = (await store.courses.at(PLACE)) ?? expect.unreachable();
    const [{ exercise }] = await store.assignments.list(course, {});
    for (const name of ["prove", "countermodel", "compare", "export", "prove steps:yes"]) {
      expect((await say(`/${name} ${exercise.formula}`)).plain).toMatch(/still open/);
    }
    const shown = await say(`/compare ${exercise.formula}`, { instructor: true });
    expect((await press(shown, /^LIK:/)).plain).toMatch(/still open/);
  });
});

describe("/check", () => {
  it("names each failed condition with its worlds, and repairs nothing", async () => {
    const { plain } = await bot.say("/check a <= b; a R c; p: a");
    expect(plain).toContain("not a model of any");
    expect(plain).toContain("V(p) = {a}");
    expect(plain).toContain("Heredity fails: p holds at a and a ≤ b");
    expect(plain).toContain("FC fails: a ≤ b and a R c, and b sees no world above c.");
    expect(plain).toContain("Conditions met: DC, BC and transitive.");
  });

  it.each([
    "a <= b; p: b formula: p | ~p",
    "a <= b; p: b |= p | ~p",
    "a <= b; p: b; p | ~p",
    "a <= b\np: b\np | ~p",
    "p | ~p; a <= b; p: b",
    "formula:p | ~p model:a <= b; V(p) = {b}",
    "formula : p | ~p model : a <= b; p : b",
    "formula: p | ~p; a <= b; p: b",
    "a<=b,p:b,formula:p|~p",
    "a <= b, p: b, p | ~p",
    "a <= b p: b p | ~p",
    "p | ~p in a =< b; p: b",
    "`a <= b; p: b` `p | ~p`",
    '"p | ~p" "a <= b; p: b"',
    "a <= b; p: b; M, a ⊮ p | ~p",
    "worlds: a, b; order: a <= b; relation: none; valuation: p: b; p | ~p",
  ])("reads %j", async (line) => {
    const { plain } = await bot.say(`/check ${line}`);
    expect(plain).toContain(
      "p ∨ ¬p is forced at b, and not at a. So this is a countermodel to it in FIK, IK, LIK and LIK4.",
    );
  });

  it.each([
    ["; []p", "□p"],
    ["; p", "p"],
    [" |= p", "p"],
    ["; p -> q", "p ⊃ q"],
    ["; p & q", "p ∧ q"],
    ["; p |- q", "p ⇒ q"],
    ["; false", "⊥"],
  ])("takes %j after a model for a formula, not for more worlds", async (end, formula) => {
    const { plain } = await bot.say(`/check a R b; p: b${end}`);
    expect(plain).toContain("W = {a, b}; a R b; V(p) = {b}\n");
    expect(plain).toContain(`\n${formula} is forced at`);
  });

  it.each([
    ["a R b; c", "W = {a, b, c}; a R b\n"],
    ["a R b; b -> c", "W = {a, b, c}; a R b; b R c\n"],
    ["a R b; b |= p, q", "W = {a, b}; a R b; V(p) = {b}; V(q) = {b}\n"],
    ["q <= r; p: r", "W = {q, r}; q ≤ r; V(p) = {r}\n"],
    ["W = {a, b}; p: b, c", "c is not in the list of worlds"],
    ["a <= b; p: b; b ||- p | ~p", "b ⊩ p ∨ ¬p, because"],
    ["[]p -> p", "needs a model too"],
    ["formula: p -> q", "needs a model too"],
  ])("answers %j with %j", async (line, answer) => {
    expect((await bot.say(`/check ${line}`)).plain).toContain(answer);
  });

  it("shows a fault in the part that has it", async () => {
    expect((await bot.say("/check a <= ; p: a; p | ~p")).plain).toMatch(/Expected a world/);
    expect((await bot.say("/check a <= b; p: b; p | ~")).plain).toMatch(/Expected a formula/);
    expect((await bot.say("/check a <= ; p: a")).plain).toMatch(/a <= ; p: a\n +\^/);
    expect((await bot.say("/check a <= b formula:p at:z")).plain).toMatch(/no world “z”/);
  });

  it("judges by the logic asked for, and explains any world", async () => {
    const reply = await bot.say("/check LIKD a <= b; p: b; p | ~p");
    expect(reply.plain).toMatch(/^This is not a model of LIKD\. It is one of/);
    expect((await bot.press(reply, /another world/, { chosen: ["b"] })).plain).toContain("b ⊩ p ∨ ¬p");
  });

  it("accepts every countermodel that the bot prints", async () => {
    await fc.assert(
      fc.asyncProperty(formulas(3), fc.constantFrom(...LOGICS), async (formula, logic) => {
        const verdict = decide(formula, logic, { work: 100_000 });
        fc.pre(verdict.verdict === "invalid");
        const { model, root } = verdict.countermodel;
        const { plain } = await bot.say(`/check ${showModel(model, root)} formula:${show(formula)}`);
        expect(plain).toMatch(new RegExp(`a countermodel to it in .*\\b${logic}\\b`));
      }),
      { seed: 3, numRuns: 30 },
    );
  });
});
