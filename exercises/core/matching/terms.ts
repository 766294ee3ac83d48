/** Formulas with what makes no difference to a question taken out: order, grouping, repeats, currying and units. */
import { atomsOf, type Formula, partsOf, subformulas } from "../../../prover/syntax/formula.js";

/** A ∧ B ⊃ C and B ⊃ A ⊃ C are both an `imp` with the members A and B and the body C. */
export interface Term {
  readonly id: number;
  readonly kind: Formula["kind"];
  readonly name?: string;
  /** A set. */
  readonly members: readonly Term[];
  readonly body?: Term;
}

/** Equal terms from one maker are the same object. */
export class TermTable {
  private readonly known = new Map<string, Term>();

  all(): Term[] {
    return [...this.known.values()];
  }

  term(kind: Term["kind"], all: readonly Term[] = [], body?: Term, name?: string): Term {
    const members = [...new Set(all)].sort((a, b) => a.id - b.id);
    const key = [kind, name, body?.id, ...members.map(({ id }) => id)].join();
    const result = this.known.get(key) ?? { id: this.known.size, kind, name, members, body };
    this.known.set(key, result);
    return result;
  }

  joined(kind: "and" | "or", parts: readonly Term[]): Term {
    const members = [...new Set(parts.flatMap((part) => membersOf(kind, part)))];
    return members.length > 1 ? this.term(kind, members) : (members[0] ?? this.term(UNITS[kind]));
  }

  implication(left: Term, right: Term): Term {
    if (left === right) return this.term("top");
    if (left.kind === "top") return right;
    const assumed = membersOf("and", left);
    if (right.kind === "imp") return this.term("imp", [...assumed, ...right.members], right.body);
    return this.term("imp", assumed, right);
  }

  /** The term of a formula whose immediate parts have these terms. */
  built(formula: Formula, [first, second]: readonly Term[]): Term {
    const { kind } = formula;
    if (kind === "imp") return this.implication(first, second);
    if (kind === "and" || kind === "or") return this.joined(kind, [first, second]);
    return this.term(kind, [], first, formula.kind === "atom" ? formula.name : undefined);
  }
}

export function termOf(formula: Formula): Term {
  const maker = new TermTable();
  const terms = new Map<Formula, Term>();
  const of = (part: Formula): Term => terms.get(part) as Term;
  for (const part of subformulas([formula])) terms.set(part, maker.built(part, partsOf(part).map(of)));
  return of(formula);
}

export function membersOf(kind: "and" | "or", term: Term): readonly Term[] {
  return term.kind === kind ? term.members : term.kind === UNITS[kind] ? [] : [term];
}

const UNITS = { and: "top", or: "bot" } as const;

export function innerTerms({ members, body }: Term): readonly Term[] {
  return body ? [...members, body] : members;
}

/**
 * The same text for formulas that differ only in that way and in the names of their atoms, other than those `kept`. It
 * tries every naming, so it is for short formulas only.
 */
export function canonicalFormula(formula: Formula, kept: readonly string[] = []): string {
  const root = termOf(formula);
  const names = atomsOf([formula]).filter((name) => !kept.includes(name));
  const spelled = ({ kind, name, members, body }: Term, order: readonly string[]): string => {
    if (name) return kept.includes(name) ? name : `${order.indexOf(name)}`;
    return `${kind}(${members.map((member) => spelled(member, order)).sort()};${body ? spelled(body, order) : ""})`;
  };
  return least(orderings(names).map((order) => spelled(root, order)));
}

export function orderings<T>(items: readonly T[]): T[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first, index) => orderings(items.toSpliced(index, 1)).map((rest) => [first, ...rest]));
}

export function least(texts: readonly string[]): string {
  return texts.toSorted()[0];
}
