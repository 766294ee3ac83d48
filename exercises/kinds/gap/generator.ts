import { ascii } from "../../../prover/notation/print.js";
import { proved } from "../../candidates/formulas.js";
import { fits } from "../../candidates/minimality.js";
import {
  fromPolish,
  hasConstant,
  type Polish,
  partAt,
  replacedAt,
  toPolish,
} from "../../candidates/prefix-notation.js";
import { GAP, lettersOf } from "../../core/formulas.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { sidesOf, whereApart } from "../shared/recipes.js";
import type { Gap } from "./data.js";

export const generator: readonly Recipe<Gap>[] = [
  {
    name: "gap",
    shares: { separating: 3, extension: 1 },
    longest: 19,
    namings: whereApart,
    fields(formula, { named: [validIn, invalidIn] }, random) {
      const polish = toPolish(formula);
      const atoms = lettersOf(formula);
      if (hasConstant(formula)) return undefined;
      // A gap that an atom or a constant would fill, or one connective on one, can be filled without thought.
      const thoughtless = [...atoms, "T", "F"].flatMap((leaf) => ["", "N", "L", "M"].map((prefix) => prefix + leaf));
      // The gap is a whole premise or conclusion, or all that is under its modality.
      const wholes = sidesOf(formula).flatMap((side) => [side, ...("body" in side ? [side.body] : [])].map(toPolish));
      for (const start of random.shuffled([...polish].map((_, index) => index))) {
        const part = partAt(polish, start);
        const filled = (filling: Polish): Polish => replacedAt(polish, start, filling);
        const template = filled(GAP.name);
        if (!wholes.includes(part) || part.length < 3 || part.length > 5 || 2 * part.length > polish.length) continue;
        if (!atoms.every((name) => template.includes(name)) || fromPolish(part).modalDepth > 1) continue;
        if (
          thoughtless.some((filling) => fits(filled(filling), { validIn: [validIn], invalidIn: [invalidIn] }, proved))
        )
          continue;
        return {
          formula: ascii(fromPolish(template)),
          answer: ascii(fromPolish(part)),
          logic: validIn,
          against: invalidIn,
        };
      }
      return undefined;
    },
    foreseen: (formula, task) => foreseenIdeas(formula, task, { proving: "gap" }),
    effort: ({ size }) => size,
  },
];
