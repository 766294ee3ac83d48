/** What is stored of a student's work with /derive in one channel. */
import { createHash } from "node:crypto";
import { z } from "zod";
import { savedDraft } from "../../../prover/tutor/saved.js";

/** A student has one derivation in hand for each of these, so that trying a formula never costs them an exercise. */
export const TASKS = ["free", "exercise", "practice"] as const;
export type Task = (typeof TASKS)[number];

const session = z.object({
  draft: savedDraft,
  /** The open goal that is being worked on, from 0. */
  current: z.int().nonnegative(),
  /** Which exercise it is for. */
  key: z.string().optional(),
  /** The goals, as text, whose hints have been paid for. */
  paidHints: z.array(z.string()),
});
export type Session = z.infer<typeof session>;

export const desk = z.object({
  version: z.literal(1),
  /** The task that a typed step is for. */
  active: z.enum(TASKS),
  sessions: z.partialRecord(z.enum(TASKS), session),
});
export type Desk = z.infer<typeof desk>;

/** Names the position that a control was made for. A control from any other position does nothing. */
export function positionOf({ draft, current }: Session): string {
  const moves = draft.moves.map(({ goal, rule, at, principal, from, into }) => [goal, rule, at, principal, from, into]);
  const position = JSON.stringify([draft.logic, draft.goal, moves, current]);
  return createHash("sha256").update(position).digest("hex").slice(0, 8);
}
