/** What can be asked in each logic. */
import { InputError } from "./base/errors.js";
import { definitionOf, type Logic, requires } from "./logics/logics.js";
import { type Block, formulasIn, nestedIn, type Sequent } from "./syntax/sequent.js";

function hasBlock(goal: Sequent, kind: Block["kind"]): boolean {
  return nestedIn(goal).some(({ blocks }) => blocks.some((inner) => inner.kind === kind));
}

/** Whether the goal has □, ◇ or a [ ] block. */
export function isModal(goal: Sequent): boolean {
  return hasBlock(goal, "modal") || formulasIn(goal).some((formula) => formula.modalDepth > 0);
}

/** How many steps along R the goal looks ahead. */
export function modalDegree(goal: Sequent): number {
  const degrees = new Map<Sequent, number>();
  for (const part of nestedIn(goal).reverse()) {
    const ofBlocks = part.blocks.map((inner) => (degrees.get(inner) as number) + (inner.kind === "modal" ? 1 : 0));
    const ofFormulas = [...part.left, ...part.right].map((formula) => formula.modalDepth);
    degrees.set(
      part,
      [...ofBlocks, ...ofFormulas].reduce((most, degree) => Math.max(most, degree), 0),
    );
  }
  return degrees.get(goal) as number;
}

/** Why the goal cannot be asked in the logic, with a next step; undefined if it can. */
export function outsideLanguage(goal: Sequent, logic: Logic): string | undefined {
  const classical = requires(logic, "discrete");
  if (definitionOf(logic).propositional && isModal(goal)) {
    const lacking = hasBlock(goal, "modal") ? "□, ◇ or [ ] blocks" : "□ or ◇";
    return `${logic} is propositional: it has no ${lacking}. Remove them, or choose a modal logic such as ${classical ? "K" : "IK"}.`;
  }
  if (classical && hasBlock(goal, "imp")) {
    return `${logic} has no ⟨⟩ blocks, since its ≤ is equality. Remove them, or choose another logic.`;
  }
  return undefined;
}

export function requireLanguage(goal: Sequent, logic: Logic): void {
  const reason = outsideLanguage(goal, logic);
  if (reason) throw new InputError(reason);
}
