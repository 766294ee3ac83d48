import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../prover/budget.js";
import { checkDerivation } from "../../../prover/check/derivation.js";
import { checkCountermodel } from "../../../prover/check/model.js";
import { atom, binary, bot, type Formula, iff, not, top } from "../../../prover/formula.js";
import { LOGICS, type Logic } from "../../../prover/logics.js";
import { parseSequent } from "../../../prover/notation/parse.js";
import { learningSearch } from "../../../prover/search/learning.js";
import { type Sequent, sequent } from "../../../prover/sequent.js";
import { formulas, sequents } from "../../support/arbitrary.js";
import { corpus } from "../../support/corpus.js";
import { needs, sharedFile } from "../../support/needs.js";

/** The verdict that the checkers draw from the search's evidence. */
function judged(evidence: ReturnType<ReturnType<typeof learningSearch>>, goal: Sequent, logic: Logic) {
  if (!evidence) return "unknown";
  const result = "rule" in evidence ? checkDerivation(evidence, goal, logic) : checkCountermodel(evidence, goal, logic);
  if (!result.ok) throw new Error(result.fault.message);
  return "rule" in evidence ? "valid" : "invalid";
}

function verdict(question: string | Sequent, logic: Logic, work = 2_000_000) {
  const goal = typeof question === "string" ? parseSequent(question) : question;
  return judged(new Budget({ work }).attempt(learningSearch(goal, logic)), goal, logic);
}

function propositions(depth: number): fc.Arbitrary<Formula> {
  const leaf = fc.constantFrom<Formula>(...[..."pqrspqrs"].map(atom), top, bot);
  if (depth === 0) return leaf;
  const part = propositions(depth - 1);
  const two = fc
    .tuple(fc.constantFrom("and", "or", "imp", "imp", "iff"), part, part)
    .map(([kind, a, b]) => (kind === "iff" ? iff(a, b) : binary(kind, a, b)));
  return fc.oneof(leaf, part.map(not), { arbitrary: two, weight: 6 });
}

const list = (count: number, item: (index: number) => string, joint: string) =>
  Array.from({ length: count }, (_, index) => item(index)).join(joint);

function pigeonhole(holes: number) {
  const housed = list(holes + 1, (p) => `(${list(holes, (h) => `p${p}_${h}`, "|")})`, "&");
  const clashes = (h: number) => list(holes, (p) => list(p + 1, (q) => `p${p + 1}_${h} & p${q}_${h}`, "|"), "|");
  return parseSequent(`${housed} -> ${list(holes, clashes, "|")}`);
}

