/** A prover for sequents without blocks, by clause learning. */
import type { Budget } from "../base/budget.js";
import { run } from "../base/deep.js";
import { isModal } from "../language.js";
import type { Logic } from "../logics/logics.js";
import type { Derivation } from "../syntax/derivation.js";
import type { Binary } from "../syntax/formula.js";
import type { PointedModel } from "../syntax/model.js";
import { nestedIn, type Sequent } from "../syntax/sequent.js";
import { CachedWorld } from "./cached-world.js";
import { claimsOf } from "./claims.js";
import { discharge } from "./crossing.js";
import { Explorer } from "./explorer.js";
import { isNegative } from "./finality.js";
import type { Literal } from "./literal.js";
import type { Refutation } from "./solver.js";
import { type AxiomInstances, Theory } from "./theory.js";
import { modelFrom } from "./worlds.js";

/** It goes on where it was if it is run again after its budget ran out. */
export class FlatSearch {
  private readonly theory: Theory;
  readonly explorer: Explorer;
  private assumptions: readonly Literal[] | undefined;
  /** The implications on the right whose antecedents are assumed. */
  private opened: readonly Binary[] = [];
  private outcome: CachedWorld | Refutation | undefined;

  constructor(
    private readonly goal: Sequent,
    logic: Logic,
    corollariesOf: AxiomInstances,
  ) {
    this.theory = new Theory(nestedIn(goal).flatMap(claimsOf), logic, corollariesOf);
    this.explorer = new Explorer(this.theory, isModal(goal) && isNegative(goal));
  }

  /** A derivation, or a model of the clauses. Nothing has made its R confluent with ≤, symmetric or Euclidean. */
  run(budget: Budget): Derivation | PointedModel | undefined {
    const { theory } = this;
    if (this.goal.blocks.length > 0) return undefined;
    this.assumptions ??= this.start(budget);
    this.outcome ??= this.explorer.find(this.assumptions, budget);
    const writing = this.explorer.forWriting(budget);
    if (this.outcome instanceof CachedWorld) return modelFrom(this.outcome, theory, writing);
    return discharge(run(theory.lemmas.derive(this.outcome, writing)), this.opened, writing);
  }

  /** A lone implication on the right needs no world below the one where it fails, so the root is taken to be that. */
  private start(budget: Budget): Literal[] {
    const { theory } = this;
    theory.complete(budget);
    const assumptions = claimsOf(this.goal).map((claim) => theory.lemmas.literalOf(claim));
    const opened: Binary[] = [];
    for (let probeAt = 0; this.goal.right.length === 1; ) {
      const implication = theory.implications[assumptions[assumptions.length - 1]];
      if (!implication) break;
      // What is contradictory already needs no more antecedents to discharge.
      if (opened.length >= probeAt) {
        if (theory.lemmas.solver.probe([...assumptions], budget)) break;
        probeAt = 2 * opened.length;
      }
      assumptions.pop();
      for (const literal of implication.witness) assumptions.push(literal);
      for (const link of implication.chain) opened.push(link);
    }
    this.opened = opened;
    return assumptions;
  }
}
