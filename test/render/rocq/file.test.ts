import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assumptions, batch, coqc } from "../../../bench/coqc.js";
import { decide } from "../../../prover/decide.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, type Logic } from "../../../prover/logics/logics.js";
import type { Invalid, Valid } from "../../../prover/verdict.js";
import { rocqFile, rocqParts } from "../../../render/rocq/file.js";
import { SEMANTICS } from "../../../render/rocq/semantics.js";
import { byLabelledSearch, EVERY_RULE, pigeons } from "../../prover/argument/support.js";
import { corpus } from "../../support/corpus.js";
import { needs, program } from "../../support/needs.js";
import { FISCHER_SERVI, goalOf, RV, verdictOf } from "../support.js";

const settled = (text: string, logic: Logic) => verdictOf(text, logic) as Valid | Invalid;

describe("a Rocq file", () => {
  it("has the same definitions for every verdict, and ends in the theorem", () => {
    for (const file of [rocqFile(settled(RV, "LIK")), rocqFile(settled("~<>false", "CK"))]) {
      expect(file).toContain(SEMANTICS);
      expect([...file.matchAll(/^(?:Theorem|Lemma) (\w+)/gm)].at(-1)?.[1]).toBe("verdict");
      expect(file).not.toMatch(/Admitted|admit|Axiom|Parameter/);
    }
  });

  it("grows only with the distinct parts of a formula, and is refused where coqc would write them all out", () => {
    const nested = Array.from({ length: 30 }, (_, n) => `p${n}`).reduce((inner, atom) => `(${inner} <-> ${atom})`);
    expect(rocqFile(decide(goalOf(`${nested} -> ${nested}`), "CPL") as Valid).length).toBeLessThan(20_000);
    expect(() => rocqFile(decide(goalOf(`q & ${nested}`), "CPL") as Invalid)).toThrow(/too large for a Rocq file/);
  });
});

describe.runIf(needs("coqc", program("coqc")))("coqc", () => {
  it.each<Logic>(["LIK", "IK"])("accepts the file for (RV) in %s by itself", async (logic) => {
    const compiled = await coqc(rocqFile(settled(RV, logic)));
    expect(compiled).toMatchObject({ accepted: true, errors: "" });
    expect(assumptions(compiled)).toEqual(logic === "LIK" ? ["classic"] : []);
  });

  it("accepts a proof and a countermodel in every logic, every rule, sequents and any atoms, from excluded middle", async () => {
    const rows = [
      ...corpus("cubes"),
      ...corpus("named"),
      { formula: "p | q -> p", cells: { K: "1" } as Record<Logic, string> },
    ];
    const sample = ALL_LOGICS.flatMap((logic, seed) => {
      const column = ({ IPL: "FIK", CPL: "K" } as Partial<Record<Logic, Logic>>)[logic] ?? logic;
      const usable = rows.filter(({ formula }) => !outsideLanguage(goalOf(formula), logic));
      return [/V/, /\d/].map((kind) => {
        const fitting = usable.filter(({ cells }) => kind.test(cells[column] ?? ""));
        return settled(fc.sample(fc.constantFrom(...fitting), { seed, numRuns: 1 })[0].formula, logic);
      });
    });
    const more: [Logic, string][] = [
      ...EVERY_RULE,
      ["LIK", "[]p, <>q |- <r |- [|- p]>"],
      ["IK", "[]p |- <<>q |- [|- r], [p |-]>, [|- q]"],
      ["CK", "<>false |-"],
      ["FIK", "[](Qed & M) -> <>(forall -> 雨) -> []forall -> <>(雨 & φ_1' | w0 & M | Qed)"],
      ["K", "Qed & M -> 雨 | φ_1' | goal"],
    ];
    const verdicts = [
      ...sample,
      ...more.map(([logic, text]) => settled(text, logic)),
      decide(goalOf(pigeons(3)), "IPL") as Valid,
      { verdict: "valid", derivation: byLabelledSearch("<>[]p -> [](q -> p)", "K5") } as const,
    ];
    const compiled = await coqc(batch(verdicts.map(rocqParts)));
    expect(compiled).toMatchObject({ accepted: true, errors: "" });
    expect(assumptions(compiled)).toEqual(["classic"]);
  });

  it("rejects a proof once a condition that it needs is taken out, and only then", async () => {
    const cases: [string, Logic, needed: string, unneeded: string][] = [
      [RV, "LIKD", "DC", "serial"],
      [FISCHER_SERVI, "IK4", "BC", "transitive"],
      ["<>(p | q) -> <>p | <>q", "LIK", "FC", "DC"],
      ["~<>false", "FIK", "infallible", "FC"],
      ["[]p -> <>p", "IKDB", "serial", "symmetric"],
      ["[]p -> p", "CS4", "reflexive", "BC"],
      ["p -> []<>p", "KTB", "symmetric", "reflexive"],
      ["<><>p -> <>p", "LIK45", "transitive", "euclidean"],
      ["<>p -> []<>p", "IKD5", "euclidean", "BC"],
      ["p | ~p", "KT", "discrete", "reflexive"],
    ];
    const without = (text: string, logic: Logic, condition: string) => {
      const { question, answer } = rocqParts(settled(text, logic));
      const weaker = question.replace(new RegExp(`(?<=Definition frame .*)\\b${condition} M`), "True");
      expect(weaker).not.toBe(question);
      return { question: weaker, answer };
    };
    // One run shows many rejections: the step that takes the condition from the frame must fail, and is then let pass.
    const rejected = cases.map(([text, logic, needed]) => {
      const { question, answer } = without(text, logic, needed);
      const step = new RegExp(`assert \\(by_${needed} .*`);
      expect(answer).toMatch(step);
      return { question, answer: answer.replace(new RegExp(`(${step.source})[\\s\\S]*`), "Fail $1 Admitted.") };
    });
    const accepted = cases.map(([text, logic, , unneeded]) => without(text, logic, unneeded));
    expect(await coqc(batch([...rejected, ...accepted]))).toMatchObject({ accepted: true, errors: "" });
    const whole = rocqFile(settled(RV, "LIK"));
    const emptied = await coqc(whole.replace(/^(Definition DC \(M : model\) :=).*/m, "$1 True."));
    expect(emptied.accepted).toBe(false);
  });
});
