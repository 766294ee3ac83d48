/** A tableau that is being built downwards from its assumptions, one rule at a time. */
import { Budget } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import type { Logic } from "../logics/logics.js";
import { type Fact, keyOf } from "../syntax/labelled.js";
import { formulasIn, type Sequent } from "../syntax/sequent.js";
import { DRAFT_LIMITS, isWithinLimits } from "../tutor/draft.js";
import { Branch, HEREDITY } from "./branch.js";
import { assumptionsOf } from "./opening.js";
import { allSteps, closings, isIdle, worthWriting } from "./rules.js";
import { citesOf, type Step, withWorlds } from "./step.js";
import { ASSUMPTION, type Line, namesFor, type Segment, type Tableau } from "./tableau.js";

export const TABLEAU_LIMITS = { moves: 150, worlds: 16 } as const;

export interface OpenEnd {
  readonly segment: Segment;
  readonly branch: Branch;
}

/** A step on one of the branches that are open at the time, counted from 0 on the left. */
export interface Move {
  readonly goal: number;
  readonly step: Step;
}

/** As a textbook advises: first what neither splits nor needs a new world, then new worlds, then splits, then the frame. */
function rank({ rule, cases, fresh }: Step): number {
  if (rule === HEREDITY) return 3;
  return (/^[TFN]\P{L}/u.test(rule) ? 0 : 4) + (cases.length > 1 ? 2 : Math.min(1, fresh.length));
}

/** The steps that add something to a branch, with its next worlds for their new ones. Of those that add the same, the first. */
export function menuOf(branch: Branch): Step[] {
  const gains = new Set<string>();
  const useful = allSteps(branch).filter((step) => {
    const gain = `${step.rule} ${step.cases.flat().map(keyOf)}`;
    return !gains.has(gain) && gains.add(gain) && !isIdle(step, branch);
  });
  const next = 1 + Math.max(...branch.worlds);
  const named = (step: Step): Step =>
    withWorlds(
      step,
      step.fresh.map((_, index) => next + index),
    );
  return [...closings(branch).slice(0, 1), ...useful.sort((a, b) => rank(a) - rank(b)).map(named)];
}

/** The facts of one case that a branch lacks, and that get a line. */
export function newsOf(facts: readonly Fact[], branch: Branch): Fact[] {
  const distinct = new Map(worthWriting(facts, branch).map((fact) => [keyOf(fact), fact]));
  return [...distinct.values()].filter((fact) => !branch.find(fact));
}

export class PartialTableau implements Tableau {
  readonly root: Segment = { lines: [], branches: [] };
  readonly names: readonly string[];
  readonly open: OpenEnd[];
  readonly moves: Move[] = [];
  private count = 0;

  constructor(
    readonly goal: Sequent,
    readonly logic: Logic,
  ) {
    if (goal.blocks.length > 0)
      throw new InputError(
        "A tableau starts from formulas at one world. Give a formula, or an argument such as []p, q |- <>q.",
      );
    if (!isWithinLimits(goal, DRAFT_LIMITS.goalSymbols)) {
      throw new InputError(
        `That is too long for a tableau by hand: the limit is ${DRAFT_LIMITS.goalSymbols} atoms and connectives, with ↔ written out. Try a part of it, or /prove.`,
      );
    }
    this.names = namesFor(2 * TABLEAU_LIMITS.worlds, formulasIn(goal));
    this.open = [{ segment: this.root, branch: new Branch(logic, new Budget()) }];
    for (const fact of assumptionsOf(goal, logic)) this.write(this.open[0], fact, ASSUMPTION, []);
  }

  /** Takes a step from `menuOf`. Throws an InputError, and changes nothing, if it would pass a limit. */
  play({ goal, step }: Move): void {
    const end = this.open[goal];
    if (
      this.moves.length >= TABLEAU_LIMITS.moves ||
      end.branch.worlds.length + step.fresh.length > TABLEAU_LIMITS.worlds
    ) {
      throw new InputError(
        `A tableau may have ${TABLEAU_LIMITS.moves} steps, and a branch ${TABLEAU_LIMITS.worlds} worlds. Undo some and look for a shorter way.`,
      );
    }
    const cites = citesOf(step);
    const ends = step.cases.map((facts) => {
      const next = step.cases.length === 1 ? end : { segment: { lines: [], branches: [] }, branch: end.branch.fork() };
      if (next !== end) end.segment.branches.push(next.segment);
      for (const fact of newsOf(facts, end.branch)) this.write(next, fact, step.rule, cites);
      for (const fact of facts)
        if (!("sign" in fact) && !next.branch.find(fact)) next.branch.learn({ fact, lines: [], via: [] });
      return next;
    });
    if (ends.length === 0) end.segment.closedBy = cites;
    this.open.splice(goal, 1, ...ends);
    this.moves.push({ goal, step });
  }

  private write({ segment, branch }: OpenEnd, fact: Fact, rule: string, cites: readonly Line[]): void {
    const line = { number: ++this.count, fact, rule, cites };
    segment.lines.push(line);
    branch.write(line);
  }
}
