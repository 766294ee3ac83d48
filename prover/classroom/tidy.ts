/** From a derivation that the search found to the one that a lecturer would write. */
import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { type CheckedDerivation, checkDerivation } from "../check/derivation.js";
import {
  ALL_LOGICS,
  type Condition,
  definitionOf,
  guarantees,
  includedIn,
  isListed,
  type Logic,
  listedWithin,
  requires,
} from "../logics/logics.js";
import type { Style } from "../search/backward-search.js";
import { labelledSearch } from "../search/labelled/search.js";
import { unlessOutOfMemory } from "../search/memory-limit.js";
import { regionSearch } from "../search/search.js";
import { needsLayersToo } from "../search/searches.js";
import { traitsOf } from "../search/traits.js";
import { type Derivation, type Rule, stepsOf } from "../syntax/derivation.js";
import type { Sequent } from "../syntax/sequent.js";
import { regionsSuffice, searchEnds } from "../termination.js";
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
  conf: 1e6,
  interDown: 1e3,
  interBack: 1e3,
  fourBox: 100,
  fourDia: 100,
  bBox: 100,
  bDia: 100,
  fiveBox: 100,
  fiveDia: 100,
  impRKnown: 3,
};
const FOREIGN = 1e6;
/** Any other rule that is not in the logic's classroom calculus. */
const OUTSIDE = 1e9;

/**
 * The calculi to search in, weakest first, so that a derivation does without the further rules if it can: FIK's within
 * the IK cube, and the corners that have fewer of B, 4 and 5.
 */
function calculiOf(logic: Logic): Logic[] {
  const { family } = definitionOf(logic);
  if (!family) return [logic];
  const alike = (other: Logic, condition: Condition): boolean =>
    requires(other, condition) === requires(logic, condition);
  const weaker = ALL_LOGICS.filter(
    (other) =>
      other !== logic &&
      definitionOf(other).family === family &&
      alike(other, "serial") &&
      alike(other, "reflexive") &&
      includedIn(other, logic),
  );
  return family === "IK" ? ["FIK", ...weaker, logic] : [...weaker, logic];
}

const WORK = {
  firstSearch: 300_000,
  laterSearch: 20_000,
  shortening: 150_000,
  replacing: 3_000_000,
  writing: 3_000_000,
};

/** Gives the derivation back as it is if no classroom form is found within the budget. */
export function polish(
  checked: CheckedDerivation,
  budget: Budget,
  root = checked.root,
  goal = checked.goal,
): CheckedDerivation {
  const { logic } = checked;
  if (isListed(logic)) {
    return (
      budget.attempt(() => inClassroomRules(root, goal, logic, budget) ?? labelledInstead(checked, budget)) ?? checked
    );
  }
  const within = polishedWithin(checked, budget);
  // With DC and BC, the logic's own calculus has rules of both LIK and IK, and (□R) in LIK's form alone.
  const isOwn = [...within.rules].every((rule) => traitsOf(logic).rules.has(rule));
  if (isOwn || !needsLayersToo(logic)) return within;
  return budget.attempt(() => inClassroomRules(within.root, goal, logic, budget)) ?? within;
}

function inClassroomRules(
  root: Derivation,
  goal: Sequent,
  logic: Logic,
  budget: Budget,
): CheckedDerivation | undefined {
  const polisher = new Polisher(logic, budget);
  const best = polisher.best(root, goal);
  if (polisher.cost(best) >= OUTSIDE) return undefined;
  const written = budget
    .slice({ work: WORK.writing })
    .attempt((slice) => unlessOutOfMemory(() => writeOut(best, goal, logic, slice)));
  const result = checkDerivation(written ?? best, goal, logic, { classroom: true });
  if (!result.ok) throw new Error(`The classroom derivation was rejected: ${result.fault.message}.`);
  return result.value;
}

/** A derivation in a defined logic is polished in the listed logic that it came from, if there is one. */
function polishedWithin(checked: CheckedDerivation, budget: Budget): CheckedDerivation {
  const { root, goal, logic } = checked;
  for (const listed of root.proof ? [] : listedWithin(logic)) {
    const within = checkDerivation(root, goal, listed);
    const result = within.ok ? checkDerivation(polish(within.value, budget).root, goal, logic) : within;
    if (result.ok) return result.value;
  }
  return checked;
}

/** Where the classroom rules may be incomplete, a labelled proof reads better than a derivation with cuts. */
function labelledInstead({ root, goal, logic }: CheckedDerivation, budget: Budget): CheckedDerivation | undefined {
  if (root.proof || regionsSuffice(logic)) return undefined;
  const found = budget.slice({ work: WORK.firstSearch }).attempt(labelledSearch(goal, logic));
  if (!found || !("rule" in found)) return undefined;
  const result = checkDerivation(found, goal, logic);
  if (!result.ok) throw new Error(`The labelled proof was rejected: ${result.fault.message}.`);
  return result.value;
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
  private readonly calculi: readonly Logic[];

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.calculi = calculiOf(logic);
  }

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
      const own = Math.max(COSTS[step.rule] ?? 1, traitsOf(this.logic).rules.has(step.rule) ? 0 : OUTSIDE);
      this.costs.set(step, Math.min(Number.MAX_SAFE_INTEGER, above + own));
      pending.pop();
    }
    return this.costs.get(derivation) as number;
  }

  /** Searches `again` for a step's conclusion, and then goes on to its premises, until the revision's budget is spent. */
  private *revise(original: Derivation, again: boolean, revision: Revision): Deep<Derivation> {
    const { budget, workEach, worthIt, done } = revision;
    const known = done.get(original);
    if (known || budget.stopped || original.rule === "cut" || original.proof) return known ?? original;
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
    for (const calculus of this.calculi) {
      // A search that need not end is given little time, unless it is the last hope.
      const brief = calculus !== this.logic && !searchEnds(calculus);
      for (const style of styles) {
        // With a good derivation in hand, a long search is unlikely to end in a shorter one.
        const slice = budget.slice({ work: best === known && !brief ? work : WORK.laterSearch });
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
  const regions = needsLayersToo(calculus) ? "layers" : undefined;
  if (guarantees(calculus, "DC")) {
    const nested = unlessOutOfMemory(() => searchNested(goal, calculus, style, budget));
    // Its limit on nesting can hide a derivation that layers, or classical sheets, find without (conf).
    if (nested || !(regions || requires(calculus, "discrete"))) return nested;
  }
  const found = regionSearch(goal, calculus, { ...style, shallow: true, regions })(budget);
  return found && "rule" in found ? found : undefined;
}
