/** Words and formulas as boxes. */

import { respelled } from "../../prover/notation/dialect.js";
import type { Glyph } from "../canvas.js";
import { type Align, type Box, column, framed, linesOf, row, space, sum } from "./box.js";
import { EM, type Face, glyphOf } from "./font.js";
import { COLOUR, SIZE } from "./theme.js";

export interface Style {
  readonly size?: number;
  readonly colour?: string;
  readonly bold?: boolean;
}

const LINE_HEIGHT = 1.25;
const BASELINE = 0.93;
const SUBSCRIPT = { scale: 0.74, drop: 0.2 };

/** The gap between the words of a formula, and of prose, as a share of the size. */
export const WORD_GAP = 0.28;

function run(glyphs: readonly Glyph[], { size = SIZE.math, colour = COLOUR.ink }: Style, lowered: boolean): Box {
  const scale = (size / EM) * (lowered ? SUBSCRIPT.scale : 1);
  const baseline = size * (BASELINE + (lowered ? SUBSCRIPT.drop : 0));
  return {
    width: scale * sum(glyphs.map((glyph) => glyph.advance)),
    height: size * LINE_HEIGHT,
    draw: (canvas, x, y) => canvas.run(glyphs, [x, y + baseline], scale, colour),
  };
}

/** A character that no shipped font has is drawn as its code point in a frame, so that two such stay apart. */
function standIn(character: string, style: Style): Box {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  const digits = text(code, { ...style, size: 0.65 * (style.size ?? SIZE.math) });
  return row([space(1), framed(digits, [1.5, 0], { stroke: COLOUR.muted, rx: 2 }), space(1)]);
}

function typeset(characters: string, faceOf: (character: string) => Face, style: Style, lowered = false): Box {
  const boxes: Box[] = [];
  let glyphs: Glyph[] = [];
  for (const character of respelled(characters)) {
    const glyph = glyphOf(character, faceOf(character));
    if (glyph) glyphs.push(glyph);
    else {
      boxes.push(run(glyphs, style, lowered), standIn(character, style));
      glyphs = [];
    }
  }
  return row([...boxes, run(glyphs, style, lowered)]);
}

/** One line of upright text. */
export function text(characters: string, style: Style = {}): Box {
  return typeset(
    characters,
    (character) => ("□◇".includes(character) ? "symbol" : style.bold ? "bold" : "regular"),
    style,
  );
}

export function subscript(characters: string, style: Style = {}): Box {
  return typeset(characters, () => (style.bold ? "bold" : "regular"), style, true);
}

function mathFace(character: string): Face {
  return /(?![Α-Ω])\p{L}/u.test(character) ? "italic" : "symbol";
}

/** A derivation repeats its formulas in sequent after sequent. */
const recent = new Map<string, Box>();
const MOST_RECENT = 500;

/** One line of a formula: letters in italics, and what follows an underscore as a subscript. */
export function math(characters: string, style?: Style): Box {
  if (style) return setMath(characters, style);
  const spelled = respelled(characters);
  const box = recent.get(spelled) ?? setMath(spelled, {});
  if (recent.size === MOST_RECENT) recent.clear();
  recent.set(spelled, box);
  return box;
}

function setMath(characters: string, style: Style): Box {
  const pieces = characters.replaceAll("'", "′").split(/_([\p{L}\p{N}][\p{L}\p{M}\p{N}_]*)/u);
  return row(pieces.map((piece, index) => typeset(piece, mathFace, style, index % 2 === 1)));
}

/** Writes a run of one connective that is too long to count by eye as a power: □¹²p. */
export function withPowers(characters: string): string {
  const raised = (count: number): string => String(count).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return characters.replace(/([□◇¬])\1{5,}/g, (run, connective) => connective + raised(run.length));
}

/** The text as one box if that fits in `width`, or else as its words, an overlong word in pieces. */
export function wordsOf(characters: string, width: number, set: (characters: string) => Box): Box[] {
  const whole = set(characters);
  if (whole.width <= width) return [whole];
  const words = characters.split(" ").filter(Boolean);
  if (words.length > 1) return words.flatMap((word) => wordsOf(word, width, set));
  const letters = [...characters];
  if (letters.length === 1) return [whole];
  const half = letters.length >> 1;
  return [letters.slice(0, half), letters.slice(half)].flatMap((piece) => wordsOf(piece.join(""), width, set));
}

function wrapped(words: readonly Box[], width: number, size: number, align: Align): Box {
  return column(linesOf(words, width, WORD_GAP * size), 2, align);
}

export function paragraph(characters: string, width: number, style: Style = {}): Box {
  const { size = SIZE.note, colour = COLOUR.muted } = style;
  const words = wordsOf(characters.replace(/ (?=[⇒\]])|(?<=⇒) /g, "\u00a0"), width, (word) =>
    text(word, { ...style, size, colour }),
  );
  return wrapped(words, width, size, "start");
}

export function formulaLines(characters: string, width: number, style: Style = {}, align: Align = "start"): Box {
  const words = wordsOf(withPowers(characters), width, (word) => math(word, style));
  return wrapped(words, width, style.size ?? SIZE.math, align);
}
