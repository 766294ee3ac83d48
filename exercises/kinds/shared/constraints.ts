/** The limits that an exercise may put on a student's formula. An answer beyond them is sent back, and costs nothing. */
import { InputError } from "../../../prover/base/errors.js";
import { respelled } from "../../../prover/notation/dialect.js";
import { ASCII, PAPER_SYMBOLS, show, UNICODE } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { counted, listed } from "../../../render/text/words.js";
import { type FieldReader, notOneOf } from "../../core/fields.js";
import { CONNECTIVES, type Connective, connectivesOf, lettersOf, symbolCount } from "../../core/formulas.js";

export interface Constraints {
  readonly size?: number;
  readonly without?: readonly Connective[];
  readonly atoms?: number;
}

/** Each follows "It must". */
export function constraintsInWords({ size, without = [], atoms }: Constraints): string[] {
  const allowed = without.includes("imp") && !without.includes("not") ? " (¬ is allowed)" : "";
  return [
    ...(without.length > 0 ? [`do without ${symbolsOf(without)}${allowed}`] : []),
    ...(atoms === undefined
      ? []
      : [atoms === 0 ? "have no atoms (⊤ and ⊥ are allowed)" : `have at most ${counted(atoms, "atom")}`]),
    ...(size === undefined ? [] : [`have at most ${counted(size, "symbol")}`]),
  ];
}

/** Undefined if the formula keeps to them. */
export function breachOf(formula: Formula, { size, without = [], atoms }: Constraints): string | undefined {
  const count = symbolCount(formula);
  if (count > (size ?? count))
    return `has ${count} symbols (brackets do not count), and the limit is ${size}. Shorten it.`;
  const banned = connectivesOf(formula).filter((connective) => without.includes(connective));
  if (banned.length > 0) {
    const note = banned.includes("not") ? respelled(" (A ⊃ ⊥ is ¬A)") : "";
    return `uses ${symbolsOf(banned)}${note}. Find a formula that does not.`;
  }
  const { length } = lettersOf(formula);
  return length > (atoms ?? length)
    ? `has ${counted(length, "atom")}, and the limit is ${atoms}. Use fewer.`
    : undefined;
}

export function refuseBeyond(formula: Formula, constraints: Constraints): void {
  const breach = breachOf(formula, constraints);
  if (breach) throw new InputError(`${show(formula)} ${breach}`);
}

export function symbolsOf(connectives: readonly Connective[]): string {
  return listed(connectives.map((connective) => UNICODE[connective].trim()));
}

export function readWithout(fields: FieldReader): Connective[] {
  const named = fields.list("without", readConnectives)?.flat() ?? [];
  return CONNECTIVES.filter((connective) => named.includes(connective));
}

const WORDS: Readonly<Record<Connective, string>> = {
  not: "not neg lnot negation !",
  and: "and land wedge conjunction && /\\ ^",
  or: "or lor vee v disjunction || \\/",
  imp: "imp implies to implication => → ⇒",
  box: "box square ◻",
  dia: "dia diamond lozenge ◊ ♢",
  top: "top",
  bot: "bot _|_",
};

function readConnectives(text: string): Connective[] {
  const spellings = (kind: Connective): string[] => [
    PAPER_SYMBOLS[kind].trim(),
    ASCII[kind].trim(),
    ...WORDS[kind].split(" "),
  ];
  return (text.toLowerCase().match(/[¬∧∨⊃□◇⊤⊥]|[^\s,;¬∧∨⊃□◇⊤⊥]+/g) ?? []).map((word) => {
    const found = CONNECTIVES.find((kind) => spellings(kind).includes(word.replace(/^\\(?=[a-z])/, "")));
    if (!found)
      throw notOneOf(
        word,
        CONNECTIVES.map((kind) => ASCII[kind].trim()),
      );
    return found;
  });
}
