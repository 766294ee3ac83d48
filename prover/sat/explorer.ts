/**
 * Looks for a world with given claims, in the manner of the prover intuit. A SAT solver proposes one. Each implication
 * that fails there asks for a greater world, and each ◇A that holds or □A that fails for a successor. If one cannot be
 * had, the reason becomes a clause that rules the proposal out, and the solver proposes another.
 */

import type { Budget } from "../base/budget.js";
import { guarantees } from "../logics/logics.js";
import { CachedWorld } from "./cached-world.js";
import { Dives } from "./dives.js";
import type { Literal } from "./literal.js";
import { type Need, Needs } from "./needs.js";
import { Proposer } from "./proposer.js";
import type { RelevantClaims } from "./relevance.js";
import type { Refutation } from "./solver.js";
import type { Theory } from "./theory.js";
import { WorldCache } from "./worlds.js";

/** Rough sizes of what the search holds. Each unit of work on evidence leaves `written` bytes of it. */
const BYTES = { subformula: 500, lemma: 300, loggedNumber: 8, world: 500, listed: 24, need: 48, written: 40 } as const;
/** How many worlds are finished before the first dives. */
const FIRST_ROUND = 1024;

/** A world that is being looked for. */
interface Query {
  readonly wanted: readonly Literal[];
  proposal?: Proposal;
}

interface Proposal {
  readonly relevant: RelevantClaims;
  readonly world: CachedWorld;
  /** The last is the one at hand. */
  readonly needs: Need[];
  /** How many worlds were provisional when it was made. */
  readonly mark: number;
  readonly bytes: number;
}

export class Explorer {
  readonly needs: Needs;
  readonly proposer: Proposer;
  /** Whether the same claims can be asked for again and again along R, which must then run back. */
  readonly loops: boolean;
  private readonly worlds: WorldCache;
  /** Each query but the first is for the need at hand of the one before. */
  private readonly queries: Query[] = [];
  /** The worlds of the proposals, if the logic `loops`. */
  private readonly open: CachedWorld[] = [];
  /** Finished worlds that reach a proposal, and stand or fall with it. */
  private readonly provisional: CachedWorld[] = [];
  private outcome: CachedWorld | Refutation | undefined;
  private proposals = 0;
  private probeAt = 0;
  private made = 0;
  private turnAt = FIRST_ROUND;
  private readonly dives = new Dives();
  private isDiving = false;
  private backwards = false;
  private bytes = 0;
  private writing: Budget | undefined;

  /** @param allFinal Whether no world will need a greater one. */
  constructor(
    readonly theory: Theory,
    private readonly allFinal: boolean,
  ) {
    this.loops = guarantees(theory.logic, "transitive") || guarantees(theory.logic, "euclidean");
    this.needs = new Needs(theory);
    this.proposer = new Proposer(theory);
    this.worlds = new WorldCache(theory);
  }

  /** An estimate that is the same on every machine. */
  bytesHeld(): number {
    const { size, lemmas } = this.theory;
    const clauses = BYTES.subformula * size + BYTES.lemma * lemmas.size + BYTES.loggedNumber * lemmas.log.size;
    return this.bytes + clauses + BYTES.written * (this.writing?.spent ?? 0);
  }

  /** The budget on which to write out evidence, so that its size is counted. */
  forWriting(budget: Budget): Budget {
    this.bytes += BYTES.written * (this.writing?.spent ?? 0);
    this.writing = budget.slice({});
    return this.writing;
  }

  /** Asked for the same array again after the budget ran out, it goes on where it was. */
  find(wanted: readonly Literal[], budget: Budget): CachedWorld | Refutation {
    const { queries } = this;
    if (queries[0]?.wanted !== wanted) {
      this.retreat(0);
      const known = wanted.length > 0 && this.worlds.find(wanted, [], budget);
      if (known) return known;
      this.outcome = undefined;
      this.isDiving = false;
      queries.push({ wanted });
    }
    while (!this.outcome) this.advance(queries[queries.length - 1], budget);
    return this.outcome;
  }

  /** One step on the newest query. Wherever the budget runs out, the search can go on with another. */
  private advance(query: Query, budget: Budget): void {
    const { proposal } = query;
    if (!proposal) this.propose(query, budget);
    else if (proposal.needs.length > 0) this.pursue(proposal, budget);
    else if (this.isDiving) this.surface();
    else this.finish(query, proposal);
  }

