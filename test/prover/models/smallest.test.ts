import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../prover/base/budget.js";
import { checkCountermodel } from "../../../prover/check/model.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { LOGICS, type Logic } from "../../../prover/logics/logics.js";
import { countermodelOfSize, largestSize } from "../../../prover/models/find.js";
import { Shrinker } from "../../../prover/models/shrink.js";
import { smallestCountermodel } from "../../../prover/models/smallest.js";
import { parseSequent } from "../../../prover/notation/parse.js";
import { type Edge, type PointedModel, worldNames } from "../../../prover/syntax/model.js";
import type { Sequent } from "../../../prover/syntax/sequent.js";
import { formulas, sequents } from "../../support/arbitrary.js";
import { corpus } from "../../support/corpus.js";
import { allModels, refutes, type Tiny } from "../support.js";

function checked(model: PointedModel | undefined, goal: Sequent, logic: Logic) {
  if (!model) throw new Error("There is no countermodel.");
  const result = checkCountermodel(model, goal, logic);
  if (!result.ok) throw new Error(result.fault.message);
  return result.value;
}

const ofSize = (goal: Sequent, logic: Logic, size: number) =>
  checked(countermodelOfSize(goal, logic, size, new Budget()), goal, logic);

/** A full binary tree under ≤, listed from the leaves to the root, with p at every other leaf. */
function tree(size: number): PointedModel {
  const place = (node: number) => size - 1 - node;
  const nodes = Array.from({ length: size }, (_, node) => node);
  const leq = nodes.slice(1).map((node): Edge => [place((node - 1) >> 1), place(node)]);
  const p = nodes.filter((node) => 2 * node + 1 >= size && node % 2 === 0).map(place);
  return { model: { worlds: worldNames(size), leq, r: [], valuation: new Map([["p", p]]) }, root: place(0) };
}

