import { z } from "zod";
import { CONNECTIVES } from "../../core/formulas.js";
import type { KindData } from "../data.js";
import { AGAINST, ATOMS, SEPARATION, SIZE, WITHOUT } from "../shared/fields.js";

const schema = SEPARATION.extend({
  kind: z.literal("separate"),
  part: z.string().optional(),
  without: z.array(z.enum(CONNECTIVES)),
  /** The most atoms that the formula may have. */
  atoms: z.int().nonnegative().optional(),
});
export type Separate = z.infer<typeof schema>;

export const data: KindData<Separate> = {
  title: "Separate",
  attempts: 3,
  hints: 3,
  schema,
  fields: {
    against: AGAINST,
    size: SIZE,
    part: { about: "a formula that the answer must contain", option: true },
    without: WITHOUT,
    atoms: ATOMS,
  },
  generated: true,
  letters: ({ part }) => ({ unseen: part === undefined }),
};
