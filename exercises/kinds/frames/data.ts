import { z } from "zod";
import { type Condition, isCondition } from "../../../prover/logics/conditions.js";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";
import { CALLED_VALID } from "../shared/claim.js";
import { MODEL } from "../shared/fields.js";

export const FRAME_QUESTIONS = ["conditions", "forcing", "repair", "validity"] as const;

const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("frames"),
  question: z.enum(FRAME_QUESTIONS),
  model: z.string(),
  /** A repair is one new R edge that makes the model one of this logic. */
  logic: LOGIC,
  /** The conditions that are asked about, where they are not FC, DC and BC. */
  conditions: z.array(z.custom<Condition>(isCondition)).optional(),
});
export type Frames = z.infer<typeof schema>;

export const data: KindData<Frames> = {
  title: "Frames",
  aliases: ["frame"],
  attempts: 1,
  hints: 3,
  schema,
  fields: { model: MODEL, question: { about: FRAME_QUESTIONS.join(", "), choices: FRAME_QUESTIONS, option: true } },
  topics: ["forcing", "frame conditions"],
  generated: true,
  finalMistake: CALLED_VALID,
  letters: ({ model }) => ({ taken: model.split(/\W+/) }),
  // The key knows the frame and the formula's shape, but not where the atoms hold.
  distinction: ({ question, formula, model }) => (question === "forcing" ? `${formula} ${model}` : ""),
};
