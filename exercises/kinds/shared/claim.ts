/** An answer that may start by calling a formula valid or invalid. */
import { InputError } from "../../../prover/base/errors.js";

/** The mistake that ends a student's attempts, so that the word cannot be used as a probe. */
export const CALLED_VALID = "called it valid";

/** Such as "valid", "Yes, it is valid." or "Not valid: …", and what follows. */
const VERDICT =
  /^[\s*_"“'‘`]*((?:(?:yes|no)\b[\s,.:!]*)?(?:(?:i think )?(?:it|this|the (?:formula|argument))(?: is|['’]s| isn['’]t) )?(?:not |in)?valid\b|(?:yes|no|true|false|theorem)\b(?=[\s.!]*$))(?: in [\w+.]*\w| on (?:it|th(?:e|is) frame))?[\s*_"”'’`,.:;!]*(?:(?:a |the )?(?:counter-?model|valuation)(?: is)?:?)?(.*)$/is;
const IDLE = /^[\s\p{P}]*$/u;

export interface Claim {
  readonly verdict?: "valid" | "invalid";
  /** What follows the verdict, or else the whole answer. */
  readonly rest: string;
  /** It is a verdict and nothing more. */
  readonly isBare: boolean;
}

export function readClaim(answer: string): Claim {
  const [, words, rest] = VERDICT.exec(answer.normalize("NFKC")) ?? [];
  if (!words) return { rest: answer, isBare: false };
  if (IDLE.test(rest) && rest.includes("?")) {
    throw new InputError(
      "That reads as a question, so nothing was marked. If it is your answer, send it without the question mark.",
    );
  }
  return {
    verdict: /^(?:no|in|false)|n[o'’]t|invalid/i.test(words) ? "invalid" : "valid",
    rest,
    isBare: IDLE.test(rest),
  };
}
