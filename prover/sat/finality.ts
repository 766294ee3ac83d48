/**
 * Classical reasoning inside an intuitionistic proof, after Glivenko. Call a world final if it forces H, the conjunction
 * of A ∨ ¬A for each antecedent A. There an implication fails only if it fails on the spot. ¬¬H is a theorem, so H is
 * free to assume wherever all that must fail is one stable formula: ⊥, or one built from ⊥ by ∧ and by ⊃ from anything.
 */
import type { Budget } from "../base/budget.js";
import { call, type Deep } from "../base/deep.js";
import type { Derivation } from "../syntax/derivation.js";
import { and, type Binary, bot, type Formula, imp, not, or, subformulas, top } from "../syntax/formula.js";
import { type Sequent, sequent } from "../syntax/sequent.js";
import { byRule, type Claim, cut, detach, forced, identity, refuted } from "./claims.js";
import { discharge } from "./crossing.js";
import type { Lemmas } from "./lemmas.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Refutation } from "./solver.js";

/** A₁ ⊃ … ⊃ Aₙ ⊃ B fails only if some greater world forces each A and not B. */
export interface Implication {
  /** That the whole is forced. */
  readonly literal: Literal;
  /** The whole, then each consequent that is an implication of the chain. */
  readonly chain: readonly Binary[];
  /** What holds at the greater world: each A, and last that B fails. */
  readonly witness: readonly Literal[];
}

/** Whether a formula is stable, given which of its parts are. */
function isStable(formula: Formula, stable: ReadonlySet<Formula>): boolean {
  if (!("left" in formula)) return formula === bot;
  return formula.kind !== "or" && stable.has(formula.right) && (formula.kind === "imp" || stable.has(formula.left));
}

/**
 * Whether every world that is asked for may be taken to be final: the goal is stable, and so is whatever stands under a □,
 * and there is no ◇. The search is then a classical one. Double-negation translations are like this.
 */
export function isNegative({ left, right, blocks }: Sequent): boolean {
  let [end = bot] = right;
  while (end.kind === "imp" || end.kind === "and") end = end.right;
  if (end !== bot || blocks.length > 0 || right.length > 1) return false;
  const stable = new Set<Formula>();
  for (const part of subformulas([...left, ...right])) {
    if (part.kind === "dia" || (part.kind === "box" && part.body !== top && !stable.has(part.body))) return false;
    if (isStable(part, stable)) stable.add(part);
  }
  return right.every((formula) => stable.has(formula));
}

const decided = (formula: Formula): Binary => or(formula, not(formula));
const absurd = byRule(forced(bot), "botL", []);
/** ¬A, A ⇒ */
const clash = (formula: Formula): Derivation => cut(sequent([not(formula), formula]), [detach(not(formula)), absurd]);

export class Finality {
  /** That H is forced. There is none as long as no implication can fail. */
  literal: Literal | undefined;
  private readonly antecedents = new Set<Formula>();
  private readonly stable = new Set<Formula>([bot]);
  private readonly negations = new Map<Formula, Formula>();
  private whole: Formula | undefined;
  /** H is a balanced tree, and this is the way up. */
  private readonly parents = new Map<Formula, Formula>();
  /** H ⇒ G, for parts G of H. */
  private readonly projections = new Map<Formula, Derivation>();
  /** ¬G ⇒, for parts G of H. */
  private readonly irrefutables = new Map<Formula, Derivation>();
  /** H ⊃ A ⇒ A, for stable A. */
  private readonly stabilities = new Map<Formula, Derivation>();

  constructor(private readonly lemmas: Lemmas) {}

  /** Notes whether a formula is stable, or a negation. Its parts must have been noted. */
  note({ formula, side }: Claim): void {
    if (side === "left" && formula.kind === "imp" && formula.right === bot) this.negations.set(formula.left, formula);
    if (isStable(formula, this.stable)) this.stable.add(formula);
  }

  /** Adds the clauses that a final world forces the antecedents of this implication, if it fails there. */
  addImplication({ literal, chain, witness }: Implication): void {
    this.literal ??= this.lemmas.reserve(() => this.formula());
    for (const [index, { left }] of chain.entries()) {
      this.antecedents.add(left);
      this.lemmas.add([negate(this.literal), literal, witness[index]], (budget) =>
        this.onTheSpot(chain.slice(0, index + 1), budget),
      );
    }
  }

  /** The assumptions, with H before them. That A fails goes without saying beside ¬A. */
  strengthen(assumptions: readonly Literal[]): Literal[] {
    let given: Set<Literal> | undefined;
    const needed = assumptions.filter((literal) => {
      const negation = isPositive(literal) ? undefined : this.negationOf(literal);
      if (negation === undefined) return true;
      given ??= new Set(assumptions);
      return !given.has(negation);
    });
    return this.literal === undefined ? needed : [this.literal, ...needed];
  }

  /** Whether H is free to assume beside these. */
  isFree(assumptions: readonly Literal[]): boolean {
    const { lemmas, stable } = this;
    let failing: Literal | undefined;
    return assumptions.every((literal) => {
      if (isPositive(literal)) return !lemmas.blockOf(literal);
      failing ??= literal;
      return literal === failing && stable.has(lemmas.formulaOf(literal));
    });
  }

