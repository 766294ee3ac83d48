/** A tableau in the making as plain JSON. This form is stored for good: a change needs a new version, and version 1 must still replay. */
import { z } from "zod";
import { isLogic, type Logic } from "../logics/logics.js";

export const savedTableau = z.object({
  version: z.literal(1),
  logic: z.custom<Logic>(isLogic),
  /** The goal as text. */
  goal: z.string(),
  /** Each with the open branch that it was made on, and the facts that its cases gave, in ASCII. */
  moves: z.array(z.object({ goal: z.int().nonnegative(), rule: z.string(), gives: z.string() })),
});

export type SavedTableau = z.infer<typeof savedTableau>;
