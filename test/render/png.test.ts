import sharp from "sharp";
import { expect, test } from "vitest";
import { Semantics } from "../../prover/check/semantics.js";
import { parseModel } from "../../prover/notation/model.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { teach } from "../../prover/teach.js";
import { logicsFigure } from "../../render/figures/compare.js";
import { conditionFigure } from "../../render/figures/conditions.js";
import { drawDerivation } from "../../render/figures/derivation.js";
import { modelFigure } from "../../render/figures/model.js";
import { ruleFigure } from "../../render/figures/rules.js";
import { toPng } from "../../render/png.js";

function derivation(text: string) {
  const verdict = teach(parseFormula(text), "LIK");
  if (verdict.verdict !== "valid") throw new Error(`${text} is not valid`);
  return drawDerivation(verdict.derivation).page(1);
}

function faultyModel() {
  const { model } = parseModel("a <= b <= d; a R c; c R c; d R a; a R d; p: a, c");
  const violations = (["FC", "DC", "heredity"] as const).flatMap((each) => [...new Semantics(model).violations(each)]);
  return modelFigure(model, { violations, forcing: parseFormula("<>p"), root: 0 });
}

test.each([
  ["a derivation", () => derivation("[](p|q) -> <>p | ([](t & q -> r) -> [](t -> r))")],
  ["a model with faults", faultyModel],
  ["the logics", () => logicsFigure("IK")],
  ["a condition", () => conditionFigure("reflexive")],
  ["a rule", () => ruleFigure("conf")],
])("the PNG of %s looks like its SVG, from new stencils and from kept ones", async (_, make) => {
  const figure = await make();
  const png = await toPng(figure);
  // The blur forgives the half pixel by which a shape may have moved, and no missing or stray one.
  const [ours, whole] = await Promise.all(
    [sharp(png), sharp(Buffer.from(figure.svg), { density: 144 }).removeAlpha()].map((image) =>
      image.blur(2).raw().toBuffer({ resolveWithObject: true }),
    ),
  );
  expect(ours.info).toMatchObject({ width: whole.info.width, height: whole.info.height, channels: 3 });
  const differences = ours.data.map((value, at) => Math.abs(value - whole.data[at]));
  expect(differences.reduce((most, each) => Math.max(most, each))).toBeLessThan(32);
  expect(differences.reduce((sum, each) => sum + each) / differences.length).toBeLessThan(1);
  expect(await toPng(figure)).toEqual(png);
});
