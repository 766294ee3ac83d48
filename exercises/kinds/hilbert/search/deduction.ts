/**
 * Propositional proofs from axioms and MP alone. It works backwards from the goal, as in natural deduction, with the
 * system's axioms for rules, and the deduction theorem takes each assumption out again. That needs the axioms K and S.
 */
import { mismatch } from "../../../../prover/check/hilbert/schemas.js";
import {
  atom,
  atomsOf,
  bot,
  type Formula,
  imp,
  not,
  subformulas,
  substitute,
} from "../../../../prover/syntax/formula.js";

/** An axiom, a premise or an assumption; or MP `from` a minor and a major premise. */
export interface Term {
  readonly formula: Formula;
  readonly from: readonly Term[];
}

/** What the search needs to know of a system. */
export interface Axioms {
  readonly axioms: readonly { readonly conclusion: Formula }[];
  readonly budget: { readonly stopped?: string };
  readonly hasFalsum: boolean;
  axiomFor(formula: Formula): unknown;
  entails(premises: readonly Formula[], conclusion: Formula): boolean;
}

const DEEPEST = 6;
/** The search is given up after so many goals. */
const MOST_GOALS = 20_000;

export function termFor(goal: Formula, premises: readonly Formula[], system: Axioms): Term | undefined {
  const search = new Search(goal, premises, system);
  const context = new Map(premises.map((formula) => [formula, leaf(formula)]));
  for (let depth = 0; depth <= DEEPEST; depth++) {
    const term = search.prove(goal, context, depth);
    // One more level often finds a shorter proof.
    if (term) return shortest([term, search.prove(goal, context, depth + 1)]);
  }
  return undefined;
}

const leaf = (formula: Formula): Term => ({ formula, from: [] });

function apply(major: Term | undefined, minor: Term | undefined): Term | undefined {
  return major?.formula.kind === "imp" && minor ? { formula: major.formula.right, from: [minor, major] } : undefined;
}

function termsIn(term: Term): Set<Term> {
  const all = new Set([term]);
  for (const each of all) for (const premise of each.from) all.add(premise);
  return all;
}

function shortest(terms: readonly (Term | undefined)[]): Term | undefined {
  const lines = (term: Term): number => new Set([...termsIn(term)].map(({ formula }) => formula)).size;
  return terms.reduce((best, term) => (term && (!best || lines(term) < lines(best)) ? term : best), undefined);
}

type Context = ReadonlyMap<Formula, Term>;

class Search {
  private readonly parts: readonly Formula[];
  private readonly rules: readonly Formula[];
  private readonly assumptions = new Map<Formula, Term>();
  private readonly found = new Map<string, Term | undefined>();
  private readonly valid = new Map<string, boolean>();

  constructor(
    goal: Formula,
    premises: readonly Formula[],
    private readonly system: Axioms,
  ) {
    const schemas = system.axioms.map(({ conclusion }) => conclusion).filter(({ modalDepth }) => modalDepth === 0);
    this.rules = schemas.filter((schema) =>
      subformulas([schema]).some(({ kind }) => kind !== "imp" && kind !== "atom"),
    );
    this.parts = subformulas([goal, ...premises]).filter((part) => this.system.hasFalsum || part !== bot);
  }

  prove(goal: Formula, context: Context, depth: number): Term | undefined {
    const known = context.get(goal) ?? this.axiom(goal);
    if (known || this.found.size > MOST_GOALS || this.system.budget.stopped) return known;
    const claim = `${[...context.keys()].map(({ id }) => id).sort()} ${goal.id}`;
    if (!this.valid.has(claim)) this.valid.set(claim, this.system.entails([...context.keys()], goal));
    if (!this.valid.get(claim)) return undefined;
    const key = `${claim} ${depth}`;
    if (!this.found.has(key)) {
      const ways = depth > 0 ? this.waysTo(goal).map((way) => this.follow(way, goal, context, depth - 1)) : [];
      this.found.set(key, shortest([...ways, this.byAssuming(goal, context, depth)]));
    }
    return this.found.get(key);
  }

