/** The logic that a text names at its turnstile, as in `IK ⊢ A` and `⊢_IK A`. */
import { type Logic, logicNamed } from "../logics/logics.js";
import { beginsOperand, type Lexeme } from "./lex.js";
import { nearestLogic, unknownLogic } from "./logic.js";
import { notesOnLogics } from "./namesakes.js";
import type { Source } from "./source.js";

interface Judgement {
  /** Without the name. */
  readonly lexemes: readonly Lexeme[];
  readonly logic?: Logic;
}

export function withoutLogic(source: Source, lexemes: readonly Lexeme[]): Judgement {
  const turnstile = lexemes.findIndex(({ kind }) => kind === "turnstile");
  if (turnstile < 0) return { lexemes };
  return subscript(source, lexemes, turnstile) ?? subject(source, lexemes, turnstile) ?? { lexemes };
}

const logicOf = (name: string): Logic | undefined => logicNamed(name.replaceAll("_", ""));

function noteName(source: Source, name: string): void {
  for (const note of notesOnLogics(name)) source.note(note);
}

/** `⊢_K A`, and `⊢K A`, which is what a PDF makes of it. */
function subscript(source: Source, lexemes: readonly Lexeme[], turnstile: number): Judgement | undefined {
  const marked = /^[_^]$/.test(lexemes[turnstile + 1]?.text ?? "");
  let at = turnstile + (marked ? 2 : 1);
  let braces = 0;
  for (; marked && lexemes[at]?.text === "{"; at++) braces++;
  const name = lexemes[at];
  if (name?.kind !== "atom") return undefined;
  const logic = logicOf(name.text);
  if (marked && !logic) throw source.error(name, unknownLogic(name.text).message);
  const closed = lexemes.slice(at + 1, at + 1 + braces).every(({ text }) => text === "}");
  const apart = name.text.length === 1 && name.text !== "K" && name.start > lexemes[turnstile].end;
  if (!logic || !closed || (!marked && (apart || !beginsOperand(lexemes[at + 1])))) return undefined;
  noteName(source, name.text);
  return { lexemes: lexemes.toSpliced(turnstile + 1, at + braces - turnstile), logic };
}

/** A name alone on the left, which the text has nowhere else. A single letter has to be set in a font of its own. */
function subject(source: Source, lexemes: readonly Lexeme[], turnstile: number): Judgement | undefined {
  const from = lexemes.findIndex(({ text }) => !/^\\[[(]$/.test(text));
  const left = lexemes.slice(from, turnstile);
  const [name, second] = left.filter(({ text }) => !/^[{}*]$/.test(text));
  if (name?.kind !== "atom" || second || turnstile === lexemes.length - 1) return undefined;
  const others = lexemes.filter((other) => other.kind === "atom" && other !== name);
  if (others.some(({ text }) => text === name.text)) return undefined;
  const logic = logicOf(name.text);
  if (!logic) {
    // Grz and iGL stand out among p and q, but Rain does not beside Wet.
    const isWord = (text: string): boolean => /^(?=\p{L}{2})\p{Ll}*\p{Lu}/u.test(text);
    const standsOut = isWord(name.text) && name.text.length < 9 && !others.some(({ text }) => isWord(text));
    if (standsOut || (/^[A-Z][A-Z\d]{1,7}$/.test(name.text) && !/^[A-RT-Z]\d+$/.test(name.text))) {
      source.note(`${name.text} was read as an atom, since no logic here has that name.${nearestLogic(name.text)}`);
    }
    return undefined;
  }
  const stem = /^(\D_?)\d$/.exec(name.text)?.[1];
  const inSeries = stem !== undefined && others.some(({ text }) => text.replace(/\d+$/, "#") === `${stem}#`);
  const isStyled = (start: number, end: number): boolean => FONT.test(source.typed({ start, end }));
  const styled = isStyled(0, name.end) && !others.some(({ start, end }) => isStyled(start, end));
  if (!inSeries && (name.text.length > 1 || styled)) {
    noteName(source, name.text);
    return { lexemes: lexemes.toSpliced(from, left.length), logic };
  }
  const modal = lexemes.some(({ kind }) => kind === "box" || kind === "dia");
  if (name.text === "K" || (modal && /^[A-Z]/.test(name.text))) {
    source.note(`${name.text} was read as an atom. For the logic, start with |-_${name.text} instead.`);
  }
  return undefined;
}

/** Commands, markup, and the bold, script and sans-serif capitals of Unicode. */
const FONT =
  /\\(?:math(?!it)|text(?!it|style)|bf|sf|rm|Log)|\*\*|[\u{1d400}-\u{1d419}\u{1d49c}-\u{1d4e9}\u{1d5a0}-\u{1d5ed}]/u;
