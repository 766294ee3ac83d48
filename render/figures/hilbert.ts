/** The rules of Hilbert systems, as the reference shows them. */
import { respelled } from "../../prover/notation/dialect.js";
import { card } from "../draw/card.js";
import { math } from "../draw/text.js";
import { WIDTH } from "../draw/theme.js";
import type { Figure } from "../picture.js";
import { inferenceBox, leaf, ruleLabel } from "../tree/inference.js";

export type HilbertRule = keyof typeof SCHEMAS;

const SCHEMAS = {
  MP: { title: "Modus ponens", premises: ["A ⊃ B", "A"], conclusion: "B" },
  NEC: { title: "Necessitation", premises: ["A"], conclusion: "□A" },
  IPL: { title: "An instance of the theorem A ∧ B ⊃ A", premises: [], conclusion: "□p ∧ ◇q ⊃ □p" },
  CPL: { title: "An instance of the tautology A ∨ ¬A", premises: [], conclusion: "□p ∨ ¬□p" },
  RK: { title: "Boxing an implication", premises: ["A ⊃ (B ⊃ C)"], conclusion: "□A ⊃ (□B ⊃ □C)" },
  RM: { title: "Monotony", premises: ["A ⊃ B"], conclusion: "◇A ⊃ ◇B" },
  RE: { title: "Replacing an equivalent", premises: ["A ↔ B", "□A ⊃ C"], conclusion: "□B ⊃ C" },
  SUB: { title: "Substituting ◇q for p", premises: ["□p ⊃ p"], conclusion: "□◇q ⊃ ◇q" },
};

export function hilbertRuleFigure(rule: HilbertRule): Figure {
  const { title, premises, conclusion } = SCHEMAS[rule];
  const above = premises.map((premise) => leaf(math(premise)));
  const text = `(${rule}): ${premises.length > 0 ? `from ${premises.join(" and ")}, infer ` : ""}${conclusion}`;
  const body = inferenceBox(above, ruleLabel(rule), math(conclusion), WIDTH);
  return card({ title, body, alt: respelled(`${title}. ${text}`), text: respelled(text) });
}
