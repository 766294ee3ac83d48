/** One turn of /derive: from a session and what the student asks for to the next session and its reply. */
import type { Limits } from "../../../prover/budget.js";
import { InputError } from "../../../prover/errors.js";
import type { Logic } from "../../../prover/logics.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { showSequent } from "../../../prover/notation/print.js";
import { Draft, type Move } from "../../../prover/tutor/draft.js";
import { hinter } from "../../../prover/tutor/guide.js";
import { afterRule, describe, forEachMove, readMove } from "../../../prover/tutor/notation.js";
import { replay, save } from "../../../prover/tutor/saved.js";
import { isFormula } from "../../core/attempt.js";
import type { Reply } from "../../core/reply.js";
import { board, hintCosts, type View } from "./board.js";
import type { Session } from "./session.js";

export interface Turn extends Pick<View, "task" | "page"> {
  readonly session: Session;
  /** The open goal to turn to first, from 1. */
  readonly goal?: number;
  /** Moves with ; between them, each a rule or a number on the menu; or `undo`, or `hint`. */
  readonly step?: string;
}

export interface TurnResult {
  readonly session: Session;
  readonly reply: Reply;
  /** The goal, as text, for which the reply gives a hint that has a price. */
  readonly hinted?: string;
}

export function startDerivation({ formula, logic }: { formula: string; logic: Logic }): {
  session: Session;
  notes: string[];
} {
  const { goal, unicode, notes } = read(formula, CHAT_LIMITS);
  return { session: { draft: save(new Draft(goal, logic), unicode), current: 0, paidHints: [] }, notes };
}

/**
 * Whether the text after /derive is a step and not a new formula. A rule's bare name, such as []R, or a word such as
 * "back" can be read as both. As a formula it is not provable, and would cost the student the derivation in hand.
 */
export function isDeriveStep(text: string): boolean {
  if (/^(?:(?:undo|hint)\s*(?:[;.]|$)|\d|goal ?\d|(?!true|top|false|bot)[a-z]{2,}[.?]?$)/i.test(text.trim()))
    return true;
  const details = afterRule(text);
  return details === "" || (details !== undefined && !isFormula(text));
}

function moveOnMenu(draft: Draft, goal: number, number: number): Move {
  const menu = draft.menu(goal);
  if (menu[number - 1]) return { goal, application: menu[number - 1] };
  const next = menu.length > 0 ? `Choose one from 1 to ${menu.length}.` : "No rule is left for this goal: undo a step.";
  throw new InputError(`There is no step ${number} on the list. ${next}`);
}

/** If any part of the step fails, the whole turn does, and the session stays as it was. */
export async function takeDeriveTurn({ session, goal, step, ...view }: Turn, limits: Limits): Promise<TurnResult> {
  let draft = replay(session.draft);
  let { current } = session;
  let news: string | undefined;
  let wantsHint = false;

  const turnTo = (number: number): void => {
    draft.goalAt(number - 1);
    current = number - 1;
  };
  const undo = (): void => {
    const last = draft.moves.at(-1);
    if (!last) throw new InputError("There is no step to undo. Choose a rule first.");
    draft = draft.undone();
    current = last.goal;
    news = `Undid ${describe(last.application, last.conclusion, 80)}.`;
  };
  const play = (move: Move): void => {
    const { conclusion } = draft.goalAt(move.goal);
    const before = draft.open.length;
    draft.play(move);
    current = move.goal < draft.open.length ? move.goal : 0;
    const effect = [", which closed a goal", "", ", which split the goal"][1 + draft.open.length - before];
    news = `Applied ${describe(move.application, conclusion, 80)}${effect}.`;
  };

  if (goal !== undefined) turnTo(goal);
  if (step !== undefined) {
    forEachMove(step, (piece) => {
      const [, goalNumber] = /^goal ?(\d+)$/i.exec(piece) ?? [];
      if (goalNumber) turnTo(Number(goalNumber));
      else if (/^undo$/i.test(piece)) undo();
      else if (/^hint$/i.test(piece)) wantsHint = true;
      else if (/^\d+$/.test(piece)) play(moveOnMenu(draft, current, Number(piece)));
      else play(readMove(draft, piece.replace(/, adding .*/, ""), current));
    });
  }

  const hint = wantsHint ? hinter(draft.logic, limits)(draft, current) : undefined;
  const next = { ...session, draft: save(draft, session.draft.goal), current };
  return {
    session: next,
    reply: await board({ ...view, session: next, draft, news, hint }, limits),
    hinted:
      hint?.kind === "step" && hintCosts(view.task, draft, current)
        ? showSequent(draft.open[current].conclusion)
        : undefined,
  };
}
