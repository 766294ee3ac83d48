/** Which words are atoms, which are connectives, and which could be either. */
import { clip, type Infix, type Prefix, TIGHTNESS } from "./print.js";
import type { Source, Span } from "./source.js";
import { LATIN_TWINS } from "./spellings.js";

/** What a lexeme is. */
export type Kind =
  | Prefix
  | Infix
  | "atom"
  | "top"
  | "bot"
  | "open"
  | "close"
  | "comma"
  | "turnstile"
  /** `=>` or `⇒`: an implication or a turnstile, as the context decides. */
  | "arrow"
  /** Nothing in the notation. The parser reports it, since it knows what was expected. */
  | "stray";

/** A letter, then letters, digits, underscores and primes. It stops before the `_|_` of `not_|_`. */
export const WORD = /\p{L}\p{M}{0,4}(?:\p{L}\p{M}{0,4}|[\p{Nd}']|_(?!\|_))*/u;

const WORDS: ReadonlyMap<string, Kind> = new Map([
  ["not", "not"],
  ["and", "and"],
  ["or", "or"],
  ["implies", "imp"],
  ["iff", "iff"],
  ["box", "box"],
  ["dia", "dia"],
  ["diamond", "dia"],
  ["true", "top"],
  ["top", "top"],
  ["false", "bot"],
  ["bot", "bot"],
]);

export function wordKind(word: string): Kind | undefined {
  return WORDS.get(word.toLowerCase());
}

/** Words that are atoms wherever an atom can stand, and connectives elsewhere. */
const INFIXES: readonly (readonly [RegExp, Kind])[] = [
  // The last two are Greek nu and a small capital.
  [/^[vVνᴠ]$|^(?:lor|vee)$/, "or"],
  [/^(?:land|wedge)$/, "and"],
  [/^(?:impl?|rightarrow|supset)$/i, "imp"],
  [/^(?:equiv|eqv|leftrightarrow)$/i, "iff"],
];
const PREFIXES: readonly (readonly [RegExp, Kind])[] = [
  [/^(?:neg|lnot)$/i, "not"],
  [/^(?:nec|necessarily|square)$/i, "box"],
  [/^(?:poss?|possibly|lozenge)$/i, "dia"],
];

const OPERAND = /[\s$`]*(?:(\p{L}[\p{L}\d_']*)|[¬□◇⊤⊥([{]|\\[([]|[~!](?![=>])|-(?![- ]*[>⟩⊃])|<>|_\|_)/uy;

/** Whether a formula can start at this place of a cleaned text. */
export function startsOperand(text: string, at: number): boolean {
  OPERAND.lastIndex = at;
  const [found, word] = OPERAND.exec(text) ?? [];
  return found !== undefined && !(word && kindOfWord(word, true) in TIGHTNESS);
}

/** `operandFollows` is asked only of the few words for which it matters. */
export function kindOfWord(word: string, afterOperand: boolean, operandFollows?: () => boolean): Kind {
  if (word.length < 2 && !afterOperand) return "atom";
  const [, kind] = (afterOperand ? INFIXES : PREFIXES).find(([pattern]) => pattern.test(word)) ?? [];
  return kind && (afterOperand || operandFollows?.()) ? kind : (wordKind(word) ?? "atom");
}

const WHOLE_WORD = new RegExp(`^${WORD.source}$`, "u");

export function isAtomName(word: string): boolean {
  return WHOLE_WORD.test(word) && !wordKind(word);
}

/** A word in one normal form, with letters that only look Latin made so. A word of another script is left alone. */
export function plainName(source: Source, { start, end }: Span): string {
  const typed = source.text.slice(start, end);
  if (/^[\w']*$/.test(typed)) return typed;
  const word = typed.normalize("NFC");
  const latin = [...word].map((letter) => LATIN_TWINS.get(letter) ?? letter).join("");
  if (latin === word || !/^[\w']*$/.test(latin) || wordKind(latin)) return word;
  source.note(`${clip(word, 20)} has Cyrillic or Greek letters that look Latin, and was read as ${clip(latin, 20)}.`);
  return latin;
}

/** A name such as courses give to atoms. Only between these is a connective likely to hide inside a word. */
const USUAL = String.raw`(?:[p-sA-DP-Sα-ω]|[a-zA-Z](?=_?\d))(?:_?\d+)?'*`;
const LETTER = String.raw`\p{L}(?:_?\d+)?'*`;
const UNARY = "(?:[nN]ot|NOT|[bB]ox|BOX|[dD]ia(?:mond)?|DIA(?:MOND)?)";
const RUN_TOGETHER = new RegExp(`^${UNARY}*${USUAL}(?:(?:v|and|or|AND|OR|implies|iff)${UNARY}*${USUAL})*$`, "u");
const LETTERS_AROUND_V = new RegExp(`^${LETTER}(?:[vV]${LETTER})+$`, "u");
const REAL_WORDS = /^(?:eve|eva|ava|ivy|ova|avg|dvd|ever|(?:NOT|BOX|DIA)[A-Z])$/i;
const CONNECTIVE = new RegExp(`${UNARY}|and|or|AND|OR|implies|iff|(?<=.)[vV](?=.)`, "gu");
export const LONGEST_DOUBTFUL = 60;

/** The name of the atom at this place. Throws if the word is as likely to be several symbols with no spaces between. */
export function atomName(source: Source, span: Span): string {
  const name = plainName(source, span);
  if (name.length < 2) return name;
  if (/[\u0304\u0305\u0338]/.test(name)) {
    throw source.error(span, "A bar over or through a letter has no meaning here. For negation write ~p.");
  }
  if (name.length < 3 || name.length > LONGEST_DOUBTFUL) return name;
  if (!RUN_TOGETHER.test(name) && (!LETTERS_AROUND_V.test(name) || REAL_WORDS.test(name))) return name;
  const spaced = name.replace(CONNECTIVE, " $& ").replace(/ +/g, " ").trim();
  if (spaced === name) return name;
  const symbolic = / v /i.test(spaced) ? ` or ${spaced.replace(/ v /gi, " | ")}` : "";
  throw source.error(
    span,
    `${name} could be one atom, or “${spaced}” without its spaces. Write ${spaced}${symbolic}, or rename the atom.`,
  );
}

/** Names such as P and p, or p1 and p_1: a phone capitalises the first letter typed, and pasted text mixes styles. */
export function noteLookAlikes(source: Source, names: Iterable<string>, what: string): void {
  const byLook = new Map<string, string>();
  for (const name of names) {
    if (name.length > LONGEST_DOUBTFUL) continue;
    const look = name.toLowerCase().replace(/(?<=\p{L})_/u, "");
    const other = byLook.get(look);
    if (other) source.note(`${other} and ${name} are different ${what}. If you mean one, spell it one way.`);
    byLook.set(look, name);
  }
}
