/** What people paste around a formula: labels, numbers, bullets, a question in words, another tool's wrapper. */
import { type Logic, logicNamed } from "../logics/logics.js";
import { startsOperand } from "./atoms.js";
import { LONGEST_DEFINITION } from "./definition/read.js";
import { isLatex } from "./lex.js";
import { logicIn } from "./logic.js";
import { clip } from "./print.js";
import { unwrapped } from "./scan.js";
import type { Source, Span } from "./source.js";
import { dropTptp } from "./tptp.js";

const NUMBER = String.raw`\d{1,3}(?:\.\d{1,3}){0,2}[a-z]?`;
const LETTER = "[a-hkt]|[ivx]{1,4}";
/** Names of axioms and logics. Any other word in brackets is more likely an atom that lacks its connective. */
const NAME =
  String.raw`(?:[KTDBNMEGL]|[A-Z][A-Za-z]{1,11}|wCD|[kaA-Z](?=_?\d)|[45]|\.[23])` +
  String.raw`(?:[ _.-]{0,2}\{? ?(?:\d{1,2}|□|◇|\[\]|<>|[KTDB]) ?\}?)?`;
const TITLE =
  "axiom|ax|theorem|thm|lemma|corollary|proposition|exercise|ex|problem|question|example|formula|goal|claim";
const bracketed = (inner: string): string =>
  String.raw`\( *(?:${inner}) *\)|\{\((?:${inner})\)\}|\[ *(?![a-z]\d? *\])(?:${inner}) *\](?!\S)`;

