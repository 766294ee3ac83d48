import { Semantics } from "../../../prover/check/semantics.js";
import { showModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { isModal } from "../../candidates/families.js";
import { symbolCount } from "../../core/formulas.js";
import { pictureForForcing } from "../frames/pictures.js";
import type { Recipe } from "../recipe.js";
import { isWithin, whereInvalid } from "../shared/recipes.js";
import type { FormulaWanted } from "./data.js";

export const generator: readonly Recipe<FormulaWanted>[] = [
  {
    name: "true at",
    shares: { separating: 1, nowhere: 2 },
    onRequest: true,
    longest: 14,
    basic: true,
    varies: "picture",
    has: ({ aim }) => "model" in aim,
    namings: (source) => (isModal(source) ? whereInvalid(source) : []),
    // The formula only shows that these worlds can be told from the others. The sample answer is a shortest one.
    fields(formula, { named: [logic] }, random) {
      const model = pictureForForcing(formula, logic, random);
      if (!model) return undefined;
      const semantics = new Semantics(model);
      const worlds = model.worlds.filter((_, world) => semantics.forces(world, formula));
      return { logic, model: showModel(model), true_at: worlds.join(", ") };
    },
    isFair(exercise) {
      const answer = parseFormula(exercise.answer);
      return answer.modalDepth > 0 && isWithin(symbolCount(answer), 3, 7);
    },
    effort: ({ answer }) => symbolCount(parseFormula(answer)),
  },
];
