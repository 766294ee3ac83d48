import type { Budget } from "../base/budget.js";
import { type Literal, negate } from "../sat/literal.js";
import { Solver } from "../sat/solver.js";

/** The first variable of every circuit is fixed. */
export const TRUE: Literal = 0;
export const FALSE: Literal = negate(TRUE);

/** Builds clauses from gates. A gate implies what it stands for, but not conversely, and constants fold away. */
export class Circuit {
  readonly solver: Solver;

  /** @param budget Pays for building. Whoever builds more later puts their own in its place. */
  constructor(
    capacity: number,
    public budget: Budget,
  ) {
    this.solver = new Solver({ capacity });
    this.solver.add([this.solver.newLiteral()]);
  }

  input(): Literal {
    return this.solver.newLiteral();
  }

  /** Demands that one of the literals is true. */
  require(clause: readonly Literal[]): void {
    if (clause.includes(TRUE)) return;
    this.budget.spend();
    this.solver.add(withoutFalse(clause));
  }

  /** A literal that implies each of the clauses. */
  gate(clauses: readonly (readonly Literal[])[]): Literal {
    const open: (readonly Literal[])[] = [];
    for (const clause of clauses) {
      if (clause.includes(TRUE)) continue;
      const literals = withoutFalse(clause);
      if (literals.length === 0) return FALSE;
      open.push(literals);
    }
    if (open.length === 0) return TRUE;
    if (open.length === 1 && open[0].length === 1) return open[0][0];
    const output = this.input();
    for (const clause of open) this.solver.add([negate(output), ...clause]);
    this.budget.spend(2 + 2 * open.length);
    return output;
  }

  both(a: Literal, b: Literal): Literal {
    if (a === FALSE || b === TRUE) return a;
    return a === TRUE || b === FALSE ? b : this.gate([[a], [b]]);
  }

  either(a: Literal, b: Literal): Literal {
    return this.gate([[a, b]]);
  }

  /** For each k up to `most`, a literal that implies that at most k of the inputs are true. */
  atMost(inputs: readonly Literal[], most: number): Literal[] {
    let bounds: Literal[] = new Array(most + 1).fill(TRUE);
    for (const input of inputs) {
      bounds = bounds.map((bound, k, before) => this.gate([[bound], [negate(input), k > 0 ? before[k - 1] : FALSE]]));
    }
    return bounds;
  }

  /** A literal that implies that `high` is not below `low`, read as binary numbers. */
  notBelow(high: readonly Literal[], low: readonly Literal[]): Literal {
    return high.reduceRight((rest, bit, index) => {
      const lowIsZero = negate(low[index]);
      return this.gate([
        [bit, lowIsZero],
        [bit, rest],
        [lowIsZero, rest],
      ]);
    }, TRUE);
  }
}

function withoutFalse(clause: readonly Literal[]): readonly Literal[] {
  return clause.includes(FALSE) ? clause.filter((literal) => literal !== FALSE) : clause;
}
