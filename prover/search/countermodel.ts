import type { Budget } from "../budget.js";
import { type Logic, requires } from "../logics.js";
import { type Edge, type PointedModel, worldNames } from "../model.js";
import type { Sequent } from "../sequent.js";
import { unpack } from "./placement.js";
import type { OpenRegion, Procedure } from "./regions.js";

/**
 * Reads a model off the open regions. One relation runs along the blocks inside each region. The other runs from each
 * node to its place in the region that serves an exit: a map that keeps the first relation, which is what confluence asks.
 */
export function modelOf(first: OpenRegion, procedure: Procedure, logic: Logic, budget: Budget): PointedModel {
  const regions = new Set([first]);
  const worlds = new Map<Sequent, number>();
  const within: Edge[] = [];
  for (const region of regions) {
    const parts = [region.sequent];
    worlds.set(region.sequent, worlds.size);
    for (const part of parts) {
      for (const inner of part.blocks.filter(({ kind }) => kind === procedure.live)) {
        within.push([worlds.get(part) as number, worlds.size]);
        worlds.set(inner, worlds.size);
        parts.push(inner);
      }
    }
    for (const { target } of region.links) regions.add(target);
  }

  const between: Edge[] = [];
  for (const { start, sources, target } of [...regions].flatMap((region) => region.links)) {
    const placement = procedure.fit(start, target.sequent, budget);
    if (!placement) throw new Error("An exit does not fit in the region that serves it.");
    for (const { small, big } of unpack(placement)) {
      const source = sources.get(small);
      if (source) between.push([worlds.get(source) as number, worlds.get(big) as number]);
    }
  }

  const valuation = new Map<string, number[]>();
  for (const [part, world] of worlds) {
    for (const formula of part.left) {
      if (formula.kind !== "atom") continue;
      if (!valuation.has(formula.name)) valuation.set(formula.name, []);
      valuation.get(formula.name)?.push(world);
    }
  }
  const [leq, r] = procedure.live === "imp" ? [within, between] : [between, within];
  const model = { worlds: worldNames(worlds.size), leq, r: closedFor(logic, r, worlds.size, budget), valuation };
  return { model, root: 0 };
}

/** R without repeats, and reflexive or transitive if the logic says so. */
function closedFor(logic: Logic, edges: readonly Edge[], size: number, budget: Budget): Edge[] {
  const direct = Array.from({ length: size }, (_, world) => new Set(requires(logic, "reflexive") ? [world] : []));
  for (const [from, to] of edges) direct[from].add(to);
  return direct.flatMap((successors, from) => {
    const seen = new Set(successors);
    for (const world of requires(logic, "transitive") ? seen : []) {
      budget.spend(direct[world].size);
      for (const further of direct[world]) seen.add(further);
    }
    return [...seen].map((to): Edge => [from, to]);
  });
}
