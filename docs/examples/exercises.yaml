# One exercise of each kind.
- kind: classify
  title: Into the box
  formula: "~~[]p -> []~~p"
  difficulty: 3

- kind: refute
  formula: "[](p | q) -> <>p | []q"
  logic: IK
  hint: Let a successor turn up only at a later world.
  remark: This is the axiom RV, which rests on DC.

- kind: separate
  logic: LIK
  against: IK
  without: "<>"
  size: 8
  answer: "[]false | ~[]false"

- kind: gap
  formula: "~<>(p & q) -> [](p -> ?)"
  logic: IK
  against: LIK
  topics: [IK, negation]

- kind: frames
  question: repair
  logic: LIK
  model: "a <= b; c <= d; b R d"

- kind: derive
  formula: "<>(p | q) -> <>p | <>q"

- kind: hilbert
  formula: "[]p & <>q -> <>(p & q)"

- kind: saturated
  formula: "~<>p -> []~p"
  logic: LIK

- kind: flaw
  formula: "[](p | q) -> <>p | ~<>~q"
  logic: LIK
  against: IK
