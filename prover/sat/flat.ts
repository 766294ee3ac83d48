/**
 * A prover for sequents without blocks, in the manner of Claessen and Rosén's intuit. A SAT solver proposes a world. Each
 * implication that fails there asks for a greater world, and each ◇A that holds or □A that fails for a successor. If one
 * cannot be had, the reason becomes a clause that rules the proposal out, and the solver proposes another.
 */
import type { Budget } from "../budget.js";
import { checkCountermodel } from "../check/model.js";
import { call, run } from "../deep.js";
import type { Derivation } from "../derivation.js";
import type { Modal } from "../formula.js";
import { guarantees, type Logic, requires } from "../logics.js";
import type { PointedModel } from "../model.js";
import type { Sequent } from "../sequent.js";
import { type Claim, forced, refuted } from "./claims.js";
import { conclusionOf, discharge, type ModalStep, stepBack } from "./crossing.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Refutation } from "./solver.js";
import { type Implication, Theory } from "./theory.js";
import { finish, modelFrom, type Sketch, sketchOf, type World } from "./worlds.js";

/** The search gives up when, by the rough sizes below, it holds this much. */
const MOST_BYTES = 300e6;
const BYTES_PER_CLAIM = 500;
const BYTES_PER_LOGGED_NUMBER = 8;
const BYTES_PER_LISTED_LITERAL = 24;
const PROBING_WORK_PER_CLAIM = 16;

/**
 * The search, as a function that goes on where it was if it is called again after its budget ran out. It settles every
 * goal of K and every goal without □ and ◇, memory permitting. Undefined means that it never will settle this one.
 */
export function flatSearch(goal: Sequent, logic: Logic): (budget: Budget) => Derivation | PointedModel | undefined {
  if (goal.blocks.length > 0) return () => undefined;
  const search = new FlatSearch(goal, logic);
  return (budget) => budget.slice({ cancelled: () => search.isFull() }).attempt((within) => search.run(within));
}

/** The clauses and the finished worlds at one modal depth. */
interface Depth {
  readonly theory: Theory;
  readonly worlds: World[];
}

/** What a proposed world asks for: a greater world, or a successor. */
type Need = Implication | ModalStep;

/** A world that is being looked for. */
interface Query {
  readonly depth: number;
  readonly assumptions: readonly Literal[];
  proposal?: Proposal;
}

interface Proposal {
  readonly sketch: Sketch;
  /** The last is the one at hand. */
  readonly needs: Need[];
  readonly above: World[];
  readonly sees: World[];
}

class FlatSearch {
  private readonly depths: Depth[] = [];
  /** Each query but the first is for the need at hand of the one before. */
  private readonly queries: Query[] = [];
  /** A lone implication on the right fails at the root itself, if anywhere. */
  private opened: Implication | undefined;
  private outcome: World | Refutation | undefined;
  private bytes = 0;

  constructor(
    private readonly goal: Sequent,
    private readonly logic: Logic,
  ) {}

  isFull(): boolean {
    const logged = this.depths.reduce((sum, { theory }) => sum + theory.lemmas.log.size, 0);
    return this.bytes + BYTES_PER_LOGGED_NUMBER * logged > MOST_BYTES;
  }

  run(budget: Budget): Derivation | PointedModel | undefined {
    if (this.queries.length === 0 && !this.outcome) this.start(budget);
    while (!this.outcome) this.advance(this.queries[this.queries.length - 1], budget);
    if ("step" in this.outcome) {
      const lemma = run(this.depths[0].theory.lemmas.derive(this.outcome, budget));
      return this.opened ? discharge(lemma, this.opened.chain, budget) : lemma;
    }
    const { goal, logic } = this;
    const model = modelFrom(this.outcome, logic, budget);
    // Nothing has made R confluent with ≤, so outside K a modal goal is refuted only by luck.
    const certain = logic === "K" || this.depths[0].theory.onward.length === 0;
    return certain || checkCountermodel(model, goal, logic, budget).ok ? model : undefined;
  }

  private start(budget: Budget): void {
    const { left, right } = this.goal;
    const claims = [...left.map(forced), ...right.map(refuted)];
    const { theory } = this.depths[0] ?? this.deepen(claims, budget);
    const literals = claims.map((claim) => theory.lemmas.literalOf(claim));
    this.opened = right.length === 1 ? theory.implications.get(literals[left.length]) : undefined;
    const assumptions = this.opened ? [...literals.slice(0, -1), ...this.opened.witness] : literals;
    for (const context of [[], assumptions.filter(isPositive)]) {
      const work = PROBING_WORK_PER_CLAIM * theory.claimable.length;
      budget.slice({ work }).attempt((within) => theory.probeImplications(context, within));
    }
    this.queries.push({ depth: 0, assumptions });
  }

  private deepen(roots: readonly Claim[], budget: Budget): Depth {
    const depth = { theory: new Theory(roots, this.logic, budget), worlds: [] };
    this.depths.push(depth);
    this.bytes += BYTES_PER_CLAIM * depth.theory.size;
    return depth;
  }

