/**
 * A prover for sequents without blocks, in the manner of the prover intuit. A SAT solver proposes a world. Each
 * implication that fails there asks for a greater world, and each ◇A that holds or □A that fails for a successor. If one
 * cannot be had, the reason becomes a clause that rules the proposal out, and the solver proposes another.
 */
import type { Budget } from "../budget.js";
import { checkCountermodel } from "../check/model.js";
import { run } from "../deep.js";
import type { Derivation } from "../derivation.js";
import type { Binary } from "../formula.js";
import type { Logic } from "../logics.js";
import type { PointedModel } from "../model.js";
import type { Sequent } from "../sequent.js";
import { type Claim, forced, refuted } from "./claims.js";
import { discharge } from "./crossing.js";
import { Depth, type Need } from "./depth.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Refutation } from "./solver.js";
import { finish, modelFrom, type Sketch, sketchOf, type World } from "./worlds.js";

/** Rough sizes of what the search holds. Each unit of work on the derivation leaves `derived` bytes of it. */
const BYTES = { depth: 6000, subformula: 700, loggedNumber: 8, world: 500, listed: 24, derived: 40 } as const;

/**
 * The search, as a function that goes on where it was if it is called again after its budget ran out. It settles every
 * goal of K and every goal without □ and ◇, memory permitting. Undefined means that it never will settle this one.
 */
export function flatSearch(
  goal: Sequent,
  logic: Logic,
  memoryMb = 256,
): (budget: Budget) => Derivation | PointedModel | undefined {
  if (goal.blocks.length > 0) return () => undefined;
  const search = new FlatSearch(goal, logic);
  const full = (): boolean => search.bytesHeld() > memoryMb * 2 ** 20;
  return (budget) => budget.slice({ cancelled: full }).attempt((within) => search.run(within));
}

/** A world that is being looked for. */
interface Query {
  readonly depth: Depth;
  readonly assumptions: readonly Literal[];
  proposal?: Proposal;
}

interface Proposal {
  readonly sketch: Sketch;
  /** The last is the one at hand. Successors are tried first, then the implications nearest to the assumptions. */
  readonly needs: Need[];
  readonly above: World[];
  readonly sees: World[];
}

class FlatSearch {
  private readonly claims: readonly Claim[];
  private readonly depths: Depth[] = [];
  private readonly root: Depth;
  /** Each query but the first is for the need at hand of the one before. */
  private readonly queries: Query[] = [];
  /** The implications on the right whose antecedents the first query assumes. */
  private opened: readonly Binary[] = [];
  private outcome: World | Refutation | undefined;
  private bytes = 0;
  private deriving: Budget | undefined;

  constructor(
    private readonly goal: Sequent,
    private readonly logic: Logic,
  ) {
    this.claims = [...goal.left.map(forced), ...goal.right.map(refuted)];
    this.root = new Depth(this.claims, logic, this.depths);
  }

  /** An estimate that is the same on every machine. */
  bytesHeld(): number {
    let bytes = this.bytes + BYTES.derived * (this.deriving?.spent ?? 0);
    for (const { theory } of this.depths) {
      bytes += BYTES.depth + BYTES.subformula * theory.size + BYTES.loggedNumber * theory.lemmas.log.size;
    }
    return bytes;
  }

  run(budget: Budget): Derivation | PointedModel | undefined {
    const { goal, logic, queries } = this;
    const { theory } = this.root;
    if (queries.length === 0 && !this.outcome) this.start(budget);
    while (!this.outcome) this.advance(queries[queries.length - 1], budget);
    if ("step" in this.outcome) {
      this.deriving = budget.slice({});
      return discharge(run(theory.lemmas.derive(this.outcome, this.deriving)), this.opened, this.deriving);
    }
    const model = modelFrom(this.outcome, logic, budget);
    // Nothing has made R confluent with ≤, so outside K a modal goal is refuted only by luck.
    const certain = logic === "K" || theory.onward.length === 0;
    return certain || checkCountermodel(model, goal, logic, budget).ok ? model : undefined;
  }

