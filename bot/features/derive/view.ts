/** One position of a derivation, and the controls that belong to it. */
import type { Rule } from "../../../prover/syntax/derivation.js";
import type { PartialDerivation } from "../../../prover/tutor/draft.js";
import type { Hint } from "../../../prover/tutor/guide.js";
import type { Button, Call, Menu } from "../../core/reply.js";
import { positionOf, type Session, type Task } from "./session.js";

export const MOST_CHOICES = 25;
export const LONGEST_LABEL = 75;

export interface View {
  readonly session: Session;
  readonly draft: PartialDerivation;
  readonly task: Task;
  /** The number of the exercise. */
  readonly exercise?: number;
  /** The page of the menu, from 1. */
  readonly page?: number;
  /** What the last step did. */
  readonly news?: string;
  readonly hint?: Hint;
  /** The student has named this rule, and has yet to say where it acts. */
  readonly chosen?: Rule;
}

function callFor({ task, exercise, session }: View, args: Call["args"] = {}): Call {
  return { command: "derive", args: { task, ...(exercise && { exercise }), position: positionOf(session), ...args } };
}

export function button(view: View, label: string, args: Call["args"]): Button {
  return { kind: "button", label, call: callFor(view, args), replaces: true };
}

export function menu(view: View, label: string, option: string, choices: Menu["choices"]): Menu {
  return { kind: "menu", label, option, choices, call: callFor(view), replaces: true };
}