  /** One step on the newest query. It changes nothing until the budget has been charged, so it can be repeated. */
  private advance(query: Query, budget: Budget): void {
    const { theory, worlds } = this.depths[query.depth];
    const { assumptions, proposal } = query;
    if (!proposal) {
      const refutation = theory.lemmas.solver.refute(assumptions, budget);
      if (refutation) this.answer(refutation);
      else this.propose(query, sketchOf(theory, assumptions, budget));
    } else if (proposal.needs.length > 0) {
      this.pursue(query.depth, proposal, budget);
    } else {
      const world = finish(theory, proposal.sketch, proposal.above, proposal.sees, budget);
      worlds.push(world);
      this.bytes += BYTES_PER_CLAIM + world.holds.length + BYTES_PER_LISTED_LITERAL * world.atoms.length;
      this.withdraw(query);
      this.answer(world);
    }
  }

  private propose(query: Query, sketch: Sketch): void {
    const { theory } = this.depths[query.depth];
    const needs = [...sketch.unmet, ...this.modalSteps(theory, sketch)];
    query.proposal = { sketch, needs, above: [], sees: [] };
    this.bytes += BYTES_PER_LISTED_LITERAL * sketch.claims.length;
  }

  private withdraw(query: Query): void {
    this.bytes -= BYTES_PER_LISTED_LITERAL * (query.proposal?.sketch.claims.length ?? 0);
    query.proposal = undefined;
  }

  private modalSteps({ lemmas, onward }: Theory, { claims }: Sketch): ModalStep[] {
    if (onward.length === 0) return [];
    const boxes: Modal[] = [];
    const diamonds: Modal[] = [];
    const witnesses: Modal[] = [];
    for (const claim of claims) {
      const formula = lemmas.formulaOf(claim);
      if (formula.kind === "box") (isPositive(claim) ? boxes : witnesses).push(formula);
      if (formula.kind === "dia") (isPositive(claim) ? witnesses : diamonds).push(formula);
    }
    const bySeriality = requires(this.logic, "serial") && witnesses.length === 0 && boxes.length + diamonds.length > 0;
    if (bySeriality) return [{ boxes, diamonds }];
    const local = guarantees(this.logic, "DC");
    return witnesses.map((witness) => ({ witness, boxes, diamonds: local || witness.kind === "dia" ? diamonds : [] }));
  }

  /** Meets the need at hand with a finished world, or opens a query for it. */
  private pursue(depth: number, proposal: Proposal, budget: Budget): void {
    const need = proposal.needs[proposal.needs.length - 1];
    if ("chain" in need) {
      const fails = negate(need.literal);
      budget.spend(1 + (proposal.above.length >> 4));
      if (proposal.above.some((world) => world.holds[fails])) {
        proposal.needs.pop();
        return;
      }
      const inherited = proposal.sketch.claims.filter(isPositive);
      this.ask({ depth, assumptions: [...inherited, ...need.witness] }, [fails, ...inherited], proposal, budget);
    } else {
      const { theory } = this.depths[depth + 1] ?? this.deepen(this.depths[depth].theory.onward, budget);
      const { left, right } = conclusionOf(need);
      const claims = [...left.map(({ body }) => forced(body)), ...right.map(({ body }) => refuted(body))];
      const assumptions = claims.map((claim) => theory.lemmas.literalOf(claim));
      this.ask({ depth: depth + 1, assumptions }, assumptions, proposal, budget);
    }
  }

  private ask(query: Query, wanted: readonly Literal[], asker: Proposal, budget: Budget): void {
    const { worlds } = this.depths[query.depth];
    let tests = wanted.length;
    const known = worlds.findLast(({ holds }) => wanted.every((literal) => ++tests && holds[literal]));
    budget.spend(2 + (tests >> 3));
    if (known) meet(asker, known);
    else this.queries.push(query);
  }

  /** Ends the newest query, and tells the one that asked. */
  private answer(outcome: World | Refutation): void {
    this.queries.pop();
    const asker = this.queries.at(-1);
    if (!asker?.proposal) {
      this.outcome = outcome;
    } else if ("holds" in outcome) {
      meet(asker.proposal, outcome);
    } else {
      const need = asker.proposal.needs[asker.proposal.needs.length - 1];
      if ("chain" in need) this.depths[asker.depth].theory.learn(need, outcome);
      else this.learnModal(asker.depth, need, outcome);
      this.withdraw(asker);
    }
  }

  /** Learns that the modal formulas whose bodies are in the refutation cannot stand together. */
  private learnModal(depth: number, { witness, boxes, diamonds }: ModalStep, refutation: Refutation): void {
    const { logic } = this;
    const [here, next] = [depth, depth + 1].map((index) => this.depths[index].theory.lemmas);
    const core = new Set(refutation.literals.map(negate));
    const used: ModalStep = {
      witness,
      boxes: boxes.filter(({ body }) => core.has(next.literalOf(forced(body)))),
      diamonds: diamonds.filter(({ body }) => core.has(next.literalOf(refuted(body)))),
    };
    const { left, right } = conclusionOf(used);
    const clause = [...left.map(refuted), ...right.map(forced)].map((claim) => here.literalOf(claim));
    here.add(clause, function* (budget) {
      return stepBack(yield* call(next.derive(refutation, budget)), used, logic, budget);
    });
  }
}

function meet(proposal: Proposal, world: World): void {
  const need = proposal.needs.pop() as Need;
  ("chain" in need ? proposal.above : proposal.sees).push(world);
}
