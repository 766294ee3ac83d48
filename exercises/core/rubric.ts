/** A rubric as an author writes it. The main thread reads this file, so it imports no search. */
import { InputError } from "../../prover/base/errors.js";
import { clip } from "../../prover/notation/print.js";

/** Each line is a button, and a message holds 25 of them. */
export const MOST_RUBRIC_LINES = 12;
export const LONGEST_RUBRIC_LINE = 200;

/** From -999 to 999, with up to two decimals after a point or a comma. */
export function readLinePoints(text: string): number {
  const plain = text.normalize("NFKC").replace(/^[−–]/, "-");
  const [, amount] =
    /^([+-]? ?(?:\d{1,3}(?:[.,]\d{1,2})?|[.,]\d{1,2}))(?: ?(?:points?|pts?|marks?))?$/i.exec(plain) ?? [];
  if (amount !== undefined) return Number(amount.replace(",", ".").replace(" ", "")) + 0;
  throw new InputError(`“${clip(text, 30)}” is not a number of points. Write it like 3, 1.5, or -1 for a deduction.`);
}
