/** The names of logics as people type them: in an option, or in the text of a formula. */
import { InputError } from "../base/errors.js";
import { outsideLanguage } from "../language.js";
import { ALL_LOGICS, LOGICS, type Logic, logicNamed, WELL_KNOWN_LOGICS } from "../logics/logics.js";
import type { Formula } from "../syntax/formula.js";
import { asSequent, type Sequent } from "../syntax/sequent.js";
import { splitOutsideBrackets, whyUndefinable, withConditions } from "./definition/read.js";
import { DEFAULT_LOGIC, defaultLogic } from "./dialect.js";
import { nearest } from "./nearest.js";
import { clip } from "./print.js";

export const LOGICS_IN_BRIEF =
  "K, IK or LIK, alone or with any of D, T, B, 4 and 5, as in KD45 or IKT; S4, S5, IS4, IS5, FIK, WK, CK, CS4, IPL or CPL; or add frame conditions, as in LIK+BC";

/**
 * The logic with this name or definition, under its one name: KT4 and K+reflexive+transitive are both S4. Throws an
 * `InputError` that offers the nearest.
 */
export function readLogic(text: string): Logic {
  const logic = logicIn(text);
  if (!logic) throw unknownLogic(text.split("+")[0].trim() || text);
  return logic;
}

/** Undefined unless the text is a logic's name, or starts with one and a +. Throws an `InputError` for a faulty condition. */
export function logicIn(text: string): Logic | undefined {
  const plus = text.indexOf("+");
  const name = (plus < 0 ? text : text.slice(0, plus)).trim();
  // Books agree on K4.3 and KD4.3, but not on K4.2.
  if (/^(?:K|K?D)4\.3$/i.test(name)) return logicIn(text.replace(".3", "+connected"));
  const start = logicNamed(name);
  return start && plus >= 0 ? withConditions(start, text.slice(plus + 1)) : start;
}

const BRACKETED = [1, 2, 3, 4].reduce((inner) => String.raw`\((?:[^()]|${inner})*\)`, String.raw`\([^()]*\)`);
/** A regular expression for a name or a definition within a longer text, such as a typed command. */
export const LOGIC_WORD = String.raw`\w+(?:\.\d)?(?: *\+ *(?:[\p{L}\d.-]+|${BRACKETED}))*`;

/** The names in a list with commas or spaces between them. A definition stays whole, with its + and its brackets. */
export function logicNamesIn(text: string): string[] {
  const list = text
    .trim()
    .replace(/^[[{](.*)[\]}]$/s, "$1")
    .replace(/\s*\+\s*/g, "+");
  return splitOutsideBrackets(list, (character) => /[\s,;/&]/.test(character))
    .flatMap((word) => (word.split("+").every((part) => part === "" || logicNamed(part)) ? word.split("+") : word))
    .filter((word) => !/^(?:|and|vs\.?)$/i.test(word));
}

export function unknownLogic(name: string): InputError {
  const typed = clip(name, 40).replace(/[\s\p{C}]+/gu, " ");
  const reason = whyUndefinable(name);
  if (reason) return new InputError(`There is no logic “${typed}” here. ${reason}`);
  return new InputError(`There is no logic “${typed}”.${nearestLogic(name)} Choose ${LOGICS_IN_BRIEF}.`);
}

/** A question to add to a sentence, or nothing if no name is close. It never offers other axioms than were typed. */
export function nearestLogic(name: string): string {
  const axiomsIn = (text: string): string => [...new Set(text.toUpperCase().match(/[DTBS2-5]/g))].sort().join("");
  const alike = [...LOGICS, ...ALL_LOGICS, ...WELL_KNOWN_LOGICS].filter((logic) => axiomsIn(logic) === axiomsIn(name));
  const guess = nearest(name.trim(), alike);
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
