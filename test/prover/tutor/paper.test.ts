import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../prover/base/budget.js";
import { premisesOf } from "../../../prover/check/rules.js";
import { decide } from "../../../prover/decide.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseFormula, parseSequent } from "../../../prover/notation/parse.js";
import { show, showSequent } from "../../../prover/notation/print.js";
import { Expansion } from "../../../prover/paper/expansion.js";
import { setKey, structurallyIncluded } from "../../../prover/paper/inclusion.js";
import { blockNames, modelOf } from "../../../prover/paper/model.js";
import { PAPER_LOGICS, runProcedure } from "../../../prover/paper/procedure.js";
import { annotatedSharp, realize, trackingRecord } from "../../../prover/paper/realization.js";
import { dueIn, globalSaturation } from "../../../prover/paper/saturation.js";
import { shortfallOf } from "../../../prover/paper/shortfall.js";
import type { Application } from "../../../prover/syntax/derivation.js";
import { flat, replaceAt, type Sequent, sharp } from "../../../prover/syntax/sequent.js";
import { formulas, sequents } from "../../support/arbitrary.js";
import { corpus } from "../../support/corpus.js";

/** The paper's sequents are sets, so the order of their parts does not count. */
function expectSequent(actual: Sequent, expected: string) {
  expect(setKey(actual), `${showSequent(actual)} should be ${expected}`).toBe(setKey(parseSequent(expected)));
}

describe("the paper's example of a context, ♭ and ♯", () => {
  const G = parseSequent("p ∧ q, □r ⇒ ◇p, ⟨□p ⇒ [⇒ q]⟩, [⇒]");
  const filled = replaceAt(G, [1], parseSequent("p ⇒ q ∨ r, [r ⇒ s]"));

  test("G{S}", () => expect(showSequent(filled)).toBe("p ∧ q, □r ⇒ ◇p, ⟨□p ⇒ [⇒ q]⟩, [p ⇒ q ∨ r, [r ⇒ s]]"));
  test("Λ ⇒ Θ♭", () => expect(showSequent(flat(filled))).toBe("p ∧ q, □r ⇒ [p ⇒ [r ⇒]]"));
  test("⇒ Θ♯", () => expect(showSequent(sharp(filled))).toBe("⇒ ◇p, [⇒ q ∨ r, [⇒ s]]"));

  test("the annotated ♯ is ♯, and knows the source of each level", () => {
    const annotated = annotatedSharp(filled);
    expect(realize(annotated, new Map())).toEqual(sharp(filled));
    expect(showSequent(annotated.blocks[0].source)).toBe("p ⇒ q ∨ r, [r ⇒ s]");
    expect(showSequent(annotated.blocks[0].blocks[0].source)).toBe("r ⇒ s");
  });
});

