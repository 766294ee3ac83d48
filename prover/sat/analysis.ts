import { grown } from "./arrays.js";
import { type Literal, negate, variableOf } from "./literal.js";
import type { ProofLog, Step } from "./log.js";
import { type Clause, LAST_USED, LITERALS, NO_CLAUSE, type Propagator, SIZE, STEP } from "./propagator.js";

/** A clause that follows from the others. `step` means something only if there is a log. */
export interface LearnedClause {
  readonly literals: readonly Literal[];
  readonly step: Step;
}

const UNSEEN = 0;
/** In the clause, or implied by literals that are. */
const REDUNDANT = 1;
const NOT_REDUNDANT = 2;

/** Reads new clauses off the implication graph, and logs their antecedents. */
export class Analysis {
  conflicts = 0;
  private marks = new Int8Array(0);
  private readonly marked: number[] = [];
  /** For each variable that is fixed before any decision, the step that says so. */
  private readonly unitSteps = new Map<number, Step>();

  constructor(
    private readonly state: Propagator,
    private readonly log?: ProofLog,
  ) {}

  /** Logs a unit clause for each literal that was fixed since the last call. No decision may be open. */
  logUnits(): void {
    if (!this.log) return;
    const { trail, reasons, assigned } = this.state;
    for (let index = this.unitSteps.size; index < assigned; index++) {
      const literal = trail[index];
      const variable = variableOf(literal);
      this.unitSteps.set(variable, this.explain(reasons[variable], [literal]).step);
    }
  }

  /** The first-UIP clause of a conflict, without the literals that the others imply. */
  learn(conflict: Clause): LearnedClause {
    const { memory, trail, levels, reasons, order, level } = this.state;
    const marks = this.freshMarks();
    const earlier: Literal[] = [];
    let index = this.state.assigned;
    let open = 0;
    let clause = conflict;
    this.conflicts++;
    do {
      memory[clause + LAST_USED] = Math.max(memory[clause + LAST_USED], this.conflicts);
      const stop = clause + LITERALS + memory[clause + SIZE];
      for (let at = clause + LITERALS; at < stop; at++) {
        const variable = variableOf(memory[at]);
        if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
        this.mark(variable, REDUNDANT);
        order.bump(variable);
        if (levels[variable] === level) open++;
        else earlier.push(memory[at]);
      }
      this.state.ticks += stop - clause;
      do index--;
      while (marks[variableOf(trail[index])] === UNSEEN);
      clause = reasons[variableOf(trail[index])];
    } while (--open > 0);
    order.decay();

    let levelsInClause = 0;
    for (const literal of earlier) levelsInClause |= 1 << levels[variableOf(literal)];
    const literals = [negate(trail[index])];
    for (const literal of earlier) if (!this.isImplied(variableOf(literal), levelsInClause)) literals.push(literal);
    return this.log ? this.explain(conflict, literals) : { literals, step: 0 };
  }

  /**
   * Follows the reasons back from a clause that is false if `literals` are, as far as those literals. Any decision that
   * is met on the way joins them.
   */
  explain(last: Clause, literals: Literal[]): LearnedClause {
    const { memory, levels, reasons } = this.state;
    const marks = this.freshMarks();
    for (const literal of literals) this.mark(variableOf(literal), REDUNDANT);
    const antecedents: Step[] = [];
    const suspended: number[] = [];
    let clause = last;
    let at = clause + LITERALS;
    for (;;) {
      if (at === clause + LITERALS + memory[clause + SIZE]) {
        antecedents.push(memory[clause + STEP]);
        this.state.ticks += at - clause;
        if (suspended.length === 0) break;
        at = suspended.pop() as number;
        clause = suspended.pop() as Clause;
        continue;
      }
      const literal = memory[at++];
      const variable = variableOf(literal);
      if (marks[variable] !== UNSEEN) continue;
      this.mark(variable, REDUNDANT);
      if (levels[variable] === 0) {
        antecedents.push(this.unitSteps.get(variable) ?? 0);
      } else if (reasons[variable] === NO_CLAUSE) {
        literals.push(literal);
      } else {
        suspended.push(clause, at);
        clause = reasons[variable];
        at = clause + LITERALS;
      }
    }
    return { literals, step: this.log?.derived(literals, antecedents) ?? 0 };
  }

  /** The clause that says which decisions made this literal true. It must not be a decision itself. */
  explainLiteral(literal: Literal): LearnedClause {
    const variable = variableOf(literal);
    if (this.state.levels[variable] > 0) return this.explain(this.state.reasons[variable], [literal]);
    return { literals: [literal], step: this.unitSteps.get(variable) ?? 0 };
  }

  /** Whether every way back from a variable of the new clause ends in other variables of it. */
  private isImplied(start: number, levelsInClause: number): boolean {
    const { memory, levels, reasons } = this.state;
    const { marks } = this;
    if (reasons[start] === NO_CLAUSE) return false;
    const suspended: number[] = [];
    let variable = start;
    let position = 1;
    for (;;) {
      const clause = reasons[variable];
      if (position === memory[clause + SIZE]) {
        if (variable === start) return true;
        this.mark(variable, REDUNDANT);
        position = suspended.pop() as number;
        variable = suspended.pop() as number;
        continue;
      }
      this.state.ticks++;
      const cause = variableOf(memory[clause + LITERALS + position++]);
      if (marks[cause] === REDUNDANT || levels[cause] === 0) continue;
      suspended.push(variable, position);
      if (marks[cause] === NOT_REDUNDANT || reasons[cause] === NO_CLAUSE || !(levelsInClause & (1 << levels[cause]))) {
        for (let index = 2; index < suspended.length; index += 2) this.mark(suspended[index], NOT_REDUNDANT);
        return false;
      }
      variable = cause;
      position = 1;
    }
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private freshMarks(): Int8Array {
    while (this.marked.length > 0) this.marks[this.marked.pop() as number] = UNSEEN;
    if (this.marks.length < this.state.variables) this.marks = grown(this.marks, this.state.variables);
    return this.marks;
  }
}
