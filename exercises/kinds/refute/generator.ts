import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, modelEffort, whereInvalid } from "../shared/recipes.js";
import type { Refute } from "./data.js";

export const generator: readonly Recipe<Refute>[] = [
  {
    name: "refute",
    shares: { separating: 4, nowhere: 2, tautology: 1, extension: 2 },
    longest: 22,
    basic: true,
    namings: whereInvalid,
    foreseen: (formula, task) => foreseenIdeas(formula, task, { refuting: "refute" }),
    isFair: ({ fewest = 0 }) => isWithin(fewest, 2, 4),
    effort: ({ answer }) => modelEffort(answer),
  },
];
