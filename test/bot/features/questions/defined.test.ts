import { describe, expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { readSelection, selectionForm } from "../../../../exercises/kinds/shared/selection.js";
import { testBot } from "../../../support/bot.js";
import { classroom, ONE, TEACHER } from "../course/classroom.js";

const SHIFT = "K+(x R y => y R y)";
const THREE = "[]([]p -> q) | []([]q -> p)";

describe("a defined logic in chat", () => {
  it.each([
    [`/prove logic:S4.3 ${THREE}`, "Valid in S4.3"],
    [`/prove S4 + connected ${THREE}`, "Valid in S4.3"],
    [`/prove S4.2 |- ${THREE}`, "Invalid in S4.2"],
    [`/prove logic:${SHIFT} []([]p -> p)`, `Valid in ${SHIFT}`],
    ["/countermodel []p -> p logic:K+(∀x∀y(xRy → yRy))", `Invalid in ${SHIFT}`],
    ['/prove logic:"K+∀x xRx" []p -> p', "Valid in KT"],
    ["/prove K4.3 |- []p -> p", "Invalid in K4+connected"],
    ["/binest help logic lik+bc", "It contains IK and LIK."],
    ["/prove LC (p -> q) | (q -> p)", "Valid in LC"],
    ["/prove lik+bc (<>p -> []q) -> [](p -> q)", "Valid in LIK+BC"],
    ["/prove logic:GL []p -> [][]p", "No first-order condition says that"],
    ["/prove logic:K+(x R y => y) p", "Expected R, <= or ="],
    [`/tableau logic:S4.3 ${THREE}`, "S4.3"],
    ["/derive logic:LIK+BC (<>p -> []q) -> [](p -> q)", "LIK+BC"],
    ["/hilbert logic:LIK+BC 1. p -> p", "LIK+BC"],
    ["/check logic:S4.3 a R a; a R b; a R c; b R b; c R c", "Not connected: a R b and a R c, and b does not see c"],
    [`/check logic:${SHIFT} a R b`, "fails: a R b, and b does not see itself"],
    ["/binest help S4.3", "connected"],
    ["/binest help defined logics", "LIK+BC"],
  ])("%s", async (command, expected) => {
    expect((await (await testBot()).say(command)).plain).toContain(expected);
  });

  it("stays whole behind every button", async () => {
    const { say, press } = await testBot();
    const reply = await say(`/prove logic:${SHIFT} []([]p -> p)`);
    for (const label of [/Text/, /LaTeX/, /Rocq/])
      expect((await press(reply, label)).plain).toContain(`Valid in ${SHIFT}`);
  });

  it("is compared with its neighbours, by the inclusions that are proved", async () => {
    const { say, press } = await testBot();
    const alone = await say("/compare logics:LIK+BC ((<>p -> []q) -> [](p -> q)) & ([](p | q) -> <>p | []q)");
    expect(alone.plain).toMatch(/Valid in .*LIK\+BC\.\nInvalid in IK and LIK\./);
    expect(alone.pictures[0].alt).toMatch(/IK ⊆ LIK\+BC, LIK ⊆ LIK\+BC/);
    const long = "K+(x R y, y R z => z R z)";
    const some = await say(`/compare logics:K,${long},${SHIFT},S4.3 []([]p -> p)`);
    expect(some.pictures[0].alt).toContain(`Weakest to prove it: ${SHIFT}.`);
    expect((await press(some, /z R z\): countermodel/)).plain).toContain(`Invalid in ${long}`);
  });
});

describe("/check on a frame", () => {
  it.each([
    ["a R a; a R b; b R b formula: []p -> p", "Valid on this frame: it holds at every world under every valuation."],
    ["a R b; b R b formula: []p -> p", "Not valid on this frame: it fails at a under the valuation p: b."],
    ["a <= b formula: p | ~p", "Not valid on this frame: it fails at a under the valuation p: b."],
    ["a R b formula: <>true", "Not valid on this frame: it fails already when no atom holds anywhere."],
  ])("%s", async (asked, expected) => {
    expect((await (await testBot()).say(`/check ${asked}`)).plain).toContain(expected);
  });
});

describe("a choice among defined logics", () => {
  const CASES = "K+(x R y, y R z => x R z or z R x)";

  it("is read whole, with the commas and the “or” in a name", () => {
    const names = ["K", CASES, "LIK+BC"];
    expect(readSelection(`${CASES},lik + bc`, names)).toEqual([CASES, "LIK+BC"]);
    expect(() => readSelection(`K or ${CASES}`, names)).toThrow(/more than one way/);
    expect(readSelection("convergence", ["reflexive", "convergent"])).toEqual(["convergent"]);
  });

  it("has no menu if a name is too long for one", () => {
    const long = `${CASES}+(x R y, x R z, x R u => y = z or y = u or z = u)`;
    expect([CASES, long].map((name) => selectionForm("logics", ["K", name]).choices?.length)).toEqual([3, undefined]);
  });
});

describe("a plan in defined logics", () => {
  const PLAN = `
logics: [S4, S4.2, S4.3, "K+(x R y, x R z => y = z)"]
plan:
  - title: One
    exercises:
      - { kind: refute, logic: S4.2, formula: "${THREE}" }
      - { kind: classify, formula: "<>[]p -> []<>p" }
      - { kind: condition, logic: K, formula: "[][]p -> []p", answer: "x R y => x R z, z R y" }
`;

  it("is imported, posted and marked, and has practice", async () => {
    const room = await classroom("days:mon", { pool: inlinePool });
    await room.say(TEACHER, "/plan import", { file: { name: "plan.yaml", data: Buffer.from(PLAN) } });
    await room.tick("07 09:00");
    const say = async (text) => (await room.say(ONE, text)).plain;
    expect(await say("/answer exercise:1 a R a; a R b; b R a; b R b")).toContain("S4.2");
    expect(await say("/answer exercise:2 S4.2, S4.3")).toMatch(/✓|Correct|Right/);
    expect(await say("/answer exercise:3 reflexive")).toMatch(/too strong.*Here w0 does not see itself/s);
    expect(await say("/answer exercise:3 ∀x∀y(xRy → ∃z(xRz ∧ zRy))")).toContain("proved equivalent");
    for (const kind of ["classify", "refute", "tableau", "decide", "model"]) {
      expect(await say(`/practice kind:${kind} topic:S4.3`)).toMatch(/^Practice · /);
    }
  });
});
