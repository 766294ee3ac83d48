/** A numbered derivation as students write it: a line for each step, or all on one line where chat allows no more. */
import { InputError } from "../base/errors.js";
import { type Logic, logicNamed } from "../logics/logics.js";
import { COMMAND_LINE_LIMITS, type Reading, read } from "../notation/parse.js";
import { clip } from "../notation/print.js";
import { refuseLong, Source, type Span } from "../notation/source.js";
import { and, atom, atomsOf, type Formula, imp, substitute } from "../syntax/formula.js";
import { isInstance } from "./axioms.js";
import { COMPOUND, Columns } from "./columns.js";
import { type Justification, means, readJustification } from "./justification.js";
import { type Name, ownName } from "./names.js";
import { DECORATION, NUMBER, stepsIn } from "./rows.js";

export const PROOF_LIMITS = { characters: 4000, lines: 60 } as const;

export interface ProofLine {
  readonly number: number;
  readonly formula: Formula;
  /** Undefined if it was left out. */
  readonly justification?: Justification;
  /** The justification as it was typed, cut short. */
  readonly words?: string;
  /** Named at a turnstile before the formula. */
  readonly logic?: Logic;
}

const EXAMPLE = "1. p -> p [PL]; 2. [](p -> p) [NEC 1]";
/** Two words, neither of them a connective, before any symbol; or one word with a capital, alone. */
const PROSE =
  /^[\s*(]*(?!(?:not|box|dia|diamond|true|false|top|bot)\b)(?:(?:\p{L}{2,},?|[AI]) +(?!(?:and|or|implies|iff)\b)\p{Ll}{2,}\b|(?!True|False)\p{Lu}\p{Ll}{2,}[\s.,:!*]*$)/u;
/** What looks like more of the formula, and not like a reason: a stray bracket, or an operand that is no word. */
const MORE_FORMULA = /^[\s$]*(?:[)\]'=]|(?:[\s(¬~!□◇]|\[\]|<>|\\[A-Za-z]+)*(?:\p{Ll}[\d_']*(?![\p{L}.])|[⊤⊥]))/u;
const CONNECTIVE = /[⊃∧∨↔]|[-=]>|\S\s*[&|]\s*[\p{L}¬~(□◇[<]/u;
/** An earlier line's formula, by its number: `[](1)`. */
const REFERENCE = /\(\s*(\d{1,4})\s*\)/g;
const LARGEST_BY_REFERENCE = PROOF_LIMITS.characters;

/**
 * Throws an `InputError` for a slip in the writing. Whether the steps are right is not looked at. `names` are those of
 * the system's axioms and rules.
 */
export function readProof(
  text: string,
  names: readonly string[] = [],
): { lines: ProofLine[]; logic?: Logic; notes: string[] } {
  const reader = new ProofReader(text, names.map(ownName));
  for (const span of reader.steps) reader.read(span);
  const { lines } = reader;
  if (lines.length === 0) throw new InputError(`Expected a proof, but there is none. Type one such as: ${EXAMPLE}`);
  return { lines, logic: lines.find(({ logic }) => logic)?.logic, notes: reader.source.notes };
}

/** The logic that the lines name, as they spell it. */
export function logicNamedIn(text: string): string | undefined {
  const reader = new ProofReader(text, []);
  return reader.steps.map((span) => reader.columns.opening(span).logic).find(Boolean);
}

/** What a proof says, as far as it can be read in any system: each line, and that the line follows from the hypotheses. */
export function claimsIn(text: string): Formula[] {
  const reader = new ProofReader(text, [], true);
  for (const span of reader.steps) {
    try {
      reader.read(span);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const [marked, derived] = [true, false].map((isHypothesis) =>
    reader.lines.flatMap((line) => (means(line.justification, "hypothesis") === isHypothesis ? [line.formula] : [])),
  );
  return [...marked, ...derived, ...(marked.length > 0 ? derived.map((line) => imp(marked.reduce(and), line)) : [])];
}

class ProofReader {
  readonly source: Source;
  readonly columns: Columns;
  readonly steps: Span[];
  readonly lines: ProofLine[] = [];
  /** Where line 1 starts, if the steps have numbers. What stands before it is a title. */
  private readonly start?: number;

  /** A `lenient` reader takes anything after a formula for its justification. */
  constructor(
    text: string,
    private readonly names: readonly Name[],
    private readonly lenient = false,
  ) {
    refuseLong(text, PROOF_LIMITS.characters, "proof");
    // Unless it is the line's number, LaTeX's tag is the justification.
    this.source = new Source(text.replace(/\\tag\*?(?=\{[^{}]*[A-Za-z])/g, (tag) => " ".repeat(tag.length)));
    this.columns = new Columns(this.source, names);
    this.steps = [...stepsIn(this.source.text)];
    const first = this.steps.find((span) => NUMBER.test(this.columns.textOf(span)));
    if (first && Number(NUMBER.exec(this.columns.textOf(first))?.[3]) === 1) this.start = first.start;
  }

  read(span: Span): void {
    const { lines, source } = this;
    const row = this.columns.textOf(span);
    const previous = lines.at(-1);
    const alone = previous && !previous.justification && this.justificationAlone(row, previous);
    if (alone) {
      lines[lines.length - 1] = { ...previous, justification: alone, words: this.wordsOf(span) };
      return;
    }
    if (span.start < (this.start ?? 0) || this.isRemark(span)) {
      source.note(`“${this.wordsOf(span)}” was not read as a step.`);
      return;
    }
    const line = this.lineOf(span, (previous?.number ?? 0) + 1);
    if (lines.some(({ number }) => number === line.number)) {
      throw source.error(span, `Two lines have the number ${line.number}. Give each line its own.`);
    }
    if (lines.length === PROOF_LIMITS.lines) {
      throw new InputError(`That proof is too long: the limit is ${PROOF_LIMITS.lines} lines. Shorten it.`);
    }
    lines.push(line);
  }

  /** A row of words with no number. Its first word is no atom of the lines above, nor a formula with its reason. */
  private isRemark(span: Span): boolean {
    const row = this.columns.textOf(span);
    const [start = "", first = ""] = /^[\s*(]*(\p{L}+)/u.exec(row) ?? [];
    if (!PROSE.test(row) || this.isAtom(first) || this.columns.opening(span).preface) return false;
    return this.start !== undefined || !this.columns.justificationIn(row.slice(start.length));
  }

  private isAtom(word: string): boolean {
    return word.length > 1 && atomsOf(this.lines.map(({ formula }) => formula)).includes(word);
  }

  private wordsOf(span: Span): string {
    const typed = this.source.typed(span).replace(/\s+/g, " ");
    const bare = typed.replace(/^[\s&|$–—-]+|[\s&|$:.]+$/g, "");
    return clip(/^[([](?!\])([^()]*)[)\]]$/.exec(bare)?.[1] ?? bare, 40);
  }

  /** A row under its formula. `3 B` is a step, and so is `B`, unless the formula above is an instance of that axiom. */
  private justificationAlone(row: string, above: ProofLine): Justification | undefined {
    const justification = this.columns.justificationIn(row);
    const number = Number(NUMBER.exec(row)?.[3]);
    if (justification?.substitutes) return this.start !== undefined && !NUMBER.test(row) ? justification : undefined;
    if (!justification || number === above.number + 1 || COMPOUND.test(row)) return undefined;
    const axioms = justification.named.flat().filter((meaning) => typeof meaning !== "string" && "schema" in meaning);
    if (/^\W*[A-Z]\W*$/i.test(row) && axioms.some((axiom) => isInstance(above.formula, axiom))) return justification;
    const atoms = ["B", ...atomsOf(this.lines.map(({ formula }) => formula))];
    return atoms.includes(/^\w*/.exec(row)?.[0] ?? "") ? undefined : justification;
  }

  private lineOf(span: Span, nextInOrder: number): ProofLine {
    const { start, number = nextInOrder, hasColumns, preface, logic } = this.columns.opening(span);
    const end = this.columns.splitOf({ start, end: span.end }, hasColumns);
    const after = { start: end, end: span.end };
    const parts = [preface, DECORATION.test(this.columns.textOf(after)) ? undefined : after].filter((part) => !!part);
    const words = parts.map((part) => this.columns.textOf(part)).join(" ");
    const justification = parts.length > 0 ? readJustification(words, this.names) : undefined;
    const line = { start, end: span.end };
    const mayBeSlip = parts.includes(after) && !this.lenient;
    if (mayBeSlip && !justification?.understood) this.refuseSlip(line, end, number);
    const formula = this.formulaOf({ start, end }, number);
    if (mayBeSlip && this.isMadeOfAtoms(this.columns.textOf(after), formula)) onLine(number, this.source.typed(line));
    const typed = parts.map((part) => this.wordsOf(part)).join(" ");
    return { number, formula, justification, words: typed, logic: logic ? logicNamed(logic) : undefined };
  }

  /** What follows the formula, from `split` on, is not understood. If it may be more of the formula, that has a slip. */
  private refuseSlip(line: Span, split: number, number: number): void {
    const rest = this.columns.textOf({ start: split, end: line.end });
    const start = split + rest.search(/\S/);
    if (/\|-|[⊢⇒]/.test(rest)) throw this.notOneFormula({ start, end: line.end }, number);
    const formula = this.formulaOf({ start: line.start, end: split }, number);
    const isAtom = atomsOf([formula, ...this.lines.map((each) => each.formula)]).includes(
      /\p{L}[\w']*/u.exec(rest)?.[0] ?? "",
    );
    const startsSentence = formula.kind === "atom" && /^\p{L}{2,}$/u.test(formula.name) && !this.isAtom(formula.name);
    const isWorded = /^\s*(?:\[(?!\])|\(\p{L}\)|[\s(-]*\p{L}\d*[\s,]+\d|[\s({$|&:,\\-]*\p{L}{2})/u.test(rest);
    const isFormula =
      CONNECTIVE.test(rest) || MORE_FORMULA.test(rest) || /^\S|^[^\p{L}\d]*[()&|][^\p{L}\d]*$/u.test(rest);
    if (isAtom || startsSentence || (isFormula && !isWorded)) onLine(number, this.source.typed(line));
  }

  /** In `g -> h m`, the m is an atom that lacks its connective, though M also names an axiom. `(b)` may be a lemma. */
  private isMadeOfAtoms(rest: string, formula: Formula): boolean {
    const atoms = atomsOf([formula, ...this.lines.map((line) => line.formula)]);
    const words = rest.match(/[\p{L}\d]+/gu) ?? [];
    const areAtoms = words.every((each) => /^\p{Ll}$/u.test(each) && atoms.includes(each));
    return words.length > 0 && areAtoms && !/^\s*[([]\w[)\]]/.test(rest);
  }

  private formulaOf(span: Span, number: number): Formula {
    const { source } = this;
    const earlier = new Map<Formula, Formula>();
    const text = source.typed(span).replace(REFERENCE, (whole, digits: string) => {
      const line = this.lines.find((each) => each.number === Number(digits));
      if (!line) throw source.error(span, `Line ${number}: No earlier line is ${whole}. Write the formula out.`);
      earlier.set(atom(`line_${digits}`), line.formula);
      return ` line_${digits} `;
    });
    const { formula, notes } = onLine(number, text);
    if (!formula) throw this.notOneFormula(span, number);
    for (const note of notes) source.note(`Line ${number}: ${note}`);
    if (earlier.size === 0) return formula;
    const whole = substitute(formula, earlier);
    if (whole.size <= LARGEST_BY_REFERENCE) return whole;
    throw source.error(span, `Line ${number}: With those lines written out, this one is too long. Shorten it.`);
  }

  private notOneFormula(place: Span, number: number): InputError {
    return this.source.error(
      place,
      `Line ${number}: A line of a Hilbert proof is one formula, not a sequent. Write A -> B for A |- B, or put each hypothesis on a line of its own, marked Hyp.`,
    );
  }
}

function onLine(number: number, text: string): Reading {
  try {
    return read(text.trim(), COMMAND_LINE_LIMITS, { bare: true });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Line ${number}: ${error.message}`, error.excerpt) : error;
  }
}
