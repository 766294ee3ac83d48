import type { Budget } from "../base/budget.js";
import type { Logic } from "../logics/logics.js";
import type { Rule } from "../syntax/derivation.js";
import { type Formula, partsOf } from "../syntax/formula.js";
import { type Block, reachesSuccessors, type Sequent, type Side } from "../syntax/sequent.js";
import { BYTES, MemoryLimit } from "./memory-limit.js";
import { type Traits, traitsOf } from "./traits.js";

interface Traced {
  /** Its place on the trail. */
  readonly index: number;
  /** The step that added it; none if it was given. */
  readonly step: Step | undefined;
  /** What that step copied it from. Of a copied tree, a proof depends only on the originals of the parts it uses. */
  readonly origin: Item | undefined;
}

/** A sequent or block on the branch. */
export interface Node extends Traced {
  readonly kind: Block["kind"];
  readonly parent: Node | undefined;
  readonly depth: number;
  readonly children: Node[];
  readonly left: Map<Formula, Fact>;
  readonly right: Map<Formula, Fact>;
}

/** A formula on one side of a node. */
export interface Fact extends Traced {
  readonly node: Node;
  readonly side: Side;
  readonly formula: Formula;
}

export type Item = Node | Fact;

/** An `Application` in terms of the branch's own nodes and facts. */
export interface Step {
  readonly rule: Rule;
  readonly at: Node;
  readonly principal: readonly Fact[];
  readonly from?: Node;
  readonly into?: Node;
  readonly to?: Node;
}

export function isFact(item: Item): item is Fact {
  return "formula" in item;
}

export function stepOn(rule: Rule, fact: Fact, into?: Node): Step {
  return { rule, at: fact.node, principal: [fact], into };
}

/** A node and those that it reaches through blocks of one kind, outer before inner. */
export function treeOf(root: Node, kind: Block["kind"]): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) if (child.kind === kind) nodes.push(child);
  return nodes;
}

export function commonAncestor(first: Node, second: Node): Node {
  let [a, b] = [first, second];
  while (a !== b) [a, b] = a.depth > b.depth ? [a.parent as Node, b] : [a, b.parent as Node];
  return a;
}

/**
 * One branch of a cumulative derivation: a sequent that rules only add to, and a trail to take additions back.
 * Each part remembers how it came, so that a closed branch can tell which steps it used.
 */
export class Branch {
  readonly trail: Item[] = [];
  readonly root: Node;
  readonly traits: Traits;
  /** Whether conclusions keep the blocks around the part that they use. A reader wants them; a lemma is stronger without. */
  keepsContext = false;

  constructor(
    start: Sequent,
    readonly logic: Logic,
    readonly budget: Budget,
    readonly memory = new MemoryLimit(),
  ) {
    this.traits = traitsOf(logic);
    this.root = this.addNode(undefined, "imp");
    const pairs: [Sequent, Node][] = [[start, this.root]];
    for (const [source, node] of pairs) {
      for (const formula of source.left) this.addFact(node, "left", formula);
      for (const formula of source.right) this.addFact(node, "right", formula);
      for (const inner of source.blocks) pairs.push([inner, this.addNode(node, inner.kind)]);
    }
  }

  /** Takes back everything after the first `length` items. */
  undo(length: number): void {
    while (this.trail.length > length) {
      const item = this.trail.pop() as Item;
      if (isFact(item)) item.node[item.side].delete(item.formula);
      else item.parent?.children.pop();
      this.memory.work(isFact(item) ? -BYTES.fact : -BYTES.node);
    }
  }

