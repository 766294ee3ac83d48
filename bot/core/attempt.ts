/** Trying a reading of a user's text, where another may be meant. */
import { InputError } from "../../prover/errors.js";
import { CHAT_LIMITS, read } from "../../prover/notation/parse.js";

export function attempt<T>(reader: () => T): T | InputError {
  try {
    return reader();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function isFormula(text: string): boolean {
  return !(attempt(() => read(text, CHAT_LIMITS)) instanceof InputError);
}