  /** The refutation without H, unless it rests on H where that is not free. */
  release(refutation: Refutation): Refutation | undefined {
    const { lemmas, literal } = this;
    if (literal === undefined || !refutation.literals.includes(negate(literal))) return refutation;
    const literals = refutation.literals.filter((other) => other !== negate(literal));
    if (!this.isFree(literals.map(negate))) return undefined;
    const failing = literals.find(isPositive);
    const formula = failing === undefined ? bot : lemmas.formulaOf(failing);
    return lemmas.add(literals, (budget) => this.released(refutation, formula, budget));
  }

  private negationOf(literal: Literal): Literal | undefined {
    const negation = this.negations.get(this.lemmas.formulaOf(literal));
    return negation && this.lemmas.has(negation) ? this.lemmas.literalOf(forced(negation)) : undefined;
  }

  private formula(): Formula {
    if (this.whole) return this.whole;
    let level: Formula[] = [...this.antecedents].map(decided);
    while (level.length > 1) {
      const above: Formula[] = [];
      for (let index = 0; index < level.length; index += 2) {
        const pair = level.slice(index, index + 2);
        const parent = pair.length === 1 ? pair[0] : and(pair[0], pair[1]);
        for (const part of pair) if (part !== parent) this.parents.set(part, parent);
        above.push(parent);
      }
      level = above;
    }
    this.whole = level[0];
    return this.whole;
  }

  /** H ⇒ the chain's whole, its last antecedent. */
  private *onTheSpot(chain: readonly Binary[], budget: Budget): Deep<Derivation> {
    const { left } = chain[chain.length - 1];
    const split = byRule(forced(decided(left)), "orL", [forced(left), forced(not(left))]);
    const premises = [discharge(clash(left), chain, budget), split, yield* call(this.projection(decided(left)))];
    budget.spend(32);
    return cut(sequent([this.formula()], [chain[0], left]), premises);
  }

  private *projection(part: Formula): Deep<Derivation> {
    const whole = this.formula();
    const parent = this.parents.get(part);
    if (!parent) return identity(whole);
    const derivation =
      this.projections.get(part) ??
      cut(sequent([whole], [part]), [
        byRule(forced(parent), "andL", [forced(part)]),
        yield* call(this.projection(parent)),
      ]);
    this.projections.set(part, derivation);
    return derivation;
  }

  private *released(refutation: Refutation, formula: Formula, budget: Budget): Deep<Derivation> {
    return yield* call(this.without(yield* call(this.lemmas.derive(refutation, budget)), formula, budget));
  }

  /** From Γ, H ⇒ A to Γ ⇒ A, for a stable A. */
  private *without(lemma: Derivation, formula: Formula, budget: Budget): Deep<Derivation> {
    if (formula === bot) return yield* call(this.withoutPart(lemma, this.formula(), budget));
    const conditional = discharge(lemma, [imp(this.formula(), formula)], budget);
    const stability = this.stabilities.get(formula) ?? (yield* call(this.stability(formula as Binary, budget)));
    this.stabilities.set(formula, stability);
    return cut(sequent(conditional.conclusion.left, [formula]), [conditional, stability]);
  }

  private *stability(formula: Binary, budget: Budget): Deep<Derivation> {
    budget.spend(32);
    const conditional = imp(this.formula(), formula);
    const { left, right } = formula;
    const given = (more: Formula[], part: Formula, step: Derivation): Deep<Derivation> =>
      this.without(
        cut(sequent([conditional, conditional.left, ...more], [part]), [detach(conditional), step]),
        part,
        budget,
      );
    if (formula.kind === "imp") return discharge(yield* call(given([left], right, detach(formula))), [formula], budget);
    const premises: Derivation[] = [];
    for (const part of [left, right])
      premises.push(yield* call(given([], part, byRule(forced(formula), "andL", [forced(part)]))));
    return { rule: "andR", at: [], principal: [formula], conclusion: sequent([conditional], [formula]), premises };
  }

  /** From Γ, G ⇒ ⊥ to Γ ⇒, for a part G of H. */
  private *withoutPart(lemma: Derivation, part: Formula, budget: Budget): Deep<Derivation> {
    const denial = discharge(lemma, [not(part)], budget);
    const irrefutable = this.irrefutables.get(part) ?? (yield* call(this.irrefutable(part as Binary, budget)));
    this.irrefutables.set(part, irrefutable);
    return cut(sequent(denial.conclusion.left), [denial, irrefutable]);
  }

  private *irrefutable(part: Binary, budget: Budget): Deep<Derivation> {
    budget.spend(32);
    const { left, right } = part;
    const denied = clash(part);
    const from = (...parts: Formula[]): Derivation => {
      const whole = byRule(refuted(part), part.kind === "or" ? "orR" : "andR", parts.map(refuted));
      return cut(sequent([not(part), ...parts]), [whole, denied]);
    };
    if (part.kind === "or") return cut(sequent([not(part)]), [discharge(from(left), [not(left)], budget), from(right)]);
    return yield* call(this.withoutPart(yield* call(this.withoutPart(from(left, right), right, budget)), left, budget));
  }
}
