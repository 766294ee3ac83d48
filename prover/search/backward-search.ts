import { call, type Deep } from "../base/deep.js";
import type { Rule } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { type Block, reachesSuccessors } from "../syntax/sequent.js";
import { type Branch, type Fact, isFact, type Node, type Step, stepOn, treeOf } from "./branch.js";
import { type Choice, choiceOf, closesAtOnce, isSettled } from "./choice.js";
import { type Closure, conclude, release, unwind } from "./closure.js";
import { catchUp, passInto, passOut } from "./propagation.js";

/** The order of work. It changes the size of the derivation found, never whether there is one. */
export interface Style {
  /** Use no rule that is only for speed: close on atoms, as the paper's (id) does, and take exits step by step. */
  readonly atomic?: boolean;
  /** Open blocks before splitting. */
  readonly eager?: boolean;
  /**
   * Finish the blocks above a new ⟨⟩ block before opening the next one, and let any of them refute an implication. Trees
   * then stay narrow where they would grow factorially, at the price of roundabout derivations.
   */
  readonly depthFirst?: boolean;
  /**
   * Try the left premise of (⊃L) first. The right one settles the implication for all greater worlds too, which keeps open
   * branches small, but makes proofs about those worlds depend on the split.
   */
  readonly antecedentFirst?: boolean;
  /** Take the newest choices and exits first. */
  readonly newestFirst?: boolean;
}

/** What makes a backward search a particular procedure. `Open` is what it says of a branch that it cannot close. */
export interface Strategy<Open> {
  /** The kinds of block that are opened and worked in. Blocks of another kind are left to `finish`. */
  readonly live: readonly Block["kind"][];
  /** Whether a node may get a new modal block; by default all may. */
  mayHaveSuccessor?(node: Node): boolean;
  /** The nodes among which a witness for a ◇A or against a □A may be there already; by default its modal blocks. */
  seen?(node: Node): readonly Node[];
  /** A further step for a branch on which the logical rules are exhausted. */
  more?(branch: Branch): Step | undefined;
  finish(branch: Branch): Deep<Closure | Open>;
}

export function isClosed<Open extends object>(outcome: Closure | Open): outcome is Closure {
  return "needs" in outcome;
}

/** Saturates a branch by the cumulative rules, depth first, with unit propagation and backjumping. */
export class BackwardSearch<Open extends object> {
  /** Invariant: the rules that need no choice have been applied to the first `handled` items of the trail. */
  private handled = 0;
  /** Splits, and formulas that ask for a block, that have not been seen to be redundant. */
  private choices: Choice[] = [];
  private requests: Fact[] = [];
  /** The premise last turned to for each split. Starting there next time keeps independent splits from multiplying. */
  private readonly phases = new Map<Formula, number>();
  private readonly dormant = new Set<Node>();

  constructor(
    private readonly branch: Branch,
    private readonly strategy: Strategy<Open>,
    private readonly style: Style,
  ) {}

  /** If it closes, the branch is left as it was found. */
  *explore(): Deep<Closure | Open> {
    const { branch } = this;
    const length = branch.trail.length;
    let outcome: Closure | Open | undefined;
    while (!outcome) {
      outcome = this.propagate();
      if (outcome) break;
      if (this.style.eager && this.openBlock()) continue;
      const choice = this.choose();
      if (choice) {
        outcome = yield* call(this.split(choice));
      } else if (!this.openBlock()) {
        const step = this.strategy.more?.(branch);
        if (step) branch.apply(step);
        else outcome = yield* call(this.strategy.finish(branch));
      }
    }
    return isClosed(outcome) ? unwind(branch, outcome, length) : outcome;
  }

  private *split(choice: Choice): Deep<Closure | Open> {
    const { branch } = this;
    const [length, choices, requests] = [branch.trail.length, [...this.choices], [...this.requests]];
    const step = stepOn(choice.rule, choice.fact);
    const { formula } = choice.fact;
    const forced = [0, 1].find((premise) => closesAtOnce(choice, premise));
    const first = forced ?? this.phases.get(formula) ?? (choice.rule === "impL" && !this.style.antecedentFirst ? 1 : 0);
    const premises: Closure[] = [];
    for (const premise of [first, 1 - first]) {
      if (forced === undefined && premise !== first) this.phases.set(formula, premise);
      branch.apply(step, premise);
      const outcome = yield* call(this.explore());
      if (!isClosed(outcome)) return outcome;
      [this.handled, this.choices, this.requests] = [length, choices, requests];
      if (release(branch, outcome, length).length === 0) return outcome;
      premises[premise] = outcome;
    }
    return conclude(branch, step, premises);
  }

  private propagate(): Closure | undefined {
    const { branch } = this;
    while (this.handled < branch.trail.length) {
      const item = branch.trail[this.handled++];
      if (!isFact(item)) {
        this.fill(item);
      } else if (!this.dormant.has(item.node)) {
        const axiom = this.axiomOn(item);
        if (axiom) return conclude(branch, axiom, []);
        this.decompose(item);
        for (const child of item.node.children) if (child.index < this.handled) this.pass(item, child);
      }
    }
    return undefined;
  }