describe("the paper's example of realization", () => {
  const goal = "□(p ∨ q) ⇒ □r ⊃ □s";
  const i = `${goal}, ⟨□(p ∨ q), □r ⇒ □s, [p ∨ q, p, r ⇒ s]⟩`;
  const ii = `${goal}, ⟨□(p ∨ q), □r ⇒ □s, [p ∨ q, q, r ⇒ s]⟩`;
  const iPrime = `${i}, [⇒ s]`;
  const iii = `${i}, [p ∨ q, p ⇒ s]`;
  const iv = `${goal}, ⟨□(p ∨ q), □r ⇒ □s, [p ∨ q, p, r ⇒ s], [p ∨ q, q ⇒]⟩, [p ∨ q, q ⇒ s]`;
  const run = runProcedure(parseSequent(goal), "LIK");

  function apply(S: Sequent, application: Application | undefined) {
    const premises = application && premisesOf(S, application, "LIK", true);
    if (!premises?.ok) throw new Error("No such rule is due.");
    return premises.value;
  }

  test("PROCEDURE₀ ends with (i) and (ii)", () => {
    const { leaves } = run.rounds[run.rounds.length - 2];
    expect(leaves).toHaveLength(2);
    expectSequent(leaves[0].sequent, i);
    expectSequent(leaves[1].sequent, ii);
    expect(leaves.map((leaf) => globalSaturation(leaf.sequent, "LIK"))).toEqual([3, 3]);
  });

  test("(inter↓) gives (i′), and (□L), (∨L) and (inter→) give (iii) and (iv)", () => {
    const [lowered] = apply(parseSequent(i), dueIn(parseSequent(i), [], ["interDown"]));
    expectSequent(lowered, iPrime);
    const [boxed] = apply(lowered, dueIn(lowered, [], ["boxL"]));
    const [left, right] = apply(boxed, dueIn(boxed.blocks[1], [1], ["orL"]));
    expectSequent(left, iii);
    expectSequent(apply(right, dueIn(right, [], ["interForward"]))[0], iv);
  });

  test("(iii) meets the saturation condition of (inter↓), and (iv) does not", () => {
    expect(dueIn(parseSequent(iii), [], ["interDown"])).toBeUndefined();
    expect(dueIn(parseSequent(iv), [], ["interDown"])?.from).toEqual([0, 0]);
  });

  test("the tracking record, and the realization function", () => {
    const S = parseSequent(iPrime);
    const [S1] = S.blocks;
    const [T] = S1.blocks;
    const record = trackingRecord(S1, S.left, "LIK");
    expect(record.get(S1)?.map(show)).toEqual(["□(p ∨ q)"]);
    expect(record.get(T)?.map(show)).toEqual(["p ∨ q", "p"]);
    expect(showSequent(realize(annotatedSharp(T), record))).toBe("p ∨ q, p ⇒ s");
  });

  test("EXP4 takes (i) to (iii) on a single branch, and PROCEDURE ends there", () => {
    const D = new Expansion(parseSequent(i), "LIK", new Budget());
    expect(D.exp4(D.root).map((leaf) => showSequent(leaf.sequent))).toEqual([iii]);
    expect(run.rounds.map(({ macro }) => macro)).toEqual(["exp3", "exp1", "exp2", "exp1", "exp4"]);
    if (run.ending.kind !== "unprovable") throw new Error(run.ending.kind);
    expectSequent(run.ending.leaf, iii);
  });
});

test("the paper's three-world countermodel", () => {
  const { ending } = runProcedure(parseSequent("◇p ⊃ □q ⇒ □(p ⊃ q)"), "LIK");
  if (ending.kind !== "unprovable") throw new Error(ending.kind);
  expect(blockNames(ending.leaf).map(({ name, sequent }) => `${name} = ${showSequent(sequent)}`)).toEqual([
    "S0 = ◇p ⊃ □q ⇒ □(p ⊃ q), ◇p, [⇒ p ⊃ q, p, ⟨p ⇒ q⟩]",
    "S1 = ⇒ p ⊃ q, p, ⟨p ⇒ q⟩",
    "S2 = p ⇒ q",
  ]);
  expect(ending.verdict.countermodel.model).toEqual({
    worlds: ["S0", "S1", "S2"],
    leq: [[1, 2]],
    r: [[0, 1]],
    valuation: new Map([
      ["p", [2]],
      ["q", []],
    ]),
  });
});

describe("structural inclusion", () => {
  test.each([
    ["p ⇒ q", "p, r ⇒", true],
    ["p, r ⇒", "p ⇒", false],
    ["⇒ [p ⇒]", "⇒ [p, q ⇒], [p, r ⇒], ⟨s ⇒⟩", true],
    ["⇒ [p ⇒]", "⇒ [p ⇒], [q ⇒]", false],
    ["⇒ [p ⇒], [q ⇒]", "⇒ [p ⇒]", false],
    ["⇒ [⇒]", "⇒ [⇒ [⇒]]", false],
  ])("%s in %s: %s", (S1, S2, included) => {
    expect(structurallyIncluded(parseSequent(S1), parseSequent(S2))).toBe(included);
  });
});

