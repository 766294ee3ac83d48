import { guarantees, type Logic } from "../logics.js";
import type { Explorer } from "../sat/explorer.js";
import { flatSearch } from "../sat/flat.js";
import type { Sequent } from "../sequent.js";
import { LearningSaturator } from "./saturator.js";
import { regionSearch, type Search } from "./search.js";

/** Clause learning one world at a time and then, if confluence has a say, a whole sheet or layer at a time. */
export function learningSearch(goal: Sequent, logic: Logic, memoryMb?: number): Search {
  const byRegions = (explorer: Explorer): Search =>
    regionSearch(goal, logic, { saturator: new LearningSaturator(explorer), depthFirst: true, memoryMb });
  const confluent = guarantees(logic, "FC") && !guarantees(logic, "discrete");
  return flatSearch(goal, logic, memoryMb, confluent ? byRegions : undefined);
}
