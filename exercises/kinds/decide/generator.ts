import { parseModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { symbolCount } from "../../core/formulas.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { whereInvalid, whereValid } from "../shared/recipes.js";
import type { Decide } from "./data.js";

const SHORTEST_THEOREM = 7;

export const generator: readonly Recipe<Decide>[] = [
  {
    name: "decide",
    // About half are valid, so that neither answer is worth guessing.
    shares: { separating: 4, everywhere: 2, nowhere: 2, tautology: 1 },
    onRequest: true,
    longest: 18,
    basic: true,
    varies: "family",
    anyDifficulty: true,
    namings: (source) => [...whereValid(source), ...whereInvalid(source)],
    foreseen: (formula, task) => foreseenIdeas(formula, task, {}),
    isFair: ({ valid, formula, answer }) =>
      valid ? symbolCount(parseFormula(formula)) >= SHORTEST_THEOREM : parseModel(answer).model.worlds.length > 1,
    effort: () => 1,
  },
];
