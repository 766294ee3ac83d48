/**
 * Saturates a sheet or a layer by clause learning, in place of the backward search. The solver proposes the outermost world, and
 * then each block's. A block that cannot be had, or a lemma that closes the region at an exit, becomes a clause.
 */
import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { CachedWorld } from "../sat/cached-world.js";
import { claimsOf } from "../sat/claims.js";
import { fillOneByOne } from "../sat/crossing.js";
import type { Explorer } from "../sat/explorer.js";
import { isPositive, type Literal, negate } from "../sat/literal.js";
import type { Need, Needs } from "../sat/needs.js";
import type { RelevantClaims } from "../sat/relevance.js";
import type { Refutation } from "../sat/solver.js";
import type { Theory } from "../sat/theory.js";
import type { Derivation } from "../syntax/derivation.js";
import type { Modal } from "../syntax/formula.js";
import { type Block, block, embeds, nestedIn, type Sequent, sequent } from "../syntax/sequent.js";
import { regionsOf } from "../termination.js";
import { BlockingClauses } from "./blocking-clauses.js";

/** What is asked of one world of the region. */
interface Request {
  readonly claims: readonly Literal[];
  /** What the clauses that its holder has taken say of it. These steer the solver and are no part of the region. */
  readonly denials: readonly Literal[];
  /** The blocks that the start gives it. */
  readonly given: readonly Block[];
  readonly holder?: Proposal;
}

interface Proposal {
  readonly request: Request;
  readonly relevant: RelevantClaims;
  /** The options that it has taken, for its blocks to obey. */
  readonly options: readonly Literal[];
}

interface Filled {
  readonly claims: ReadonlySet<Literal>;
  readonly inner: readonly Filled[];
  readonly sequent: Sequent;
}

export class LearningSaturator {
  private readonly theory: Theory;
  private readonly live: Block["kind"];
  private readonly needs: Needs;
  private readonly clauses: BlockingClauses;
  /** The parts of given blocks that have been blamed, each with its variable. */
  private readonly pins: { block: Block; literal: Literal; size: number }[] = [];

  constructor(private readonly explorer: Explorer) {
    this.theory = explorer.theory;
    this.live = regionsOf(this.theory.logic) === "sheets" ? "imp" : "modal";
    this.needs = explorer.needs;
    this.clauses = new BlockingClauses(this.theory, this.live);
  }

  saturate(start: Sequent, budget: Budget): Sequent | Derivation {
    this.theory.complete(budget);
    const outcome = run(this.fill({ claims: this.literalsOf(start), denials: [], given: start.blocks }, budget));
    return "step" in outcome
      ? run(this.theory.lemmas.derive(outcome, this.explorer.forWriting(budget)))
      : outcome.sequent;
  }

  learn(lemma: Derivation): boolean {
    return this.clauses.add(lemma);
  }

  private *fill(request: Request, budget: Budget): Deep<Filled | Refutation> {
    const { claims, denials, given } = request;
    const alone = this.explorer.find(claims, budget);
    if (!(alone instanceof CachedWorld)) return alone;
    const besides = [...denials];
    for (let seen = 0; ; ) {
      for (; given.length > 0 && seen < this.pins.length; seen++) {
        const pin = this.pins[seen];
        budget.spend(pin.size);
        if (given.some((part) => part.kind === pin.block.kind && embeds(pin.block, part))) besides.push(pin.literal);
      }
      budget.spend(16 + (this.clauses.size >> 2));
      const relevant = this.explorer.proposer.propose(claims, budget, besides, this.clauses);
      if ("step" in relevant) return relevant;
      const filled = yield* call(this.grow({ request, relevant, options: this.clauses.taken() }, budget));
      if (filled) return filled;
    }
  }