  /** A proposal leads to few lemmas, so at doubling intervals the cheap ones are gathered first. */
  private propose(query: Query, budget: Budget): void {
    const { theory } = this;
    if (this.proposals >= this.probeAt) {
      this.needs.probe(query.wanted, this.allFinal, budget);
      this.probeAt = 2 * this.proposals + 1;
    }
    const relevant = this.proposer.propose(query.wanted, budget);
    this.proposals++;
    if ("step" in relevant) {
      this.fail(relevant, budget);
      return;
    }
    const world = new CachedWorld(relevant.claims, theory.demands.length, this.proposals);
    const needs = this.needs.of(relevant, budget);
    const bytes = BYTES.listed * relevant.claims.length + BYTES.need * needs.length;
    const ordered = this.backwards ? needs : needs.reverse();
    query.proposal = {
      relevant,
      world,
      needs: this.isDiving ? this.dives.choose(needs) : ordered,
      mark: this.provisional.length,
      bytes,
    };
    if (this.loops) this.open.push(world);
    this.bytes += bytes;
  }

  /** Meets the need at hand with a world that is there, or opens a query for it. */
  private pursue(proposal: Proposal, budget: Budget): void {
    const need = proposal.needs[proposal.needs.length - 1];
    const wanted = this.needs.assumptionsOf(need, proposal.relevant);
    const known = this.worlds.find(wanted, this.needs.implicationOf(need) ? [] : this.open, budget);
    if (known) this.meet(proposal, known);
    else this.queries.push({ wanted });
  }

  private meet({ world, needs }: Proposal, other: CachedWorld): void {
    (this.needs.implicationOf(needs.pop() as Need) ? world.above : world.sees).push(other);
    world.dependsOn = Math.min(world.dependsOn, other.dependsOn);
  }

  private finish(query: Query, { world, relevant, mark }: Proposal): void {
    this.provisional.push(world);
    if (world.dependsOn === world.number) {
      for (const settled of this.provisional.splice(mark)) settled.dependsOn = Number.POSITIVE_INFINITY;
    }
    this.worlds.add(world, relevant.claims, query.wanted);
    this.bytes += BYTES.world + (this.theory.demands.length >> 3);
    this.close(query);
    this.queries.pop();
    const asker = this.queries.at(-1)?.proposal;
    if (asker) this.meet(asker, world);
    else this.outcome = world;
    if (++this.made >= this.turnAt) this.turn();
  }

  /** Now and then the search makes some dives, and then starts again with the needs in the other order. */
  private turn(): void {
    this.turnAt *= 4;
    this.backwards = !this.backwards;
    this.dives.begin(this.made);
    this.isDiving = true;
    this.restartAt(0);
  }

  /** Ends a dive. The next starts anywhere along its way, and after the last the search starts from the root. */
  private surface(): void {
    this.isDiving = this.dives.arePaidFor;
    this.restartAt(this.isDiving ? this.dives.below(this.queries.length) : 0);
  }

  /** Gives up the proposal at this depth, and all beyond it. */
  private restartAt(depth: number): void {
    this.retreat(depth + 1);
    if (this.queries.length > depth) this.withdraw(this.queries[depth]);
  }

  /** Ends the newest query, and the proposal that asked. Its other needs may have quick lemmas to give too. */
  private fail(refutation: Refutation, budget: Budget): void {
    this.queries.pop();
    const asker = this.queries.at(-1);
    if (!asker?.proposal) {
      this.outcome = refutation;
      return;
    }
    const { needs, relevant } = asker.proposal;
    const need = needs.pop() as Need;
    this.needs.learn(need, relevant, refutation);
    this.dives.noteFailure(need);
    this.withdraw(asker);
    this.needs.probeSuccessors(needs, relevant, budget);
  }

  /** Gives up all but the first few queries. */
  private retreat(kept: number): void {
    while (this.queries.length > kept) this.withdraw(this.queries.pop() as Query);
  }

  private withdraw(query: Query): void {
    if (!query.proposal) return;
    for (const world of this.provisional.splice(query.proposal.mark)) world.isInvalid = true;
    this.close(query);
  }

  private close(query: Query): void {
    this.bytes -= query.proposal?.bytes ?? 0;
    this.open.pop();
    query.proposal = undefined;
  }
}
