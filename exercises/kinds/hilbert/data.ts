import { z } from "zod";
import { COUNT, FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import { SYSTEM } from "../../systems/stored.js";
import type { KindData } from "../data.js";

/** What any exercise stores that is answered by a Hilbert proof. */
export const PROOF_TASK = z.object({
  logic: LOGIC,
  /** Left out, it is the logic's `originalSystem`. */
  system: SYSTEM.optional(),
  /** Those of an argument are the proof's hypotheses. */
  premises: COUNT.optional(),
  lemmas: z.array(z.object({ name: z.string(), hypotheses: z.array(z.string()), formula: z.string() })).optional(),
});
export type ProofTask = z.infer<typeof PROOF_TASK>;

const schema = FORMULA_EXERCISE.extend({ kind: z.literal("hilbert"), ...PROOF_TASK.shape });
export type Hilbert = z.infer<typeof schema>;

export const data: KindData<Hilbert> = {
  title: "Hilbert proof",
  attempts: 3,
  hints: 3,
  schema,
  fields: {
    system: { about: "the axioms and rules: a system of the plan's, or OpenLogic, Logic2 or Axiomatic" },
    lemmas: { about: "what may be cited, if not the earlier parts; or none", aliases: ["lemma"], list: true },
  },
  topics: ["Hilbert proofs"],
  generated: true,
};
