/** The worlds that the search has made, and the model that they form. */
import type { Budget } from "../base/budget.js";
import { guarantees } from "../logics/logics.js";
import { type Edge, type Model, type PointedModel, worldNames } from "../syntax/model.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Theory } from "./theory.js";

export class CachedWorld {
  readonly above: CachedWorld[] = [];
  readonly sees: CachedWorld[] = [];
  /** Set if it depended on a proposal that was withdrawn. */
  isInvalid = false;
  /** The least number of a world that it reaches and that may yet be given up, or infinity. */
  dependsOn: number;
  private readonly claims: Int32Array;

  constructor(
    claims: readonly Literal[],
    literals: number,
    readonly number: number,
  ) {
    this.dependsOn = number;
    this.claims = new Int32Array((literals >> 5) + 1);
    for (const literal of claims) this.claims[literal >> 5] |= 1 << literal;
  }

  has(literal: Literal): boolean {
    return (this.claims[literal >> 5] & (1 << literal)) !== 0;
  }
}

/** How many of the worlds that have the rarest claim are looked at. */
const CANDIDATES = 32;

/** Finished worlds. No later lemma can rule one out, so it serves wherever its claims are asked for. */
export class WorldCache {
  private readonly byQuestion = new Map<number, CachedWorld>();
  /** By literal, for those that a need can ask for. */
  private readonly holders: (CachedWorld[] | undefined)[] = [];
  private tests = 0;

  constructor(private readonly theory: Theory) {}

  /** Keeps a world with these claims, made to hold the `wanted` ones. */
  add(world: CachedWorld, claims: readonly Literal[], wanted: readonly Literal[]): void {
    this.byQuestion.set(hashOf(wanted), world);
    for (const literal of claims) {
      const holders = this.holders[literal];
      if (holders && holders.push(world) > 2 * CANDIDATES) holders.splice(0, CANDIDATES);
    }
  }

  /** The world made for the same question, or a recent one that holds the last of its claims and so may hold all. */
  find(wanted: readonly Literal[], open: readonly CachedWorld[], budget: Budget): CachedWorld | undefined {
    const last = wanted[wanted.length - 1];
    while (this.holders.length <= last) this.holders.push(undefined);
    this.holders[last] ??= [];
    const serves = (world: CachedWorld): boolean => this.serves(world, wanted);
    const same = this.byQuestion.get(hashOf(wanted));
    this.tests = wanted.length;
    const found = same && serves(same) ? same : (this.holders[last].findLast(serves) ?? open.findLast(serves));
    budget.spend(2 + (this.tests >> 4));
    return found;
  }

  private serves(world: CachedWorld, wanted: readonly Literal[]): boolean {
    for (let index = wanted.length - 1; index >= 0; index--) {
      const literal = wanted[index];
      this.tests++;
      if (world.has(literal)) continue;
      if (isPositive(literal) || world.has(negate(literal))) return false;
      if (this.theory.lemmas.formulaOf(literal).kind !== "atom") return false;
    }
    return !world.isInvalid;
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
