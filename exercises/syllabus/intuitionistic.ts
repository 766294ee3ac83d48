import type { Fields } from "../exercise.js";

/** Forcing, negation, and the classical laws that fail. */
export const INTUITIONISTIC: readonly Fields[] = [
  // Week 1: worlds, and what it takes to force an implication.
  {
    kind: "refute",
    title: "Is an implication a disjunction?",
    difficulty: "1",
    formula: "(p ⊃ q) ⊃ ¬p ∨ q",
    hint: "R plays no part. Look for a world at which it is still open whether p and q will come true.",
    remark:
      "An implication is a promise about later worlds. It can hold now, while it is still open whether its antecedent will ever come true.",
  },
  {
    kind: "frames",
    title: "A world that cannot decide",
    difficulty: "1",
    formula: "¬p ∨ ¬q",
    question: "forcing",
    model: "w0 ≤ w1; w0 ≤ w2; w2 ≤ w3; p: w1; q: w3",
    remark: "Not forcing p is weaker than forcing ¬p: the second rules p out at every later world too.",
  },
  {
    kind: "classify",
    title: "Contraposition",
    difficulty: "1",
    formula: "(p ⊃ q) ⊃ ¬q ⊃ ¬p",
    remark:
      "Since ¬p is p ⊃ ⊥, this only chains two implications. With no modality in a formula, FIK, IK and LIK all agree with intuitionistic logic.",
  },
  {
    kind: "refute",
    title: "Contraposition, the other way",
    difficulty: "1",
    formula: "(¬q ⊃ ¬p) ⊃ p ⊃ q",
    hint: "Make ¬q false everywhere, without making q true at the bottom.",
    remark: "From ¬q ⊃ ¬p and p one gets ¬¬q, which says only that q can always still come true.",
  },
  {
    kind: "derive",
    title: "A first derivation",
    difficulty: "1",
    formula: "¬p ∨ q ⊃ p ⊃ q",
    logic: "LIK",
    remark: "(⊃R) opens a block ⟨…⟩ for a later world, and (trans) carries there what is already known.",
  },
  // Week 2: negation.
  {
    kind: "classify",
    title: "One of De Morgan's laws",
    difficulty: "1",
    formula: "¬(p ∧ q) ⊃ ¬p ∨ ¬q",
    remark:
      "Knowing that the two cannot both come true does not tell which of them never will. This is the only one of De Morgan's four implications that fails.",
  },
  {
    kind: "frames",
    title: "Sooner or later",
    difficulty: "2",
    formula: "¬¬p ⊃ p",
    question: "forcing",
    model: "w0 ≤ w1; w1 ≤ w2; w1 ≤ w3; w0 ≤ w4; p: w2, w3",
    remark:
      "A world forces ¬¬p when p can still be reached from every world above it. Here w1 is such a world, and has to wait for p.",
  },
  {
    kind: "derive",
    title: "Excluded middle cannot be denied",
    difficulty: "2",
    formula: "¬¬(p ∨ ¬p)",
    logic: "LIK",
    remark:
      "The assumption ¬(p ∨ ¬p) is used twice, the second time at a later world. That is why (⊃L) keeps its principal formula.",
  },
  {
    kind: "refute",
    title: "Weak excluded middle",
    difficulty: "2",
    formula: "¬q ∨ ¬¬q",
    remark: "This holds wherever any two futures have a common future, so a countermodel has to fork.",
  },
  {
    kind: "classify",
    title: "Double negation and implication",
    difficulty: "2",
    formula: "(p ⊃ ¬¬q) ⊃ ¬¬(p ⊃ q)",
    remark:
      "By Glivenko's theorem, a propositional formula that starts with ¬ is intuitionistically valid just when it is classically valid, and the same goes for an implication whose conclusion starts with ¬.",
  },
  // Week 3: classical laws that fail.
  {
    kind: "refute",
    title: "Peirce's law",
    difficulty: "2",
    formula: "((p ⊃ q) ⊃ p) ⊃ p",
    hint: "Make p ⊃ q false at every world.",
    remark: "No negation is needed to tell classical logic from intuitionistic.",
  },
  {
    kind: "refute",
    title: "Dummett's law",
    difficulty: "2",
    formula: "(p ⊃ q) ∨ (q ⊃ p)",
    remark: "It holds whenever ≤ is linear, so the two implications have to fail on different branches.",
  },
  {
    kind: "gap",
    title: "Proof by cases",
    difficulty: "2",
    formula: "(¬p ⊃ q) ⊃ ? ⊃ q",
    logic: "K",
    against: "LIK",
    answer: "p ⊃ q",
    size: "3",
    remark: "Proof by cases needs the cases to be exhaustive. Intuitionistically the assumptions give only ¬¬q.",
  },
  {
    kind: "classify",
    title: "Assuming excluded middle",
    difficulty: "2",
    formula: "(p ∨ ¬p ⊃ ¬q) ⊃ ¬q",
    remark: "Excluded middle may be assumed whenever the aim is a negation, because it cannot be denied.",
  },
  {
    kind: "refute",
    title: "Kreisel and Putnam's formula",
    difficulty: "4",
    formula: "(¬p ⊃ q ∨ r) ⊃ (¬p ⊃ q) ∨ (¬p ⊃ r)",
    hint: "Each disjunct needs a world of its own that forces ¬p. What stops the root from forcing ¬p?",
    remark: "Two branches refute the two disjuncts. A third, with p, keeps ¬p from holding at the root.",
  },
];
