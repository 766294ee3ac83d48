/** Lexemes as a formula: operator precedence, on stacks of its own so that no input can overflow the call stack. */
import { atom, binary, bot, type Formula, iff, modal, not, top } from "../syntax/formula.js";
import { expectedCloser, expectedConnective, expectedFormula } from "./advice.js";
import type { Lexeme } from "./lex.js";
import { type Infix, type Prefix, TIGHTNESS } from "./print.js";
import type { Source } from "./source.js";

/** A formula as it was written, with ¬ and ↔ exactly where its author put them. */
export type Written = { readonly formula: Formula } & (
  | { readonly kind: "atom"; readonly name: string }
  | { readonly kind: "top" | "bot" }
  | { readonly kind: Prefix; readonly body: Written }
  | { readonly kind: Infix; readonly left: Written; readonly right: Written }
);

export function joined(kind: Infix, left: Written, right: Written): Written {
  const formula = kind === "iff" ? iff(left.formula, right.formula) : binary(kind, left.formula, right.formula);
  return { kind, left, right, formula };
}

function prefixed(kind: Prefix, body: Written): Written {
  return { kind, body, formula: kind === "not" ? not(body.formula) : modal(kind, body.formula) };
}

/** A text's lexemes, and how deep they may nest. */
export interface Input {
  readonly source: Source;
  readonly lexemes: readonly Lexeme[];
  readonly nesting: number;
  /** The atoms met so far, since a long text has few and repeats them. */
  readonly atoms: Map<string, Written>;
}

function atomIn({ atoms }: Input, name: string): Written {
  const written = atoms.get(name) ?? { kind: "atom", name, formula: atom(name) };
  atoms.set(name, written);
  return written;
}

/** The lexemes from index `from` up to, but without, index `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

const CLOSERS: Readonly<Record<string, string>> = {
  "(": ")",
  "[": "]",
  "{": "}",
  "\\(": "\\)",
  "\\[": "\\]",
  "<": ">",
  "⟨": "⟩",
};

export function closerOf(opener: Lexeme): string {
  return CLOSERS[opener.text];
}

export function isAngle(lexeme: Lexeme): boolean {
  return /^[<⟨>⟩]$/.test(lexeme.text);
}

export function refuseDeep({ source, nesting }: Input, depth: number, lexeme: Lexeme): void {
  if (depth <= nesting) return;
  const limit = nesting.toLocaleString("en");
  throw source.error(lexeme, `That is nested too deeply: the limit is ${limit} levels. Use a shallower formula.`);
}

/** What is waiting for the formula on its right. */
type Pending =
  | { readonly role: "bracket" }
  | { readonly role: "prefix"; readonly kind: Prefix }
  | { readonly role: "infix"; readonly kind: Infix; readonly left: Written };

export function readFormula(input: Input, { from, to }: Range): Written {
  const { source, lexemes } = input;
  const pending: Pending[] = [];
  const openers: Lexeme[] = [];
  // Brackets, prefixes and arrows are counted apart, so that □(p ⊃ …) is one level and not three.
  let prefixes = 0;
  let arrows = 0;
  let operand: Written | undefined;

  /** Gives `right` to everything that waits and binds more tightly than `tightness`, back to the last open bracket. */
  const reduce = (right: Written, tightness: number): Written => {
    let result = right;
    for (let last = pending.at(-1); last && last.role !== "bracket"; last = pending.at(-1)) {
      if (last.role === "prefix") {
        prefixes--;
        result = prefixed(last.kind, result);
      } else {
        if (TIGHTNESS[last.kind] <= tightness) break;
        if (groupsRight(last.kind)) arrows--;
        result = joined(last.kind, last.left, result);
      }
      pending.pop();
    }
    return result;
  };

  for (let index = from; index < to; index++) {
    const lexeme = lexemes[index];
    const kind = lexeme.kind === "arrow" ? "imp" : lexeme.kind;
    if (!operand) {
      if (kind === "atom") operand = atomIn(input, lexeme.text);
      else if (kind === "top" || kind === "bot") operand = { kind, formula: kind === "top" ? top : bot };
      else if (kind === "not" || kind === "box" || kind === "dia") {
        refuseDeep(input, ++prefixes, lexeme);
        pending.push({ role: "prefix", kind });
      } else if (kind === "open" && !isAngle(lexeme)) {
        openers.push(lexeme);
        pending.push({ role: "bracket" });
      } else throw expectedFormula(source, lexeme, lexemes[index - 1]);
    } else if (kind === "and" || kind === "or" || kind === "imp" || kind === "iff") {
      const left = reduce(operand, TIGHTNESS[kind] - (groupsRight(kind) ? 0 : 1));
      const last = pending.at(-1);
      if (kind === "iff" && last?.role === "infix") source.note(IFF_CHAIN);
      if (groupsRight(kind)) refuseDeep(input, ++arrows, lexeme);
      pending.push({ role: "infix", kind, left });
      operand = undefined;
    } else {
      const opener = openers.pop();
      const closer = opener && closerOf(opener);
      const previous = lexemes[index - 1];
      if (!opener || kind !== "close" || isAngle(lexeme)) throw expectedConnective(source, lexeme, previous, closer);
      if (lexeme.text !== closer) throw expectedCloser(source, opener, closerOf(opener), lexeme, previous);
      operand = reduce(operand, 0);
      pending.pop();
    }
  }
  if (!operand) throw expectedFormula(source, lexemes[to], lexemes[to - 1]);
  const unclosed = openers.pop();
  if (unclosed) throw expectedCloser(source, unclosed, closerOf(unclosed), lexemes[to], lexemes[to - 1]);
  return reduce(operand, 0);
}

function groupsRight(kind: Infix): boolean {
  return kind === "imp" || kind === "iff";
}

const IFF_CHAIN =
  "A ↔ B ↔ C was read as A ↔ (B ↔ C). Add brackets for (A ↔ B) ↔ C, or write (A ↔ B) ∧ (B ↔ C) for “all equivalent”.";
