/** An author's fields, read as people type them. Each error names its field. */

import { InputError } from "../../prover/base/errors.js";
import type { HilbertSystem } from "../../prover/hilbert/system.js";
import { definitionOf, type Logic, logicNamed } from "../../prover/logics/logics.js";
import { DEFAULT_LOGIC } from "../../prover/notation/dialect.js";
import { logicNamesIn, readLogic } from "../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../prover/notation/parse.js";
import { clip } from "../../prover/notation/print.js";
import { and, type Formula, imp } from "../../prover/syntax/formula.js";
import { unknownMacros } from "../../render/prose/prose.js";
import { counted, listed } from "../../render/text/words.js";
import { COMPARED, type Exercise, type Fields, MOST_COMPARED } from "./exercise.js";
import { lettersOf, symbolCount } from "./formulas.js";

export type Field = string;

/** What a plan knows of an exercise beside its fields. */
export interface Surroundings {
  /** The course's own Hilbert systems. */
  readonly systems?: readonly HilbertSystem[];
  /** The parts of the same exercise that come before it, from part a on. */
  readonly earlier?: readonly Exercise[];
}

/** These bounds keep exercises readable, and every walk over their formulas short. */
export const MOST_SYMBOLS = 60;
export const MOST_ATOMS = 6;
/** With each ↔ written out as two implications. */
const MOST_UNFOLDED = 200;
const LONGEST_PROSE = 3000;

export class FieldError extends InputError {
  constructor(
    readonly field: Field,
    message: string,
    excerpt?: string,
  ) {
    super(`${field}: ${message}`, excerpt);
  }
}

/** A formula, or a sequent without blocks, short enough for an exercise or an answer. Its notes are added to `notes`. */
export function readShortFormula(text: string, notes: string[]): Formula {
  const { formula, notes: remarks } = read(text, CHAT_LIMITS);
  if (!formula) throw new InputError("This is a sequent with blocks. Write one formula, such as []p -> p.");
  notes.push(...remarks);
  return short(formula);
}

export function short(formula: Formula): Formula {
  if (symbolCount(formula) > MOST_SYMBOLS || formula.size > MOST_UNFOLDED || lettersOf(formula).length > MOST_ATOMS) {
    throw new InputError(
      `That is too long for an exercise: the limit is ${MOST_SYMBOLS} symbols and ${MOST_ATOMS} atoms, with few nested ↔. Shorten it.`,
    );
  }
  return formula;
}

export class FieldReader {
  readonly notes: string[] = [];
  premises?: number;
  private readonly used = new Set<string>();

  /** The logics to compare: the course's, unless the author names others. */
  readonly logics: readonly Logic[];

  constructor(
    private readonly fields: Fields,
    course: readonly Logic[] = COMPARED,
    readonly surroundings: Surroundings = {},
  ) {
    this.logics = this.optional("compare", asLogics) ?? course;
  }

  /** Undefined if the field is missing or blank. */
  optional<T>(field: Field, parse: (text: string) => T): T | undefined {
    this.used.add(field);
    const text = this.fields[field]?.replace(/^[\s\p{Cf}]+/u, "").trimEnd();
    try {
      return text ? parse(text) : undefined;
    } catch (error) {
      throw error instanceof InputError ? new FieldError(field, error.message, error.excerpt) : error;
    }
  }

  required<T>(field: Field, parse: (text: string) => T, example: string): T {
    const value = this.optional(field, parse);
    if (value === undefined) throw new FieldError(field, `This is missing. Give one, such as ${example}`);
    return value;
  }

  /** A YAML list, or text with an item on each line or between semicolons. An item that is a map comes as JSON. */
  list<T>(field: Field, parse: (item: string) => T): T[] | undefined {
    return this.optional(field, (text) => {
      const value = fieldValue(text);
      const items = Array.isArray(value) ? value.map(fieldText) : text.split(text.includes("\n") ? "\n" : ";");
      return items.flatMap((item) => (item.trim() ? [parse(item.trim())] : []));
    });
  }

  wasRead(field: Field): boolean {
    return this.used.has(field);
  }

