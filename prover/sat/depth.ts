import type { Budget } from "../budget.js";
import { call } from "../deep.js";
import type { Modal } from "../formula.js";
import { guarantees, type Logic, requires } from "../logics.js";
import { type Claim, forced, refuted } from "./claims.js";
import { conclusionOf, type ModalStep, stepBack } from "./crossing.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Refutation } from "./solver.js";
import { type Implication, Theory } from "./theory.js";
import type { World } from "./worlds.js";

/** What a proposed world asks for: a greater world, or a successor. */
export type Need = Implication | ModalStep;

const PROBING_WORK_PER_CLAIM = 16;

/** The clauses and the finished worlds at one modal depth. */
export class Depth {
  readonly theory: Theory;
  readonly worlds: World[] = [];
  private deeper: Depth | undefined;
  private proposals = 0;
  private probeAt = 0;

  /** @param all Every depth so far, which this one joins. */
  constructor(
    roots: readonly Claim[],
    private readonly logic: Logic,
    private readonly all: Depth[],
  ) {
    this.theory = new Theory(roots, logic);
    all.push(this);
  }

  next(budget: Budget): Depth {
    this.deeper ??= new Depth(this.theory.onward, this.logic, this.all);
    this.deeper.theory.complete(budget);
    return this.deeper;
  }

  /**
   * Undefined if the solver proposes a world with these claims. A proposal costs a pass over the whole theory and leads
   * to one lemma at most, so at doubling intervals all the lemmas that need only propagation are gathered first.
   */
  refute(assumptions: readonly Literal[], budget: Budget): Refutation | undefined {
    if (this.proposals >= this.probeAt) {
      const briefly = (probe: (within: Budget) => void): void =>
        budget.slice({ work: PROBING_WORK_PER_CLAIM * this.theory.size }).attempt(probe);
      briefly((within) => this.probeImplications([], within));
      briefly((within) => this.probeImplications(assumptions.filter(isPositive), within));
      if (this.deeper) briefly((within) => this.probeSuccessors(assumptions, within));
      this.probeAt = 2 * this.proposals + 1;
    }
    const refutation = this.theory.lemmas.solver.refute(assumptions, budget);
    this.proposals++;
    return refutation;
  }

  /** The successors that a world with these claims needs. */
  successorsFor(claims: readonly Literal[]): ModalStep[] {
    if (this.theory.onward.length === 0) return [];
    const { boxes, diamonds, witnesses } = this.modalFormulas(claims);
    const bySeriality = requires(this.logic, "serial") && witnesses.length === 0 && boxes.length + diamonds.length > 0;
    return bySeriality ? [{ boxes, diamonds }] : witnesses.map((witness) => this.stepTo(witness, boxes, diamonds));
  }

  /** What a step from the depth before asks of a world at this one. The witness comes last, as all else is shared. */
  assumptionsOf({ witness, boxes, diamonds }: ModalStep): Literal[] {
    const claims = [...boxes.map(({ body }) => forced(body)), ...diamonds.map(({ body }) => refuted(body))];
    if (witness) claims.push(witness.kind === "dia" ? forced(witness.body) : refuted(witness.body));
    return claims.map((claim) => this.theory.lemmas.literalOf(claim));
  }

  /** Learns that the modal formulas whose bodies `next` has refuted cannot stand together. */
  learnFrom(next: Depth, { witness, boxes, diamonds }: ModalStep, refutation: Refutation): void {
    const { logic } = this;
    const here = this.theory.lemmas;
    const there = next.theory.lemmas;
    const core = new Set(refutation.literals.map(negate));
    const used: ModalStep = {
      witness,
      boxes: boxes.filter(({ body }) => core.has(there.literalOf(forced(body)))),
      diamonds: diamonds.filter(({ body }) => core.has(there.literalOf(refuted(body)))),
    };
    const { left, right } = conclusionOf(used);
    const clause = [...left.map(refuted), ...right.map(forced)].map((claim) => here.literalOf(claim));
    here.add(clause, function* (budget) {
      return stepBack(yield* call(there.derive(refutation, budget)), used, logic, budget);
    });
  }

  private stepTo(witness: Modal, boxes: readonly Modal[], diamonds: readonly Modal[]): ModalStep {
    return { witness, boxes, diamonds: witness.kind === "dia" || guarantees(this.logic, "DC") ? diamonds : [] };
  }

  /** The forced □, the failing ◇, and the others, each of which needs a successor. */
  private modalFormulas(claims: readonly Literal[]): Record<"boxes" | "diamonds" | "witnesses", Modal[]> {
    const boxes: Modal[] = [];
    const diamonds: Modal[] = [];
    const witnesses: Modal[] = [];
    for (const claim of claims) {
      const formula = this.theory.lemmas.formulaOf(claim);
      if (formula.kind === "box") (isPositive(claim) ? boxes : witnesses).push(formula);
      if (formula.kind === "dia") (isPositive(claim) ? witnesses : diamonds).push(formula);
    }
    return { boxes, diamonds, witnesses };
  }

  /** Inner implications come first, so that the outer ones can use what is learned. */
  private probeImplications(context: readonly Literal[], budget: Budget): void {
    const { theory } = this;
    const { solver } = theory.lemmas;
    for (const literal of theory.claimable) {
      const implication = theory.implications.get(literal);
      if (!implication) continue;
      if (solver.probe(context, budget)) return;
      if (solver.holds(implication.literal)) continue;
      const refutation = solver.probe([...context, ...implication.witness], budget);
      if (refutation) theory.learn(implication, refutation);
    }
  }

  private probeSuccessors(context: readonly Literal[], budget: Budget): void {
    const { claimable, lemmas } = this.theory;
    const next = this.next(budget);
    if (lemmas.solver.probe(context, budget)) return;
    const { boxes, diamonds } = this.modalFormulas(claimable.filter((literal) => lemmas.solver.holds(literal)));
    const { witnesses } = this.modalFormulas(claimable.filter((literal) => !lemmas.solver.holds(negate(literal))));
    for (const witness of witnesses) {
      budget.spend(2 + boxes.length + diamonds.length);
      const step = this.stepTo(witness, boxes, diamonds);
      const refutation = next.theory.lemmas.solver.probe(next.assumptionsOf(step), budget);
      if (refutation) this.learnFrom(next, step, refutation);
    }
  }
}
