import { z } from "zod";
import { FORMULA_EXERCISE } from "../../core/exercise.js";
import type { KindData } from "../data.js";
import { PROOF_TASK } from "../hilbert/data.js";
import { CALLED_VALID } from "../shared/claim.js";

/** In the order in which an answer is tried. A tableau has numbered lines, as a Hilbert proof has. */
export const METHOD_NAMES = ["tableau", "derive", "hilbert"] as const;
export type Method = (typeof METHOD_NAMES)[number];
export const PROOFS = [...METHOD_NAMES, "any"] as const;

const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("decide"),
  ...PROOF_TASK.shape,
  valid: z.boolean(),
  /** The proofs that take the place of the word "valid". */
  proof: z.enum(PROOFS).optional(),
  /** Those that `proof` comes to in its logic. */
  methods: z.array(z.enum(METHOD_NAMES)),
});
export type Decide = z.infer<typeof schema>;

export const data: KindData<Decide> = {
  title: "Decide",
  aliases: ["proveorrefute", "validity"],
  attempts: 3,
  hints: 3,
  schema,
  fields: {
    proof: { about: `the proof that a valid formula needs: ${PROOFS.join(", ")}`, choices: PROOFS },
    system: { about: "the axioms and rules of a Hilbert proof" },
  },
  generated: true,
  distinction: ({ proof, system }) => [proof, system?.name].filter(Boolean).join(" "),
  finalMistake: CALLED_VALID,
  tutors: (exercise) =>
    exercise.methods.flatMap((command) =>
      command === "hilbert" ? [] : [{ command, logic: exercise.logic, unaided: false, undecided: true }],
    ),
};
