/** What to say when a lexeme is not what the grammar expects. */
import type { InputError } from "../errors.js";
import type { Lexeme } from "./lex.js";
import { clip } from "./print.js";
import type { Source, Span } from "./source.js";
import { SPELLINGS } from "./spellings.js";

type Advice = readonly (readonly [RegExp, string])[];

const LOST = "a symbol that was lost in copying. Write [] for □, <> for ◇, or false for ⊥.";
const BLOCKS = "A block such as ⟨p ⇒ q⟩ or [p ⇒ q] stands by itself on the right of a sequent.";

const WHERE_A_FORMULA_STARTS: Advice = [
  [/^\?$/, `It could be ◇, or ${LOST}`],
  [/^#$/, "It could be □ or ⊥. Write [] for □, <> for ◇, or false for ⊥."],
  [/^[01]$/, "Write true for ⊤ and false for ⊥."],
  [/^[23]$/, "A PDF may turn □ into 2 and ◇ into 3: write [] and <>. An atom starts with a letter, as in p2."],
  [/^\d/, "An atom starts with a letter, as in p1."],
  [/^[<⟨]$/, `Write <> for ◇, and group with ( ). ${BLOCKS}`],
  [/^>$/, "Write <> for ◇. If a PDF turned ⊤ into >, write true."],
  [/^[*@○◯●]$/, "Write [] for □ and <> for ◇."],
  [/^∅$/, "Leave an empty side of a sequent blank, and write false for ⊥."],
];

const AFTER_A_FORMULA: Advice = [
  [/^(?:◇|[<⟨] *[>⟩])$/, "◇ goes before one formula. For “if and only if” write <->; or join the two, as in p & <>q."],
  [/^-$/, "For “implies” write ->; or join the two, as in p & ~q."],
  [/^[>⟩]$|^~>$|^[↦⇝⥽⊸à]$/, "For “implies” write ->."],
  [/^=+$|^[≈≅]$/, "For “if and only if” write <->, and for “implies” ->."],
  [/^[*.·•⋅×∩Λʌ]$/, "For “and” write &."],
  [/^[+/∪]$/, "For “or” write |."],
  [/^<[-=]*$|^[←⇐⟵⟸⊂≤]$/, "Write q -> p for “p if q”, and p <-> q for “if and only if”."],
  [/^[!~]=+$|^[≠⊕⊻]$|^xor$/i, "For “exactly one” write ~(p <-> q)."],
  [/^'$/, "Only an atom takes a prime. For negation write ~ in front."],
  [/^;$|^,$/, "For “and” write &. Commas belong in a sequent, as in p, q |- r."],
  [/^(?:\|[-=]|[⊢⊩])$/, `A sequent has one turnstile: for “implies” write ->, and for “or not” | ~. ${BLOCKS}`],
  [/^\|\|-$/, "For a turnstile write |-, and for “or not” || ~."],
  [/^[vV]./, "If its v means “or”, put a space after the v, or write |."],
  [/^\d/, "Digits go straight after an atom's letter, as in p1."],
];

const ANYWHERE: Advice = [
  [/^[?\ufffd\p{Cc}\p{Co}\p{Cs}]$/u, `It may be ${LOST}`],
  [/^[∀∃]$|^\\(?:forall|exists)$/, "These logics have no quantifiers. Write [] for □ and <> for ◇."],
  [/^\.\./, "Write the formula out in full."],
];

/** For the word before a formula that no connective joins to it. */
const AS_A_PREFIX: Advice = [
  [/^(?:[LKN]|nec|necessarily|square)$/i, "For □ write []."],
  [/^(?:M|poss?|possibly|lozenge)$/i, "For ◇ write <>."],
  [/^(?:neg|no|non)$/i, "For ¬ write ~."],
  [/^if$/i, "For “if p then q” write p -> q."],
  [/.v$/, "If the v before it means “or”, put a space before the v, or write |."],
];

function adviceOn(text: string | undefined, advice: Advice): string | undefined {
  return text === undefined ? undefined : advice.find(([pattern]) => pattern.test(text))?.[1];
}

function adviceOnCommand(text: string): string | undefined {
  if (!/^\\[A-Za-z]/.test(text)) return undefined;
  for (let length = Math.min(text.length - 1, 20); length > 2; length--) {
    const command = text.slice(0, length);
    if (SPELLINGS.has(command) && text.length - length < 3)
      return `Write ${command} ${text.slice(length)}, with a space.`;
  }
  return "The LaTeX connectives are \\neg \\land \\lor \\to \\leftrightarrow \\Box \\Diamond \\top \\bot.";
}

/** A lexeme as its author typed it, or by its code point if it cannot be seen. */
export function quoted(source: Source, lexeme: Span): string {
  const typed = clip(source.typed(lexeme), 30);
  if (!/^[\p{C}\p{M}]$/u.test(typed)) return `“${typed.replace(/\p{C}/gu, "")}”`;
  return `the character U+${typed.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** `found` is undefined at the end of the text. */
export function expectedFormula(source: Source, found: Lexeme | undefined, previous: Lexeme | undefined): InputError {
  const expected = `Expected a formula${previous ? ` after ${quoted(source, previous)}` : ""}`;
  const usual = "A formula starts with an atom such as p, or with ~ [] <> ( true false.";
  if (!found) {
    const end = previous?.end ?? 0;
    return source.error({ start: end, end }, `${expected}, but the text ends. ${usual}`);
  }
  const advice =
    adviceOn(found.text, WHERE_A_FORMULA_STARTS) ?? adviceOn(found.text, ANYWHERE) ?? adviceOnCommand(found.text);
  return source.error(found, `${expected}, but found ${quoted(source, found)}. ${advice ?? usual}`);
}

/** `closer` is the bracket that could have come instead. */
export function expectedConnective(source: Source, found: Lexeme, previous: Lexeme, closer?: string): InputError {
  const advice =
    adviceOn(found.text, AFTER_A_FORMULA) ??
    adviceOn(found.text, ANYWHERE) ??
    adviceOnCommand(found.text) ??
    adviceOn(previous.kind === "atom" ? previous.text : undefined, AS_A_PREFIX) ??
    (found.kind === "close" ? "No bracket is open here: delete it, or add its partner." : undefined) ??
    "Join two formulas with & | -> or <->.";
  const expected = `Expected a connective or ${closer ? `“${closer}”` : "the end"} after ${quoted(source, previous)}`;
  return source.error(found, `${expected}, but found ${quoted(source, found)}. ${advice}`);
}

/** `found` is the wrong bracket, or undefined if the formula ends at `previous`. */
export function expectedCloser(
  source: Source,
  opener: Lexeme,
  closer: string,
  found: Lexeme | undefined,
  previous: Lexeme,
): InputError {
  const expected = `Expected “${closer}” to close ${quoted(source, opener)}`;
  if (found) return source.error(found, `${expected}, but found ${quoted(source, found)}. Make the brackets match.`);
  const place = { start: previous.end, end: previous.end };
  return source.error(place, `${expected}, but the text ends. Add it, or delete the opening bracket.`);
}
