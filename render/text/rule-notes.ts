import type { Rule } from "../../prover/syntax/derivation.js";

/** A line on each rule that is not in the paper's Figure 1. */
export const RULE_NOTES: Readonly<Partial<Record<Rule, string>>> = {
  conf: "(conf) is binest's rule, not the paper's. By FC and DC, it copies a tree of ⟨⟩ one modal step on, with A for each □A on the left and each ◇A on the right, and merges one of the tree's [ ] blocks into the copy.",
  impRKnown: "(⊃R′) is the case of (⊃R) in the paper's proof search where A is on the left already: A ⊃ B just adds B.",
  boxRGlobal:
    "(□R) is the global rule here: without DC, □A speaks of the successors of every greater world, so it opens ⟨⇒ [⇒ A]⟩.",
  interBack:
    "(inter←) is BC read as a rule: a ⟨S⟩ inside a [ ] block gives ⟨⇒ [S]⟩. It is not in the paper's Figure 1.",
  impRClassical: "(⊃R) is the classical rule here: ≤ is equality, so it opens no ⟨⟩ block.",
  fourBox: "(4□) is binest's rule, not the paper's: R is transitive, so □A on the left passes into a [ ] block whole.",
  fourDia: "(4◇) is binest's rule, not the paper's: R is transitive, so ◇A on the right passes into a [ ] block whole.",
  bBox: "(B□) is not in the paper: R is symmetric, so a [ ] block sees its holder, and □A on its left puts A on the holder's left.",
  bDia: "(B◇) is not in the paper: R is symmetric, so a [ ] block sees its holder, and ◇A on its right puts A on the holder's right.",
  fiveBox:
    "(5□) is not in the paper: R is Euclidean, so □A on the left of a [ ] block passes whole to any other place in its tree of [ ] blocks.",
  fiveDia:
    "(5◇) is not in the paper: R is Euclidean, so ◇A on the right of a [ ] block passes whole to any other place in its tree of [ ] blocks.",
  diaRGlobal:
    "(◇R) is the global rule here: without FC, ◇A fails where some greater world sees no A. That world still has the ◇B on the left, so the rule opens ⟨⇒ [B ⇒ A]⟩.",
  labelled:
    "(labelled) stands for a proof that names worlds and argues from the frame conditions. It is used where no bi-nested derivation was found.",
  idAny:
    "(id*) is (id) for any formula, not only an atom. It is not the paper's, and only keeps a large derivation short.",
  lift: "(lift) is (trans), (inter→) and (inter←) in one step, from a ⟨⟩ block inside any [ ] blocks. It is not the paper's, and only keeps a large derivation short.",
  cut: "(cut) joins lemmas that are proved separately. It is not the paper's, and only keeps a large derivation short.",
};

/** The notes on these rules, in a fixed order. */
export function notesOn(rules: ReadonlySet<string>): string[] {
  return Object.entries(RULE_NOTES).flatMap(([rule, note]) => (rules.has(rule) ? [note] : []));
}
