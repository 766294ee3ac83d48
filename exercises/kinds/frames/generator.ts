import { conditionsOf } from "../../../prover/logics/logics.js";
import { showModel } from "../../../prover/notation/model.js";
import { ascii } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { isModal } from "../../candidates/families.js";
import type { Random } from "../../core/random.js";
import type { Recipe, Task } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { modelEffort, whereInvalid } from "../shared/recipes.js";
import type { Frames } from "./data.js";
import { pictureForConditions, pictureForForcing, pictureForRepair } from "./pictures.js";

export const generator: readonly Recipe<Frames>[] = [
  {
    ...pictured("conditions", (formula, { compared }, random) => pictureForConditions(formula, compared, random)),
    shares: { separating: 3 },
    topic: "frame conditions",
    longest: 22,
    namings: (source) => (isModal(source) && source.sort !== "extension" && source.refuting.length > 0 ? [[]] : []),
  },
  {
    ...pictured("forcing", (formula, { named }, random) => pictureForForcing(formula, named[0], random)),
    shares: { separating: 1, nowhere: 2 },
    topic: "forcing",
    longest: 11,
    basic: true,
    namings: whereInvalid,
  },
  {
    ...pictured("repair", (formula, { named }, random) => pictureForRepair(formula, named[0], random)),
    shares: { separating: 3 },
    topic: "frame conditions",
    longest: 22,
    namings: (source) =>
      source.pairs.flatMap(({ validIn }) =>
        isModal(source) && conditionsOf(validIn).join() !== "discrete" ? [[validIn]] : [],
      ),
  },
];

function pictured(
  question: Frames["question"],
  draw: (formula: Formula, task: Task, random: Random) => Model | undefined,
): Omit<Recipe<Frames>, "shares" | "longest" | "namings"> {
  return {
    name: question,
    varies: "picture",
    has: (exercise) => exercise.question === question,
    fields(formula, task, random) {
      const model = draw(formula, task, random);
      return model && { question, logic: task.named[0], formula: ascii(formula), model: showModel(model) };
    },
    foreseen: (formula, task) => foreseenIdeas(formula, task, { refuting: "frames" }),
    effort: ({ model }) => modelEffort(model),
  };
}
