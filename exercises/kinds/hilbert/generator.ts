import { HILBERT_LOGICS } from "../../../prover/hilbert/axioms.js";
import { isModal } from "../../candidates/families.js";
import type { Recipe } from "../recipe.js";
import { foreseenIdeas } from "../shared/ideas.js";
import { isWithin, stepsIn, whereValid } from "../shared/recipes.js";
import type { Hilbert } from "./data.js";

export const generator: readonly Recipe<Hilbert>[] = [
  {
    name: "hilbert",
    shares: { separating: 1, everywhere: 2, extension: 1 },
    topic: "Hilbert proofs",
    longest: 14,
    needsCalculus: true,
    namings: (source) => whereValid(source).filter(([logic]) => isModal(source) && HILBERT_LOGICS.includes(logic)),
    foreseen: (formula, task) => foreseenIdeas(formula, task, { proving: "hilbert" }),
    isFair: (exercise) => isWithin(stepsIn(exercise), 3, 8),
    effort: stepsIn,
  },
];
