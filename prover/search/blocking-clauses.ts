import { type Claim, opposite } from "../sat/claims.js";
import type { Justification } from "../sat/lemmas.js";
import { type Literal, negate } from "../sat/literal.js";
import type { Steering } from "../sat/relevance.js";
import type { Theory } from "../sat/theory.js";
import type { Derivation } from "../syntax/derivation.js";
import type { Block } from "../syntax/sequent.js";
import { claimsIn, denialOf, type Folded, fold, foldedLemma } from "./folding.js";

/** A world with all the `triggers` must do without one of some blocks, which is what each of the `options` says. */
interface BlockingClause {
  readonly triggers: readonly Literal[];
  readonly options: readonly Literal[];
}

/** The lemmas that closed regions, as clauses, and the choices that they leave to a world. */
export class BlockingClauses implements Steering {
  private readonly clauses: BlockingClause[] = [];
  /** The clauses so far, as text. Many lemmas have a block in common. */
  private readonly known = new Set<string>();

  constructor(
    private readonly theory: Theory,
    private readonly live: Block["kind"],
  ) {}

  get size(): number {
    return this.clauses.length;
  }

  /** False if the lemma cannot be folded, or is known. */
  add(lemma: Derivation): boolean {
    const { lemmas, logic, modalities } = this.theory;
    const folded = fold(lemma.conclusion, this.live, logic);
    if (!folded) return false;
    const literalOf = (claim: Claim): Literal => lemmas.literalOf(claim);
    const addClause = (part: Folded, context: Claim[], justification: Justification): boolean => {
      const clause = [...context, ...claimsIn(part)].map(opposite).map(literalOf);
      if (this.known.has(`${clause}`)) return false;
      this.known.add(`${clause}`);
      lemmas.add(clause, justification);
      const options = part.blocks.map(({ claim }) => literalOf(opposite(claim)));
      if (options.length > 0) this.clauses.push({ triggers: [...context, ...part.own].map(literalOf), options });
      return true;
    };
    if (!addClause(folded, [], (budget) => foldedLemma(lemma, folded, logic, budget))) return false;
    const blocks = [...folded.blocks];
    for (const block of blocks) {
      const { formula } = block.claim;
      if ("body" in formula)
        modalities[literalOf(opposite(block.claim))] = { formula, body: literalOf(block.denial), ofAll: true };
      addClause(block, [block.denial], () => denialOf(block));
      for (const inner of block.blocks) blocks.push(inner);
    }
    return true;
  }

  /** The options that the solution just found has taken. */
  taken(): Literal[] {
    const taken = this.clauses
      .filter((blocking) => this.applies(blocking))
      .map(({ options }) => options.find((option) => this.holds(option)));
    return [...new Set(taken)].filter((option) => option !== undefined);
  }

  next(): Literal | undefined {
    const unmet = this.clauses.find(
      (blocking) => this.applies(blocking) && !blocking.options.some((option) => this.holds(option)),
    );
    return unmet?.options.find((option) => !this.holds(negate(option)));
  }

  private applies({ triggers }: BlockingClause): boolean {
    return triggers.every((trigger) => this.holds(trigger));
  }

  private holds(literal: Literal): boolean {
    return this.theory.lemmas.solver.holds(literal);
  }
}
