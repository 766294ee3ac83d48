import { ascii } from "../../../prover/notation/print.js";
import { hasConstant } from "../../candidates/prefix-notation.js";
import { connectivesOf, symbolCount } from "../../core/formulas.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { sidesOf, whereApart } from "../shared/recipes.js";
import type { Separate } from "./data.js";

export const generator: readonly Recipe<Separate>[] = [
  {
    name: "separate",
    shares: { separating: 2, extension: 1 },
    longest: 19,
    namings: whereApart,
    fields(formula, { named: [logic, against], family }, random) {
      // Given a premise or the conclusion, a student can reason towards the rest. Given a scrap, they can only try things.
      const parts = sidesOf(formula).filter((part) => {
        const size = symbolCount(part);
        return part.modalDepth === formula.modalDepth && size >= 4 && 2 * size <= symbolCount(formula) + 1;
      });
      if (parts.length === 0 || hasConstant(formula) || (family.layered && formula.modalDepth > 1)) return undefined;
      const absent = (["not", "or", "and"] as const).filter(
        (connective) => !connectivesOf(formula).includes(connective),
      );
      const without = absent.length > 0 && random.chance(25) ? random.pick(absent) : undefined;
      return { answer: ascii(formula), logic, against, part: ascii(random.pick(parts)), without };
    },
    foreseen: (formula, task) => foreseenIdeas(formula, task, { proving: "separate" }),
    effort: ({ size }) => size,
  },
];
