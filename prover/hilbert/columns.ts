/** Finds the parts of one step: its number, its formula, and a justification before or after that. */
import { logicNamed } from "../logics/logics.js";
import { startsOperand } from "../notation/atoms.js";
import { formulaEnd } from "../notation/lex.js";
import type { Source, Span } from "../notation/source.js";
import { type Justification, readJustification } from "./justification.js";
import type { Name } from "./names.js";
import { NUMBER } from "./rows.js";

const RULE_CELL = /^[&|][\s{(\\$]*(?:[IC]?P[LC]|MP|NEC|TAUT|DUAL|HYP|R[VKM]|DP|AX|K[_{ ]*(?:[□◇]|\[\]|<>))(?![a-z])/i;
/** A rule of natural deduction after the formula, as in `q →E 1, 2`, where E could be an atom. */
const RULE_BY_SYMBOL =
  /(?<=[\p{L}\d')⊤⊥$]\s+)(?:[⊃∧∨↔&^]|<?->)(?:([EI])(?:lim|ntro)?[\s,(]*(?:\d[\s\d,()-]*)?|(?<=[⊃>]) ([EI])[\s,(]+\d+[\s,()-]+\d[\s\d,()-]*)$/iu;
/** Other names that start with a connective, and yet are no part of a formula: `∧1`, `or-intro 2`. */
const NAME_BY_CONNECTIVE = /(?<=[\p{L}\d')⊤⊥$]\s+)(?:(?:[⊃∧∨↔&]|<?->)_?\d|(?:and|or)[ -](?:intro|elim))[\w\s,()-]*$/iu;
/** The start of a formula over A and B, whose letters could also be an article and an axiom. */
export const COMPOUND = /^[\s$([]*(?:\[\]|<>|[□◇]|[A-Z]\)? *(?:<?->|[⊃∧∨↔&|])[\s([\]<>□◇]*[A-Z]\b)/;
/** `IK ⊢`, `⊢_IK` and `⊢IK`; or `Γ ⊢`, for the hypotheses. */
const JUDGEMENT = /^[\s$&]*(?:(\w\w+|[KTΓΣ])\s*(?:⊢|\|-)|(?:⊢|\|-)[_^]?[{\s]*(\w+)[}\s]*)/;
/** A justification before its formula: `Tautology: A`, `(K) A` or `Assume A`. */
const PREFACE = /^[\s$*]*(?:[^:]{1,60}:(?![=|])\**|[([][^()[\]]{1,30}(?:\[\])?[)\]]|(?:assume|suppose)(?: that)?\b)/i;
const WORDS_AND_COLON = /^[\s*]*\p{L}{2}[\p{L}\d\s,.'()*-]*:\**$/u;

export class Columns {
  /** `names` are those of the system at hand. */
  constructor(
    private readonly source: Source,
    private readonly names: readonly Name[],
  ) {}

  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  /** One that is understood, and names something. */
  justificationIn(text: string): Justification | undefined {
    const justification = readJustification(text, this.names);
    return justification.understood && justification.named.length > 0 ? justification : undefined;
  }

  /** What stands before a line's formula, which starts at `start`. */
  opening(span: Span): { start: number; number?: number; hasColumns: boolean; preface?: Span; logic?: string } {
    const [prefix = "", , , digits, , column] = NUMBER.exec(this.textOf(span)) ?? [];
    const from = span.start + prefix.length;
    const row = this.textOf({ start: from, end: span.end });
    const [words = ""] = PREFACE.exec(row) ?? [];
    const follows = (at: number): boolean =>
      (startsOperand(row, at) || /^[\s$]*(?:⊢|\|-)/.test(row.slice(at))) &&
      !/^[\s([]*\p{L}{2}/u.test(this.justificationIn(row.slice(at)) ? row.slice(at) : "");
    const isFormula =
      COMPOUND.test(words) ||
      (/^\W*\w[)\]]$/.test(words) && readJustification(row.slice(words.length), this.names).understood);
    const isPreface =
      words && !isFormula && follows(words.length) && (WORDS_AND_COLON.test(words) || this.justificationIn(words));
    const length = isPreface ? words.length : 0;
    const [judgement = "", before, after] = JUDGEMENT.exec(row.slice(length)) ?? [];
    const name = judgement && follows(length + judgement.length) ? (before ?? after) : "";
    const logic = name && logicNamed(name) ? name : undefined;
    const opened = length + (logic || /^[ΓΣ]$/.test(name) ? judgement.length : 0);
    return {
      start: from + opened + row.slice(opened).search(/\S|$/),
      number: digits ? Number(digits) : undefined,
      hasColumns: column !== undefined,
      preface: isPreface ? { start: from, end: from + length } : undefined,
      logic,
    };
  }

  /** Where the formula ends and the justification starts. `hasColumns` if a | or & follows the line's number. */
  splitOf({ start, end }: Span, hasColumns: boolean): number {
    const { source } = this;
    const row = source.text.slice(start, end);
    const lastCell = row.search(/[&|][^&|]+[\s&|]*$/);
    const cell = row.slice(lastCell);
    const isText = (): boolean =>
      /^&\s*(?:\\q?quad\s*)?\(?\\(?:text|mbox)/.test(source.typed({ start: start + lastCell, end }));
    const { understood, named } = readJustification(cell, this.names);
    const isReason =
      (understood && (named.length > 0 || /^\W*\d/.test(cell))) || /^[&|][\s\\(${]*\p{L}{2}[^⊃∧∨↔>]*$/u.test(cell);
    if (lastCell >= 0 && (hasColumns || RULE_CELL.test(cell) || isText()) && isReason) return start + lastCell;
    const rule = RULE_BY_SYMBOL.exec(row);
    const letter = rule?.[1] ?? rule?.[2];
    const isAtom = new RegExp(
      String.raw`(?<![\w⊃∧∨↔&^>] ?|\w)${letter}\b|\b${letter} *[⊃∧∨↔&|)]|[(□◇¬~]${letter}\b`,
    ).test(source.text);
    const name = (isAtom ? undefined : rule) ?? NAME_BY_CONNECTIVE.exec(row);
    return formulaEnd(source.text, { start, end: name ? start + name.index : end });
  }
}
