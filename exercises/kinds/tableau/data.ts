import { z } from "zod";
import { FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { KindData } from "../data.js";

const schema = FORMULA_EXERCISE.extend({ kind: z.literal("tableau"), logic: LOGIC });
export type TableauExercise = z.infer<typeof schema>;

export const data: KindData<TableauExercise> = {
  title: "Tableau",
  aliases: ["tableaux", "tree", "truthtree", "treeproof"],
  attempts: 3,
  hints: 3,
  schema,
  topics: ["tableaux"],
  generated: true,
  tutors: ({ logic }) => [{ command: "tableau", logic, unaided: true }],
};
