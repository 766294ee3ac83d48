/** From solutions of a theory to the worlds of a model. */
import type { Budget } from "../budget.js";
import { guarantees, type Logic } from "../logics.js";
import { type Edge, type PointedModel, worldNames } from "../model.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Implication, Theory } from "./theory.js";

/** A finished world. No later lemma can spoil it, so it serves wherever its claims are asked for. */
export interface World {
  /** By literal: 1 if its claim is known to hold. */
  readonly holds: Uint8Array;
  readonly atoms: readonly string[];
  readonly above: readonly World[];
  readonly sees: readonly World[];
}

/** The claims of a solution that the assumptions rest on. The solver's other choices ask for no further worlds. */
export interface Sketch {
  readonly claims: readonly Literal[];
  /** The failing implications among them that need a greater world. */
  readonly unmet: readonly Implication[];
}

/** Reads the solution that the theory's solver has just found. */
export function sketchOf(theory: Theory, assumptions: readonly Literal[], budget: Budget): Sketch {
  const { lemmas, demands, implications } = theory;
  const holds = (literal: Literal): boolean => lemmas.solver.holds(literal);
  const cost = (literal: Literal): number => lemmas.formulaOf(literal).size + (isPositive(literal) ? 1 : 0);
  const taken = new Uint8Array(demands.length);
  const claims: Literal[] = [];
  const unmet: Implication[] = [];
  const choices: Literal[][] = [];
  const take = (literal: Literal): void => {
    if (!taken[literal]) claims.push(literal);
    taken[literal] = 1;
  };

  assumptions.forEach(take);
  // Choices wait until all that is certain has been taken, which often settles them.
  for (let read = 0, chosen = 0; read < claims.length || chosen < choices.length; ) {
    if (read === claims.length) {
      const clause = choices[chosen++];
      if (clause.some((literal) => taken[literal])) continue;
      take(clause.filter(holds).reduce((best, literal) => (cost(literal) < cost(best) ? literal : best)));
      continue;
    }
    const claim = claims[read++];
    for (const clause of demands[claim] ?? []) {
      if (clause.length === 1) take(clause[0]);
      else choices.push(clause);
    }
    const implication = implications.get(claim);
    if (implication?.witness.every(holds)) implication.witness.forEach(take);
    else if (implication) unmet.push(implication);
  }
  budget.spend(4 + ((claims.length + choices.length) >> 1));
  return { claims, unmet };
}

/** The world of a sketch whose needs are met. It notes every claim that holds, asked for or not. */
export function finish(theory: Theory, { claims }: Sketch, above: World[], sees: World[], budget: Budget): World {
  const { lemmas, demands, implications, claimable } = theory;
  budget.spend(4 + ((claimable.length * (4 + above.length)) >> 4));
  const holds = new Uint8Array(demands.length);
  const here = (literal: Literal): boolean => holds[literal] === 1;
  const atoms: string[] = [];
  for (const claim of claims) holds[claim] = 1;
  for (const literal of claimable) {
    const formula = lemmas.formulaOf(literal);
    if (formula.kind === "atom" && here(literal) && isPositive(literal)) atoms.push(formula.name);
    if (here(literal) || "body" in formula) continue;
    const witness = implications.get(literal)?.witness;
    const met = (): boolean => (demands[literal] ?? []).every((clause) => clause.some(here));
    let value: boolean;
    if (formula.kind === "atom") value = !isPositive(literal) && !here(negate(literal));
    else if (witness) value = witness.every(here) || above.some((world) => world.holds[literal]);
    else value = (!isPositive(literal) || above.every((world) => world.holds[literal])) && met();
    if (value) holds[literal] = 1;
  }
  return { holds, atoms, above, sees };
}

/** The worlds that a root reaches, with the R-loops that the logic's frames need. */
export function modelFrom(root: World, logic: Logic, budget: Budget): PointedModel {
  const numbers = new Map([[root, 0]]);
  const numberOf = (world: World): number => {
    if (!numbers.has(world)) numbers.set(world, numbers.size);
    return numbers.get(world) as number;
  };
  const leq: Edge[] = [];
  const r: Edge[] = [];
  const valuation = new Map<string, number[]>();
  for (const [{ atoms, above, sees }, x] of numbers) {
    budget.spend(1 + above.length + sees.length + (atoms.length >> 2));
    for (const world of above) leq.push([x, numberOf(world)]);
    for (const world of sees) r.push([x, numberOf(world)]);
    if (guarantees(logic, sees.length === 0 ? "serial" : "reflexive")) r.push([x, x]);
    for (const atom of atoms) {
      if (!valuation.has(atom)) valuation.set(atom, []);
      valuation.get(atom)?.push(x);
    }
  }
  return { model: { worlds: worldNames(numbers.size), leq, r, valuation }, root: 0 };
}
