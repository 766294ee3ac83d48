import { grown } from "./arrays.js";
import { type Literal, negate, variableOf } from "./literal.js";
import type { Step } from "./log.js";
import { VariableOrder } from "./order.js";

/** Where a clause starts in `memory`. The fields below are offsets from there. */
export type Clause = number;
export const NO_CLAUSE: Clause = -1;

export const SIZE = 0;
export const STEP = 1;
/** The number of the last conflict that the clause took part in. A number in the future protects it until then. */
export const LAST_USED = 2;
/** The literal at which the last search for a new watch ended. Going on from there keeps long clauses linear. */
const RESUME = 3;
/** The first two literals are watched. In a clause that is a reason, the first is the one that it made true. */
export const LITERALS = 4;

export const PERMANENT = 0x7fffffff;

/** The clauses, a partial assignment, and unit propagation with two watched literals. */
export class Propagator {
  memory: Int32Array;
  /** By literal: 1 for true, -1 for false, 0 for open. */
  values: Int8Array;
  /** By variable: the decision level of its value, and the clause that forced it. */
  levels: Int32Array;
  reasons: Int32Array;
  /** The true literals, oldest first, up to `assigned`. */
  trail: Int32Array;
  assigned = 0;
  variables = 0;
  /** Elementary steps taken since the owner last reset this. */
  ticks = 0;
  readonly order: VariableOrder;
  /** By variable: 1 if it was false last, or has never had a value. */
  private phases: Int8Array;
  /** By literal: pairs of a clause that watches it and another literal of that clause, which if true saves the visit. */
  private readonly watches: number[][] = [];
  private readonly levelStarts: number[] = [];
  private propagated = 0;
  /** All variables before this one have values. */
  private firstOpen = 0;
  private memoryUsed = 0;

