import { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { type CheckedDerivation, checkDerivation } from "../check/derivation.js";
import type { Logic } from "../logics/logics.js";
import { Branch, type Fact, type Node, type Step } from "../search/branch.js";
import { type Closure, conclude, release, unwind } from "../search/closure.js";
import { unlessOutOfMemory } from "../search/memory-limit.js";
import { snapshot } from "../search/snapshot.js";
import type { Application, Derivation } from "../syntax/derivation.js";
import type { Path, Sequent } from "../syntax/sequent.js";
import { PRINCIPAL_SIDE } from "./principal-side.js";
import { transfer } from "./transfer.js";

const TRIM_WORK = 1_000_000;

/**
 * The derivation with each sequent above the root cut down to the formulas and blocks that are used from there on.
 * One with cuts or labels, or too large to write out as a tree, comes from the search in that form and is left as it is.
 */
export function trim(checked: CheckedDerivation): CheckedDerivation {
  const { root, goal, logic, rules } = checked;
  if (rules.has("cut") || rules.has("labelled")) return checked;
  const trimmed = new Budget({ work: TRIM_WORK }).attempt((budget) =>
    unlessOutOfMemory(() => usedPart(root, goal, logic, budget)),
  );
  const result = trimmed && checkDerivation(trimmed, goal, logic);
  return result?.ok ? result.value : checked;
}

/** Replays a cut-free derivation on a branch, which then tells what was used. Unused steps go too. */
export function usedPart(derivation: Derivation, goal: Sequent, logic: Logic, budget: Budget): Derivation {
  const branch = new Branch(goal, logic, budget);
  branch.keepsContext = true;

  function* replay(original: Derivation): Deep<Closure> {
    const length = branch.trail.length;
    const step = stepFor(transfer(original, snapshot(branch.root, budget).sequent, budget), branch.root);
    const premises: Closure[] = [];
    for (const [index, premise] of original.premises.entries()) {
      branch.apply(step, index);
      const closure = yield* call(replay(premise));
      if (original.premises.length === 1) return unwind(branch, closure, length);
      if (release(branch, closure, length).length === 0) return closure;
      premises.push(closure);
    }
    return conclude(branch, step, premises);
  }

  const { derivation: used } = run(replay(derivation));
  return { ...used, ...transfer(used, goal, budget), conclusion: goal };
}

function stepFor({ rule, at, principal, from, into, to }: Application, root: Node): Step {
  const follow = (start: Node, path: Path): Node => path.reduce((node, index) => node.children[index], start);
  const node = follow(root, at);
  const sides = rule === "id" || rule === "idAny" ? [node.left, node.right] : [node[PRINCIPAL_SIDE[rule] ?? "right"]];
  return {
    rule,
    at: node,
    principal: principal.flatMap((formula, index) =>
      (rule === "diaRGlobal" && index > 0 ? [node.left] : sides).map((side) => side.get(formula) as Fact),
    ),
    from: from && follow(node, from),
    into: into === undefined ? undefined : node.children[into],
    to: to && follow(root, to),
  };
}
