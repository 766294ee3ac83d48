import { conditionsOf } from "../../../prover/logics/logics.js";
import { parseModel } from "../../../prover/notation/model.js";
import { parseFormula, read } from "../../../prover/notation/parse.js";
import { formulasIn } from "../../../prover/syntax/sequent.js";
import { symbolCount } from "../../core/formulas.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, modelEffort, whereInvalid } from "../shared/recipes.js";
import type { Saturated } from "./data.js";
import { Reading } from "./reading.js";

const LONGEST_SEQUENT = 70;

export const generator: readonly Recipe<Saturated>[] = [
  {
    name: "saturated",
    shares: { separating: 2, nowhere: 2, extension: 1 },
    topic: "saturation",
    longest: 14,
    namings: whereInvalid,
    foreseen: (formula, task) => foreseenIdeas(formula, task, { refuting: "saturated" }),
    isFair(exercise) {
      const { worlds, fallible } = parseModel(exercise.answer).model;
      const symbols = formulasIn(read(exercise.sequent).goal).reduce((sum, each) => sum + symbolCount(each), 0);
      const hidden = hiddenIn(exercise);
      return (
        symbols <= LONGEST_SEQUENT &&
        isWithin(worlds.length, fallible || hidden > 2 ? 2 : 3, 5) &&
        hidden <= 2 * worlds.length
      );
    },
    // The model has only to be copied out, though the frame conditions could have asked for pairs that are not shown.
    isLastResort: (exercise) =>
      parseFormula(exercise.formula).modalDepth > 0 &&
      conditionsOf(exercise.logic).some((condition) => condition !== "discrete") &&
      hiddenIn(exercise) === 0,
    effort: ({ answer }) => modelEffort(answer),
  },
];

/** How many pairs of the sample answer the brackets do not show. */
function hiddenIn({ sequent, answer }: Saturated): number {
  return new Reading(read(sequent).goal).hidden(parseModel(answer).model).length;
}
