/** Writes down the lines that a search finds, with the rules that the system has for them. */
import type { Budget } from "../../../../prover/base/budget.js";
import { unfold } from "../../../../prover/check/hilbert/schemas.js";
import { isInstance } from "../../../../prover/hilbert/axioms.js";
import type { NamedCalculus, NamedSchema } from "../../../../prover/hilbert/calculus.js";
import { follows } from "../../../../prover/hilbert/propositional.js";
import { ruleName, type StandardRule } from "../../../../prover/hilbert/system.js";
import { box, type Formula, imp } from "../../../../prover/syntax/formula.js";
import { type Term, termFor } from "./deduction.js";

export interface FoundLine {
  readonly number: number;
  readonly formula: Formula;
  readonly reason: string;
}

/** A method that writes a line gives its number, or undefined if the system lacks what it takes. */
export class Writer {
  readonly lines = new Map<Formula, FoundLine>();
  /** With the lemmas that have no hypotheses. */
  readonly axioms: readonly NamedSchema[];

  constructor(
    readonly calculus: NamedCalculus,
    readonly budget: Budget,
  ) {
    this.axioms = calculus.schemas.filter(({ premises }) => premises.length === 0);
  }

  plain(formula: Formula): Formula {
    return unfold(formula, this.calculus.definitions);
  }

  entails(premises: readonly Formula[], conclusion: Formula): boolean {
    const plain = premises.map((premise) => this.plain(premise));
    return follows(plain, this.plain(conclusion), this.budget, this.calculus.base) === true;
  }

  axiomFor(formula: Formula): NamedSchema | undefined {
    const hasHalves = this.calculus.rules.has("PL");
    return this.axioms.find(
      ({ conclusion }) =>
        isInstance(formula, { schema: conclusion }) &&
        (hasHalves || conclusion.kind !== "and" || formula.kind === "and"),
    );
  }

  write(formula: Formula, reason: string): number {
    const line = this.lines.get(formula) ?? { number: this.lines.size + 1, formula, reason };
    this.lines.set(formula, line);
    return line.number;
  }

  /** A line that is there already, an axiom, or a tautology. */
  atOnce(formula: Formula): number | undefined {
    const known = this.lines.get(formula);
    if (known) return known.number;
    const axiom = this.axiomFor(formula);
    if (axiom) return this.write(formula, axiom.name);
    return this.entails([], formula) ? this.propositional(formula, []) : undefined;
  }

  /** The premises must be lines already. */
  byRule(formula: Formula, rule: StandardRule, premises: readonly Formula[]): number | undefined {
    const name = ruleName(this.calculus.system, rule);
    const cited = premises.map((premise) => this.lines.get(premise)?.number);
    return name && !cited.includes(undefined) ? this.write(formula, `${name} ${cited.join(", ")}`.trim()) : undefined;
  }

  necessitation(theorem: Formula): number | undefined {
    return this.byRule(box(theorem), "NEC", [theorem]) ?? this.byRule(box(theorem), "RK", [theorem]);
  }

  /** By PL; or else by a tautology and MP; or else from the axioms. */
  propositional(formula: Formula, premises: readonly Formula[]): number | undefined {
    if (premises.includes(formula)) return this.lines.get(formula)?.number;
    const isDetachment = premises.length === 2 && premises.some((each) => premises.includes(imp(each, formula)));
    const direct =
      (isDetachment ? this.byRule(formula, "MP", premises) : undefined) ?? this.byRule(formula, "PL", premises);
    if (direct) return direct;
    let rest = premises.reduceRight((consequent, premise) => imp(premise, consequent), formula);
    let last = this.byRule(rest, "TAUT", []);
    if (!last) {
      const term = termFor(formula, premises, this);
      return term && this.writeTerm(term);
    }
    for (const premise of premises) {
      if (rest.kind === "imp") [last, rest] = [this.byRule(rest.right, "MP", [premise, rest]), rest.right];
    }
    return last;
  }

  private writeTerm({ formula, from }: Term): number | undefined {
    if (this.lines.has(formula) || from.length === 0) return this.atOnce(formula);
    for (const term of from) this.writeTerm(term);
    const premises = from.map((term) => term.formula);
    return this.byRule(formula, "MP", premises);
  }
}
