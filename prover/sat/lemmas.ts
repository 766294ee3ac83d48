import type { Budget } from "../base/budget.js";
import { call, type Deep } from "../base/deep.js";
import type { Derivation } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { type Block, type Sequent, sequent } from "../syntax/sequent.js";
import { type Claim, cut, identity } from "./claims.js";
import { isPositive, type Literal, negate, variableOf } from "./literal.js";
import { ProofLog, type Step } from "./log.js";
import { type Refutation, Solver, TAUTOLOGY } from "./solver.js";

/** Builds a clause's derivation, should a proof come to need it. */
export type Justification = (budget: Budget) => Derivation | Deep<Derivation>;

/**
 * A solver whose variables are formulas, true if the world at hand forces them. Each clause is then a sequent, with
 * its negative literals on the left, and has a derivation.
 */
export class Lemmas {
  readonly log = new ProofLog();
  readonly solver = new Solver({ log: this.log, takeTurns: true });
  private readonly formulas: (Formula | (() => Formula) | Block)[] = [];
  private readonly literals = new Map<Formula, Literal>();
  private readonly justifications = new Map<Step, Justification>();
  private readonly derivations: (Derivation | undefined)[] = [];

  /** How many clauses have been added. */
  get size(): number {
    return this.justifications.size;
  }

  has(formula: Formula): boolean {
    return this.literals.has(formula);
  }

  literalOf({ formula, side }: Claim): Literal {
    let literal = this.literals.get(formula);
    if (literal === undefined) {
      literal = this.solver.newLiteral();
      this.literals.set(formula, literal);
      this.formulas.push(formula);
    }
    return side === "left" ? literal : negate(literal);
  }

  /** A variable for a formula that is built only if a derivation needs it. */
  reserve(formula: () => Formula): Literal {
    this.formulas.push(formula);
    return this.solver.newLiteral();
  }

  /** A variable that is true if the block's worlds exist. It may be assumed, and is negative in every clause. */
  pin(block: Block): Literal {
    this.formulas.push(block);
    return this.solver.newLiteral();
  }

  blockOf(literal: Literal): Block | undefined {
    const meaning = this.formulas[variableOf(literal)];
    return "blocks" in meaning ? meaning : undefined;
  }

  formulaOf(literal: Literal): Formula {
    const meaning = this.formulas[variableOf(literal)];
    return typeof meaning === "function" ? meaning() : (meaning as Formula);
  }

  /** The sequent that a clause stands for. */
  sequentOf(clause: Iterable<Literal>): Sequent {
    const [left, right, blocks]: [Formula[], Formula[], Block[]] = [[], [], []];
    for (const literal of clause) {
      const block = this.blockOf(literal);
      if (block) blocks.push(block);
      else (isPositive(literal) ? right : left).push(this.formulaOf(literal));
    }
    return sequent(left, right, blocks);
  }

  add(literals: readonly Literal[], justification: Justification): Refutation {
    const step = this.log.given();
    this.justifications.set(step, justification);
    this.solver.add(literals, step);
    return { literals, step };
  }

  /** The derivation of a refutation's clause. What is built is kept, so running out of budget loses little. */
  *derive({ literals, step }: Refutation, budget: Budget): Deep<Derivation> {
    if (step === TAUTOLOGY) return identity(this.formulaOf(literals[0]));
    return this.derivations[step] ?? (yield* call(this.build(step, budget)));
  }

  private *build(step: Step, budget: Budget): Deep<Derivation> {
    const justification = this.justifications.get(step);
    const making = justification ? justification(budget) : this.resolve(step, budget);
    const derivation = "rule" in making ? making : yield* call(making);
    const { left, right } = derivation.conclusion;
    budget.spend(8 + ((left.length + right.length + derivation.premises.length) >> 2));
    while (this.derivations.length <= step) this.derivations.push(undefined);
    this.derivations[step] = derivation;
    return derivation;
  }

  private *resolve(step: Step, budget: Budget): Deep<Derivation> {
    const { literals, antecedents } = this.log.read(step);
    for (const antecedent of antecedents)
      if (!this.derivations[antecedent]) yield* call(this.build(antecedent, budget));
    const premises = new Array<Derivation>(antecedents.length);
    for (let index = 0; index < premises.length; index++) {
      premises[index] = this.derivations[antecedents[index]] as Derivation;
    }
    return cut(this.sequentOf(literals), premises);
  }
}
