/**
 * FIK, the IK cube, and the other logics with B or 5. A layer is a tree of [] blocks. Each demand for a ≤-greater
 * world is an exit, to a copy of the antecedents: (⊃R) or (□R), then (trans) and (inter→) for the subtree and, under BC,
 * (inter←) for the rest of the tree. Up to maps that keep R there are finitely many layers, so the loop check of
 * `RegionSearch` ends the search, unless R is transitive and not Euclidean. Then layers have a rising limit on height.
 */

import { modalDegree } from "../language.js";
import type { Logic } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import { type Block, block, type Sequent, sequent } from "../syntax/sequent.js";
import { placeKeepingR, seenFrom, type Tree } from "./accessibility.js";
import { type Branch, commonAncestor, type Node, type Step, stepOn, treeOf } from "./branch.js";
import { modelOf } from "./countermodel.js";
import { placeAnywhere } from "./placement.js";
import type { Exit, Procedure } from "./regions.js";
import { snapshot } from "./snapshot.js";
import { traitsOf } from "./traits.js";

const FIRST_HEIGHT = 2;

const NODES: Tree<Node> = {
  holder: (node) => node.parent,
  successors: (node) => node.children.filter(({ kind }) => kind === "modal"),
};

export function layers(logic: Logic, goal: Sequent): Procedure {
  const traits = traitsOf(logic);
  const { rules, reflexive, symmetric, transitive, euclidean } = traits;
  const endless = transitive && !euclidean;
  let height = endless ? FIRST_HEIGHT : rules.has("D") ? modalDegree(goal) : 0;
  let cramped = false;
  const seen = (node: Node): Node[] => seenFrom(node, NODES, traits);

  function mayHaveSuccessor(node: Node): boolean {
    if (!endless || node.depth < height) return true;
    cramped = true;
    return false;
  }

  /** All leaves are grown to the same height, so that the loops which the model gives them keep confluence. */
  function serialStep({ root, budget }: Branch): Step | undefined {
    const nodes = symmetric || euclidean ? [root] : treeOf(root, "modal");
    budget.spend(nodes.length);
    const at = nodes.find(
      (node) => NODES.successors(node).length === 0 && mayHaveSuccessor(node) && node.depth < height,
    );
    return at && { rule: "D", at, principal: [] };
  }

  const procedure: Procedure = {
    live: "modal",
    exits: (branch) =>
      treeOf(branch.root, "modal").flatMap((node) =>
        demandsAt(branch, node).map((demand) => exit(branch, node, demand)),
      ),
    fit: (start, layer, budget) =>
      reflexive || symmetric || transitive || euclidean
        ? placeKeepingR(start, layer, traits, budget)
        : placeAnywhere(start, layer, budget, "modal"),
    seen,
    mayHaveSuccessor,
    more: rules.has("D") ? serialStep : undefined,
    loosen() {
      if (!cramped) return false;
      cramped = false;
      height = Math.ceil(height * 1.3);
      return true;
    },
    model: (first, budget) => modelOf(first, procedure, logic, budget),
  };
  return procedure;
}

/** What some greater world must refute, and the step that opens its block. */
export interface Demand {
  readonly witness: Sequent;
  makeBlock(): Node;
}

export function demandsAt(branch: Branch, node: Node): Demand[] {
  const found: Demand[] = [];
  for (const fact of node.right.values()) {
    const { formula } = fact;
    if (formula.kind === "imp" && !node.left.has(formula.left)) {
      const witness = sequent([formula.left], [formula.right]);
      found.push({ witness, makeBlock: () => branch.apply(stepOn("impR", fact)) });
    } else if (formula.kind === "box" && branch.traits.rules.has("boxRGlobal")) {
      const witness = sequent([], [], [block("modal", sequent([], [formula.body]))]);
      found.push({ witness, makeBlock: () => branch.apply(stepOn("boxRGlobal", fact)) });
    }
  }
  for (const child of node.children) {
    if (child.kind === "imp") found.push({ witness: snapshot(child, branch.budget).sequent, makeBlock: () => child });
  }
  return found;
}

function exit(branch: Branch, at: Node, { witness, makeBlock }: Demand): Exit {
  const top = branch.traits.rules.has("interBack") ? branch.root : at;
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
