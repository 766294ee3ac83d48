import type { Budget } from "../base/budget.js";
import { call, type Deep } from "../base/deep.js";
import { guarantees, type Logic } from "../logics/logics.js";
import type { Derivation } from "../syntax/derivation.js";
import type { Binary, Formula, Modal } from "../syntax/formula.js";
import { reachesSuccessors, type Side } from "../syntax/sequent.js";
import {
  type Breakdown,
  breakdownOf,
  byRule,
  type Claim,
  cut,
  forced,
  opposite,
  refuted,
  sequentOf,
} from "./claims.js";
import { discharge } from "./crossing.js";
import { Finality, type Implication } from "./finality.js";
import { type Justification, Lemmas } from "./lemmas.js";
import { isPositive, type Literal, negate } from "./literal.js";
import { type Refutation, TAUTOLOGY } from "./solver.js";

/** A computation that yields the work that it does, so that whoever pays can pause it. */
type Work<T> = Generator<number, T>;

const SETTING_UP_WORK = 150;

/** A claim about successors. */
export interface Modality {
  readonly formula: Modal;
  /** What it says of them. */
  readonly body: Literal;
  /** Whether it speaks of them all, or asks for one. */
  readonly ofAll: boolean;
}

/** A theorem that a claim implies one of some others, which the steps from world to world would not find. */
export interface AxiomInstance {
  /** The one to try first comes first. */
  readonly alternatives: readonly Claim[];
  readonly justification: Justification;
}

export type AxiomInstances = (claim: Claim) => AxiomInstance[];

/** A claim that follows from a variable's claim by "all" breakdowns alone. */
interface Consequence {
  readonly owner: Claim;
  readonly claim: Claim;
  readonly from?: { readonly whole: Consequence; readonly breakdown: Breakdown };
  derivation?: Derivation;
}

/**
 * The clauses that every world obeys. A subformula that is used once gets no variable if its parent's clauses can speak
 * for it: nested ∧ on the left become clauses of the outermost, nested ∨ one long clause, and so on.
 */
export class Theory {
  readonly lemmas = new Lemmas();
  /** By literal: the clauses that its claim demands, without its own negation, and with the simplest formulas first. */
  readonly demands: (Literal[][] | undefined)[] = [];
  /** By the literal that says that it fails. */
  readonly implications: (Implication | undefined)[] = [];
  /** By literal. */
  readonly modalities: (Modality | undefined)[] = [];
  readonly finality = new Finality(this.lemmas);
  /** The literals that can be claimed, parts before wholes. */
  readonly claimable: Literal[] = [];
  private readonly uses = new Map<Formula, number>();
  private readonly toDefine: Claim[] = [];
  /** A modal goal may go on to sheets or layers, whose exits take one antecedent at a time. */
  private readonly modal: boolean;
  private readonly building: Work<void>;

  /** @param roots The claims that may be assumed. */
  constructor(
    roots: readonly Claim[],
    readonly logic: Logic,
    private readonly corollariesOf: AxiomInstances,
  ) {
    this.modal = roots.some(({ formula }) => formula.modalDepth > 0);
    this.building = this.build(roots);
  }

  /** How many subformulas are claimed, with or without a variable. */
  get size(): number {
    return this.uses.size;
  }

  /** Writes the clauses, or those that are left if the budget ran out last time. Nothing else works before that. */
  complete(budget: Budget): void {
    for (let next = this.building.next(); !next.done; next = this.building.next()) budget.spend(next.value);
  }

  /** Learns that an implication holds wherever the rest of what refuted its witness does. */
  learn({ literal, chain, witness }: Implication, refutation: Refutation): void {
    const { lemmas } = this;
    const discharged = new Set(witness.map(negate));
    lemmas.add([...refutation.literals.filter((other) => !discharged.has(other)), literal], function* (budget) {
      return discharge(yield* call(lemmas.derive(refutation, budget)), chain, budget);
    });
  }

  private *build(roots: readonly Claim[]): Work<void> {
    yield SETTING_UP_WORK;
    const claims = yield* this.survey(roots);
    for (const root of roots) this.variableFor(root);
    for (const claim of this.toDefine) {
      if (this.isImplication(claim)) yield* this.defineImplication(claim.formula);
      else yield* this.define(claim);
    }
    for (const claim of claims) if (this.lemmas.has(claim.formula)) this.claimable.push(this.lemmas.literalOf(claim));
  }

  private isImplication(claim: Claim): claim is Claim & { formula: Binary } {
    return claim.side === "right" && claim.formula.kind === "imp" && !guarantees(this.logic, "discrete");
  }

  private partsOf(claim: Claim): readonly Claim[] {
    if (this.isImplication(claim)) return [forced(claim.formula.left), refuted(claim.formula.right)];
    const parts = breakdownOf(claim, this.logic)?.parts ?? [];
    if (!("body" in claim.formula)) return parts;
    const implied = this.corollariesOf(claim).flatMap(({ alternatives }) => alternatives);
    return [...parts, { formula: claim.formula.body, side: claim.side }, ...implied];
  }

