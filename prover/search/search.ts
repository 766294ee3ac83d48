import type { Budget } from "../base/budget.js";
import { checkCountermodel } from "../check/model.js";
import { isModal } from "../language.js";
import type { Logic } from "../logics/logics.js";
import type { Derivation } from "../syntax/derivation.js";
import type { PointedModel } from "../syntax/model.js";
import type { Sequent } from "../syntax/sequent.js";
import { type Regions, regionsOf, regionsSuffice, searchEnds } from "../termination.js";
import type { Style } from "./backward-search.js";
import { singleWorlds } from "./constructive.js";
import { layers } from "./layers.js";
import { MemoryLimit, unlessOutOfMemory } from "./memory-limit.js";
import { type Procedure, RegionSearch, type Saturator } from "./regions.js";
import { sheets } from "./sheets.js";

/** Unchecked evidence. */
export type Evidence = Derivation | PointedModel;

export interface RegionOptions extends Style {
  /** Look for a derivation that takes few exits before one that takes more. */
  readonly shallow?: boolean;
  /** In place of the logic's own kind. */
  readonly regions?: Regions;
  readonly memoryMb?: number;
  readonly saturator?: Saturator;
}

/** A search that can be called again when its budget has run out. Undefined means that it has given up for good. */
export type Search = (budget: Budget) => Evidence | undefined;

function procedureFor(goal: Sequent, logic: Logic, regions: Regions): Procedure {
  if (regions === "sheets") return sheets(logic);
  // Without □ and ◇ the other two search alike, and a model is quicker to read off layers.
  return regions === "worlds" && isModal(goal) ? singleWorlds(logic) : layers(logic, goal);
}

/**
 * The search by regions. Where it need not end, it runs under a rising limit on exits. Where regions do not suffice,
 * it gives up once they stay open and stand for no model.
 */
export function regionSearch(goal: Sequent, logic: Logic, options: RegionOptions = {}): Search {
  const procedure = procedureFor(goal, logic, options.regions ?? regionsOf(logic));
  const regions = new RegionSearch(procedure, logic, new MemoryLimit(options.memoryMb), options.saturator);
  let depthLimit = options.shallow ? 1 : searchEnds(logic) ? Number.POSITIVE_INFINITY : 4;
  let calls = 0;
  return (budget) =>
    unlessOutOfMemory(() => {
      // Each call starts afresh but for what was learned, so it may as well try the other order.
      const style = { ...options, antecedentFirst: calls++ % 2 === 1 };
      for (; ; depthLimit = Math.ceil(depthLimit * 1.3)) {
        const result = regions.search(goal, budget, style, depthLimit);
        if ("rule" in result) return result;
        if (!regions.cutShort) {
          const model = procedure.model(result, budget);
          if (regionsSuffice(logic) || (model && checkCountermodel(model, goal, logic, budget).ok)) return model;
        }
        if (procedure.loosen?.()) regions.cutShort = true;
        if (!regions.cutShort) return undefined;
      }
    });
}