  private axiomOn(fact: Fact): Step | undefined {
    const { node, side, formula } = fact;
    if (formula.kind === (side === "left" ? "bot" : "top")) return stepOn(side === "left" ? "botL" : "topR", fact);
    if (this.style.atomic && formula.kind !== "atom") return undefined;
    const twin = (side === "left" ? node.right : node.left).get(formula);
    return twin && { rule: formula.kind === "atom" ? "id" : "idAny", at: node, principal: [fact, twin] };
  }

  private decompose(fact: Fact): void {
    const { formula, side } = fact;
    const left = side === "left";
    const apply = (rule: Rule): Node => this.branch.apply(stepOn(rule, fact));
    if (reachesSuccessors(formula, side)) {
      passOut(this.branch, fact);
    } else if ("body" in formula) {
      if (this.strategy.live.includes("modal")) this.requests.push(fact);
    } else if ("left" in formula) {
      if (formula.kind === (left ? "and" : "or")) apply(left ? "andL" : "orR");
      else if (left || formula.kind === "and") this.choices.push(choiceOf(fact, formula));
      else if (this.branch.traits.rules.has("impRClassical")) apply("impRClassical");
      else this.requests.push(fact);
    }
  }

  /** Gives a new block what its parent says of it. Facts that come to the parent later follow by `pass`. */
  private fill(node: Node): void {
    const { parent } = node;
    if (!parent) return;
    if (!this.strategy.live.includes(node.kind) || this.dormant.has(parent)) {
      this.dormant.add(node);
    } else if (node.kind === "imp") {
      this.branch.apply({ rule: "trans", at: parent, principal: [...parent.left.values()], into: node });
    } else {
      this.branch.budget.spend((parent.left.size + parent.right.size) >> 2);
      for (const fact of parent.right.values()) this.pass(fact, node);
      for (const fact of parent.left.values()) this.pass(fact, node);
      catchUp(this.branch, node);
    }
  }

  private pass(fact: Fact, into: Node): void {
    if (!this.dormant.has(into)) passInto(this.branch, fact, into);
  }

  /** A choice with a premise that closes at once, or else one in an outermost node, whose outcome inner ones inherit. */
  private choose(): Choice | undefined {
    let best: Choice | undefined;
    let bestScore = Number.POSITIVE_INFINITY;
    this.branch.budget.spend(1 + this.choices.length + (this.requests.length >> 3));
    this.choices = this.choices.filter((choice) => !isSettled(choice));
    for (const choice of this.choices) {
      const closing = Number(closesAtOnce(choice, 0)) + Number(closesAtOnce(choice, 1));
      if (closing === 2) return choice;
      const score = choice.fact.node.depth - closing * 1e9;
      if (score < bestScore || (score === bestScore && this.style.newestFirst)) [best, bestScore] = [choice, score];
    }
    return best;
  }

  /** Applies the first of (⊃R), (□R) and (◇L) that is not redundant. */
  private openBlock(): boolean {
    const { requests, branch } = this;
    const postponed: Fact[] = [];
    let rule: Rule | undefined;
    while (!rule && requests.length > 0) {
      branch.budget.spend();
      const fact = (this.style.depthFirst ? requests.pop() : requests.shift()) as Fact;
      rule = this.ruleToOpen(fact);
      if (rule) branch.apply(stepOn(rule, fact));
      // Where ⟨⟩ blocks are dormant, an implication that is passed over may yet get its antecedent.
      else if (!this.strategy.live.includes("imp") && fact.formula.kind === "imp") postponed.push(fact);
    }
    for (const fact of postponed) requests.push(fact);
    return rule !== undefined;
  }

  private ruleToOpen({ node, side, formula }: Fact): Rule | undefined {
    if ("body" in formula) {
      const rule = side === "left" ? "diaL" : "boxR";
      if (!this.branch.traits.rules.has(rule)) return undefined;
      const seen = this.strategy.seen?.(node) ?? node.children.filter(({ kind }) => kind === "modal");
      this.branch.budget.spend(seen.length >> 3);
      if (seen.some((other) => other[side].has(formula.body))) return undefined;
      return this.strategy.mayHaveSuccessor?.(node) === false ? undefined : rule;
    }
    if (!("left" in formula)) return undefined;
    if (node.left.has(formula.left)) return node.right.has(formula.right) ? undefined : "impRKnown";
    if (!this.strategy.live.includes("imp")) return undefined;
    const above = this.style.depthFirst ? treeOf(node, "imp") : node.children.filter(({ kind }) => kind === "imp");
    this.branch.budget.spend(above.length >> 1);
    return above.some(({ left, right }) => left.has(formula.left) && right.has(formula.right)) ? undefined : "impR";
  }
}
