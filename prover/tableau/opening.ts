/** The first lines of a tableau, which suppose that its goal fails. */

import type { Logic } from "../logics/logics.js";
import { shapeOf } from "../notation/print.js";
import { bot, type Formula, not, partsOf } from "../syntax/formula.js";
import { type Claim, type Fact, forced, type Inference, refutationOf, refuted, worldsOf } from "../syntax/labelled.js";
import { type Block, block, type Sequent, sequent } from "../syntax/sequent.js";
import { traitsOf } from "./branch.js";
import { by } from "./rules.js";

/** What may be assumed of a goal, the worlds that stand for those of the assumptions, and how the kernel gets there. */
export interface Opening {
  readonly goal: Sequent;
  readonly facts: readonly Fact[];
  readonly worlds: readonly number[];
  readonly inferences: readonly Inference[];
}

/** The lines with which binest starts on a goal. */
export function assumptionsOf(goal: Sequent, logic: Logic): Fact[] {
  const facts = refutationOf(goal).assumptions;
  const saying = facts.filter((fact) => !("sign" in fact && fact.sign === "⊮" && fact.formula === bot));
  return traitsOf(logic).fallible || saying.length === 0 ? [...facts] : saying;
}

/** A tableau for A ∧ B ⊃ C may start from F A ∧ B ⊃ C, or as an argument: from T A, T B and F C. */
export function openingsFor(goal: Sequent): Opening[] {
  const direct = { goal, facts: refutationOf(goal).assumptions, worlds: [0], inferences: [] };
  const [formula] = goal.right;
  if (goal.left.length > 0 || goal.right.length !== 1 || goal.blocks.length > 0 || formula.kind !== "imp")
    return [direct];
  const joints = (part: Formula): Formula[] =>
    shapeOf(part).kind === "and" ? [part, ...partsOf(part).flatMap(joints)] : [];
  const conjunctions = joints(formula.left);
  const premises = [formula.left, ...conjunctions.flatMap(partsOf)];
  const argument = {
    goal,
    facts: [...premises.map((premise) => forced(1, premise)), refuted(1, formula.right)],
    worlds: [1],
    inferences: [by("impR", formula, 0, 1), ...conjunctions.map((part) => by("andL", part, 1))],
  };
  return [direct, argument];
}

/**
 * The goal that these assumptions deny. Their worlds are 0, 1, … and each pair among them leads to a new one.
 * @param unsigned Only the last ¬A is the denied conclusion, and any other is a premise.
 */
export function openingFrom(assumed: readonly Fact[], unsigned: boolean): Opening {
  const denied = assumed.findLast((fact) => "sign" in fact && fact.sign === "⊮");
  const facts = assumed.map((fact) =>
    unsigned && "sign" in fact && fact.sign === "⊮" && fact !== denied ? forced(fact.world, not(fact.formula)) : fact,
  );
  const pairsFrom = (world: number) => facts.flatMap((fact) => ("sign" in fact || fact.from !== world ? [] : fact));
  const side = (world: number, sign: Claim["sign"]): Formula[] => [
    ...new Set(
      facts.flatMap((fact) => ("sign" in fact && fact.world === world && fact.sign === sign ? fact.formula : [])),
    ),
  ];
  const at = (world: number): Sequent =>
    sequent(
      side(world, "⊩"),
      side(world, "⊮"),
      pairsFrom(world).map(({ relation, to }): Block => block(relation === "R" ? "modal" : "imp", at(to))),
    );
  const order = [0];
  for (const world of order) order.push(...pairsFrom(world).map(({ to }) => to));
  const goal = at(0);
  const count = 1 + Math.max(...facts.flatMap(worldsOf));
  const worlds = Array.from({ length: count }, (_, world) => order.indexOf(world));
  return { goal, facts: refutationOf(goal).assumptions, worlds, inferences: [] };
}
