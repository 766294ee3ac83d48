import { z } from "zod";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

/** Its `answer` is the author's condition: names, or conditions written out, with + between them. */
const schema = FORMULA_EXERCISE.extend({ kind: z.literal("condition"), logic: LOGIC });
export type ConditionWanted = z.infer<typeof schema>;

export const data: KindData<ConditionWanted> = {
  title: "Find the frame condition",
  aliases: ["correspondence", "correspondent", "framecondition"],
  attempts: 3,
  hints: 2,
  schema,
};
