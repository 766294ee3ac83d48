/** Any text or formula as plain ASCII LaTeX that needs only amssymb, and in which nothing typed can act as a command. */

import { notation } from "../../prover/notation/dialect.js";
import { clip, type Symbols, shapeOf, write, writeSequent } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { MATH, table } from "../prose/symbols.js";

const TEXT = table(String.raw`
  \\textbackslash{} {\{ }\} $\textup{\char36} &\& #\# %\% _\_ ^\textasciicircum{} ~\textasciitilde{} "{''} ‘{${"`"}} ’{'} “{${"``"}} ”{''}
  ${"`"}{\`{}} -{-} –{--} —{---} …\dots{} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} [{[} ]{]}
  „{,,} ‚{,} «\cyr{60} »\cyr{62} №\cyr{125} §\S{} ¶\P{} ¡\textexclamdown{} ¿\textquestiondown{} £\pounds{} Ї\"{I} ї\"{\i}`);

/** Each letter stands at its place in the Cyrillic font of the AMS, which is installed wherever amssymb is. */
const CYRILLIC = `${"ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя".padEnd(65)}АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ`;

/** Combining marks, and the accents that set them. The fonts have no ogonek, so a cedilla stands in. */
const ACCENTS = table(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0327c \u0328c",
);

/** Stands where a line may end inside a very long word. */
const BREAK = "\u200b";

/** A character that pdflatex has no glyph for is given by its code point. */
function textCharacter(character: string): string {
  if (character === BREAK) return "\\allowbreak ";
  const symbol = MATH.get(character);
  if (symbol) return `\\ensuremath{${symbol}}`;
  const known = TEXT.get(character) ?? (/[ -~]/.test(character) ? character : undefined);
  if (known) return known;
  if (CYRILLIC.includes(character)) return `\\cyr{${CYRILLIC.indexOf(character)}}`;
  const [base, ...marks] = character.normalize("NFD");
  if (marks.length > 0 && marks.every((mark) => ACCENTS.has(mark))) {
    return marks.reduce(
      (letter, mark) => `\\${ACCENTS.get(mark)}{${letter}}`,
      textCharacter(base === "i" ? "ı" : base),
    );
  }
  return `\\unknown{${(character.codePointAt(0) ?? 0).toString(16).toUpperCase()}}`;
}

const INFIX = "[∧∨⊃→↔⇒≤≥⊩⊮⊨⊭=]";
const SHORT_NAME = String.raw`(?<![\p{L}\p{N}_'’]|\p{L}\.)\p{L}(?:_?\d+|_\p{L})?'*(?![\p{L}\p{M}\p{N}_’]|\.\p{L}|(?<=')s)`;
/** A short name in prose is an atom or a world, unless it could be a word and no connective is near. */
const NAME_IN_PROSE = new RegExp(
  `((?!(?:[aAI] |\\p{sc=Cyrl})(?! ?${INFIX}|R ))${SHORT_NAME}|(?<=[¬□◇]|${INFIX} | R )${SHORT_NAME})`,
  "u",
);

/** One paragraph, with its logical symbols and short names set as mathematics. */
export function latexText(text: string): string {
  const visible = text
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, "");
  const pieces = visible
    .trim()
    .replace(/\S{40}(?=\S)/gu, `$&${BREAK}`)
    .split(NAME_IN_PROSE)
    .map((piece, index) =>
      index % 2 === 1 ? `\\ensuremath{${latexName(piece.replace(/^w(?=\d)/, "w_"))}}` : latexWords(piece),
    );
  return folded(pieces.join(""));
}

/** TeX reads a line of only so many characters, so long source lines are folded at spaces. */
export function folded(latex: string): string {
  return latex.replace(/(.{100,}?) +/g, "$1\n");
}

/** Text as it stands, letter by letter. */
export function latexWords(text: string): string {
  return [...text].map(textCharacter).join("");
}

function word(letters: string): string {
  const pieces = letters.match(/[A-Za-z0-9]+|./gsu) ?? [];
  const piece = (some: string): string => {
    if (/^(?:[A-Za-z]|\d+)$/.test(some)) return some;
    if (/^[A-Za-z0-9]/.test(some)) return `\\mathit{${some}}`;
    if (some === "'") return "{'}";
    return MATH.has(some) ? `{${MATH.get(some)}}` : `\\textit{${textCharacter(some)}}`;
  };
  return pieces.map(piece).join("");
}

const LONGEST_NAME = 60;

/** An atom or a world, for math mode. What follows the first underscore is a subscript. */
export function latexName(name: string): string {
  const [, base, index, primes] = /^(.*?)(?:_(.+?))?('*)$/su.exec(clip(name, LONGEST_NAME)) ?? [];
  return `${word(base)}${index ? `_{${word(index)}}` : ""}${primes}`;
}

const LATEX: Symbols = {
  atom: latexName,
  not: "\\neg ",
  box: "\\Box ",
  dia: "\\Diamond ",
  and: " \\land ",
  or: " \\lor ",
  get imp() {
    return ` ${notation().latexArrow} `;
  },
  get bracketsArrows() {
    return notation().bracketsArrows;
  },
  iff: " \\leftrightarrow ",
  top: "\\top ",
  bot: "\\bot ",
  open: "(",
  close: ")",
  turnstile: "\\Rightarrow",
  comma: ", ",
  impOpen: "\\langle ",
  impClose: "\\rangle ",
  modalOpen: "[",
  modalClose: "]",
};

/** A few dozen lines, in characters of the source. */
const LONGEST_MATH = 8000;

/** For math mode. Whatever is longer than a page could hold is cut short with dots. */
export function latexMath(goal: Formula | Sequent): string {
  const source =
    "blocks" in goal ? writeSequent(goal, shapeOf, LATEX, LONGEST_MATH) : write(goal, shapeOf, LATEX, LONGEST_MATH);
  // No atom's source has a space in it, so the last space is between two whole tokens.
  const whole = source.endsWith("…") ? `${source.slice(0, source.lastIndexOf(" ") + 1)}\\dots` : source;
  // TeX would take a long run of prefixes and brackets for one word.
  return whole.replace(/(?:\\(?:Box|Diamond|neg) |[()]){20}/g, "$&\\allowbreak ");
}
