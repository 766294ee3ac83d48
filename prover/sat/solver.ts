import type { Budget } from "../base/budget.js";
import { Analysis, type LearnedClause } from "./analysis.js";
import { type Literal, negate, variableOf } from "./literal.js";
import type { ProofLog, Step } from "./log.js";
import { type Clause, NO_CLAUSE, PERMANENT, Propagator } from "./propagator.js";

/** Why there is no solution: a clause of negated assumptions that follows from the others. */
export type Refutation = LearnedClause;

/** The step of a refutation whose two assumptions contradict each other, which needs no clause. */
export const TAUTOLOGY: Step = -1;

export interface SolverOptions {
  /** A guess at the number of variables. */
  readonly capacity?: number;
  readonly log?: ProofLog;
  /**
   * Guess by activity and in the variables' own order, in ever longer turns. Activity finds the hard core of a
   * problem. Where there is none, as in counting arguments, a fixed order meets the same subproblems again and
   * reuses their clauses.
   */
  readonly takeTurns?: boolean;
}

/** Says what a solution needs, so that the solver leaves all other variables open. */
export interface Guide {
  /** The assignment has shrunk, or is about to be read for the first time. */
  restart(): void;
  /** An open literal to try, or undefined if the true ones are enough. */
  next(): Literal | undefined;
}

/** After this many conflicts the problem is taken to be hard, and the solver's own order does better than a guide. */
const GUIDED_CONFLICTS = 32;
const FIRST_CAPACITY = 8;
const TICKS_PER_UNIT = 32;
const TICKS_PER_CHARGE = 64 * TICKS_PER_UNIT;
const RESTART_UNIT = 100;
const FIRST_TURN_WORK = 20_000;
const TURN_GROWTH = 3;
/** What is learned in order is needed again only much later, so it stays until the conflicts have grown this much. */
const LEASE = 8;
const FIRST_CLEANING = 2000;

/**
 * An incremental CDCL solver. The budget is charged only between steps, so a call that runs out can be made again, and
 * goes on with all that it has learned.
 */
export class Solver {
  private readonly state: Propagator;
  private readonly analysis: Analysis;
  /** The assumptions of the last call. The one at index i opens level i + 1, and a shared prefix stays on the trail. */
  private assumed: readonly Literal[] = [];
  private contradiction: Refutation | undefined;
  /** How many conflicts there had been when these assumptions were first made. */
  private assumedAt = 0;
  private restarts = 0;
  private restartAt = RESTART_UNIT;
  private inOrder = false;
  private work = 0;
  private turnEndsAt: number;
  private cleanAt = FIRST_CLEANING;
  /** By literal: the number of the last added clause that had it. */
  private readonly lastSeenIn: number[] = [];
  private added = 0;

  constructor({ capacity = FIRST_CAPACITY, log, takeTurns = false }: SolverOptions = {}) {
    this.turnEndsAt = takeTurns ? FIRST_TURN_WORK : Number.POSITIVE_INFINITY;
    this.state = new Propagator(capacity);
    this.analysis = new Analysis(this.state, log);
  }

  /** A new variable, as its positive literal. */
  newLiteral(): Literal {
    this.lastSeenIn.push(0, 0);
    return 2 * this.state.newVariable();
  }

  /** Adds a clause for good. `step` is its number in the log, if there is one. */
  add(literals: readonly Literal[], step: Step = 0): void {
    if (this.contradiction) return;
    const { lastSeenIn } = this;
    const stamp = ++this.added;
    let repeats = false;
    for (const literal of literals) {
      if (lastSeenIn[negate(literal)] === stamp) return;
      repeats ||= lastSeenIn[literal] === stamp;
      lastSeenIn[literal] = stamp;
    }
    this.attach(this.state.store(repeats ? [...new Set(literals)] : literals, step, PERMANENT));
  }

  /**
   * Undefined if the clauses have a solution in which the assumptions are true. `holds` then reads it. With a guide it
   * may be partial: it contents the guide, and propagation finds no fault in it.
   */
  refute(assumptions: readonly Literal[], budget: Budget, guide?: Guide): Refutation | undefined {
    return this.search(assumptions, budget, true, guide);
  }

