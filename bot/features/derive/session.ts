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
  /** The student must find the rules: none are listed as fitting, and those that do not fit are counted. */
  unaided: z.boolean().optional(),
  /** Each rule that was misapplied, with its goal. */
  slips: z.array(z.string()).optional(),
  /** The name under which the deadline hands it in. Null for work that is not scored. */
  student: z.string().nullable().optional(),
  handedIn: z.boolean().optional(),
});
export type Session = z.infer<typeof session>;

export const desk = z.object({
  version: z.literal(1),
  /** The task that a typed step is for. */
  active: z.enum(TASKS),
  sessions: z.partialRecord(z.enum(TASKS), session),
  /** The work on other exercises than the one in hand, oldest first. */
  shelf: z.array(session).default([]),
});
export type Desk = z.infer<typeof desk>;

/** So many misapplied rules use one attempt. */
export const SLIPS_AN_ATTEMPT = 3;

/** Names the position that a control was made for. A control from any other position does nothing. */
export function positionOf({ draft, current }: Session): string {
  const moves = draft.moves.map(({ goal, rule, at, principal, from, into, to }) => [
    goal,
    rule,
    at,
    principal,
    from,
    into,
    ...(to ? [to] : []),
  ]);
  const position = JSON.stringify([draft.logic, draft.goal, moves, current]);
  return createHash("sha256").update(position).digest("hex").slice(0, 8);
}
