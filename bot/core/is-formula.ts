/** Trying a reading of a user's text, where another may be meant. */
import { unlessRefused } from "../../exercises/core/refusals.js";
import { CHAT_LIMITS, read } from "../../prover/notation/parse.js";

/** A `bare` formula has no label or number. */
export function isFormula(text: string, { bare = false } = {}): boolean {
  return unlessRefused(() => read(text, CHAT_LIMITS, { bare })) !== undefined;
}
