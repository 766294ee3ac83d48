/** Trying a reading of a user's text, where another may be meant. */
import { unlessRefused } from "../../exercises/refusals.js";
import { CHAT_LIMITS, read } from "../../prover/notation/parse.js";

export function isFormula(text: string): boolean {
  return unlessRefused(() => read(text, CHAT_LIMITS)) !== undefined;
}
