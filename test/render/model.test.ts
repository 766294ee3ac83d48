import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Semantics } from "../../prover/check/semantics.js";
import { CONDITIONS } from "../../prover/logics/logics.js";
import { parseModel } from "../../prover/notation/model.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { worldNames } from "../../prover/syntax/model.js";
import { COLOUR } from "../../render/draw/theme.js";
import { countermodelFigure, modelFigure } from "../../render/figures/model.js";
import { graphOf } from "../../render/kripke/diagram.js";
import { linksOf } from "../../render/kripke/graph.js";
import { worldsOf } from "../../render/kripke/worlds.js";
import { countermodel, draws, expectBlankMargins, expectWellFormed, FISCHER_SERVI, models, sizeOf } from "./support.js";

const SEEDED = { seed: 7, numRuns: 80 };
const WIDEST = 660;

describe("the edges drawn", () => {
  test("give back exactly ≤ and R, and no strict ≤ edge follows from the others", () => {
    fc.assert(
      fc.property(models(6), (model) => {
        const semantics = new Semantics(model);
        const links = linksOf(semantics);
        const pairs = (some: typeof links, kind: string) =>
          some
            .filter((link) => link.kind === kind)
            .flatMap(({ from, to, mutual }) => [[from, to] as const, ...(mutual ? [[to, from] as const] : [])]);
        const drawn = new Semantics({ ...model, leq: pairs(links, "leq"), r: pairs(links, "r") });
        for (const x of model.worlds.keys()) {
          expect(drawn.upSet(x)).toEqual(semantics.upSet(x));
          expect(new Set(drawn.successors[x])).toEqual(new Set(semantics.successors[x]));
        }
        for (const link of links.filter(({ kind }) => kind === "leq")) {
          const without = new Semantics({
            ...model,
            leq: pairs(
              links.filter((other) => other !== link),
              "leq",
            ),
          });
          expect(without.leq(link.from, link.to)).toBe(false);
        }
      }),
      SEEDED,
    );
  });

  test("go upward for ≤, between worlds that do not overlap", async () => {
    await fc.assert(
      fc.asyncProperty(models(7), async (model) => {
        const semantics = new Semantics(model);
        const graph = await graphOf(semantics, worldsOf(model));
        fc.pre(graph !== undefined);
        for (const [x, a] of graph.frames.entries()) {
          for (const [y, b] of graph.frames.entries()) {
            if (x === y) continue;
            const [across, down] = [0, 1].map((axis) => a.centre[axis] - b.centre[axis]);
            if (semantics.leq(x, y) && !semantics.leq(y, x)) expect(down).toBeGreaterThan(a.height);
            expect(Math.abs(across) > (a.width + b.width) / 2 || Math.abs(down) > (a.height + b.height) / 2).toBe(true);
          }
        }
        expect(graph.routes.length + graph.loops.length).toBe(linksOf(semantics).length);
      }),
      SEEDED,
    );
  });

  test("the pair shown as missing is missing, and mends its violation", () => {
    fc.assert(
      fc.property(
        models(4),
        fc.constantFrom(...CONDITIONS.filter((some) => some !== "discrete")),
        (model, condition) => {
          const semantics = new Semantics(model);
          const [violation] = semantics.violations(condition);
          fc.pre(violation !== undefined);
          const [{ from, to }] = linksOf(semantics, [violation]).filter(({ kind }) => kind === "missing");
          expect(semantics.sees(from, to)).toBe(false);
          const mended = new Semantics({ ...model, r: [...model.r, [from, to]] });
          expect([...mended.violations(condition)]).not.toContainEqual(violation);
        },
      ),
      SEEDED,
    );
  });
});

describe("a model's figure", () => {
  test("of a countermodel has a text form that reads back as the model", async () => {
    const { model, root } = countermodel(FISCHER_SERVI);
    const figure = await countermodelFigure(countermodel(FISCHER_SERVI));
    expectWellFormed(figure);
    expect(figure.alt).toContain("A countermodel in LIK with 2 worlds: w0 refutes (◇p ⊃ □q) ⊃ □(p ⊃ q).");
    expect(parseModel(figure.text)).toMatchObject({
      model: { worlds: model.worlds, leq: model.leq, r: model.r },
      root,
    });
  });

  test("gives nothing away unless asked", async () => {
    const { model } = parseModel("a <= b; a R c; p: a");
    const figure = await modelFigure(model);
    expect(figure.alt).toBe(
      "Model: 3 worlds. a has p; is below b; sees c. b has no atoms; sees no world. c has no atoms; sees no world.",
    );
    for (const colour of [COLOUR.bad, COLOUR.goodTint, COLOUR.highlight]) expect(figure.svg).not.toContain(colour);
  });

  test("names failed conditions and the worlds that force a formula", async () => {
    const { model } = parseModel("a <= b; a R c; c R c; p: a, c");
    const semantics = new Semantics(model);
    const violations = [...semantics.violations("heredity"), ...semantics.violations("FC")];
    const figure = await modelFigure(model, { violations, forcing: parseFormula("<>p") });
    expect(figure.alt).toContain("◇p is forced at c. Heredity fails: p holds at a and a ≤ b");
    expect(figure.alt).toContain("FC fails: a ≤ b and a R c, and b sees no world above c.");
    expect([..."⊩⊮?"].every((sign) => draws(figure, sign))).toBe(true);
  });

  test("is whole and narrow for any typed model, with everything marked", async () => {
    await fc.assert(
      fc.asyncProperty(models(9), async (model) => {
        const semantics = new Semantics(model);
        const violations = (["heredity", "FC", "BC", "serial"] as const).flatMap((some) => [
          ...semantics.violations(some),
        ]);
        const figure = await modelFigure(model, { root: 0, violations, forcing: parseFormula("[]p -> <>q | p") });
        expectWellFormed(figure, WIDEST);
        await expectBlankMargins(figure);
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });

  test("of thousands of worlds is a bounded table, with the whole in its text", async () => {
    const worlds = worldNames(5000);
    const chain = worlds.slice(1).map((_, x) => [x, x + 1] as const);
    const figure = await modelFigure(
      { worlds, leq: chain, r: chain, valuation: new Map([["p", [4999]]]) },
      { root: 4321 },
    );
    expectWellFormed(figure);
    expect(sizeOf(figure).height).toBeLessThan(1400);
    expect(figure.text).toContain("w4998 R w4999");
  });

  test("keeps names as text, whatever they hold", async () => {
    const hostile = '"]; x -> y </desc><script>alert(1)</script> & \u0000 \ud800';
    const model = { worlds: [hostile, "b"], leq: [[0, 1] as const], r: [], valuation: new Map([[hostile, [1]]]) };
    const figure = await modelFigure(model, { title: hostile });
    expect(figure.svg).not.toContain("<script");
    await expectBlankMargins(figure);
  });
});
