import { guarantees } from "../logics/logics.js";
import { type Literal, negate } from "./literal.js";
import type { Guide } from "./solver.js";
import type { Theory } from "./theory.js";

/** The claims of a solution that the assumptions rest on. The solver's other choices ask for no further worlds. */
export interface RelevantClaims {
  readonly claims: readonly Literal[];
  /** Those that speak of all successors. */
  readonly carried: readonly Literal[];
  /** Those that ask for another world: a successor, or a greater world for a failing implication. */
  readonly asking: readonly Literal[];
}

/** Further choices for the solver to make once the claims are settled. They are not among the relevant claims. */
export type Steering = Pick<Guide, "next">;

/** Leads the solver from the assumptions to their parts, so that a world costs its own size and not the theory's. */
export class RelevanceGuide implements Guide {
  private ticks = 0;
  private assumptions: readonly Literal[] = [];
  private steering: Steering | undefined;
  private claims: Literal[] = [];
  private carried: Literal[] = [];
  private asking: Literal[] = [];
  private choices: (readonly Literal[])[] = [];
  /** The claims that ask for a world, which may be this one. */
  private wishes: Literal[] = [];
  /** How far `claims`, `choices` and `wishes` have been dealt with, and the witness of the wish at hand. */
  private read = 0;
  private chosen = 0;
  private wished = 0;
  private witnessed = 0;
  /** By literal: the number of the last attempt that took it. */
  private readonly takenIn: number[] = [];
  private attempt = 0;
  private stale = true;
  private readonly reflexive: boolean;

  constructor(private readonly theory: Theory) {
    this.reflexive = guarantees(theory.logic, "reflexive");
  }

  /** What the guide has gathered, once the solver has found a solution with it. */
  get relevant(): RelevantClaims {
    return { claims: this.claims, carried: this.carried, asking: this.asking };
  }

  towards(assumptions: readonly Literal[], steering?: Steering): this {
    while (this.takenIn.length <= this.theory.demands.length) this.takenIn.push(0);
    this.assumptions = assumptions;
    this.steering = steering;
    return this;
  }

  /** The units of work done since this was last asked. */
  takeWork(): number {
    const work = this.ticks >> 5;
    this.ticks = 0;
    return work;
  }

  restart(): void {
    this.stale = true;
  }

  /** Choices wait until all that is certain has been taken, which often settles them. */
  next(): Literal | undefined {
    if (this.stale) this.begin();
    for (;;) {
      let open: Literal | undefined;
      if (this.read < this.claims.length) this.unfold(this.claims[this.read++]);
      else if (this.chosen < this.choices.length) open = this.choose(this.choices[this.chosen]);
      else if (this.wished < this.wishes.length) open = this.wish(this.wishes[this.wished]);
      else return this.steering?.next();
      this.ticks += 4;
      if (open !== undefined) return open;
    }
  }

  private begin(): void {
    this.stale = false;
    this.attempt++;
    this.claims = [];
    this.carried = [];
    this.asking = [];
    this.choices = [];
    this.wishes = [];
    this.read = this.chosen = this.wished = this.witnessed = 0;
    for (const literal of this.assumptions) this.take(literal);
  }

  private take(literal: Literal): void {
    if (this.takenIn[literal] !== this.attempt) this.claims.push(literal);
    this.takenIn[literal] = this.attempt;
  }

  private unfold(claim: Literal): void {
    const { demands, implications, modalities } = this.theory;
    const clauses = demands[claim];
    if (!clauses) return;
    for (const clause of clauses) {
      if (clause.length === 1) this.take(clause[0]);
      else this.choices.push(clause);
    }
    const modality = modalities[claim];
    if (modality?.ofAll) this.carried.push(claim);
    else if (modality && !this.reflexive) this.asking.push(claim);
    else if (modality || implications[claim]) this.wishes.push(claim);
  }

  /** Takes a literal of the clause that is true, or gives one that is open. */
  private choose(clause: readonly Literal[]): Literal | undefined {
    const { solver } = this.theory.lemmas;
    let best: Literal | undefined;
    let open: Literal | undefined;
    this.ticks += clause.length;
    for (const literal of clause) {
      if (this.takenIn[literal] === this.attempt) best = literal;
      else if (solver.holds(literal)) best ??= literal;
      else if (!solver.holds(negate(literal))) open ??= literal;
    }
    if (best !== undefined) this.take(best);
    else if (open !== undefined) return open;
    this.chosen++;
    return undefined;
  }

  /** Lets this world be the claim's witness if it can, or gives an open literal on which that depends. */
  private wish(claim: Literal): Literal | undefined {
    const { lemmas, implications, modalities } = this.theory;
    const witness = implications[claim]?.witness ?? [modalities[claim]?.body as Literal];
    while (this.witnessed < witness.length && lemmas.solver.holds(witness[this.witnessed])) this.witnessed++;
    const missing = witness.at(this.witnessed);
    if (missing === undefined) for (const literal of witness) this.take(literal);
    else if (lemmas.solver.holds(negate(missing))) this.asking.push(claim);
    else return missing;
    this.witnessed = 0;
    this.wished++;
    return undefined;
  }
}
