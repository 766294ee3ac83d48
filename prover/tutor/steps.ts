/** What typed steps have in common, whatever the calculus: how they are told apart, and the two ways to miss. */
import { InputError } from "../base/errors.js";
import { clip } from "../notation/print.js";

/** The rule was named clearly, and has no application: a mistake in logic, and not in typing. */
export class Misapplied extends InputError {
  /** @param goal The open goal as text. With `rule`, it tells one such mistake from another. */
  constructor(
    readonly rule: string,
    message: string,
    goal: string,
  ) {
    super(message, goal);
  }
}

/** A step that names its rule, and not which of its applications. */
export class Ambiguous extends InputError {
  /** @param rule As a student would type it. */
  constructor(
    readonly rule: string,
    message: string,
  ) {
    super(message);
  }
}

/** The pieces of a text that are one move each. */
export function splitMoves(text: string): string[] {
  return text
    .replace(/[`\p{Cf}\p{Variation_Selector}]/gu, "")
    .replace(/[—–−]/g, "-")
    .split(/[;；\r\n]/)
    .map((piece) => piece.replace(/\s+/g, " ").trim())
    .map((piece) => piece.replace(/^\d+[.)] |\.$/g, ""))
    .filter(Boolean);
}

/** Runs `play` on each move of a text. An InputError comes to say which move it is about. */
export function forEachMove(text: string, play: (piece: string) => void): void {
  const pieces = splitMoves(text);
  if (pieces.length === 0) throw new InputError("There is no step here. Write rules with ; between them.");
  for (const [index, piece] of pieces.entries()) {
    try {
      play(piece);
    } catch (error) {
      if (error instanceof InputError && pieces.length > 1) {
        error.message = `Step ${index + 1}, “${clip(piece, 60)}”: ${error.message}`;
      }
      throw error;
    }
  }
}
