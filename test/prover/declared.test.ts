import { describe, expect, it } from "vitest";
import { describeViolation } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import { decide } from "../../prover/decide.js";
import type { Condition } from "../../prover/logics/conditions.js";
import type { Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { type Edge, worldNames } from "../../prover/syntax/model.js";
import { teach } from "../../prover/teach.js";
import { countermodelOf } from "./support.js";

const LAX = "(x R y => x <= y)";
const SEES_ABOVE = "(x <= y => x R y)";

const frame = (size: number, leq: Edge[], r: Edge[]) => ({ worlds: worldNames(size), leq, r, valuation: new Map() });

describe("a condition that is only declared", () => {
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