describe("the flat search", () => {
  it("settles every goal without modalities, in every logic", () => {
    const property = fc.property(sequents(0, propositions(4)), fc.constantFrom(...LOGICS), (goal, logic) => {
      expect(verdict(goal, logic)).not.toBe("unknown");
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it("proves ¬¬A exactly when A is classically valid", () => {
    const property = fc.property(propositions(4), (formula) => {
      expect(verdict(sequent([], [not(not(formula))]), "IK")).toBe(verdict(sequent([], [formula]), "K"));
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it("settles every goal of K, and gives only sound evidence elsewhere", () => {
    const property = fc.property(sequents(0, formulas(4)), fc.constantFrom(...LOGICS), (goal, logic) => {
      expect(verdict(goal, "K")).not.toBe("unknown");
      if (verdict(goal, logic) === "valid" && !/[DT4]/.test(logic)) expect(verdict(goal, "K")).toBe("valid");
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  it("never contradicts a reference verdict", () => {
    for (const { id, formula, cells } of corpus("named")) {
      for (const logic of LOGICS.filter((name) => cells[name] !== "?")) {
        expect(verdict(formula, logic), `${id} in ${logic}`).not.toBe(cells[logic] === "V" ? "invalid" : "valid");
      }
    }
  });

  it.each<[Logic, string]>([
    ["FIK", "[](p -> q) & []p -> []q"],
    ["FIK", "[](p -> q | r) & <>p -> <>q | <>r"],
    ["IK", "[]true"],
    ["LIK", "[](p | q) -> <>p | []q"],
    ["LIKD", "[][]p -> <><>p"],
    ["LIKT", "[][]p -> <>p"],
    ["K", "~[]~p -> <>p"],
  ])("takes the modal steps of %s to prove %s", (logic, text) => {
    expect(verdict(text, logic)).toBe("valid");
  });

  it("keeps a choice between implications apart from a choice under one", () => {
    expect(verdict("p | (q -> r) |- q -> p | r", "LIK")).toBe("valid");
    expect(verdict("q -> p | r |- p | (q -> r)", "LIK")).toBe("invalid");
  });

  it("discharges long chains whose antecedents repeat, go unused or are conjunctions of earlier ones", () => {
    const atoms = (joint: string) => list(40, (index) => `p${index}`, joint);
    const chain = `p0 -> p0 -> r -> p1 -> p0 & p1 -> ${atoms("->")} -> p0 & p1 & p2 -> p3`;
    expect(verdict(`q |- ${chain} -> q & ${atoms("&")}`, "LIK")).toBe("valid");
  });

  it("takes goals with blocks", () => {
    expect(verdict("[]p ⇒ [⇒ p]", "LIK")).toBe("valid");
  });

  it("goes on from where each small budget ended", () => {
    const goal = pigeonhole(6);
    const search = learningSearch(goal, "LIK");
    let turns = 0;
    let evidence: ReturnType<typeof search>;
    for (; !evidence && turns < 100; turns++) evidence = new Budget({ work: 8000 }).attempt(search);
    expect(turns).toBeGreaterThan(3);
    expect(judged(evidence, goal, "LIK")).toBe("valid");
  });

  it("can be interrupted anywhere", () => {
    const property = fc.property(sequents(0, fc.oneof(formulas(4), propositions(4))), (goal) => {
      for (const logic of ["K", "LIKD"] as const) {
        const search = learningSearch(goal, logic);
        let budget: Budget;
        let evidence: ReturnType<typeof search>;
        let work = 1;
        do {
          budget = new Budget({ work: ++work * 3 });
          evidence = budget.attempt(search);
        } while (budget.stopped);
        if (logic === "K" || evidence) expect(judged(evidence, goal, logic)).not.toBe("unknown");
      }
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it("gives up when its memory is full, though work is left", () => {
    const budget = new Budget({ work: 50_000_000 });
    expect(learningSearch(pigeonhole(14), "LIK", 3)(budget)).toBeUndefined();
    expect(budget.stopped).toBeUndefined();
  });

  const SIZE = 2000;
  const atoms = (joint: string) => list(SIZE, (index) => `p${index}`, joint);
  it.each([
    ["negations", `${"~".repeat(SIZE)}p`, "invalid"],
    ["negations that cancel", `${"~".repeat(SIZE)}p -> ~~p`, "valid"],
    ["boxes", `${"[]".repeat(SIZE)}(p | q) -> ${"<>".repeat(SIZE)}p | ${"[]".repeat(SIZE)}q`, "valid"],
    ["implications", `${atoms("->")} -> p0`, "valid"],
    ["conjuncts", `${atoms("&")} -> ${list(SIZE, (index) => `p${SIZE - 1 - index}`, "&")}`, "valid"],
    [
      "premises, one at a time",
      `p0 -> ${list(SIZE, (index) => `(p${index} -> p${index + 1})`, "->")} -> p${SIZE}`,
      "valid",
    ],
    ["boxed conjuncts", `[](${atoms("&")}) -> ${list(SIZE, (index) => `[]p${index}`, "&")}`, "valid"],
    ["theorems", list(SIZE, (index) => `(p${index} -> p${index})`, "&"), "valid"],
  ])("needs only linear work for thousands of %s", (_, text, expected) => {
    expect(verdict(text, "LIK", 300 * SIZE)).toBe(expected);
  });

  const iltp = sharedFile("corpus/iltp.jsonl");
  it.runIf(needs("the ILTP problems", iltp))("solves ILTP, but for the pigeonhole problems past 8 holes", () => {
    const problems = readFileSync(iltp ?? "", "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter(({ id }) => !id.startsWith("SYJ202") || Number(id.slice(-3)) <= 8);
    expect(problems).toHaveLength(262);
    for (const { id, formula, expected } of problems) expect(verdict(formula, "LIK"), id).toBe(expected);
  });
});
