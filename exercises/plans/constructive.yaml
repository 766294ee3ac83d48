# Seven weeks of five exercises on the constructive tradition (CK, WK, CS4) beside the intuitionistic one (FIK, IK, IS4),
# ending with LIK+BC.
# The number above each is the one that "syllabus: constructive …" takes in a plan.
logics: [CK, WK, FIK, IK]
afterwards: generate
plan:
  # Week 1: the intuitionistic base.
  # 1
  - exercises:
      - kind: frames
        title: Where p is decided
        difficulty: 1
        formula: p ∨ ¬p
        question: forcing
        logic: IPL
        model: "w0 ≤ w1; w0 ≤ w2; w2 ≤ w3; w2 ≤ w4; p: w3"
        remark: A world forces ¬p only if no world above it forces p. Where p can still come true but has not, neither disjunct holds.
  # 2
  - exercises:
      - kind: refute
        title: Double negation
        difficulty: 1
        formula: ¬¬p ⊃ p
        logic: IPL
        remark: ¬¬p says only that p can always still come true.
  # 3
  - exercises:
      - kind: derive
        title: A law of De Morgan that holds
        difficulty: 1
        formula: ¬(p ∨ q) ⊃ ¬p ∧ ¬q
        logic: IPL
        remark: (⊃R) opens a block ⟨…⟩ for a later world, and (trans) carries there what is already known.
  # 4
  - exercises:
      - kind: classify
        title: Three negations
        difficulty: 2
        formula: ¬¬¬p ⊃ ¬p
        compare: IPL, CPL
        remark: "Double negation can be removed in front of a negation: this is the contrapositive of p ⊃ ¬¬p."
  # 5
  - exercises:
      - kind: refute
        title: Choosing too early
        difficulty: 2
        formula: (p ⊃ q ∨ r) ⊃ (p ⊃ q) ∨ (p ⊃ r)
        logic: IPL
        hint: Let p come true in two different ways.
        remark: The choice between q and r may depend on how p comes true. The same delay will set the two traditions apart over ◇.

  # Week 2: what both traditions accept.
  # 6
  - exercises:
      - kind: frames
        title: A ◇ that has to last
        difficulty: 2
        formula: ◇p
        question: forcing
        logic: WK
        model: "w0 ≤ w1; w0 R w2; w3 R w2; p: w2"
        hint: Here ◇p asks for a successor with p from every world above, and not only from the world itself.
        remark: The constructive logics put no condition on the frame, and keep ◇ hereditary by its clause. w0 sees p, but w1 above it does not.
  # 7
  - exercises:
      - kind: hilbert
        title: □ and conjunction
        difficulty: 2
        formula: □p ∧ □q ⊃ □(p ∧ q)
        logic: CK
        remark: CK has only the axioms K□ and K◇, with NEC. Every logic of this course contains it.
  # 8
  - exercises:
      - kind: derive
        title: A witness with more to say
        difficulty: 2
        formula: □p ∧ ◇q ⊃ ◇(p ∧ q)
        logic: CK
        remark: In CK a ◇ on the right is proved from one ◇ on the left, with the help of the □-formulas.
  # 9
  - exercises:
      - kind: hilbert
        title: Modus ponens under ◇
        difficulty: 3
        formula: ◇(p ⊃ q) ⊃ □p ⊃ ◇q
        logic: CK
        remark: K◇ wants the implication under □, so turn p into (p ⊃ q) ⊃ q first.
  # 10
  - exercises:
      - kind: classify
        title: □ from ◇
        difficulty: 2
        formula: ¬◇¬p ⊃ □p
        compare: CK, IK, K
        topics: modal basics, negation
        remark: A successor may force neither p nor ¬p. So in both traditions □ and ◇ are primitive, and each needs axioms of its own.

  # Week 3: fallible worlds: CK and WK.
  # 11
  - exercises:
      - kind: frames
        title: A world that forces everything
        difficulty: 2
        formula: ◇p ∧ ¬◇⊥
        question: forcing
        logic: CK
        model: "w0 R w1; w1 R w1; w2 R w3; p: w3; fallible: w1"
        topics: forcing, fallible worlds
        remark: The fallible w1 forces every formula, this one too. It is a witness for ◇p at w0, but for ◇⊥ as well.
  # 12
  - exercises:
      - kind: refute
        title: Possibly absurd
        difficulty: 2
        formula: ¬◇⊥
        logic: CK
        topics: fallible worlds
        hint: A fallible world forces every formula, even ⊥.
        remark: "Read ◇A as “a computation returns a proof of A”: one that never returns is no contradiction. WK is CK with this formula, the axiom N."
  # 13
  - exercises:
      - kind: classify
        title: Anything, possibly
        difficulty: 2
        formula: ◇⊥ ⊃ ◇p
        compare: CK, WK, IK
        topics: fallible worlds
        remark: ◇ is monotone even in CK. Absurdity spreads under the ◇, but does not get out of it.
  # 14
  - exercises:
      - kind: hilbert
        title: Using the axiom N
        difficulty: 3
        formula: □p ⊃ ¬◇¬p
        logic: WK
        topics: Hilbert proofs, fallible worlds
        remark: K◇ leads to ◇⊥, and only N leads on from there to ⊥.
  # 15
  - exercises:
      - kind: refute
        title: One absurd successor
        difficulty: 3
        formula: ◇⊥ ⊃ □⊥
        logic: CK
        topics: fallible worlds
        remark: One fallible successor does not make the others fallible. In WK the formula holds for want of an antecedent.

  # Week 4: ◇ and disjunction: WK and FIK.
  # 16
  - exercises:
      - kind: refute
        title: A witness that changes
        difficulty: 3
        formula: ◇(p ∨ q) ⊃ ◇p ∨ ◇q
        logic: WK
        topics: ◇ and ∨
        hint: Every later world needs a witness, but they need not agree on the disjunct.
        remark: This is the axiom DP, which the constructive tradition rejects and the intuitionistic one accepts.
  # 17
  - exercises:
      - kind: frames
        title: Forward confluence
        difficulty: 2
        question: repair
        logic: FIK
        model: w0 ≤ w1; w2 ≤ w3; w0 R w3; w1 R w2
        topics: frame conditions, ◇ and ∨
        remark: Under FC whatever a world sees, each later world sees something at least as late. One witness now is then enough for ◇.
  # 18
  - exercises:
      - kind: flaw
        title: Cases on a witness
        difficulty: 3
        formula: ◇(p ∨ q) ∧ □r ⊃ ◇(p ∧ r) ∨ ◇q
        logic: FIK
        topics: proofs in words, ◇ and ∨
        against: WK
        remark: In WK a disjunct has to be chosen for all later worlds at once, and each of them may have another witness.
  # 19
  - exercises:
      - kind: classify
        title: Ruling a disjunct out
        difficulty: 3
        formula: ◇(p ∨ q) ∧ □¬p ⊃ ◇q
        compare: CK, WK, FIK
        topics: ◇ and ∨
        remark: It looks as if DP were needed. But p is ruled out under the modality, so K◇ does it all.
  # 20
  - exercises:
      - kind: classify
        title: A difference without ◇
        difficulty: 4
        formula: ¬¬□⊥ ⊃ □⊥
        compare: CK, WK, FIK, IK
        topics: negation, ◇ and ∨
        remark: Under FC a world that has a successor always will have. So the axioms for ◇ change which formulas with □ alone are valid.

  # Week 5: Fischer Servi's axiom: FIK and IK.
  # 21
  - exercises:
      - kind: frames
        title: A successor with a future
        difficulty: 2
        formula: ¬◇p ⊃ □¬p
        question: conditions
        compare: FIK, IK
        model: "w0 R w1; w1 ≤ w2; p: w2"
        remark: The successor w1 has a future, w2, that no world above w0 sees. Backward confluence (BC) forbids just that.
  # 22
  - exercises:
      - kind: saturated
        title: The last axiom of IK
        difficulty: 3
        formula: (◇p ⊃ □q) ⊃ □(p ⊃ q)
        logic: FIK
        remark: To refute □(p ⊃ q) one goes along R and then up. BC would turn that into going up and then along R, where the assumption applies.
  # 23
  - exercises:
      - kind: derive
        title: BC as a rule
        difficulty: 4
        formula: ¬◇(p ∧ q) ⊃ □(p ⊃ ¬q)
        logic: IK
        remark: (inter←) turns a block ⟨…⟩ inside […] into a block […] inside ⟨…⟩.
  # 24
  - exercises:
      - kind: classify
        title: Into the box
        difficulty: 3
        formula: ¬¬□p ⊃ □¬¬p
        remark: Read □ as “for all successors”, and this is a theorem of intuitionistic first-order logic. IK proves exactly the formulas that are.
  # 25
  - exercises:
      - kind: separate
        title: The traditions part over □ alone
        difficulty: 4
        logic: IK
        against: CK
        without: ◇
        part: □¬p
        size: 10
        answer: ¬¬□¬p ⊃ □¬p
        remark: CK and IK have the same axioms for □, and yet IK proves more without ◇.

  # Week 6: two versions of S4.
  # 26
  - exercises:
      - kind: hilbert
        title: T under a box
        difficulty: 3
        formula: □p ⊃ □◇p
        logic: CS4
        topics: Hilbert proofs, CS4 and IS4
        remark: □ and ◇ are not duals, so T has a half for each. This proof needs the half for ◇, and does without 4.
  # 27
  - exercises:
      - kind: derive
        title: Chaining computations
        difficulty: 4
        formula: □(p ⊃ ◇q) ⊃ ◇p ⊃ ◇q
        logic: CS4
        topics: derivations, CS4 and IS4
        remark: "This is the elimination rule for ◇ in CS4: a possible p may be used to prove something possible, with only necessary assumptions beside it."
  # 28
  - exercises:
      - kind: refute
        title: Still no distribution
        difficulty: 4
        formula: ◇(p ∨ ◇q) ⊃ ◇p ∨ ◇q
        logic: CS4
        topics: CS4 and IS4, ◇ and ∨
        remark: Reflexivity and transitivity do not bring FC with them. IS4 has it, and proves this by DP and 4.
  # 29
  - exercises:
      - kind: classify
        title: Impossible for good
        difficulty: 4
        formula: ¬◇p ⊃ □¬◇p
        compare: IK, CS4, IS4, S4
        topics: CS4 and IS4
        remark: In IS4, the axiom 4 gives ¬◇◇p, and Fischer Servi's axiom turns ¬◇ into □¬.
  # 30
  - exercises:
      - kind: refute
        title: Still not duals
        difficulty: 3
        formula: ¬□¬p ⊃ ◇p
        logic: IS4
        topics: CS4 and IS4, negation
        remark: ◇p asks for a witness now, and ¬□¬p only promises one later. Reflexivity and transitivity do not close that gap.

  # Week 7: the local logic LIK, and what lies above both it and IK.
  # 31
  - exercises:
      - kind: classify
        title: Successors now or never
        difficulty: 3
        formula: □⊥ ∨ ◇⊤
        compare: FIK, IK, LIK, LIK+BC
        topics: above IK and LIK
        remark: LIK adds DC to FIK, as IK adds BC. By DC, a world has a successor as soon as any world above it has one. LIK+BC has all three conditions.
  # 32
  - exercises:
      - kind: frames
        title: Three confluences at once
        difficulty: 3
        formula: ◇⊤ ⊃ ¬¬◇(p ∨ ¬p)
        question: repair
        logic: LIK+BC
        model: "w0 ≤ w1; w2 ≤ w3; w0 R w2; w1 R w2; p: w3"
        topics: above IK and LIK, frame conditions
        remark: BC needs some world above w1 to see w3, and there is only w1. DC then asks w0 for a successor below w3, which it has.
  # 33
  - exercises:
      - kind: refute
        title: DC is not enough
        difficulty: 4
        formula: ¬◇p ⊃ □⊥ ∨ ◇¬p
        logic: LIK
        topics: above IK and LIK, negation
        remark: DC gives the world a successor, but only BC stops p from coming true above that successor. The formula fails in IK too, and holds in LIK+BC.
  # 34
  - exercises:
      - kind: tableau
        title: A theorem of neither
        difficulty: 4
        formula: □⊥ ∨ ¬¬◇(p ∨ ¬p)
        logic: LIK+BC
        topics: above IK and LIK, negation
        remark: The tableau needs both DC and BC. No formula with fewer symbols is a theorem of LIK+BC and of neither IK nor LIK.
  # 35
  - exercises:
      - kind: decide
        title: Still not classical
        difficulty: 4
        formula: ¬□p ⊃ ◇¬p
        logic: LIK+BC
        topics: above IK and LIK, negation
        remark: All three confluences together do not make □ and ◇ duals. Whether the axioms of IK and LIK together prove all of LIK+BC is not known to us.
