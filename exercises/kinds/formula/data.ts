import { z } from "zod";
import { COUNT, FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import { CONNECTIVES } from "../../core/formulas.js";
import type { KindData } from "../data.js";
import { ATOMS, MODEL, SIZE, WITHOUT } from "../shared/fields.js";

/** Its `formula` is the sample answer. */
const schema = FORMULA_EXERCISE.extend({
  kind: z.literal("formula"),
  logic: LOGIC,
  /** What the student's formula must do. */
  aim: z.union([z.object({ equivalent: z.string() }), z.object({ model: z.string(), trueAt: z.array(z.string()) })]),
  /** The atoms that it may have. */
  letters: z.array(z.string()),
  /** A schema, of which it must be an instance. */
  instanceOf: z.string().optional(),
  size: COUNT.optional(),
  without: z.array(z.enum(CONNECTIVES)),
  atoms: z.int().nonnegative().optional(),
});
export type FormulaWanted = z.infer<typeof schema>;

export const data: KindData<FormulaWanted> = {
  title: "Give a formula",
  aliases: ["translate", "translation", "formalise", "formalize"],
  attempts: 3,
  hints: 3,
  schema,
  fields: {
    equivalent: { about: "a formula to which the answer must be equivalent", aliases: ["equivalentto"] },
    model: MODEL,
    true_at: { about: "the worlds of the model at which the answer must be true", list: true },
    instance_of: { about: "a schema of which the answer must be an instance" },
    size: SIZE,
    without: WITHOUT,
    atoms: ATOMS,
  },
  generated: true,
  letters: ({ letters, aim }) => ({ atoms: letters, taken: "model" in aim ? aim.model.split(/\W+/) : [] }),
  distinction: ({ aim }) => JSON.stringify(aim),
};
