import { describe, expect, it } from "vitest";
import { plainText } from "../../../../bot/core/text.js";
import { evidence } from "../../../../bot/features/evidence/verdict.js";
import { derivationJson } from "../../../../prover/json.js";
import { verdictLatex } from "../../../../render/latex/document.js";
import { byLabelledSearch } from "../../../prover/argument/support.js";
import { testBot } from "../../../support/bot.js";

const textOf = (file?: { data: Uint8Array }) => new TextDecoder().decode(file?.data);

describe("the buttons under a verdict", () => {
  it("give the proof in words with its worlds, in chat and in LaTeX, and a Rocq file", async () => {
    const { say, press } = await testBot();
    const proved = await say("/prove logic:IK (<>p -> []q) -> [](p -> q)");
    const words = await press(proved, "In words");
    expect(words.plain).toMatch(/^Valid in IK: .*\n1\. Let w be any world[\s\S]*\nIt uses BC \(line 3\)\.$/);
    expect(words.pictures).toMatchObject([{ name: "worlds.png", alt: expect.stringContaining("BC gives") }]);
    expect(textOf((await press(proved, "LaTeX")).files?.[0])).toMatch(/\\proofline\{3\}\{0\}\{By BC/);
    const { files } = await press(proved, "Rocq");
    expect(files?.[0].name).toBe("verdict.v");
    expect(textOf(files?.[0])).toContain("Theorem verdict : valid goal.");
  });

  it("give a countermodel's reasons in place of a proof", async () => {
    const { say, press } = await testBot();
    expect(textOf((await press(await say("/prove p | ~p"), "Rocq")).files?.[0])).toContain("verdict : ~ valid goal.");
    expect((await say("/export format:words p | ~p")).plain).toMatch(/^Invalid in LIK: .*\nA checked countermodel/);
  });
});

describe("a verdict whose evidence is a labelled proof", () => {
  const verdict = { verdict: "valid", derivation: byLabelledSearch("<>[]p -> p", "LIKB") } as const;

  it("is shown in words, and never as a tree of one step", async () => {
    expect(plainText((await evidence(verdict)).text)).toMatch(
      /^A checked proof about worlds: .*\n1\. [\s\S]*By symmetry/,
    );
    expect(await verdictLatex(verdict)).not.toContain("DisplayProof");
  });

  it("has its inferences in JSON", () => {
    const { formulas, steps } = JSON.parse(JSON.stringify(derivationJson(verdict.derivation.root)));
    const [{ assumptions, inferences }] = steps[0].proofs;
    expect(formulas[assumptions[0].formula].text).toBe("<>[]p -> p");
    expect(inferences[0]).toMatchObject({ rule: "impR", worlds: [0, 1], next: [1] });
    expect(inferences).toContainEqual(expect.objectContaining({ rule: "frame", condition: "symmetric" }));
  });
});
