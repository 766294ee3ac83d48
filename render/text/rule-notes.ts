import type { Logic } from "../../prover/logics/logics.js";
import { isClassical, respelled } from "../../prover/notation/dialect.js";
import { RULE_NAMES, type Rule } from "../../prover/syntax/derivation.js";
import { listed } from "./words.js";

/** A line on each rule that is not in the paper's Figure 1. */
export const RULE_NOTES: Readonly<Partial<Record<Rule, string>>> = {
  conf: "(conf) is binest's rule, not the paper's. By FC and DC, it copies a tree of ⟨⟩ one modal step on, with A for each □A on the left and each ◇A on the right, and merges one of the tree's [ ] blocks into the copy.",
  impRKnown: "(⊃R′) is the case of (⊃R) in the paper's proof search where A is on the left already: A ⊃ B just adds B.",
  boxRGlobal:
    "(□R) is the global rule here: without DC, □A speaks of the successors of every greater world, so it opens ⟨⇒ [⇒ A]⟩.",
  interBack:
    "(inter←) is BC read as a rule: a ⟨S⟩ inside a [ ] block gives ⟨⇒ [S]⟩. It is not in the paper's Figure 1.",
  impRClassical: "(⊃R) is the classical rule here: it stays at the same world.",
  fourBox: "(4□): R is transitive, so □A on the left passes whole into a successor [ ].",
  fourDia: "(4◇): R is transitive, so ◇A on the right passes whole into a successor [ ].",
  bBox: "(B□): R is symmetric, so a successor [ ] sees its holder, and □A on its left puts A on the holder's left.",
  bDia: "(B◇): R is symmetric, so a successor [ ] sees its holder, and ◇A on its right puts A on the holder's right.",
  fiveBox:
    "(5□): R is Euclidean, so □A on the left of a successor [ ] passes whole to any other place in its tree of [ ].",
  fiveDia:
    "(5◇): R is Euclidean, so ◇A on the right of a successor [ ] passes whole to any other place in its tree of [ ].",
  diaRGlobal:
    "(◇R) is the global rule here: without FC, ◇A fails where some greater world sees no A. That world still has the ◇B on the left, so the rule opens ⟨⇒ [B ⇒ A]⟩.",
  labelled:
    "(labelled) stands for a proof that names worlds and argues from the frame conditions. It is used where no derivation in sequents was found.",
  idAny: "(id*) is (id) for any formula, not only an atom. It only keeps a large derivation short.",
  lift: "(lift) is (trans), (inter→) and (inter←) in one step, from a ⟨⟩ block inside any [ ] blocks. It is not the paper's, and only keeps a large derivation short.",
  cut: "(cut) joins lemmas that are proved separately. It only keeps a large derivation short.",
};

/** Classical logics have these too, so their notes leave the paper out. */
const ADDED: readonly Rule[] = ["fourBox", "fourDia", "bBox", "bDia", "fiveBox", "fiveDia", "idAny", "cut"];

/** The notes on these rules, in a fixed order. Given a logic that is not classical, also which are not the paper's. */
export function notesOn(rules: ReadonlySet<string>, logic?: Logic): string[] {
  const notes = Object.entries(RULE_NOTES).flatMap(([rule, note]) => (rules.has(rule) ? [respelled(note)] : []));
  const added = logic && !isClassical(logic) ? ADDED.filter((rule) => rules.has(rule)) : [];
  if (added.length === 0) return notes;
  const names = listed(added.map((rule) => `(${RULE_NAMES[rule]})`));
  return [...notes, `${names} ${added.length > 1 ? "are binest's rules" : "is binest's rule"}, not the paper's.`];
}
