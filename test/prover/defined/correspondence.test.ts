import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../prover/base/budget.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { correspondence, provedEquivalent } from "../../../prover/correspondence.js";
import { frameLike, refutingValuation } from "../../../prover/models/validity.js";
import { readConditions } from "../../../prover/notation/definition/read.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { worldNames } from "../../../prover/syntax/model.js";
import { formulas } from "../../support/arbitrary.js";
import { writtenConditions } from "../../support/conditions.js";
import { allFrames, failuresOf, forces, modelOn } from "../support.js";

function asModel({ worlds, leq, r, fallible = () => false }) {
  const pairs = (holds) => worlds.flatMap((x) => worlds.flatMap((y) => (holds(x, y) ? [[x, y]] : [])));
  return {
    worlds: worldNames(worlds.length),
    leq: pairs(leq),
    r: pairs(r),
    valuation: new Map(),
    fallible: worlds.filter(fallible),
  };
}

const isValidOn = (frame, formula) =>
  frame.upSets.every((p) =>
    frame.upSets.every((q) => frame.worlds.every((x) => forces(modelOn(frame, p, q), x, formula))),
  );

describe("validity on a frame", () => {
  it("is what trying every valuation finds", () => {
    const frames = allFrames("CK", 3);
    const property = fc.property(fc.noBias(fc.nat(frames.length - 1)), formulas(3), (index, formula) => {
      const refutation = refutingValuation(asModel(frames[index]), formula, new Budget());
      return (refutation === undefined) === isValidOn(frames[index], formula);
    });
    fc.assert(property, { seed: 61, numRuns: 150 });
  });
});

describe("a condition and a formula", () => {
  const outcome = (logic, formula, condition) => {
    const found = correspondence(readConditions(condition), parseFormula(formula), logic);
    const frame = found.frame ?? found.refutation?.countermodel.model;
    return `${found.outcome} ${frame?.worlds.length ?? found.worlds}${found.proof ? ", proved" : ""}`;
  };

  it.each([
    ["K", "[]p -> p", "reflexive", "agree 5, proved"],
    ["K", "<>[]p -> []<>p", "convergent", "agree 5, proved"],
    ["K", "[]false", "x R y => false", "agree 5, proved"],
    ["K", "[]([]p -> p)", "reflexive", "too strong 1"],
    ["K", "[]p -> p", "serial", "too weak 2"],
    ["K", "[]p -> [][]p", "x R y, y R z => x R z or x = z", "too weak 2"],
    ["S4", "[]([]p -> q) | []([]q -> p)", "convergent", "too weak 4"],
    ["IPL", "~p | ~~p", "linear", "too strong 4"],
    ["IK", "[]p -> p", "reflexive", "too strong 2"],
  ])("in %s, %s and %s: %s", (logic, formula, condition, expected) => {
    expect(outcome(logic, formula, condition)).toBe(expected);
  });

  it("part on a frame as small as trying every frame finds", () => {
    const goals = ["[]p -> p", "[]p -> [][]p", "<>p -> []p", "p -> []<>p", "<>true", "[]([]p -> p)"].map((text) =>
      parseFormula(text),
    );
    const property = fc.property(
      fc.constantFrom("K", "IK"),
      fc.constantFrom(...goals),
      writtenConditions(),
      (logic, formula, condition) => {
        const found = correspondence(readConditions(condition), formula, logic);
        const size = (found.frame ?? found.refutation?.countermodel.model)?.worlds.length ?? 9;
        const parts = (frame) => isValidOn(frame, formula) !== (failuresOf(condition, frame).length === 0);
        expect([1, 2].find((worlds) => allFrames(logic, worlds).some(parts)) ?? 3).toBe(Math.min(size, 3));
      },
    );
    fc.assert(property, { seed: 62, numRuns: 25 });
  });
});

describe("two conditions", () => {
  it.each([
    ["K", "reflexive, euclidean", "reflexive, symmetric and transitive", true],
    ["KT", "connected", "x R y, x R z => y R z or z R y", true],
    ["K", "connected", "x R y, x R z => y R z or z R y", false],
    ["K", "reflexive", "serial", false],
  ])("are proved equivalent or not in %s: %s and %s", (logic, one, other, expected) => {
    expect(provedEquivalent(readConditions(one), readConditions(other), logic)).toBe(expected);
  });
});

describe("a frame like another", () => {
  it("meets the logic's conditions with few changes, or there is none of that size", () => {
    const fork = {
      worlds: worldNames(3),
      leq: [],
      r: [
        [0, 1],
        [0, 2],
      ],
      valuation: new Map(),
    };
    const mended = frameLike(fork, "K+functional", new Budget());
    expect([new Semantics(mended).meets("functional"), mended.r.length]).toEqual([true, 1]);
    expect(frameLike(fork, "KD4+(x R x => false)", new Budget())).toBeUndefined();
  });
});
