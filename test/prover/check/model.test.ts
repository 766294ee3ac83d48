import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../prover/base/budget.js";
import { checkCountermodel } from "../../../prover/check/model.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { NAMED_CONDITIONS, STEPWISE } from "../../../prover/logics/conditions.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { type Edge, type Model, worldNames } from "../../../prover/syntax/model.js";
import { failuresOf } from "../support.js";
import { model as drawn, f, modelFault, s } from "./support.js";

function model(size: number, leq: Edge[], r: Edge[], valuation: Record<string, number[]> = {}): Model {
  return { worlds: worldNames(size), leq, r, valuation: new Map(Object.entries(valuation)) };
}

describe("the model checker", () => {
  it("accepts the paper's three-world countermodel", () => {
    const paper = model(3, [[1, 2]], [[0, 1]], { p: [2] });
    expect(checkCountermodel({ model: paper, root: 0 }, parseFormula("(<>p -> []q) -> [](p -> q)"), "LIK").ok).toBe(
      true,
    );
  });

  it.each<[Logic, Model, string]>([
    ["FIK", model(3, [[0, 1]], [[0, 2]]), "FC fails: w0 ≤ w1 and w0 R w2, and w1 sees no world above w2"],
    ["LIK", model(3, [[0, 1]], [[1, 2]]), "DC fails: w0 ≤ w1 R w2, and w0 sees no world below w2"],
    ["IK", model(3, [[1, 2]], [[0, 1]]), "BC fails: w0 R w1 ≤ w2, and no world above w0 sees w2"],
    ["LIKD", model(2, [], [[0, 1]]), "serial fails: w1 sees no world"],
    ["LIKT", model(1, [], []), "reflexive fails: w0 does not see itself"],
    [
      "LIK4",
      model(
        3,
        [],
        [
          [0, 1],
          [1, 2],
        ],
      ),
      "transitive fails: w0 R w1 R w2, and w0 does not see w2",
    ],
    ["K", model(2, [[0, 1]], []), "discrete fails: w0 ≤ w1, and they are different worlds"],
    ["LIK", model(2, [[0, 1]], [], { q: [0] }), "heredity fails: q holds at w0 and w0 ≤ w1, and q does not hold at w1"],
    ["LIK", model(1, [], [], { p: [0] }), "w0 does not refute the goal"],
    ["KB", model(2, [], [[0, 1]]), "symmetric fails: w0 R w1, and w1 does not see w0"],
    [
      "K5",
      model(
        3,
        [],
        [
          [0, 1],
          [0, 2],
          [1, 1],
          [2, 2],
        ],
      ),
      "euclidean fails: w0 R w1 and w0 R w2, and w1 does not see w2",
    ],
    ["WK", { ...model(2, [], [[1, 1]]), fallible: [1] }, "infallibility fails: w1 is fallible"],
    ["CK", { ...model(2, [], []), fallible: [1] }, "fallibility fails: w1 is fallible and sees no world"],
    [
      "CK",
      { ...model(2, [], [[1, 0]]), fallible: [1] },
      "fallibility fails: w1 is fallible and w1 R w0, and w0 is not fallible",
    ],
    [
      "CK",
      { ...model(2, [[1, 0]], [[1, 1]]), fallible: [1] },
      "fallibility fails: w1 is fallible and w1 ≤ w0, and w0 is not fallible",
    ],
    ["CK", { ...model(1, [], [[0, 0]]), fallible: [0] }, "w0 does not refute the goal"],
    ["CK", { ...model(1, [], []), fallible: [3] }, "the model has no world number 3"],
    ["LIK", model(1, [], [[0, 4]]), "the model has no world number 4"],
    ["LIK", model(0, [], []), "a model needs at least one world"],
  ])("says what fails and where, in %s (%#)", (logic, faulty, message) => {
    expect(checkCountermodel({ model: faulty, root: 0 }, parseFormula("p"), logic)).toMatchObject({
      ok: false,
      fault: { message },
    });
  });

  it("lets a fallible world refute nothing", () => {
    expect(modelFault(drawn(1, "", "00", {}, [0]), "false =>", "CK")).toMatch(/does not refute/);
    expect(modelFault(drawn(2, "", "01 11", {}, [1]), "=> [=>]", "CK")).toMatch(/does not refute/);
    expect(modelFault(drawn(2, "01", "11", { p: [0] }, [1]), "p, ~q => q", "CK")).toBe("accepted");
  });

  it("is as strict with a world that sees many", () => {
    const others = Array.from({ length: 13 }, (_, index) => index + 1);
    const r = others.flatMap((y): Edge[] => [
      [0, y],
      [y, y],
    ]);
    expect(modelFault(model(14, [], r), "p", "KT")).toBe("reflexive fails: w0 does not see itself");
    expect(modelFault(model(14, [], [...r, [0, 0]]), "p", "KT")).toBe("accepted");
  });

  it("follows equations, and pairs that nothing joins", () => {
    const failures = (name, frame) =>
      [...new Semantics(frame).violations(name)].map(({ worlds }) => worlds.join("")).sort();
    expect(failures("(x R y, y = z => z R x)", drawn(2, "", "01"))).toEqual(["011"]);
    expect(failures("(x R y => x = y)", drawn(2, "01", "01"))).toEqual(["01"]);
    expect(failures("(x R x, y R z => x = z)", drawn(3, "", "00 12"))).toEqual(["012"]);
    expect(failures("(x R y => y R z, z R x)", drawn(3, "", "01 12 20"))).toEqual([]);
    expect(failures("(x <= y => y <= x)", drawn(2, "01"))).toEqual(["01"]);
    expect(["reflexive", "transitive"].map((name) => new Semantics(drawn(1)).meets(name))).toEqual([false, true]);
  });

  it("keeps what it has worked out apart, and lets fallible worlds lie above each other", () => {
    const semantics = new Semantics(drawn(2, "01", "", { p: [1] }));
    expect([...semantics.worldsRefuting(s("=> ⟨p =>⟩, ⟨p =>⟩"))]).toEqual([1, 1]);
    const shared = s("=> ⟨p =>⟩").blocks[0];
    const twice = { left: [], right: [], blocks: [{ ...s("=>"), kind: "modal", blocks: [shared] }, shared] };
    expect([...new Semantics(drawn(2, "01", "00", { p: [1] })).worldsRefuting(twice)]).toEqual([1, 0]);
    expect(modelFault(drawn(3, "12", "01 11 22", {}, [1, 2]), "~<>false", "CK")).toBe("accepted");
  });

  it("takes a cycle of ≤, and pays for its work", () => {
    expect(modelFault(drawn(2, "01 10", "", { p: [0, 1] }), "p -> q", "IPL")).toBe("accepted");
    const full = drawn(5, "", [0, 1, 2, 3, 4].flatMap((x) => [0, 1, 2, 3, 4].map((y) => `${x}${y}`)).join(" "));
    const spent = (name) => {
      const budget = new Budget();
      new Semantics(full, budget).meets(name);
      return budget.spent;
    };
    expect(["reflexive", "transitive", "convergent"].map(spent)).toEqual([5, 37, 69]);
  });

  it("looks at every atom, and at the whole of ≤", () => {
    expect(modelFault(drawn(3, "01 12", "", { p: [2], q: [0, 1] }), "p")).toMatch(/^heredity fails: q holds at w1/);
    const stretched = drawn(3, "01 12", "00 11 22 01 12");
    expect(modelFault(stretched, "p", "WK+(x <= y => x R y)")).toMatch(/w0 ≤ w2, and w0 does not see w2/);
  });

  it.each([
    ["p", "012"],
    ["true", "0123"],
    ["false", ""],
    ["p & q", "2"],
    ["p | q", "0123"],
    ["p -> q", "23"],
    ["[]p", "3"],
    ["[]q", "23"],
    ["<>q", "012"],
    ["<>p", ""],
  ])("knows where %s is forced", (formula, worlds) => {
    const semantics = new Semantics(drawn(4, "01 12", "00 03 11 13 23", { p: [0, 1, 2], q: [2, 3] }));
    expect([0, 1, 2, 3].filter((world) => semantics.forces(world, f(formula))).join("")).toBe(worlds);
  });

  it.each([
    ["p, q => r, s", "2"],
    ["=> p, q", "0"],
    ["=> ⟨q =>⟩", "0123"],
    ["=> ⟨p => q⟩", "01"],
    ["=> [q =>]", "1"],
    ["=> [q =>], ⟨=> p⟩", ""],
    ["=> [p => ⟨q =>⟩]", "0"],
  ])("knows where %s is refuted", (goal, worlds) => {
    const refuting = new Semantics(drawn(4, "01 12", "01 13", { p: [1, 2], q: [2, 3] })).worldsRefuting(s(goal));
    expect([0, 1, 2, 3].filter((world) => refuting[world]).join("")).toBe(worlds);
  });

  const WRITTEN = [
    "(x R y => x <= y)",
    "(x <= y => x R y)",
    "(x R x => false)",
    "(x = x, y = y => x R y or y <= z, z R x)",
    "(x = x => y R x)",
    "(x R y, z <= u => x = z or v R v)",
    "(x R y, z <= y, z = u => u R x)",
  ];
  it.each([...NAMED_CONDITIONS, ...WRITTEN])("finds just the failures of %s that trying all worlds finds", (name) => {
    const edges = fc.array(fc.tuple(fc.nat(2), fc.nat(2)), { maxLength: 4 });
    const property = fc.property(edges, edges, (leq, r) => {
      const below = (x, y) =>
        x === y || leq.some(([a, b]) => a === x && (b === y || leq.some(([c, d]) => c === b && d === y)));
      const frame = { worlds: [0, 1, 2], leq: below, r: (x, y) => r.some(([a, b]) => a === x && b === y) };
      const found = [...new Semantics(model(3, leq, r)).violations(name)].map(({ worlds }) => `${worlds}`);
      const all = failuresOf(name, frame).map(String);
      if (STEPWISE.includes(name))
        return found.every((each) => all.includes(each)) && found.length > 0 === all.length > 0;
      return `${found.sort()}` === `${all.sort()}`;
    });
    fc.assert(property, { seed: 51, numRuns: 40 });
  });
});
