import type { Budget } from "../budget.js";
import type { Derivation } from "../derivation.js";
import { guarantees, type Logic, requires } from "../logics.js";
import type { PointedModel } from "../model.js";
import type { Sequent } from "../sequent.js";
import { modelOf } from "./countermodel.js";
import { layers } from "./layers.js";
import { RegionSearch } from "./regions.js";
import { sheets } from "./sheets.js";
import type { Style } from "./tableau.js";

/** Unchecked evidence. */
export type Evidence = Derivation | PointedModel;

/**
 * The search by sheets or layers, as a function that can be called again with a new budget. It always ends, except in
 * the transitive logics; there, and for `shallow` derivations, it runs under a rising limit on the exits taken.
 */
export function regionSearch(
  goal: Sequent,
  logic: Logic,
  style: Style = {},
  shallow = false,
): (budget: Budget) => Evidence {
  const procedure = guarantees(logic, "DC") ? sheets : layers;
  const regions = new RegionSearch(procedure, logic, style);
  let depthLimit = shallow ? 1 : requires(logic, "transitive") ? 4 : Number.POSITIVE_INFINITY;
  return (budget) => {
    for (; ; depthLimit = Math.ceil(depthLimit * 1.3)) {
      const result = regions.search(goal, budget, depthLimit);
      if ("rule" in result) return result;
      if (!regions.cutShort) return modelOf(result, procedure, logic, budget);
    }
  };
}
