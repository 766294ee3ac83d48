import { definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { isModal } from "../../candidates/families.js";
import { invalidIn, validIn } from "../../core/exercise.js";
import { symbolCount } from "../../core/formulas.js";
import { evidenceFor, strongest } from "../../core/prove.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import type { Classify } from "./data.js";

const SHORTEST_THEOREM = 7;

export const generator: readonly Recipe<Classify>[] = [
  {
    name: "classify",
    // No answer is likely enough to be worth guessing.
    shares: { separating: 7, everywhere: 2, nowhere: 3, theorem: 1, tautology: 1 },
    longest: 22,
    basic: true,
    varies: "family",
    anyDifficulty: true,
    namings(source, compared) {
      const speaking = compared.filter((logic) => !isModal(source) || !definitionOf(logic).propositional);
      return speaking.length > 1 && source.sort !== "extension" ? [[]] : [];
    },
    foreseen: (formula, task) => foreseenIdeas(formula, task, {}),
    isFair(exercise) {
      const refuting = strongest(invalidIn(exercise));
      if (refuting.length === 0) return symbolCount(parseFormula(exercise.formula)) >= SHORTEST_THEOREM;
      // What one world refutes in every logic is a plain mistake.
      return validIn(exercise).length > 0 || refuting.every((logic) => needsWorlds(exercise, logic));
    },
    effort: () => 1,
  },
];

function needsWorlds({ formula }: Classify, logic: Logic): boolean {
  const evidence = evidenceFor(parseFormula(formula), logic, {});
  return evidence.verdict === "invalid" && evidence.countermodel.model.worlds.length > 1;
}
