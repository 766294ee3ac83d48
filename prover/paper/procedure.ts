/** The paper's Algorithms 1 and 2, PROCEDURE₀ and PROCEDURE, with a record of their macro-steps. */
import { Budget, type Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { checkDerivation } from "../check/derivation.js";
import { checkCountermodel } from "../check/model.js";
import type { Logic } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import { asSequent, nestedIn, type Sequent } from "../syntax/sequent.js";
import { symbolsIn } from "../tutor/draft.js";
import type { Invalid, Valid } from "../verdict.js";
import { Expansion, isOpen, type Node } from "./expansion.js";
import { modelOf } from "./model.js";
import { globalSaturation } from "./saturation.js";

export const PAPER_LOGICS = ["LIK", "LIKD", "LIKT"] as const satisfies readonly Logic[];

/** Atoms, connectives and blocks. The bound also keeps all recursion over blocks shallow. */
const LARGEST_GOAL = 200;
const WORK = 1_000_000;

/** One macro-step on the leaf that was selected. */
export interface Round {
  readonly macro: "exp1" | "exp2" | "exp3" | "exp4";
  readonly selected: Node;
  /** Whether that leaf was left aside earlier, and is not from the round before. */
  readonly resumed: boolean;
  readonly leaves: readonly Node[];
  /** The open leaves of the whole derivation afterwards. */
  readonly open: number;
}

export type Ending =
  | { readonly kind: "provable"; readonly verdict: Valid }
  | { readonly kind: "unprovable"; readonly leaf: Sequent; readonly verdict: Invalid }
  /** No leaf is left to select, yet neither answer is justified. */
  | { readonly kind: "stuck" }
  | { readonly kind: "out of budget" };

export interface Run {
  readonly rounds: readonly Round[];
  /** The global-R3-saturated leaf with which PROCEDURE₀ first returned, if it did. */
  readonly firstSaturated?: Node;
  readonly ending: Ending;
}

class Search {
  readonly rounds: Round[] = [];
  firstSaturated?: Node;
  /** The non-axiomatic leaves, the leftmost last, each with the greatest i for which it is global-Ri-saturated. */
  private readonly leaves: { node: Node; saturation: number }[] = [];

  constructor(private readonly D: Expansion) {
    this.addLeaves([D.root]);
  }

  /** Expands leaves until one is global-R3-saturated, and takes that one out. Undefined if none is left. */
  private procedure0(): { node: Node; saturation: number } | undefined {
    for (;;) {
      const saturated = this.leaves.findLastIndex(({ saturation }) => saturation >= 3);
      if (saturated >= 0) return this.leaves.splice(saturated, 1)[0];
      const S = this.leaves.pop();
      if (!S) return undefined;
      if (S.saturation === 2) this.expand("exp3", S.node);
      else if (S.saturation === 1) this.expand("exp2", S.node);
      else this.expand("exp1", S.node);
    }
  }

  /**
   * A global-saturated leaf, or undefined if no leaf is left. Where everything above a realization closes, the paper
   * has no more to say; here PROCEDURE₀ goes on with the leaves that it had left aside.
   */
  procedure(): Sequent | undefined {
    let S = this.procedure0();
    this.firstSaturated = S?.node;
    while (S && S.saturation < 4) {
      this.expand("exp4", S.node);
      S = this.procedure0();
    }
    return S?.node.sequent;
  }

  private expand(macro: Round["macro"], selected: Node): void {
    const leaves = this.D[macro](selected);
    this.addLeaves(leaves);
    const resumed = this.rounds.at(-1)?.leaves.includes(selected) === false;
    this.rounds.push({ macro, selected, resumed, leaves, open: this.leaves.length });
  }

  private addLeaves(nodes: readonly Node[]): void {
    for (const node of nodes.filter(isOpen).reverse()) {
      this.leaves.push({ node, saturation: globalSaturation(node.sequent, this.D.logic) });
    }
  }
}

function refuseUnlessCovered(S0: Sequent, logic: Logic): void {
  if (!PAPER_LOGICS.some((covered) => covered === logic)) {
    throw new InputError(`The paper gives its procedure for LIK, LIKD and LIKT, not ${logic}. Choose one of those.`);
  }
  if (symbolsIn(S0) + nestedIn(S0).length - 1 > LARGEST_GOAL) {
    throw new InputError(
      `The paper's procedure takes up to ${LARGEST_GOAL} atoms, connectives and blocks, with ↔ written out. Try a shorter formula.`,
    );
  }
}

/** Runs the procedure. An ending has a verdict only if the trusted checkers accept its evidence. */
export function runProcedure(goal: Formula | Sequent, logic: Logic, limits: Limits = {}): Run {
  const S0 = asSequent(goal);
  refuseUnlessCovered(S0, logic);
  const budget = new Budget({ work: WORK, ...limits });
  let search: Search | undefined;
  const ending = budget.attempt((): Ending => {
    const D = new Expansion(S0, logic, budget);
    search = new Search(D);
    const leaf = search.procedure();
    if (leaf) {
      const checked = checkCountermodel(modelOf(leaf, logic), S0, logic, budget);
      if (!checked.ok) throw new Error(`The checker refused M_S: ${checked.fault.message}`);
      return {
        kind: "unprovable",
        leaf,
        verdict: { verdict: "invalid", countermodel: checked.value, smallest: false },
      };
    }
    // Realization follows one branch of many, so axioms above it prove nothing.
    const root = search.firstSaturated ? undefined : D.derivation();
    if (!root) return { kind: "stuck" };
    const checked = checkDerivation(root, S0, logic, { classroom: true });
    if (!checked.ok) throw new Error(`The checker refused the procedure's derivation: ${checked.fault.message}`);
    return { kind: "provable", verdict: { verdict: "valid", derivation: checked.value } };
  });
  return {
    rounds: search?.rounds ?? [],
    firstSaturated: search?.firstSaturated,
    ending: ending ?? { kind: "out of budget" },
  };
}