describe.each(LOGICS)("%s", (logic) => {
  it("finds the reference number of worlds, and proves it smallest", () => {
    for (const { id, formula, cells } of [...corpus("named"), ...corpus("generated")]) {
      const size = Number(cells[logic]);
      if (!size) continue;
      const { countermodel, smallest } = smallestCountermodel(ofSize(parseSequent(formula), logic, size), new Budget());
      expect([countermodel.model.worlds.length, countermodel.root, smallest], id).toEqual([size, 0, true]);
    }
  });

  it("agrees with brute force on worlds, then those below the root, edges, loops and true atoms, ≤-cycles and blocks included", () => {
    const models = [...allModels(logic, 1), ...allModels(logic, 2)];
    const cost = ({ worlds, leq, r, holds }: Tiny) => {
      const counts = [
        worlds.map(() => true),
        worlds.map((x) => leq(x, 0)),
        worlds.flatMap((x) => worlds.flatMap((y) => [leq(x, y), r(x, y)])),
        worlds.map((x) => r(x, x)),
        worlds.flatMap((x) => [holds("p", x), holds("q", x)]),
      ];
      return counts.reduce((sum, list) => 10 * sum + list.filter(Boolean).length, 0);
    };
    const property = fc.property(sequents(1, formulas(3)), (goal) => {
      const refuting = models.filter((model) => refutes(model, 0, goal));
      const found = countermodelOfSize(goal, logic, 2, new Budget());
      expect(found !== undefined).toBe(refuting.length > 0);
      if (!found) return;
      const { model } = smallestCountermodel(checked(found, goal, logic), new Budget()).countermodel;
      const semantics = new Semantics(model);
      const ours = cost({
        worlds: [...model.worlds.keys()],
        leq: (x, y) => semantics.leq(x, y),
        r: (x, y) => semantics.sees(x, y),
        holds: (atom, x) => model.valuation.get(atom)?.includes(x) ?? false,
      });
      expect(ours).toBe(Math.min(...refuting.map(cost)));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("smallest countermodels", () => {
  it("are written as a lecturer would, with every atom listed", () => {
    const goal = parseSequent("q | p | (p -> r | ~r)");
    expect(smallestCountermodel(ofSize(goal, "LIK", 5), new Budget()).countermodel.model).toEqual({
      worlds: ["w0", "w1", "w2"],
      leq: [
        [0, 1],
        [1, 2],
      ],
      r: [],
      valuation: new Map([
        ["q", []],
        ["p", [1, 2]],
        ["r", [2]],
      ]),
    });
  });

  it("have the root at the bottom where that costs no world", () => {
    const goal = parseSequent("<>~~p -> ~~<>p");
    expect(smallestCountermodel(ofSize(goal, "LIK", 3), new Budget()).countermodel.model.leq).toEqual([[0, 1]]);
  });

  it("list fallible worlds, and every atom at them", () => {
    const { model } = smallestCountermodel(ofSize(parseSequent("<>false -> p"), "CK", 4), new Budget()).countermodel;
    expect([model.worlds.length, model.fallible, model.valuation.get("p")]).toEqual([2, [1], [1]]);
  });

  it("have a ≤-cycle where, without FC, that saves a world", () => {
    const goal = parseSequent("[]false -> <>true, <>true -> false |- false");
    expect(countermodelOfSize(goal, "FIK", 4, new Budget())).toBeUndefined();
    expect(ofSize(goal, "WK", 2).model.leq).toHaveLength(2);
  });

  it("are never wrongly claimed, wherever the budget ends", () => {
    const goal = parseSequent("~p | ~~p");
    const known = checked(tree(31), goal, "LIK");
    const outcomes = new Set<string>();
    for (let work = 0; work < 2000; work += 20) {
      const { countermodel, smallest } = smallestCountermodel(known, new Budget({ work }));
      expect(checked(countermodel, goal, "LIK").root).toBe(0);
      outcomes.add(`${countermodel.model.worlds.length} ${smallest}`);
    }
    expect([...outcomes].filter((outcome) => outcome.endsWith("true"))).toEqual(["3 true"]);
    expect(outcomes).toContain("31 false");
  });

  it("fall back on shrinking when the solver runs out of budget", () => {
    // Shrinking does not mind the pigeons, but one world would have to house them all, and refuting that takes long.
    const holes = [...Array(12).keys()];
    const pigeons = [...Array(13).keys()];
    const housed = pigeons.map((p) => `~~(${holes.map((h) => `a${p}_${h}`).join("|")})`);
    const clashes = holes.flatMap((h) =>
      pigeons.flatMap((p) => pigeons.slice(0, p).map((q) => `a${p}_${h} & a${q}_${h}`)),
    );
    const goal = parseSequent(`${housed.join(",")} |- ${clashes.join(",")}`);
    const { model, root } = tree(15);
    const leaves = [...Array(8).keys()];
    const valuation = new Map(pigeons.map((p) => [`a${p}_0`, leaves]));
    const known = checked({ model: { ...model, valuation }, root }, goal, "LIK");
    const { countermodel, smallest } = smallestCountermodel(known, new Budget({ work: 300_000 }));
    expect([countermodel.model.worlds.length, smallest]).toEqual([2, false]);
  });

  it("are sought among fewer worlds as the goal grows", () => {
    expect(largestSize(parseSequent("p | ~p"))).toBeGreaterThan(40);
    expect(largestSize(parseSequent(`${"~".repeat(9000)}p`))).toBe(6);
  });
});

describe("shrinking", () => {
  it("takes thousands of worlds down to the three that matter", () => {
    const shrinker = new Shrinker(checked(tree(4095), parseSequent("~p | ~~p"), "LIK"));
    shrinker.shrink(new Budget({ work: 1_000_000 }));
    expect(shrinker.best.model.worlds).toHaveLength(3);
  });

  it("leaves no R-edge or true atom that could go", () => {
    const property = fc.property(sequents(1, formulas(3)), fc.constantFrom(...LOGICS), (goal, logic) => {
      const found = countermodelOfSize(goal, logic, 4, new Budget());
      fc.pre(found !== undefined);
      const shrinker = new Shrinker(checked(found, goal, logic));
      shrinker.shrink(new Budget());
      const { model } = shrinker.best;
      const poorer = [
        ...model.r.map((_, index) => ({ ...model, r: model.r.toSpliced(index, 1) })),
        ...[...model.valuation].flatMap(([atom, set]) =>
          set.map((_, index) => ({ ...model, valuation: new Map(model.valuation).set(atom, set.toSpliced(index, 1)) })),
        ),
      ];
      expect(poorer.filter((other) => checkCountermodel({ model: other, root: 0 }, goal, logic).ok)).toEqual([]);
    });
    fc.assert(property, { seed: 2, numRuns: 80 });
  });
});
