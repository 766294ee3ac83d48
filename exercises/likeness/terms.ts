/** Formulas with what makes no difference to a question taken out: order, grouping, repeats, currying and units. */
import { atomsOf, type Formula, subformulas } from "../../prover/formula.js";

/** A ∧ B ⊃ C and B ⊃ A ⊃ C are both an `imp` with the members A and B and the body C. */
export interface Term {
  readonly id: number;
  readonly kind: Formula["kind"];
  readonly name?: string;
  /** A set. */
  readonly members: readonly Term[];
  readonly body?: Term;
}

/** Within one result, equal terms are the same object. */
export function termOf(formula: Formula): Term {
  const known = new Map<string, Term>();
  function term(kind: Term["kind"], all: readonly Term[] = [], body?: Term, name?: string): Term {
    const members = [...new Set(all)].sort((a, b) => a.id - b.id);
    const key = [kind, name, body?.id, ...members.map(({ id }) => id)].join();
    const result = known.get(key) ?? { id: known.size, kind, name, members, body };
    known.set(key, result);
    return result;
  }
  const membersOf = (kind: "and" | "or", part: Term): readonly Term[] =>
    part.kind === kind ? part.members : part.kind === UNITS[kind] ? [] : [part];
  function joined(kind: "and" | "or" | "imp", left: Term, right: Term): Term {
    if (kind !== "imp") {
      const members = [...new Set([...membersOf(kind, left), ...membersOf(kind, right)])];
      return members.length > 1 ? term(kind, members) : (members[0] ?? term(UNITS[kind]));
    }
    if (left === right) return term("top");
    if (left.kind === "top") return right;
    const assumed = membersOf("and", left);
    return right.kind === "imp" ? term(kind, [...assumed, ...right.members], right.body) : term(kind, assumed, right);
  }
  const terms = new Map<Formula, Term>();
  const of = (part: Formula): Term => terms.get(part) ?? term("top");
  for (const part of subformulas([formula])) {
    if ("left" in part) terms.set(part, joined(part.kind, of(part.left), of(part.right)));
    else if ("body" in part) terms.set(part, term(part.kind, [], of(part.body)));
    else terms.set(part, term(part.kind, [], undefined, part.kind === "atom" ? part.name : undefined));
  }
  return of(formula);
}

const UNITS = { and: "top", or: "bot" } as const;

export function innerTerms({ members, body }: Term): readonly Term[] {
  return body ? [...members, body] : members;
}

/**
 * The same text for formulas that differ only in that way and in the names of their atoms, other than those `kept`. It
 * tries every naming, so it is for short formulas only.
 */
export function likenessOf(formula: Formula, kept: readonly string[] = []): string {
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
