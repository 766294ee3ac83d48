/** A numbered derivation as students write it: a line for each step, or all on one line where chat allows no more. */
import { InputError } from "../errors.js";
import type { Formula } from "../formula.js";
import { quoted } from "../notation/advice.js";
import { formulaEnd } from "../notation/lex.js";
import { COMMAND_LINE_LIMITS, type Reading, read } from "../notation/parse.js";
import { unwrapped } from "../notation/scan.js";
import { refuseLong, Source, type Span } from "../notation/source.js";
import { type Justification, readJustification } from "./justification.js";

const PROOF_LIMITS = { characters: 4000, lines: 60 } as const;

export interface ProofLine {
  readonly number: number;
  readonly formula: Formula;
  /** Undefined if it was left out. */
  readonly justification?: Justification;
}

const EXAMPLE = "1. p -> p [IPL]; 2. [](p -> p) [NEC 1]";
const JUSTIFICATIONS = "Write IPL, MP 1, 2, NEC 1, an axiom's name such as K[] or RV, or nothing at all.";
const NUMBER = /^([\s$`*|-]*(?:(?:line|step) ?)?)([([]?)(\d{1,4})([.):\]]{1,2}| [.:-](?= )|)\**(\s*[&|](?![-=]))?/i;
const RULE_CELL = /^[&|][\s{]*(?:IP[LC]|MP|NEC|RV|DP|K[_{ ]*(?:[□◇]|\[\]|<>))(?![a-z])/i;
const DECORATION = /^[\s$`|&:.,*-]*(?:proof|derivation|q\.?e\.?d|∎|□|\\[[\]])?[\s$`:.*]*$/i;

/** Throws an `InputError` for a slip in the writing. Whether the steps are right is not looked at. */
export function readProof(text: string): { lines: ProofLine[]; notes: string[] } {
  refuseLong(text, PROOF_LIMITS.characters, "proof");
  const source = new Source(text);
  const lines: ProofLine[] = [];
  for (const span of stepsIn(source.text)) {
    const previous = lines.at(-1);
    const alone = previous && !previous.justification && justificationIn(source.text.slice(span.start, span.end));
    if (alone) {
      lines[lines.length - 1] = { ...previous, justification: alone };
      continue;
    }
    const line = readLine(source, span, (previous?.number ?? 0) + 1);
    if (lines.some(({ number }) => number === line.number)) {
      throw source.error(span, `Two lines have the number ${line.number}. Give each line its own.`);
    }
    if (lines.push(line) > PROOF_LIMITS.lines) {
      throw new InputError(`That proof is too long: the limit is ${PROOF_LIMITS.lines} lines. Shorten it.`);
    }
  }
  if (lines.length === 0) throw new InputError(`Expected a proof, but there is none. Type one such as: ${EXAMPLE}`);
  return { lines, notes: source.notes };
}

/** Steps end at line breaks and semicolons, and before the next number where line breaks have become spaces. */
function* stepsIn(text: string): Generator<Span> {
  const whole = unwrapped(text);
  for (const row of text.slice(whole.start, whole.end).matchAll(/[^\s;][^\r\n;]*/g)) {
    if (DECORATION.test(row[0])) continue;
    let start = whole.start + row.index;
    const end = start + row[0].length;
    while (start < end) {
      const length = nextNumber(text.slice(start, end)) ?? end - start;
      yield { start, end: start + length };
      start += length;
    }
  }
}

/** No step can cite the next one, so the next number, written in the same style, starts a step. Only axiom 4 is like it. */
function nextNumber(row: string): number | undefined {
  const [all, , before, number, after] = NUMBER.exec(row) ?? [];
  if (!all) return undefined;
  const next = `${before}${Number(number) + 1}${after}`.replace(/[().[\]]/g, "\\$&");
  const found = new RegExp(String.raw`(?<=[\s,\]])${next}${after ? "" : " "}(?!\s*(?:${next}|$))`).exec(
    row.slice(all.length),
  );
  return found ? all.length + found.index : undefined;
}

function justificationIn(text: string): Justification | undefined {
  const justification = readJustification(text);
  return justification?.grounds.length ? justification : undefined;
}

function readLine(source: Source, span: Span, nextInOrder: number): ProofLine {
  const row = source.text.slice(span.start, span.end);
  const [prefix = "", , , digits, , column] = NUMBER.exec(row) ?? [];
  const number = digits ? Number(digits) : nextInOrder;
  const start = span.start + prefix.length;
  // A last | or & parts the cells of a table if one also follows the number, or if a rule's name follows it.
  const lastCell = row.search(/[&|][^&|]+[\s&|]*$/);
  const cell = row.slice(lastCell);
  const inTable = lastCell >= prefix.length && (column || RULE_CELL.test(cell)) && justificationIn(cell);
  const end = inTable ? span.start + lastCell : formulaEnd(source.text, { start, end: span.end });
  const rest = source.text.slice(end, span.end);
  const justification = readJustification(rest);
  if (!justification && !DECORATION.test(rest)) throw unreadable(source, { start, end: span.end }, end, number);
  const { formula, notes } = onLine(number, source.typed({ start, end }));
  if (!formula) throw notOneFormula(source, span, number);
  for (const note of notes) source.note(`Line ${number}: ${note}`);
  return { number, formula, justification };
}

function onLine(number: number, text: string): Reading {
  try {
    return read(text.trim(), COMMAND_LINE_LIMITS, { bare: true });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Line ${number}: ${error.message}`, error.excerpt) : error;
  }
}

/** What follows the formula, from `split` on, is no justification: either that is the slip, or the formula has one. */
function unreadable(source: Source, line: Span, split: number, number: number): InputError {
  const rest = source.text.slice(split, line.end).trim();
  const start = source.text.indexOf(rest, split);
  const place = { start, end: start + rest.length };
  if (/\|-|[⊢⇒]/.test(rest)) return notOneFormula(source, place, number);
  if (!/^[([]?\p{L}{2}|^\[[^\]]/u.test(rest)) onLine(number, source.typed(line));
  const found = quoted(source, place);
  return source.error(place, `Line ${number}: Expected a justification, but found ${found}. ${JUSTIFICATIONS}`);
}

function notOneFormula(source: Source, place: Span, number: number): InputError {
  return source.error(place, `Line ${number}: A line of a Hilbert proof is one formula, not a sequent. Use -> and &.`);
}
