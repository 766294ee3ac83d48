import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeViolation } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import { decide } from "../../prover/decide.js";
import {
  type Condition,
  conditionOf,
  isBasic,
  NAMED_CONDITIONS,
  type Pair,
  variablesOf,
} from "../../prover/logics/conditions.js";
import type { Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { type Edge, worldNames } from "../../prover/syntax/model.js";
import { teach } from "../../prover/teach.js";
import { countermodelOf } from "./support.js";

const LAX = "(x R y => x <= y)";
const SEES_ABOVE = "(x <= y => x R y)";
const FURTHER: Condition[] = [
  ...NAMED_CONDITIONS.filter((name) => !isBasic(name)),
  LAX,
  SEES_ABOVE,
  "(x R x => false)",
  "(x = x, y = y => x R y or y <= z, z R x)",
  "(x = x => y R x)",
  "(x R y, z <= u => x = z or v R v)",
];

const frame = (size: number, leq: Edge[], r: Edge[]) => ({ worlds: worldNames(size), leq, r, valuation: new Map() });

describe("a condition that is only declared", () => {
  it.each(FURTHER)("is checked as its pairs say: %s", (name) => {
    const { given, cases } = conditionOf(name);
    const { every, some } = variablesOf({ given, cases });
    const edges = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { maxLength: 4 });
    const placings = (names: string[], at = {}): Record<string, number>[] =>
      names.length === 0 ? [at] : [0, 1, 2, 3].flatMap((x) => placings(names.slice(1), { ...at, [names[0]]: x }));
    const property = fc.property(edges, edges, (leq, r) => {
      const semantics = new Semantics(frame(4, leq, r));
      const hold = (pairs: readonly Pair[], at: Record<string, number>) =>
        pairs.every(([a, by, b]) =>
          by === "=" ? at[a] === at[b] : semantics[by === "R" ? "sees" : "leq"](at[a], at[b]),
        );
      const failing = placings(every).filter(
        (at) => hold(given, at) && !placings(some, at).some((all) => cases.some((pairs) => hold(pairs, all))),
      );
      const found = [...semantics.violations(name)].map(({ worlds }) => `${worlds}`);
      expect(found.sort()).toEqual(failing.map((at) => `${Object.values(at)}`).sort());
    });
    fc.assert(property, { seed: 51, numRuns: 60 });
  });

  it("is put into words where it fails", () => {
    const model = frame(2, [], [[0, 1]]);
    const words = (name: string) =>
      describeViolation([...new Semantics(model).violations(name as Condition)][0], model);
    expect(words("dense")).toBe("w0 R w1, and no world z has w0 R z R w1");
    expect(words("convergent")).toBe("w0 R w1, and no world u has w1 R u");
    expect(words(LAX)).toBe("w0 R w1, and w0 is not below w1");
  });

  it.each<[Logic, string, string, string, number]>([
    ["K", "convergent", "<>[]p -> []<>p", "[]<>p -> <>[]p", 1],
    ["S4", "convergent", "<>[]p -> []<>p", "[]<>p -> <>[]p", 2],
    ["IK", "convergent", "<>[]p -> []<>p", "<>p -> []<>p", 2],
    ["LIK", "dense", "[][]p -> []p", "[]p -> [][]p", 2],
    ["K", "functional", "<>p -> []p", "<>p -> p", 2],
    ["WK", "directed", "~p | ~~p", "p | ~p", 2],
    ["CK", LAX, "p -> []p", "~<>false", 2],
    ["CK", "dense", "[][]p -> []p", "~<>false", 2],
    ["WK", SEES_ABOVE, "[]p -> p", "p | ~p", 2],
  ])("gets proofs and smallest countermodels: %s, %s", (base, condition, theorem, other, size) => {
    const logic = `${base}+${condition}` as const;
    const limits = { work: 5_000_000 };
    expect(decide(parseFormula(theorem), base, limits).verdict).toBe("invalid");
    expect(teach(parseFormula(theorem), logic, limits).verdict).toBe("valid");
    const refuted = teach(parseFormula(other), logic, limits);
    expect([countermodelOf(refuted).model.worlds.length, refuted]).toMatchObject([size, { smallest: true }]);
  });
});
