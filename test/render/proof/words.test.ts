import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decide } from "../../../prover/decide.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { teach } from "../../../prover/teach.js";
import { explainDifferences } from "../../../render/explain/differences.js";
import { drawDerivation } from "../../../render/figures/derivation.js";
import { type ProofInWords, proofInWords, TOO_LONG, wordsText } from "../../../render/proof/words.js";
import { worldsFigure } from "../../../render/proof/worlds.js";
import { undrawnText } from "../../../render/tree/text.js";
import { byLabelledSearch, EVERY_RULE, pigeons } from "../../prover/argument/support.js";
import { derivationOf } from "../../prover/support.js";
import { formulas, sequents } from "../../support/arbitrary.js";
import { corpus } from "../../support/corpus.js";
import { expectWellFormed, FISCHER_SERVI, goalOf, proof, RV, verdictOf } from "../support.js";
import { objections } from "./reader.js";

const wordsOf = (text: string, logic: Logic, unnamed = false) =>
  proofInWords(proof(text, logic), { unnamed }) as ProofInWords;
const textsOf = ({ lines }: ProofInWords) => lines.map(({ text }) => text);

describe("the proof in words", () => {
  it("reasons forwards, and says where DC is used", () => {
    expect(wordsText(proof(RV)).split("\n").slice(2)).toEqual([
      "1. Let w be any world with w ⊩ □(p ∨ q). To show w ⊩ ◇p ∨ □q, suppose w ⊮ ◇p.",
      "2. To show w ⊩ □q, take any w′ ≥ w and any v′ with w′ R v′. We show v′ ⊩ q.",
      "3. By DC, since w ≤ w′ R v′, there is a world v with w R v ≤ v′. Then v ⊩ p ∨ q, since w ⊩ □(p ∨ q) and w R v.",
      "4. If v ⊩ p, then w ⊩ ◇p (since w R v), which we excluded.",
      "5. So v ⊩ q. Then v′ ⊩ q (by heredity), as required.",
      "",
      "It uses DC (line 3).",
    ]);
  });

  it.each<[Logic, string, string[]]>([
    ["LIK", "[](p -> q) -> []p -> []q", []],
    ["CK", "[](p -> q) -> <>p -> <>q", []],
    ["FIK", "<>(p | q) -> <>p | <>q", []],
    ["FIK", "<>p -> q -> <>p", ["FC"]],
    ["WK", "<>p -> q -> <>p", []],
    ["IK", FISCHER_SERVI, ["BC"]],
    ["LIKD", "[]p -> <>p", ["serial"]],
    ["LIKT", "([]p -> p) & (p -> <>p)", ["reflexive"]],
    ["IKB", "(p -> []<>p) & (<>[]p -> p)", ["symmetric"]],
    ["LIK4", "([]p -> [][]p) & (<><>p -> <>p)", ["DC", "transitive"]],
    ["CS4", "([]p -> [][]p) & (<><>p -> <>p)", ["BC", "transitive"]],
    ["IK5", "(<>p -> []<>p) & (<>[]p -> []p)", ["FC", "euclidean"]],
    ["CPL", "p | ~p", ["discrete"]],
  ])("in %s, for %s, is short and uses %j", (logic, text, conditions) => {
    const words = wordsOf(text, logic);
    expect(words.conditions).toEqual(conditions);
    expect(words.lines.length).toBeLessThanOrEqual(12);
  });

  it("splits into cases before it proves a conjunction", () => {
    expect(textsOf(wordsOf("p & (q | r) -> p & q | p & r", "IPL")).slice(2)).toEqual([
      "If w ⊩ q, then w ⊩ p ∧ q (since w ⊩ p), so w ⊩ p ∧ q ∨ p ∧ r, as required.",
      "If w ⊩ r, then w ⊩ p ∧ r (since w ⊩ p), so w ⊩ p ∧ q ∨ p ∧ r, as required.",
    ]);
  });

  it("says why a case is over, even where its own fact is the contradiction", () => {
    expect(textsOf(wordsOf("~p & ~q -> ~(p | q)", "IPL")).slice(-2)).toEqual([
      "The case w′ ⊩ p contradicts w ⊩ ¬p (since w ≤ w′).",
      "So w′ ⊩ q. That contradicts w ⊩ ¬q (since w ≤ w′).",
    ]);
  });

  it("speaks of no greater world in a classical logic, and of fallible ones where ⊥ is no contradiction", () => {
    expect(textsOf(wordsOf("~[]~p -> <>p", "K")).join(" ")).not.toMatch(/[≤≥′]/);
    expect(textsOf(wordsOf("<>false -> <>p", "CK")).join(" ")).toMatch(
      /v ⊩ ⊥, and such a fallible world forces everything/,
    );
  });

  it("can leave the conditions for the reader to find", () => {
    const { lines } = wordsOf(RV, "LIK", true);
    expect(lines.map(({ text }) => text).join(" ")).not.toMatch(/DC/);
    expect(lines.filter(({ conditions }) => conditions.includes("DC"))).toMatchObject([
      { text: expect.stringMatching(/^Since w ≤ w′ R v′, there is a world v /) },
    ]);
  });

  it("names no world like an atom, and no long formula either", () => {
    expect(textsOf(wordsOf("[](w -> v_1) -> <>w -> <>v_1", "FIK"))[0]).toMatch(/^Let u be any world/);
    const long = Array.from({ length: 40 }, (_, n) => `p${n}`).join(" & ");
    const words = wordsOf(`[](${long}) & A -> [](p39 & p0)`, "FIK");
    expect(words.definitions).toEqual([expect.stringMatching(/^B is p0 ∧ p1/)]);
  });

  it("has lemmas for the shared parts of a derivation, and gives up only on a very long one", () => {
    const words = proofInWords(derivationOf(decide(goalOf(pigeons(4)), "IPL"))) as ProofInWords;
    expect(textsOf(words).join(" ")).toMatch(/^Lemma 1\. .*by Lemma 1/);
    expect(wordsText(derivationOf(decide(goalOf(pigeons(6)), "IPL")))).toBe(TOO_LONG);
  });
});

