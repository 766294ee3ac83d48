import type { Rule } from "../syntax/derivation.js";
import type { Binary, Formula } from "../syntax/formula.js";
import type { Side } from "../syntax/sequent.js";
import type { Fact, Node } from "./branch.js";

/** A formula that splits the branch: ∨ or ⊃ on the left, ∧ on the right. */
export interface Choice {
  readonly rule: Rule;
  readonly fact: Fact;
  /** What each premise adds. */
  readonly sides: readonly [Side, Side];
  readonly parts: readonly [Formula, Formula];
}

export function choiceOf(fact: Fact, { kind, left, right }: Binary): Choice {
  const rule = kind === "and" ? "andR" : kind === "or" ? "orL" : "impL";
  return {
    rule,
    fact,
    sides: [kind === "or" ? "left" : "right", kind === "and" ? "right" : "left"],
    parts: [left, right],
  };
}

/** Whether the branch already is one of the premises. */
export function isSettled({ fact: { node }, sides, parts }: Choice): boolean {
  return node[sides[0]].has(parts[0]) || node[sides[1]].has(parts[1]);
}

const LOOK_AHEAD = 2;

/** Whether a premise would close at once. Taking such choices first is unit propagation. */
export function closesAtOnce({ fact, sides, parts }: Choice, premise: number): boolean {
  return clashes(fact.node, sides[premise], parts[premise], LOOK_AHEAD);
}

function clashes(node: Node, side: Side, formula: Formula, depth: number): boolean {
  const left = side === "left";
  if ((left ? node.right : node.left).has(formula) || formula.kind === (left ? "bot" : "top")) return true;
  if (depth === 0 || !("left" in formula)) return false;
  const second = clashes(node, side, formula.right, depth - 1);
  if (formula.kind === "imp") {
    return left ? second && clashes(node, "right", formula.left, depth - 1) : false;
  }
  const keepsBoth = (formula.kind === "and") === left;
  return second === keepsBoth ? second : clashes(node, side, formula.left, depth - 1);
}
