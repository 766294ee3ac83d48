/**
 * Search in the paper's own calculus, on the whole bi-nested sequent at once. It misses some theorems of LIK (see
 * docs/logics.md), so it never decides anything: it finds the derivation to show, where the paper has one.
 */
import type { Budget } from "../base/budget.js";
import { type Deep, run } from "../base/deep.js";
import { modalDegree } from "../language.js";
import { type Logic, requires } from "../logics/logics.js";
import { BackwardSearch, isClosed, type Strategy, type Style } from "../search/backward-search.js";
import { Branch, type Node, type Step } from "../search/branch.js";
import { snapshot } from "../search/snapshot.js";
import type { Derivation } from "../syntax/derivation.js";
import { embeds, flat, reachesSuccessors, type Sequent, sharp } from "../syntax/sequent.js";

const OPEN = { open: true } as const;

export function searchNested(goal: Sequent, logic: Logic, style: Style, budget: Budget): Derivation | undefined {
  // (4□) and (4◇) could nest blocks for ever. Without them, no block is deeper than the goal's modal degree anyway.
  const degree = modalDegree(goal);
  const mayHaveSuccessor = (node: Node): boolean => modalDepth(node) < degree;
  const more = (branch: Branch): Step | undefined => structuralStep(branch, mayHaveSuccessor);
  const strategy: Strategy<typeof OPEN> = { live: ["imp", "modal"], mayHaveSuccessor, more, finish: giveUp };
  const outcome = run(new BackwardSearch(new Branch(goal, logic, budget), strategy, style).explore());
  return isClosed(outcome) ? outcome.derivation : undefined;
}

function modalDepth(node: Node): number {
  let depth = 0;
  for (let inner = node; inner.parent; inner = inner.parent) if (inner.kind === "modal") depth++;
  return depth;
}

// biome-ignore lint/correctness/useYield: a strategy's last word may recurse, and this one has no need to.
function* giveUp(): Deep<typeof OPEN> {
  return OPEN;
}

/** The first of (inter→), (D), (inter↓) and (inter←) that would add a block which no present block covers. */
function structuralStep(
  { root, logic, traits, budget }: Branch,
  mayHaveSuccessor: (node: Node) => boolean,
): Step | undefined {
  const { nodes } = snapshot(root, budget);
  const node = (part: Sequent): Node => nodes.get(part) as Node;
  const blocks = (part: Sequent, kind: Node["kind"]): Sequent[] => part.blocks.filter((inner) => inner.kind === kind);
  const lacks = (part: Sequent, wanted: Sequent): boolean => {
    budget.spend(4 + part.blocks.length);
    return !blocks(part, "modal").some((inner) => embeds(wanted, inner));
  };
  let serial: Step | undefined;
  let down: Step | undefined;
  let back: Step | undefined;
  for (const [part, at] of nodes) {
    for (const above of blocks(part, "imp")) {
      const forward = blocks(part, "modal").find((next) => lacks(above, flat(next)));
      if (forward) return { rule: "interForward", at, principal: [], from: node(forward), into: node(above) };
      const source = down ? undefined : blocks(above, "modal").find((next) => lacks(part, sharp(next)));
      if (source) down = { rule: "interDown", at, principal: [], from: node(source) };
    }
    if (!back && traits.rules.has("interBack")) {
      const isCopied = (inner: Sequent): boolean => blocks(part, "imp").some((above) => !lacks(above, inner));
      const source = blocks(part, "modal")
        .flatMap((next) => blocks(next, "imp"))
        .find((inner) => !isCopied(inner));
      if (source) back = { rule: "interBack", at, principal: [], from: node(source) };
    }
    if (!serial && requires(logic, "serial") && blocks(part, "modal").length === 0 && speaksOfSuccessors(part)) {
      if (mayHaveSuccessor(at)) serial = { rule: "D", at, principal: [] };
    }
  }
  return serial ?? down ?? back;
}

function speaksOfSuccessors({ left, right }: Sequent): boolean {
  return (
    left.some((formula) => reachesSuccessors(formula, "left")) ||
    right.some((formula) => reachesSuccessors(formula, "right"))
  );
}
