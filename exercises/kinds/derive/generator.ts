import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, stepsIn, whereValid } from "../shared/recipes.js";
import type { Derive } from "./data.js";

export const generator: readonly Recipe<Derive>[] = [
  {
    name: "derive",
    shares: { separating: 3, everywhere: 1, theorem: 1, extension: 1 },
    topic: "derivations",
    longest: 18,
    needsCalculus: true,
    namings: whereValid,
    foreseen: (formula, task) => foreseenIdeas(formula, task, { proving: "derive" }),
    isFair: (exercise) => isWithin(stepsIn(exercise), 6, 18),
    effort: stepsIn,
  },
];
