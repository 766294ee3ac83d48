/** The library. Everything exported here is kept working in later releases, so it stays small: see docs/library.md. */
import type { Limits } from "./base/budget.js";
import { InputError } from "./base/errors.js";
import { checkDerivation as derivationChecker } from "./check/derivation.js";
import { takeIn } from "./check/intake.js";
import { checkCountermodel as modelChecker } from "./check/model.js";
import { type DecideOptions, decide as decideGoal } from "./decide.js";
import { LOGICS as COMPARED, isLogic, ALL_LOGICS as LISTED, type Logic } from "./logics/logics.js";
import { logicIn, readLogic, settleLogic } from "./notation/logic.js";
import { read } from "./notation/parse.js";
import type { Formula } from "./syntax/formula.js";
import type { Sequent } from "./syntax/sequent.js";
import { teach as teachGoal } from "./teach.js";
import { confirmed, type Verdict } from "./verdict.js";

export { verdictJson } from "./json.js";
export { parseFormula, parseSequent } from "./notation/parse.js";
export { show, showSequent } from "./notation/print.js";
export type { Derivation } from "./syntax/derivation.js";
export type { Model } from "./syntax/model.js";
export type { DecideOptions, Formula, Limits, Logic, Sequent, Verdict };
export { InputError };

// Copies, so that a caller who sorts them changes nothing for the prover.
export const ALL_LOGICS: Logic[] = [...LISTED];
export const LOGICS: typeof COMPARED = [...COMPARED];

type Question = string | Formula | Sequent;

const DEFAULT_TIMEOUT_MS = 10_000;

/** The verdict, with checked evidence, as fast as it can be had. */
export function decide(question: Question, logic?: Logic, options: DecideOptions = {}): Verdict {
  return confirmed(decideGoal(...asked(question, logic), bounded(options)));
}

/** The verdict with the evidence that the bot shows: a classroom derivation, or a smallest countermodel. */
export function teach(question: Question, logic?: Logic, limits: Limits = {}): Verdict {
  return confirmed(teachGoal(...asked(question, logic), bounded(limits)));
}

/** The trusted checker for derivations. */
export const checkDerivation: typeof derivationChecker = (root, goal, logic, options) =>
  derivationChecker(root, goal, exactly(logic), options);

/** The trusted checker for models. */
export const checkCountermodel: typeof modelChecker = (model, goal, logic, budget) =>
  modelChecker(model, goal, exactly(logic), budget);

/** The checkers read only exact names, and refuse any other. A definition may be typed as freely as for `decide`. */
function exactly(logic: Logic): Logic {
  return isLogic(logic) || typeof logic !== "string" ? logic : (logicIn(logic) ?? logic);
}

/** The logic is the one that is given, else the one that the text names at its turnstile, else LIK. */
function asked(question: Question, name: Logic | undefined): [Formula | Sequent, Logic] {
  const reading = typeof question === "string" ? read(question) : { goal: question, notes: [] };
  const { logic } = settleLogic(reading, name === undefined ? undefined : readLogic(String(name)));
  const input = takeIn(logic, reading.goal, () => undefined);
  if (!input.ok)
    throw new InputError(`This is not a formula or a sequent: ${input.fault}. Pass text, or what the parser gave.`);
  return [input.value.goal, logic];
}

function bounded<L extends Limits>(limits: L): L {
  return limits.work === undefined && limits.timeoutMs === undefined
    ? { ...limits, timeoutMs: DEFAULT_TIMEOUT_MS }
    : limits;
}
