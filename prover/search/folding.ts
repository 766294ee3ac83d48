/**
 * A lemma with blocks, folded into formulas so that it can be a clause. ⟨Γ ⇒ Δ⟩ says that ⋀Γ ⊃ ⋁Δ fails, [Γ ⇒] that ◇⋀Γ
 * holds, and [Γ ⇒ A] that □(⋀Γ ⊃ A) fails. The way back from the last needs BC, and nothing else on the right.
 */
import type { Budget } from "../base/budget.js";
import { guarantees, type Logic } from "../logics/logics.js";
import { byRule, type Claim, claimsOf, cut, detach, forced, identity, refuted, sequentOf } from "../sat/claims.js";
import type { Derivation } from "../syntax/derivation.js";
import { type Binary, binary, bot, box, dia, type Formula, imp, top } from "../syntax/formula.js";
import { type Block, nestedIn, type Sequent, type Side } from "../syntax/sequent.js";
import { Branch, type Fact, type Node, stepOn, treeOf } from "./branch.js";
import { type Closure, closeByLemma, unwind } from "./closure.js";

/** A lemma, or one of its blocks. */
export interface Folded {
  readonly own: readonly Claim[];
  readonly blocks: readonly FoldedBlock[];
}

export interface FoldedBlock extends Folded {
  /** What the holder's world claims by having this block. */
  readonly claim: Claim;
  /** What the opposite of that says of the worlds that could be the block's. */
  readonly denial: Claim;
  /** The first formula on each side, the first two joined, and so on to all of them. */
  readonly joined: Record<Side, Formula[]>;
}

export const claimsIn = ({ own, blocks }: Folded): Claim[] => [...own, ...blocks.map(({ claim }) => claim)];

/** Undefined if the lemma has blocks that are not `live`, or says more than a formula can. */
export function fold(lemma: Sequent, live: Block["kind"], logic: Logic): Folded | undefined {
  const parts = nestedIn(lemma);
  const inner = parts.slice(1) as Block[];
  if (inner.some(({ kind }) => kind !== live)) return undefined;
  if (live === "modal" && inner.some(({ right }) => right.length > 0)) {
    if (!guarantees(logic, "BC") || parts.flatMap(({ right }) => right).length > 1) return undefined;
  }
  const done = new Map<Sequent, FoldedBlock>();
  const shell = (part: Sequent): Folded => ({
    own: claimsOf(part),
    blocks: part.blocks.map((block) => done.get(block) as FoldedBlock),
  });
  for (const block of inner.reverse()) {
    const folded = shell(block);
    const { left, right } = sequentOf(claimsIn(folded));
    const joined = { left: prefixes("and", left), right: prefixes("or", right) };
    const all = joined.left.at(-1) ?? top;
    const implication = imp(all, joined.right.at(-1) ?? bot);
    const [claim, denial] =
      live === "imp"
        ? [refuted(implication), forced(implication)]
        : right.length > 0
          ? [refuted(box(implication)), forced(implication)]
          : [forced(dia(all)), refuted(all)];
    done.set(block, { ...folded, claim, denial, joined });
  }
  return shell(lemma);
}

function prefixes(kind: "and" | "or", formulas: readonly Formula[]): Formula[] {
  const joined: Formula[] = [];
  for (const formula of formulas)
    joined.push(joined.length > 0 ? binary(kind, joined[joined.length - 1], formula) : formula);
  return joined;
}

/** That a world with a block's denial does not have all its claims. */
export function denialOf(block: FoldedBlock): Derivation {
  const { denial, joined } = block;
  const partsOf = (whole: Formula): Formula[] => [(whole as Binary).left, (whole as Binary).right];
  return cut(sequentOf([denial, ...claimsIn(block)]), [
    byRule(refuted(top), "topR", []),
    byRule(forced(bot), "botL", []),
    ...joined.left.slice(1).map((whole) => byRule(refuted(whole), "andR", partsOf(whole).map(refuted))),
    ...joined.right.slice(1).map((whole) => byRule(forced(whole), "orL", partsOf(whole).map(forced))),
    denial.side === "left" ? detach(denial.formula as Binary) : identity(denial.formula),
  ]);
}

/** From a lemma to its folded form: the formulas are opened until the lemma's blocks are there again. */
export function foldedLemma(lemma: Derivation, folded: Folded, logic: Logic, budget: Budget): Derivation {
  const branch = new Branch(sequentOf(claimsIn(folded)), logic, budget);
  const given = branch.trail.length;
  const factOf = (node: Node, { formula, side }: Claim): Fact => node[side].get(formula) as Fact;
  let layer = branch.root;
  const lift = (from: Node): Node => {
    layer = branch.apply({ rule: "lift", at: layer, principal: [], from });
    return treeOf(layer, "modal").find(({ right }) => right.size > 0) as Node;
  };
  const open = (holder: Node, { claim, denial, joined }: FoldedBlock): Node => {
    const fact = factOf(holder, claim);
    let node: Node;
    if (claim.formula.kind === "box") {
      const successor = lift(branch.apply(stepOn("boxRGlobal", fact)));
      node = lift(branch.apply(stepOn("impR", factOf(successor, refuted(denial.formula)))));
    } else {
      node = branch.apply(stepOn(claim.side === "left" ? "diaL" : "impR", fact));
    }
    for (const whole of joined.left.slice(1).reverse()) branch.apply(stepOn("andL", factOf(node, forced(whole))));
    for (const whole of joined.right.slice(1).reverse()) branch.apply(stepOn("orR", factOf(node, refuted(whole))));
    return node;
  };
  // A □ moves on to a copy of the layer, so it waits until all else is open.
  const waiting = folded.blocks.map((block): [Node, FoldedBlock] => [branch.root, block]);
  while (waiting.length > 0) {
    const index = waiting.findLastIndex(([, { claim }]) => claim.formula.kind !== "box");
    const [[holder, block]] = waiting.splice(index, 1);
    const node = open(holder, block);
    for (const inner of block.blocks) waiting.push([node, inner]);
  }
  return unwind(branch, closeByLemma(branch, lemma, layer) as Closure, given).derivation;
}
