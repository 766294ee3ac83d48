/**
 * WK, CK and CS4. Without FC a greater world need not keep any successor, so an exit carries only the antecedent of its
 * own world, and at most one new [ ] block. There are finitely many such starts, so the search ends.
 */
import type { Budget } from "../base/budget.js";
import { definitionOf, type Logic } from "../logics/logics.js";
import { type Formula, partsOf } from "../syntax/formula.js";
import { type Edge, type PointedModel, withFallible, worldNames } from "../syntax/model.js";
import { block, extend, isSubset, type Sequent, sequent } from "../syntax/sequent.js";
import { type Branch, type Node, treeOf } from "./branch.js";
import { valuationOf, worldsIn } from "./countermodel.js";
import { type Demand, demandsAt } from "./layers.js";
import { placeAnywhere } from "./placement.js";
import type { OpenRegion } from "./region-cache.js";
import type { Exit, Procedure } from "./regions.js";
import { traitsOf } from "./traits.js";

/** Every pair of worlds is looked at, and may become an edge. */
const MOST_WORLDS = 1500;

export function singleWorlds(logic: Logic): Procedure {
  return {
    live: "modal",
    exits: (branch) =>
      treeOf(branch.root, "modal").flatMap((node) =>
        [...demandsAt(branch, node), ...failingDiamonds(branch, node)].map((demand) => exit(branch, node, demand)),
      ),
    fit: (start, region, budget) => placeAnywhere(start, region, budget, "modal"),
    model: (first, budget) => modelByInclusion(first, logic, budget),
  };
}

/** The global (◇R), for each ◇A on the right and each ◇B on the left. */
function failingDiamonds(branch: Branch, at: Node): Demand[] {
  if (!branch.traits.rules.has("diaRGlobal")) return [];
  const [failing, holding] = [at.right, at.left].map((side) =>
    [...side.values()].filter(({ formula }) => formula.kind === "dia"),
  );
  branch.budget.spend(8 * failing.length * holding.length);
  return failing.flatMap((fact) =>
    holding.map((other) => {
      const right = [...partsOf(fact.formula), ...(branch.traits.transitive ? [fact.formula] : [])];
      return {
        witness: sequent([], [], [block("modal", sequent(partsOf(other.formula), right))]),
        makeBlock: () => branch.apply({ rule: "diaRGlobal", at, principal: [fact, other] }),
      };
    }),
  );
}

function exit(branch: Branch, at: Node, { witness, makeBlock }: Demand): Exit {
  branch.budget.spend(2 + (at.left.size >> 2));
  const start = extend(witness, { left: [...at.left.keys()] });
  return {
    start,
    sources: new Map([[start, at]]),
    *take() {
      yield branch.apply({ rule: "trans", at, principal: [...at.left.values()], into: makeBlock() });
    },
  };
}

/** A node of an open region, or its twin that sees nothing which forces the body of `failing`. */
interface World {
  readonly node: Sequent;
  readonly failing?: Formula;
}

/**
 * ≤ is inclusion of antecedents, so a node and its twins form a cycle. A world sees every world that its □ allow, and
 * a twin only those that refute what they must. Where it may, every world but the twins sees one fallible world, which
 * bears out each ◇ on the left.
 */
function modelByInclusion(first: OpenRegion, logic: Logic, budget: Budget): PointedModel | undefined {
  const { transitive } = traitsOf(logic);
  const worlds = [...worldsIn(first, "modal").worlds.keys()].flatMap((node): World[] => [
    { node },
    ...node.right.filter(({ kind }) => kind === "dia").map((failing) => ({ node, failing })),
  ]);
  if (worlds.length > MOST_WORLDS) return undefined;
  const fallible = definitionOf(logic).fallible ? [worlds.length] : [];
  const leq: Edge[] = [];
  const r = fallible.map((world): Edge => [world, world]);
  for (const [x, { node, failing }] of worlds.entries()) {
    budget.spend(2 * worlds.length);
    const boxes = node.left.filter(({ kind }) => kind === "box");
    const carried = transitive ? boxes : boxes.flatMap(partsOf);
    for (const [y, other] of worlds.entries()) {
      if (x !== y && isSubset(node.left, other.node.left)) leq.push([x, y]);
      const allowed =
        !failing || (transitive ? other.failing === failing : isSubset(partsOf(failing), other.node.right));
      if (allowed && isSubset(carried, other.node.left)) r.push([x, y]);
    }
    if (!failing) for (const world of fallible) r.push([x, world]);
  }
  const valuation = valuationOf(worlds.map(({ node }) => node.left));
  for (const holders of valuation.values()) holders.push(...fallible);
  const model = { worlds: worldNames(worlds.length + fallible.length), leq, r, valuation };
  return { model: withFallible(model, fallible), root: 0 };
}
