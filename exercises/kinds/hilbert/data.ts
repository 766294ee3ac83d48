import { z } from "zod";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const schema = FORMULA_EXERCISE.extend({ kind: z.literal("hilbert"), logic: LOGIC });
export type Hilbert = z.infer<typeof schema>;

export const data: KindData<Hilbert> = {
  title: "Hilbert proof",
  attempts: 3,
  hints: 3,
  schema,
  topics: ["Hilbert proofs"],
  generated: true,
};
