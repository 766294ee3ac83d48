/** The shipped fonts. Text is measured with them and drawn as their outlines, so the host's fonts play no part. */
import { createRequire } from "node:module";
import { type Font, openSync } from "fontkit";

const FILES = {
  sans: "DejaVuSansCondensed",
  bold: "DejaVuSansCondensed-Bold",
  italic: "DejaVuSerifCondensed-Italic",
  symbol: "DejaVuSansCondensed",
  math: "DejaVuMathTeXGyre",
} as const;

export type Face = keyof typeof FILES;

/** The side of the square in which outlines and advances are given. */
export const EM = 1000;

export interface Glyph {
  /** Fit for an SVG id. */
  readonly id: string;
  readonly advance: number;
  /** SVG path data, with the origin on the baseline. */
  readonly outline: string;
}

const fonts = new Map<Face, Font>();
const glyphs = new Map<string, Glyph>();

function fontOf(face: Face): Font {
  const known = fonts.get(face);
  if (known) return known;
  const font = openSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${FILES[face]}.ttf`));
  if ("fonts" in font) throw new Error(`${FILES[face]}.ttf is a collection, not a font.`);
  fonts.set(face, font);
  return font;
}

/** The glyph in this face, or else in another shipped one. Undefined if none has it. */
export function glyphOf(character: string, face: Face): Glyph | undefined {
  const known = glyphs.get(face + character);
  if (known) return known;
  const code = character.codePointAt(0) ?? 0;
  const source = [face, "sans" as const, "math" as const].find((other) => fontOf(other).hasGlyphForCodePoint(code));
  if (!source) return undefined;
  const font = fontOf(source);
  const { path, advanceWidth } = font.glyphForCodePoint(code);
  const scale = EM / font.unitsPerEm;
  const outline = path
    .scale(scale, -scale)
    .toSVG()
    .replace(/-?\d+\.\d+/g, (digits) => String(Math.round(Number(digits))));
  const glyph = { id: `${source[0]}${code.toString(36)}`, advance: advanceWidth * scale, outline };
  glyphs.set(face + character, glyph);
  return glyph;
}
