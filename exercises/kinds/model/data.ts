import { z } from "zod";
import { type Condition, isCondition } from "../../../prover/logics/conditions.js";
import { COUNT, FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const formulas = z.array(z.string());
const conditions = z.array(z.custom<Condition>(isCondition));

/** Its `formula` says that no world meets the demands, so every answer is a countermodel to it. */
const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("model"),
  logic: LOGIC,
  /** One world must force all of `holds` and none of `fails`. */
  holds: formulas,
  fails: formulas,
  everywhere: formulas,
  /** Where a frame is wanted, these take the place of the three above. */
  frame: z.object({ meets: conditions, breaks: conditions, valid: formulas, invalid: formulas }).optional(),
  /** The most worlds that the model may have. */
  worlds: COUNT.optional(),
});
export type ModelWanted = z.infer<typeof schema>;

export const data: KindData<ModelWanted> = {
  title: "Build a model",
  aliases: ["satisfy"],
  attempts: 3,
  hints: 3,
  schema,
  fields: {
    holds: { about: "formulas that must all be true at one world", list: true },
    fails: { about: "formulas that must all be false at that world", list: true },
    everywhere: { about: "formulas that must be true at every world", list: true },
    valid: { about: "formulas that must be valid on the frame", list: true },
    invalid: { about: "formulas that must not be valid on the frame", list: true },
    meets: { about: "conditions that the frame must meet", list: true },
    breaks: { about: "conditions that the frame must not meet", list: true },
    worlds: { about: "the most worlds that the model may have" },
  },
  generated: true,
};
