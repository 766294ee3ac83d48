/** What to say when a lexeme is not what the grammar expects. */
import type { InputError } from "../base/errors.js";
import { startsOperand } from "./atoms.js";
import { endsOperand, type Lexeme } from "./lex.js";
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
  [/^\^$/, "A power is a number from 1 to 99, as in []^3 p. Or repeat the symbol, as in [][][]p."],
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
  [/^[LK]$/i, "For □ write []."],
  [/^N$/i, "For □ write [], and for ¬ write ~."],
  [/^M$/i, "For ◇ write <>."],
  [/^(?:no|non)$/i, "For ¬ write ~."],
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
    const isSymbol = /[¬∧∨⊃⇒↔□◇⊢]/.test(SPELLINGS.get(command) ?? "");
    if (isSymbol && /^[a-dp-tA-Z]$/.test(text.slice(length)))
      return `Write ${command} ${text.slice(length)}, with a space.`;
  }
  return "That command is not known here. The LaTeX connectives are \\neg \\land \\lor \\to \\leftrightarrow \\Box \\Diamond \\top \\bot.";
}

/** Where the lexeme alone would mislead. */
function adviceInContext({ text }: Source, found: Lexeme, previous: Lexeme | undefined): string | undefined {
  const around = text.slice(Math.max(0, found.start - 6), found.end + 6);
  if (found.text === "?" && text.includes("!")) {
    return "Some tools write ? for ◇ and ! for □, but here ! is ¬. Write <> for ◇ and [] for □.";
  }
  if (/^\d+$/.test(found.text) && !previous && /^ /.test(text.slice(found.end)) && startsOperand(text, found.end)) {
    const lost = /^[23]$/.test(found.text) ? " If a PDF turned □ into 2 or ◇ into 3, write [] or <>." : "";
    return `If it numbers the formula, delete it.${lost}`;
  }
  if (/[□◇]_|\[\w{1,3}\] ?[\p{L}(~¬[<]|[<⟨]\w{1,3}[>⟩]/u.test(around)) {
    return "These logics have one □ and one ◇, with no index. Write [] and <>.";
  }
  if (found.text === ":") return "If what comes before it is a label, delete both.";
  if (previous && endsOperand(previous) && startsOperand(text, found.start)) {
    if (text.slice(previous.end, found.start).includes("\n"))
      return "Send one formula at a time, or join them with & | -> or <->.";
    if (/^[([]$/.test(found.text) && /^\p{L}[\p{L}\d' ]*[)\]][\s.$]*$/u.test(text.slice(found.end))) {
      return "If it is a label, delete it. An atom takes no arguments, and two formulas need a connective.";
    }
  }
  return undefined;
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
    adviceInContext(source, found, previous) ??
    adviceOn(found.text, WHERE_A_FORMULA_STARTS) ??
    adviceOn(found.text, ANYWHERE) ??
    adviceOnCommand(found.text);
  return source.error(found, `${expected}, but found ${quoted(source, found)}. ${advice ?? usual}`);
}

/** `closer` is the bracket that could have come instead. */
export function expectedConnective(source: Source, found: Lexeme, previous: Lexeme, closer?: string): InputError {
  const advice =
    adviceInContext(source, found, previous) ??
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
