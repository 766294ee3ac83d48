import { z } from "zod";
import { EXERCISE } from "../../core/exercise.js";
import type { KindData } from "../data.js";
import { MODEL } from "../shared/fields.js";

/** Its `answer` has the numbers of the right options, counted from 1, or is "none". */
const schema = EXERCISE.extend({
  kind: z.literal("choice"),
  options: z.array(z.string()),
  /** It is drawn with the question. */
  model: z.string().optional(),
  partMarks: z.boolean().optional(),
});
export type MultipleChoice = z.infer<typeof schema>;

export const data: KindData<MultipleChoice> = {
  title: "Multiple choice",
  aliases: ["mcq", "choose"],
  attempts: 1,
  hints: 0,
  takesNumbers: "list",
  schema,
  fields: {
    options: { about: "the options, of which answer numbers the right ones", aliases: ["choices"], list: true },
    model: MODEL,
    part_marks: { about: "yes if a partly right choice is to earn part marks" },
  },
};
