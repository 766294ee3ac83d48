import { checkCountermodel } from "../check/model.js";
import { isModal } from "../language.js";
import { guarantees, type Logic } from "../logics/logics.js";
import { closedFor } from "../models/reshape.js";
import { isNegative } from "../sat/finality.js";
import { FlatSearch } from "../sat/flat.js";
import type { Sequent } from "../syntax/sequent.js";
import { searchEnds } from "../termination.js";
import { axiomInstancesIn } from "./axiom-instances.js";
import { LearningSaturator } from "./saturator.js";
import { regionSearch, type Search } from "./search.js";

const looksBack = (logic: Logic): boolean => guarantees(logic, "symmetric") || guarantees(logic, "euclidean");

/** Whether clause learning one world at a time decides this goal, memory permitting. */
export function learningDecides(goal: Sequent, logic: Logic): boolean {
  if (goal.blocks.length > 0) return false;
  if (!isModal(goal)) return true;
  return !looksBack(logic) && (guarantees(logic, "discrete") ? searchEnds(logic) : isNegative(goal));
}

/**
 * Clause learning one world at a time and then, where confluence has a say, a sheet or a layer at a time with the same
 * clauses. Its worlds may form no model of the logic, and then it gives up.
 */
export function learningSearch(goal: Sequent, logic: Logic, memoryMb = 256): Search {
  const flat = new FlatSearch(goal, logic, axiomInstancesIn(logic));
  const confluent = guarantees(logic, "FC") && !guarantees(logic, "discrete");
  const certain = learningDecides(goal, logic) && searchEnds(logic);
  let regions: Search | undefined;
  const search: Search = (budget) => {
    const found = regions ? regions(budget) : flat.run(budget);
    if (found && ("rule" in found || (certain && (!isModal(goal) || found.model.leq.length === 0)))) return found;
    const model = found && looksBack(logic) ? { ...found, model: closedFor(logic, found.model, budget) } : found;
    if (model && checkCountermodel(model, goal, logic, budget).ok) return model;
    if (regions || !confluent) return undefined;
    regions = regionSearch(goal, logic, { saturator: new LearningSaturator(flat.explorer), memoryMb });
    return search(budget);
  };
  const full = (): boolean => flat.explorer.bytesHeld() > memoryMb * 2 ** 20;
  return (budget) => budget.slice({ cancelled: full }).attempt(search);
}
