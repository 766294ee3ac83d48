/**
 * The decision procedures work on one region at a time: a sheet (a tree of ⟨⟩) or a layer (a tree of []). A saturated
 * region has exits, each of which starts a new region, and its branch closes if any of those closes. Regions do not
 * affect each other, so a closed one is a lemma and an open one serves every later exit that fits in it.
 */
import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import type { Logic } from "../logics/logics.js";
import type { Derivation } from "../syntax/derivation.js";
import type { PointedModel } from "../syntax/model.js";
import type { Block, Sequent } from "../syntax/sequent.js";
import { BackwardSearch, isClosed, type Strategy, type Style } from "./backward-search.js";
import { Branch, type Node } from "./branch.js";
import { type Closure, closeByLemma, unwind } from "./closure.js";
import { BYTES, type MemoryLimit } from "./memory-limit.js";
import { type Placement, placeAnywhere } from "./placement.js";
import { Lemmas, type OpenRegion, OpenRegions } from "./region-cache.js";
import { simplify } from "./simplify.js";
import { snapshot } from "./snapshot.js";

export interface Exit {
  readonly start: Sequent;
  /** The node that each part of `start` continues. */
  readonly sources: ReadonlyMap<Sequent, Node>;
  /**
   * Applies the steps that lead to the part of `start` that continues `needed`, pausing at each block that may already
   * hold enough of it. Unless `stepwise`, it may use a rule that is only for speed.
   */
  take(needed: Node, stepwise: boolean): Iterable<Node>;
}

export interface Procedure extends Pick<Strategy<OpenRegion>, "mayHaveSuccessor" | "seen" | "more"> {
  readonly live: Block["kind"];
  exits(branch: Branch): Exit[];
  /** Where the worlds that a start asks for can be found in a saturated region. */
  fit(start: Sequent, region: Sequent, budget: Budget): Placement | undefined;
  /** Lets regions grow larger, if their size has held the search back. */
  loosen?(): boolean;
  /** The model that open regions stand for, unless it is too large. */
  model(first: OpenRegion, budget: Budget): PointedModel | undefined;
}

/** Another way than the backward search's to saturate a region. */
export interface Saturator {
  /** A saturated region in which the start embeds and no lemma that was learned, or else a proof of the start. */
  saturate(start: Sequent, budget: Budget): Sequent | Derivation;
  /** False if it can make nothing of the lemma. */
  learn(lemma: Derivation): boolean;
}

export class RegionSearch {
  private readonly lemmas = new Lemmas();
  private open = new OpenRegions();
  private style: Style = {};
  private depthLimit = Number.POSITIVE_INFINITY;
  /** Whether something was left untried because of a limit, so that an open result proves nothing. */
  cutShort = false;

  constructor(
    private readonly procedure: Procedure,
    private readonly logic: Logic,
    private readonly memory: MemoryLimit,
    private readonly saturator?: Saturator,
  ) {}

  /** What one call learns helps the next, even if its budget ran out. */
  search(goal: Sequent, budget: Budget, style: Style, depthLimit: number): Derivation | OpenRegion {
    if (this.cutShort) this.open = new OpenRegions();
    this.open.abandon(0);
    this.memory.clearWork();
    this.cutShort = false;
    this.style = style;
    this.depthLimit = depthLimit;
    return run(this.solve(goal, 0, budget));
  }

  private *solve(start: Sequent, depth: number, budget: Budget): Deep<Derivation | OpenRegion> {
    while (this.saturator) {
      const saturated = this.saturator.saturate(start, budget);
      if ("rule" in saturated) return saturated;
      const full = new Branch(saturated, this.logic, budget, this.memory);
      const result = yield* call(this.leave(full, depth));
      full.undo(0);
      if (!isClosed(result)) return result;
      if (!this.saturator.learn(result.derivation)) break;
    }
    const branch = new Branch(start, this.logic, budget, this.memory);
    const { live, seen, mayHaveSuccessor, more } = this.procedure;
    const strategy = { live: [live], seen, mayHaveSuccessor, more, finish: () => this.leave(branch, depth) };
    const outcome = yield* call(new BackwardSearch<OpenRegion>(branch, strategy, this.style).explore());
    branch.undo(0);
    if (!isClosed(outcome)) return outcome;
    this.lemmas.add(outcome.derivation);
    return outcome.derivation;
  }

  private *leave(branch: Branch, depth: number): Deep<Closure | OpenRegion> {
    const { budget } = branch;
    const exits = this.procedure.exits(branch);
    if (this.style.newestFirst) exits.reverse();
    for (const exit of exits) {
      const lemma = this.lemmas.find(exit.start, budget);
      if (lemma) return this.closeThrough(branch, exit, lemma);
    }

    const { sequent, nodes } = snapshot(branch.root, budget);
    const frozen = new Map([...nodes].map(([part, node]) => [node, part]));
    const region: OpenRegion = { sequent, links: [], depth };
    // Each exit holds a copy of the tree, for as long as the region is open.
    const bytes = (nodes.size * BYTES.frozenNode + branch.trail.length * BYTES.formula) * (1 + exits.length);
    this.memory.store(bytes);
    const mark = this.open.assume(region, budget);
    for (const exit of exits) {
      const serves = (other: OpenRegion): boolean =>
        !(this.cutShort && other.depth > depth + 1) &&
        this.procedure.fit(exit.start, other.sequent, budget) !== undefined;
      let target: Derivation | OpenRegion | undefined = this.open.find(exit.start, serves);
      if (!target && depth >= this.depthLimit) {
        this.cutShort = true;
        continue;
      }
      target ??= this.lemmas.find(exit.start, budget);
      target ??= yield* call(this.solve(simplify(exit.start, this.procedure.live, budget), depth + 1, budget));
      if ("rule" in target) {
        this.open.abandon(mark);
        this.memory.store(-bytes);
        return this.closeThrough(branch, exit, target);
      }
      const sources = new Map([...exit.sources].map(([part, node]) => [part, frozen.get(node) as Sequent]));
      region.links.push({ start: exit.start, sources, target });
    }
    this.open.confirm(region);
    return region;
  }

  /** Closes the branch by a lemma about an exit's start, taking no more of the exit's steps than the lemma needs. */
  private closeThrough(branch: Branch, exit: Exit, lemma: Derivation): Closure {
    const length = branch.trail.length;
    let closure = closeByLemma(branch, lemma, branch.root);
    if (closure) return closure;
    const part = placeAnywhere(lemma.conclusion, exit.start, branch.budget)?.big;
    const needed = (part && exit.sources.get(part)) ?? branch.root;
    for (const block of exit.take(needed, this.style.atomic === true)) {
      closure = closeByLemma(branch, lemma, block);
      if (closure) return unwind(branch, closure, length);
    }
    throw new Error("An exit did not lead to its own start.");
  }
}