  /** A lone implication on the right needs no world below the one where it fails, so the root is taken to be that. */
  private start(budget: Budget): void {
    const { theory } = this.root;
    theory.complete(budget);
    let assumptions = this.claims.map((claim) => theory.lemmas.literalOf(claim));
    let opened: Binary[] = [];
    while (this.goal.right.length === 1) {
      const implication = theory.implications.get(assumptions[assumptions.length - 1]);
      if (!implication || theory.lemmas.solver.probe(assumptions, budget)) break;
      assumptions = [...assumptions.slice(0, -1), ...implication.witness];
      opened = [...opened, ...implication.chain];
    }
    this.opened = opened;
    this.queries.push({ depth: this.root, assumptions });
  }

  /** One step on the newest query. It changes nothing until the budget has been charged, so it can be repeated. */
  private advance(query: Query, budget: Budget): void {
    const { depth, assumptions, proposal } = query;
    if (!proposal) {
      const refutation = depth.refute(assumptions, budget);
      if (refutation) this.answer(query, refutation);
      else this.propose(query, sketchOf(depth.theory, assumptions, budget));
    } else if (proposal.needs.length > 0) {
      this.pursue(depth, proposal, budget);
    } else {
      const world = finish(depth.theory, proposal.sketch, proposal.above, proposal.sees, budget);
      depth.worlds.push(world);
      this.bytes += BYTES.world + world.holds.length + BYTES.listed * world.atoms.length;
      this.withdraw(query);
      this.answer(query, world);
    }
  }

  private propose(query: Query, sketch: Sketch): void {
    const needs = [...query.depth.successorsFor(sketch.claims), ...sketch.unmet].reverse();
    query.proposal = { sketch, needs, above: [], sees: [] };
    this.bytes += BYTES.listed * sketch.claims.length;
  }

  private withdraw(query: Query): void {
    this.bytes -= BYTES.listed * (query.proposal?.sketch.claims.length ?? 0);
    query.proposal = undefined;
  }

  /** Meets the need at hand with a finished world, or opens a query for it. */
  private pursue(depth: Depth, proposal: Proposal, budget: Budget): void {
    const need = proposal.needs[proposal.needs.length - 1];
    if (!("chain" in need)) {
      const next = depth.next(budget);
      const assumptions = next.assumptionsOf(need);
      this.ask({ depth: next, assumptions }, assumptions.toReversed(), proposal, budget);
      return;
    }
    const fails = negate(need.literal);
    budget.spend(1 + (proposal.above.length >> 4));
    if (proposal.above.some((world) => world.holds[fails])) {
      proposal.needs.pop();
      return;
    }
    const inherited = proposal.sketch.claims.filter(isPositive);
    this.ask({ depth, assumptions: [...inherited, ...need.witness] }, [fails, ...inherited], proposal, budget);
  }

  /** @param wanted What a finished world must hold to serve instead, the least likely first. */
  private ask(query: Query, wanted: readonly Literal[], asker: Proposal, budget: Budget): void {
    let tests = wanted.length;
    const known = query.depth.worlds.findLast(({ holds }) => wanted.every((literal) => ++tests && holds[literal]));
    budget.spend(2 + (tests >> 3));
    if (known) meet(asker, known);
    else this.queries.push(query);
  }

  /** Ends the newest query, and tells the one that asked. */
  private answer(query: Query, outcome: World | Refutation): void {
    this.queries.pop();
    const asker = this.queries.at(-1);
    if (!asker?.proposal) {
      this.outcome = outcome;
    } else if ("holds" in outcome) {
      meet(asker.proposal, outcome);
    } else {
      const need = asker.proposal.needs[asker.proposal.needs.length - 1];
      if ("chain" in need) asker.depth.theory.learn(need, outcome);
      else asker.depth.learnFrom(query.depth, need, outcome);
      this.withdraw(asker);
    }
  }
}

function meet(proposal: Proposal, world: World): void {
  const need = proposal.needs.pop() as Need;
  ("chain" in need ? proposal.above : proposal.sees).push(world);
}
