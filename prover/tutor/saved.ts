/** A draft as plain JSON. This form is stored for good: a change needs a new version, and version 1 must still replay. */

import { z } from "zod";
import { classroomRules } from "../check/rules.js";
import { ALL_LOGICS } from "../logics/logics.js";
import { LOGIC_NAME } from "../notation/logic-schema.js";
import { read } from "../notation/parse.js";
import type { Application } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { type Sequent, sequentAt } from "../syntax/sequent.js";
import { sideOf } from "./applications.js";
import { PartialDerivation } from "./draft.js";

const index = z.int().nonnegative();

export const savedDraft = z.object({
  version: z.literal(1),
  logic: LOGIC_NAME,
  /** The goal as text. */
  goal: z.string(),
  moves: z.array(
    z.object({
      goal: index,
      rule: z.enum(ALL_LOGICS.flatMap(classroomRules)),
      at: z.array(index).readonly(),
      /** The places of the principal formulas on their side. */
      principal: z.array(index),
      from: z.array(index).readonly().optional(),
      into: index.optional(),
      to: z.array(index).readonly().optional(),
    }),
  ),
});

export type SavedDraft = z.infer<typeof savedDraft>;

function principalSide(
  goal: Sequent,
  { rule, at }: Pick<Application, "rule" | "at">,
  which: number,
): readonly Formula[] {
  return sequentAt(goal, at)?.[sideOf(rule, which)] ?? [];
}

/** @param goal The text from which the draft's goal was read. */
export function save(draft: PartialDerivation, goal: string): SavedDraft {
  const moves = draft.moves.map((move) => {
    const { rule, at, principal, from, into, to } = move.application;
    const places = principal.map((formula, which) =>
      principalSide(move.conclusion, move.application, which).indexOf(formula),
    );
    return { goal: move.goal, rule, at, principal: places, from, into, to };
  });
  return { version: 1, logic: draft.logic, goal, moves };
}

export function replay(saved: SavedDraft): PartialDerivation {
  const draft = new PartialDerivation(read(saved.goal).goal, saved.logic);
  for (const { goal, principal, ...rest } of saved.moves) {
    const { conclusion } = draft.goalAt(goal);
    const formulas = principal.flatMap((place, which) => principalSide(conclusion, rest, which)[place] ?? []);
    draft.play({ goal, application: { ...rest, principal: formulas } });
  }
  return draft;
}
