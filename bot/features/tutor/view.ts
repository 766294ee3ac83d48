/** One position of a proof, and the controls that belong to it. */
import type { Button, Call, Menu, Span } from "../../core/reply.js";
import type { Calculus, Draft, Hint } from "./calculus.js";
import { positionOf, type Turn } from "./tutor.js";

export const MOST_CHOICES = 25;
export const LONGEST_LABEL = 75;

export interface View extends Pick<Turn, "session" | "task" | "exercise" | "page"> {
  readonly calculus: Calculus;
  readonly draft: Draft;
  /** What the last step did. */
  readonly news?: string;
  readonly hint?: Hint;
  /** The student has named this rule, and has yet to say where it acts. */
  readonly chosen?: string;
}

function callFor({ calculus: { tutor }, task, exercise, session }: View, args: Call["args"] = {}): Call {
  const position = positionOf(tutor, session);
  return { command: tutor.words.command, args: { task, ...(exercise && { exercise }), position, ...args } };
}

export function button(view: View, label: string, args: Call["args"]): Button {
  return { kind: "button", label, call: callFor(view, args), replaces: true };
}

export function menu(view: View, label: string, option: string, choices: Menu["choices"]): Menu {
  return { kind: "menu", label, option, choices, call: callFor(view), replaces: true };
}

/** The tutor's command for this step, in the form that works on every platform. */
export function typed({ calculus }: View, step: string): Span {
  return { code: `/${calculus.tutor.words.command} step:${step.replace(/^step:/, "")}` };
}
