import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkCountermodel } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import { CONDITIONS, LOGICS } from "../../prover/logics/logics.js";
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
