/**
 * A world hands on all that it forces, the alternatives that it chose included, and the solver blames those first. The
 * lemma then rules out one choice in millions. So when a witness fails again and again, the solver is asked to do without them.
 */
import type { Budget } from "../budget.js";
import { type Literal, negate } from "./literal.js";
import { Sketcher } from "./sketch.js";
import type { Refutation } from "./solver.js";
import type { Theory } from "./theory.js";

const FIRST_TRY_AT = 4;
const WORK_PER_FAILURE = 4000;

export class Generaliser {
  /** By the last assumption: how often it has been refuted, and when to try next. */
  private readonly records = new Map<Literal, { failures: number; tryAt: number }>();
  private readonly sketcher: Sketcher;

  constructor(private readonly theory: Theory) {
    this.sketcher = new Sketcher(theory);
  }

  /** A refutation of the same assumptions that blames no more of their parts, and perhaps fewer. */
  improve(refutation: Refutation, assumptions: readonly Literal[], budget: Budget): Refutation {
    const witness = assumptions[assumptions.length - 1];
    const record = this.records.get(witness) ?? { failures: 0, tryAt: FIRST_TRY_AT };
    this.records.set(witness, record);
    if (++record.failures < record.tryAt) return refutation;
    const parts = this.partsOf(assumptions, budget);
    parts.delete(witness);
    const wholes = assumptions.filter((literal) => !parts.has(literal));
    const blamed = ({ literals }: Refutation): Literal[] =>
      literals.map(negate).filter((literal) => parts.has(literal));
    let best = refutation;
    budget.slice({ work: WORK_PER_FAILURE * record.failures }).attempt((within) => {
      const tryWith = (kept: Literal[]): void => {
        const fewer = [...wholes, ...kept];
        best = this.theory.lemmas.solver.refute(fewer, within, this.sketcher.towards(fewer)) ?? best;
        within.spend(this.sketcher.takeWork());
      };
      if (blamed(best).length > 1) tryWith([]);
      for (const part of blamed(best)) {
        if (best.literals.includes(negate(part))) tryWith(blamed(best).filter((other) => other !== part));
      }
    });
    record.tryAt = 2 * record.failures;
    return best;
  }

  /** All that a world may claim of itself because of these claims. */
  private partsOf(claims: readonly Literal[], budget: Budget): Set<Literal> {
    const { demands, implications } = this.theory;
    const parts = new Set<Literal>();
    const open = (claim: Literal): void => {
      for (const clause of demands[claim] ?? []) for (const literal of clause) parts.add(literal);
      for (const literal of implications[claim]?.witness ?? []) parts.add(literal);
    };
    claims.forEach(open);
    parts.forEach(open);
    budget.spend(1 + ((claims.length + parts.size) >> 1));
    return parts;
  }
}
