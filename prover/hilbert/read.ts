/** A numbered derivation as students write it: a line for each step, or all on one line where chat allows no more. */
import { InputError } from "../base/errors.js";
import { type Logic, logicNamed } from "../logics/logics.js";
import { quoted } from "../notation/advice.js";
import { startsOperand } from "../notation/atoms.js";
import { formulaEnd } from "../notation/lex.js";
import { COMMAND_LINE_LIMITS, type Reading, read } from "../notation/parse.js";
import { refuseLong, Source, type Span } from "../notation/source.js";
import { atomsOf, type Formula } from "../syntax/formula.js";
import { isInstance } from "./axioms.js";
import { type Justification, readJustification } from "./justification.js";
import { DECORATION, NUMBER, stepsIn } from "./rows.js";

const PROOF_LIMITS = { characters: 4000, lines: 60 } as const;

export interface ProofLine {
  readonly number: number;
  readonly formula: Formula;
  /** Undefined if it was left out. */
  readonly justification?: Justification;
  /** Named at a turnstile before the formula. */
  readonly logic?: Logic;
}

const EXAMPLE = "1. p -> p [IPL]; 2. [](p -> p) [NEC 1]";
const JUSTIFICATIONS = "Write IPL, MP 1, 2, NEC 1, an axiom's name such as K[] or RV, or nothing at all.";
const RULE_CELL = /^[&|][\s{(]*(?:[IC]P[LC]|MP|NEC|RV|DP|K[_{ ]*(?:[□◇]|\[\]|<>))(?![a-z])/i;
/** A rule of natural deduction after the formula, as in `q →E 1, 2`, where E could be an atom. */
const RULE_BY_SYMBOL =
  /(?<=[\p{L}\d')⊤⊥$]\s+)(?:[⊃∧∨↔&^]|<?->)(?:([EI])(?:lim|ntro)?[\s,(]*(?:\d[\s\d,()-]*)?|(?<=[⊃>]) ([EI])[\s,(]+\d+[\s,()-]+\d[\s\d,()-]*)$/iu;
/** The start of a formula over A and B, whose letters could also be an article and an axiom. */
const COMPOUND = /^[\s$([]*(?:\[\]|<>|[□◇]|[A-Z]\)? *(?:<?->|[⊃∧∨↔&|])[\s([\]<>□◇]*[A-Z]\b)/;
/** `IK ⊢`, `⊢_IK` and `⊢IK`. */
const JUDGEMENT = /^[\s$]*(?:(\w\w+|[KT])\s*(?:⊢|\|-)|(?:⊢|\|-)[_^]?[{\s]*(\w+)[}\s]*)/;
/** A justification before its formula: `Tautology: A`, `(K) A` or `Assume A`. */
const PREFACE = /^[\s$*]*(?:[^:]{1,60}:(?![=|])\**|[([][^()[\]]{1,30}(?:\[\])?[)\]]|(?:assume|suppose)(?: that)?\b)/i;

/** Throws an `InputError` for a slip in the writing. Whether the steps are right is not looked at. */
export function readProof(text: string): { lines: ProofLine[]; logic?: Logic; notes: string[] } {
  refuseLong(text, PROOF_LIMITS.characters, "proof");
  // Unless it is the line's number, LaTeX's tag is the justification.
  const source = new Source(text.replace(/\\tag\*?(?=\{[^{}]*[A-Za-z])/g, (tag) => " ".repeat(tag.length)));
  const lines: ProofLine[] = [];
  for (const span of stepsIn(source.text)) {
    const previous = lines.at(-1);
    const alone =
      previous && !previous.justification && justificationAlone(source.text.slice(span.start, span.end), lines);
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
  return { lines, logic: lines.find(({ logic }) => logic)?.logic, notes: source.notes };
}

function justificationIn(text: string): Justification | undefined {
  const justification = readJustification(text);
  return justification?.grounds.length ? justification : undefined;
}

/** A row under its formula. `3 B` is a step, and so is `B`, unless the formula above is an instance of that axiom. */
function justificationAlone(row: string, earlier: readonly ProofLine[]): Justification | undefined {
  const above = earlier[earlier.length - 1];
  const justification = justificationIn(row);
  if (!justification || Number(NUMBER.exec(row)?.[3]) === above.number + 1 || COMPOUND.test(row)) return undefined;
  const axiom = justification.axioms.find(({ name }) => name === "B");
  if (axiom) return isInstance(above.formula, axiom) ? justification : undefined;
  const atoms = atomsOf(earlier.map(({ formula }) => formula));
  return atoms.includes(/^\w*/.exec(row)?.[0] ?? "") ? undefined : justification;
}

/** What stands between a line's number and its formula. */
function opening(row: string): { length: number; preface?: Justification; logic?: Logic } {
  const [words = ""] = PREFACE.exec(row) ?? [];
  const follows = (at: number): boolean =>
    (startsOperand(row, at) || /^[\s$]*(?:⊢|\|-)/.test(row.slice(at))) &&
    !/^[\s([]*\p{L}{2}/u.test(justificationIn(row.slice(at)) ? row.slice(at) : "");
  const isFormula = COMPOUND.test(words) || (/^\W*\w[)\]]$/.test(words) && readJustification(row.slice(words.length)));
  const preface = words && !isFormula && follows(words.length) ? justificationIn(words) : undefined;
  const length = preface ? words.length : 0;
  const [judgement = "", before, after] = JUDGEMENT.exec(row.slice(length)) ?? [];
  const logic = judgement && follows(length + judgement.length) ? logicNamed(before ?? after) : undefined;
  return { length: length + (logic ? judgement.length : 0), preface, logic };
}

/** Where the formula ends and the justification starts. `hasColumns` if a | or & follows the line's number. */
function splitOf(source: Source, { start, end }: Span, hasColumns: boolean): number {
  const row = source.text.slice(start, end);
  const lastCell = row.search(/[&|][^&|]+[\s&|]*$/);
  const cell = row.slice(lastCell);
  const isText = (): boolean =>
    /^&\s*(?:\\q?quad\s*)?\(?\\(?:text|mbox)/.test(source.typed({ start: start + lastCell, end }));
  if (lastCell >= 0 && (hasColumns || RULE_CELL.test(cell) || isText()) && justificationIn(cell))
    return start + lastCell;
  const rule = RULE_BY_SYMBOL.exec(row);
  const letter = rule?.[1] ?? rule?.[2];
  const isAtom = new RegExp(
    String.raw`(?<![\w⊃∧∨↔&^>] ?|\w)${letter}\b|\b${letter} *[⊃∧∨↔&|)]|[(□◇¬~]${letter}\b`,
  ).test(source.text);
  return formulaEnd(source.text, { start, end: rule && !isAtom ? start + rule.index : end });
}

function readLine(source: Source, span: Span, nextInOrder: number): ProofLine {
  const [prefix = "", , , digits, , column] = NUMBER.exec(source.text.slice(span.start, span.end)) ?? [];
  const number = digits ? Number(digits) : nextInOrder;
  const { length, preface, logic } = opening(source.text.slice(span.start + prefix.length, span.end));
  const opened = span.start + prefix.length + length;
  const start = opened + source.text.slice(opened, span.end).search(/\S|$/);
  const end = splitOf(source, { start, end: span.end }, column !== undefined);
  const rest = source.text.slice(end, span.end);
  const after = readJustification(rest);
  if (!after && !DECORATION.test(rest)) throw unreadable(source, { start, end: span.end }, end, number);
  const before = source.text.slice(span.start + prefix.length, start);
  const justification = preface && after ? (readJustification(`${before} ${rest}`) ?? after) : (preface ?? after);
  const { formula, notes } = onLine(number, source.typed({ start, end }));
  if (!formula) throw notOneFormula(source, span, number);
  for (const note of notes) source.note(`Line ${number}: ${note}`);
  return { number, formula, justification, logic };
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
  return source.error(
    place,
    `Line ${number}: A line of a Hilbert proof is one formula, not a sequent, since there are no assumptions. Write A -> B for A |- B.`,
  );
}
