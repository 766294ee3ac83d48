/** The rules as the reference shows them. */
import { RULE_NAMES, type Rule } from "../../prover/syntax/derivation.js";
import { type Box, row, space } from "../draw/box.js";
import { card } from "../draw/card.js";
import { asPrincipal, blockShape, principalLegend } from "../draw/shapes.js";
import { math } from "../draw/text.js";
import { WIDTH } from "../draw/theme.js";
import type { Figure } from "../picture.js";
import { inferenceBox, leaf, ruleLabel } from "../tree/inference.js";

/** The conclusion, with its principal parts in «», and then the premises. Each stands in a context G{ }. */
const SCHEMAS: Readonly<Record<Rule, readonly string[]>> = {
  botL: ["Γ, «⊥» ⇒ Δ"],
  topR: ["Γ ⇒ «⊤», Δ"],
  id: ["Γ, «p» ⇒ Δ, «p»"],
  andL: ["«A ∧ B», Γ ⇒ Δ", "A, B, Γ ⇒ Δ"],
  andR: ["Γ ⇒ Δ, «A ∧ B»", "Γ ⇒ Δ, A", "Γ ⇒ Δ, B"],
  orL: ["Γ, «A ∨ B» ⇒ Δ", "Γ, A ⇒ Δ", "Γ, B ⇒ Δ"],
  orR: ["Γ ⇒ Δ, «A ∨ B»", "Γ ⇒ Δ, A, B"],
  impL: ["Γ, «A ⊃ B» ⇒ Δ", "Γ, A ⊃ B ⇒ A, Δ", "Γ, B ⇒ Δ"],
  impR: ["Γ ⇒ Δ, «A ⊃ B»", "Γ ⇒ Δ, ⟨A ⇒ B⟩"],
  boxL: ["Γ, «□A» ⇒ Δ, [Σ ⇒ Π]", "Γ, □A ⇒ Δ, [Σ, A ⇒ Π]"],
  boxR: ["Γ ⇒ Δ, «□A»", "Γ ⇒ Δ, [⇒ A]"],
  diaL: ["Γ, «◇A» ⇒ Δ", "Γ ⇒ Δ, [A ⇒]"],
  diaR: ["Γ ⇒ Δ, «◇A», [Σ ⇒ Π]", "Γ ⇒ Δ, ◇A, [Σ ⇒ Π, A]"],
  trans: ["Γ, «Γ′» ⇒ Δ, ⟨Σ ⇒ Π⟩", "Γ, Γ′ ⇒ Δ, ⟨Γ′, Σ ⇒ Π⟩"],
  interForward: ["Γ ⇒ Δ, ⟨Σ ⇒ Π⟩, «[Λ ⇒ Θ]»", "Γ ⇒ Δ, ⟨Σ ⇒ Π, [Λ ⇒ Θ♭]⟩, [Λ ⇒ Θ]"],
  interDown: ["Γ ⇒ Δ, ⟨Σ ⇒ Π, «[Λ ⇒ Θ]»⟩", "Γ ⇒ Δ, ⟨Σ ⇒ Π, [Λ ⇒ Θ]⟩, [⇒ Θ♯]"],
  D: ["Γ ⇒ Δ", "Γ ⇒ Δ, [⇒]"],
  TBox: ["Γ, «□A» ⇒ Δ", "Γ, □A, A ⇒ Δ"],
  TDia: ["Γ ⇒ Δ, «◇A»", "Γ ⇒ Δ, ◇A, A"],
  impRKnown: ["Γ, A ⇒ Δ, «A ⊃ B»", "Γ, A ⇒ Δ, B"],
  conf: ["Γ ⇒ Δ, ⟨Σ ⇒ Π, «[Λ ⇒ Θ]»⟩", "Γ ⇒ Δ, ⟨Σ ⇒ Π, [Λ ⇒ Θ]⟩, [Γ° ⇒ Δ°, ⟨Σ°, Λ ⇒ Π°, Θ⟩]"],
  boxRGlobal: ["Γ ⇒ Δ, «□A»", "Γ ⇒ Δ, ⟨⇒ [⇒ A]⟩"],
  interBack: ["Γ ⇒ Δ, [Λ ⇒ Θ, «⟨Σ ⇒ Π⟩»]", "Γ ⇒ Δ, [Λ ⇒ Θ, ⟨Σ ⇒ Π⟩], ⟨⇒ [Σ ⇒ Π]⟩"],
  impRClassical: ["Γ ⇒ Δ, «A ⊃ B»", "Γ, A ⇒ Δ, B"],
  fourBox: ["Γ, «□A» ⇒ Δ, [Σ ⇒ Π]", "Γ, □A ⇒ Δ, [Σ, □A ⇒ Π]"],
  fourDia: ["Γ ⇒ Δ, «◇A», [Σ ⇒ Π]", "Γ ⇒ Δ, ◇A, [Σ ⇒ Π, ◇A]"],
  bBox: ["Γ ⇒ Δ, [Σ, «□A» ⇒ Π]", "Γ, A ⇒ Δ, [Σ, □A ⇒ Π]"],
  bDia: ["Γ ⇒ Δ, [Σ ⇒ Π, «◇A»]", "Γ ⇒ Δ, A, [Σ ⇒ Π, ◇A]"],
  fiveBox: ["Γ ⇒ Δ, [Σ, «□A» ⇒ Π]", "Γ, □A ⇒ Δ, [Σ, □A ⇒ Π]"],
  fiveDia: ["Γ ⇒ Δ, [Σ ⇒ Π, «◇A»]", "Γ ⇒ Δ, ◇A, [Σ ⇒ Π, ◇A]"],
  diaRGlobal: ["Γ, «◇B» ⇒ Δ, «◇A»", "Γ, ◇B ⇒ Δ, ⟨⇒ [B ⇒ A]⟩"],
  labelled: ["Γ ⇒ Δ", "x ⊩ Γ, x ⊮ Δ is contradictory"],
  idAny: ["Γ, «A» ⇒ Δ, «A»"],
  lift: ["Γ ⇒ Δ, [Λ ⇒ Θ, «⟨Σ ⇒ Π⟩»]", "Γ ⇒ Δ, [Λ ⇒ Θ, ⟨Σ ⇒ Π⟩], ⟨Γ ⇒ Δ♭, [Λ, Σ ⇒ Θ♭, Π]⟩"],
  cut: ["Γ ⇒ Δ", "Γ ⇒ Δ, A", "Γ, A ⇒ Δ"],
};

