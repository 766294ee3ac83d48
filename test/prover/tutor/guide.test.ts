import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LOGICS } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { DRAFT_LIMITS, PartialDerivation } from "../../../prover/tutor/draft.js";
import { hinter, shareDone, solve } from "../../../prover/tutor/guide.js";
import { readMoves, showMoves } from "../../../prover/tutor/notation.js";
import { corpus } from "../../support/corpus.js";

const RV = parseFormula("[](p | q) -> <>p | []q");

/** Also checks that, but for an undo, each hint brings the end of its goal one step nearer. */
function followHints(start: PartialDerivation, name: string, hintFor = hinter(start.logic)) {
  let draft = start;
  const promised = new Map<number, number>();
  while (draft.open.length > 0) {
    const goal = draft.open.length - 1;
    const hint = hintFor(draft, goal);
    if (hint.kind === "none") throw new Error(`${name}: no hint after ${showMoves(draft)}`);
    if (hint.kind === "undo") {
      draft = draft.undone();
      continue;
    }
    if (!promised.has(goal)) promised.set(goal, draft.moves.length + hint.steps);
    draft.play({ goal, application: hint.application });
    if (draft.open.length > goal) continue;
    expect(draft.moves.length, name).toBe(promised.get(goal));
    promised.delete(goal);
  }
  expect(draft.finished()?.logic, name).toBe(draft.logic);
}

function wander(draft: PartialDerivation, choices: number[]) {
  for (const choice of choices) {
    if (draft.open.length === 0) return;
    const goal = choice % draft.open.length;
    const options = draft.menu(goal);
    draft.play({ goal, application: options[(choice >> 4) % options.length] });
  }
}

describe.each(LOGICS)("in %s", (logic) => {
  const theorems = corpus("named").filter(({ cells }) => cells[logic] === "V");

  test("following only the hints finishes every named theorem", () => {
    for (const { id, formula } of theorems) followHints(new PartialDerivation(parseFormula(formula), logic), id);
  });

  test("the hints finish it after the student has wandered off, too", () => {
    const choices = fc.array(fc.noBias(fc.nat(1 << 20)), { minLength: 3, maxLength: 10 });
    const walks = fc.sample(choices, { seed: LOGICS.indexOf(logic), numRuns: theorems.length });
    for (const [index, { id, formula }] of theorems.entries()) {
      const draft = new PartialDerivation(parseFormula(formula), logic);
      wander(draft, walks[index]);
      followHints(draft, id);
      expect(showMoves(readMoves(parseFormula(formula), logic, showMoves(draft)))).toBe(showMoves(draft));
    }
  });
});

test("hints need no memory: each may come from another worker", () => {
  for (const { id, formula } of corpus("named").filter(({ cells }) => cells.LIK === "V")) {
    followHints(new PartialDerivation(parseFormula(formula), "LIK"), id, (draft, goal) => hinter("LIK")(draft, goal));
  }
});

test("at the limits of a draft, the hints go back before they go on", () => {
  const goal = parseFormula("(p -> p) & (q -> q)");
  const draft = readMoves(goal, "LIKD", `&R; ${"D;".repeat(DRAFT_LIMITS.blocks)} goal 2: ->R`);
  expect(hinter("LIKD")(draft, 1)).toEqual({ kind: "undo" });
  followHints(draft, "a full sequent");
});

test("the hints give the paper's eight-step derivation of (RV)", () => {
  expect(showMoves(solve(RV, "LIK") as PartialDerivation)).toMatch(/^⊃R; ∨R; □R; (◇R; □L|□L; ◇R); ∨L; id; id$/);
});

test("there is no hint and no solution for a goal that is not provable", () => {
  expect(hinter("IK")(new PartialDerivation(RV, "IK"), 0)).toEqual({ kind: "none" });
  expect(solve(RV, "IK")).toBeUndefined();
});

describe("part marks", () => {
  const share = (moves: string, goal = RV) => shareDone(readMoves(goal, "LIKD", moves));

  test("rise along a proof, and are full only at its end", () => {
    const moves = "⊃R; ∨R; □R; ◇R; □L; ∨L; id; id".split("; ");
    expect(moves.map((_, last) => share(moves.slice(0, last + 1).join("; ")))).toEqual(
      moves.map((_, last) => (last + 1) / 8),
    );
  });

  test("are not earned by steps that lead nowhere", () => {
    expect(share("D; D; D; D in 1; D in 2")).toBe(0);
    expect(share("⊃R; D; D in 1; inter→ from 3 into 1")).toBe(share("⊃R"));
  });

  test("are not earned by splitting a goal for nothing and closing one half", () => {
    const goal = parseFormula("(r | false) & (p & q) -> q & p");
    expect(share("⊃R; ∧L; ∨L; goal 2: ⊥L", goal)).toBe(share("⊃R; ∧L", goal));
    expect(share("⊃R; ∧L; ∨L", goal)).toBe(share("⊃R; ∧L", goal));
  });
});
