/** One turn with the tutor: from a session and what the student asks for to the next session and its reply. */
import { orRefusal } from "../../../exercises/core/refusals.js";
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import { settleLogic } from "../../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { Ambiguous, forEachMove, Misapplied } from "../../../prover/tutor/steps.js";
import { isFormula } from "../../core/is-formula.js";
import { board, hintCosts } from "./board.js";
import type { Calculus, Draft, Move } from "./calculus.js";
import type { SavedProof, Session } from "./session.js";
import type { Start, Turn, TurnResult, Words } from "./tutor.js";

export function startProof<Saved extends SavedProof>(
  calculus: Calculus<Saved>,
  { formula, logic: asked }: Start,
): { session: Session<Saved>; notes: string[] } {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const { goal, unicode, notes } = reading;
  requireLanguage(goal, logic);
  return { session: { draft: calculus.start(goal, logic, unicode), current: 0, paidHints: [] }, notes };
}

/**
 * Whether the text after the command is a step and not a new formula. A rule's bare name, such as []R, or a word such as
 * "back" can be read as both. As a formula it is not provable, and would cost the student the proof in hand.
 */
export function isStep(calculus: Calculus, text: string): boolean {
  if (/^(?:(?:undo|hint)\s*(?:[;.]|$)|\d|(?:goal|branch) ?\d|(?!true|top|false|bot)[a-z]{2,}[.?]?$)/i.test(text.trim()))
    return true;
  const details = calculus.afterRule(text);
  return details === "" || (details !== undefined && !isFormula(text));
}

function moveOnMenu(words: Words, draft: Draft, goal: number, number: number, { unaided }: Session): Move {
  const command = `/${words.command}`;
  if (unaided) {
    const examples = words.typedRules.map((rule) => `${command} step:${rule}`).join(" or ");
    throw new InputError(
      `This exercise has no numbered list. Name the rule, as in ${examples}. For another exercise, send ${command} exercise:${number}.`,
    );
  }
  const menu = draft.menu(goal);
  if (menu[number - 1]) return menu[number - 1];
  const next =
    menu.length > 0 ? `Choose one from 1 to ${menu.length}.` : `No rule is left for this ${words.goal}: undo a step.`;
  throw new InputError(`There is no step ${number} on the list. ${next}`);
}

/** A step as text. `⊃L #2` is the second of the ways in which that rule applies. */
function namedMove(draft: Draft, goal: number, text: string): Move {
  const [, name, way] = /^(.*?) ?#(\d+)$/.exec(text) ?? [];
  if (!way) return draft.read(text, goal);
  const move = orRefusal(() => draft.read(name, goal));
  if (!(move instanceof InputError)) return move;
  const chosen = move instanceof Ambiguous && draft.ways(move.rule, goal)[Number(way) - 1];
  if (!chosen) throw move;
  return chosen;
}

/** Where the student is unaided, a misapplied rule is counted, and one that has several places leads to a choice. */
export async function takeTurn<Saved extends SavedProof>(
  calculus: Calculus<Saved>,
  turn: Turn<Saved>,
  limits: Limits,
): Promise<TurnResult<Saved>> {
  try {
    return await playTurn(calculus, turn, limits);
  } catch (error) {
    const { step = "", goal, ...rest } = turn;
    if (!turn.session.unaided) throw error;
    const view = { ...rest, calculus, draft: calculus.replay(turn.session.draft) };
    const session = { ...turn.session, current: goal === undefined ? turn.session.current : goal - 1 };
    if (error instanceof Ambiguous && calculus.afterRule(step) === "" && !/[;\n]/.test(step.trim())) {
      return { session, done: false, reply: await board({ ...view, session, chosen: error.rule }, limits) };
    }
    if (!(error instanceof Misapplied)) throw error;
    const news = /[;\n]./.test(step)
      ? `${error.message} The ${calculus.tutor.words.goal} there was ${error.excerpt}. None of the steps was made.`
      : error.message;
    // The same slip again, as from a double tap, counts once.
    const next = { ...session, slips: [...new Set([...(session.slips ?? []), `${error.rule} ${error.excerpt}`])] };
    return { session: next, done: false, reply: await board({ ...view, session: next, news }, limits) };
  }
}

/** If any part of the step fails, the whole turn does, and the proof stays as it was. */
async function playTurn<Saved extends SavedProof>(
  calculus: Calculus<Saved>,
  { session, goal, step, ...view }: Turn<Saved>,
  limits: Limits,
): Promise<TurnResult<Saved>> {
  const { words } = calculus.tutor;
  const draft = calculus.replay(session.draft);
  let { current } = session;
  let news: string | undefined;
  let wantsHint = false;
  let finishing = false;

  const openGoal = (index: number): number => {
    if (index >= 0 && index < draft.open) return index;
    if (draft.open === 0)
      throw new InputError(`The ${words.proof} is finished, so no ${words.goal} is left. Leave this step out.`);
    const choice = draft.open === 1 ? `${words.goal} 1` : `one from 1 to ${draft.open}`;
    throw new InputError(`There is no ${words.goal} ${index + 1}. Choose ${choice}.`);
  };
  const undo = (): void => {
    const last = draft.undo();
    if (!last) throw new InputError("There is no step to undo. Choose a rule first.");
    finishing = false;
    current = last.goal;
    news = `Undid ${last.text}.`;
  };
  const play = (move: Move): void => {
    const before = draft.open;
    const text = move.describe(80);
    move.play();
    finishing = draft.open === 0;
    current = move.goal < draft.open ? move.goal : 0;
    const effect = draft.open < before ? `, which closed a ${words.goal}` : `, which split the ${words.goal}`;
    news = `Applied ${text}${draft.open === before ? "" : effect}.`;
  };

  if (goal !== undefined) current = openGoal(goal - 1);
  if (step !== undefined) {
    forEachMove(step, (piece) => {
      const [, goalNumber] = /^(?:goal|branch) ?(\d+)$/i.exec(piece) ?? [];
      if (goalNumber) current = openGoal(Number(goalNumber) - 1);
      else if (/^undo$/i.test(piece)) undo();
      else if (/^hint$/i.test(piece)) wantsHint = true;
      else if (/^\d+$/.test(piece)) play(moveOnMenu(words, draft, openGoal(current), Number(piece), session));
      else play(namedMove(draft, openGoal(current), piece));
    });
  }

  const hint = wantsHint ? draft.hint(openGoal(current), limits) : undefined;
  const next = { ...session, draft: draft.save(), current };
  const shown = { ...view, calculus, session: next, draft, news, hint };
  const isPriced = hint !== undefined && (hint.kind === "step" || session.undecided) && hintCosts(shown);
  return {
    session: next,
    reply: await board(shown, limits),
    hinted: isPriced ? draft.goalKey(current) : undefined,
    done: draft.open === 0,
    finishing,
  };
}
