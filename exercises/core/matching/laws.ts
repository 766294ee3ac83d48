/**
 * Takes disguises off a formula by a fixed list of laws. No logic is consulted, so what comes out shows no verdict. Each
 * law holds in every logic, but for ◇⊥ = ⊥ and ◇A ∨ ◇B = ◇(A ∨ B), which need the axioms (N) and (DP).
 */
import { bot, type Formula, partsOf, subformulas, substitute, top } from "../../../prover/syntax/formula.js";
import { membersOf, type Term, type TermTable } from "./terms.js";

/** Each stage has the laws of those before it. A law can also hide a likeness, so every stage is looked at. */
export const STAGES = ["as written", "padding", "triple negation", "factoring"] as const;
export type Stage = (typeof STAGES)[number];

export class Simplifier {
  private readonly parts = new Map<Formula, Term>();
  private readonly questions = new Map<Formula, Term>();

  constructor(
    private readonly terms: TermTable,
    private readonly stage: Stage,
    formula: Formula,
  ) {
    for (const part of subformulas([formula])) {
      const inner = partsOf(part).map((each) => this.asPart(each));
      this.parts.set(part, this.folded(this.tidied(terms.built(part, inner))));
      if (part.kind === "imp") inner[1] = part.right.kind === "imp" ? this.asQuestion(part.right) : inner[1];
      this.questions.set(part, this.tidied(terms.built(part, inner)));
    }
  }

  asPart(subformula: Formula): Term {
    return this.parts.get(subformula) as Term;
  }

  /** The same, except that the whole does not become ⊤ or ⊥: p ⊃ ¬¬p is padding as a part, and yet an exercise. */
  asQuestion(subformula: Formula): Term {
    return this.questions.get(subformula) as Term;
  }

  private has(stage: Stage): boolean {
    return STAGES.indexOf(stage) <= STAGES.indexOf(this.stage);
  }

  private folded(term: Term): Term {
    if (!this.has("padding")) return term;
    if (isTrivial(term)) return this.terms.term("top");
    const isAbsurd = term.kind === "dia" ? term.body?.kind === "bot" : term.kind === "and" && clash(term.members);
    return isAbsurd ? this.terms.term("bot") : term;
  }

  private tidied(term: Term): Term {
    const { kind, members, body } = term;
    if (!this.has("padding")) return term;
    if (kind === "and") return this.conjunction(members);
    if (kind === "or") return this.disjunction(members);
    if (kind !== "imp" || !body) return term;
    const isNegation = body.kind === "bot" && this.has("triple negation");
    const assumed = isNegation ? members.flatMap((member) => doublyNegated(member) ?? member) : members;
    return this.terms.implication(this.conjunction(assumed), body);
  }

  /** A ∧ (A ∨ B) and A ∧ (B ⊃ A) are A; □A ∧ □B is □(A ∧ B); (A ⊃ C) ∧ (B ⊃ C) is A ∨ B ⊃ C, and likewise for ⊃ and ∧. */
  private conjunction(all: readonly Term[]): Term {
    const { terms } = this;
    const present = new Set(all);
    const isImplied = (term: Term): boolean =>
      term.kind === "or"
        ? term.members.some((each) => holds(each, present)) || extendsAnother(term, all)
        : term.kind === "imp" && holds(bodyOf(term), present);
    const kept = all.filter((term) => !isImplied(term));
    if (!this.has("factoring")) return terms.joined("and", kept);
    const premise = ({ members }: Term): Term => terms.joined("and", members);
    const boxes = this.underOne("box", kept);
    const byConclusion = merged(boxes, "imp", bodyOf, (group) =>
      terms.implication(terms.joined("or", group.map(premise)), bodyOf(group[0])),
    );
    const byPremise = merged(byConclusion, "imp", premise, (group) =>
      terms.implication(premise(group[0]), terms.joined("and", group.map(bodyOf))),
    );
    return terms.joined("and", byPremise);
  }