  /** Fills the blocks of a proposal. Undefined if one cannot be had, which has then been learned. */
  private *grow(holder: Proposal, budget: Budget): Deep<Filled | undefined> {
    const { needs, live } = this;
    const { request, relevant, options } = holder;
    const denials =
      live === "imp"
        ? [...request.denials, ...options]
        : options.map((option) => this.theory.modalities[option]?.body as Literal);
    const context = { claims: relevant.claims, carried: [...relevant.carried, ...options] };
    const handedOn = live === "imp" ? relevant.claims.filter(isPositive) : needs.assumptionsOf({}, relevant);
    const inner: Filled[] = [];
    for (const part of request.given.filter(({ kind }) => kind === live)) {
      const own = new Set(this.literalsOf(part));
      const outcome = yield* call(
        this.fill({ claims: [...handedOn, ...own], denials, given: part.blocks, holder }, budget),
      );
      if ("step" in outcome) return this.blame(own, context.carried, outcome);
      inner.push(outcome);
    }
    for (const need of this.liveNeeds(relevant, budget)) {
      const claims = needs.assumptionsOf(need, relevant);
      budget.spend(2 + ((claims.length * (1 + inner.length)) >> 4));
      if (this.isMet(claims, inner, holder)) continue;
      const outcome = yield* call(this.fill({ claims, denials, given: [], holder }, budget));
      if ("step" in outcome) return void needs.learn(need, context, outcome);
      inner.push(outcome);
    }
    const { left, right } = this.theory.lemmas.sequentOf(relevant.claims.map(negate));
    const blocks = [
      ...inner.map((part) => block(live, part.sequent)),
      ...request.given.filter(({ kind }) => kind !== live),
    ];
    return { claims: new Set(relevant.claims), inner, sequent: sequent(left, right, blocks) };
  }

  /** The needs that are met inside the region. The others are its exits. */
  private liveNeeds(relevant: RelevantClaims, budget: Budget): Need[] {
    const { needs } = this;
    if (this.live === "imp") return needs.of(relevant, budget).filter((need) => needs.implicationOf(need));
    return needs.of({ ...relevant, asking: relevant.asking.filter(isPositive) }, budget);
  }

  /** Whether a world that is there will do. Where the logic loops, a layer would grow for ever without a look back. */
  private isMet(wanted: readonly Literal[], inner: readonly Filled[], holder: Proposal): boolean {
    const reached = [...inner];
    for (const part of reached) {
      if (wanted.every((literal) => part.claims.has(literal))) return true;
      if (this.live === "imp") for (const higher of part.inner) reached.push(higher);
    }
    if (this.live === "imp" || !this.explorer.loops) return false;
    for (let outer = holder.request.holder; outer; outer = outer.request.holder) {
      const { claims } = outer.relevant;
      if (wanted.every((literal) => claims.includes(literal))) return true;
    }
    return false;
  }

  /** Learns that the refuted part of a given block cannot stand with the claims that reached it from its holder. */
  private blame(own: ReadonlySet<Literal>, carried: readonly Literal[], refutation: Refutation): undefined {
    const { lemmas, logic } = this.theory;
    const isOwn = (literal: Literal): boolean => own.has(negate(literal)) || lemmas.blockOf(literal) !== undefined;
    const part = block(this.live, lemmas.sequentOf(refutation.literals.filter(isOwn)));
    const others = refutation.literals.filter((literal) => !isOwn(literal));
    const outer = this.live === "imp" ? others : this.needs.sourcesOf(others, carried).map(negate);
    const size = nestedIn(part).length;
    let pin = this.pins.find((other) => other.size === size && embeds(other.block, part) && embeds(part, other.block));
    if (!pin) {
      pin = { block: part, literal: lemmas.pin(part), size };
      this.pins.push(pin);
    }
    const clause = [...outer, negate(pin.literal)];
    lemmas.add(clause, function* (budget) {
      const lemma = yield* call(lemmas.derive(refutation, budget));
      const conclusion = lemmas.sequentOf(clause);
      const { left, right } = conclusion;
      if (part.kind === "modal") return fillOneByOne(conclusion, [...left, ...right] as Modal[], lemma, logic, budget);
      return { rule: "trans", at: [], principal: left, into: 0, conclusion, premises: [lemma] };
    });
  }

  private literalsOf(part: Sequent): Literal[] {
    return claimsOf(part).map((claim) => this.theory.lemmas.literalOf(claim));
  }
}
