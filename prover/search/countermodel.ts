import type { Budget } from "../base/budget.js";
import { type Logic, requires } from "../logics/logics.js";
import { closedFor } from "../models/reshape.js";
import type { Formula } from "../syntax/formula.js";
import { type Edge, type PointedModel, worldNames } from "../syntax/model.js";
import type { Block, Sequent } from "../syntax/sequent.js";
import { unpack } from "./placement.js";
import type { OpenRegion } from "./region-cache.js";
import type { Procedure } from "./regions.js";

/** The regions that the first one leads to, a number for each of their worlds, and the edges inside the regions. */
export function worldsIn(
  first: OpenRegion,
  live: Block["kind"],
): { regions: Set<OpenRegion>; worlds: Map<Sequent, number>; within: Edge[] } {
  const regions = new Set([first]);
  const worlds = new Map<Sequent, number>();
  const within: Edge[] = [];
  for (const region of regions) {
    const parts = [region.sequent];
    worlds.set(region.sequent, worlds.size);
    for (const part of parts) {
      for (const inner of part.blocks.filter(({ kind }) => kind === live)) {
        within.push([worlds.get(part) as number, worlds.size]);
        worlds.set(inner, worlds.size);
        parts.push(inner);
      }
    }
    for (const { target } of region.links) regions.add(target);
  }
  return { regions, worlds, within };
}

/** Each atom holds just where it is among the formulas listed for a world. */
export function valuationOf(forced: readonly Iterable<Formula>[]): Map<string, number[]> {
  const valuation = new Map<string, number[]>();
  for (const [world, formulas] of forced.entries()) {
    for (const formula of formulas) {
      if (formula.kind !== "atom") continue;
      if (!valuation.has(formula.name)) valuation.set(formula.name, []);
      valuation.get(formula.name)?.push(world);
    }
  }
  return valuation;
}

/**
 * Reads a model off the open regions. One relation runs along the blocks inside each region. The other runs from each
 * node to its place in the region that serves an exit: a map that keeps the first relation, which is what confluence asks.
 */
export function modelOf(first: OpenRegion, procedure: Procedure, logic: Logic, budget: Budget): PointedModel {
  const { regions, worlds, within } = worldsIn(first, procedure.live);
  const between: Edge[] = [];
  for (const { start, sources, target } of [...regions].flatMap((region) => region.links)) {
    const placement = procedure.fit(start, target.sequent, budget);
    if (!placement) throw new Error("An exit does not fit in the region that serves it.");
    for (const { small, big } of unpack(placement)) {
      const source = sources.get(small);
      if (source) between.push([worlds.get(source) as number, worlds.get(big) as number]);
    }
  }
  const [leq, r] = procedure.live === "imp" ? [within, between] : [between, within];
  const valuation = valuationOf([...worlds.keys()].map(({ left }) => left));
  const model = closedFor(logic, { worlds: worldNames(worlds.size), leq, r, valuation }, budget);
  if (!requires(logic, "serial")) return { model, root: 0 };
  const seeing = new Set(model.r.map(([from]) => from));
  const loops = [...worlds.values()].flatMap((world): Edge[] => (seeing.has(world) ? [] : [[world, world]]));
  return { model: { ...model, r: [...model.r, ...loops] }, root: 0 };
}