const FLAT_NOTE = "Θ♭ keeps the [ ] blocks of Θ, at every depth, with their antecedents only.";
const FIVE_NOTE = "The formula may go to any other place in the same tree of [ ]; the holder is shown.";

/** What a schema's symbols mean, where the paper or this project gives them a meaning of their own. */
const SYMBOL_NOTES: Readonly<Partial<Record<Rule, string>>> = {
  interForward: FLAT_NOTE,
  fiveBox: FIVE_NOTE,
  fiveDia: FIVE_NOTE,
  diaRGlobal: "With transitive R, the new block is [B ⇒ A, ◇A].",
  lift: `${FLAT_NOTE} The ⟨⟩ block may lie inside any number of [ ]; one is shown.`,
  interDown: "Θ♯ keeps the formulas of Θ and its [ ] blocks, at every depth, with their succedents only.",
  conf: "Γ° has A for each □A in Γ. Δ° has A for each ◇A in Δ, and ⟨S°⟩ for each ⟨S⟩. The [ ] block may lie inside any number of ⟨⟩; one is shown. With transitive R, each □A and ◇A is kept beside its A.",
};

const CONTEXT_NOTE = "G{ } is whatever stands around the sequent, if anything.";

function schemaBox(schema: string): Box {
  const open: Box[][] = [[]];
  for (const piece of schema.split(/(«?[⟨[]|[⟩\]]»?|[«»])/).filter(Boolean)) {
    if (/[«⟨[]/.test(piece)) {
      open.push([]);
      continue;
    }
    let box = /[⟩\]»]/.test(piece) ? row(open.pop() ?? []) : math(piece);
    if (piece === "»") box = asPrincipal(box);
    else if (/[⟩\]]/.test(piece)) box = blockShape(piece[0] === "⟩" ? "imp" : "modal", box, 1, piece.endsWith("»"));
    open[open.length - 1].push(box);
  }
  return row(open[0]);
}

export function ruleFigure(rule: Rule): Figure {
  const name = RULE_NAMES[rule];
  const inContext = rule !== "cut" && rule !== "labelled";
  const schemas = SCHEMAS[rule].map((schema) => (inContext ? `G{${schema}}` : schema));
  const [conclusion, ...premises] = schemas.map((schema) => row([space(2), schemaBox(schema), space(2)]));
  const [below, ...above] = schemas.map((schema) => schema.replace(/[«»]/g, ""));
  const top = above.join("    ");
  const line = `${"─".repeat(Math.max(top.length, below.length))} (${name})`;
  const notes = [SYMBOL_NOTES[rule], inContext ? CONTEXT_NOTE : undefined].filter((note) => note !== undefined);
  return card({
    title: `The rule (${name})`,
    body: inferenceBox(premises.map(leaf), ruleLabel(name), conclusion, 2 * WIDTH),
    legend: schemas[0].includes("«") ? [principalLegend()] : [],
    notes,
    alt: `The rule (${name}): ${above.length > 0 ? `from ${above.join(" and ")}, infer` : "the axiom"} ${below}. ${notes.join(" ")}`,
    text: [top, line, below].filter(Boolean).join("\n"),
  });
}