  /** Turns the branch into one premise of a step. Gives the block that the step made, or else the node it acted on. */
  apply(step: Step, premise = 0): Node {
    const { rule, at, principal, from = at, into = step.to ?? at } = step;
    const main = principal[0]?.formula;
    const parts = main ? partsOf(main) : [];
    const add = (node: Node, side: Side, formula: Formula): Node => {
      this.addFact(node, side, formula, step);
      return node;
    };
    const open = (parent: Node, kind: Block["kind"]): Node => this.addNode(parent, kind, step);
    switch (rule) {
      case "andL":
        return add(add(at, "left", parts[0]), "left", parts[1]);
      case "orR":
        return add(add(at, "right", parts[0]), "right", parts[1]);
      case "orL":
        return add(at, "left", parts[premise]);
      case "andR":
        return add(at, "right", parts[premise]);
      case "impL":
        return add(at, premise === 0 ? "right" : "left", parts[premise]);
      case "impR":
        return add(add(open(at, "imp"), "left", parts[0]), "right", parts[1]);
      case "impRKnown":
        this.addFact(at, "right", parts[1], step, at.left.get(parts[0]));
        return at;
      case "impRClassical":
        return add(add(at, "left", parts[0]), "right", parts[1]);
      case "boxL":
      case "TBox":
      case "bBox":
        return add(into, "left", parts[0]);
      case "diaR":
      case "TDia":
      case "bDia":
        return add(into, "right", parts[0]);
      case "fourBox":
      case "fiveBox":
        return add(into, "left", main);
      case "fourDia":
      case "fiveDia":
        return add(into, "right", main);
      case "boxR":
        return add(open(at, "modal"), "right", parts[0]);
      case "diaL":
        return add(open(at, "modal"), "left", parts[0]);
      case "boxRGlobal": {
        const above = open(at, "imp");
        add(open(above, "modal"), "right", parts[0]);
        return above;
      }
      case "diaRGlobal": {
        const above = open(at, "imp");
        const next = add(add(open(above, "modal"), "left", partsOf(principal[1].formula)[0]), "right", parts[0]);
        if (this.traits.transitive) add(next, "right", main);
        return above;
      }
      case "D":
        return open(at, "modal");
      case "trans":
        for (const fact of principal) this.addFact(into, "left", fact.formula, step, fact);
        return into;
      case "interForward":
        return this.copy(from, open(into, "modal"), step, "left");
      case "interDown":
        return this.copy(from, open(at, "modal"), step, "right");
      case "interBack": {
        const above = open(at, "imp");
        this.copy(from, open(above, "modal"), step);
        return above;
      }
      case "conf":
        return this.oneStepOn(at, from, open(at, "modal"), step);
      case "lift":
        return this.copy(at, open(at, "imp"), step, "left", from);
      default:
        throw new Error(`${rule} has no premise to move to.`);
    }
  }

  /** Copies a whole node or, with `only`, one side of its tree of modal blocks (♭ and ♯), and perhaps one block whole. */
  private copy(source: Node, target: Node, step: Step, only?: Side, merged?: Node): Node {
    const pairs = [[source, target]];
    for (const [original, copy] of pairs) {
      for (const side of only ? [only] : (["left", "right"] as const)) {
        for (const fact of original[side].values()) this.addFact(copy, side, fact.formula, step, fact);
      }
      for (const child of original.children) {
        if (!only || child.kind === "modal") pairs.push([child, this.addNode(copy, child.kind, step, child)]);
      }
      if (original === merged?.parent) this.copy(merged, copy, step);
    }
    return target;
  }

  private oneStepOn(sheet: Node, merged: Node, target: Node, step: Step): Node {
    const { transitive } = this.traits;
    const pairs = [[sheet, target]];
    for (const [original, copy] of pairs) {
      for (const fact of [...original.left.values(), ...original.right.values()]) {
        const { formula, side } = fact;
        if (!reachesSuccessors(formula, side)) continue;
        this.addFact(copy, side, partsOf(formula)[0], step, fact);
        if (transitive) this.addFact(copy, side, formula, step, fact);
      }
      for (const child of original.children) {
        if (child.kind === "imp") pairs.push([child, this.addNode(copy, "imp", step, child)]);
      }
      if (original === merged.parent) this.copy(merged, copy, step);
    }
    return target;
  }

  private addFact(node: Node, side: Side, formula: Formula, step?: Step, origin?: Item): void {
    this.budget.spend();
    if (node[side].has(formula)) return;
    this.memory.work(BYTES.fact);
    const fact: Fact = { index: this.trail.length, step, origin, node, side, formula };
    node[side].set(formula, fact);
    this.trail.push(fact);
  }

  private addNode(parent: Node | undefined, kind: Block["kind"], step?: Step, origin?: Item): Node {
    this.budget.spend(3);
    this.memory.work(BYTES.node);
    const depth = parent ? parent.depth + 1 : 0;
    const index = this.trail.length;
    const node: Node = { index, step, origin, kind, parent, depth, children: [], left: new Map(), right: new Map() };
    parent?.children.push(node);
    this.trail.push(node);
    return node;
  }
}
