import fc from "fast-check";
import sharp from "sharp";
import { expect } from "vitest";
import type { Logic } from "../../prover/logics/logics.js";
import { COMMAND_LINE_LIMITS, read } from "../../prover/notation/parse.js";
import { type Model, worldNames } from "../../prover/syntax/model.js";
import { teach } from "../../prover/teach.js";
import type { Figure } from "../../render/picture.js";

export const RV = "[](p | q) -> <>p | []q";
export const FISCHER_SERVI = "(<>p -> []q) -> [](p -> q)";
export const NEEDS_CONF = "[](p | q) -> <>p | ([](t & q -> r) -> [](t -> r))";
export const LONG = "((p <-> q) <-> r) -> ~~(p <-> (q <-> r))";

export const goalOf = (text: string) => read(text, COMMAND_LINE_LIMITS).goal;
export const verdictOf = (text: string, logic: Logic = "LIK") => teach(goalOf(text), logic);

export function proof(text: string, logic: Logic = "LIK") {
  const verdict = verdictOf(text, logic);
  if (verdict.verdict !== "valid") throw new Error(`${text} is ${verdict.verdict} in ${logic}`);
  return verdict.derivation;
}

export function countermodel(text: string, logic: Logic = "LIK") {
  const verdict = verdictOf(text, logic);
  if (verdict.verdict !== "invalid") throw new Error(`${text} is ${verdict.verdict} in ${logic}`);
  return verdict.countermodel;
}

export function sizeOf({ svg }: Figure) {
  const [, width, height] = (/viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? []).map(Number);
  return { width, height };
}

/** Whether the figure has the outline of this character, in any face. */
export function draws({ svg }: Figure, character: string) {
  return new RegExp(`<use href="#[a-z]${character.codePointAt(0)?.toString(36)}"`).test(svg);
}

/** What every figure owes: a size for a phone, sound numbers, alt text and a text form. */
export function expectWellFormed(figure: Figure, widest = 580) {
  expect(sizeOf(figure).width).toBeLessThanOrEqual(widest);
  expect(figure.svg.replace(/<desc>.*<\/desc>/, "")).not.toMatch(/NaN|Infinity|undefined|<text/);
  expect(figure.alt.length).toBeGreaterThan(0);
  expect(figure.alt.length).toBeLessThanOrEqual(1000);
  expect(figure.text).not.toBe("");
}

/** Nothing is cropped if the margins are blank: no pixel in them is darker than the footer. */
export async function expectBlankMargins(figure: Figure) {
  const { data, info } = await sharp(Buffer.from(figure.svg)).greyscale().raw().toBuffer({ resolveWithObject: true });
  let darkest = 255;
  for (let y = 3; y < info.height - 3; y++) {
    for (const x of [3, 5, 7, info.width - 8, info.width - 6, info.width - 4]) {
      darkest = Math.min(darkest, data[(y * info.width + x) * info.channels]);
    }
  }
  expect(darkest).toBeGreaterThan(235);
}

/** Any relations and any valuation: ≤ may have cycles, and nothing need be hereditary or confluent. */
export function models(mostWorlds: number): fc.Arbitrary<Model> {
  return fc.integer({ min: 1, max: mostWorlds }).chain((size) => {
    const world = fc.nat(size - 1);
    const edges = fc.array(fc.tuple(world, world), { maxLength: size + 2 });
    return fc.tuple(edges, edges, fc.uniqueArray(world), fc.uniqueArray(world)).map(([leq, r, p, q]) => ({
      worlds: worldNames(size),
      leq,
      r,
      valuation: new Map(Object.entries({ p, q })),
    }));
  });
}
