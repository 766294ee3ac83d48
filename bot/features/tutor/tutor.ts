/** What the tutor needs of a calculus on the main thread, which loads no search: its words, its stored form and its jobs. */
import { createHash } from "node:crypto";
import type { z } from "zod";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Reply } from "../../core/reply.js";
import type { Work } from "../../core/work/jobs.js";
import type { SavedProof, Session, Task } from "./session.js";

export interface Words {
  /** The name of the command, and of the state in which a student's desk is stored. */
  readonly command: string;
  /** What is built, such as "derivation". */
  readonly proof: string;
  /** What is left to close, such as "goal". */
  readonly goal: string;
  /** The headings of an unfinished and a finished proof, to go before "in LIK". */
  readonly heading: string;
  readonly finishedHeading: string;
  /** Two rules as they are typed. */
  readonly typedRules: readonly [string, string];
}

/** The options of a request to a tutor. */
export interface Wish {
  readonly formula?: string;
  readonly logic?: Logic;
  readonly step?: string;
  readonly goal?: number;
  readonly task?: Task;
  readonly exercise?: number;
  readonly part?: string;
  readonly page?: number;
  readonly position?: string;
}

export interface Start {
  readonly formula: string;
  readonly logic?: Logic;
}

export interface Turn<Saved extends SavedProof = SavedProof> {
  readonly session: Session<Saved>;
  readonly task: Task;
  /** The number of the exercise. */
  readonly exercise?: number;
  /** The page of the menu, from 1. */
  readonly page?: number;
  /** The open goal to turn to first, from 1. */
  readonly goal?: number;
  /** Moves with ; between them, each a rule or a number on the menu; or `undo`, or `hint`. */
  readonly step?: string;
}

export interface TurnResult<Saved extends SavedProof = SavedProof> {
  readonly session: Session<Saved>;
  readonly reply: Reply;
  /** The key of the goal for which the reply gives a hint that has a price. */
  readonly hinted?: string;
  /** No goal is open. */
  readonly done: boolean;
  /** This turn closed the last goal. */
  readonly finishing?: boolean;
}

export interface Tutor<Saved extends SavedProof = SavedProof> {
  readonly words: Words;
  readonly saved: z.ZodType<Saved>;
  /** The moves as lists, since a database may reorder the fields of an object. Stored buttons depend on this. */
  movesOf(saved: Saved): unknown[];
  /** The name of the duty that hands work in at deadlines, and of the state in which it keeps its place. */
  readonly deadlines: { readonly duty: string; readonly state: string };
  isStep(work: Work, text: string): Promise<boolean>;
  start(work: Work, start: Start): Promise<{ session: Session<Saved>; notes: string[] }>;
  turn(work: Work, turn: Turn<Saved>): Promise<TurnResult<Saved>>;
  answer(work: Work, saved: Saved): Promise<string>;
}

/** Names the position that a control was made for. A control from any other position does nothing. */
export function positionOf(tutor: Tutor, { draft, current }: Session): string {
  const position = JSON.stringify([draft.logic, draft.goal, tutor.movesOf(draft), current]);
  return createHash("sha256").update(position).digest("hex").slice(0, 8);
}
