import { z } from "zod";
import { COUNT, FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("refute"),
  logic: LOGIC,
  /** The number of worlds that earns the bonus, where it is proved that no countermodel has fewer. */
  fewest: COUNT.optional(),
});
export type Refute = z.infer<typeof schema>;

export const data: KindData<Refute> = {
  title: "Refute",
  aliases: ["countermodel"],
  attempts: 3,
  hints: 3,
  schema,
  generated: true,
  offersBonus: ({ fewest }) => fewest !== undefined,
};
