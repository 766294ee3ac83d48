# Fifteen weeks of five exercises, from intuitionistic basics to what separates LIK from IK and FIK.
# The number above each is the one that "syllabus:" takes in a plan.
logics: [FIK, IK, LIK]
afterwards: generate
plan:
  # Week 1: worlds, and what it takes to force an implication.
  # 1
  - exercises:
      - kind: refute
        title: Is an implication a disjunction?
        difficulty: 1
        formula: (p ⊃ q) ⊃ ¬p ∨ q
        hint: Look for a world at which it is still open whether p and q will come true.
        logic: IPL
        remark: An implication is a promise about later worlds. It can hold now, while it is still open whether its antecedent will ever come true.
  # 2
  - exercises:
      - kind: frames
        title: A world that cannot decide
        difficulty: 1
        formula: ¬p ∨ ¬q
        question: forcing
        model: "w0 ≤ w1; w0 ≤ w2; w2 ≤ w3; p: w1; q: w3"
        logic: IPL
        remark: "Not forcing p is weaker than forcing ¬p: the second rules p out at every later world too."
  # 3
  - exercises:
      - kind: classify
        title: Contraposition
        difficulty: 1
        formula: (p ⊃ q) ⊃ ¬q ⊃ ¬p
        compare: IPL, CPL
        remark: Since ¬p is p ⊃ ⊥, this only chains two implications. Whatever is valid intuitionistically is valid classically too.
  # 4
  - exercises:
      - kind: refute
        title: Contraposition, the other way
        difficulty: 1
        formula: (¬q ⊃ ¬p) ⊃ p ⊃ q
        hint: Make ¬q false everywhere, without making q true at the bottom.
        logic: IPL
        remark: From ¬q ⊃ ¬p and p one gets ¬¬q, which says only that q can always still come true.
  # 5
  - exercises:
      - kind: derive
        title: A first derivation
        difficulty: 1
        formula: ¬p ∨ q ⊃ p ⊃ q
        logic: IPL
        remark: (⊃R) opens a block ⟨…⟩ for a later world, and (trans) carries there what is already known.

  # Week 2: negation.
  # 6
  - exercises:
      - kind: classify
        title: One of De Morgan's laws
        difficulty: 1
        formula: ¬(p ∧ q) ⊃ ¬p ∨ ¬q
        compare: IPL, CPL
        remark: Knowing that the two cannot both come true does not tell which of them never will. This is the only one of De Morgan's four implications that fails.
  # 7
  - exercises:
      - kind: frames
        title: Sooner or later
        difficulty: 2
        formula: ¬¬p ⊃ p
        question: forcing
        model: "w0 ≤ w1; w1 ≤ w2; w1 ≤ w3; w0 ≤ w4; p: w2, w3"
        logic: IPL
        remark: A world forces ¬¬p when p can still be reached from every world above it. Here w1 is such a world, and has to wait for p.
  # 8
  - exercises:
      - kind: derive
        title: Excluded middle cannot be denied
        difficulty: 2
        formula: ¬¬(p ∨ ¬p)
        logic: IPL
        remark: The assumption ¬(p ∨ ¬p) is used twice, the second time at a later world. That is why (⊃L) keeps its principal formula.
  # 9
  - exercises:
      - kind: refute
        title: Weak excluded middle
        difficulty: 2
        formula: ¬q ∨ ¬¬q
        logic: IPL
        remark: This holds wherever any two futures have a common future, so a countermodel has to fork.
  # 10
  - exercises:
      - kind: classify
        title: Double negation and implication
        difficulty: 2
        formula: (p ⊃ ¬¬q) ⊃ ¬¬(p ⊃ q)
        compare: IPL, CPL
        remark: By Glivenko's theorem, a propositional formula that starts with ¬ is intuitionistically valid just when it is classically valid, and the same goes for an implication whose conclusion starts with ¬.

  # Week 3: classical laws that fail.
  # 11
  - exercises:
      - kind: refute
        title: Peirce's law
        difficulty: 2
        formula: ((p ⊃ q) ⊃ p) ⊃ p
        hint: Make p ⊃ q false at every world.
        logic: IPL
        remark: No negation is needed to tell classical logic from intuitionistic.
  # 12
  - exercises:
      - kind: refute
        title: Dummett's law
        difficulty: 2
        formula: (p ⊃ q) ∨ (q ⊃ p)
        logic: IPL
        remark: It holds whenever ≤ is linear, so the two implications have to fail on different branches.
  # 13
  - exercises:
      - kind: gap
        title: Proof by cases
        difficulty: 2
        formula: (¬p ⊃ q) ⊃ ? ⊃ q
        logic: CPL
        against: IPL
        answer: p ⊃ q
        size: 3
        remark: Proof by cases needs the cases to be exhaustive. Intuitionistically the assumptions give only ¬¬q.
  # 14
  - exercises:
      - kind: classify
        title: Assuming excluded middle
        difficulty: 2
        formula: (p ∨ ¬p ⊃ ¬q) ⊃ ¬q
        compare: IPL, CPL
        remark: Excluded middle may be assumed whenever the aim is a negation, because it cannot be denied.
  # 15
  - exercises:
      - kind: refute
        title: Kreisel and Putnam's formula
        difficulty: 4
        formula: (¬p ⊃ q ∨ r) ⊃ (¬p ⊃ q) ∨ (¬p ⊃ r)
        hint: Each disjunct needs a world of its own that forces ¬p. What stops the root from forcing ¬p?
        logic: IPL
        remark: Two branches refute the two disjuncts. A third, with p, keeps ¬p from holding at the root.

  # Week 4: two relations, and forward confluence (FC).
  # 16
  - exercises:
      - kind: frames
        title: What ◇ sees
        difficulty: 1
        formula: ◇p ∧ ¬◇q
        question: forcing
        model: "w0 ≤ w1; w0 R w2; w1 R w2; w1 R w3; w3 R w2; p: w2; q: w3"
        logic: FIK
        remark: ◇ looks only at the successors of the world at hand, but the ¬ in front of one looks at every world above.
  # 17
  - exercises:
      - kind: frames
        title: What □ sees
        difficulty: 2
        formula: □p ∧ ◇⊤
        question: forcing
        model: "w0 ≤ w1; w0 R w2; w1 R w2; w1 R w3; w2 R w2; p: w2"
        logic: FIK
        remark: □ looks at the successors of every world above as well. All that w0 sees forces p, and yet w0 does not force □p, because w1 sees w3.
  # 18
  - exercises:
      - kind: frames
        title: Keeping ◇ true on the way up
        difficulty: 2
        formula: ◇p ⊃ ¬¬◇p
        question: repair
        logic: FIK
        model: "w0 ≤ w1; w2 ≤ w3; w0 R w3; w1 R w2; p: w3"
        remark: Whatever a world sees, each later world must see something at least as late.
  # 19
  - exercises:
      - kind: refute
        title: □ and disjunction
        difficulty: 1
        formula: □(p ∨ q) ⊃ □p ∨ □q
        logic: FIK
        remark: "This fails classically too, so ≤ is not needed: two successors may choose different disjuncts."
  # 20
  - exercises:
      - kind: classify
        title: ◇ and disjunction
        difficulty: 1
        formula: ◇(p ∨ q) ⊃ ◇p ∨ ◇q
        compare: FIK, K
        remark: "This is the axiom DP. It holds because ◇ is local: one successor is the witness, and it forces one of the disjuncts."

  # Week 5: □ and ◇ are not duals.
  # 21
  - exercises:
      - kind: classify
        title: From □ to ¬◇¬
        difficulty: 1
        formula: □p ⊃ ¬◇¬p
        compare: FIK, K
        remark: This half of the duality survives, since a successor cannot force both p and ¬p.
  # 22
  - exercises:
      - kind: refute
        title: From ¬◇¬ to □
        difficulty: 2
        formula: ¬◇¬p ⊃ □p
        logic: FIK
        remark: A successor may force neither p nor ¬p.
  # 23
  - exercises:
      - kind: refute
        title: From ¬□¬ to ◇
        difficulty: 2
        formula: ¬□¬p ⊃ ◇p
        logic: FIK
        remark: ◇p asks for a witness now, and ¬□¬p only promises one later. So the classical definition of ◇ as ¬□¬ fails.
  # 24
  - exercises:
      - kind: classify
        title: Moving an implication under ◇
        difficulty: 3
        formula: (□p ⊃ ◇q) ⊃ ◇(p ⊃ q)
        compare: FIK, K
        topics: modal basics
        remark: Its converse is valid in FIK. Classically, a successor without p would be the witness; here p may still come true above it.
  # 25
  - exercises:
      - kind: classify
        title: □, ◇ and an implication
        difficulty: 4
        formula: □(p ⊃ q) ⊃ □¬p ∨ ◇q
        compare: FIK, K
        topics: modal basics
        remark: Classically p ⊃ q is ¬p ∨ q, so every successor forces ¬p or else one forces q. But here a successor can force p ⊃ q while p is still undecided.

  # Week 6: reasoning in FIK.
  # 26
  - exercises:
      - kind: derive
        title: The axiom K◇
        difficulty: 2
        formula: □(p ⊃ q) ⊃ ◇p ⊃ ◇q
        logic: FIK
        remark: (◇L) opens a block […] for a successor. (□L) and (◇R) then put formulas into it.
  # 27
  - exercises:
      - kind: derive
        title: Carrying a successor upwards
        difficulty: 3
        formula: ◇(p ∨ q) ⊃ ◇p ∨ ¬□¬q
        logic: FIK
        remark: The cases must be split at the first world, where ◇p waits. The successor with q is then needed at a later world, and (inter→), which is FC as a rule, copies it there.
  # 28
  - exercises:
      - kind: classify
        title: ¬¬ and □⊥
        difficulty: 3
        formula: ¬¬□⊥ ⊃ □⊥
        compare: FIK, K
        remark: "FC alone is enough: once a world has a successor, every later world has one."
  # 29
  - exercises:
      - kind: classify
        title: An implication between boxes
        difficulty: 4
        formula: (□p ⊃ □q) ⊃ □(p ⊃ q)
        compare: FIK, K
        remark: Its converse follows from K□. This direction fails even classically, since one successor without p makes the assumption idle.
  # 30
  - exercises:
      - kind: classify
        title: A case split under □
        difficulty: 4
        formula: □(p ∨ q) ⊃ (◇p ⊃ □q) ⊃ □q
        compare: FIK, K
        remark: This is the characteristic axiom of FIK. If a successor of a later world forces p, that later world forces ◇p, hence □q, and so the successor forces q after all.

  # Week 7: downward confluence (DC) and LIK.
  # 31
  - exercises:
      - kind: frames
        title: Three worlds, three conditions
        difficulty: 2
        formula: □⊥ ∨ ◇⊤
        question: conditions
        model: w0 ≤ w1; w1 R w2
        compare: FIK, LIK
        remark: Under DC a world with no successor never gets one later. Here w0 has none, and w1 above it has one.
  # 32
  - exercises:
      - kind: classify
        title: Is it settled whether there is a successor?
        difficulty: 2
        formula: ◇⊤ ∨ ¬◇⊤
        compare: FIK, LIK
        remark: "By FC and DC, having a successor stays the same both up and down ≤. So LIK proves a disjunction without proving either disjunct: it lacks the disjunction property."
  # 33
  - exercises:
      - kind: derive
        title: The axiom RV
        difficulty: 3
        formula: □(p ∨ q) ⊃ ◇p ∨ □q
        logic: LIK
        remark: The local (□R) opens its block at the same world, where (◇R) can use it. That is sound only under DC.
  # 34
  - exercises:
      - kind: refute
        title: What FIK cannot bring down
        difficulty: 3
        formula: □p ∧ ¬□⊥ ⊃ ◇p
        logic: FIK
        remark: Without DC a successor may turn up only at a later world. That refutes □⊥ now, but is no witness for ◇.
  # 35
  - exercises:
      - kind: frames
        title: Bringing a successor down
        difficulty: 3
        formula: □(p ∨ q) ⊃ (□q ⊃ ◇p) ⊃ ◇p
        question: repair
        logic: LIK
        model: "w0 ≤ w1; w0 R w2; w1 R w2; w1 R w3; p: w3; q: w2"
        remark: DC asks for a successor at or below the late one, and FC must still hold afterwards.

  # Week 8: backward confluence (BC) and IK.
  # 36
  - exercises:
      - kind: frames
        title: A successor with a future
        difficulty: 2
        formula: ¬◇p ⊃ □¬p
        question: conditions
        model: "w0 R w1; w1 ≤ w2; p: w2"
        remark: The successor w1 has a future, w2, that no world above w0 sees. BC forbids just that.
  # 37
  - exercises:
      - kind: frames
        title: The confluence conditions
        difficulty: 1
        formula: ◇p ⊃ q ⊃ ◇p
        question: conditions
        model: "w0 ≤ w1; w0 R w2; p: w2; q: w1"
        remark: w0 sees a world with p, and w1 above it sees nothing. Without FC, then, having such a successor need not last on the way up.
  # 38
  - exercises:
      - kind: classify
        title: From ◇ and □ to □
        difficulty: 3
        formula: (◇p ⊃ □q) ⊃ □(p ⊃ q)
        remark: This is Fischer Servi's axiom. To refute □(p ⊃ q) one goes along R and then up. BC turns that into going up and then along R, where the assumption applies.
  # 39
  - exercises:
      - kind: frames
        title: Seeing a successor's future
        difficulty: 3
        formula: ¬◇(p ∧ q) ∧ □p ⊃ □¬q
        question: repair
        logic: IK
        model: "w0 ≤ w1; w2 ≤ w3; w0 R w2; w1 R w2; p: w2, w3; q: w3"
        remark: Some world at or above w0 must see the later successor, and then FC has its say.
  # 40
  - exercises:
      - kind: derive
        title: BC as a rule
        difficulty: 4
        formula: ¬◇(p ∧ q) ⊃ □(p ⊃ ¬q)
        logic: IK
        remark: (inter←) turns a block ⟨…⟩ inside […] into a block […] inside ⟨…⟩.

  # Week 9: double negation and the modalities.
  # 41
  - exercises:
      - kind: classify
        title: Into the box
        difficulty: 3
        formula: ¬¬□p ⊃ □¬¬p
        remark: If ¬p held above a successor, BC would give a later world that sees it, and above that world □p could never hold.
  # 42
  - exercises:
      - kind: classify
        title: Out of the box
        difficulty: 3
        formula: □¬¬p ⊃ ¬¬□p
        remark: This is the modal form of the double negation shift. Each successor may get p in the end, with no later world at which all of them have it.
  # 43
  - exercises:
      - kind: refute
        title: Double negation and ◇
        difficulty: 3
        formula: ◇¬¬p ⊃ ¬¬◇p
        logic: LIK
        remark: In LIK, p can come true above a successor without any later world seeing it.
  # 44
  - exercises:
      - kind: refute
        title: Into the diamond
        difficulty: 4
        formula: ¬¬◇p ⊃ ◇¬¬p
        logic: LIK
        remark: DC does bring a successor down, but that successor may have another future in which p never holds.
  # 45
  - exercises:
      - kind: classify
        title: ¬¬ and ◇⊤
        difficulty: 3
        formula: ¬¬◇⊤ ⊃ ◇⊤
        remark: A successor in the future gives a successor now only under DC.

  # Week 10: finding the formula.
  # 46
  - exercises:
      - kind: gap
        title: What □ can say
        difficulty: 2
        formula: □(p ⊃ q) ∧ ¬◇q ⊃ □?
        logic: IK
        against: LIK
        answer: ¬p
        size: 3
        remark: The formula under □ has to look up from the successor, with ¬ or ⊃, or BC has nothing to do.
  # 47
  - exercises:
      - kind: gap
        title: The other disjunct
        difficulty: 3
        formula: □(p ∨ q) ⊃ ◇p ∨ ¬?
        logic: LIK
        against: IK
        answer: ◇¬q
        size: 3
        remark: If no successor forces p, then DC gives □q, and with it whatever follows from □q.
  # 48
  - exercises:
      - kind: separate
        title: No diamonds
        difficulty: 3
        logic: LIK
        against: IK
        without: ◇
        size: 8
        answer: □⊥ ∨ ¬□⊥
        hint: In LIK it is settled once and for all whether a world has a successor.
        remark: LIK and IK differ even on formulas with □ alone.
  # 49
  - exercises:
      - kind: separate
        title: Shorter than the axiom
        difficulty: 3
        logic: IK
        against: LIK
        without: ⊃
        size: 9
        answer: ¬¬(◇p ∨ □¬p)
        remark: Many consequences of Fischer Servi's axiom still need BC.
  # 50
  - exercises:
      - kind: gap
        title: A witness from a denial
        difficulty: 3
        formula: □(p ∨ q) ∧ ? ⊃ ◇p
        logic: LIK
        against: IK
        answer: ¬□q
        size: 3
        remark: With ◇¬q in the gap the formula is valid in all three logics. A denied □ promises a successor only later, and it takes DC to have one now.

  # Week 11: Hilbert proofs in LIK.
  # 51
  - exercises:
      - kind: hilbert
        title: □ and conjunction
        difficulty: 2
        formula: □p ∧ □q ⊃ □(p ∧ q)
        remark: "The pattern of most Hilbert proofs: an intuitionistic theorem, NEC, and K□ once for each boxed assumption."
  # 52
  - exercises:
      - kind: hilbert
        title: Using the axiom N
        difficulty: 2
        formula: □¬q ∧ □(p ⊃ q) ⊃ ¬◇p
        remark: K◇ leads to ◇⊥, and N says that no world has such a successor.
  # 53
  - exercises:
      - kind: hilbert
        title: ◇ is monotone
        difficulty: 2
        formula: ◇(p ∧ q) ⊃ ◇p ∧ ◇q
        remark: NEC and K◇ together say that ◇ preserves provable implications.
  # 54
  - exercises:
      - kind: hilbert
        title: Modus ponens under ◇
        difficulty: 3
        formula: ◇(p ⊃ q) ⊃ □p ⊃ ◇q
        remark: K◇ wants the implication under □, so turn p into (p ⊃ q) ⊃ q first.
  # 55
  - exercises:
      - kind: hilbert
        title: A successor, or none
        difficulty: 3
        formula: □p ⊃ ◇p ∨ □⊥
        remark: "RV with ⊥ for its second formula: either there is a successor, or there is none."

  # Week 12: D, T and 4.
  # 56
  - exercises:
      - kind: refute
        title: Seriality is not reflexivity
        difficulty: 2
        formula: □(□p ⊃ p)
        logic: LIKD
        remark: Every world needs a successor, but none need be its own.
  # 57
  - exercises:
      - kind: derive
        title: The rule (D)
        difficulty: 2
        formula: □(p ⊃ q) ∧ □p ⊃ ◇q
        logic: LIKD
        remark: "(D) opens an empty block […]: there is a successor, of which nothing is known yet."
  # 58
  - exercises:
      - kind: hilbert
        title: Both halves of T
        difficulty: 3
        formula: □p ⊃ ◇◇p
        logic: LIKT
        remark: □ and ◇ are not duals here, so the axiom T needs a half for each.
  # 59
  - exercises:
      - kind: refute
        title: Reflexivity is not transitivity
        difficulty: 3
        formula: ◇◇p ⊃ ◇p
        logic: LIKT
        remark: With every world seeing itself, three worlds in a row are needed.
  # 60
  - exercises:
      - kind: refute
        title: LIKT does not contain IK
        difficulty: 4
        formula: (◇p ⊃ □¬p) ⊃ □¬p
        logic: LIKT
        remark: Adding D, T or 4 to LIK never gives BC.

  # Week 13: the calculus at its limits.
  # 61
  - exercises:
      - kind: derive
        title: A successor from the future
        difficulty: 4
        formula: □p ⊃ ◇p ∨ ¬◇⊤
        logic: LIK
        remark: The successor turns up inside a block ⟨…⟩, and has to be brought down to where ◇p waits for it.
  # 62
  - exercises:
      - kind: flaw
        title: A promise about witnesses
        difficulty: 4
        formula: □(p ∨ q) ⊃ ◇p ∨ (◇r ⊃ ◇(q ∧ r))
        logic: LIK
        against: IK
        remark: Without a successor that forces p, DC gives □q, and that lasts into every later world.
  # 63
  - exercises:
      - kind: frames
        title: A square
        difficulty: 3
        formula: □p ∨ ◇¬p
        question: conditions
        model: "w0 ≤ w1; w2 ≤ w3; w0 R w2; w1 R w3; p: w3"
        remark: A frame can meet FC, DC and BC and still be far from classical.
  # 64
  - exercises:
      - kind: derive
        title: Fischer Servi, and then a witness
        difficulty: 4
        formula: (◇p ⊃ □q) ∧ ◇r ⊃ ◇(p ⊃ q ∧ r)
        logic: IK
        remark: The block for the successor gets a future, and (inter←) takes that future to where the assumption can act.
  # 65
  - exercises:
      - kind: saturated
        title: Fischer Servi at depth two
        difficulty: 4
        formula: (◇◇p ⊃ □□q) ⊃ □□(p ⊃ q)
        logic: LIK
        remark: The sequent needs a block for each depth. A smallest countermodel does with fewer worlds, because a loop lets one serve at several depths.

  # Week 14: where the logics part.
  # 66
  - exercises:
      - kind: classify
        title: A disjunction of boxes
        difficulty: 5
        formula: ¬◇p ⊃ □¬p ∨ ¬□p
        remark: IK proves the first disjunct outright. LIK decides whether there is a successor. FIK can do neither, so it is weaker than what IK and LIK have in common.
  # 67
  - exercises:
      - kind: refute
        title: Breaking both
        difficulty: 5
        formula: ¬□¬p ∧ ¬◇p ⊃ ◇⊤
        logic: FIK
        remark: This is valid in IK and in LIK, so the frame must break both BC and DC.
  # 68
  - exercises:
      - kind: separate
        title: No diamonds, the other way
        difficulty: 4
        logic: IK
        against: LIK
        without: ◇
        part: □¬p
        size: 10
        answer: ¬¬□¬p ⊃ □¬p
        remark: So neither of IK and LIK contains the other, even without ◇.
  # 69
  - exercises:
      - kind: frames
        title: Reading a countermodel
        difficulty: 4
        formula: ◇⊤ ∧ ¬◇p ⊃ ◇¬p
        question: forcing
        model: "w0 ≤ w1; w2 ≤ w3; w0 R w2; w1 R w2; w2 R w3; w3 R w3; p: w3"
        remark: The formula fails just where a successor has a future that no later world sees.
  # 70
  - exercises:
      - kind: separate
        title: No disjunction
        difficulty: 4
        logic: LIK
        against: IK
        without: ∨
        size: 8
        answer: ¬□⊥ ⊃ ◇⊤
        remark: "RV is about ∨, but DC shows without it: a denied □ asks for a later successor, and DC supplies one now."

  # Week 15: revision.
  # 71
  - exercises:
      - kind: hilbert
        title: RV with three disjuncts
        difficulty: 4
        formula: □(p ∨ q ∨ r) ⊃ ◇p ∨ ◇q ∨ □r
        remark: RV splits off the boxed disjunct, and DP splits the rest.
  # 72
  - exercises:
      - kind: gap
        title: A witness with a future
        difficulty: 4
        formula: ¬¬□p ∧ ◇(p ⊃ q) ⊃ ◇?
        logic: IK
        against: LIK
        answer: ¬¬q
        size: 3
        remark: In IK, ¬¬□p gives □¬¬p, so the witness forces ¬¬p. That is too weak to give q itself.
  # 73
  - exercises:
      - kind: hilbert
        title: RV at depth two
        difficulty: 5
        formula: □□(p ∨ q) ⊃ ◇◇p ∨ □□q
        remark: Necessitate RV, and then use RV again on the disjunction that it gives.
  # 74
  - exercises:
      - kind: separate
        title: Beyond FIK
        difficulty: 5
        logic: IK
        against: FIK
        part: ¬◇(p ∧ q)
        without: ⊥
        size: 13
        answer: ◇p ∧ ¬◇(p ∧ q) ⊃ ◇¬q
        remark: If q came true above the witness for ◇p, then BC would give a later world that sees p ∧ q.
  # 75
  - exercises:
      - kind: derive
        title: The rule (conf)
        difficulty: 5
        formula: □(p ∨ q) ⊃ ◇p ∨ (□(q ∧ r ⊃ s) ⊃ □(r ⊃ s))
        logic: LIK
        remark: RV proves this in a few lines, but (inter↓) forgets that the successor which it brings down lies below its source. (conf) remembers.
