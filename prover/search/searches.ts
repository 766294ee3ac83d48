import type { Logic } from "../logics/logics.js";
import type { Sequent } from "../syntax/sequent.js";
import { regionsOf, regionsSuffice } from "../termination.js";
import { labelledSearch } from "./labelled/search.js";
import { regionSearch, type Search } from "./search.js";
import { traitsOf } from "./traits.js";

/** Sheets never open a [ ] block, so they cannot use (inter←), or the B and 5 rules. Layers can, but of DC they use only (□R). */
export function needsLayersToo(logic: Logic): boolean {
  const { symmetric, euclidean, rules } = traitsOf(logic);
  return regionsOf(logic) === "sheets" && (symmetric || euclidean || rules.has("interBack"));
}

/** The searches that between them find every theorem of a logic, each with its share of the work. */
export function searchesFor(goal: Sequent, logic: Logic, memoryMb?: number): { make: () => Search; share: number }[] {
  const options = { depthFirst: true, memoryMb };
  const searches = [{ make: () => regionSearch(goal, logic, options), share: 1 }];
  if (needsLayersToo(logic))
    searches.push({ make: () => regionSearch(goal, logic, { ...options, regions: "layers" }), share: 1 });
  if (!regionsSuffice(logic)) searches.push({ make: () => labelledSearch(goal, logic, memoryMb), share: 1 / 2 });
  return searches;
}
