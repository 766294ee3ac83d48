import { z } from "zod";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const schema = FORMULA_EXERCISE.extend({ kind: z.literal("saturated"), logic: LOGIC, sequent: z.string() });
export type Saturated = z.infer<typeof schema>;

export const data: KindData<Saturated> = {
  title: "Read off the model",
  aliases: ["saturation", "readoff"],
  attempts: 3,
  hints: 3,
  schema,
  topics: ["saturation"],
  generated: true,
};
