/** The rules that carry a formula from one block of a branch to another. */
import type { Rule } from "../syntax/derivation.js";
import { reachesSuccessors } from "../syntax/sequent.js";
import { type Branch, type Fact, type Node, stepOn, treeOf } from "./branch.js";

/** (trans), or (□L), (◇R), (4□) and (4◇), as far as the logic has them. */
export function passInto(branch: Branch, fact: Fact, into: Node): void {
  const left = fact.side === "left";
  if (into.kind === "imp") {
    if (left) branch.apply(stepOn("trans", fact, into));
  } else if (reachesSuccessors(fact.formula, fact.side)) {
    for (const rule of left ? INWARDS.left : INWARDS.right) {
      if (branch.traits.rules.has(rule)) branch.apply(stepOn(rule, fact, into));
    }
  }
}

const INWARDS = { left: ["boxL", "fourBox"], right: ["diaR", "fourDia"] } as const;

function carry(branch: Branch, rule: Rule, fact: Fact, to: Node): void {
  if (to !== fact.node) branch.apply({ ...stepOn(rule, fact), to });
}

const fiveRule = ({ side }: Fact): Rule => (side === "left" ? "fiveBox" : "fiveDia");

/** The T, B and 5 rules, for a new □A on the left or ◇A on the right. */
export function passOut(branch: Branch, fact: Fact): void {
  const { rules } = branch.traits;
  const { node, side } = fact;
  if (rules.has("TBox")) branch.apply(stepOn(side === "left" ? "TBox" : "TDia", fact));
  if (node.kind !== "modal") return;
  if (rules.has("bBox")) carry(branch, side === "left" ? "bBox" : "bDia", fact, node.parent as Node);
  if (!rules.has("fiveBox") || fact.step?.rule === fiveRule(fact)) return;
  let top = node;
  while (top.kind === "modal") top = top.parent as Node;
  for (const to of treeOf(top, "modal")) carry(branch, fiveRule(fact), fact, to);
}

/** Gives a new [ ] block what the 5 rules have spread over its tree. Any older block of the tree has all of it. */
export function catchUp(branch: Branch, node: Node): void {
  if (!branch.traits.rules.has("fiveBox")) return;
  const parent = node.parent as Node;
  const older = parent.kind === "modal" ? parent : (parent.children.find(({ kind }) => kind === "modal") as Node);
  for (const fact of [...older.left.values(), ...older.right.values()]) {
    if (!reachesSuccessors(fact.formula, fact.side)) continue;
    const original = fact.step?.rule === fiveRule(fact) ? fact.step.principal[0] : fact;
    carry(branch, fiveRule(fact), original, node);
  }
}
