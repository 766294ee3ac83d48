- fields: { formula: "[](p | q) -> <>p | []q" }
  wrong: IK
  unreadable: S17
  reveals: { text: "[](a | b) -> []a | <>b" }
