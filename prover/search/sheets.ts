/**
 * The LIK cube, and the classical logics without B and 5. A sheet is a tree of ⟨⟩ blocks. Each demand for an R-successor is an exit, to the same
 * tree one modal step on: (□R), (◇L) or (D), then (conf). Modal depth falls each time, unless R is transitive.
 */

import { type Logic, requires } from "../logics/logics.js";
import type { Formula, Modal } from "../syntax/formula.js";
import { type Block, reachesSuccessors, type Sequent, type Side, sequent } from "../syntax/sequent.js";
import { type Branch, commonAncestor, type Node, stepOn, treeOf } from "./branch.js";
import { modelOf } from "./countermodel.js";
import { placeMonotone } from "./placement.js";
import { passInto } from "./propagation.js";
import type { Exit, Procedure } from "./regions.js";
import { snapshot } from "./snapshot.js";

export function sheets(logic: Logic): Procedure {
  const model: Procedure["model"] = (first, budget) => modelOf(first, procedure, logic, budget);
  const procedure: Procedure = { live: "imp", exits, fit: placeMonotone, model };
  return procedure;
}

function exits(branch: Branch): Exit[] {
  const nodes = treeOf(branch.root, "imp");
  const carried = new Map(nodes.map((node) => [node, oneStepOn(node, branch)]));
  const found: Exit[] = [];

  const addExit = (at: Node, witness: Sequent, makeBlock: () => Node): void => {
    const copies = new Map<Node, Block & { blocks: Block[] }>();
    for (const node of nodes) {
      const { left, right } = carried.get(node) as Sequent;
      branch.budget.spend(2);
      const copy: Block & { blocks: Block[] } =
        node === at
          ? {
              left: [...witness.left, ...left],
              right: [...witness.right, ...right],
              blocks: [...witness.blocks],
              kind: "imp",
            }
          : { left, right, blocks: [], kind: "imp" };
      copies.set(node, copy);
      if (node.parent) copies.get(node.parent)?.blocks.push(copy);
    }
    found.push({
      start: copies.get(branch.root) as Sequent,
      sources: new Map([...copies].map(([node, copy]) => [copy, node])),
      *take(needed, stepwise) {
        const from = makeBlock();
        yield from;
        if (stepwise && !branch.traits.rules.has("conf")) {
          for (const fact of [...at.left.values(), ...at.right.values()]) passInto(branch, fact, from);
          yield from;
        } else yield branch.apply({ rule: "conf", at: commonAncestor(at, needed), principal: [], from });
      },
    });
  };

  for (const node of nodes) {
    for (const fact of [...node.right.values(), ...node.left.values()]) {
      const { formula, side } = fact;
      if (!("body" in formula) || reachesSuccessors(formula, side) || hasWitness(node, side, formula, branch)) continue;
      const witness = side === "left" ? sequent([formula.body]) : sequent([], [formula.body]);
      addExit(node, witness, () => branch.apply(stepOn(side === "left" ? "diaL" : "boxR", fact)));
    }
    for (const child of node.children) {
      if (child.kind === "modal") addExit(node, snapshot(child, branch.budget).sequent, () => child);
    }
  }
  if (found.length === 0 && requires(branch.logic, "serial")) {
    addExit(branch.root, sequent(), () => branch.apply({ rule: "D", at: branch.root, principal: [] }));
  }
  return found;
}

/** What a node says of all its R-successors. */
function oneStepOn(node: Node, branch: Branch): Sequent {
  const { transitive } = branch.traits;
  branch.budget.spend((node.left.size + node.right.size) >> 2);
  const carried = (side: Side): Formula[] => {
    const formulas = new Set<Formula>();
    for (const formula of node[side].keys()) {
      if (!("body" in formula) || !reachesSuccessors(formula, side)) continue;
      formulas.add(formula.body);
      if (transitive) formulas.add(formula);
    }
    return [...formulas];
  };
  return sequent(carried("left"), carried("right"));
}

/** FC carries a witness for ◇A upwards and DC one against □A downwards, and a reflexive world may be its own. */
function hasWitness(node: Node, side: Side, formula: Modal, branch: Branch): boolean {
  if (branch.traits.reflexive && node[side].has(formula.body)) return true;
  if (side === "left") return node.parent?.left.has(formula) === true;
  return node.children.some((child) => child.kind === "imp" && child.right.has(formula));
}
