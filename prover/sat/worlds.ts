/** The worlds that the search has made, and the model that they form. */

import type { Budget } from "../base/budget.js";
import { guarantees } from "../logics/logics.js";
import { type Edge, type Model, type PointedModel, worldNames } from "../syntax/model.js";
import type { CachedWorld } from "./cached-world.js";
import { Evaluation } from "./evaluation.js";
import { isPositive, type Literal } from "./literal.js";
import type { Theory } from "./theory.js";

/** How many recent worlds are kept for each literal. Where they are evaluated, a find doubles that and a miss lowers it. */
const CANDIDATES = { fewest: 4, first: 32, most: 512 } as const;
/** A small search is over before evaluation pays. */
const FIRST_EVALUATED = 256;

/** The recent worlds that hold one literal, the latest last. */
interface Holders {
  readonly worlds: CachedWorld[];
  kept: number;
}

/** Finished worlds. No later lemma can rule one out, so it serves wherever its claims are asked for. */
export class WorldCache {
  private readonly byQuestion = new Map<number, CachedWorld>();
  /** By literal, for those that a need can ask for. */
  private readonly holders: (Holders | undefined)[] = [];
  private readonly evaluation: Evaluation;

  constructor(theory: Theory) {
    this.evaluation = new Evaluation(theory);
  }

  /** Keeps a world with these claims, made to hold the `wanted` ones. */
  add(world: CachedWorld, claims: readonly Literal[], wanted: readonly Literal[]): void {
    this.byQuestion.set(hashOf(wanted), world);
    for (const literal of claims) {
      const holders = this.holders[literal];
      if (!holders || holders.worlds.push(world) <= 2 * holders.kept) continue;
      holders.worlds.splice(0, holders.worlds.length - Math.ceil(holders.kept));
    }
  }

  /** The world made for the same question, or a recent one that holds the last of its claims and so may hold all. */
  find(wanted: readonly Literal[], open: readonly CachedWorld[], budget: Budget): CachedWorld | undefined {
    const { evaluation } = this;
    const last = wanted[wanted.length - 1];
    while (this.holders.length <= last) this.holders.push(undefined);
    this.holders[last] ??= { worlds: [], kept: CANDIDATES.first };
    const holders = this.holders[last];
    const serves = (world: CachedWorld): boolean => evaluation.claimsAll(world, wanted) && !world.isInvalid;
    const same = this.byQuestion.get(hashOf(wanted));
    evaluation.steps = wanted.length;
    let found = same && serves(same) ? same : undefined;
    found ??=
      evaluation.isPossible && this.byQuestion.size >= FIRST_EVALUATED
        ? this.evaluated(holders, wanted)
        : (holders.worlds.findLast(serves) ?? open.findLast(serves));
    budget.spend(2 + (evaluation.steps >> 4));
    return found;
  }

  private evaluated(holders: Holders, wanted: readonly Literal[]): CachedWorld | undefined {
    const { worlds, kept } = holders;
    const at = worlds.findLastIndex((world) => this.evaluation.holdsAll(world, wanted));
    holders.kept = at < 0 ? Math.max(CANDIDATES.fewest, 0.95 * kept) : Math.min(CANDIDATES.most, 2 * kept);
    if (at < 0) return undefined;
    worlds.push(...worlds.splice(at, 1));
    return worlds.at(-1);
  }
}

/** The same for any order. */
function hashOf(literals: readonly Literal[]): number {
  let hash = 0;
  for (const literal of literals) {
    const mixed = Math.imul(literal + 1, 0x9e3779b1);
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) + (mixed >>> 13)) & 0x3fffffff;
  }
  return hash;
}

/** The worlds that a root reaches, with the R-loops and the shortcuts that the logic's frames need. */
export function modelFrom(root: CachedWorld, theory: Theory, budget: Budget): PointedModel {
  const { logic } = theory;
  const numbers = new Map([[root, 0]]);
  const numberOf = (world: CachedWorld): number => {
    if (!numbers.has(world)) numbers.set(world, numbers.size);
    return numbers.get(world) as number;
  };
  const leq: Edge[] = [];
  const r: Edge[] = [];
  const [reflexive, serial] = [guarantees(logic, "reflexive"), guarantees(logic, "serial")];
  const transitive = guarantees(logic, "transitive");
  for (const [world, x] of numbers) {
    const { above, sees } = world;
    budget.spend(1 + above.length + sees.length);
    for (const other of new Set(above)) leq.push([x, numberOf(other)]);
    const seen = new Set(sees);
    if (sees.length === 0 ? serial : reflexive) seen.add(world);
    for (const other of seen) {
      r.push([x, numberOf(other)]);
      if (!transitive) continue;
      budget.spend(1 + (other.sees.length >> 2));
      for (const further of other.sees) seen.add(further);
    }
  }
  return {
    model: { worlds: worldNames(numbers.size), leq, r, valuation: valuationOn(numbers, theory, budget) },
    root: 0,
  };
}

function valuationOn(
  numbers: ReadonlyMap<CachedWorld, number>,
  { lemmas, claimable }: Theory,
  budget: Budget,
): Model["valuation"] {
  const atoms = claimable.flatMap((literal) => {
    const formula = lemmas.formulaOf(literal);
    return formula.kind === "atom" && isPositive(literal)
      ? [{ literal, name: formula.name, holders: [] as number[] }]
      : [];
  });
  for (const [world, x] of numbers) {
    budget.spend(atoms.length >> 5);
    for (const { literal, holders } of atoms) if (world.has(literal)) holders.push(x);
  }
  return new Map(atoms.filter(({ holders }) => holders.length > 0).map(({ name, holders }) => [name, holders]));
}
