import { z } from "zod";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

export const METHODS = ["derive", "hilbert"] as const;
export type Method = (typeof METHODS)[number];
export const PROOFS = [...METHODS, "any"] as const;

const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("decide"),
  logic: LOGIC,
  valid: z.boolean(),
  /** The proofs that take the place of the word "valid". */
  proof: z.enum(PROOFS).optional(),
});
export type Decide = z.infer<typeof schema>;

export const CALLED_VALID = "called it valid";

export function methodsOf({ proof }: Pick<Decide, "proof">): readonly Method[] {
  return METHODS.filter((method) => proof === method || proof === "any");
}

export const data: KindData<Decide> = {
  title: "Decide",
  aliases: ["proveorrefute", "validity"],
  attempts: 3,
  hints: 3,
  schema,
  fields: { proof: { about: `the proof that a valid formula needs: ${PROOFS.join(", ")}`, choices: PROOFS } },
  generated: true,
  finalMistake: CALLED_VALID,
  tutors: (exercise) =>
    methodsOf(exercise).flatMap((command) =>
      command === "hilbert" ? [] : [{ command, logic: exercise.logic, unaided: false }],
    ),
};
