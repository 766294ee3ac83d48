/** What a quiz asks, as it is stored. */

import { z } from "zod";
import { LOGIC_NAME } from "../../../../prover/notation/logic-schema.js";

export const CHOICES = ["valid", "invalid", "unsure"] as const;
export const LABELS = { valid: "Valid", invalid: "Invalid", unsure: "Not sure" };

export const USAGE =
  "Start one with a formula, as in /quiz []p -> p. /quiz close ends it and posts the results, and /quiz cancel ends it with none.";

export const QUESTION = z.object({
  /** As it was typed, and as it is shown. */
  formula: z.string(),
  shown: z.string(),
  logic: LOGIC_NAME,
  verdict: z.enum(["valid", "invalid"]),
});

export type Question = z.infer<typeof QUESTION>;
export type Votes = Readonly<Record<(typeof CHOICES)[number], number>>;

export function questionOf({ logic }: Question): string {
  return `Is this valid in ${logic}?`;
}
