/** A derivation that a student is building upwards from its goal, with the rules of the paper's Figure 1. */

import { InputError } from "../base/errors.js";
import { type CheckedDerivation, checkDerivation } from "../check/derivation.js";
import { classroomRules, premisesOf } from "../check/rules.js";
import type { Logic } from "../logics/logics.js";
import { type Application, type Derivation, RULE_NAMES } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { asSequent, formulasIn, nestedIn, type Sequent } from "../syntax/sequent.js";
import { fitting } from "./applications.js";

/** Symbols are atoms and connectives. These bounds also keep all recursion over a draft shallow. */
export const DRAFT_LIMITS = { goalSymbols: 100, sequentSymbols: 1500, blocks: 40, moves: 250 } as const;

/** A sequent in the tree. It is an open goal until a rule is applied to it. */
export interface Goal {
  readonly conclusion: Sequent;
  readonly below?: Goal;
  application?: Application;
  premises: readonly Goal[];
}

/** A rule applied to one of the goals that are open at the time, counted from 0 on the left. */
export interface Move {
  readonly goal: number;
  readonly application: Application;
}

export interface Played extends Move {
  /** The sequent to which the move was made. */
  readonly conclusion: Sequent;
}

export function symbolsIn(sequent: Sequent): number {
  return formulasIn(sequent).reduce((sum, formula) => sum + formula.size, 0);
}

export function isWithinLimits(sequent: Sequent, symbols: number = DRAFT_LIMITS.sequentSymbols): boolean {
  return nestedIn(sequent).length <= DRAFT_LIMITS.blocks + 1 && symbolsIn(sequent) <= symbols;
}

export class PartialDerivation {
  readonly root: Goal;
  private readonly leaves: Goal[];
  private readonly played: Played[] = [];

  constructor(
    goal: Formula | Sequent,
    readonly logic: Logic,
  ) {
    this.root = { conclusion: asSequent(goal), premises: [] };
    this.leaves = [this.root];
    if (!isWithinLimits(this.root.conclusion, DRAFT_LIMITS.goalSymbols)) {
      const blocks = this.root.conclusion.blocks.length > 0 ? `, and ${DRAFT_LIMITS.blocks} pairs of [ ] or ⟨⟩` : "";
      throw new InputError(
        `That is too long to derive by hand: the limit is ${DRAFT_LIMITS.goalSymbols} atoms and connectives, with ↔ written out${blocks}. Try a part of it, or /prove.`,
      );
    }
  }

  /** The open goals, from left to right. */
  get open(): readonly Goal[] {
    return this.leaves;
  }

  get moves(): readonly Played[] {
    return this.played;
  }

  /** The open goal with this index, or an InputError. */
  goalAt(index: number): Goal {
    const count = this.leaves.length;
    if (this.leaves[index]) return this.leaves[index];
    if (count === 0) throw new InputError("The derivation is finished, so no goal is left. Leave this step out.");
    throw new InputError(`There is no goal ${index + 1}. Choose ${count === 1 ? "goal 1" : `one from 1 to ${count}`}.`);
  }

  /** The applications to offer for an open goal. */
  menu(index: number): Application[] {
    const goal = this.goalAt(index);
    const earlier: Application[] = [];
    for (let lower = goal.below; lower?.application; lower = lower.below) earlier.push(lower.application);
    return fitting(goal.conclusion, this.logic, earlier);
  }

  /** Throws an InputError, and changes nothing, if the move cannot be made. */
  play(move: Move): void {
    const { application } = move;
    const goal = this.goalAt(move.goal);
    if (!classroomRules(this.logic).includes(application.rule)) {
      throw new InputError(`(${RULE_NAMES[application.rule]}) is not a rule of ${this.logic}. Choose another rule.`);
    }
    const premises = premisesOf(goal.conclusion, application, this.logic);
    if (!premises.ok) throw new InputError(`${premises.fault}. Choose another rule.`);
    if (this.played.length >= DRAFT_LIMITS.moves) {
      throw new InputError(`A derivation may have ${DRAFT_LIMITS.moves} steps. Undo some and look for a shorter way.`);
    }
    if (!premises.value.every((premise) => isWithinLimits(premise))) {
      throw new InputError("That step would make the sequent too large to show. Undo some and look for a shorter way.");
    }
    goal.application = application;
    goal.premises = premises.value.map((conclusion) => ({ conclusion, below: goal, premises: [] }));
    this.leaves.splice(move.goal, 1, ...goal.premises);
    this.played.push({ ...move, conclusion: goal.conclusion });
  }

  /** The draft as it was before its last move. */
  undone(): PartialDerivation {
    const earlier = new PartialDerivation(this.root.conclusion, this.logic);
    for (const move of this.played.slice(0, -1)) earlier.play(move);
    return earlier;
  }

  /** The trusted checker's word on the tree, once no goal is open. */
  finished(): CheckedDerivation | undefined {
    const root = derivationOf(this.root);
    if (!root) return undefined;
    const checked = checkDerivation(root, this.root.conclusion, this.logic, { classroom: true });
    if (!checked.ok) throw new Error(`The checker refused a finished draft: ${checked.fault.message}`);
    return checked.value;
  }
}

function derivationOf({ conclusion, application, premises }: Goal): Derivation | undefined {
  const above = premises.flatMap((premise) => derivationOf(premise) ?? []);
  return application && above.length === premises.length ? { ...application, conclusion, premises: above } : undefined;
}