  /** Counts how often each subformula is claimed, and returns each claim once, parts first. */
  private *survey(roots: readonly Claim[]): Work<Claim[]> {
    const seen = { left: new Set<Formula>(), right: new Set<Formula>() };
    const claims: Claim[] = [];
    const stack = roots.map((claim) => ({ claim, entered: false }));
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { claim, entered } = top;
      if (entered) {
        claims.push(claim);
        this.finality.note(claim);
        continue;
      }
      this.uses.set(claim.formula, (this.uses.get(claim.formula) ?? 0) + 1);
      if (seen[claim.side].has(claim.formula)) continue;
      seen[claim.side].add(claim.formula);
      stack.push({ claim, entered: true });
      for (const part of this.partsOf(claim)) {
        yield 4;
        stack.push({ claim: part, entered: false });
      }
    }
    for (const { formula } of roots) this.uses.set(formula, Number.POSITIVE_INFINITY);
    return claims;
  }

  /** How to break down a claim that needs no variable of its own. */
  private inlined(claim: Claim): Breakdown | undefined {
    return this.uses.get(claim.formula) === 1 && "left" in claim.formula ? breakdownOf(claim, this.logic) : undefined;
  }

  private variableFor(claim: Claim): Literal {
    const literal = this.lemmas.literalOf(claim);
    while (this.demands.length <= literal) {
      for (const table of [this.demands, this.implications, this.modalities]) table.push(undefined);
    }
    if (!this.demands[literal]) {
      this.demands[literal] = [];
      this.toDefine.push(claim);
    }
    return literal;
  }

  private *define(owner: Claim): Work<void> {
    if ("body" in owner.formula) yield* this.defineModality(owner.formula, owner.side);
    const waiting: Consequence[] = [{ owner, claim: owner }];
    for (const whole of waiting) {
      yield 4;
      const breakdown = whole.from ? this.inlined(whole.claim) : breakdownOf(owner, this.logic);
      if (breakdown?.kind === "all") {
        for (const claim of breakdown.parts) waiting.push({ owner, claim, from: { whole, breakdown } });
      } else if (breakdown || whole.from) {
        yield 8 * this.demandOne(whole, breakdown);
      }
    }
  }

  private *defineModality(formula: Modal, side: Side): Work<void> {
    const literal = this.lemmas.literalOf({ formula, side });
    const body = this.variableFor({ formula: formula.body, side });
    this.modalities[literal] = { formula, body, ofAll: reachesSuccessors(formula, side) };
    for (const { alternatives, justification } of this.corollariesOf({ formula, side })) {
      yield 24;
      const clause = alternatives.map((alternative) => this.variableFor(alternative));
      this.demands[literal]?.push(clause);
      this.lemmas.add([negate(literal), ...clause], justification);
    }
  }

  /** Adds the clause that the consequence, or one of its alternatives, holds, and returns its length. */
  private demandOne(consequence: Consequence, breakdown: Breakdown | undefined): number {
    const splits: [Claim, Breakdown][] = breakdown ? [[consequence.claim, breakdown]] : [];
    const alternatives: Claim[] = breakdown ? [] : [consequence.claim];
    for (const [, { rule, parts }] of splits) {
      for (const part of parts) {
        const inner = this.inlined(part);
        // A ∨ (B ⊃ C) says more than B ⊃ A ∨ C, since the choice must last in greater worlds.
        const merges = inner?.kind === "one" && !(rule === "orL" && inner.rule === "impL");
        if (merges) splits.push([part, inner]);
        else alternatives.push(part);
      }
    }
    const { owner } = consequence;
    const literal = this.lemmas.literalOf(owner);
    const clause = alternatives.map((claim) => this.variableFor(claim));
    const cost = (part: Literal): number => this.lemmas.formulaOf(part).size + (isPositive(part) ? 1 : 0);
    this.demands[literal]?.push(clause.toSorted((a, b) => cost(a) - cost(b)));
    this.lemmas.add([negate(literal), ...clause], function* (budget) {
      budget.spend(8 * splits.length);
      const premises = splits.map(([claim, { rule, parts }]) => byRule(claim, rule, parts)).reverse();
      if (consequence.from) premises.push(yield* call(derivationOf(consequence, consequence.from)));
      return cut(sequentOf([owner, ...alternatives.map(opposite)]), premises);
    });
    return clause.length + 1;
  }

  private *defineImplication(formula: Binary): Work<void> {
    const chain = [formula];
    let conclusion = formula.right;
    for (; !this.modal && conclusion.kind === "imp" && this.uses.get(conclusion) === 1; conclusion = conclusion.right) {
      chain.push(conclusion);
    }
    const claims = [...chain.map(({ left }) => forced(left)), refuted(conclusion)];
    const literal = this.lemmas.literalOf(forced(formula));
    const witness = claims.map((claim) => this.variableFor(claim));
    yield 8 * claims.length;
    const implication = { literal, chain, witness };
    this.implications[negate(literal)] = implication;
    this.finality.addImplication(implication);
    const consequent = witness[chain.length];
    this.learn(implication, { literals: [consequent, negate(consequent)], step: TAUTOLOGY });
  }
}

/** That the owner's claim implies the consequence. The way down is shared by all consequences below. */
function* derivationOf(consequence: Consequence, from: NonNullable<Consequence["from"]>): Deep<Derivation> {
  const { owner, claim } = consequence;
  const { whole, breakdown } = from;
  const premises = [byRule(whole.claim, breakdown.rule, [claim])];
  if (whole.from) premises.push(whole.derivation ?? (yield* call(derivationOf(whole, whole.from))));
  consequence.derivation = cut(sequentOf([owner, opposite(claim)]), premises);
  return consequence.derivation;
}
