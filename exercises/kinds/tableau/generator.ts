import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, whereValid } from "../shared/recipes.js";
import type { TableauExercise } from "./data.js";

/** The lines of its sample answer, crosses included. */
const linesIn = ({ answer }: TableauExercise): number => answer.split(/;|\} \{/).length;

export const generator: readonly Recipe<TableauExercise>[] = [
  {
    name: "tableau",
    shares: { separating: 3, everywhere: 1, theorem: 1, extension: 1 },
    onRequest: true,
    topic: "tableaux",
    longest: 18,
    needsCalculus: true,
    namings: whereValid,
    foreseen: (formula, task) => foreseenIdeas(formula, task, { proving: "tableau" }),
    // On fewer lines, choosing rules at random would get some way.
    isFair: (exercise) => isWithin(linesIn(exercise), 9, 24),
    effort: linesIn,
  },
];
