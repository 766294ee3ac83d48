import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { instance } from "../../../bench/cores.js";
import { translated } from "../../../bench/problems.js";
import { Budget } from "../../../prover/base/budget.js";
import { checkDerivation } from "../../../prover/check/derivation.js";
import { checkCountermodel } from "../../../prover/check/model.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, LOGICS, type Logic } from "../../../prover/logics/logics.js";
import { parseSequent } from "../../../prover/notation/parse.js";
import { learningSearch } from "../../../prover/search/learning.js";
import { regionSearch } from "../../../prover/search/search.js";
import { atom, binary, bot, type Formula, iff, not, top } from "../../../prover/syntax/formula.js";
import { type Sequent, sequent } from "../../../prover/syntax/sequent.js";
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

const pigeonhole = (holes: number) => parseSequent(instance("pigeons", "P ⊃ C", holes));

describe("clause learning", () => {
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

  it("settles every goal of the classical logics without B and 5", () => {
    const logics = fc.constantFrom<Logic>("K", "KD", "KT", "K4", "KD4", "S4");
    const property = fc.property(sequents(0, formulas(5)), logics, (goal, logic) => {
      expect(verdict(goal, logic)).not.toBe("unknown");
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  it("never disagrees with the tableau, in any logic, on goals with blocks or without", () => {
    const goals = fc.oneof(sequents(0, formulas(4)), sequents(2, formulas(3)));
    let compared = 0;
    const property = fc.property(goals, fc.constantFrom(...ALL_LOGICS), (goal, logic) => {
      fc.pre(!outsideLanguage(goal, logic));
      const other = judged(new Budget({ work: 30_000 }).attempt(regionSearch(goal, logic)), goal, logic);
      const own = verdict(goal, logic, 30_000);
      if (own === "unknown" || other === "unknown") return;
      compared++;
      expect(own).toBe(other);
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
    expect(compared).toBeGreaterThan(400);
  });

  it.each<Logic>(["FIK", "IK", "LIK", "LIKD", "LIKT"])("gives every reference verdict of %s by itself", (logic) => {
    for (const { id, formula, cells } of [...corpus("named"), ...corpus("generated").slice(0, 150)]) {
      if (cells[logic] !== "?") expect(verdict(formula, logic), id).toBe(cells[logic] === "V" ? "valid" : "invalid");
    }
  });

  it("gives a formula's translation the verdict that K gives the formula", () => {
    const logics = fc.constantFrom<Logic>("CK", "WK", "FIK", "IK", "LIK");
    const property = fc.property(formulas(5), logics, (formula, logic) => {
      expect(verdict(sequent([], [translated(formula)]), logic)).toBe(verdict(sequent([], [formula]), "K"));
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  it.each<["pigeons" | "chains", string, Logic]>([
    ["pigeons", "(◇P ⊃ □q) ⊃ □(P ⊃ q ∧ C)", "IK"],
    ["pigeons", "(◇◇C ⊃ □□q) ⊃ □□(P ⊃ q)", "IK"],
    ["pigeons", "□P ⊃ (◇t ⊃ □q) ⊃ □(a ∨ (t ⊃ q ∧ C))", "IS4"],
    ["pigeons", "□(P ∨ q) ⊃ (◇C ⊃ □q) ⊃ □q", "FIK"],
    ["pigeons", "□(P ∨ q) ⊃ ◇r ∨ (□(t ∧ C ⊃ r) ∧ □(q ⊃ r) ⊃ □(t ⊃ r))", "LIK"],
    ["pigeons", "P ⊃ a ∨ (b ⊃ C)", "IK"],
    ["pigeons", "◇□P ⊃ C", "KB"],
    ["pigeons", "◇□P ⊃ □C", "IK5"],
    ["pigeons", "□P ⊃ □□C", "CS4"],
    ["pigeons", "□P ∧ ◇q ⊃ ◇(q ∧ C)", "CK"],
    ["chains", "◇E ⊃ ◇¬¬F", "IK"],
    ["chains", "◇E ⊃ ◇¬¬F", "LIK"],
    ["chains", "¬◇F ⊃ □¬E", "IK"],
    ["chains", "(◇¬¬F ⊃ □q) ⊃ □(E ⊃ q)", "IK"],
    ["chains", "□(E ∨ q) ⊃ ◇q ∨ □¬¬F", "LIK"],
  ])("proves %s inside %s in %s", (core, shape, logic) => {
    expect(verdict(instance(core, shape, core === "pigeons" ? 6 : 16), logic, 150_000)).toBe("valid");
  });

  it("shares the worlds of a countermodel, where a tree would have millions", () => {
    const levels = Array.from({ length: 24 }).reduce((inner) => `<>p & <>~p & [](${inner})`, "q");
    const model = new Budget({ work: 100_000 }).attempt(learningSearch(parseSequent(`${levels} |-`), "K"));
    expect(model && "model" in model && model.model.worlds.length).toBe(49);
  });

  it("runs R back to an earlier world where it is transitive, and forgets that if the earlier world fails", () => {
    expect(verdict("<>p & []<>p & []<>~p |-", "K4")).toBe("invalid");
    expect(verdict("<>p & [](p -> <>q) & [](q -> <>p) & [](p -> <>r) & [](r -> <>s & []~s) |-", "K4")).toBe("valid");
  });

  it.each<[Logic, string]>([
    ["FIK", "[](p -> q) & []p -> []q"],
    ["FIK", "[](p -> q | r) & <>p -> <>q | <>r"],
    ["IK", "[]true"],
    ["LIK", "[](p | q) -> <>p | []q"],
    ["LIKD", "[][]p -> <><>p"],
    ["LIKT", "[][]p -> <>p"],
    ["K", "~[]~p -> <>p"],
    ["S4", "[]<>[]<>p -> []<>p"],
    ["IK4", "<><>p & []q -> <>(p & q)"],
    ["WK", "~<>false"],
    ["CS4", "<><>p -> <>p"],
    ["KB", "p -> []<>p"],
    ["K5", "<>p -> []<>p"],
  ])("takes the modal steps of %s to prove %s", (logic, text) => {
    expect(verdict(text, logic)).toBe("valid");
  });

  it.each<[Logic, string]>([
    ["CK", "~<>false"],
    ["WK", "<>(p | q) -> <>p | <>q"],
    ["LIK", "~<>p -> []~p"],
    ["IK", "[](p | q) -> <>p | []q"],
    ["IK", "~~[](p | ~p)"],
  ])("takes no step that %s lacks to prove %s", (logic, text) => {
    expect(verdict(text, logic)).not.toBe("valid");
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
      for (const logic of ["K", "S4", "IK", "LIKD"] as const) {
        const search = learningSearch(goal, logic);
        let budget: Budget;
        let evidence: ReturnType<typeof search>;
        let work = 1;
        do {
          budget = new Budget({ work: ++work * 3 });
          evidence = budget.attempt(search);
        } while (budget.stopped);
        expect(judged(evidence, goal, logic)).not.toBe("unknown");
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
    ["boxed implications", `${list(SIZE, (index) => `[]p${index}`, "->")} -> []p0`, "valid"],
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
