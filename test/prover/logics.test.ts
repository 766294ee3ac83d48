import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../prover/base/budget.js";
import { checkDerivation } from "../../prover/check/derivation.js";
import { checkCountermodel } from "../../prover/check/model.js";
import { trim } from "../../prover/classroom/trim.js";
import { decide } from "../../prover/decide.js";
import { outsideLanguage } from "../../prover/language.js";
import { ALL_LOGICS, CONDITIONS, guarantees, includedIn, type Logic, logicNamed } from "../../prover/logics/logics.js";
import { countermodelOfSize } from "../../prover/models/find.js";
import { parseSequent } from "../../prover/notation/parse.js";
import { labelledSearch } from "../../prover/search/labelled/search.js";
import { type Evidence, regionSearch } from "../../prover/search/search.js";
import { asSequent, type Sequent } from "../../prover/syntax/sequent.js";
import { teach } from "../../prover/teach.js";
import { searchEnds } from "../../prover/termination.js";
import { formulas, sequents } from "../support/arbitrary.js";
import { corpus } from "../support/corpus.js";
import { allFrames, allModels, derivationOf, refutes } from "./support.js";

const WORK = { work: 20_000_000 };
const MODAL = ALL_LOGICS.filter((logic) => logic !== "IPL" && logic !== "CPL");

function verdictOf(found: Evidence | undefined, goal: Sequent, logic: Logic) {
  if (!found) return "unknown";
  if ("rule" in found) return checkDerivation(found, goal, logic).ok ? "valid" : "rejected";
  return checkCountermodel(found, goal, logic).ok ? "invalid" : "rejected";
}

describe.each(MODAL)("%s", (logic) => {
  const index = MODAL.indexOf(logic);
  const rows = corpus("cubes").map((row) => ({ ...row, goal: parseSequent(row.formula), cell: row.cells[logic] }));
  const sample = (one: number) => rows.filter((_, row) => (row + index) % one === 0);
  const goals = fc
    .sample(fc.oneof(formulas(3).map(asSequent), sequents()), { seed: index, numRuns: 16 })
    .filter((goal) => !outsideLanguage(goal, logic));

  it("gives the reference verdicts and sizes", () => {
    for (const { id, goal, cell } of sample(2).filter((row) => row.cell !== "?")) {
      const answer = decide(goal, logic, { ...WORK, smallest: true });
      const size = answer.verdict === "invalid" && answer.smallest && `${answer.countermodel.model.worlds.length}`;
      expect(answer.verdict === "valid" ? "V" : size, id).toBe(cell);
    }
  });

  it("has labelled proofs of theorems, and classroom derivations with no unused step", () => {
    for (const { id, goal } of sample(10).filter(({ cell }) => cell === "V")) {
      const found = new Budget(WORK).attempt(labelledSearch(goal, logic));
      expect(verdictOf(found, goal, logic), id).toBe("valid");
      const derivation = derivationOf(teach(goal, logic, WORK));
      expect(checkDerivation(derivation.root, goal, logic, { classroom: true }).ok, id).toBe(true);
      expect(trim(derivation).steps, id).toBe(derivation.steps);
    }
  });

  it("has searches that agree with each other and with brute force on two worlds", () => {
    const models = allModels(logic, 2);
    for (const goal of goals) {
      const { verdict } = decide(goal, logic, WORK);
      const small = models.some((m) => refutes(m, 0, goal));
      expect(countermodelOfSize(goal, logic, 2, new Budget()) !== undefined).toBe(small);
      expect(small ? ["invalid"] : ["valid", "invalid"]).toContain(verdict);
      const regions = new Budget({ work: 50_000 }).attempt(regionSearch(goal, logic, { depthFirst: true }));
      if (regions || searchEnds(logic)) expect(verdictOf(regions, goal, logic)).toBe(verdict);
      const labelled = new Budget({ work: 10_000 }).attempt(labelledSearch(goal, logic));
      if (labelled) expect(verdictOf(labelled, goal, logic)).toBe(verdict);
    }
  });

  it("guarantees just the conditions that all its frames of three worlds meet", () => {
    const frames = allFrames(logic, 3);
    const met = CONDITIONS.filter((condition) => frames.every(({ conditions }) => conditions[condition]));
    expect(CONDITIONS.filter((condition) => guarantees(logic, condition))).toEqual(met);
  });
});

