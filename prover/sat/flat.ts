/** A prover for sequents without blocks, by clause learning. */
import type { Budget } from "../budget.js";
import { checkCountermodel } from "../check/model.js";
import { run } from "../deep.js";
import type { Derivation } from "../derivation.js";
import type { Binary } from "../formula.js";
import { isModal } from "../language.js";
import { guarantees, type Logic } from "../logics.js";
import type { PointedModel } from "../model.js";
import { nestedIn, type Sequent } from "../sequent.js";
import { claimsOf } from "./claims.js";
import { discharge } from "./crossing.js";
import { Explorer } from "./explorer.js";
import type { Literal } from "./literal.js";
import type { Refutation } from "./solver.js";
import { Theory } from "./theory.js";
import { modelFrom, World } from "./worlds.js";

/** Each unit of work on the evidence leaves about this much of it. */
const BYTES_PER_UNIT = 40;

/** Whether the search settles this goal, memory permitting. Otherwise it finds some proofs and some countermodels. */
export function settles(goal: Sequent, logic: Logic): boolean {
  const looksBack = guarantees(logic, "symmetric") || guarantees(logic, "euclidean");
  return goal.blocks.length === 0 && (!isModal(goal) || (guarantees(logic, "discrete") && !looksBack));
}

type Search = (budget: Budget) => Derivation | PointedModel | undefined;

/**
 * The search, as a function that goes on where it was if it is called again after its budget ran out. Undefined means
 * that it never will settle this goal.
 * @param further Makes a search that goes on with the same clauses, should this one end without evidence.
 */
export function flatSearch(
  goal: Sequent,
  logic: Logic,
  memoryMb = 256,
  further?: (explorer: Explorer) => Search,
): Search {
  // The steps to a successor rest on (◇L) and (◇R), which need FC.
  if (isModal(goal) && !guarantees(logic, "FC")) return () => undefined;
  const flat = new FlatSearch(goal, logic);
  const full = (): boolean => flat.bytesHeld() > memoryMb * 2 ** 20;
  let next: Search | undefined;
  const search: Search = (budget) => {
    const evidence = next ? next(budget) : flat.run(budget);
    // Nothing has made R confluent with ≤, symmetric or Euclidean.
    const sound =
      evidence && ("rule" in evidence || settles(goal, logic) || checkCountermodel(evidence, goal, logic, budget).ok);
    if (sound) return evidence;
    if (next || !further) return undefined;
    next = further(flat.handOver());
    return search(budget);
  };
  return (budget) => budget.slice({ cancelled: full }).attempt(search);
}

class FlatSearch {
  private readonly theory: Theory;
  private readonly explorer: Explorer;
  private assumptions: readonly Literal[] | undefined;
  /** The implications on the right whose antecedents are assumed. */
  private opened: readonly Binary[] = [];
  private outcome: World | Refutation | undefined;
  private writing: Budget | undefined;

  constructor(
    private readonly goal: Sequent,
    logic: Logic,
  ) {
    this.theory = new Theory(nestedIn(goal).flatMap(claimsOf), logic);
    this.explorer = new Explorer(this.theory);
  }

  bytesHeld(): number {
    return this.explorer.bytesHeld() + BYTES_PER_UNIT * (this.writing?.spent ?? 0);
  }

  handOver(): Explorer {
    this.writing = undefined;
    return this.explorer;
  }

  /** A derivation, or a model of the clauses. */
  run(budget: Budget): Derivation | PointedModel | undefined {
    const { theory } = this;
    if (this.goal.blocks.length > 0) return undefined;
    this.assumptions ??= this.start(budget);
    this.outcome ??= this.explorer.find(this.assumptions, budget);
    this.writing = budget.slice({});
    if (this.outcome instanceof World) return modelFrom(this.outcome, theory, this.writing);
    return discharge(run(theory.lemmas.derive(this.outcome, this.writing)), this.opened, this.writing);
  }

  /** A lone implication on the right needs no world below the one where it fails, so the root is taken to be that. */
  private start(budget: Budget): Literal[] {
    const { theory } = this;
    theory.complete(budget);
    let assumptions = claimsOf(this.goal).map((claim) => theory.lemmas.literalOf(claim));
    let opened: Binary[] = [];
    while (this.goal.right.length === 1) {
      const implication = theory.implications[assumptions[assumptions.length - 1]];
      if (!implication || theory.lemmas.solver.probe(assumptions, budget)) break;
      assumptions = [...assumptions.slice(0, -1), ...implication.witness];
      opened = [...opened, ...implication.chain];
    }
    this.opened = opened;
    return assumptions;
  }
}
