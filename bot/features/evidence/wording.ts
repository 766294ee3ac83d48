/** What chat and the command line both say about a verdict. */
import type { Logic } from "../../../prover/logics/logics.js";
import type { Reading } from "../../../prover/notation/parse.js";
import type { Invalid, Unknown, Valid, Verdict } from "../../../prover/verdict.js";
import type { Line } from "../../core/reply.js";
import { counted } from "../../core/text.js";

export const TITLES = { valid: "Valid", invalid: "Invalid", unknown: "Unknown" } as const;

export const TABLEAU_TOO_LONG = "Its tableau would be too long to show, so here is the other evidence.";

export function heading({ verdict }: Verdict, logic: Logic, reading: Reading): Line[] {
  return [[{ strong: `${TITLES[verdict]} in ${logic}:` }, " ", { code: reading.unicode }], ...reading.notes];
}

export function summary(verdict: Valid | Invalid): string {
  if (verdict.verdict === "valid") {
    const { root, steps } = verdict.derivation;
    return root.proof
      ? "A checked proof about worlds: no derivation in sequents was found."
      : `A checked derivation in ${counted(steps, "step")}.`;
  }
  const worlds = counted(verdict.countermodel.model.worlds.length, "world");
  return `A checked countermodel with ${worlds}${verdict.smallest ? ", the smallest there is" : ""}.`;
}

export function ranOut({ reason }: Unknown): string {
  return `The search ran out of ${reason === "memory" ? "memory" : "time"} with neither a derivation nor a countermodel, so this may be valid or not.`;
}
