import type { Budget } from "../base/budget.js";
import { checkCountermodel } from "../check/model.js";
import { isListed, type Logic, listedWithin } from "../logics/logics.js";
import { largestSize, ModelFinder } from "../models/find.js";
import { subformulas } from "../syntax/formula.js";
import { formulasIn, type Sequent } from "../syntax/sequent.js";
import { labelledSearch } from "./labelled/search.js";
import { learningDecides, learningSearch } from "./learning.js";
import type { Evidence, Search } from "./search.js";
import { searchesFor } from "./searches.js";

const FIRST_TURN = 4000;
const WORK_PER_SUBFORMULA = 20;
const LARGE_TURN = 20_000;
const GROWTH = 3;
/** The other searches' turns, as parts of clause learning's. */
const BESIDE_A_DECISION = { calculi: 1 / 30, models: 1 / 30 };
const OTHERWISE = { calculi: 1 / 2, models: 1 / 4 };

/**
 * The searches take turns, each turn longer than the last, until one has evidence:
 * - the logic's own calculi, which are complete and quickest at classroom size;
 * - clause learning, which is far stronger on hard structure;
 * - a search for models of 1, 2, 3 … worlds, which refutes most of what makes the others grow.
 * Undefined means that all have run out of memory.
 */
export function findEvidence(goal: Sequent, logic: Logic, budget: Budget): Evidence | undefined {
  const { memoryMb } = budget.limits;
  // A turn too short to read the goal is wasted.
  const firstTurn = Math.max(FIRST_TURN, WORK_PER_SUBFORMULA * subformulas(formulasIn(goal)).length);
  let searches = isListed(logic)
    ? forListed(goal, logic, firstTurn > LARGE_TURN, memoryMb)
    : forDefined(goal, logic, memoryMb);
  for (let turn = firstTurn; searches.length > 0; turn *= GROWTH) {
    for (const entry of searches) {
      const slice = budget.slice({ work: Math.max(firstTurn, turn * entry.share) });
      const evidence = slice.attempt(entry.search);
      if (evidence) return evidence;
      if (!slice.stopped) searches = searches.filter((other) => other !== entry);
    }
  }
  return undefined;
}

interface Entry {
  readonly search: Search;
  readonly share: number;
}

function forListed(goal: Sequent, logic: Logic, isLarge: boolean, memoryMb?: number): Entry[] {
  const shares = learningDecides(goal, logic) ? BESIDE_A_DECISION : OTHERWISE;
  const [regions, ...others] = searchesFor(goal, logic, memoryMb).map(({ make, share }) => ({
    search: lazily(make),
    share: share * shares.calculi,
  }));
  const learning = { search: lazily(() => learningSearch(goal, logic, memoryMb)), share: 1 };
  const models = { search: lazily(() => smallModelSearch(goal, logic)), share: shares.models };
  // A large goal's model may take longer to check than one world to try.
  return isLarge ? [models, regions, learning, ...others] : [regions, learning, models, ...others];
}

/**
 * The labelled search and the search for small models read any conditions. The other searches take shortcuts that are
 * known to hold only in the listed logics, so they run in those that are part of the definition. A theorem there is
 * one here. A countermodel there ends their turns, and is one here if it happens to meet the further conditions.
 */
function forDefined(goal: Sequent, logic: Logic, memoryMb?: number): Entry[] {
  const borrowed = listedWithin(logic).flatMap((listed) => {
    let isRefuted = false;
    const borrow = ({ search, share }: Entry): Entry => ({
      share,
      search: (budget) => {
        const found = isRefuted ? undefined : search(budget);
        if (!found || "rule" in found) return found;
        isRefuted = true;
        return checkCountermodel(found, goal, logic, budget).ok ? found : undefined;
      },
    });
    return forListed(goal, listed, false, memoryMb).map(borrow);
  });
  const labelled = { search: lazily(() => labelledSearch(goal, logic, memoryMb)), share: 1 };
  return [...borrowed, labelled, { search: lazily(() => smallModelSearch(goal, logic)), share: 1 / 2 }];
}

function lazily(make: () => Search): Search {
  let search: Search | undefined;
  return (budget) => {
    search ??= make();
    return search(budget);
  };
}

function smallModelSearch(goal: Sequent, logic: Logic): Search {
  const largest = largestSize(goal, logic);
  let size = 1;
  let finder: ModelFinder | undefined;
  return (budget) => {
    while (size <= largest) {
      finder ??= new ModelFinder(goal, logic, size, budget);
      const model = finder.find(budget);
      if (model) return model;
      finder = undefined;
      // A model of a listed logic can be padded with worlds, but a defined logic may have none of the next size.
      size = isListed(logic) ? Math.ceil(size * 1.3) : size + 1;
    }
    return undefined;
  };
}