describe("the table of logics", () => {
  it("has inclusions that the reference verdicts bear out", () => {
    const pairs = MODAL.flatMap((weak) =>
      MODAL.filter((other) => includedIn(weak, other)).map((other) => [weak, other]),
    );
    const broken = corpus("cubes").flatMap(({ id, cells }) =>
      pairs.filter(([weak, strong]) => cells[weak] === "V" && Number(cells[strong])).map((pair) => `${id} ${pair}`),
    );
    expect(broken).toEqual([]);
    expect(ALL_LOGICS.filter((logic) => includedIn(logic, "CS4"))).toEqual(["IPL", "CK", "CS4"]);
    expect(ALL_LOGICS.filter((logic) => includedIn("IKB4", logic))).toEqual([
      "IKB4",
      "IS5",
      "LIKB4",
      "LIKT5",
      "KB4",
      "S5",
    ]);
  });

  it("knows the usual other names", () => {
    const names = { t: "KT", B: "KTB", kt4: "S4", KT5: "S5", K54: "K45", KB5: "KB4", IT: "IKT", IKT4: "IS4" };
    const more = { LIS4: "LIKT4", lis5: "LIKT5", CCDL: "WK", IPC: "IPL", CPC: "CPL", ik4d: "IKD4", S6: undefined };
    for (const [name, logic] of Object.entries({ ...names, ...more })) expect(logicNamed(name), name).toBe(logic);
  });

  it("refuses □, ◇ and [ ] in IPL and CPL", () => {
    expect(decide(parseSequent("p | ~p"), "IPL").verdict).toBe("invalid");
    expect(teach(parseSequent("p | ~p"), "CPL").verdict).toBe("valid");
    expect(() => decide(parseSequent("[]p -> []p"), "IPL")).toThrow(/IPL is propositional: it has no □ or ◇\..* IK\./);
    expect(() => teach(parseSequent("⇒ [p ⇒ p]"), "CPL")).toThrow(/no □, ◇ or \[ \] blocks/);
    expect(() => decide(parseSequent("p ⇒ ⟨⇒ p⟩"), "S4")).toThrow(/S4 has no ⟨⟩ blocks/);
  });

  it("reads an empty succedent as ⊥, which matters where worlds may be fallible", () => {
    expect(decide(parseSequent("p, ~p |-"), "CK").verdict).toBe("valid");
    expect(decide(parseSequent("<>false |-"), "CK").verdict).toBe("invalid");
  });

  it("shows a labelled proof where the classroom rules have no derivation", () => {
    const derivation = derivationOf(teach(parseSequent("[][]q -> []~~<>[](~q -> q)"), "LIK5", WORK));
    expect([...derivation.rules]).toEqual(["labelled"]);
    expect(trim(derivation)).toBe(derivation);
    expect(checkDerivation(derivation.root, derivation.goal, "LIK").ok).toBe(false);
    expect(checkDerivation({ ...derivation.root, proof: undefined }, derivation.goal, "LIK5").ok).toBe(false);
  });

  it("follows a long chain of witnesses before it completes every square", () => {
    expect(decide(parseSequent("<>~~~[][]r -> []~~~[][]r"), "LIKD5", { work: 1_000_000 }).verdict).toBe("valid");
  });

  it("says in the docs whether each search ends", () => {
    const page = readFileSync(new URL("../../docs/logics.md", import.meta.url), "utf8");
    const listed = (answer: string) =>
      [...page.matchAll(new RegExp(`^\\| ([^|]+) \\| ${answer} \\|`, "gm"))]
        .flatMap((row) => row[1].split(", "))
        .sort();
    expect(listed("always ends")).toEqual(ALL_LOGICS.filter(searchEnds).sort());
    expect(listed("need not end")).toEqual(ALL_LOGICS.filter((logic) => !searchEnds(logic)).sort());
  });
});
