/** What the tutor needs of a calculus, in a worker thread. Open goals are counted from 0, on the left. */
import type { Limits } from "../../../prover/base/budget.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Sequent } from "../../../prover/syntax/sequent.js";
import type { Reply } from "../../core/reply.js";
import type { SavedProof } from "./session.js";
import type { Tutor } from "./tutor.js";

export interface Calculus<Saved extends SavedProof = SavedProof> {
  readonly tutor: Tutor<Saved>;
  /** A proof with no step yet, or an InputError. `text` is what the goal was read from. */
  start(goal: Sequent, logic: Logic, text: string): Saved;
  replay(saved: Saved): Draft<Saved>;
  /** The names of the logic's rules. */
  rules(logic: Logic): string[];
  /** What follows the rule's name in the first step of a text. Undefined if it starts with no rule of any logic. */
  afterRule(text: string): string | undefined;
}

/** A rule applied at one place of an open goal. */
export interface Move {
  readonly goal: number;
  readonly rule: string;
  /** As text that `Draft.read` takes, unless it is cut to `width`. */
  describe(width?: number): string;
  /** For a list of moves, where it may say more than `describe`. */
  label(width: number): string;
  /** Throws an InputError, and changes nothing, if the move cannot be made. */
  play(): void;
}

export type Hint =
  /** `steps` close the goal, this one included. */
  | { readonly kind: "step"; readonly move: Move; readonly steps: number; explain(): Promise<Reply> }
  /** The way on from here would pass the limits of size and length. */
  | { readonly kind: "undo" }
  | { readonly kind: "none" };

/** A proof that a student is building. */
export interface Draft<Saved extends SavedProof = SavedProof> {
  /** How many goals are open. */
  readonly open: number;
  /** Tells an open goal from every other. It is stored with a hint that has been paid for. */
  goalKey(goal: number): string;
  goalLabel(goal: number, width: number): string;
  /** The moves that add something to the goal, the likeliest first. */
  menu(goal: number): Move[];
  /** The moves of one rule, between which a student chooses by number. */
  ways(rule: string, goal: number): Move[];
  /** One typed step. Throws `Misapplied`, `Ambiguous` or another InputError. */
  read(text: string, goal: number): Move;
  /** Takes back the last move, and says what it was and on which goal. */
  undo(): { readonly goal: number; readonly text: string } | undefined;
  hint(goal: number, limits: Limits): Hint;
  /** The unfinished proof, with this goal in hand. `name` is what to call the goal, such as "Goal 1 of 2:". */
  draw(goal: number, name: string): Promise<Reply>;
  /** Why the goal can never be closed, if that is known. */
  obstacle(goal: number, limits: Limits): Promise<Reply | undefined>;
  /** The proof, once no goal is open and the checker has accepted it. */
  drawFinished(): Promise<Reply>;
  save(): Saved;
  /** The work so far, as an answer to an exercise. */
  answer(): string;
}
