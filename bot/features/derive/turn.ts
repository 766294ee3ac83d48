/** One turn of /derive: from a session and what the student asks for to the next session and its reply. */

import { orRefusal } from "../../../exercises/core/refusals.js";
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { settleLogic } from "../../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { showSequent } from "../../../prover/notation/print.js";
import { type Move, PartialDerivation } from "../../../prover/tutor/draft.js";
import { hinter } from "../../../prover/tutor/guide.js";
import { Misapplied } from "../../../prover/tutor/misapplied.js";
import { Ambiguous, afterRule, describe, forEachMove, readMove } from "../../../prover/tutor/notation.js";
import { replay, save } from "../../../prover/tutor/saved.js";
import { isFormula } from "../../core/attempt.js";
import type { Reply } from "../../core/reply.js";
import { board, hintCosts } from "./board.js";
import { waysOf } from "./offer.js";
import type { Session } from "./session.js";
import type { View } from "./view.js";

export interface Turn extends Pick<View, "task" | "exercise" | "page"> {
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
  /** This turn closed the last goal. */
  readonly finishing?: boolean;
}

export function startDerivation({ formula, logic: asked }: { formula: string; logic?: Logic }): {
  session: Session;
  notes: string[];
} {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const { goal, unicode, notes } = reading;
  requireLanguage(goal, logic);
  return { session: { draft: save(new PartialDerivation(goal, logic), unicode), current: 0, paidHints: [] }, notes };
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

function moveOnMenu(draft: PartialDerivation, goal: number, number: number, { unaided }: Session): Move {
  if (unaided)
    throw new InputError(
      `This exercise has no numbered list. Name the rule, as in /derive &L or /derive []R. For another exercise, send /derive exercise:${number}.`,
    );
  const menu = draft.menu(goal);
  if (menu[number - 1]) return { goal, application: menu[number - 1] };
  const next = menu.length > 0 ? `Choose one from 1 to ${menu.length}.` : "No rule is left for this goal: undo a step.";
  throw new InputError(`There is no step ${number} on the list. ${next}`);
}

/** A step as text. `⊃L #2` is the second of the ways in which that rule applies. */
function namedMove(draft: PartialDerivation, goal: number, text: string): Move {
  const [, name, way] = /^(.*?) ?#(\d+)$/.exec(text) ?? [];
  if (!way) return readMove(draft, text.replace(/, adding .*/, ""), goal);
  const move = orRefusal(() => readMove(draft, name, goal));
  if (!(move instanceof InputError)) return move;
  const application = move instanceof Ambiguous && waysOf(move.rule, draft, goal)[Number(way) - 1];
  if (!application) throw move;
  return { goal, application };
}

/** Where the student is unaided, a misapplied rule is counted, and one that has several places leads to a choice. */
export async function takeDeriveTurn(turn: Turn, limits: Limits): Promise<TurnResult> {
  try {
    return await playTurn(turn, limits);
  } catch (error) {
    const { step = "", goal, ...view } = turn;
    if (!turn.session.unaided) throw error;
    const draft = replay(turn.session.draft);
    const session = { ...turn.session, current: goal === undefined ? turn.session.current : goal - 1 };
    if (error instanceof Ambiguous && afterRule(step) === "" && !/[;\n]/.test(step.trim())) {
      return { session, reply: await board({ ...view, session, draft, chosen: error.rule }, limits) };
    }
    if (!(error instanceof Misapplied)) throw error;
    const news = /[;\n]./.test(step)
      ? `${error.message} The goal there was ${error.excerpt}. None of the steps was made.`
      : error.message;
    // The same slip again, as from a double tap, counts once.
    const next = { ...session, slips: [...new Set([...(session.slips ?? []), `${error.rule} ${error.excerpt}`])] };
    return { session: next, reply: await board({ ...view, session: next, draft, news }, limits) };
  }
}

/** If any part of the step fails, the whole turn does, and the derivation stays as it was. */
async function playTurn({ session, goal, step, ...view }: Turn, limits: Limits): Promise<TurnResult> {
  let draft = replay(session.draft);
  let { current } = session;
  let news: string | undefined;
  let wantsHint = false;
  let finishing = false;

  const turnTo = (number: number): void => {
    draft.goalAt(number - 1);
    current = number - 1;
  };
  const undo = (): void => {
    const last = draft.moves.at(-1);
    if (!last) throw new InputError("There is no step to undo. Choose a rule first.");
    draft = draft.undone();
    finishing = false;
    current = last.goal;
    news = `Undid ${describe(last.application, last.conclusion, 80)}.`;
  };
  const play = (move: Move): void => {
    const { conclusion } = draft.goalAt(move.goal);
    const before = draft.open.length;
    draft.play(move);
    finishing = draft.open.length === 0;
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
      else if (/^\d+$/.test(piece)) play(moveOnMenu(draft, current, Number(piece), session));
      else play(namedMove(draft, current, piece));
    });
  }

  const hint = wantsHint ? hinter(draft.logic, limits)(draft, current) : undefined;
  const next = { ...session, draft: save(draft, session.draft.goal), current };
  const shown = { ...view, session: next, draft, news, hint };
  const isPriced = hint?.kind === "step" && hintCosts(shown);
  return {
    session: next,
    reply: await board(shown, limits),
    hinted: isPriced ? showSequent(draft.open[current].conclusion) : undefined,
    finishing,
  };
}
