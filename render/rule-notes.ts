import type { Rule } from "../prover/derivation.js";

/** A line on each rule that is not in the paper's Figure 1. */
export const RULE_NOTES: Readonly<Partial<Record<Rule, string>>> = {
  conf: "(conf) is binest's rule, not the paper's. By FC and DC, it copies a tree of ⟨⟩ one modal step on, with A for each □A on the left and each ◇A on the right, and merges one of the tree's [ ] blocks into the copy.",
  impRKnown: "(⊃R′) is the case of (⊃R) in the paper's proof search where A is on the left already: A ⊃ B just adds B.",
  boxRGlobal:
    "(□R) is the global rule here: without DC, □A speaks of the successors of every greater world, so it opens ⟨⇒ [⇒ A]⟩.",
  interBack:
    "(inter←) is BC read as a rule: a ⟨S⟩ inside a [ ] block gives ⟨⇒ [S]⟩. It is not in the paper's Figure 1.",
  impRClassical: "(⊃R) is the classical rule here: in K, ≤ is equality, so it opens no ⟨⟩ block.",
  fourBox: "(4□) is binest's rule, not the paper's: R is transitive, so □A on the left passes into a [ ] block whole.",
  fourDia: "(4◇) is binest's rule, not the paper's: R is transitive, so ◇A on the right passes into a [ ] block whole.",
  idAny:
    "(id*) is (id) for any formula, not only an atom. It is not the paper's, and only keeps a large derivation short.",
  lift: "(lift) is (trans), (inter→) and (inter←) in one step, from a ⟨⟩ block inside any [ ] blocks. It is not the paper's, and only keeps a large derivation short.",
  cut: "(cut) joins lemmas that are proved separately. It is not the paper's, and only keeps a large derivation short.",
};

/** The notes on these rules, in a fixed order. */
export function notesOn(rules: ReadonlySet<string>): string[] {
  return Object.entries(RULE_NOTES).flatMap(([rule, note]) => (rules.has(rule) ? [note] : []));
}
