import { z } from "zod";
import { CONDITIONS } from "../../../prover/logics/logics.js";
import { COUNT, FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";
import { AGAINST } from "../shared/fields.js";

const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("flaw"),
  logic: LOGIC,
  provedIn: LOGIC,
  /** A proof in `provedIn`, which is offered as one in `logic`. */
  lines: z.array(z.object({ depth: z.int(), text: z.string() })),
  /** The lines that fail there. */
  wrong: z.array(z.object({ number: COUNT, condition: z.enum(CONDITIONS) })),
});
export type Flaw = z.infer<typeof schema>;

export const data: KindData<Flaw> = {
  title: "Find the wrong step",
  aliases: ["wrongstep"],
  attempts: 1,
  hints: 3,
  takesNumbers: "one",
  schema,
  fields: { against: AGAINST },
  topics: ["proofs in words"],
  generated: true,
  // The proof is stored as text, and the answer is a number.
  letters: () => ({ atoms: [] }),
};
