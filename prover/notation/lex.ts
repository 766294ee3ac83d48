/** Cleaned text as the lexemes of a formula or sequent. */
import { atomName, isOr, noteDoubtfulAtoms, WORD, wordKind } from "./atoms.js";
import { type Infix, type Prefix, TIGHTNESS } from "./print.js";
import { scanner, unwrapped } from "./scan.js";
import type { Source, Span } from "./source.js";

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

export interface Lexeme extends Span {
  readonly kind: Kind;
  /** The cleaned text; for an atom, its name. */
  readonly text: string;
}

/** A longer spelling comes before its own start. */
const scan = scanner<Kind | "word" | "space">([
  ["space", /[\s$`]+/],
  ["bot", /_\|_|⊥/],
  ["word", WORD],
  ["top", /⊤/],
  ["box", /□|\\?\[ ?\\?\]/],
  ["dia", /◇|[<⟨] *[>⟩]/],
  ["iff", /↔|[<⟨] ?-+ ?[>⟩]|<=+>|[⇐←][⇒⊃]/],
  ["stray", /\|\|-(?=\s)|<[-=]+(?=\s)|[!~]=+(?!>)|~>|\\[A-Za-z]+|\d+|\.{2,}/],
  ["imp", /⊃|-{1,9} ?[>⟩⊃]/],
  ["arrow", /=+ ?>|=?⇒/],
  ["turnstile", /\|-|\|=|[⊢⊩]/],
  ["not", /[¬~!-]/],
  ["and", /&&?|[∧^]|\/\\/],
  ["or", /\|\|?|∨|\\\//],
  ["open", /\\?[([]|[{<⟨]/],
  ["close", /\\?[)\]]|[}>⟩]/],
  ["comma", /,/],
  ["stray", /=+|./],
]);

function endsOperand(lexeme: Pick<Lexeme, "kind"> | undefined): boolean {
  const kind = lexeme?.kind;
  return kind === "atom" || kind === "top" || kind === "bot" || kind === "close";
}

export function lex(source: Source): Lexeme[] {
  refuseBacktickPrime(source);
  const isLatex = /(?<!\/)\\[A-Za-z]{2}/.test(source.original);
  const lexemes: Lexeme[] = [];
  let parentheses = 0;
  for (let { kind, start, end } of scan(source.text, unwrapped(source.text))) {
    if (kind === "space") continue;
    const spelling = source.text.slice(start, end);
    if (spelling === "(" || spelling === ")") parentheses += kind === "open" ? 1 : -1;
    if (spelling === "|-" && parentheses > 0 && /\S/.test(source.text[end] ?? "")) {
      // No turnstile stands in parentheses, so (p|-q) is p ∨ ¬q.
      lexemes.push({ kind: "or", text: "|", start, end: end - 1 }, { kind: "not", text: "-", start: start + 1, end });
      continue;
    }
    if (kind === "word") kind = kindOfWord(spelling, followsOperand(lexemes));
    lexemes.push({ kind, start, end, text: kind === "atom" ? atomName(source, { start, end }) : spelling });
    if (isLatex && spelling === "}") dropIdleBraces(lexemes);
  }
  const read = isLatex ? withoutTies(source, lexemes) : lexemes;
  noteDoubtfulSymbols(source, read);
  noteDoubtfulAtoms(source, read);
  return read;
}

/** Where the formula that starts a stretch of cleaned text ends: before the first thing that cannot continue it. */
export function formulaEnd(text: string, within: Span): number {
  let depth = 0;
  let complete = false;
  let end = within.start;
  for (const piece of scan(text, within)) {
    const spelling = text.slice(piece.start, piece.end);
    const kind: Kind | "space" = piece.kind === "word" ? kindOfWord(spelling, complete) : piece.kind;
    if (spelling === "}") end = piece.end;
    if (kind === "space" || spelling === "{" || spelling === "}") continue;
    if (complete && depth === 0 && kind !== "arrow" && !(kind in TIGHTNESS)) break;
    if (kind === "open") depth++;
    if (kind === "close") depth--;
    complete = endsOperand({ kind });
    end = piece.end;
  }
  return end;
}

function kindOfWord(word: string, afterOperand: boolean): Kind {
  return afterOperand && isOr(word) ? "or" : (wordKind(word) ?? "atom");
}

/** In LaTeX, `p \mathbin{v} q` has a brace between the operand and the v. */
function followsOperand(lexemes: readonly Lexeme[]): boolean {
  return endsOperand(lexemes.at(lexemes.at(-1)?.text === "{" ? -2 : -1));
}

/** Backticks mark code, so one that is meant as a prime would make p` and p the same atom. */
function refuseBacktickPrime(source: Source): void {
  const start = source.text.indexOf("`");
  if (start < 1 || !/[\p{L}\p{N}]/u.test(source.text[start - 1])) return;
  throw source.error({ start, end: start + 1 }, "A backtick is not a prime. Write p' for an atom, or delete it.");
}

/** LaTeX braces with nothing to group, as in `\Box{}p`, `p{\supset}q` and `p \text{ and } q`. */
function dropIdleBraces(lexemes: Lexeme[]): void {
  const last = lexemes.length - 1;
  if (last < 1) return;
  const inner = lexemes[last - 1];
  if (inner.text === "{") lexemes.length -= 2;
  else if (lexemes[last - 2]?.text === "{" && !endsOperand(inner)) lexemes.splice(last - 2, 3, inner);
}

/** In LaTeX source ~ is a space. It is taken for one when it stands where no negation can. */
function withoutTies(source: Source, lexemes: Lexeme[]): Lexeme[] {
  if (lexemes.some(({ text }, index) => text === "~" && endsOperand(lexemes[index - 1]))) {
    source.note("Each ~ was read as a LaTeX space. For negation write \\neg.");
    return lexemes.filter(({ text }) => text !== "~");
  }
  if (/\\[A-Za-z]+~/.test(source.original)) source.note("~ was read as ¬. If it is a LaTeX space, delete it.");
  return lexemes;
}

function noteDoubtfulSymbols(source: Source, lexemes: readonly Lexeme[]): void {
  for (const [index, lexeme] of lexemes.entries()) {
    const { text, end } = lexeme;
    if (text === "[ ]") source.note("[ ] was read as □. Write it [] with no space; an empty block is [⇒].");
    if (text === "-" && source.typed(lexeme) === "—") {
      source.note("The long dash was read as one ¬. If your keyboard made it from --, write ~~ for ¬¬.");
    }
    if (text === "|-" && endsOperand(lexemes[index - 1]) && lexemes[index + 1]?.start === end) {
      if (lexemes[index + 1].kind !== "close") source.note("|- was read as a turnstile. For “or not”, write | ~.");
    }
  }
}
