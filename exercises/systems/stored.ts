/** A Hilbert system as courses and exercises store it. They keep it for good, so a field may be added but never changed. */
import { z } from "zod";
import { type HilbertSystem, STANDARD_RULES } from "../../prover/hilbert/system.js";
import { LOGIC } from "../core/exercise.js";

export type { HilbertSystem };

const name = z.string();

export const SYSTEM: z.ZodType<HilbertSystem> = z.object({
  name,
  logic: LOGIC,
  axioms: z.array(z.object({ name, schema: z.string() })),
  definitions: z.array(z.object({ name, defined: z.string(), meaning: z.string() })),
  rules: z.array(
    z.union([
      z.object({ name, is: z.enum(STANDARD_RULES) }),
      z.object({ name, premises: z.array(z.string()), conclusion: z.string(), local: z.boolean() }),
    ]),
  ),
});
