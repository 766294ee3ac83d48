/** Asks the solver for one world, in the ways that give the simplest world or the most general refutation. */
import type { Budget } from "../base/budget.js";
import { type Literal, negate } from "./literal.js";
import { RelevanceGuide, type RelevantClaims, type Steering } from "./relevance.js";
import type { Refutation } from "./solver.js";
import type { Theory } from "./theory.js";

/** What each proposal adds to the work that may go into looking for final worlds. */
const FINAL_WORK_PER_PROPOSAL = 100;
const FIRST_FINAL_WORK = 2000;
const FIRST_GENERALISING_AT = 4;
const GENERALISING_PER_FAILURE = 4000;

export class Proposer {
  private readonly guide: RelevanceGuide;
  private finalWork = FIRST_FINAL_WORK;
  /** By the last claim: how often it has been refuted, and when to generalise next. */
  private readonly records = new Map<Literal, { failures: number; next: number }>();

  constructor(private readonly theory: Theory) {
    this.guide = new RelevanceGuide(theory);
  }

  /**
   * A final world needs no greater ones, so it is tried first: to the end if that is no loss, and otherwise briefly.
   * @param besides Further assumptions, which are not among the relevant claims.
   */
  propose(
    claims: readonly Literal[],
    budget: Budget,
    besides: readonly Literal[] = [],
    steering?: Steering,
  ): RelevantClaims | Refutation {
    const { finality, demands } = this.theory;
    budget.spend(4 + (demands.length >> 10));
    const assumed = [...besides, ...claims];
    const attempt = (assumptions: readonly Literal[], within: Budget): RelevantClaims | Refutation | undefined => {
      const refutation = this.refute(assumptions, this.guide.towards(claims, steering), within);
      return refutation ? finality.release(this.generalise(refutation, assumptions, within)) : this.guide.relevant;
    };
    if (finality.literal === undefined) return attempt(assumed, budget) as RelevantClaims | Refutation;
    const final = finality.strengthen(assumed);
    let outcome: RelevantClaims | Refutation | undefined;
    this.finalWork += FINAL_WORK_PER_PROPOSAL;
    if (finality.isFree(final)) {
      outcome = attempt(final, budget);
    } else if (this.finalWork > 0) {
      const briefly = budget.slice({ work: this.finalWork });
      outcome = briefly.attempt(() => attempt(final, briefly));
      this.finalWork -= briefly.spent;
    }
    return outcome ?? (attempt([negate(finality.literal), ...assumed], budget) as RelevantClaims | Refutation);
  }

  private refute(assumptions: readonly Literal[], guide: RelevanceGuide, budget: Budget): Refutation | undefined {
    const refutation = this.theory.lemmas.solver.refute(assumptions, budget, guide);
    budget.spend(guide.takeWork());
    return refutation;
  }

  /**
   * A world hands on the alternatives that it chose, and the solver blames those first. The lemma then rules out one
   * choice in millions. So when a witness fails again and again, the solver is asked to do without them.
   */
  private generalise(refutation: Refutation, assumptions: readonly Literal[], budget: Budget): Refutation {
    const witness = assumptions[assumptions.length - 1];
    const record = this.records.get(witness) ?? { failures: 0, next: FIRST_GENERALISING_AT };
    this.records.set(witness, record);
    if (++record.failures < record.next) return refutation;
    const parts = this.partsOf(assumptions, budget);
    parts.delete(witness);
    const wholes = assumptions.filter((literal) => !parts.has(literal));
    let best = refutation;
    const blamed = (): Literal[] => best.literals.map(negate).filter((literal) => parts.has(literal));
    budget.slice({ work: GENERALISING_PER_FAILURE * record.failures }).attempt((within) => {
      const tryWith = (kept: Literal[]): void => {
        const fewer = [...wholes, ...kept];
        best = this.refute(fewer, this.guide.towards(fewer), within) ?? best;
      };
      if (blamed().length > 1) tryWith([]);
      for (const part of blamed()) if (blamed().includes(part)) tryWith(blamed().filter((other) => other !== part));
    });
    record.next = 2 * record.failures;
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
