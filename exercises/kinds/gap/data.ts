import { z } from "zod";
import type { KindData } from "../data.js";
import { AGAINST, SEPARATION, SIZE } from "../shared/fields.js";

const schema = SEPARATION.extend({
  kind: z.literal("gap"),
  /** A formula with `?` for the gap. */
  template: z.string(),
});
export type Gap = z.infer<typeof schema>;

export const data: KindData<Gap> = {
  title: "Fill the gap",
  aliases: ["fill", "fillgap", "fillinthegap"],
  attempts: 3,
  hints: 3,
  schema,
  fields: { against: AGAINST, size: SIZE },
  generated: true,
  distinction: ({ invalidIn }) => invalidIn,
};
