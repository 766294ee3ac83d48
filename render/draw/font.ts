/** The shipped fonts. Text is measured with them and drawn as their outlines, so the host's fonts play no part. */
import { createRequire } from "node:module";
import type { Font } from "fontkit";
import type { Glyph } from "../canvas.js";

const FILES = {
  regular: "DejaVuSansCondensed",
  bold: "DejaVuSansCondensed-Bold",
  italic: "DejaVuSerifCondensed-Italic",
  symbol: "DejaVuSans",
  math: "DejaVuMathTeXGyre",
} as const;

export type Face = keyof typeof FILES;

/** The side of the square in which outlines and advances are given. */
export const EM = 1000;

/** The fonts set these wide and loose. In a formula each is resized about the axis, and given this much air a side. */
const FITTED: Readonly<Record<string, readonly [size: number, air: number]>> = {
  "□": [0.84, 45],
  "◇": [0.98, 25],
  "¬": [0.8, 45],
  "∧": [1, 20],
  "∨": [1, 20],
  "⊃": [0.95, 60],
  "→": [1.05, 60],
  "↔": [1.05, 60],
  "⇒": [1.15, 20],
  "⊤": [0.9, 40],
  "⊥": [0.9, 40],
  "(": [1.05, 50],
  ")": [1.05, 50],
  ",": [1, 40],
  " ": [1, 90],
};
const AXIS = 310;

const fonts = new Map<Face, Font>();
const glyphs = new Map<string, Glyph>();

function fontOf(face: Face): Font {
  const known = fonts.get(face);
  if (known) return known;
  // Loaded here, so that a program which prints only text starts without it.
  const require = createRequire(import.meta.url);
  const { openSync }: typeof import("fontkit") = require("fontkit");
  const font = openSync(require.resolve(`dejavu-fonts-ttf/ttf/${FILES[face]}.ttf`));
  if ("fonts" in font) throw new Error(`${FILES[face]}.ttf is a collection, not a font.`);
  fonts.set(face, font);
  return font;
}

function load(character: string, code: number, face: Face): Glyph {
  const font = fontOf(face);
  const { path, advanceWidth } = font.glyphForCodePoint(code);
  const fitting = face === "symbol" ? FITTED[character] : undefined;
  const [size, air] = fitting ?? [1, 0];
  const scale = (size * EM) / font.unitsPerEm;
  const [left, right] = !fitting
    ? [0, advanceWidth]
    : path.commands.length > 0
      ? [path.bbox.minX, path.bbox.maxX]
      : [0, 0];
  const outline = path.transform(scale, 0, 0, -scale, air - scale * left, (size - 1) * AXIS).toSVG();
  return {
    id: face[0] + code.toString(36),
    advance: scale * (right - left) + 2 * air,
    outline: outline.replace(/-?\d+\.\d+/g, (digits) => String(Math.round(Number(digits)))),
  };
}

/** The glyph in this face, or else in another shipped one. Undefined if none has it. */
export function glyphOf(character: string, face: Face): Glyph | undefined {
  const known = glyphs.get(face + character);
  if (known) return known;
  const code = character.codePointAt(0) ?? 0;
  const source = ([face, "regular", "math"] as const).find((other) => fontOf(other).hasGlyphForCodePoint(code));
  const glyph = source && load(character, code, source);
  if (glyph) glyphs.set(face + character, glyph);
  return glyph;
}
