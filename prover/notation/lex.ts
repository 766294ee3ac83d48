/** Cleaned text as the lexemes of a formula or sequent. */
import { atomName, type Kind, kindOfWord, startsOperand, WORD } from "./atoms.js";
import { TIGHTNESS } from "./print.js";
import { scanner, unwrapped } from "./scan.js";
import type { Source, Span } from "./source.js";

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
  ["turnstile", /\|-|\|=|[⊢⊩⊮]/],
  ["not", /[¬~!-]/],
  ["and", /&&?|[∧^]|\/\\/],
  ["or", /\|\|?|∨|\\\//],
  ["open", /\\?[([]|[{<⟨]/],
  ["close", /\\?[)\]]|[}>⟩]/],
  ["comma", /,/],
  ["stray", /=+|./],
]);

export function endsOperand(lexeme: Pick<Lexeme, "kind"> | undefined): boolean {
  const kind = lexeme?.kind;
  return kind === "atom" || kind === "top" || kind === "bot" || kind === "close";
}

export function beginsOperand(lexeme: Lexeme | undefined): boolean {
  return /^(?:atom|top|bot|open|not|box|dia)$/.test(lexeme?.kind ?? "");
}

export function isLatex({ original }: Source): boolean {
  return /(?<!\/)\\[A-Za-z]{2}|\\\\\s*$/.test(original);
}

export function lex(source: Source): Lexeme[] {
  refuseBacktickPrime(source);
  const latex = isLatex(source);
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
    if (kind === "word") kind = kindOfWord(spelling, followsOperand(lexemes), () => startsOperand(source.text, end));
    lexemes.push({ kind, start, end, text: kind === "atom" ? atomName(source, { start, end }) : spelling });
    if (latex && spelling === "}") dropIdleBraces(lexemes);
  }
  return latex ? withoutAlignment(source, withoutTies(source, lexemes)) : lexemes;
}

/** Where the formula that starts a stretch of cleaned text ends: before the first thing that cannot continue it. */
export function formulaEnd(text: string, within: Span): number {
  let depth = 0;
  let complete = false;
  let end = within.start;
  for (const piece of scan(text, within)) {
    const spelling = text.slice(piece.start, piece.end);
    const kind: Kind | "space" =
      piece.kind === "word"
        ? kindOfWord(spelling, complete, () => startsOperand(text.slice(0, within.end), piece.end))
        : piece.kind;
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

/** In LaTeX's tables and displays & parts the columns. It is taken for that when it stands where no ∧ can. */
function withoutAlignment(source: Source, lexemes: Lexeme[]): Lexeme[] {
  const kept: Lexeme[] = [];
  for (const [index, lexeme] of lexemes.entries()) {
    const joins = endsOperand(kept.at(-1)) && beginsOperand(lexemes[index + 1]);
    if (joins || lexeme.text[0] !== "&" || source.typed(lexeme)[0] !== "&") kept.push(lexeme);
  }
  return kept;
}
