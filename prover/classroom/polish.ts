/** From a derivation that the search found to the one that a lecturer would write. */
import type { Budget } from "../budget.js";
import { type CheckedDerivation, checkDerivation } from "../check/derivation.js";
import { call, type Deep, run } from "../deep.js";
import { type Derivation, type Rule, stepsOf } from "../derivation.js";
import { guarantees, LOGICS, type Logic } from "../logics.js";
import { unlessOutOfRoom } from "../search/room.js";
import { regionSearch } from "../search/search.js";
import type { Style } from "../search/tableau.js";
import type { Sequent } from "../sequent.js";
import { searchNested } from "./nested.js";
import { usedPart } from "./trim.js";
import { unfold } from "./unfold.js";

const STYLES: readonly Style[] = [
  { atomic: true },
  { atomic: true, eager: true },
  { atomic: true, newestFirst: true },
  { atomic: true, eager: true, newestFirst: true },
];

/** What a step costs a reader, where it is more than 1. The large ones are avoided at any length. */
const COSTS: Partial<Record<Rule, number>> = {
  cut: 1e12,
  idAny: 1e9,
  lift: 1e9,
  conf: 1e6,
  interDown: 1e3,
  interBack: 1e3,
  fourBox: 100,
  fourDia: 100,
  impRKnown: 3,
};
const FOREIGN = 1e6;

/** A logic's calculus includes a weaker one, which is tried first: its derivation does without the further rules. */
const WEAKER_FIRST: Partial<Record<Logic, Logic[]>> = {
  IK: ["FIK", "IK"],
  LIK4: ["LIK", "LIK4"],
  LIKD4: ["LIKD", "LIKD4"],
  LIKT4: ["LIKT", "LIKT4"],
};

const WORK = {
  firstSearch: 300_000,
  laterSearch: 20_000,
  shortening: 150_000,
  replacing: 3_000_000,
  writing: 3_000_000,
};

/** Gives the derivation back as it is if no classroom form is found within the budget. */
export function polish(checked: CheckedDerivation, budget: Budget): CheckedDerivation {
  const { goal, logic } = checked;
  const polished = budget.attempt(() => {
    const polisher = new Polisher(logic, budget);
    const best = polisher.best(checked.root, goal);
    if (polisher.cost(best) >= (COSTS.idAny as number)) return undefined;
    const written = budget
      .slice({ work: WORK.writing })
      .attempt((slice) => unlessOutOfRoom(() => writeOut(best, goal, logic, slice)));
    const result = checkDerivation(written ?? best, goal, logic, { classroom: true });
    if (!result.ok && !LOGICS.some((known) => known === logic)) return undefined;
    if (!result.ok) throw new Error(`The classroom derivation was rejected: ${result.fault.message}.`);
    return result.value;
  });
  return polished ?? checked;
}

/** Joining parts of different derivations can leave a step unused, and removing it can leave another. */
function writeOut(derivation: Derivation, goal: Sequent, logic: Logic, budget: Budget): Derivation {
  let written = unfold(derivation, goal, logic, budget);
  for (;;) {
    const shorter = unfold(usedPart(written, goal, logic, budget), goal, logic, budget);
    if (stepsOf(shorter).length >= stepsOf(written).length) return shorter;
    written = shorter;
  }
}

/** One pass over a derivation, from the root upwards. */
interface Revision {
  readonly budget: Budget;
  readonly workEach: number;
  /** Whether to search again for the premises of this step. */
  worthIt(step: Derivation): boolean;
  readonly done: Map<Derivation, Derivation>;
}

class Polisher {
  private readonly costs = new Map<Derivation, number>();

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {}

  best(found: Derivation, goal: Sequent): Derivation {
    let best = this.cheapest(found, goal, STYLES, this.budget, WORK.firstSearch);
    // Where (conf) or a rule for speed is left, try to do without it in ever smaller parts, so that it stays only where
    // the paper's rules fail. Then look for shorter ways to the premises of each split.
    const revisions = [
      {
        work: WORK.replacing,
        workEach: WORK.firstSearch / 4,
        worthIt: (step: Derivation) => this.cost(step) >= FOREIGN,
      },
      { work: WORK.shortening, workEach: WORK.laterSearch, worthIt: (step: Derivation) => step.premises.length > 1 },
    ];
    for (const { work, ...rest } of revisions) {
      best = run(
        this.revise(best, rest.worthIt(best), { ...rest, budget: this.budget.slice({ work }), done: new Map() }),
      );
    }
    return best;
  }

  /** The cost of writing the derivation out as a tree. */
  cost(derivation: Derivation): number {
    const pending = [derivation];
    for (let step = pending.at(-1); step; step = pending.at(-1)) {
      const waiting = step.premises.filter((premise) => !this.costs.has(premise));
      for (const premise of waiting) pending.push(premise);
      if (waiting.length > 0) continue;
      const above = step.premises.reduce((sum, premise) => sum + (this.costs.get(premise) as number), 0);
      this.costs.set(step, Math.min(Number.MAX_SAFE_INTEGER, above + (COSTS[step.rule] ?? 1)));
      pending.pop();
    }
    return this.costs.get(derivation) as number;
  }

  /** Searches `again` for a step's conclusion, and then goes on to its premises, until the revision's budget is spent. */
  private *revise(original: Derivation, again: boolean, revision: Revision): Deep<Derivation> {
    const { budget, workEach, worthIt, done } = revision;
    const known = done.get(original);
    if (known || budget.stopped || original.rule === "cut") return known ?? original;
    const search = (): Derivation => this.cheapest(original, original.conclusion, STYLES.slice(0, 2), budget, workEach);
    const step = (again && this.cost(original) > 2 && budget.attempt(search)) || original;
    const premises: Derivation[] = [];
    for (const premise of step.premises) premises.push(yield* call(this.revise(premise, worthIt(step), revision)));
    const result = premises.every((premise, index) => premise === step.premises[index]) ? step : { ...step, premises };
    done.set(original, result);
    return result;
  }

  private cheapest(
    known: Derivation,
    goal: Sequent,
    styles: readonly Style[],
    budget: Budget,
    work: number,
  ): Derivation {
    let best = known;
    for (const calculus of WEAKER_FIRST[this.logic] ?? [this.logic]) {
      for (const style of styles) {
        // With a good derivation in hand, a long search is unlikely to end in a shorter one.
        const slice = budget.slice({ work: best === known ? work : WORK.laterSearch });
        const found = slice.attempt(() => searchClassroom(goal, calculus, style, slice));
        if (!found && !slice.stopped) break;
        if (found && this.cost(found) + (best === known ? 0 : 1) <= this.cost(best)) best = found;
      }
      if (best !== known) break;
    }
    return best;
  }
}

/** Undefined if the calculus has no derivation. */
function searchClassroom(goal: Sequent, calculus: Logic, style: Style, budget: Budget): Derivation | undefined {
  if (guarantees(calculus, "DC")) return unlessOutOfRoom(() => searchNested(goal, calculus, style, budget));
  const found = regionSearch(goal, calculus, { ...style, shallow: true })(budget);
  return found && "rule" in found ? found : undefined;
}
