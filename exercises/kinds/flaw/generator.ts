import type { Recipe } from "../recipe.js";
import { conditionsBeyond } from "../shared/advice.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, whereApart } from "../shared/recipes.js";
import type { Flaw } from "./data.js";

export const generator: readonly Recipe<Flaw>[] = [
  {
    name: "flaw",
    shares: { separating: 4, extension: 2 },
    topic: "proofs in words",
    longest: 18,
    varies: "family",
    namings(source) {
      const wrong = whereApart(source).filter(
        ([validIn, invalidIn]) => conditionsBeyond(validIn, invalidIn).length > 0,
      );
      // One proof in three is right, so that the step has to be understood and not merely found.
      return source.sort === "separating"
        ? [...wrong, ...wrong, ...wrong.map(([validIn]) => [validIn, validIn])]
        : wrong;
    },
    foreseen: (formula, task) =>
      foreseenIdeas(formula, task, { proving: task.named[0] === task.named[1] ? "right proof" : "flaw" }),
    isFair: ({ lines, wrong }) => isWithin(lines.length, 4, 10) && 3 * wrong.length <= lines.length,
    effort: ({ lines }) => lines.length,
  },
];
