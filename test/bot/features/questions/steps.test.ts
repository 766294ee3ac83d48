import { describe, expect, test } from "vitest";
import { plainText } from "../../../../bot/core/text.js";
import { disjunctionLines } from "../../../../bot/features/questions/disjunction.js";
import type { Logic } from "../../../../prover/logics/logics.js";
import { read } from "../../../../prover/notation/parse.js";
import { type Said, testBot } from "../../../support/bot.js";

const RV = "[](p | q) -> <>p | []q";
const picturesOf = (reply: Said) => reply.pictures?.map(({ name }) => name);

describe("the steps option", () => {
  test("pages through the run, and ends with the leaf and its model", async () => {
    const { say, press } = await testBot();
    let reply = await say("/countermodel steps:true [](p | q) |- []r -> []s");
    expect(reply.plain).toMatch(/page 1 of 6.*Invalid in LIK/s);
    const macros = [];
    while (reply.controls?.some(({ label }) => label === "Next")) {
      macros.push(/EXP\d applies[^.]*/.exec(reply.plain)?.[0]);
      expect(picturesOf(reply)).toEqual(["leaf.png"]);
      reply = await press(reply, "Next");
    }
    expect(macros).toEqual([
      "EXP3 applies (⊃R)",
      "EXP1 applies (□R) and (□L)",
      "EXP2 applies (trans)",
      "EXP1 applies (□L) and (∨L)",
      "EXP4 applies (inter↓)",
    ]);
    expect(reply.plain).toContain("[S3: p ∨ q, p ⇒ s]");
    expect(reply.plain).toContain("S3 ≤ S2");
    expect(picturesOf(reply)).toEqual(["countermodel.png"]);
  });

  test.each([
    [RV, /Valid in LIK. Every leaf is an axiom/, "derivation.png"],
    ["<>true | ~<>true", /Gap 1.*answer: Valid in LIK/s, "derivation.png"],
    ["[](p|q) -> <>p | ([](t & q -> r) -> [](t -> r))", /Gap 2.*answer: Valid in LIK.*\(conf\)/s, "derivation.png"],
    ["<>p -> q -> <>[]r", /keeps falling due.*answer: Invalid in LIK/s, "countermodel.png"],
    ["[](p|q) -> <>p | ([]p -> []r)", /lost the countermodel.*answer: Invalid in LIK/s, "countermodel.png"],
  ])("the result for %s", async (formula, words, picture) => {
    const { say, press } = await testBot();
    const result = await press(await say(`/prove steps:true ${formula}`), "Result");
    expect(result.plain).toMatch(words);
    expect(picturesOf(result)).toEqual([picture]);
  });

  test("is for the paper's logics only", async () => {
    const { say } = await testBot();
    expect((await say("/prove steps:true logic:IK p")).plain).toContain("LIK, LIKD and LIKT, not IK");
  });
});

describe("the disjunction property", () => {
  const line = (text: string, logic: Logic, limits = {}) => plainText(disjunctionLines(read(text).goal, logic, limits));

  test("names the provable disjunct, which must exist with D or T", () => {
    expect(line("[]false | <>true", "LIKD")).toBe(
      "The right disjunct, ◇⊤, is provable on its own; the other is not. One of them must be: LIKD has the disjunction property.",
    );
    expect(line("(p -> p) | q", "LIK")).toBe("The left disjunct, p ⊃ p, is provable on its own; the other is not.");
    expect(line("|- true, <>true", "LIKT")).toMatch(/^Each disjunct.*LIKT has/);
  });

  test.each(["LIK", "LIK4", "K"] as const)("points out that neither is provable in %s", (logic) => {
    expect(line("[]false | <>true", logic)).toMatch(`Neither disjunct is provable on its own: ${logic} lacks`);
  });

  test("says nothing under hypotheses, or of a disjunct that is not settled", () => {
    expect(line("p | q |- q | p", "LIKD")).toBe("");
    expect(line("[]false | <>true", "LIK", { cancelled: () => true })).toBe("");
  });

  test("is part of the answer to /prove", async () => {
    const { say } = await testBot();
    expect((await say("/prove []false | <>true")).plain).toContain("Neither disjunct");
    expect((await say("/prove p | ~p")).plain).not.toContain("disjunct");
  });
});
