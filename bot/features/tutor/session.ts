/** What is stored of a student's work with one tutor in one channel. */
import { z } from "zod";
import type { Logic } from "../../../prover/logics/logics.js";

/** A student has one proof in hand for each of these, so that trying a formula never costs them an exercise. */
export const TASKS = ["free", "exercise", "practice"] as const;
export type Task = (typeof TASKS)[number];

/** What every calculus stores of a proof. */
export interface SavedProof {
  readonly logic: Logic;
  /** The goal as text. */
  readonly goal: string;
  readonly moves: readonly object[];
}

const progress = z.object({
  /** The open goal that is being worked on, from 0. */
  current: z.int().nonnegative(),
  /** Which exercise it is for. */
  key: z.string().optional(),
  /** The keys of the goals whose hints have been paid for. */
  paidHints: z.array(z.string()),
  /** The student must find the rules: none are listed as fitting, and those that do not fit are counted. */
  unaided: z.boolean().optional(),
  /** The exercise asks whether the formula is valid, so nothing that is free may tell. */
  undecided: z.boolean().optional(),
  /** Each rule that was misapplied, with its goal. */
  slips: z.array(z.string()).optional(),
  /** The name under which the deadline hands it in. Null for work that is not scored. */
  student: z.string().nullable().optional(),
  handedIn: z.boolean().optional(),
});

export interface Session<Saved extends SavedProof = SavedProof> extends z.infer<typeof progress> {
  draft: Saved;
}

export interface Desk {
  readonly version: 1;
  /** The task that was last worked on. */
  readonly active: Task;
  readonly sessions: Partial<Record<Task, Session>>;
  /** The work on other exercises than the one in hand, oldest first. */
  readonly shelf: readonly Session[];
}

export function deskSchema(draft: z.ZodType<SavedProof>): z.ZodType<Desk> {
  const session = progress.extend({ draft });
  return z.object({
    version: z.literal(1),
    active: z.enum(TASKS),
    sessions: z.partialRecord(z.enum(TASKS), session),
    shelf: z.array(session).default([]),
  });
}

/** So many misapplied rules use one attempt. */
export const SLIPS_AN_ATTEMPT = 3;
