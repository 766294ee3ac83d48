/** The library. Everything exported here is kept working in later releases, so it stays small: see docs/library.md. */
import type { Limits } from "./budget.js";
import { type DecideOptions, decide as decideGoal } from "./decide.js";
import { InputError } from "./errors.js";
import type { Formula } from "./formula.js";
import { LOGICS, type Logic, logicNamed } from "./logics.js";
import { read } from "./notation/parse.js";
import type { Sequent } from "./sequent.js";
import { teach as teachGoal } from "./teach.js";
import type { Verdict } from "./verdict.js";

export { checkDerivation } from "./check/derivation.js";
export { checkCountermodel } from "./check/model.js";
export type { Derivation } from "./derivation.js";
export { verdictJson } from "./json.js";
export type { Model } from "./model.js";
export { parseFormula, parseSequent } from "./notation/parse.js";
export { show, showSequent } from "./notation/print.js";
export type { DecideOptions, Formula, Limits, Logic, Sequent, Verdict };
export { InputError, LOGICS };

type Question = string | Formula | Sequent;

const DEFAULT_TIMEOUT_MS = 10_000;

/** The verdict, with checked evidence, as fast as it can be had. */
export function decide(question: Question, logic: Logic = "LIK", options: DecideOptions = {}): Verdict {
  return decideGoal(goalOf(question), known(logic), bounded(options));
}

/** The verdict with the evidence that the bot shows: a classroom derivation, or a smallest countermodel. */
export function teach(question: Question, logic: Logic = "LIK", limits: Limits = {}): Verdict {
  return teachGoal(goalOf(question), known(logic), bounded(limits));
}

function goalOf(question: Question): Formula | Sequent {
  return typeof question === "string" ? read(question).goal : question;
}

function known(name: string): Logic {
  const logic = logicNamed(String(name));
  if (!logic) throw new InputError(`There is no logic "${name}". Choose from ${LOGICS.join(", ")}.`);
  return logic;
}

function bounded<L extends Limits>(limits: L): L {
  return limits.work === undefined && limits.timeoutMs === undefined
    ? { ...limits, timeoutMs: DEFAULT_TIMEOUT_MS }
    : limits;
}