  /** A ∨ (A ∧ B) is A; ◇A ∨ ◇B is ◇(A ∨ B). */
  private disjunction(all: readonly Term[]): Term {
    const present = new Set(all);
    const isOffered = (term: Term): boolean => membersOf("or", term).every((each) => present.has(each));
    const kept = all.filter(
      (term) => term.kind !== "and" || !(term.members.some(isOffered) || extendsAnother(term, all)),
    );
    return this.terms.joined("or", this.has("factoring") ? this.underOne("dia", kept) : kept);
  }

  private underOne(kind: "box" | "dia", all: readonly Term[]): Term[] {
    const body = (group: readonly Term[]): Term => this.terms.joined(kind === "box" ? "and" : "or", group.map(bodyOf));
    return merged(
      all,
      kind,
      () => kind,
      (group) => this.terms.term(kind, [], body(group)),
    );
  }
}

/** With the terms of this kind that have the same key made into one. */
function merged(
  all: readonly Term[],
  kind: Term["kind"],
  keyOf: (term: Term) => unknown,
  merge: (group: readonly Term[]) => Term,
): Term[] {
  const groups = new Map<unknown, Term[]>();
  for (const term of all.filter((each) => each.kind === kind)) {
    groups.set(keyOf(term), [...(groups.get(keyOf(term)) ?? []), term]);
  }
  const others = all.filter((term) => term.kind !== kind);
  return [...others, ...[...groups.values()].map((group) => (group.length > 1 ? merge(group) : group[0]))];
}

function bodyOf(term: Term): Term {
  return term.body ?? term;
}

function extendsAnother(term: Term, all: readonly Term[]): boolean {
  return all.some(
    (other) => other !== term && other.kind === term.kind && other.members.every((each) => term.members.includes(each)),
  );
}

function holds(term: Term, assumed: ReadonlySet<Term>): boolean {
  return membersOf("and", term).every((member) => assumed.has(member));
}

/** The conjuncts of A, for ¬A. */
function negated({ kind, members, body }: Term): readonly Term[] | undefined {
  return kind === "imp" && body?.kind === "bot" ? members : undefined;
}

function doublyNegated(term: Term): readonly Term[] | undefined {
  const [inner, ...others] = negated(term) ?? [];
  return inner && others.length === 0 ? negated(inner) : undefined;
}

/** Among these are ⊥, or A and ¬A, or A and ¬(A ∨ B), or ¬(A ∨ ¬A). */
function clash(all: readonly Term[]): boolean {
  const assumed = new Set(all);
  const isGiven = (term: Term): boolean => {
    const disjuncts = membersOf("or", term);
    const isOffered = (each: Term): boolean => negated(each)?.every((part) => disjuncts.includes(part)) === true;
    return assumed.has(term) || disjuncts.some((each) => holds(each, assumed) || isOffered(each));
  };
  return all.some((term) => term.kind === "bot" || negated(term)?.every(isGiven));
}

/** □⊤, A ∨ ⊤, or an implication that concludes what it assumes or assumes a clash. */
function isTrivial({ kind, members, body }: Term): boolean {
  if (kind === "or") return members.some((member) => member.kind === "top");
  if (kind !== "imp" || !body) return kind === "box" && body?.kind === "top";
  const assumed = new Set(members);
  return clash(members) || [body, ...membersOf("or", body)].some((each) => holds(each, assumed));
}

/** With ⊥ for each atom that is only ever to be proved, and ⊤ for each that is only assumed. No verdict changes. */
export function withoutIdleAtoms(formula: Formula): Formula {
  const [POSITIVE, NEGATIVE] = [1, 2];
  const signs = new Map([[formula, POSITIVE]]);
  for (const whole of subformulas([formula]).reverse()) {
    const sign = signs.get(whole) ?? 0;
    for (const [index, part] of partsOf(whole).entries()) {
      const isFlipped = whole.kind === "imp" && index === 0 && sign !== POSITIVE + NEGATIVE;
      signs.set(part, (signs.get(part) ?? 0) | (isFlipped ? POSITIVE + NEGATIVE - sign : sign));
    }
  }
  const idle = [...signs].filter(([part, sign]) => part.kind === "atom" && sign !== POSITIVE + NEGATIVE);
  return substitute(formula, new Map(idle.map(([part, sign]) => [part, sign === POSITIVE ? bot : top])));
}
