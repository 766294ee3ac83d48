import { z } from "zod";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const schema = FORMULA_EXERCISE.extend({ kind: z.literal("derive"), logic: LOGIC, unaided: z.boolean().optional() });
export type Derive = z.infer<typeof schema>;

export const data: KindData<Derive> = {
  title: "Derive",
  aliases: ["derivation"],
  attempts: 3,
  hints: 3,
  schema,
  topics: ["derivations"],
  generated: true,
  tutors: ({ logic, unaided = false }) => [{ command: "derive", logic, unaided }],
};
