/** What a world asks of other worlds, and the clause that is learned when one cannot be had. */
import type { Budget } from "../base/budget.js";
import { call } from "../base/deep.js";
import { definitionOf, guarantees } from "../logics/logics.js";
import type { Modal } from "../syntax/formula.js";
import { stepBack } from "./crossing.js";
import type { Implication } from "./finality.js";
import { isPositive, type Literal, negate } from "./literal.js";
import type { RelevantClaims } from "./relevance.js";
import type { Refutation } from "./solver.js";
import type { Modality, Theory } from "./theory.js";

/** Another world that must be there. */
export interface Need {
  /** A failing implication, a forced ◇A or a failing □A. A successor that is there by seriality has none. */
  readonly claim?: Literal;
  /** Without FC each failing ◇B fails at a greater world of its own, so a successor is asked for one at a time. */
  readonly failing?: Literal;
}

/** The claims that reach the other world. */
type Context = Pick<RelevantClaims, "claims" | "carried">;

const PROBING_WORK_PER_CLAIM = 16;

export class Needs {
  private readonly transitive: boolean;
  private readonly forward: boolean;
  private readonly downward: boolean;
  private readonly serial: boolean;

  constructor(private readonly theory: Theory) {
    const { logic } = theory;
    this.transitive = guarantees(logic, "transitive");
    this.forward = guarantees(logic, "FC");
    this.downward = guarantees(logic, "DC");
    this.serial = guarantees(logic, "serial") && !guarantees(logic, "reflexive");
  }

  /** Successors come first, then the implications nearest to the assumptions. */
  of({ asking, carried }: Pick<RelevantClaims, "asking" | "carried">, budget: Budget): Need[] {
    const successors: Need[] = [];
    const above: Need[] = [];
    for (const claim of asking) {
      if (this.theory.implications[claim]) above.push({ claim });
      else if (this.forward || !isPositive(claim)) successors.push({ claim });
      else for (const need of this.withoutFC(claim, carried, budget)) successors.push(need);
    }
    if (this.serial && successors.length === 0 && carried.length > 0) successors.push({});
    return successors.concat(above);
  }

  /** The implication, if the need is for a greater world. */
  implicationOf({ claim }: Need): Implication | undefined {
    return claim === undefined ? undefined : this.theory.implications[claim];
  }

  /** What the other world must hold. The witness comes last, as all else is shared between needs. */
  assumptionsOf(need: Need, context: Context): Literal[] {
    const implication = this.implicationOf(need);
    if (implication) return [...context.claims.filter(isPositive), ...implication.witness];
    const assumptions: Literal[] = [];
    for (const literal of this.carriedTo(need, context)) {
      assumptions.push(this.modality(literal).body);
      if (this.transitive) assumptions.push(literal);
    }
    if (need.claim !== undefined) assumptions.push(this.modality(need.claim).body);
    return assumptions;
  }

  /** Learns that the need cannot stand with the claims that led to the refuted assumptions. */
  learn(need: Need, context: Context, refutation: Refutation): void {
    const { lemmas, logic } = this.theory;
    const implication = this.implicationOf(need);
    if (implication) {
      this.theory.learn(implication, refutation);
      return;
    }
    const { claim, failing } = need;
    const used = this.sourcesOf(refutation.literals, this.carriedTo(need, context));
    if (failing !== undefined && !used.includes(failing)) used.push(failing);
    const formulaOf = (literal: Literal): Modal => this.modality(literal).formula;
    const step = {
      witness: claim === undefined ? undefined : formulaOf(claim),
      boxes: used.filter(isPositive).map(formulaOf),
      diamonds: used.filter((literal) => !isPositive(literal)).map(formulaOf),
    };
    lemmas.add((claim === undefined ? used : [...used, claim]).map(negate), function* (budget) {
      return stepBack(yield* call(lemmas.derive(refutation, budget)), step, logic, budget);
    });
  }

  /** Those of the carried claims that give a successor what this clause denies it. */
  sourcesOf(clause: readonly Literal[], carried: readonly Literal[]): Literal[] {
    const core = new Set(clause.map(negate));
    return carried.filter((literal) => core.has(this.modality(literal).body) || (this.transitive && core.has(literal)));
  }

  /**
   * Gathers lemmas that need only propagation, for about as much work as reading the theory takes.
   * @param allFinal Whether no world will need a greater one, so that lemmas about implications are of no use.
   */
  probe(assumptions: readonly Literal[], allFinal: boolean, budget: Budget): void {
    const briefly = (probe: (within: Budget) => void): void =>
      budget.slice({ work: PROBING_WORK_PER_CLAIM * this.theory.size }).attempt(probe);
    if (!allFinal) {
      briefly((within) => this.probeImplications([], within));
      briefly((within) => this.probeImplications(assumptions.filter(isPositive), within));
    }
    briefly((within) =>
      this.probeModalities(allFinal ? this.theory.finality.strengthen(assumptions) : assumptions, within),
    );
  }

  /** Learns from each of these needs for a successor that propagation alone refutes. */
  probeSuccessors(needs: readonly Need[], context: Context, budget: Budget): void {
    for (const need of needs) {
      if (this.implicationOf(need)) continue;
      budget.spend(2 + (context.carried.length >> 2));
      const refutation = this.theory.lemmas.solver.probe(this.assumptionsOf(need, context), budget);
      if (refutation) this.learn(need, context, refutation);
    }
  }

  private modality(literal: Literal): Modality {
    return this.theory.modalities[literal] as Modality;
  }

  /** The needs of a forced ◇A. If no ◇B fails, a fallible successor will always do. */
  private withoutFC(claim: Literal, carried: readonly Literal[], budget: Budget): Need[] {
    budget.spend(2 * carried.length);
    const needs = carried.filter((literal) => !isPositive(literal)).map((failing): Need => ({ claim, failing }));
    return needs.length > 0 || definitionOf(this.theory.logic).fallible ? needs : [{ claim }];
  }

  /** Without DC, □A may fail only at a greater world, where a failing ◇B need not fail any more. */
  private carriedTo({ claim, failing }: Need, { carried }: Context): readonly Literal[] {
    const local = this.downward || (this.forward && (claim === undefined || isPositive(claim)));
    return local ? carried : carried.filter((literal) => isPositive(literal) || literal === failing);
  }

  /** Inner implications come first, so that the outer ones can use what is learned. */
  private probeImplications(context: readonly Literal[], budget: Budget): void {
    const { theory } = this;
    const { solver } = theory.lemmas;
    for (const literal of theory.claimable) {
      const implication = theory.implications[literal];
      if (!implication) continue;
      if (solver.probe(context, budget)) return;
      if (solver.holds(implication.literal)) continue;
      const refutation = solver.probe([...context, ...implication.witness], budget);
      if (refutation) theory.learn(implication, refutation);
    }
  }

  /** Tries each successor that a world with these claims might ask for. */
  private probeModalities(assumptions: readonly Literal[], budget: Budget): void {
    const { claimable, lemmas, modalities } = this.theory;
    const { solver } = lemmas;
    if (solver.probe(assumptions, budget)) return;
    const carried = claimable.filter((literal) => modalities[literal]?.ofAll && solver.holds(literal));
    const asking = claimable.filter(
      (literal) => modalities[literal]?.ofAll === false && !solver.holds(negate(literal)),
    );
    this.probeSuccessors(this.of({ asking, carried }, budget), { claims: [], carried }, budget);
  }
}
