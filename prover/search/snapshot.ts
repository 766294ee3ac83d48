import type { Budget } from "../base/budget.js";
import type { Block, Sequent } from "../syntax/sequent.js";
import type { Node } from "./branch.js";

/** A node as an immutable sequent, with the node that each of its parts stands for. */
export function snapshot(root: Node, budget: Budget): { sequent: Sequent; nodes: Map<Sequent, Node> } {
  const nodes = new Map<Sequent, Node>();
  const queue: [Node, Block[]][] = [];
  const freeze = (node: Node): Block => {
    budget.spend(1 + ((node.left.size + node.right.size) >> 2));
    const blocks: Block[] = [];
    const frozen = { left: [...node.left.keys()], right: [...node.right.keys()], blocks, kind: node.kind };
    nodes.set(frozen, node);
    queue.push([node, blocks]);
    return frozen;
  };
  const sequent = freeze(root);
  for (const [node, blocks] of queue) for (const child of node.children) blocks.push(freeze(child));
  return { sequent, nodes };
}
