import { z } from "zod";
import { FORMULA_EXERCISE } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const schema = FORMULA_EXERCISE.extend({ kind: z.literal("classify") });
export type Classify = z.infer<typeof schema>;

export const data: KindData<Classify> = {
  title: "Classify",
  attempts: 1,
  hints: 3,
  schema,
  generated: true,
};