describe("a reader who has only the text", () => {
  const line = (text: string) => ({ lines: [{ number: 1, depth: 0, text, conditions: [], localDiamond: false }] });

  it("would object to a stranger, an unstated pair and an open end", () => {
    expect(objections(line("Let w be any world. Then v ⊩ p, since w R v."))).toEqual([
      "1: who is v?",
      "1: who is v?",
      "1: why w R v?",
      "1: the case does not end",
    ]);
    expect(objections(line("Suppose w ⊮ q. Then w ⊩ p, which we excluded."))).toEqual(["1: that was not excluded"]);
  });

  it("objects to nothing, in any logic, and hears only of the logic's conditions", () => {
    const cubes = corpus("cubes");
    const random = fc.sample(sequents(1, formulas(3)), { seed: 15, numRuns: 4 * ALL_LOGICS.length });
    const derivations = ALL_LOGICS.flatMap((logic, n) => {
      const theorems = cubes.filter(({ cells }) => cells[logic] === "V").filter((_, index) => index % 17 === n % 17);
      const goals = [...theorems.map(({ formula }) => goalOf(formula)), ...random.slice(4 * n, 4 * n + 4)];
      return goals.flatMap((goal, index) => {
        const verdict = outsideLanguage(goal, logic)
          ? undefined
          : (index % 2 ? decide : teach)(goal, logic, { work: 30_000 });
        return verdict?.verdict === "valid" ? [verdict.derivation] : [];
      });
    });
    expect(derivations.length).toBeGreaterThan(200);
    for (const derivation of [...derivations, ...EVERY_RULE.map(([logic, text]) => proof(text, logic))]) {
      const words = proofInWords(derivation) as ProofInWords;
      expect(objections(words), wordsText(derivation)).toEqual([]);
      expect(words.conditions.filter((condition) => !guarantees(derivation.logic, condition))).toEqual([]);
    }
  });
});

describe("pictures", () => {
  it("show the worlds that the proof speaks of, and what each condition gives", async () => {
    const figure = await worldsFigure(wordsOf(RV, "LIK"));
    expect(figure?.alt).toBe(
      "The worlds of the proof in LIK: w ≤ w′, w′ R v′, w R v and v ≤ v′. DC gives w R v and v ≤ v′.",
    );
    await expectWellFormed(figure as NonNullable<typeof figure>);
    expect(await worldsFigure(wordsOf("p & q -> p", "IPL"))).toBeUndefined();
  });

  it("show a labelled proof, which has no tree, in words", async () => {
    const derivation = byLabelledSearch("<>[]p -> p", "LIKB");
    const figure = drawDerivation(derivation).page(1);
    await expectWellFormed(figure);
    expect(figure.text).toMatch(/By symmetry, since w R v, we have v R w/);
    expect([undrawnText(derivation), drawDerivation(derivation).text()]).toEqual([undefined, figure.text]);
  });

  it("have the same text as is written without them", () => {
    expect(undrawnText(proof(RV))).toBe(drawDerivation(proof(RV)).text());
  });
});

describe("the difference between two logics", () => {
  it.each<[string, Logic, Logic, RegExp]>([
    ["~<>false", "WK", "CK", /has a fallible world: .* ends a case because no world forces ⊥\.$/],
    [
      "<>(p | q) -> <>p | <>q",
      "FIK",
      "WK",
      /does not satisfy FC: .* in lines \d and \d\. That is right only under FC\.$/,
    ],
    [
      "p -> []<>p",
      "IS5",
      "IS4",
      /but not the Euclidean condition: .* uses the Euclidean condition in line \d: “By the/,
    ],
    ["[]p -> [][]p", "CS4", "LIKT", /but not (transitivity): .* uses \1 in line/],
    ["~~p -> p", "CPL", "IPL", /does not satisfy discreteness: .* uses discreteness in line \d/],
  ])("on %s, between %s and %s", (text, stronger, weaker, expected) => {
    const verdicts = { [stronger]: verdictOf(text, stronger), [weaker]: verdictOf(text, weaker) };
    expect(explainDifferences(verdicts).join(" ")).toMatch(expected);
  });
});
