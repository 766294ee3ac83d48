import type { Derivation } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import type { Block } from "../syntax/sequent.js";
import { type Branch, type Fact, type Item, isFact, type Node, type Step } from "./branch.js";
import { BYTES } from "./memory-limit.js";
import { placeAnywhere, unpack } from "./placement.js";
import { snapshot } from "./snapshot.js";

/** Why a branch is closed: a derivation whose conclusion is made of `needs` and nothing else. */
export interface Closure {
  readonly needs: Set<Item>;
  readonly derivation: Derivation;
}

interface Part {
  readonly left: Formula[];
  readonly right: Formula[];
  readonly blocks: Block[];
  readonly kind: Block["kind"];
}

/**
 * Takes the branch back to its first `length` items. The steps that the closure needs go under its derivation and the
 * others vanish, which is both backjumping and the removal of unused steps.
 */
export function unwind(branch: Branch, closure: Closure, length: number): Closure {
  const { trail } = branch;
  let result = closure;
  while (trail.length > length) {
    const step = trail[trail.length - 1].step as Step;
    let start = trail.length - 1;
    while (start > length && trail[start - 1].step === step) start--;
    const used = release(branch, result, start);
    if (used.length === 0) continue;
    // (trans) moves only the formulas that are used.
    const principal = step.rule === "trans" ? used.map((item) => item.origin as Fact) : step.principal;
    result = conclude(branch, principal === step.principal ? step : { ...step, principal }, [result]);
  }
  return result;
}

/** Undoes one step, whose additions start at `start`, and gives those that the closure needed. */
export function release(branch: Branch, { needs }: Closure, start: number): Item[] {
  const used = branch.trail.slice(start).filter((item) => needs.delete(item));
  for (const { origin } of used) if (origin) needs.add(origin);
  branch.undo(start);
  return used;
}

/** Puts a step under premises that have been released. It takes over the first premise's `needs`. */
export function conclude(branch: Branch, step: Step, premises: readonly Closure[]): Closure {
  const { rule, at, from, into, to } = step;
  const needs = premises[0]?.needs ?? new Set<Item>();
  for (const item of premises[1]?.needs ?? []) needs.add(item);
  needs.add(at);
  if (from) needs.add(from);
  if (into) needs.add(into);
  if (to) needs.add(to).add(at.parent ?? at);
  for (const fact of step.principal) needs.add(fact);
  if (branch.keepsContext) needs.add(branch.root);
  const top = connect(needs);
  branch.budget.spend(4 + needs.size);

  const built = new Map<Node, Part>();
  let lastNode: Node | undefined;
  let lastPart: Part | undefined;
  for (const item of inTrailOrder(needs)) {
    if (isFact(item)) {
      if (item.node !== lastNode) lastPart = built.get(item.node);
      lastNode = item.node;
      (item.side === "left" ? lastPart?.left : lastPart?.right)?.push(item.formula);
      continue;
    }
    const part: Part = { left: [], right: [], blocks: [], kind: item.kind };
    built.set(item, part);
    if (item !== top) built.get(item.parent as Node)?.blocks.push(part);
  }
  branch.memory.store(BYTES.step + built.size * BYTES.frozenNode + needs.size * BYTES.formula);
  const positionOf = (node: Node): number =>
    built.get(node.parent as Node)?.blocks.lastIndexOf(built.get(node) as Part) ?? -1;
  const path = (outer: Node, inner: Node): number[] => {
    const indices: number[] = [];
    for (let node = inner; node !== outer; node = node.parent as Node) indices.push(positionOf(node));
    return indices.reverse();
  };
  const principal = step.principal.map((fact) => fact.formula);
  const derivation: Derivation = {
    rule,
    at: path(top, at),
    principal: rule === "id" || rule === "idAny" ? [principal[0]] : principal,
    from: from && path(at, from),
    into: into && positionOf(into),
    to: to && path(top, to),
    conclusion: built.get(top) as Block,
    premises: premises.map((premise) => premise.derivation),
  };
  return { needs, derivation };
}

const FEW = 32;

/** So a node comes before all that is in it. A few items are sorted far sooner by insertion. */
function inTrailOrder(items: ReadonlySet<Item>): Item[] {
  if (items.size > FEW) return [...items].sort((a, b) => a.index - b.index);
  const sorted: Item[] = [];
  for (const item of items) {
    let at = sorted.push(item) - 1;
    for (; at > 0 && sorted[at - 1].index > item.index; at--) sorted[at] = sorted[at - 1];
    sorted[at] = item;
  }
  return sorted;
}

/** Adds the nodes that join the items into one tree, and gives its top. The context around that is left out. */
function connect(items: Set<Item>): Node {
  const joined = new Set<Node>();
  let top: Node | undefined;
  for (const item of items) {
    let node = isFact(item) ? item.node : item;
    if (node === top) continue;
    if (!top) joined.add(node);
    top ??= node;
    while (!joined.has(node)) {
      if (node.depth > top.depth) {
        joined.add(node);
        node = node.parent as Node;
      } else {
        top = top.parent as Node;
        joined.add(top);
      }
    }
  }
  for (const node of joined) items.add(node);
  return top as Node;
}

/** Closes the branch by a theorem whose conclusion is found in `within`, if it is. */
export function closeByLemma(branch: Branch, lemma: Derivation, within: Node): Closure | undefined {
  const { sequent, nodes } = snapshot(within, branch.budget);
  const found = placeAnywhere(lemma.conclusion, sequent, branch.budget);
  if (!found) return undefined;
  const needs = new Set<Item>();
  for (const { small, big } of unpack(found)) {
    const node = nodes.get(big) as Node;
    needs.add(node);
    for (const side of ["left", "right"] as const)
      for (const formula of small[side]) needs.add(node[side].get(formula) as Fact);
  }
  return { needs, derivation: lemma };
}
