/** Writes down the lines that a search finds, with the rules that the system has for them. */
import type { Budget } from "../../../../prover/base/budget.js";
import { mismatch, unfold } from "../../../../prover/check/hilbert/schemas.js";
import { isInstance } from "../../../../prover/hilbert/axioms.js";
import type { NamedCalculus, NamedSchema } from "../../../../prover/hilbert/calculus.js";
import { follows } from "../../../../prover/hilbert/propositional.js";
import { ruleName, type StandardRule } from "../../../../prover/hilbert/system.js";
import { bot, box, type Formula, imp, subformulas } from "../../../../prover/syntax/formula.js";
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
  /** Whether the book writes ⊥. If it does not, ¬A is not to be taken apart as A ⊃ ⊥. */
  readonly hasFalsum: boolean;

  constructor(
    readonly calculus: NamedCalculus,
    readonly budget: Budget,
  ) {
    this.axioms = calculus.schemas.filter(({ premises }) => premises.length === 0);
    const parts = subformulas(this.axioms.map(({ conclusion }) => conclusion));
    this.hasFalsum = calculus.rules.has("TAUT") || parts.some((part) => part.kind === "imp" && part.left === bot);
  }

  plain(formula: Formula): Formula {
    return unfold(formula, this.calculus.definitions);
  }

  entails(premises: readonly Formula[], conclusion: Formula): boolean {
    const plain = premises.map((premise) => this.plain(premise));
    return follows(plain, this.plain(conclusion), this.budget, this.calculus.base) === true;
  }

  axiomFor(formula: Formula): NamedSchema | undefined {
    return this.axioms.find(({ conclusion }) => {
      if (this.calculus.rules.has("PL")) return isInstance(formula, { schema: conclusion });
      const meanings = new Map<Formula, Formula>();
      if (mismatch(formula, conclusion, meanings)) return false;
      return this.hasFalsum || ![...meanings].some(([part, meaning]) => part !== bot && meaning === bot);
    });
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
