/** The names of logics as people type them: in an option, or in the text of a formula. */
import { InputError } from "../base/errors.js";
import { outsideLanguage } from "../language.js";
import { ALL_LOGICS, LOGICS, type Logic, logicNamed } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import { asSequent, type Sequent } from "../syntax/sequent.js";
import { DEFAULT_LOGIC, defaultLogic } from "./dialect.js";
import { nearest } from "./nearest.js";
import { clip } from "./print.js";

export const LOGICS_IN_BRIEF =
  "K, IK or LIK, alone or with any of D, T, B, 4 and 5, as in KD45 or IKT; S4, S5, IS4, IS5, FIK, WK, CK, CS4, IPL or CPL";

/** The logic with this name or another usual one. Throws an `InputError` that offers the nearest. */
export function readLogic(name: string): Logic {
  const logic = logicNamed(name);
  if (!logic) throw unknownLogic(name);
  return logic;
}

export function unknownLogic(name: string): InputError {
  const typed = clip(name, 40).replace(/[\s\p{C}]+/gu, " ");
  return new InputError(`There is no logic “${typed}”.${nearestLogic(name)} Choose ${LOGICS_IN_BRIEF}.`);
}

/** A question to add to a sentence, or nothing if no name is close. */
export function nearestLogic(name: string): string {
  const guess = nearest(name.trim(), [...LOGICS, ...ALL_LOGICS]);
  return guess ? ` Did you mean ${guess}?` : "";
}

/**
 * The logic in which to answer: the one `asked` for in an option, else the one that the text names, else `fallback`.
 * The reading comes back with a note on the choice, if the text names a logic.
 */
export function settleLogic<
  R extends { readonly logic?: Logic; readonly notes: string[]; readonly goal?: Sequent | Formula },
>(reading: R, asked: Logic | undefined, fallback: Logic = usualLogic(reading.goal)): { logic: Logic; reading: R } {
  const named = reading.logic;
  const logic = asked ?? named ?? fallback;
  if (!named) return { logic, reading };
  const note =
    logic === named
      ? `The text was read as naming the logic, ${named}.`
      : `The text names the logic ${named}, but ${logic} was asked for, and is used.`;
  return { logic, reading: { ...reading, notes: [note, ...reading.notes] } };
}

/** A course's logic may be unable to say the goal, as IPL cannot say □p. */
function usualLogic(goal?: Sequent | Formula): Logic {
  const logic = defaultLogic();
  return goal && logic !== DEFAULT_LOGIC && outsideLanguage(asSequent(goal), logic) ? DEFAULT_LOGIC : logic;
}
