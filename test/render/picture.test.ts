import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, onTestFinished, test } from "vitest";
import { CONDITIONS } from "../../prover/logics/logics.js";
import { RULE_NAMES, type Rule } from "../../prover/syntax/derivation.js";
import { atom } from "../../prover/syntax/formula.js";
import { space } from "../../render/draw/box.js";
import { card } from "../../render/draw/card.js";
import { glyphOf } from "../../render/draw/font.js";
import { withPowers } from "../../render/draw/text.js";
import { logicsFigure } from "../../render/figures/compare.js";
import { conditionFigure } from "../../render/figures/conditions.js";
import { drawDerivation } from "../../render/figures/derivation.js";
import { ruleFigure } from "../../render/figures/rules.js";
import { sequentFigure } from "../../render/figures/sequent.js";
import { toPicture, toPng } from "../../render/png.js";
import { expectBlankMargins, expectWellFormed, proof, RV, sizeOf } from "./support.js";

describe("text", () => {
  test("the shipped fonts have every symbol, in every face", () => {
    for (const face of ["regular", "bold", "italic", "symbol"] as const) {
      const lacking = [..."□◇⟨⟩⊃⇒⊩⊮♭♯∧∨¬↔⊤⊥≤≥→←↓′°✓✗⋯⋮𝒟₀₉¹⁹αφωΓΘжé"].filter((sign) => !glyphOf(sign, face)?.outline);
      expect(lacking).toEqual([]);
    }
  });

  test("letters that the fonts lack still look different from each other", () => {
    const [rain, snow] = ["雨", "雪"].map((name) => sequentFigure(atom(name)).svg.replace(/<desc>.*<\/desc>/, ""));
    expect(glyphOf("雨", "italic")).toBeUndefined();
    expect(rain).not.toBe(snow);
  });

  test("only a long run of a connective becomes a power", () => {
    expect(withPowers(`${"□".repeat(12)}p ⊃ ◇◇◇¬¬p`)).toBe("□¹²p ⊃ ◇◇◇¬¬p");
  });
});

describe("a PNG", () => {
  const figure = drawDerivation(proof(RV)).page(1);

  test("is opaque, at twice the size of the SVG", async () => {
    const { png, alt } = await toPicture(figure, "derivation.png");
    const { width, height } = sizeOf(figure);
    expect(await sharp(png).metadata()).toMatchObject({
      format: "png",
      hasAlpha: false,
      width: 2 * width,
      height: 2 * height,
    });
    expect(alt).toBe(figure.alt);
  });

  test("is the same on a host with no fonts", async () => {
    const folder = mkdtempSync(join(tmpdir(), "binest-fonts-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "fonts.conf"), "<fontconfig/>");
    const module = (path: string) => JSON.stringify(new URL(`../../dist/${path}.js`, import.meta.url));
    const script = `
      import { ruleFigure } from ${module("render/figures/rules")};
      import { toPng } from ${module("render/png")};
      process.stdout.write(await toPng(ruleFigure("interDown")));`;
    const env = { ...process.env, FONTCONFIG_FILE: join(folder, "fonts.conf"), FONTCONFIG_PATH: folder };
    const bare = execFileSync(process.execPath, ["--input-type=module", "--eval", script], { env });
    expect(bare.equals(await toPng(ruleFigure("interDown")))).toBe(true);
  });

  test("can be made of a figure taller than the renderer allows", async () => {
    const png = await toPng(card({ body: space(10, 90_000), alt: "tall", text: "tall" }));
    expect((await sharp(png).metadata()).height).toBeLessThanOrEqual(32_767);
  });
});

describe("the reference", () => {
  test("has a whole picture of every rule, every condition and the logics", async () => {
    const figures = [
      ...(Object.keys(RULE_NAMES) as Rule[]).map(ruleFigure),
      ...[...CONDITIONS, "heredity" as const].map(conditionFigure),
      logicsFigure("IK"),
    ];
    for (const figure of figures) {
      expectWellFormed(figure);
      await expectBlankMargins(figure);
    }
  });

  test("writes a schema as the paper does", () => {
    const [premise, line, conclusion] = ruleFigure("boxL").text.split("\n");
    expect([premise, conclusion]).toEqual(["G{Γ, □A ⇒ Δ, [Σ, A ⇒ Π]}", "G{Γ, □A ⇒ Δ, [Σ ⇒ Π]}"]);
    expect(line).toMatch(/^─+ \(□L\)$/);
  });
});