  /** The fields that have a value but were never asked for. */
  unused(): string[] {
    return Object.entries(this.fields).flatMap(([field, text]) =>
      text?.trim() && !this.used.has(field) ? [field] : [],
    );
  }

  readonly asFormula = (text: string): Formula => readShortFormula(text, this.notes);

  /** An argument A, B ⊨ C gives A ∧ B ⊃ C, and sets `premises`. */
  formula(): Formula {
    const parse = (text: string): Formula => {
      const formula = this.asFormula(text);
      const { left, right } = read(text, CHAT_LIMITS).goal;
      const isArgument = left.length > 0 && right.length === 1 && formula === imp(left.reduce(and), right[0]);
      this.premises = isArgument ? left.length : undefined;
      return formula;
    };
    return this.required("formula", parse, "[]p -> p");
  }

  flag(field: Field): boolean | undefined {
    return this.optional(field, (text) => {
      if (/^(?:yes|true|no|false)$/i.test(text)) return /^[yt]/i.test(text);
      throw notOneOf(text, ["yes", "no"]);
    });
  }

  logic(): Logic {
    return this.optional("logic", asLogic) ?? mainLogic(this.logics);
  }

  integer(field: Field, lowest: number, highest: number): number | undefined {
    return this.optional(field, (text) => {
      // A spreadsheet may have written 3 as 3.0, 3,00 or 3.00E+00.
      const plain = text.normalize("NFKC").replace(/[.,](?=0{1,2}$|\d+e)/i, ".");
      const value = /^\+?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
      if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
      throw new InputError(`“${clip(text, 30)}” will not do. Give a whole number from ${lowest} to ${highest}.`);
    });
  }

  /** On one line, without control characters. */
  prose(field: Field, longest: number): string | undefined {
    return this.optional(field, (text) => this.asProse(text, longest).replaceAll(/\n+/g, " ") || undefined);
  }

  /** With its lines, and at most one empty line between paragraphs. */
  paragraphs(field: Field): string | undefined {
    return this.optional(field, (text) => this.asProse(text, LONGEST_PROSE) || undefined);
  }

  asProse(text: string, longest: number): string {
    if (text.length > longest) {
      throw new InputError(`This is too long: the limit is ${counted(longest, "character")}. Shorten it.`);
    }
    const lines = text.normalize("NFC").split(/\r\n|[\n\r\u0085\u2028\u2029]/);
    const tidied = lines.map((line) => line.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim()).join("\n");
    const unknown = unknownMacros(tidied);
    if (unknown.length > 0) this.notes.push(`Not known, and so shown as typed: ${listed(unknown, "and", 5)}.`);
    return tidied.replace(/\n{3,}/g, "\n\n").trim();
  }
}

/** A value of a YAML file as a field holds it: a list or a map is JSON. */
export function fieldText(value: unknown): string {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : `${value ?? ""}`;
}

/** The list or map that a field holds, or else its text. */
export function fieldValue(text: string): unknown {
  if (!/^\s*[[{]/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The one that an exercise means when it names none. */
export function mainLogic(logics: readonly Logic[]): Logic {
  if (logics.includes(DEFAULT_LOGIC)) return DEFAULT_LOGIC;
  return logics.find((logic) => !definitionOf(logic).propositional) ?? logics[0];
}

export function asLogic(text: string): Logic {
  return (/[+.]\s*\S/.test(text) ? undefined : logicNamed(squeezed(text))) ?? readLogic(text);
}

function asLogics(text: string): Logic[] {
  const names = /[+.]\s*[\w(]/.test(text)
    ? logicNamesIn(text.replace(/["\n]/g, " "))
    : text.split(/[^\p{L}\d]+/u).filter((name) => name && !/^and$/i.test(name));
  const logics = [...new Set(names.map(asLogic))];
  if (logics.length > 0 && logics.length <= MOST_COMPARED) return logics;
  throw new InputError(`Name 1 to ${MOST_COMPARED} logics, as in K, KT, S4.`);
}

/** Letters and digits alone, in lower case, for matching names. */
export function squeezed(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");
}

export function notOneOf(text: string, names: readonly string[]): InputError {
  return new InputError(`“${clip(text, 30)}” will not do. Write ${listed(names, "or")}.`);
}
