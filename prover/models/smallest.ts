import { Budget } from "../base/budget.js";
import type { CheckedCountermodel } from "../check/model.js";
import type { PointedModel } from "../syntax/model.js";
import { largestSize, ModelFinder } from "./find.js";
import { type Countermodel, Shrinker } from "./shrink.js";

export interface Smallest {
  readonly countermodel: CheckedCountermodel;
  /** True only when it is proved that no countermodel has fewer worlds. */
  readonly smallest: boolean;
}

/** Enough for nearly every classroom formula, which then needs no shrinking. */
const FIRST_TRY_WORK = 200_000;
/** Fewer edges and atoms are only a nicety, and proving that none can go may be hard. */
const THINNING_WORK = 500_000;
const LAST_TIDY_WORK = 50_000;

/**
 * The countermodel with the fewest worlds, then the fewest below the root, then the fewest edges, loops and true atoms,
 * in the form that `tidy` gives. When the budget runs out, it is the best so far.
 */
export function smallestCountermodel(
  known: CheckedCountermodel,
  budget: Budget,
  unfrozen: Countermodel = known,
): Smallest {
  const [{ goal }, { logic }] = [unfrozen, known];
  const shrinker = new Shrinker(known, unfrozen);
  const bestSize = (): number => shrinker.current.model.worlds.length;
  const largest = largestSize(goal, logic);
  /** No countermodel has fewer worlds than this. */
  let size = 1;

  function adopt(model: PointedModel, within: Budget): void {
    if (!shrinker.offer(model, within)) throw new Error("The checker rejected a countermodel from the SAT solver.");
  }

  /** Looks for models of rising size, and gives the finder that has one. */
  function climb(within: Budget): ModelFinder | undefined {
    for (; size <= Math.min(bestSize(), largest); size++) {
      const finder = new ModelFinder(goal, logic, size, within);
      const model = finder.find(within);
      if (!model) continue;
      adopt(model, within);
      return finder;
    }
    return undefined;
  }

  function thin(finder: ModelFinder): void {
    const slice = budget.slice({ work: THINNING_WORK });
    let best: PointedModel | undefined;
    slice.attempt(() => {
      for (const model of finder.improvements(slice)) best = model;
    });
    if (best) adopt(best, budget);
    if (slice.stopped) shrinker.shrink(budget);
  }

  budget.attempt(() => {
    const work = Math.min(FIRST_TRY_WORK, (budget.limits.work ?? Number.POSITIVE_INFINITY) / 2);
    let finder = budget.slice({ work }).attempt(climb);
    if (!finder) {
      shrinker.shrink(budget);
      finder = climb(budget);
    }
    if (finder) thin(finder);
  });
  if (shrinker.best === known) new Budget({ work: LAST_TIDY_WORK }).attempt((last) => shrinker.offer(unfrozen, last));
  return { countermodel: shrinker.best, smallest: size >= bestSize() };
}