  constructor(capacity: number) {
    this.memory = new Int32Array(16 * capacity);
    this.values = new Int8Array(2 * capacity);
    this.levels = new Int32Array(capacity);
    this.reasons = new Int32Array(capacity);
    this.trail = new Int32Array(capacity);
    this.phases = new Int8Array(capacity);
    this.order = new VariableOrder(capacity);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  newVariable(): number {
    const variable = this.variables++;
    if (variable === this.levels.length) {
      this.values = grown(this.values, 2 * this.variables);
      this.levels = grown(this.levels, this.variables);
      this.reasons = grown(this.reasons, this.variables);
      this.trail = grown(this.trail, this.variables);
      this.phases = grown(this.phases, this.variables);
    }
    this.phases[variable] = 1;
    this.watches.push([], []);
    this.order.introduce(variable);
    return variable;
  }

  /** Opens a decision level with a literal that is not false. */
  decide(literal: Literal): void {
    this.levelStarts.push(this.assigned);
    if (this.values[literal] === 0) this.assign(literal, NO_CLAUSE);
  }

  /** The most active open variable, with the value that it had last. There must be one. */
  mostActive(): Literal {
    for (;;) {
      const variable = this.order.take();
      this.ticks += 4;
      if (this.values[2 * variable] === 0) return 2 * variable + this.phases[variable];
    }
  }

  /** The oldest open variable, negated. There must be one. */
  oldest(): Literal {
    while (this.values[2 * this.firstOpen] !== 0) this.firstOpen++;
    return negate(2 * this.firstOpen);
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    const { trail, values, phases, order } = this;
    const start = this.levelStarts[level];
    for (let index = this.assigned - 1; index >= start; index--) {
      const literal = trail[index];
      values[literal] = values[negate(literal)] = 0;
      phases[variableOf(literal)] = literal & 1;
      order.restore(variableOf(literal));
      this.firstOpen = Math.min(this.firstOpen, variableOf(literal));
    }
    this.assigned = this.propagated = start;
    this.levelStarts.length = level;
  }

  /** Stores a clause whose variables are distinct. It takes effect once it is attached. */
  store(literals: readonly Literal[], step: Step, lastUsed: number): Clause {
    const clause = this.memoryUsed;
    this.memoryUsed += LITERALS + literals.length;
    if (this.memoryUsed > this.memory.length) this.memory = grown(this.memory, this.memoryUsed);
    const { memory } = this;
    memory[clause + SIZE] = literals.length;
    memory[clause + STEP] = step;
    memory[clause + LAST_USED] = lastUsed;
    memory[clause + RESUME] = 2;
    for (let index = 0; index < literals.length; index++) memory[clause + LITERALS + index] = literals[index];
    this.ticks += 8 + literals.length;
    return clause;
  }

  /**
   * Watches a clause, and jumps back to where it would first have propagated.
   * @returns false if the clause is false before any decision.
   */
  attach(clause: Clause): boolean {
    const { memory, values, levels } = this;
    const size = memory[clause + SIZE];
    if (size === 0) return false;
    const first = this.bringForward(clause, 0);
    let unitAt = 0;
    if (size > 1) {
      const second = this.bringForward(clause, 1);
      this.watch(clause);
      if (values[second] >= 0) return true;
      unitAt = levels[variableOf(second)];
    }
    if (values[first] === 0 || levels[variableOf(first)] > unitAt) {
      this.backtrack(unitAt);
      this.assign(first, clause);
    } else if (values[first] < 0) {
      if (unitAt === 0) return false;
      this.backtrack(unitAt - 1);
    }
    return true;
  }

  /** Assigns what the clauses force, until nothing is left or a clause is false, which is returned. */
  propagate(): Clause {
    const { memory, values, watches, trail } = this;
    while (this.propagated < this.assigned) {
      const falsified = negate(trail[this.propagated++]);
      const watchers = watches[falsified];
      let end = watchers.length;
      let conflict = NO_CLAUSE;
      let ticks = 4 + (end >> 1);
      for (let index = 0; index < end; index += 2) {
        if (values[watchers[index + 1]] > 0) continue;
        const clause = watchers[index];
        const start = clause + LITERALS;
        const other = memory[start] ^ memory[start + 1] ^ falsified;
        watchers[index + 1] = other;
        if (values[other] > 0) continue;

        const stop = start + memory[clause + SIZE];
        const resume = start + memory[clause + RESUME];
        let found = resume;
        while (found < stop && values[memory[found]] < 0) found++;
        if (found === stop) {
          found = start + 2;
          while (found < resume && values[memory[found]] < 0) found++;
          if (found === resume) found = stop;
        }
        ticks += 2;
        memory[start] = other;
        if (found < stop) {
          memory[start + 1] = memory[found];
          memory[found] = falsified;
          memory[clause + RESUME] = found - start;
          watches[memory[start + 1]].push(clause, other);
          end -= 2;
          watchers[index] = watchers[end];
          watchers[index + 1] = watchers[end + 1];
          watchers.pop();
          watchers.pop();
          index -= 2;
          continue;
        }
        memory[start + 1] = falsified;
        if (values[other] < 0) {
          conflict = clause;
          break;
        }
        this.assign(other, clause);
      }
      this.ticks += ticks;
      if (conflict !== NO_CLAUSE) return conflict;
    }
    return NO_CLAUSE;
  }

  /** Deletes the half of the unprotected clauses that has been idle longest. Clauses move, so no decision may be open. */
  forgetIdle(now: number): void {
    const { memory } = this;
    const next = (clause: Clause): Clause => clause + LITERALS + memory[clause + SIZE];
    const uses: number[] = [];
    for (let clause = 0; clause < this.memoryUsed; clause = next(clause)) {
      if (memory[clause + LAST_USED] <= now) uses.push(memory[clause + LAST_USED]);
    }
    const median = Int32Array.from(uses).sort()[uses.length >> 1] ?? 0;
    for (const watchers of this.watches) watchers.length = 0;
    let kept = 0;
    for (let clause = 0, end = 0; clause < this.memoryUsed; clause = end) {
      end = next(clause);
      if (memory[clause + LAST_USED] < median || memory[clause + SIZE] < 2) continue;
      memory.copyWithin(kept, clause, end);
      this.watch(kept);
      kept += end - clause;
    }
    this.ticks += this.memoryUsed + this.watches.length;
    this.memoryUsed = kept;
  }

  private assign(literal: Literal, reason: Clause): void {
    this.values[literal] = 1;
    this.values[negate(literal)] = -1;
    this.levels[variableOf(literal)] = this.level;
    this.reasons[variableOf(literal)] = reason;
    this.trail[this.assigned++] = literal;
  }

  private watch(clause: Clause): void {
    const first = this.memory[clause + LITERALS];
    const second = this.memory[clause + LITERALS + 1];
    this.watches[first].push(clause, second);
    this.watches[second].push(clause, first);
  }

  /** Swaps into this position a later literal that is not false, or else the one that became false last. */
  private bringForward(clause: Clause, position: number): Literal {
    const { memory, values, levels } = this;
    const target = clause + LITERALS + position;
    const stop = clause + LITERALS + memory[clause + SIZE];
    let best = target;
    for (let index = target + 1; index < stop && values[memory[best]] < 0; index++) {
      const literal = memory[index];
      if (values[literal] >= 0 || levels[variableOf(literal)] > levels[variableOf(memory[best])]) best = index;
    }
    const literal = memory[best];
    memory[best] = memory[target];
    memory[target] = literal;
    return literal;
  }
}