  private axiom(formula: Formula): Term | undefined {
    return this.system.axiomFor(formula) ? leaf(formula) : undefined;
  }

  /** Implications that end in the goal: parts of the problem, and instances of the axioms. */
  private waysTo(goal: Formula): Formula[] {
    const ways = this.parts.filter((part) => part.kind === "imp" && part.right === goal);
    if (this.system.hasFalsum && goal === bot)
      ways.push(...[...this.assumptions.keys()].filter((each) => each.kind === "imp" && each.right === bot));
    for (const rule of this.rules) {
      const antecedents: Formula[] = [];
      for (let rest = rule; rest.kind === "imp" && (this.system.hasFalsum || rest.right !== bot); rest = rest.right) {
        antecedents.push(rest.left);
        const meanings = new Map<Formula, Formula>();
        if (!mismatch(goal, rest.right, meanings)) ways.push(...this.completions(rule, antecedents, meanings));
      }
    }
    return [...new Set(ways)];
  }

  /** A ∧ or ∨ that an axiom takes apart must be a part of the problem. */
  private completions(rule: Formula, antecedents: readonly Formula[], meanings: Map<Formula, Formula>): Formula[] {
    const letter = atomsOf([rule])
      .map(atom)
      .find((each) => !meanings.has(each));
    if (!letter) return [substitute(rule, meanings)];
    const compound = antecedents.find((each) => (each.kind === "and" || each.kind === "or") && !meanings.has(each));
    return this.parts.flatMap((part) => {
      const more = new Map(meanings);
      return mismatch(part, compound ?? letter, more) ? [] : this.completions(rule, antecedents, more);
    });
  }

  private follow(way: Formula, goal: Formula, context: Context, depth: number): Term | undefined {
    let term = this.prove(way, context, depth);
    while (term && term.formula !== goal && term.formula.kind === "imp") {
      term = term.formula.left === goal ? undefined : apply(term, this.prove(term.formula.left, context, depth));
    }
    return term?.formula === goal ? term : undefined;
  }

  private byAssuming(goal: Formula, context: Context, depth: number): Term | undefined {
    if (goal.kind !== "imp" || (goal === not(goal.left) && !this.system.hasFalsum)) return undefined;
    const assumption = this.assumptions.get(goal.left) ?? leaf(goal.left);
    this.assumptions.set(goal.left, assumption);
    const wider = context.has(goal.left) ? context : new Map([...context, [goal.left, assumption]]);
    const body = this.prove(goal.right, wider, depth);
    return body && this.discharge(assumption, body);
  }

  /** The deduction theorem: from a term for B, which may use the assumption A, to one for A ⊃ B which does not. */
  private discharge(assumption: Term, term: Term): Term | undefined {
    const [a, b] = [assumption.formula, term.formula];
    const atOnce = this.axiom(imp(a, b));
    if (atOnce) return atOnce;
    if (!termsIn(term).has(assumption)) return apply(this.axiom(imp(b, imp(a, b))), term);
    if (term === assumption) return this.byS(this.axiom(imp(a, imp(imp(a, a), a))), this.axiom(imp(a, imp(a, a))));
    const [minor, major] = term.from;
    if (minor === assumption && !termsIn(major).has(assumption)) return major;
    return this.byS(this.discharge(assumption, major), this.discharge(assumption, minor));
  }

  /** From A ⊃ B ⊃ C and A ⊃ B to A ⊃ C. Books give S with these two in either order. */
  private byS(major: Term | undefined, minor: Term | undefined): Term | undefined {
    if (major?.formula.kind !== "imp" || major.formula.right.kind !== "imp" || !minor) return undefined;
    const result = imp(major.formula.left, major.formula.right.right);
    const inOrder = (first: Term, second: Term): Term | undefined =>
      apply(apply(this.axiom(imp(first.formula, imp(second.formula, result))), first), second);
    return inOrder(major, minor) ?? inOrder(minor, major);
  }
}
