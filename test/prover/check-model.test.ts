import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkCountermodel } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import { CONDITIONS, LOGICS, type Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { type Edge, type Model, worldNames } from "../../prover/syntax/model.js";
import { teach } from "../../prover/teach.js";
import { sequents } from "../support/arbitrary.js";
import { corpus } from "../support/corpus.js";
import { countermodelOf, frameConditions, isFrameOf, refutes, type Tiny } from "./support.js";

function model(size: number, leq: Edge[], r: Edge[], valuation: Record<string, number[]> = {}): Model {
  return { worlds: worldNames(size), leq, r, valuation: new Map(Object.entries(valuation)) };
}

function tiny({ worlds, leq, r, valuation }: Model): Tiny {
  const below = (x: number, y: number, steps: number): boolean =>
    x === y || (steps > 0 && leq.some(([a, b]) => a === x && below(b, y, steps - 1)));
  return {
    worlds: worlds.map((_, x) => x),
    leq: (x, y) => below(x, y, worlds.length),
    r: (x, y) => r.some(([a, b]) => a === x && b === y),
    holds: (atom, x) => valuation.get(atom)?.includes(x) ?? false,
  };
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

  it("agrees with the definitions on arbitrary models", () => {
    const world = fc.nat(3);
    const edges = fc.array(fc.tuple(world, world), { maxLength: 5 });
    fc.assert(
      fc.property(edges, edges, fc.array(world), fc.array(world), sequents(), (leq, r, p, q, goal) => {
        const candidate = model(4, leq, r, { p, q });
        const [semantics, reference] = [new Semantics(candidate), tiny(candidate)];
        const met = Object.fromEntries(CONDITIONS.map((condition) => [condition, semantics.meets(condition)]));
        expect(met).toEqual(frameConditions(reference));
        expect([...semantics.worldsRefuting(goal)].map(Boolean)).toEqual(
          reference.worlds.map((x) => refutes(reference, x, goal)),
        );
      }),
      { seed: 41, numRuns: 400 },
    );
  });

  it("rejects a countermodel with one edge or atom toggled, unless it still is one", () => {
    const countermodels = LOGICS.flatMap((logic) =>
      corpus("named").flatMap(({ formula, cells }) =>
        cells[logic] === "V" ? [] : [countermodelOf(teach(parseFormula(formula), logic))],
      ),
    );
    const toggle = <T>(list: readonly T[], item: T) =>
      list.some((other) => `${other}` === `${item}`)
        ? list.filter((other) => `${other}` !== `${item}`)
        : [...list, item];
    let rejected = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...countermodels),
        fc.constantFrom("leq", "r", "p"),
        fc.nat(),
        fc.nat(),
        (original, part, a, b) => {
          const { model: whole, root, goal, logic } = original;
          const edge: Edge = [a % whole.worlds.length, b % whole.worlds.length];
          const damaged =
            part === "p"
              ? {
                  ...whole,
                  valuation: new Map(whole.valuation).set("p", toggle(whole.valuation.get("p") ?? [], edge[0])),
                }
              : { ...whole, [part]: toggle(whole[part], edge) };
          const m = tiny(damaged);
          const hereditary = [...damaged.valuation].every(([atom, set]) =>
            set.every((x) => m.worlds.every((y) => !m.leq(x, y) || m.holds(atom, y))),
          );
          const { ok } = checkCountermodel({ model: damaged, root }, goal, logic);
          if (!ok) rejected++;
          return ok === (hereditary && isFrameOf(logic, m) && refutes(m, root, goal));
        },
      ),
      { seed: 42, numRuns: 1000 },
    );
    expect(rejected).toBeGreaterThan(300);
  });
});
