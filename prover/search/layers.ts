/**
 * FIK and IK. A layer is a tree of [] blocks. Each demand for a ≤-greater world is an exit, to a copy of the
 * antecedents: (⊃R) or (□R), then (trans) and (inter→) for the subtree and, in IK, (inter←) for the rest of the tree.
 * Up to embedding there are finitely many layers, so the loop check of `RegionSearch` ends the search.
 */
import type { Formula } from "../formula.js";
import { requires } from "../logics.js";
import { type Block, block, type Sequent, sequent } from "../sequent.js";
import { type Branch, commonAncestor, type Node, snapshot, stepOn, treeOf } from "./branch.js";
import { placeAnywhere } from "./placement.js";
import type { Exit, Procedure } from "./regions.js";

export const layers: Procedure = {
  live: "modal",
  exits,
  fit: (start, layer, budget) => placeAnywhere(start, layer, budget, "modal"),
};

function exits(branch: Branch): Exit[] {
  const found: Exit[] = [];
  for (const node of treeOf(branch.root, "modal")) {
    for (const fact of node.right.values()) {
      const { formula } = fact;
      if (formula.kind === "imp" && !node.left.has(formula.left)) {
        found.push(
          exit(branch, node, sequent([formula.left], [formula.right]), () => branch.apply(stepOn("impR", fact))),
        );
      } else if (formula.kind === "box") {
        const witness = sequent([], [], [block("modal", sequent([], [formula.body]))]);
        found.push(exit(branch, node, witness, () => branch.apply(stepOn("boxRGlobal", fact))));
      }
    }
    for (const child of node.children) {
      if (child.kind === "imp") found.push(exit(branch, node, snapshot(child, branch.budget).sequent, () => child));
    }
  }
  return found;
}

function exit(branch: Branch, at: Node, witness: Sequent, makeBlock: () => Node): Exit {
  const top = requires(branch.logic, "BC") ? branch.root : at;
  const copies = new Map<Node, Block & { blocks: Block[] }>();
  for (const node of treeOf(top, "modal")) {
    branch.budget.spend(2 + (node.left.size >> 2));
    const own = node === at ? witness : sequent();
    const left: Formula[] = [...own.left, ...node.left.keys()];
    const copy: Block & { blocks: Block[] } = { left, right: own.right, blocks: [...own.blocks], kind: "modal" };
    copies.set(node, copy);
    if (node !== top) copies.get(node.parent as Node)?.blocks.push(copy);
  }
  return {
    start: copies.get(top) as Sequent,
    sources: new Map([...copies].map(([node, copy]) => [copy, node])),
    *take(needed, stepwise) {
      let into = makeBlock();
      if (!stepwise && top !== at) {
        yield branch.apply({ rule: "lift", at: commonAncestor(at, needed), principal: [], from: into });
        return;
      }
      let lifted: Node | undefined;
      for (let node = at; ; node = node.parent as Node) {
        branch.apply({ rule: "trans", at: node, principal: [...node.left.values()], into });
        for (const from of node.children) {
          if (from.kind === "modal" && from !== lifted)
            branch.apply({ rule: "interForward", at: node, principal: [], from, into });
        }
        yield into;
        if (node === top) return;
        lifted = node;
        into = branch.apply({ rule: "interBack", at: node.parent as Node, principal: [], from: into });
      }
    },
  };
}