  /** Like `refute` by propagation alone, so undefined says nothing. */
  probe(assumptions: readonly Literal[], budget: Budget): Refutation | undefined {
    return this.search(assumptions, budget, false);
  }

  /** Whether a literal is true in the solution just found. Adding a clause or searching again spoils it. */
  holds(literal: Literal): boolean {
    return this.state.values[literal] > 0;
  }

  private search(
    assumptions: readonly Literal[],
    budget: Budget,
    mayGuess: boolean,
    guide?: Guide,
  ): Refutation | undefined {
    const { state, analysis } = this;
    let shared = 0;
    while (shared < assumptions.length && assumptions[shared] === this.assumed[shared]) shared++;
    state.backtrack(shared);
    state.ticks += TICKS_PER_UNIT + shared;
    if (assumptions !== this.assumed) this.assumedAt = analysis.conflicts;
    this.assumed = assumptions;
    guide?.restart();

    while (!this.contradiction) {
      if (state.ticks >= TICKS_PER_CHARGE) this.charge(budget);
      const conflict = state.propagate();
      if (state.level === 0) analysis.logUnits();
      if (conflict !== NO_CLAUSE) {
        this.resolve(conflict);
        guide?.restart();
      } else if (state.level === 0 && analysis.conflicts >= this.cleanAt) {
        state.forgetIdle(analysis.conflicts);
        this.cleanAt = analysis.conflicts + FIRST_CLEANING + 4 * Math.sqrt(analysis.conflicts);
      } else if (state.level < assumptions.length) {
        const assumption = assumptions[state.level];
        if (state.values[assumption] < 0) return this.refutationOf(assumption);
        state.decide(assumption);
      } else {
        const guess = mayGuess ? this.guess(guide) : undefined;
        if (guess === undefined) break;
        state.decide(guess);
      }
    }
    return this.contradiction;
  }

  private guess(guide: Guide | undefined): Literal | undefined {
    const { state } = this;
    const guided = guide && this.analysis.conflicts < this.assumedAt + GUIDED_CONFLICTS;
    if (guided || state.assigned === state.variables) return guide?.next();
    return this.inOrder ? state.oldest() : state.mostActive();
  }

  /** Learns from a conflict and jumps back, or further if it is time to restart or to clean. */
  private resolve(conflict: Clause): void {
    const { state, analysis } = this;
    if (state.level === 0) {
      this.contradiction = analysis.explain(conflict, []);
      return;
    }
    const { literals, step } = analysis.learn(conflict);
    const keptUntil = this.inOrder ? Math.min(PERMANENT, LEASE * analysis.conflicts) : analysis.conflicts;
    this.attach(state.store(literals, step, literals.length <= 2 ? PERMANENT : keptUntil));
    if (analysis.conflicts >= this.cleanAt) state.backtrack(0);
    if (analysis.conflicts >= this.restartAt) {
      state.backtrack(this.assumed.length);
      if (this.work >= this.turnEndsAt) {
        this.inOrder = !this.inOrder;
        this.turnEndsAt = TURN_GROWTH * this.work;
      }
      this.restartAt = analysis.conflicts + RESTART_UNIT * luby(++this.restarts);
    }
  }

  private attach(clause: Clause): void {
    if (this.state.attach(clause)) return;
    this.state.backtrack(0);
    this.analysis.logUnits();
    this.contradiction = this.analysis.explain(clause, []);
  }

  private refutationOf(assumption: Literal): Refutation {
    const { levels, reasons } = this.state;
    const variable = variableOf(assumption);
    const assumedFalse = levels[variable] > 0 && reasons[variable] === NO_CLAUSE;
    if (assumedFalse) return { literals: [assumption, negate(assumption)], step: TAUTOLOGY };
    return this.analysis.explainLiteral(negate(assumption));
  }

  private charge(budget: Budget): void {
    const units = Math.floor(this.state.ticks / TICKS_PER_UNIT);
    this.state.ticks = 0;
    this.work += units;
    budget.spend(units);
  }
}

/** 1, 1, 2, 1, 1, 2, 4, 1, …, from index 1. */
function luby(index: number): number {
  const power = 1 << (31 - Math.clz32(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}
