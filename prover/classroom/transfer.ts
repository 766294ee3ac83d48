import type { Budget } from "../base/budget.js";
import { type Placement, placeAnywhere } from "../search/placement.js";
import type { Application, Derivation } from "../syntax/derivation.js";
import { nestedIn, type Path, type Sequent } from "../syntax/sequent.js";

/** A derivation's last step, as an application to a sequent that its conclusion gives. */
export function transfer(step: Derivation, target: Sequent, budget: Budget): Application {
  const placement = placeAnywhere(step.conclusion, target, budget);
  if (!placement) throw new Error("A premise does not give what its rule asks for.");
  const at = follow(placement, step.at);
  const context = pathTo(placement.big, target, budget);
  return {
    rule: step.rule,
    at: [...context, ...at.path],
    principal: step.principal,
    from: step.from && follow(at.end, step.from).path,
    into: step.into === undefined ? undefined : follow(at.end, [step.into]).path[0],
    to: step.to && [...context, ...follow(placement, step.to).path],
  };
}

function pathTo(part: Sequent, root: Sequent, budget: Budget): Path {
  const holders = new Map<Sequent, Sequent>();
  for (const outer of nestedIn(root)) for (const inner of outer.blocks) holders.set(inner, outer);
  budget.spend(2 * holders.size);
  const path: number[] = [];
  for (let inner = part; inner !== root; ) {
    const outer = holders.get(inner) as Sequent;
    path.push(positionIn(outer, inner));
    inner = outer;
  }
  return path.reverse();
}

function positionIn(outer: Sequent, inner: Sequent): number {
  const blocks: readonly Sequent[] = outer.blocks;
  return blocks.indexOf(inner);
}

function follow(start: Placement, path: Path): { path: Path; end: Placement } {
  let end = start;
  const image = path.map((index) => {
    const outer = end.big;
    end = end.inner[index];
    return positionIn(outer, end.big);
  });
  return { path: image, end };
}
