import type { Budget } from "../budget.js";
import type { Derivation } from "../derivation.js";
import { guarantees, type Logic, requires } from "../logics.js";
import type { PointedModel } from "../model.js";
import type { Sequent } from "../sequent.js";
import { modelOf } from "./countermodel.js";
import { layers } from "./layers.js";
import { RegionSearch } from "./regions.js";
import { Room, unlessOutOfRoom } from "./room.js";
import { sheets } from "./sheets.js";
import type { Style } from "./tableau.js";

/** Unchecked evidence. */
export type Evidence = Derivation | PointedModel;

export interface RegionOptions extends Style {
  /** Look for a derivation that takes few exits before one that takes more. */
  readonly shallow?: boolean;
  readonly memoryMb?: number;
}

/** A search that can be called again when its budget has run out. Undefined means that it has given up for good. */
export type Search = (budget: Budget) => Evidence | undefined;

/** The search by sheets or layers. In the transitive logics it need not end, so it runs under a rising limit on exits. */
export function regionSearch(goal: Sequent, logic: Logic, options: RegionOptions = {}): Search {
  const procedure = guarantees(logic, "DC") ? sheets : layers;
  const regions = new RegionSearch(procedure, logic, new Room(options.memoryMb));
  let depthLimit = options.shallow ? 1 : requires(logic, "transitive") ? 4 : Number.POSITIVE_INFINITY;
  let calls = 0;
  return (budget) =>
    unlessOutOfRoom(() => {
      // Each call starts afresh but for what was learned, so it may as well try the other order.
      const style = { ...options, antecedentFirst: calls++ % 2 === 1 };
      for (; ; depthLimit = Math.ceil(depthLimit * 1.3)) {
        const result = regions.search(goal, budget, style, depthLimit);
        if ("rule" in result) return result;
        if (!regions.cutShort) return modelOf(result, procedure, logic, budget);
      }
    });
}
