/** Hints at a formula that the student is to find. */
import { atom, type Formula, modal, subformulas, substitute } from "../../../prover/syntax/formula.js";
import { counted } from "../../../render/text/words.js";
import { connectivesOf, lettersOf, symbolCount } from "../../core/formulas.js";
import type { Passage } from "../../core/passage.js";
import { symbolsOf } from "./constraints.js";

/** An atom that no typed formula has. */
export const DOTS = atom("…");

/** What the sample answer is made of, and then its outline. */
export function shapeHints(sample: Formula): Passage[] {
  const symbols = symbolsOf(connectivesOf(sample));
  return [
    [
      `One answer has ${counted(symbolCount(sample), "symbol")} and ${counted(lettersOf(sample).length, "atom")}, and uses ${symbols ? `only ${symbols}` : "no connective"}.`,
    ],
    ["One answer looks like this, with a formula at each “…”:", { formula: outline(sample) }],
  ];
}

/** With dots for each largest part that has no modality, or for the atoms if that would hide everything. */
function outline(formula: Formula): Formula {
  const isHidden = (part: Formula): boolean => (formula.modalDepth > 0 ? part.modalDepth === 0 : part.kind === "atom");

  const images = new Map<Formula, Formula>();
  for (const part of subformulas([formula])) {
    if (isHidden(part) && part.kind !== "bot") images.set(part, DOTS);
    if ("body" in part && part.body.kind === "bot") images.set(part, modal(part.kind, DOTS));
  }
  return substitute(formula, images);
}