/** Each is tried at the start. The group `label` is text that could have been meant as something else. */
const BEFORE: readonly RegExp[] = [
  /[•◦‣⁃·]|(?<label>[*>])(?= )/y,
  new RegExp(String.raw`(?:${bracketed(NUMBER)}|${NUMBER}(?:\.(?!\d)|[):])|\d+(?:\.\d+)+(?= )|\d+\([a-h]\))[.:]?`, "y"),
  new RegExp(String.raw`(?:${TITLE})\b\.? *${NUMBER}[.:)]?`, "iy"),
  /(?:theorem|lemma|example)\b[\w' ]*(?:[({][\w' ]+: *Prop[)}] *)+:|(?:forall|∀) *\(?[\w' ]+: *Prop\)?,/iy,
  new RegExp(String.raw`(?<label>${bracketed(`${LETTER}|${NAME}`)}|(?:${LETTER})[.)]|(?:${NAME})\.(?= ))[.:]?`, "y"),
  /(?<label>\(\p{L}{3}[\p{L}' -]{0,30}\)|\*\*[\p{L}\d .():□◇_-]{1,40}\*\*):?/uy,
  new RegExp(String.raw`(?<label>${NAME}) +(?:- |&(?= *\$))`, "y"),
  /(?<label>\p{L}[\w']{0,12}) *:=/uy,
  /in +(?<logic>\w+(?:[.+]\w+)*) *[,:]/iy,
  /(?<label>(?![p-z]_?\d*'* *:)\p{L}(?:[\p{L}\d .,'_()-]|[□◇](?=[ }]*:)|[{}]){0,50}):(?![=|])/uy,
  /(?:prove|show|derive|refute|decide|check|is)\b(?: +(?:that|whether|if)\b)?(?: +the formula\b)?|begin\b/iy,
];

const AFTER: readonly RegExp[] = [
  new RegExp(String.raw`(?<=[\s&$])(?:${bracketed(`${NUMBER}|[*∗†]{1,3}`)})$`),
  new RegExp(String.raw`(?<=[\s&$])(?<label>${bracketed(`(?:[aA]x(?:iom|\\.)? )?(?:${NAME})(?: axiom)?`)})$`),
  /(?<=\s)\{?\((?<label>\p{Lu}?\p{Ll}{3}[\p{L}' -]{0,40})\)\}?$/u,
  /(?<=[\s$])(?:(?:is +)?(?:valid|provable|derivable|a theorem|a tautology)|holds)(?: +(?:in|of) +(?<logic>\w+(?:[.+]\w+)*))?$/i,
  /(?:(?<=[\s$])in |∈) *(?<logic>\w+(?:[.+]\w+)*)$/i,
  /:=(?: *(?:by|sorry))*$|(?<=\s)(?:end|Proof|∎|% [^\n]*)$/,
];

/** Nothing that surrounds a formula is longer. */
const REACH = 200;
const MOST_LAYERS = 6;
const SYMBOL = /[¬~!∧&^∨|⊃↔⇒□◇⊤⊥⊢⊩]|->|=>|\[\]|<>|\/\\|\\\/|\b(?:not|and|or|v|implies|iff|box|dia)\b/i;

const FIRST_COLUMN = /^\s*(?:(?:\\\w+\{)?\((?:\\\w+\{)?[A-Z]\w{0,4}\}?\)\}?\s*(?:\\q?quad\s*)?&|\w+ +& *\$)/;
const LAST_COLUMN = /(?<!\\)&\s*(?:\\q?quad\s*)?(?:\\(?:text\w*|mbox)\{\(|\(\\(?:text|math)\w*\{[A-Z\d]+\}\))/;

/** Whether a LaTeX table has a label in a column of its own, as in `A & \text{(K)}`, where it would read as a conjunct. */
export function hasLabelColumn(source: Source): boolean {
  const { original } = source;
  return (FIRST_COLUMN.test(original.slice(0, REACH)) || LAST_COLUMN.test(original.slice(-REACH))) && isLatex(source);
}

/** Blanks whatever surrounds the formula, and gives the logic that it names. */
export function dropSurroundings(source: Source): Logic | undefined {
  dropTptp(source);
  let logic = dropDefinition(source);
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const whole = unwrapped(source.text);
    const found = before(source.text, whole) ?? after(source.text, whole);
    if (!found) break;
    const name = found.label?.replace(/^[{([*]+|[.:)\]}*]+$|\s/g, "") ?? "";
    // One letter, Simpson's k4 and "id" name axioms.
    const named = logicIn(found.logic ?? (/^.$|^k\d$|^[Ii]d$/.test(name) ? "" : name));
    if (found.logic && !named) break;
    logic ??= named;
    if (found.label && !named) source.note(labelNote(source.typed(found).trim(), name));
    source.overwrite(found);
  }
  return logic;
}

const DEFINITION = String.raw`[A-Za-z]\w*(?:\.\d|(?:\.\d)? *\+.+?)`;
const TURNSTILE = String.raw`(?:⊢|⊨|\|[-=])`;
/** `LIK+BC ⊢ A`, `⊢_{LIK+BC} A` and `⊢_S4.3 A`. Such a name is more than one word to the reader of formulas. */
const AT_TURNSTILE = [
  `(${DEFINITION}) *${TURNSTILE}`,
  String.raw`${TURNSTILE} *_\{ *(${DEFINITION}) *\}`,
  String.raw`${TURNSTILE} *_(\w+(?:[.+]\w+)+)`,
].map((pattern) => new RegExp(`^[\\s$]*${pattern}`, "d"));

function dropDefinition(source: Source): Logic | undefined {
  for (const pattern of AT_TURNSTILE) {
    const [whole, name] = pattern.exec(source.text.slice(0, LONGEST_DEFINITION))?.indices ?? [];
    const logic = name && logicIn(source.typed({ start: name[0], end: name[1] }));
    if (!whole || !logic) continue;
    source.overwrite({ start: source.text.search(/[^\s$]/), end: whole[1] });
    return logic;
  }
  return undefined;
}

function labelNote(typed: string, name: string): string {
  const logic = /^[A-Z]$/.test(name) && logicNamed(name);
  return `“${clip(typed, 30)}” was taken for a label, and left out.${logic ? ` For the logic, start with |-_${name}.` : ""}`;
}

interface Found extends Span {
  readonly label?: string;
  readonly logic?: string;
}

function before(text: string, whole: Span): Found | undefined {
  const head = text.slice(whole.start, Math.min(whole.end, whole.start + REACH));
  for (const pattern of BEFORE) {
    pattern.lastIndex = 0;
    const match = pattern.exec(head);
    if (!match) continue;
    const end = whole.start + match[0].length;
    const rest = text.slice(end, whole.end);
    const goesOn = startsOperand(rest, 0) || /^[\s$]*(?:[⊢⊩⊮⇒&]|\|[-=]|\d+[.)]|∀|"|\*\*)/.test(rest);
    if (goesOn && isNoPartOf(rest, match.groups?.label)) return { start: whole.start, end, ...match.groups };
  }
  return undefined;
}

function after(text: string, whole: Span): Found | undefined {
  const from = Math.max(whole.start, whole.end - REACH);
  for (const pattern of AFTER) {
    const match = pattern.exec(text.slice(from, whole.end));
    if (!match) continue;
    const rest = text.slice(whole.start, from + match.index);
    const complete = /[\p{L}\d')\]}⊤⊥_][\s&$.,"*]*$/u.test(rest.slice(-REACH));
    if (complete && isNoPartOf(rest, match.groups?.label))
      return {
        start: from + match.index,
        end: whole.end + Number(/[.,;?]/.test(text[whole.end] ?? "")),
        ...match.groups,
      };
  }
  return undefined;
}

/** A label in letters goes with a compound formula, and is not one of its atoms. */
function isNoPartOf(formula: string, label: string | undefined): boolean {
  if (label === undefined) return true;
  const word = /^\W*(\w+)\W*$/.exec(label);
  const inBrackets = /^[{([*]/.test(label);
  // Schemas are written over A and B, so (B) may well label a formula that has a B.
  const isAtom = word && inBrackets && word[1] !== "B" && new RegExp(String.raw`\b${word[1]}\b`).test(formula);
  return SYMBOL.test(formula) && !isAtom;
}