describe("the variants", () => {
  test("R has loops where there is no modal block in LIKD, and everywhere in LIKT", () => {
    const S = parseSequent("⇒ □p, [⇒ p]");
    const pairs = (logic: Logic) => modelOf(S, logic).model.r.map((edge) => edge.join("R"));
    expect(PAPER_LOGICS.map(pairs)).toEqual([["0R1"], ["0R1", "1R1"], ["0R0", "0R1", "1R1"]]);
  });

  test("(D) makes no empty structure", () => {
    const { ending } = runProcedure(parseFormula("<>p"), "LIKD");
    expect(ending.kind === "unprovable" && showSequent(ending.leaf)).toBe("⇒ ◇p, [⇒ p]");
  });

  test("a tracking record follows (T□) in LIKT", () => {
    const S = parseSequent("□□p ⇒ [□p, p ⇒]");
    expect(trackingRecord(S, S.left, "LIKT").get(S.blocks[0])?.map(show)).toEqual(["□p", "p"]);
    expect(trackingRecord(S, S.left, "LIK").get(S.blocks[0])?.map(show)).toEqual(["□p"]);
  });

  test("equal blocks are one world", () => {
    expect(modelOf(parseSequent("⇒ [p ⇒ [q ⇒]], [q ⇒]"), "LIK").model.worlds).toEqual(["S0", "S1", "S2"]);
  });
});

describe("where the procedure falls short", () => {
  test.each([
    ["<>true | ~<>true", "gap 1"],
    ["[](p | q) -> <>p | (r -> []q)", "gap 1"],
    ["[](p | q) -> <>p | ([](t & q -> r) -> [](t -> r))", "gap 2"],
    ["[](p | q) -> <>p | ([](t & q -> []r) -> [](t -> []r))", "gap 2"],
    ["<>p -> q -> <>[]r", "repetition"],
    ["[](p | q) -> <>p | ([]p -> []r)", "realization"],
  ])("%s: %s", (text, shortfall) => {
    const run = runProcedure(parseFormula(text), "LIK");
    expect(run.ending.kind).toBe("stuck");
    expect(shortfallOf(run, decide(parseFormula(text), "LIK"))).toBe(shortfall);
  });

  test("a branch goes on while a repeated copy still changes it", () => {
    const goal = parseFormula("[]~<>[]<>~(p -> [](p -> []q)) -> q -> <><>q");
    expect(runProcedure(goal, "LIKD").ending.kind).toBe("unprovable");
  });

  test("out of budget is no verdict", () => {
    const goal = parseFormula("[](p | q) -> <>p | []q");
    const run = runProcedure(goal, "LIK", { work: 30 });
    expect(run.ending).toEqual({ kind: "out of budget" });
    expect(shortfallOf(run, decide(goal, "LIK"))).toBe("budget");
  });

  test("other logics and long goals are refused", () => {
    expect(() => runProcedure(parseFormula("p"), "IK")).toThrow(/LIK, LIKD and LIKT, not IK/);
    expect(() => runProcedure(parseFormula(`${"[]".repeat(300)}p`), "LIK")).toThrow(/up to 200/);
  });
});

describe.each(PAPER_LOGICS)("in %s it never contradicts the main prover", (logic) => {
  /** Whether it answered. Its own budget is for bench/paper.ts; a tenth settles nearly as much. */
  function agrees(goal: Parameters<typeof decide>[0], name: string) {
    const { ending } = runProcedure(goal, logic, { work: 100_000 });
    if ("verdict" in ending) expect(ending.verdict.verdict, name).toBe(decide(goal, logic).verdict);
    return "verdict" in ending;
  }

  test("on the corpus, most of which it settles", () => {
    const rows = [...corpus("named"), ...corpus("generated")];
    const answered = rows.filter(({ id, formula }) => agrees(parseFormula(formula), id));
    expect(answered.length).toBeGreaterThan(0.7 * rows.length);
  });

  test("on random formulas and sequents", () => {
    const goals = fc.sample(fc.oneof(formulas(4), sequents(2)), { seed: 6, numRuns: 150 });
    expect(goals.filter((goal, index) => agrees(goal, `sample ${index}`)).length).toBeGreaterThan(100);
  });
});
