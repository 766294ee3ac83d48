import { z } from "zod";
import { EXERCISE } from "../../core/exercise.js";
import type { KindData } from "../data.js";
import { MODEL } from "../shared/fields.js";

const schema = EXERCISE.extend({
  kind: z.literal("written"),
  prompt: z.string(),
  rubric: z.array(z.object({ points: z.number(), for: z.string() })),
  /** It is drawn with the question. */
  model: z.string().optional(),
});
export type WrittenExercise = z.infer<typeof schema>;

export const data: KindData<WrittenExercise> = {
  title: "Written answer",
  aliases: ["essay", "freetext", "manual"],
  attempts: 1,
  hints: 0,
  schema,
  fields: {
    rubric: { about: "what earns points, such as 4 the base case; 6 the step", aliases: ["markscheme"], list: true },
    model: MODEL,
  },
  topics: ["written answers"],
  rubric: ({ rubric }) => rubric,
  points: ({ rubric }) =>
    Math.round(rubric.reduce((sum, { points }) => sum + 100 * Math.max(0, points), 0)) / 100 || undefined,
  letters: () => ({ atoms: [] }),
};
