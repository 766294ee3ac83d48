import type { Budget } from "../budget.js";
import type { Application, Derivation } from "../derivation.js";
import { type Placement, placeAnywhere } from "../search/placement.js";
import { type Path, placesIn, type Sequent } from "../sequent.js";

/** A derivation's last step, as an application to a sequent that its conclusion gives. */
export function transfer(step: Derivation, target: Sequent, budget: Budget): Application {
  const placement = placeAnywhere(step.conclusion, target, budget);
  if (!placement) throw new Error("A premise does not give what its rule asks for.");
  const top = placesIn(target).find(({ sequent }) => sequent === placement.big)?.path ?? [];
  const at = follow(placement, step.at);
  return {
    rule: step.rule,
    at: [...top, ...at.path],
    principal: step.principal,
    from: step.from && follow(at.end, step.from).path,
    into: step.into === undefined ? undefined : follow(at.end, [step.into]).path[0],
  };
}

function follow(start: Placement, path: Path): { path: Path; end: Placement } {
  let end = start;
  const image = path.map((index) => {
    const siblings: readonly Sequent[] = end.big.blocks;
    end = end.inner[index];
    return siblings.indexOf(end.big);
  });
  return { path: image, end };
}
