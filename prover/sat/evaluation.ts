/**
 * A finished world holds much that it was not made for. Working that out, from the atoms and the successors that it has,
 * lets one world serve where many would be made.
 */
import { definitionOf, guarantees } from "../logics/logics.js";
import type { CachedWorld } from "./cached-world.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { Theory } from "./theory.js";

/** Deeper claims count as not held, which is always safe. */
const DEEPEST = 400;

export class Evaluation {
  /** How many claims have been looked at. */
  steps = 0;
  /** In other logics the model gets pairs that the worlds do not list, and those could undo a claim. */
  readonly isPossible: boolean;
  private readonly serial: boolean;

  constructor(private readonly theory: Theory) {
    const { logic } = theory;
    const addsPairs = (["reflexive", "symmetric", "transitive", "euclidean"] as const).some((name) =>
      guarantees(logic, name),
    );
    this.isPossible = !addsPairs && !definitionOf(logic).fallible;
    this.serial = guarantees(logic, "serial");
  }

  /** Whether the world is known to hold all these, without evaluating any. */
  claimsAll(world: CachedWorld, claims: readonly Literal[]): boolean {
    for (let index = claims.length - 1; index >= 0; index--) if (!this.isClaimed(world, claims[index])) return false;
    return true;
  }

  /** True is always right. What is known already is looked at first. */
  holdsAll(world: CachedWorld, claims: readonly Literal[]): boolean {
    this.steps += claims.length >> 2;
    for (const claim of claims) if (world.has(negate(claim)) || world.lacks(claim)) return false;
    for (const claim of claims) if (!this.holds(world, claim, 0)) return false;
    return true;
  }

  /** An atom that a world was not made with fails there. */
  private isClaimed(world: CachedWorld, claim: Literal): boolean {
    this.steps++;
    if (world.has(claim)) return true;
    return !isPositive(claim) && !world.has(negate(claim)) && this.isAtom(claim);
  }

  /** Only a world with nothing above it is evaluated. */
  private holds(world: CachedWorld, claim: Literal, depth: number): boolean {
    if (this.isClaimed(world, claim)) return true;
    if (world.lacks(claim) || this.isAtom(claim) || world.above.length > 0 || depth > DEEPEST) return false;
    const holds = this.evaluate(world, claim, depth + 1);
    world.note(claim, holds);
    return holds;
  }

  private evaluate(world: CachedWorld, claim: Literal, depth: number): boolean {
    const { demands, implications, modalities } = this.theory;
    const here = (part: Literal): boolean => this.holds(world, part, depth);
    const modality = modalities[claim];
    this.steps += 4;
    if (!modality)
      return implications[claim]?.witness.every(here) ?? demands[claim]?.every((clause) => clause.some(here)) ?? false;
    const successors = this.serial && world.sees.length === 0 ? [world] : world.sees;
    const there = (successor: CachedWorld): boolean => this.holds(successor, modality.body, depth);
    return modality.ofAll ? successors.every(there) : successors.some(there);
  }

  private isAtom(claim: Literal): boolean {
    return this.theory.lemmas.formulaOf(claim).kind === "atom";
  }
}
