/**
 * Search for a labelled proof, in any logic. It draws what needs no choice, then splits, and then
 * introduces the missing world that is nearest to the goal's. Only finitely many are nearer than any one, so each gets
 * its turn, and a branch that never closes describes a countermodel: every theorem is found in the end.
 */
import type { Budget } from "../../base/budget.js";
import { call, type Deep, run } from "../../base/deep.js";
import { checkCountermodel } from "../../check/model.js";
import type { Logic } from "../../logics/logics.js";
import { bot, top } from "../../syntax/formula.js";
import { type Claim, forced, type Link, refutationOf, worldsOf } from "../../syntax/labelled.js";
import { type Edge, type PointedModel, withFallible, worldNames } from "../../syntax/model.js";
import type { Sequent } from "../../syntax/sequent.js";
import { valuationOf } from "../countermodel.js";
import { MemoryLimit, unlessOutOfMemory } from "../memory-limit.js";
import type { Search } from "../search.js";
import type { Demand, Split } from "./agenda.js";
import { Clauses } from "./clauses.js";
import { FrameRules } from "./frames.js";
import { type Contradiction, type Entry, Store } from "./store.js";

const BYTES_PER_WAITING = 8;

export function labelledSearch(goal: Sequent, logic: Logic, memoryMb?: number): Search {
  const supposed = refutationOf(goal);
  return (budget) =>
    unlessOutOfMemory(() => {
      const store = new Store(supposed, budget, new MemoryLimit(memoryMb));
      const closed = run(new BranchSearch(store, logic).explore());
      if (closed) {
        const proof = { ...supposed, first: closed.step };
        return { rule: "labelled", at: [], principal: [], conclusion: goal, premises: [], proof };
      }
      const model = modelIn(store, budget);
      return checkCountermodel(model, goal, logic, budget).ok ? model : undefined;
    });
}

class BranchSearch {
  /** Invariant: what needs no choice has been drawn from the first `handled` items of the trail. */
  private handled = 0;
  private splits: Split[] = [];
  private demands: Demand[] = [];
  private readonly frames: FrameRules;
  private readonly clauses: Clauses;

  constructor(
    private readonly store: Store,
    logic: Logic,
  ) {
    const demand = (wanted: Demand): void => void this.demands.push(wanted);
    const split = (wanted: Split): void => void this.splits.push(wanted);
    this.frames = new FrameRules(store, logic, demand, split);
    this.clauses = new Clauses(store, logic, demand, split);
  }

  /** Undefined if the branch is saturated. If it closes, it is left as it was found. */
  *explore(begin?: () => void): Deep<Contradiction | undefined> {
    const { length } = this.store.trail;
    begin?.();
    for (;;) {
      let closed = this.propagate();
      const split = closed ? undefined : this.choose();
      if (split) closed = yield* call(this.cases(split));
      if (closed) return this.store.unwind(closed, length);
      if (split || !this.meetNearest()) return undefined;
    }
  }

  private *cases(split: Split): Deep<Contradiction | undefined> {
    const { store, splits, demands } = this;
    const { length } = store.trail;
    const inference = split.inference();
    if (split.count === 0) return store.conclude(store.draw(inference));
    const bytes = BYTES_PER_WAITING * (splits.length + demands.length);
    store.memory.work(bytes);
    const clashing = split.claims?.findIndex((fact) => this.clashes(fact)) ?? -1;
    // The consequent of an implication settles it for all greater worlds too.
    const first = clashing >= 0 ? clashing : inference.rule === "impL" ? 1 : 0;
    const results: Contradiction[] = [];
    for (let done = 1; ; done++) {
      const which = (first + done - 1) % split.count;
      [this.handled, this.splits, this.demands] = [length, [...splits], [...demands]];
      store.budget.spend((splits.length + demands.length) >> 4);
      const drawn = store.draw(inference, split.distance, which);
      const closed = yield* call(this.explore(() => split.begin?.(inference, which)));
      if (!closed) return undefined;
      results[which] = closed;
      const needed = store.release(closed, drawn);
      if (needed && done < split.count) continue;
      store.memory.work(-bytes);
      return needed ? store.conclude(drawn, results) : closed;
    }
  }

  private propagate(): Contradiction | undefined {
    const { store, frames, clauses } = this;
    while (this.handled < store.trail.length) {
      const item = store.trail[this.handled++];
      store.budget.spend();
      if (!("fact" in item)) {
        if (store.isLive(item.number)) frames.onWorld(item.number);
        continue;
      }
      const { fact } = item;
      const live = (): boolean => worldsOf(fact).every((world) => store.isLive(world));
      if (!live()) continue;
      if ("sign" in fact) {
        const axiom = clauses.contradiction(fact);
        if (axiom) return store.conclude(axiom);
        clauses.onClaim(fact);
      } else {
        frames.onLink(item as Entry<Link>);
        if (live()) clauses.onLink(item as Entry<Link>);
      }
    }
    return undefined;
  }

  private clashes({ world, sign, formula }: Claim): boolean {
    const holds = sign === "⊩";
    return formula === (holds ? bot : top) || this.store.worlds[world].claims[holds ? "⊮" : "⊩"].has(formula);
  }

  /** A split with a case that closes at once, or else the oldest. One on a formula comes before one on the frame. */
  private choose(): Split | undefined {
    const { store } = this;
    store.budget.spend(1 + this.splits.length);
    this.splits = this.splits.filter(({ worlds, isMet }) => worlds.every((world) => store.isLive(world)) && !isMet());
    const leaving = (open: number): Split | undefined =>
      this.splits.find(({ claims = [], count }) => count - claims.filter((fact) => this.clashes(fact)).length === open);
    return leaving(0) ?? leaving(1) ?? this.splits.find(({ claims }) => claims) ?? this.splits[0];
  }

  private meetNearest(): boolean {
    const { store, demands } = this;
    store.budget.spend(1 + (demands.length >> 2));
    demands.sort((a, b) => a.distance - b.distance);
    const met = demands.findIndex(({ worlds, meet }) => worlds.every((world) => store.isLive(world)) && meet());
    demands.splice(0, met + 1);
    return met >= 0;
  }
}

/** The live worlds of a saturated branch. */
function modelIn(store: Store, budget: Budget): PointedModel {
  const live = store.worlds.filter(({ number }) => store.isLive(number));
  const numbers = new Map(live.map(({ number }, index) => [number, index]));
  budget.spend(store.trail.length);
  const edges = (relation: Link["relation"]): Edge[] =>
    live.flatMap(({ number }, x) => store.related(number, relation).map((y): Edge => [x, numbers.get(y) as number]));
  const fallible = live.flatMap(({ number }, x) => (store.find(forced(number, bot)) ? [x] : []));
  const loops = fallible.flatMap((x): Edge[] => (live[x].to.R.size === 0 ? [[x, x]] : []));
  const model = {
    worlds: worldNames(live.length),
    leq: edges("≤").filter(([x, y]) => x !== y),
    r: [...edges("R"), ...loops],
    valuation: valuationOf(live.map(({ claims }) => claims["⊩"].keys())),
  };
  return { model: withFallible(model, fallible), root: 0 };
}
