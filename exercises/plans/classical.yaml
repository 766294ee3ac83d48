# Seven weeks of five exercises on classical modal logic, from Kripke models to the cube between K and S5, and tableaux.
# The number above each is the one that "syllabus: classical …" takes in a plan.
logics: [K, KD, KT, K4, S4, S5]
afterwards: generate
plan:
  # Week 1: Kripke models.
  # 1
  - exercises:
      - kind: frames
        title: What □ asks
        difficulty: 1
        formula: □p
        question: truth
        logic: K
        model: "w0 R w1; w0 R w2; w1 R w2; w2 R w3; p: w2, w3"
        remark: □p asks nothing of the world itself, so it is true at w1, where p is false. Every □-formula is true at a world that sees nothing.
  # 2
  - exercises:
      - kind: frames
        title: One modality inside another
        difficulty: 2
        formula: □◇p
        question: truth
        logic: K
        model: "w0 R w1; w1 R w1; w1 R w2; w3 R w0; p: w2"
        remark: "Work from the inside: first find the worlds where ◇p is true, and then those that see no others."
  # 3
  - exercises:
      - kind: refute
        title: Two witnesses
        difficulty: 1
        formula: ◇p ∧ ◇q ⊃ ◇(p ∧ q)
        logic: K
        hint: Nothing says that one successor must serve for both.
        remark: "◇ behaves like “some”: it distributes over ∨, but not over ∧."
  # 4
  - exercises:
      - kind: refute
        title: True, but not necessarily
        difficulty: 1
        formula: (p ⊃ q) ⊃ □p ⊃ □q
        logic: K
        remark: The axiom K needs the implication at every successor. That it holds here says nothing about them.
  # 5
  - exercises:
      - kind: refute
        title: The converse of K
        difficulty: 2
        formula: (□p ⊃ □q) ⊃ □(p ⊃ q)
        logic: K
        hint: The easiest way to make an implication true is to make its antecedent false.
        remark: One successor without p makes the assumption idle, and another is then free to make $p -> q$ false.

  # Week 2: proofs in K.
  # 6
  - exercises:
      - kind: derive
        title: A first derivation
        difficulty: 1
        formula: □p ∧ ◇q ⊃ ◇(p ∧ q)
        logic: K
        remark: (◇L) opens a bracket […] for a successor. (□L) and (◇R) then put formulas into it.
  # 7
  - exercises:
      - kind: derive
        title: Duality
        difficulty: 2
        formula: ¬◇¬p ⊃ □p
        logic: K
        remark: Open the successor with (□R) first, so that (◇R) has somewhere to go.
  # 8
  - exercises:
      - kind: hilbert
        title: □ is monotone
        difficulty: 1
        formula: □(p ∧ q) ⊃ □p
        logic: K
        answer: 1. p ∧ q ⊃ p [CPL]; 2. □(p ∧ q ⊃ p) [NEC 1]; 3. □(p ∧ q ⊃ p) ⊃ □(p ∧ q) ⊃ □p [K]; 4. □(p ∧ q) ⊃ □p [MP 2, 3]
        remark: "A tautology, NEC and K: most Hilbert proofs are made of this step. The rule RK takes it in one line."
  # 9
  - exercises:
      - kind: saturated
        title: □ and disjunction
        difficulty: 2
        formula: □(p ∨ q) ⊃ □p ∨ □q
        logic: K
        remark: A search that gets stuck has built a countermodel. Each bracket is a world, and the atoms on its left are the true ones.
  # 10
  - exercises:
      - kind: derive
        title: An implication under ◇
        difficulty: 3
        formula: (□p ⊃ ◇q) ⊃ ◇(p ⊃ q)
        logic: K
        remark: Either some successor lacks p or some successor has q, and in both cases $p -> q$ is true there.

  # Week 3: seriality (D) and reflexivity (T).
  # 11
  - exercises:
      - kind: classify
        title: Consistent obligations
        difficulty: 1
        formula: ¬(□p ∧ □¬p)
        compare: K, KD, KT
        topics: D and T
        remark: □p and □¬p hold together just at a dead end. Every reflexive frame is serial, so KT contains KD.
  # 12
  - exercises:
      - kind: hilbert
        title: D, twice
        difficulty: 3
        formula: □□p ⊃ ◇◇p
        logic: KD
        answer: 1. □p ⊃ ◇p [D]; 2. □□p ⊃ □◇p [RK 1]; 3. □◇p ⊃ ◇◇p [D]; 4. □□p ⊃ ◇◇p [CPL 2, 3]
        topics: Hilbert proofs, D and T
        remark: Use D once under the outer modality, and once on it.
  # 13
  - exercises:
      - kind: refute
        title: Seriality is not reflexivity
        difficulty: 2
        formula: □□p ⊃ □p
        logic: KD
        topics: D and T
        remark: This instance of T needs every step of R to be divisible into two. Reflexive frames are like that, and serial ones need not be.
  # 14
  - exercises:
      - kind: derive
        title: A world as its own witness
        difficulty: 2
        formula: □(p ⊃ q) ∧ p ⊃ ◇q
        logic: KT
        topics: derivations, D and T
        remark: "No successor is opened: the rules for T treat the world at hand as a successor."
  # 15
  - exercises:
      - kind: classify
        title: A world where p is safe
        difficulty: 3
        formula: ◇(p ⊃ □p)
        compare: K, KD, KT
        topics: D and T
        remark: If some successor lacks p, it is the witness. If none does, then □p holds here, and it takes reflexivity to use that.

  # Week 4: transitivity (4) and S4.
  # 16
  - exercises:
      - kind: frames
        title: The missing shortcut
        difficulty: 1
        formula: □p ⊃ □□p
        question: repair
        logic: K4
        model: "w0 R w1; w1 R w2; w2 R w2; w3 R w2; p: w1"
        topics: frame conditions, transitivity
        remark: The axiom 4 fails wherever two steps of R reach a world that one step does not.
  # 17
  - exercises:
      - kind: derive
        title: A strict implication stays strict
        difficulty: 3
        formula: □(p ⊃ q) ⊃ □(□p ⊃ □q)
        logic: K4
        topics: derivations, transitivity
        remark: The rule for 4 carries a formula to a successor with its □ still on, so that it can be used a level deeper.
  # 18
  - exercises:
      - kind: refute
        title: Löb's axiom
        difficulty: 3
        formula: □(□p ⊃ p) ⊃ □p
        logic: K4
        topics: transitivity
        hint: It holds in every finite transitive model without a cycle.
        remark: Löb's axiom holds on the transitive frames with no infinite path. A single loop is such a path.
  # 19
  - exercises:
      - kind: flaw
        title: Three modalities for one
        difficulty: 3
        formula: ◇□◇p ⊃ ◇p
        topics: proofs in words, transitivity
        logic: S4
        against: K4
        remark: "Transitivity shortens the path to p, but in K4 there may be no path: □◇p is true at a dead end for nothing."
  # 20
  - exercises:
      - kind: refute
        title: Futures that never meet
        difficulty: 3
        formula: ◇□p ⊃ □◇p
        logic: S4
        topics: transitivity
        remark: This holds where any two successors of a world have a common successor. A preorder may fork for good.

  # Week 5: symmetry (B), Euclidean frames (5) and S5.
  # 21
  - exercises:
      - kind: frames
        title: A frame for belief
        difficulty: 2
        question: conditions
        compare: KD, KT, KB, K4, K5, KD45
        model: w0 R w1; w0 R w2; w1 R w1; w1 R w2; w2 R w1; w2 R w2
        topics: frame conditions, B and 5
        remark: "A world that looks into a cluster from outside is the typical frame of KD45: beliefs are consistent and known to the believer, but may be false."
  # 22
  - exercises:
      - kind: derive
        title: The way back
        difficulty: 2
        formula: ◇□p ⊃ p
        logic: KB
        topics: derivations, B and 5
        remark: Under symmetry a successor sees its parent, so a □ inside it may be used outside.
  # 23
  - exercises:
      - kind: refute
        title: Neighbours of neighbours
        difficulty: 3
        formula: ◇◇p ⊃ ◇p
        logic: KTB
        topics: B and 5
        remark: Being near is reflexive and symmetric, but not transitive. So T and B do not make S5.
  # 24
  - exercises:
      - kind: hilbert
        title: B from T and 5
        difficulty: 2
        formula: p ⊃ □◇p
        logic: S5
        answer: 1. p ⊃ ◇p [T]; 2. ◇p ⊃ □◇p [5]; 3. p ⊃ □◇p [CPL 1, 2]
        topics: Hilbert proofs, B and 5
        remark: "The proof mirrors a fact about frames: a reflexive Euclidean relation is symmetric."
  # 25
  - exercises:
      - kind: classify
        title: Possibly necessary
        difficulty: 3
        formula: ◇□p ⊃ □p
        compare: KT, S4, KTB, K5, S5
        topics: B and 5
        remark: "This is the dual of the axiom 5: any two successors of a world see each other. Neither transitivity nor symmetry gives that alone."

  # Week 6: finding one's way in the cube.
  # 26
  - exercises:
      - kind: classify
        title: Trusting one's beliefs
        difficulty: 4
        formula: □(□p ⊃ p)
        compare: K, KD, KT, K4, K5, KD45
        topics: the cube
        remark: It says that every successor sees itself. In a Euclidean frame each does, even if the first world does not.
  # 27
  - exercises:
      - kind: classify
        title: Moore's paradox
        difficulty: 4
        formula: ¬□(p ∧ ¬□p)
        compare: KD, KT, K45, KD4, KD45
        topics: the cube
        remark: “p, but I do not believe it” may be true, yet cannot be believed. T shows this, and so do D and 4 together.
  # 28
  - exercises:
      - kind: gap
        title: Out from under the box
        difficulty: 4
        formula: □(p ∨ □q) ⊃ □p ∨ ?
        logic: K45
        against: K4
        answer: □q
        size: 2
        topics: the cube
        remark: In K45 a world and all its successors agree on every □-formula. That is why nested modalities can be flattened there.
  # 29
  - exercises:
      - kind: separate
        title: S5 without ◇
        difficulty: 4
        logic: S5
        against: S4
        without: ◇
        size: 9
        answer: □p ∨ □¬□p
        topics: the cube
        hint: In S4 a □-formula stays true along R. In S5 it also stays false.
        remark: In S5 whatever is not necessary is necessarily not so. In S4 a formula may become necessary further on.
  # 30
  - exercises:
      - kind: derive
        title: Witnesses that see each other
        difficulty: 4
        formula: ◇p ∧ ◇q ⊃ ◇(p ∧ ◇q)
        logic: K5
        topics: derivations, B and 5
        remark: The rule for 5 moves a formula with its modality from one successor to its sibling. Compare the two witnesses of the first week.

  # Week 7: tableaux, from K to S5. Each of the five can also stand in the week of its logic.
  # 31
  - exercises:
      - kind: tableau
        title: A first tableau
        difficulty: 1
        formula: ◇(p ∧ q) ⊃ ◇p ∧ ◇q
        logic: K
        remark: A true ◇ gives a new world. A false ◇ then applies to that world, and gives none of its own.
  # 32
  - exercises:
      - kind: tableau
        title: New worlds first
        difficulty: 2
        formula: ◇(p ⊃ q) ⊃ □p ⊃ ◇q
        logic: K
        remark: A true □ is of no use until there is a successor, so take the steps that give new worlds first.
  # 33
  - exercises:
      - kind: tableau
        title: A world that sees itself
        difficulty: 2
        formula: □(p ∨ q) ∧ ¬p ⊃ ◇q
        logic: KT
        remark: No line gives a new world here. Reflexivity adds w R w, and the modal lines then apply to w itself.
  # 34
  - exercises:
      - kind: tableau
        title: Two steps in one
        difficulty: 3
        formula: □p ∧ ◇◇q ⊃ ◇(p ∧ q)
        logic: K4
        remark: The witness for q is two steps away. Transitivity adds the shortcut, along which □p reaches it.
  # 35
  - exercises:
      - kind: tableau
        title: Seen from every side
        difficulty: 4
        formula: □(□p ⊃ q) ∨ □(□q ⊃ p)
        logic: S5
        remark: The two false □ give a world each. In S5 those see each other, so the □p at one of them reaches the other.
