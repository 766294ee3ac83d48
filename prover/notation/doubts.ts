/** Speaks up where a symbol or an atom may be meant as something else. */
import { LONGEST_DOUBTFUL, noteLookAlikes } from "./atoms.js";
import { endsOperand, isLatex, type Lexeme } from "./lex.js";
import type { Source } from "./source.js";

export function noteDoubts(source: Source, lexemes: readonly Lexeme[]): void {
  noteSymbols(source, lexemes);
  noteExclamation(source, lexemes);
  noteAtoms(source, lexemes);
}

function noteSymbols(source: Source, lexemes: readonly Lexeme[]): void {
  for (const [index, lexeme] of lexemes.entries()) {
    const { text, end } = lexeme;
    if (text === "[ ]") source.note("[ ] was read as □. Write it [] with no space; an empty block is [⇒].");
    if (text === "⊮")
      source.note("The stroke through the turnstile was left out: the verdict is on the text without it.");
    if (text === "-" && source.typed(lexeme) === "—") {
      source.note("The long dash was read as one ¬. If your keyboard made it from --, write ~~ for ¬¬.");
    } else if (text === "-" && index === 0 && /^ .*[¬~⊃□◇]/.test(source.text.slice(end, end + 200))) {
      source.note("The dash at the start was read as ¬. If it marks an item of a list, delete it.");
    }
    if (text === "|-" && endsOperand(lexemes[index - 1]) && lexemes[index + 1]?.start === end) {
      if (lexemes[index + 1].kind !== "close") source.note("|- was read as a turnstile. For “or not”, write | ~.");
    }
  }
}

/** Some provers write ! for □, and the Open Logic Project's LaTeX writes !A for a formula's name. */
function noteExclamation(source: Source, lexemes: readonly Lexeme[]): void {
  if (!lexemes.some(({ text }) => text === "!")) return;
  const beforeCapitals = lexemes.every(
    ({ text }, index) => text !== "!" || /^[A-Z]/.test(lexemes[index + 1]?.text ?? ""),
  );
  const otherNegation = lexemes.some(({ kind, text }) => kind === "not" && text !== "!");
  const atoms = [...lexemes.keys()].filter((index) => lexemes[index].kind === "atom");
  const beforeAll = atoms.length > 1 && atoms.every((index) => lexemes[index - 1]?.text === "!");
  if (beforeCapitals && (isLatex(source) || otherNegation || beforeAll)) {
    source.note("! was read as ¬. If !A only names a formula, delete each !; if ! is □, write [].");
  } else if (otherNegation || isLatex(source)) {
    source.note("! was read as ¬. If it is another tool's □, write [].");
  }
}

/** A capital that often stands for a constant, what it then means, and the letters beside it in the alphabet. */
const CONSTANT_LETTERS = [
  { letter: "T", word: "true", symbol: "⊤", neighbours: ["S", "U"] },
  { letter: "F", word: "false", symbol: "⊥", neighbours: ["E", "G"] },
];
const CONSTANT_WORDS =
  /^(?:tt|ff|bottom|fals(?:um|ity|ch|o)|absurd(?:um|ity)?|contradiction|verum|truth|vrai|faux|wahr)$/i;

function noteAtoms(source: Source, lexemes: readonly Lexeme[]): void {
  const firsts = new Map<string, Lexeme>();
  for (const lexeme of lexemes) if (lexeme.kind === "atom" && !firsts.has(lexeme.text)) firsts.set(lexeme.text, lexeme);
  for (const { letter, word, symbol, neighbours } of CONSTANT_LETTERS) {
    const place = firsts.get(letter);
    if (!place) continue;
    if (!neighbours.some((other) => firsts.has(other))) {
      const cure = `Write ${word} for ${symbol}, or ${letter.toLowerCase()} or ${letter}1 for an atom.`;
      throw source.error(place, `${letter} could be the constant ${symbol} or an atom. ${cure}`);
    }
    source.note(`${letter} was read as an atom. For ${symbol} write ${word}.`);
  }
  for (const name of firsts.keys()) {
    const polish = fromPolish(name, lexemes.length === 1);
    if (/^[LM]{1,3}[a-zφψχ]_?\d*$/.test(name))
      source.note(`${name} was read as one atom. Write [] for L, and <> for M.`);
    else if (polish) source.note(`${name} was read as one atom. If it is Polish notation, write ${polish}.`);
    else if (/^K{1,3}[a-zφψχ]_?\d*$/.test(name)) source.note(`${name} was read as one atom. Write [] for K.`);
    if (CONSTANT_WORDS.test(name)) source.note(`${name} was read as an atom. The constants are true and false.`);
  }
  if (/\\phi(?![a-z])|ϕ/.test(source.original) && /\\varphi|φ/.test(source.original)) {
    source.note("Both forms of phi were read as the one atom φ. Rename one if you mean two.");
  }
  noteLookAlikes(source, firsts.keys(), "atoms");
}

const POLISH_PREFIXES: Readonly<Record<string, string>> = { N: "~", L: "[]", M: "<>" };
const POLISH_INFIXES: Readonly<Record<string, string>> = { C: "->", K: "&", A: "|", E: "<->" };

/** The formula that a word is in Łukasiewicz's notation. Cat is a word, unless it stands `alone`. */
function fromPolish(word: string, alone: boolean): string | undefined {
  if (!/^[CKAENLM][CKAENLMa-z]+$/.test(word) || word.length > 4 * LONGEST_DOUBTFUL) return undefined;
  if (!alone && /^.[a-z]+$/.test(word) && !/^.[p-s]+$/.test(word)) return undefined;
  const formulas: string[] = [];
  for (const letter of [...word].reverse()) {
    const count = letter in POLISH_INFIXES ? 2 : letter in POLISH_PREFIXES ? 1 : 0;
    if (formulas.length < count) return undefined;
    const [first, second] = formulas.splice(0, count);
    const unary = count === 1 ? POLISH_PREFIXES[letter] + first : letter;
    formulas.unshift(count === 2 ? `(${first} ${POLISH_INFIXES[letter]} ${second})` : unary);
  }
  return formulas.length === 1 ? formulas[0].replace(/^\((.*)\)$/, "$1") : undefined;
}
