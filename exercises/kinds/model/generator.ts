import { parseModel } from "../../../prover/notation/model.js";
import { ascii } from "../../../prover/notation/print.js";
import { bot, type Formula, partsOf } from "../../../prover/syntax/formula.js";
import { fieldText } from "../../core/fields.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, modelEffort, whereInvalid } from "../shared/recipes.js";
import type { ModelWanted } from "./data.js";

export const generator: readonly Recipe<ModelWanted>[] = [
  {
    name: "model",
    shares: { separating: 3, nowhere: 2, tautology: 1, extension: 1 },
    onRequest: true,
    longest: 20,
    basic: true,
    namings: whereInvalid,
    // A ∧ B ⊃ C ∨ D asks for a world with A and B, and without C or D.
    fields(formula, { named: [logic] }) {
      const holds: Formula[] = [];
      let rest = formula;
      for (; rest.kind === "imp" && rest.right !== bot; rest = rest.right) holds.push(...membersOf("and", rest.left));
      const listOf = (formulas: Formula[]): string => fieldText(formulas.map(ascii));
      return holds.length > 0 ? { logic, holds: listOf(holds), fails: listOf(membersOf("or", rest)) } : undefined;
    },
    foreseen: (formula, task) => foreseenIdeas(formula, task, { refuting: "model" }),
    isFair: ({ answer }) => isWithin(parseModel(answer).model.worlds.length, 2, 4),
    effort: ({ answer }) => modelEffort(answer),
  },
];

function membersOf(kind: "and" | "or", formula: Formula): Formula[] {
  return formula.kind === kind ? partsOf(formula).flatMap((part) => membersOf(kind, part)) : [formula];
}
