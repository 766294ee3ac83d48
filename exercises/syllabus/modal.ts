import type { Fields } from "../exercise.js";

/** What FIK, IK and LIK have in common. */
export const MODAL: readonly Fields[] = [
  // Week 4: two relations.
  {
    kind: "frames",
    title: "What ◇ sees",
    difficulty: "1",
    formula: "◇p ∧ ¬◇q",
    question: "forcing",
    model: "w0 ≤ w1; w0 R w2; w1 R w2; w1 R w3; w3 R w2; p: w2; q: w3",
    remark:
      "◇ looks only at the successors of the world at hand, but the ¬ in front of one looks at every world above.",
  },
  {
    kind: "frames",
    title: "What □ sees",
    difficulty: "2",
    formula: "□p ∧ ◇⊤",
    question: "forcing",
    model: "w0 ≤ w1; w0 R w2; w1 R w3; w2 ≤ w3; w2 R w3; w3 R w3; p: w3",
    remark:
      "□ looks at the successors of every world above as well. That clause keeps it true on the way up, whatever the frame.",
  },
  {
    kind: "refute",
    title: "□ and disjunction",
    difficulty: "1",
    formula: "□(p ∨ q) ⊃ □p ∨ □q",
    remark: "This fails classically too, so ≤ is not needed: two successors may choose different disjuncts.",
  },
  {
    kind: "derive",
    title: "The axiom K◇",
    difficulty: "2",
    formula: "□(p ⊃ q) ⊃ ◇p ⊃ ◇q",
    logic: "LIK",
    remark: "(◇L) opens a block […] for a successor. (□L) and (◇R) then put formulas into it.",
  },
  {
    kind: "classify",
    title: "◇ and disjunction",
    difficulty: "1",
    formula: "◇(p ∨ q) ⊃ ◇p ∨ ◇q",
    remark:
      "This is the axiom DP. It holds because ◇ is local: one successor is the witness, and it forces one of the disjuncts.",
  },
  // Week 5: □ and ◇ are not duals.
  {
    kind: "classify",
    title: "From □ to ¬◇¬",
    difficulty: "1",
    formula: "□p ⊃ ¬◇¬p",
    remark: "This half of the duality survives in all three logics: a successor cannot force both p and ¬p.",
  },
  {
    kind: "refute",
    title: "From ¬◇¬ to □",
    difficulty: "2",
    formula: "¬◇¬p ⊃ □p",
    logic: "LIK",
    remark: "A successor may force neither p nor ¬p.",
  },
  {
    kind: "refute",
    title: "From ¬□¬ to ◇",
    difficulty: "2",
    formula: "¬□¬p ⊃ ◇p",
    logic: "IK",
    remark:
      "◇p asks for a witness now, and ¬□¬p only promises one later. So the classical definition of ◇ as ¬□¬ fails.",
  },
  {
    kind: "hilbert",
    title: "□ and conjunction",
    difficulty: "2",
    formula: "□p ∧ □q ⊃ □(p ∧ q)",
    remark:
      "The pattern of most Hilbert proofs: an intuitionistic theorem, NEC, and K□ once for each boxed assumption.",
  },
  {
    kind: "classify",
    title: "Moving an implication under ◇",
    difficulty: "3",
    formula: "(□p ⊃ ◇q) ⊃ ◇(p ⊃ q)",
    remark:
      "Its converse is valid in all three logics. Classically, a successor without p would be the witness; here p may still come true above it.",
  },
  // Week 6: forward confluence, which all three logics have.
  {
    kind: "frames",
    title: "The confluence conditions",
    difficulty: "1",
    formula: "◇p ⊃ q ⊃ ◇p",
    question: "conditions",
    model: "w0 ≤ w1; w0 R w2; p: w2; q: w1",
    remark:
      "Without FC a world can force ◇p while a later one does not, and then even theorems of intuitionistic logic have false instances.",
  },
  {
    kind: "frames",
    title: "Keeping ◇ true on the way up",
    difficulty: "2",
    formula: "◇p ⊃ ¬¬◇p",
    question: "repair",
    logic: "FIK",
    model: "w0 ≤ w1; w2 ≤ w3; w0 R w3; w1 R w2; p: w3",
    remark: "Whatever a world sees, each later world must see something at least as late.",
  },
  {
    kind: "derive",
    title: "Carrying a successor upwards",
    difficulty: "3",
    formula: "◇p ⊃ □q ⊃ ◇(p ∧ q)",
    logic: "FIK",
    remark: "(inter→) is FC as a rule: it copies a successor into a later world.",
  },
  {
    kind: "hilbert",
    title: "Using the axiom N",
    difficulty: "2",
    formula: "□¬q ∧ □(p ⊃ q) ⊃ ¬◇p",
    remark: "K◇ leads to ◇⊥, and N says that no world has such a successor.",
  },
  {
    kind: "classify",
    title: "A case split under □",
    difficulty: "4",
    formula: "□(p ∨ q) ⊃ (◇p ⊃ □q) ⊃ □q",
    remark:
      "This is the characteristic axiom of FIK. If a successor of a later world forces p, that later world forces ◇p, hence □q, and so the successor forces q after all.",
  },
];
